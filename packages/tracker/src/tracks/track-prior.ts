import { decodeCprNear } from '@airport-mlat/ingest';
import type { LocalFrame } from '@airport-mlat/site';
import type { Surroundings } from '../surroundings/surroundings.ts';
import type { Track } from './track.ts';
import type { Transponder } from './transponder.ts';

/**
 * Tuning: the log-odds for the place that the target's own ADS-B position bears out. A false position seldom lies just
 * where the times of arrival fit by chance. It counts within this distance and its age of travel, for this long.
 */
const ADSB = { logOdds: 5, withinM: 25, lagS: 1, freshS: 6 };

/** The log-probability of one hypothesis of a target, from all but its times of arrival. */
export function trackLogPrior(
  track: Track,
  { adsb }: Transponder,
  surroundings: Surroundings,
  frame: LocalFrame,
): number {
  const { x, y, speedMps } = track.motion;
  const sum = surroundings.stateLogPrior(track);
  const ageS = track.timeS - (adsb?.timeS ?? -Infinity);
  if (!adsb || ageS > ADSB.freshS) return sum;
  const position = decodeCprNear(adsb.position, frame.fromPlane(x, y));
  const [adsbX, adsbY] = frame.toLocal({ ...position, heightM: track.heightM });
  const reachM = ADSB.withinM + speedMps * (ageS + ADSB.lagS);
  return sum + ADSB.logOdds * Math.exp(-((adsbX - x) ** 2 + (adsbY - y) ** 2) / (2 * reachM * reachM));
}
