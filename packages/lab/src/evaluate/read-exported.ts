import { readTable, type Warn } from '@airport-mlat/site';
import { addressIn, flagIn, POSITION_COLUMNS, readTime } from '../position-table.ts';
import type { ScoredReport } from './samples.ts';

const OPTIONAL = { optional: true };
const COLUMNS = {
  ...POSITION_COLUMNS,
  address: {},
  callsign: OPTIONAL,
  onGround: OPTIONAL,
  errorM: OPTIONAL,
  ageS: OPTIONAL,
  coasting: OPTIONAL,
  source: OPTIONAL,
};

/** Reports from the CSV file that `mlat export` writes. */
export async function* readExportedReports(path: string, onWarning: Warn): AsyncGenerator<ScoredReport> {
  for await (const row of readTable(path, COLUMNS, { onWarning })) {
    yield {
      time: row.read('time', readTime),
      address: addressIn(row, 'address'),
      callsign: row.text('callsign'),
      lat: row.coordinate('lat', 'lat'),
      lon: row.coordinate('lon', 'lon'),
      onGround: flagIn(row, 'onGround'),
      errorM: row.optionalNumber('errorM'),
      ageS: row.optionalNumber('ageS'),
      coasting: flagIn(row, 'coasting'),
      source: row.text('source').toLowerCase() === 'adsb' ? 'adsb' : 'mlat',
    };
  }
}
