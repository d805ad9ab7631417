import { InputError, quoted, readTable, type LatLon, type StreamOptions, type TableRow } from '@airport-mlat/site';
import { serialOf } from './sensors.ts';

export interface Measurement {
  serial: string;
  /** From the row's first measurement. */
  afterNs: number;
}

/** All that a solve may see of one transmission. */
export interface Row {
  id: string;
  aircraft: string;
  timeS?: number;
  baroAltitudeM?: number;
  /** Undefined where the cell cannot be read. */
  measurements?: Measurement[];
}

/** A row, and apart from it the position that the aircraft gave, which is for scoring only. */
export interface ScoredRow {
  row: Row;
  truth?: LatLon;
}

const COLUMNS = {
  id: {},
  measurements: {},
  aircraft: { optional: true },
  timeAtServer: { optional: true },
  baroAltitude: { optional: true },
  latitude: { aliases: ['lat'], optional: true },
  longitude: { aliases: ['lon'], optional: true },
};
type Cells = TableRow<keyof typeof COLUMNS>;

/** Limit: the limits of what Mode S can report, with nothing in service above the upper one. */
const LOWEST_ALTITUDE_M = -400;
const HIGHEST_ALTITUDE_M = 25_000;
/** Limit: after this many, unreadable cells are only counted. */
const MOST_WARNINGS = 10;

const NUMBER = String.raw`-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?`;
/** [serial, nanoseconds, signal], with the brackets' separator after it. */
const ENTRY = new RegExp(
  String.raw`\s*\[\s*["']?([^\s,"'[\]]+)["']?\s*,\s*(${NUMBER})\s*(?:,[^[\]]*)?\]\s*(?:,|$)`,
  'y',
);

/** Reads a LocaRDS measurements file. A cell that cannot be read is warned of and counts as empty. */
export async function* readRows(
  path: string,
  options: Required<Pick<StreamOptions, 'onWarning'>> & StreamOptions,
): AsyncGenerator<ScoredRow> {
  let problems = 0;
  const leniently = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (++problems <= MOST_WARNINGS) options.onWarning(`${error.message} The cell was not used.`);
      return undefined;
    }
  };
  for await (const cells of readTable(path, COLUMNS, options)) {
    const row = {
      id: cells.text('id'),
      aircraft: cells.text('aircraft'),
      timeS: leniently(() => cells.optionalNumber('timeAtServer')),
      baroAltitudeM: leniently(() => altitudeOf(cells)),
      measurements: leniently(() => measurementsOf(cells)),
    };
    yield { row, truth: leniently(() => truthOf(cells)) };
  }
  if (problems > MOST_WARNINGS) options.onWarning(`${path}: ${problems - MOST_WARNINGS} more cells could not be read.`);
}

function altitudeOf(cells: Cells): number | undefined {
  const altitudeM = cells.optionalNumber('baroAltitude');
  if (altitudeM === undefined || (altitudeM >= LOWEST_ALTITUDE_M && altitudeM <= HIGHEST_ALTITUDE_M)) return altitudeM;
  throw cells.error('baroAltitude', `no aircraft flies at ${altitudeM} m. Give metres, not feet`);
}

function truthOf(cells: Cells): LatLon | undefined {
  if (cells.isEmpty('latitude') || cells.isEmpty('longitude')) return undefined;
  return { lat: cells.coordinate('latitude', 'lat'), lon: cells.coordinate('longitude', 'lon') };
}

function measurementsOf(cells: Cells): Measurement[] {
  const text = cells.text('measurements');
  const entries = text.slice(1, -1).trim();
  const measurements: Measurement[] = [];
  let firstStamp: string | undefined;
  let isWhole = text.startsWith('[') && text.endsWith(']');
  for (ENTRY.lastIndex = 0; isWhole && ENTRY.lastIndex < entries.length;) {
    const entry = ENTRY.exec(entries);
    const afterNs = entry ? nanosecondsBetween((firstStamp ??= entry[2]), entry[2]) : NaN;
    isWhole = Number.isFinite(afterNs);
    if (entry) measurements.push({ serial: serialOf(entry[1]), afterNs });
  }
  if (!isWhole)
    throw cells.error('measurements', `${quoted(text)} is not a list like [[serial,nanoseconds,signal],...]`);
  return measurements;
}

/** Timestamps counted from 1970 do not fit a double, so they are subtracted as integers. */
function nanosecondsBetween(from: string, to: string): number {
  if ((from.length < 16 && to.length < 16) || /e/i.test(from + to)) return Number(to) - Number(from);
  const [[fromWhole, fromPart = ''], [toWhole, toPart = '']] = [from.split('.'), to.split('.')];
  const fraction = (whole: string, part: string): number => Number(`${whole[0] === '-' ? '-' : ''}0.${part}0`);
  return Number(BigInt(toWhole) - BigInt(fromWhole)) + fraction(toWhole, toPart) - fraction(fromWhole, fromPart);
}
