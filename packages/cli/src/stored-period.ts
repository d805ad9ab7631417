import { InputError, isoTime } from '@airport-mlat/site';
import type { HistoryReader, Period } from '@airport-mlat/store';
import type { Command } from 'commander';
import { instant } from './options.ts';
import { refuseOverwrite } from './overwrite.ts';

/** For a command that writes out a period of a database. */
export function addStoredPeriod(command: Command): Command {
  return command
    .argument('<database>', 'a file written by run or replay with --db; a service may be writing it')
    .option('--from <time>', 'the first second: Unix seconds, or UTC as in 2026-09-22T10:00:00', instant)
    .option('--to <time>', 'the last second', instant)
    .option('--out <file>', 'instead of standard output; gzipped if it ends in .gz');
}

export function checkStoredPeriod(path: string, { from, to }: Partial<Period>, out: string | undefined): void {
  refuseOverwrite([path, `${path}-wal`, `${path}-shm`], { '--out': out });
  if ((from ?? -Infinity) > (to ?? Infinity)) throw new InputError('--from is later than --to.');
}

export function describeSpan(history: HistoryReader): string {
  const span = history.span();
  return span ? `It holds ${isoTime(span.from)} to ${isoTime(span.to)}.` : 'It holds no history yet.';
}
