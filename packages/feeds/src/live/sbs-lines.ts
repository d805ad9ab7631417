// SBS (BaseStation) lines have 22 fields, of which each type of message fills a few:
//
//   MSG, type, 1, 1, address, 1, date, time, date, time,
//   callsign, feet, knots, track, latitude, longitude, ft/min, squawk, alert, emergency, ident, on ground
import type { Picture, Report } from '@airport-mlat/model';
import { METRES_PER_FOOT, MPS_PER_KNOT } from '@airport-mlat/site';
import { byAddress } from './by-address.ts';

// prettier-ignore
const FIELDS = [
  'callsign', 'feet', 'knots', 'track', 'lat', 'lon', 'climb', 'squawk', 'alert', 'emergency', 'ident', 'ground',
] as const;

type Fields = { [name in (typeof FIELDS)[number]]?: string | number };

const [IDENTITY, SURFACE_POSITION, AIRBORNE_POSITION, VELOCITY, SQUAWK] = [1, 2, 3, 4, 6];
const [TRUE, FALSE] = [-1, 0];
const EMERGENCY_SQUAWKS = ['7500', '7600', '7700'];

function messagesOf(report: Report): [type: number, Fields][] {
  const { callsign, squawk, climbMps, altitudeFt: feet } = report;
  const ground = report.onGround ? TRUE : FALSE;
  const place = { lat: report.lat.toFixed(6), lon: report.lon.toFixed(6), ground };
  const motion = { knots: Math.round(report.speedMps / MPS_PER_KNOT), track: Math.round(report.trackDeg) % 360 };
  const climb = climbMps === undefined ? undefined : Math.round((60 * climbMps) / METRES_PER_FOOT);
  const messages: [number, Fields][] = [];
  // The format has no quoting.
  if (callsign !== undefined) messages.push([IDENTITY, { callsign: callsign.replace(/[^\w -]/g, ' ') }]);
  if (report.onGround) messages.push([SURFACE_POSITION, { ...place, ...motion }]);
  else messages.push([AIRBORNE_POSITION, { ...place, feet }], [VELOCITY, { ...motion, climb }]);
  if (squawk !== undefined) {
    messages.push([SQUAWK, { squawk, emergency: EMERGENCY_SQUAWKS.includes(squawk) ? TRUE : FALSE, ground }]);
  }
  return messages;
}

/** The format cannot mark a prediction, so a coasting track is left out and the consumer's own ageing takes over. */
export function sbsLines({ time, reports }: Picture): string {
  const stamp = new Date(time * 1000).toISOString().slice(0, -1).replaceAll('-', '/').replace('T', ',');
  let lines = '';
  for (const [report] of byAddress(reports)) {
    if (report.coasting) continue;
    for (const [type, fields] of messagesOf(report)) {
      const values = FIELDS.map((name) => fields[name]).join();
      lines += `MSG,${type},1,1,${report.address.toUpperCase()},1,${stamp},${stamp},${values}\r\n`;
    }
  }
  return lines;
}
