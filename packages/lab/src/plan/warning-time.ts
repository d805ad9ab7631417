// How long before an arrival reaches each threshold the safety net could warn of something on the runway.
import type { Point, Runway, Site } from '@airport-mlat/site';
import { glidePathSpot } from './approaches.ts';
import { shareOf } from './coverage.ts';
import { hears, meets, Predictor, type Antenna, type Spot } from './predictor.ts';

export interface WarningProfile {
  /** The site's `infoS` at most. */
  warningS: number;
  /** The share of the runway's length on which an obstacle would be seen. */
  runwayShare: number;
}

export interface WarningTime {
  runway: string;
  /** For targets that send their position; null where the site does not use it. */
  adsb: WarningProfile | null;
  /** For any Mode S target. */
  mlat: WarningProfile;
}

/** Tuning: an airliner's final approach, 136 kt. */
export const APPROACH_SPEED_MPS = 70;
/** Tuning: from a target's first position to an alert: the track is confirmed, and then the condition must last. */
const ALERT_DELAY_S = 7;
/** Tuning: an arrival that has had no position for longer raises no alarm. */
const LONGEST_GAP_S = 10;
/** Tuning: an arrival placed worse than this, which is 4 s of its flight, cannot be timed or put on a runway. */
export const AIRBORNE_LIMIT_M = 300;
/** Tuning: the approach is followed for this long before the first warning is due, so that a track can start. */
const LEAD_S = 60;
/** Tuning: places tried along a runway. */
const RUNWAY_SPOTS = 40;

type Sighting = 'none' | 'ambiguous' | 'clear';

/** `inbound` has one sighting a second, ending at the threshold. An ambiguous fix continues a track, but starts none. */
function trackedS(inbound: Sighting[]): number {
  let since: number | undefined;
  let gapS = 0;
  for (const [second, sighting] of inbound.entries()) {
    if (sighting === 'clear') since ??= second;
    gapS = sighting === 'none' ? gapS + 1 : 0;
    if (gapS > LONGEST_GAP_S) since = undefined;
  }
  return since === undefined ? 0 : inbound.length - 1 - since;
}

function spotsAlong({ ends: [from, to] }: Runway, predictor: Predictor): Spot[] {
  return Array.from({ length: RUNWAY_SPOTS }, (_, i) => {
    const share = (i + 0.5) / RUNWAY_SPOTS;
    return predictor.spotAt(from.point.map((metres, axis) => metres + share * (to.point[axis] - metres)) as Point);
  });
}

export function warningTimesOf(site: Site, predictor: Predictor, antennas: readonly Antenna[]): WarningTime[] {
  const { infoS, runwayMarginM } = site.safetyNet;
  const hearing = (spot: Spot): Antenna[] =>
    Math.hypot(...spot.point) > site.rangeM ? [] : antennas.filter((antenna) => hears(antenna, spot));
  const byAdsb = (spot: Spot): Sighting => (hearing(spot).length > 0 ? 'clear' : 'none');
  const byMlat = (spot: Spot, limitM: number): Sighting => {
    const prediction = predictor.predict(spot, hearing(spot));
    return meets(prediction, limitM) ? 'clear' : prediction.errorM <= limitM ? 'ambiguous' : 'none';
  };
  const spanS = Math.ceil(infoS) + LEAD_S;
  return site.layout.runways.flatMap((runway) => {
    const pavement = spotsAlong(runway, predictor);
    return runway.ends.map(({ designator }, end) => {
      const inbound = Array.from({ length: spanS + 1 }, (_, second) =>
        glidePathSpot(runway, end, (spanS - second) * APPROACH_SPEED_MPS, predictor),
      );
      const profile = (sight: typeof byMlat): WarningProfile => {
        const leadS = trackedS(inbound.map((spot) => sight(spot, AIRBORNE_LIMIT_M))) - ALERT_DELAY_S;
        // The safety net takes a target to be on a runway only if it is inside the margin by more than its error.
        const runwayShare = shareOf(pavement, (spot) => sight(spot, runwayMarginM) === 'clear');
        return { warningS: runwayShare > 0 ? Math.min(infoS, Math.max(0, leadS)) : 0, runwayShare };
      };
      return { runway: designator, adsb: site.adsbTracks ? profile(byAdsb) : null, mlat: profile(byMlat) };
    });
  });
}

export function warningTimes(site: Site): WarningTime[] {
  if (site.layout.runways.length === 0) return [];
  const predictor = new Predictor(site);
  const antennas = site.receivers.map((receiver) => predictor.antennaOf(receiver));
  return warningTimesOf(site, predictor, antennas);
}
