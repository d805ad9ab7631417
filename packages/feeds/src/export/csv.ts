import type { Report } from '@airport-mlat/model';
import { csvLine, isoTime } from '@airport-mlat/site';
import type { HistoryReader, Selection } from '@airport-mlat/store';

/** Scripts rely on this order: add only at the end. */
const COLUMNS = [
  'track',
  'address',
  'callsign',
  'lat',
  'lon',
  'heightM',
  'onGround',
  'speedMps',
  'trackDeg',
  'errorM',
  'ageS',
  'coasting',
  'kind',
  'movement',
  'category',
  'squawk',
  'altitudeFt',
  'climbMps',
  'source',
  'verified',
  'nonIcao',
  'ident',
  'alert',
  'emergency',
] as const satisfies (keyof Report)[];

/** A row for each report, in time order. */
export function* csv(history: HistoryReader, selection: Selection): Generator<string> {
  yield csvLine(['time', 'utc', ...COLUMNS]);
  for (const page of history.reports(selection)) {
    yield page
      .map((report) => csvLine([report.time, isoTime(report.time), ...COLUMNS.map((key) => report[key])]))
      .join('');
  }
}
