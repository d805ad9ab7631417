import type { LatLon } from '@airport-mlat/site';
import type { TruthZone } from '../zones.ts';

/** One position of a GPS log. */
export interface LoggedPoint extends LatLon {
  time: number;
}

/** Where a target really was at one whole second. */
export interface TruthSample extends LatLon {
  time: number;
  address: string;
  callsign?: string;
  /** Taken from the layout where missing. */
  zone?: TruthZone;
  heightM?: number;
  /**
   * Seconds since it first transmitted. Only a simulation knows that, and its truth holds every target. Without it the
   * truth is a test drive's, and says nothing of other traffic.
   */
  knownS?: number;
}

/** What is scored of a report. */
export interface ScoredReport extends LatLon {
  time: number;
  address: string;
  callsign?: string | null;
  onGround?: boolean;
  errorM?: number;
  ageS?: number;
  coasting?: boolean;
  source?: 'mlat' | 'adsb';
  /** Beside an ADS-B position: the target's track from times of arrival. */
  mlat?: LatLon & { errorM?: number; ageS?: number };
}

/** The first and last time. */
export function spanOf(items: readonly { time: number }[]): [number, number] {
  let [first, last] = [Infinity, -Infinity];
  for (const { time } of items) [first, last] = [Math.min(first, time), Math.max(last, time)];
  return [first, last];
}

export function formatUtc(time: number): string {
  const date = new Date(time * 1000);
  return Number.isNaN(date.getTime()) ? String(time) : date.toISOString().slice(0, 19).replace('T', ' ');
}
