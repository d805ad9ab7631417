import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, Fix, Message, NoFix } from '@airport-mlat/model';
import { clamp, METRES_PER_FOOT, type LocalFrame } from '@airport-mlat/site';
import type { Located, Locator } from '../fixes/locator.ts';
import { SignalLevels } from '../multipath/signal-levels.ts';
import { isSure, TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Surroundings } from '../surroundings/surroundings.ts';
import type { Fitting, Hypothesis } from './hypothesis.ts';
import { Initiator, type FirstFix } from './initiator.ts';
import { trackLogPrior } from './track-prior.ts';
import type { TrackTable } from './track-table.ts';
import type { Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/** Tuning: transmissions may be completed this far out of order. */
const DISORDER_S = 0.05;
/** Tuning: each track is checked against a transmission's own fix this often. A sure one's paths leave no doubt of its place. */
const CHECK_S = { tentative: 0.3, confirmed: 1, sure: 5 };
/** Limit: on the hypotheses that one fix may start. */
const MOST_STARTS = 3;
/** Tuning: a transmission that misses a track is surely another transponder's with this many receptions, or this far away. */
const DECISIVE_RECEPTIONS = 5;
const DECISIVE_DISTANCE_M = 1000;
/** Tuning: one aircraft repeats the errors of its GNSS height and its altimeter, so it gives the site a sample this often. */
const GNSS_HEIGHT_INTERVAL_S = 30;
/** Tuning: the altitude that goes with such a sample is no older than this. */
const GNSS_ALTITUDE_S = 3;

const NONE: readonly Hypothesis[] = [];

/** What became of one transmission. */
export interface Association {
  readonly message: Message;
  readonly arrivals: ArrivalTimes;
  readonly transponder: Transponder;
  /** The track that it updated, confirmed or tentative. */
  track: Track | undefined;
  /** Its own fix, where it had to be solved alone: no track explained it, or its track was checked. */
  located: Located | undefined;
  noFix: NoFix | undefined;
}

interface Parts {
  frame: LocalFrame;
  clocks: ClockUncertainty;
  surroundings: Surroundings;
  table: TrackTable;
  locator: Locator;
  /** Whether an ADS-B position may choose between places that fit. */
  adsb: boolean;
}

/** Data association: updates the tracks that explain a transmission, and starts tentative ones from its own fix. */
export class Associator {
  readonly #parts: Parts;
  readonly #initiator: Initiator;
  readonly #measurement: TdoaMeasurement;
  readonly #levels: SignalLevels;

  constructor(parts: Parts) {
    const { frame, clocks, surroundings, locator } = parts;
    this.#parts = parts;
    this.#measurement = new TdoaMeasurement(frame, clocks.receiverCount);
    this.#initiator = new Initiator(clocks, surroundings, locator, this.#measurement);
    this.#levels = new SignalLevels(clocks.receiverCount);
  }

  associate(message: Message, arrivals: ArrivalTimes): Association {
    const { timeS, count } = arrivals;
    const transponder = this.#parts.table.heardFrom(message.address, timeS);
    const result: Association = {
      message,
      arrivals,
      transponder,
      track: undefined,
      located: undefined,
      noFix: undefined,
    };
    if (message.position && this.#parts.adsb) transponder.adsb = { position: message.position, timeS };

    const { soleTrack, tracks } = transponder;
    if (soleTrack && timeS < soleTrack.timeS - DISORDER_S) {
      result.noFix = 'out-of-order';
    } else if (count < 2) {
      if (tracks.length !== 1) transponder.unplaced.hear(message, timeS, arrivals.heard);
      for (const track of tracks.length > 1 ? [] : allTracks(transponder)) {
        track.predictTo(timeS);
        track.hear(message, arrivals);
      }
      result.noFix = tooFew(arrivals);
    } else {
      this.#place(result);
    }
    if (message.gnssAboveBaroFt !== undefined) this.#takeGnssHeight(transponder, message.gnssAboveBaroFt, timeS);
    return result;
  }

  /** The transmission's own fix, from the receptions that its track found in line of sight. It changes no track. */
  fix({ message, arrivals, transponder, track, located }: Association): Fix | NoFix {
    const { locator } = this.#parts;
    if (located) return locator.toFix(located, transponder.hex);
    if (!track) return 'no-solution';
    const own = locator.locate(lineOfSight(arrivals, track.latest.losProbabilities), message, track.height, track);
    return typeof own === 'string' ? own : locator.toFix(own, transponder.hex);
  }

  #place(result: Association): void {
    const { message, arrivals, transponder } = result;
    const { tentative, tracks } = transponder;
    const leader = tracks.length > 1 ? this.#likeliest(tracks, arrivals) : transponder.soleTrack;
    const fits = leader !== undefined && this.#measure(leader, arrivals);
    const isCheckDue = this.#isCheckDue(result);
    const mayCompare = !fits || tentative !== undefined || isCheckDue;
    const leading = leader && mayCompare ? this.#fitting(leader, leader, arrivals) : undefined;
    const losCount = fits ? this.#measurement.losCount : 0;
    if (fits) this.#update(result, leader);
    if (!fits || tracks.length === 0) transponder.unplaced.hear(message, arrivals.timeS, arrivals.heard);

    for (const hypothesis of tentative?.all ?? NONE) {
      const { track } = hypothesis;
      if (track !== leader) {
        this.#measure(track, arrivals);
        this.#compare(hypothesis, leader as Track, leading as Fitting, losCount, arrivals);
        if (this.#measurement.fits) this.#update(result, track);
      }
      if (track.latest.arrivals === arrivals && track.latest.losCount >= 3)
        hypothesis.noteFix(track.latest.losCount - 3);
    }

    if (arrivals.count < 3) result.noFix = tooFew(arrivals);
    else if (!result.track || isCheckDue) this.#explore(result, leader, leading, losCount);
    if (transponder.tentative) this.#parts.table.review(transponder, arrivals.timeS);
  }

  #likeliest(tracks: readonly Track[], arrivals: ArrivalTimes): Track {
    const likelihoods = tracks.map((track) =>
      this.#measure(track, arrivals) ? this.#measurement.logLikelihood : -Infinity,
    );
    return tracks[likelihoods.indexOf(Math.max(...likelihoods))];
  }

  /** Whether the transmission is within the track's gate. */
  #measure(track: Track, arrivals: ArrivalTimes): boolean {
    track.predictTo(arrivals.timeS);
    track.followClockResets(this.#parts.clocks.resetCount);
    this.#measurement.measure(arrivals, track);
    return this.#measurement.fits;
  }

  /** Of the last measurement. */
  #fitting(track: Track, leader: Track, arrivals: ArrivalTimes): Fitting {
    const measurement = this.#measurement;
    return { fits: measurement.fits, logLikelihood: measurement.snapshotLogLikelihood(arrivals, track, leader.paths) };
  }

  #compare(
    hypothesis: Hypothesis,
    leader: Track,
    leading: Fitting,
    leaderLosCount: number,
    arrivals: ArrivalTimes,
  ): void {
    const own = this.#fitting(hypothesis.track, leader, arrivals);
    const isFar = leader.apartM(hypothesis.track) > DECISIVE_DISTANCE_M;
    const decisiveCount = isFar ? 3 : clamp(this.#parts.clocks.receiverCount, 4, DECISIVE_RECEPTIONS);
    const losCount = own.fits ? this.#measurement.losCount : leaderLosCount;
    hypothesis.compare(own, leading, leader.number !== undefined && losCount >= decisiveCount);
  }

  /** The transmission is credited to the first track that takes it. */
  #update(result: Association, track: Track): void {
    const { message, arrivals } = result;
    track.update(this.#measurement, arrivals);
    track.hear(message, arrivals);
    if (result.track) return;
    result.track = track;
    this.#levels.weigh(track, this.#measurement, arrivals);
    const { losCount, fixErrorM } = track.latest;
    if (losCount < 3) result.noFix = 'poor-fit';
    else if (!(fixErrorM < this.#parts.locator.usefulErrorM(track.fromOriginM))) result.noFix = 'poor-geometry';
  }

  /** Call when the leading track has measured the transmission. */
  #isCheckDue({ arrivals, transponder }: Association): boolean {
    const sinceS = arrivals.timeS - transponder.checkedS;
    if (transponder.tracks.length === 0) return sinceS >= CHECK_S.tentative;
    return sinceS >= (isSure(this.#measurement, arrivals) && !transponder.tentative ? CHECK_S.sure : CHECK_S.confirmed);
  }

  /**
   * Solves the transmission alone, and starts a hypothesis at each place that fits and has no track. A track at a wrong
   * place can go on fitting, by taking line-of-sight paths for multipath, and only this shows it.
   */
  #explore(result: Association, leader: Track | undefined, leading: Fitting | undefined, leaderLosCount: number): void {
    const { message, arrivals, transponder, track } = result;
    const { frame, surroundings, table } = this.#parts;
    transponder.checkedS = arrivals.timeS;
    const solved =
      track && isSure(track.latest, arrivals) ? lineOfSight(arrivals, track.latest.losProbabilities) : arrivals;
    const { fix, places } = this.#initiator.explore(solved, message, transponder, track);
    if (typeof fix === 'object') result.located = fix;
    else if (!track) result.noFix = fix;

    let starts = 0;
    for (const place of places) {
      if (allTracks(transponder).some((known) => explains(known, place, arrivals))) continue;
      if (starts++ === MOST_STARTS) break;
      const hypothesis = this.#initiator.start(place, arrivals, message, transponder, track);
      if (!hypothesis) continue;
      if (leader && leading) this.#compare(hypothesis, leader, leading, leaderLosCount, arrivals);
      else leading = this.#fitting(hypothesis.track, hypothesis.track, arrivals);
      table.addTentative(transponder, hypothesis, (one) => trackLogPrior(one, transponder, surroundings, frame));
      result.track ??= hypothesis.track;
      // Until one is confirmed, the others are compared with whichever leads.
      if (transponder.tracks.length === 0 && transponder.soleTrack === hypothesis.track)
        [leader, leading] = [hypothesis.track, this.#fitting(hypothesis.track, leader ?? hypothesis.track, arrivals)];
    }
  }

  /** Every aircraft that is heard measures the day's pressure, whether it is located or not. */
  #takeGnssHeight(transponder: Transponder, gnssAboveBaroFt: number, timeS: number): void {
    const [track] = transponder.tracks;
    const { altitudeFt, altitudeS } = track?.identity ?? transponder.unplaced;
    if (altitudeFt === undefined || timeS - altitudeS > GNSS_ALTITUDE_S || track?.vertical.usesAltitude === false)
      return;
    if (timeS - transponder.gnssHeightS < GNSS_HEIGHT_INTERVAL_S) return;
    transponder.gnssHeightS = timeS;
    this.#parts.surroundings.heights.updateFromGnss(
      timeS,
      altitudeFt * METRES_PER_FOOT,
      gnssAboveBaroFt * METRES_PER_FOOT,
    );
  }
}

function allTracks({ tracks, tentative }: Transponder): readonly Track[] {
  return tentative ? [...tracks, ...tentative.all.map(({ track }) => track)] : tracks;
}

/** Whether a track has taken this transmission, at this place. */
function explains(
  track: Track,
  { place, noiseErrorM, onGround, usesAltitude }: FirstFix,
  arrivals: ArrivalTimes,
): boolean {
  const isAlike = track.onGround === onGround && track.vertical.usesAltitude === usesAltitude;
  return (
    isAlike && track.latest.arrivals === arrivals && track.covers(place.x, place.y, noiseErrorM + track.errorM() / 2)
  );
}

function tooFew({ heard }: ArrivalTimes): NoFix {
  return heard < 3 ? 'too-few-receivers' : 'clocks-not-ready';
}

function lineOfSight(arrivals: ArrivalTimes, losProbabilities: readonly number[]): ArrivalTimes {
  let count = 0;
  for (let i = 0; i < arrivals.count; i++) if (losProbabilities[i] > 0.5) count++;
  const receivers = new Array<number>(count);
  const stationsM = new Array<number>(3 * count);
  const pseudorangesM = new Array<number>(count);
  const sigmasM = new Array<number>(count);
  const rssiDb = new Array<number>(count);
  for (let i = 0, to = 0; i < arrivals.count; i++) {
    if (!(losProbabilities[i] > 0.5)) continue;
    receivers[to] = arrivals.receivers[i];
    for (let axis = 0; axis < 3; axis++) stationsM[3 * to + axis] = arrivals.stationsM[3 * i + axis];
    pseudorangesM[to] = arrivals.pseudorangesM[i];
    sigmasM[to] = arrivals.sigmasM[i];
    rssiDb[to++] = arrivals.rssiDb[i];
  }
  return { count, heard: count, timeS: arrivals.timeS, receivers, stationsM, pseudorangesM, sigmasM, rssiDb };
}
