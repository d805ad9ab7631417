// Items that more than one category codes alike.
import { callsignBytes } from '@airport-mlat/ingest';
import type { Picture, Report } from '@airport-mlat/model';
import { RADIANS_PER_DEGREE, type LatLon } from '@airport-mlat/site';
import { signed, unsigned, type Item } from './record.ts';

/** A report, with the extra fields that an ASTERIX record needs. */
export interface TargetRecord {
  report: Report;
  /** 12 bits. */
  trackNumber: number;
  /** The track has ended, and this repeats its last report. */
  last: boolean;
  /** One of the site's reference transponders. */
  reference: boolean;
  duplicateAddress: boolean;
  /** The receivers that its latest measurement used, by their places in the site file. */
  contributors: readonly number[];
  eastM: number;
  northM: number;
}

export type SystemState = Pick<Picture, 'time' | 'receivers' | 'references'>;

/** Physics: the radius that holds 95% of a circular normal error, in sigmas: √(−2 ln 0.05). */
const SIGMAS_AT_95 = 2.4477;

/** Physics: a TDOA fix needs three receivers when the height is known. */
const FEWEST_RECEIVERS = 3;

const [OPERATIONAL, DEGRADED, NOT_OPERATIONAL] = [0, 1, 2];

/** Physics: the international nautical mile. */
const METRES_PER_NAUTICAL_MILE = 1852;

/** In 1/128 s since UTC midnight. */
export function timeOfDay(time: number): Item {
  return unsigned(Math.round((((time % 86_400) + 86_400) % 86_400) * 128) % (86_400 * 128), 3);
}

/** In steps of 180° / 2^bits. 180° east is sent as 180° west. */
export function position({ lat, lon }: LatLon, bits: number, length = 4): Item {
  const halfTurn = 2 ** bits;
  const lonSteps = Math.round((lon / 180) * halfTurn);
  return [...signed((lat / 180) * halfTurn, length), ...signed(lonSteps === halfTurn ? -halfTurn : lonSteps, length)];
}

/** East and north, in 0.25 m/s. */
export function velocity({ speedMps, trackDeg }: Report): Item {
  const angle = trackDeg * RADIANS_PER_DEGREE;
  return [...signed(4 * speedMps * Math.sin(angle), 2), ...signed(4 * speedMps * Math.cos(angle), 2)];
}

/** Speed in 2⁻¹⁴ nautical miles a second, and track in 2⁻¹⁶ of a turn. */
export function polarVelocity({ speedMps, trackDeg }: Report): Item {
  const track = Math.round((trackDeg / 360) * 2 ** 16) & 0xffff;
  return [...unsigned((speedMps / METRES_PER_NAUTICAL_MILE) * 2 ** 14, 2), ...unsigned(track, 2)];
}

export function modeACode({ squawk }: Report): Item | undefined {
  return squawk === undefined ? undefined : unsigned(parseInt(squawk, 8), 2);
}

/** Two flags, left clear, then 14 signed bits of 25 ft. */
export function flightLevel({ altitudeFt }: Report): Item | undefined {
  return altitudeFt === undefined ? undefined : unsigned(Math.round(altitudeFt / 25) & 0x3fff, 2);
}

export function targetAddress({ address }: Report): Item {
  return unsigned(parseInt(address, 16), 3);
}

/** Two bits that say where the callsign came from, six spare, then eight characters. */
export function identification({ callsign }: Report, origin: number): Item | undefined {
  return callsign === undefined ? undefined : [origin << 6, ...callsignBytes(callsign)];
}

/** Of either axis, in 0.25 m, rounded up so that it never reads as zero. */
export function deviation({ errorM }: Report, length: number): Item {
  return unsigned(Math.ceil((4 * errorM) / SIGMAS_AT_95), length);
}

/** The NOGO field of a system status, in place in its byte. A site too small to locate needs no clocks for ADS-B. */
export function releaseStatus({ receivers }: SystemState, carriesAdsb = false): number {
  const adsbOnly = carriesAdsb && receivers.length < FEWEST_RECEIVERS;
  const working = receivers.filter(({ state }) => state === 'ok' || (adsbOnly && state === 'calibrating')).length;
  if (working < (adsbOnly ? 1 : FEWEST_RECEIVERS)) return NOT_OPERATIONAL << 6;
  return (working < receivers.length ? DEGRADED : OPERATIONAL) << 6;
}

export function testTargetFailed({ references }: SystemState): boolean {
  return references.some(({ state }) => state === 'silent' || state === 'displaced');
}
