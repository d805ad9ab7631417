import { readRecordings, type Log, type RecordingFile } from '@airport-mlat/ingest';
import type { InputItem } from '@airport-mlat/model';
import type { SkipCounter } from '@airport-mlat/server';
import { InputError, type Site } from '@airport-mlat/site';
import { Progress } from '../progress.ts';

interface InputOptions {
  log: Log;
  skipped: SkipCounter;
  followsSite?: (recorded: Site) => boolean;
}

/** The recordings' items, behind a progress bar. Recordings of which no line can be used are a mistake, not a result. */
export async function* readInput(
  files: readonly RecordingFile[],
  site: Site,
  { log, skipped, followsSite }: InputOptions,
): AsyncGenerator<InputItem[]> {
  const totalBytes = files.reduce((sum, { bytes }) => sum + (bytes ?? NaN), 0);
  const progress = new Progress('Replaying');
  let readBytes = 0;
  let firstRefusal: string | undefined;
  let hasReceptions = false;
  const batches = readRecordings(files, {
    receivers: site.receivers,
    followsSite,
    onRead: (bytes) => (readBytes += bytes),
    onWarning: (message) => log.warn(message),
    onRefusal(refusal, file, line) {
      firstRefusal ??= `${file}, line ${line}: ${refusal.detail}`;
      skipped.add(refusal, { file, line });
    },
  });
  try {
    for await (const batch of batches) {
      hasReceptions ||= batch.some(({ kind }) => kind === undefined);
      yield batch;
      if (totalBytes > 0) progress.update(readBytes / totalBytes);
    }
  } finally {
    progress.end();
  }
  if (hasReceptions) return;
  if (firstRefusal === undefined) return log.warn({ file: files[0].path }, 'The recording holds no receptions');
  throw new InputError(
    `${firstRefusal}. No reception could be used. Check that --site is the site that was recorded, and that each ` +
      'line is a JSON object with at, rx, sec, ns and hex.',
  );
}
