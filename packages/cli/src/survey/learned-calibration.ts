import { createLog, findRecordings } from '@airport-mlat/ingest';
import type { Calibration } from '@airport-mlat/model';
import { SkipCounter, surveillance } from '@airport-mlat/server';
import { InputError, type Site } from '@airport-mlat/site';
import { HistoryReader } from '@airport-mlat/store';
import { filter, from, lastValueFrom, map } from 'rxjs';
import { isDatabase } from '../is-database.ts';
import { readInput } from '../replay/input.ts';

/** The latest calibration in a database, or the one that a replay of recordings ends with. */
export async function learnedCalibration(paths: string[], site: Site, adsb: boolean): Promise<Calibration | undefined> {
  const database = paths.find(isDatabase);
  if (database !== undefined) {
    if (paths.length > 1) throw new InputError(`${database} is a database. Give it alone, or give only recordings.`);
    return storedCalibration(database);
  }
  const log = createLog();
  const calibrations = from(readInput(findRecordings(paths), site, { log, skipped: new SkipCounter(log) })).pipe(
    surveillance(site, { adsb }),
    map(({ picture }) => picture?.calibration),
    filter((calibration) => calibration !== undefined),
  );
  return lastValueFrom(calibrations, { defaultValue: undefined });
}

function storedCalibration(path: string): Calibration {
  const history = new HistoryReader(path);
  try {
    const calibration = history.calibration();
    if (calibration) return calibration;
    throw new InputError(`${path} holds no calibration: only mlat run stores one. Give the recording instead.`);
  } finally {
    history.close();
  }
}
