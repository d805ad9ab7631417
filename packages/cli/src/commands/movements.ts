import { movementsCsv } from '@airport-mlat/feeds';
import { OutputFile } from '@airport-mlat/ingest';
import { openHistory } from '@airport-mlat/server';
import type { Period } from '@airport-mlat/store';
import type { Command } from 'commander';
import { addStoredPeriod, checkStoredPeriod, describeSpan } from '../stored-period.ts';

interface MovementsOptions extends Partial<Period> {
  out?: string;
  goArounds?: boolean;
}

export function addMovementsCommand(program: Command): void {
  addStoredPeriod(program.command('movements'))
    .description('write the landings and take-offs of a database as CSV')
    .option('--go-arounds', 'add a row for each go-around')
    .action(writeMovements);
}

async function writeMovements(path: string, { out, goArounds, ...period }: MovementsOptions): Promise<void> {
  checkStoredPeriod(path, period, out);
  const history = openHistory(path);
  try {
    const all = await history.movements(period);
    const wanted = all.filter(({ movement }) => goArounds || movement !== 'go-around');
    const file = new OutputFile(out ?? '-');
    file.write(movementsCsv(wanted));
    file.close();
    const notes = [
      out && `Wrote ${wanted.length} ${wanted.length === 1 ? 'movement' : 'movements'} to ${out}`,
      all.length > wanted.length && `Go-arounds left out: ${all.length - wanted.length}. --go-arounds lists them.`,
      // A quiet day is a result, but so would a mistyped date seem.
      all.length === 0 && `${path} has no movement in this period. ${describeSpan(history)}`,
    ];
    for (const note of notes) if (note) process.stderr.write(`${note}\n`);
  } finally {
    history.close();
  }
}
