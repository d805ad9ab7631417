import {
  InputError,
  quoted,
  readTable,
  readText,
  readXml,
  says,
  startOf,
  turnDeg,
  type TableRow,
  type Warn,
} from '@airport-mlat/site';
import { groupBy } from '../group-by.ts';
import { addressIn, POSITION_COLUMNS, timeIn } from '../position-table.ts';
import { TRUTH_ZONES, type TruthZone } from '../zones.ts';
import { isRtklib, readRtklib } from './read-rtklib.ts';
import { readXmlTrack } from './read-xml-track.ts';
import type { LoggedPoint, TruthSample } from './samples.ts';

export interface TruthOptions {
  /** The test vehicle's. In a file with addresses, it selects that target. */
  address?: string;
  /** Added to the file's times. */
  shiftS?: number;
  /** The reports' first and last time, which date a log that has only times of day. */
  during?: [number, number];
  onWarning: Warn;
  onBytesRead?: (bytes: number) => void;
}

const COLUMNS = {
  ...POSITION_COLUMNS,
  address: { aliases: ['icao24', 'icao', 'hex'], optional: true },
  date: { aliases: ['utc date', 'date utc'], prefer: [{ holds: says('utc'), reason: 'is in UTC' }], optional: true },
  callsign: { optional: true },
  zone: { optional: true },
  heightM: { optional: true },
  knownS: { optional: true },
};

/** Tuning: a straight line across a longer gap in a log would stray by more than a metre in an ordinary turn. */
const LONGEST_GAP_S = 2.5;

function lacksAddress(path: string): InputError {
  return new InputError(`${path}: it does not say whose log it is. Give the test vehicle's address with --address.`);
}

function zoneIn(row: TableRow<keyof typeof COLUMNS>): TruthZone | undefined {
  const zone = TRUTH_ZONES.find((name) => name === row.text('zone').toLowerCase());
  if (zone || row.isEmpty('zone')) return zone;
  throw row.error('zone', `${quoted(row.text('zone'))} is not a zone. Write one of ${TRUTH_ZONES.join(', ')}`);
}

function callsignIn(row: TableRow<keyof typeof COLUMNS>): string | undefined {
  if (row.isEmpty('callsign')) return undefined;
  const text = row.text('callsign');
  if (/^[A-Z0-9 ]{1,8}$/i.test(text)) return text.toUpperCase();
  throw row.error('callsign', `${quoted(text)} cannot be transmitted. Write up to eight letters and digits`);
}

async function readRows(path: string, { address: only, onWarning, onBytesRead }: TruthOptions): Promise<TruthSample[]> {
  const samples: TruthSample[] = [];
  let withoutFix = 0;
  for await (const row of readTable(path, COLUMNS, { onBytesRead, onWarning })) {
    const address = row.header('address') === undefined ? only : addressIn(row, 'address');
    if (address === undefined) throw lacksAddress(path);
    if (only !== undefined && address !== only) continue;
    const isBlank = row.isEmpty('lat') && row.isEmpty('lon');
    const [lat, lon] = isBlank ? [0, 0] : [row.coordinate('lat', 'lat'), row.coordinate('lon', 'lon')];
    // Loggers write zeros until they have a fix.
    if (lat === 0 && lon === 0) {
      withoutFix++;
      continue;
    }
    samples.push({
      time: timeIn(row),
      address,
      callsign: callsignIn(row),
      zone: zoneIn(row),
      lat,
      lon,
      heightM: row.optionalNumber('heightM'),
      knownS: row.optionalNumber('knownS'),
    });
  }
  if (withoutFix > 0) onWarning(`${path}: rows left out, as they have no position: ${withoutFix}.`);
  return samples;
}

/** One target's log at each whole second, which is when reports are made. */
function atWholeSeconds(log: TruthSample[]): TruthSample[] {
  const points = log.toSorted((a, b) => a.time - b.time).filter((point, i, all) => point.time !== all[i - 1]?.time);
  return points.flatMap((a, i) => {
    const b = points[i + 1];
    if (!b || b.time - a.time > LONGEST_GAP_S) return Number.isInteger(a.time) ? [a] : [];
    return Array.from({ length: Math.ceil(b.time) - Math.ceil(a.time) }, (_, second) => {
      const time = Math.ceil(a.time) + second;
      const share = (time - a.time) / (b.time - a.time);
      return { ...a, time, lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * turnDeg(a.lon, b.lon) };
    });
  });
}

/** One vehicle's log in any format but a table, which is told from the content. */
async function readLog(path: string, { during, onWarning }: TruthOptions): Promise<LoggedPoint[] | undefined> {
  const xml = await readXml(path);
  if (xml) return readXmlTrack(xml);
  const start = await startOf(path);
  if (isRtklib(start)) return readRtklib(readText(path), path, onWarning);
  if (!/\$G[A-Z](GGA|RMC|GSV|GSA|GLL|VTG|ZDA|TXT),/.test(start)) return undefined;
  const { readNmea } = await import('./read-nmea.ts');
  return readNmea(readText(path), path, during, onWarning);
}

/** A simulation's truth, or a test drive's GPS log: CSV, xlsx, GPX, KML, KMZ, NMEA or RTKLIB. */
export async function readTruth(path: string, options: TruthOptions): Promise<TruthSample[]> {
  const { address, shiftS = 0, onWarning } = options;
  const log = await readLog(path, options);
  let samples: TruthSample[];
  if (!log) samples = await readRows(path, options);
  else if (address === undefined) throw lacksAddress(path);
  else samples = log.map((point) => ({ ...point, address }));
  if (samples.length === 0) throw new InputError(`${path}: it has no positions${address ? ` of ${address}` : ''}.`);

  for (const sample of samples) sample.time += shiftS;
  if (samples.every(({ time, knownS }) => knownS !== undefined && Number.isInteger(time))) return samples;
  const logs = [...groupBy(samples, (sample) => sample.address).values()];
  const seconds = logs.flatMap(atWholeSeconds);
  if (seconds.length === 0) {
    throw new InputError(`${path}: its positions are over ${LONGEST_GAP_S} s apart. Log at least once a second.`);
  }
  const gaps = seconds.filter(
    ({ time, address }, i) => address === seconds[i - 1]?.address && time > seconds[i - 1].time + 1,
  );
  if (gaps.length > 0) onWarning(`${path}: gaps of over ${LONGEST_GAP_S} s, which are not scored: ${gaps.length}.`);
  return seconds;
}
