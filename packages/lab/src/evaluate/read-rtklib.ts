// RTKLIB's solution files. Comments start with %, and the last of them names the time scale and the position's form:
//
//   %  GPST                  latitude(deg) longitude(deg)  height(m)   Q  ns …
//   2026/01/15 10:00:19.000   54.722031300    2.396890200    57.3000   1  12 …
//
// The time may also be a GPS week and its second, and the fields may be separated by commas.
import { fromEarthCentred, InputError, quoted, readCoordinate, type LatLon, type Warn } from '@airport-mlat/site';
import { readTime } from '../position-table.ts';
import type { LoggedPoint } from './samples.ts';

/** Standard (IERS): how far each time scale is ahead of UTC. GPS time has been 18 s ahead since 2017. */
const AHEAD_OF_UTC_S: Record<string, number> = { GPST: 18, UTC: 0, JST: 9 * 3600 };
/** Standard (IS-GPS-200): week 0 began on 6 January 1980. */
const GPS_EPOCH_S = 315_964_800;
const WEEK_S = 7 * 86_400;
/** Standard (RTKLIB): Q for a carrier-phase solution: fixed, float or PPP. The others are good to a metre or worse. */
const PRECISE = ['1', '2', '6'];

const HEADER = /^%\s*(GPST|UTC|JST)[\s,;]+(\S+?\))/m;

interface PositionForm {
  /** Fields between the time and Q. */
  fields: number;
  read(fields: string[]): LatLon;
}

function inAngles(figures: number): PositionForm {
  const angle = (fields: string[], axis: 'lat' | 'lon'): number => {
    const reading = readCoordinate(fields.slice(0, figures).join(' '), axis);
    return 'value' in reading ? reading.value : NaN;
  };
  return {
    fields: 2 * figures + 1,
    read: (fields) => ({ lat: angle(fields, 'lat'), lon: angle(fields.slice(figures), 'lon') }),
  };
}

const FORMS = new Map<string, PositionForm>([
  ['latitude(deg)', inAngles(1)],
  [`latitude(d'")`, inAngles(3)],
  ['x-ecef(m)', { fields: 3, read: ([x, y, z]) => fromEarthCentred(Number(x), Number(y), Number(z)) }],
]);

export function isRtklib(start: string): boolean {
  return HEADER.test(start);
}

function timeOf(date: string, clock: string): number {
  if (/^\d{4}$/.test(date)) return GPS_EPOCH_S + Number(date) * WEEK_S + Number(clock);
  const reading = readTime(`${date} ${clock}`);
  return 'value' in reading ? reading.value : NaN;
}

export function readRtklib(text: string, path: string, onWarning: Warn): LoggedPoint[] {
  const [, scale, firstColumn = ''] = HEADER.exec(text) ?? [];
  const form = FORMS.get(firstColumn);
  if (!form || /height=Tokyo/.test(text)) {
    const what = form ? 'the Tokyo datum' : `a solution that starts with ${quoted(firstColumn)}`;
    throw new InputError(`${path}: ${what} is not read. Have RTKLIB write latitude, longitude and height in WGS84.`);
  }
  const lines = text.split('\n');
  let rough = 0;
  const points = lines.flatMap((line, i) => {
    if (/^\s*(%|$)/.test(line)) return [];
    const [date, clock, ...fields] = line.trim().split(/[\s,;]+/);
    const { lat, lon } = form.read(fields);
    const time = timeOf(date, clock) - AHEAD_OF_UTC_S[scale];
    const quality = fields.at(form.fields);
    if (quality !== undefined && Number.isFinite(time + lat + lon)) {
      rough += Number(!PRECISE.includes(quality));
      return { time, lat, lon };
    }
    if (i < lines.length - 1) {
      throw new InputError(`${path}:${i + 1}: ${quoted(line)} is not a solution. Remove the line, or export it again.`);
    }
    onWarning(`${path}:${i + 1}: the last line is cut off, and is left out.`);
    return [];
  });
  if (scale !== 'UTC') {
    onWarning(
      `${path}: its times are ${scale}, so ${AHEAD_OF_UTC_S[scale]} s is taken off. It needs no --shift for that.`,
    );
  }
  if (rough > 0) onWarning(`${path}: positions whose Q is not fix, float or PPP, and may be metres off: ${rough}.`);
  return points;
}
