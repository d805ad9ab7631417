import type { ArrivalTimes, FormerIndexes, TrackUpdate } from '@airport-mlat/model';

/** The receptions of the receivers that are kept, under their new indexes. */
export function renumberArrivals(arrivals: ArrivalTimes, formerIndexes: FormerIndexes): ArrivalTimes {
  const receivers = arrivals.receivers.map((former) => formerIndexes.indexOf(former));
  const kept = (values: readonly number[]): number[] => values.filter((_, i) => receivers[i] >= 0);
  return {
    count: kept(receivers.slice(0, arrivals.count)).length,
    heard: kept(receivers).length,
    timeS: arrivals.timeS,
    receivers: kept(receivers),
    stationsM: arrivals.stationsM.filter((_, i) => receivers[Math.floor(i / 3)] >= 0),
    pseudorangesM: kept(arrivals.pseudorangesM),
    sigmasM: kept(arrivals.sigmasM),
    rssiDb: kept(arrivals.rssiDb),
    statedM: arrivals.statedM && kept(arrivals.statedM),
    biasSigmasM: arrivals.biasSigmasM && kept(arrivals.biasSigmasM),
  };
}

export function renumberUpdate(update: TrackUpdate, formerIndexes: FormerIndexes): TrackUpdate {
  const { arrivals, losProbabilities } = update;
  return {
    ...update,
    arrivals: renumberArrivals(arrivals, formerIndexes),
    losProbabilities: losProbabilities.filter((_, i) => formerIndexes.includes(arrivals.receivers[i])),
  };
}
