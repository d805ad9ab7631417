// SBS (BaseStation) lines have 22 fields, of which each type of message fills a few:
//
//   MSG, type, 1, 1, address, 1, date, time, date, time,
//   callsign, feet, knots, track, latitude, longitude, ft/min, squawk, alert, emergency, ident, on ground
//
// mlat-client marks a multilaterated position by a line that starts MLAT,3. Not every consumer reads that, so it follows
// the MSG line and does not replace it.
import type { Picture, Report } from '@airport-mlat/model';
import { METRES_PER_FOOT, MPS_PER_KNOT } from '@airport-mlat/site';
import { byAddress, markedAddress } from './by-address.ts';
import { isInEmergency } from './emergency.ts';

// prettier-ignore
const FIELDS = [
  'callsign', 'feet', 'knots', 'track', 'lat', 'lon', 'climb', 'squawk', 'alert', 'emergency', 'ident', 'ground',
] as const;

type Fields = { [name in (typeof FIELDS)[number]]?: string | number };

const [IDENTITY, SURFACE_POSITION, AIRBORNE_POSITION, VELOCITY, SQUAWK] = [1, 2, 3, 4, 6].map((type) => `MSG,${type}`);
const MULTILATERATED_POSITION = 'MLAT,3';
const [TRUE, FALSE] = [-1, 0];

function messagesOf(report: Report): [type: string, Fields][] {
  const { callsign, squawk, climbMps, altitudeFt: feet } = report;
  const ground = report.onGround ? TRUE : FALSE;
  const place = { lat: report.lat.toFixed(6), lon: report.lon.toFixed(6), ground };
  const motion = { knots: Math.round(report.speedMps / MPS_PER_KNOT), track: Math.round(report.trackDeg) % 360 };
  const climb = climbMps === undefined ? undefined : Math.round((60 * climbMps) / METRES_PER_FOOT);
  const messages: [string, Fields][] = [];
  // The format has no quoting.
  if (callsign !== undefined) messages.push([IDENTITY, { callsign: callsign.replace(/[^\w -]/g, ' ') }]);
  if (report.onGround) messages.push([SURFACE_POSITION, { ...place, ...motion }]);
  else messages.push([AIRBORNE_POSITION, { ...place, feet }], [VELOCITY, { ...motion, climb }]);
  if (report.source !== 'adsb') messages.push([MULTILATERATED_POSITION, { ...place, ...motion, feet, climb }]);
  const flags = [report.alert, isInEmergency(report), report.ident];
  if (squawk !== undefined || flags.some(Boolean)) {
    const [alert, emergency, ident] = flags.map((isSet) => (isSet ? TRUE : FALSE));
    messages.push([SQUAWK, { squawk, alert, emergency, ident, ground }]);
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
      lines += `${type},1,1,${markedAddress(report).toUpperCase()},1,${stamp},${stamp},${values}\r\n`;
    }
  }
  return lines;
}
