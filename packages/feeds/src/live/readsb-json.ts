// The two files that readsb writes for web maps such as tar1090. A key whose value is unknown is left out.
import type { Picture, Report } from '@airport-mlat/model';
import { METRES_PER_FOOT, MPS_PER_KNOT, type Site } from '@airport-mlat/site';
import { byAddress, markedAddress } from './by-address.ts';

const REFRESH_MS = 1000;
const CALLSIGN_LENGTH = 8;
/** Tuning: a target that has never moved has a direction of exactly 0, and noise of less than this as its speed. */
const STANDING_NOISE_MPS = 3;

/** The keys that come from multilateration, not from the target. */
const MLAT_KEYS = ['lat', 'lon', 'gs', 'track', 'alt_geom', 'geom_rate'];

function aircraft(report: Report, hex: string, messages: number | undefined): object {
  const { onGround, climbMps } = report;
  const isAdsb = report.source === 'adsb';
  const hasMoved = report.trackDeg !== 0 || report.speedMps > STANDING_NOISE_MPS;
  const entry: Record<string, unknown> = {
    hex,
    type: isAdsb ? (report.nonIcao ? 'adsb_other' : 'adsb_icao') : 'mlat',
    flight: report.callsign?.padEnd(CALLSIGN_LENGTH),
    alt_baro: onGround ? 'ground' : report.altitudeFt,
    alt_geom: onGround ? undefined : Math.round(report.heightM / METRES_PER_FOOT),
    gs: Math.round((10 * report.speedMps) / MPS_PER_KNOT) / 10,
    track: hasMoved ? report.trackDeg : undefined,
    geom_rate: climbMps === undefined ? undefined : Math.round((60 * climbMps) / METRES_PER_FOOT),
    squawk: report.squawk,
    emergency: report.emergency,
    alert: report.alert && 1,
    spi: report.ident && 1,
    category: report.category,
    lat: report.lat,
    lon: report.lon,
    seen_pos: report.ageS,
    seen: report.ageS,
    messages,
  };
  return { ...entry, mlat: MLAT_KEYS.filter((key) => !isAdsb && entry[key] !== undefined), tisb: [] };
}

/** The text of aircraft.json. A second track with one address gets readsb's `~`, for an address that is no identity. */
export function aircraftJson({ time, reports, counts, messages }: Picture): string {
  const taken = new Set(reports.map(markedAddress));
  const entries = byAddress(reports).flatMap(([first, second]) => [
    aircraft(first, markedAddress(first), messages?.get(first.track)),
    ...(second && !taken.has(`~${second.address}`)
      ? [aircraft(second, `~${second.address}`, messages?.get(second.track))]
      : []),
  ]);
  return JSON.stringify({ now: time, messages: counts.transmissions, aircraft: entries });
}

/** The text of receiver.json. */
export function receiverJson({ origin }: Site): string {
  return JSON.stringify({ version: 'airport-mlat', refresh: REFRESH_MS, history: 0, lat: origin.lat, lon: origin.lon });
}
