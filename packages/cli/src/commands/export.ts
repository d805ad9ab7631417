import { once } from 'node:events';
import { extname } from 'node:path';
import { EXPORT_FORMATS, exportHistory, type ExportFormat } from '@airport-mlat/feeds';
import { OutputFile } from '@airport-mlat/ingest';
import { InputError } from '@airport-mlat/site';
import { HistoryReader, type Selection } from '@airport-mlat/store';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerBetween } from '../options.ts';
import { addStoredPeriod, checkStoredPeriod, describeSpan } from '../stored-period.ts';

interface ExportOptions extends Selection {
  format?: ExportFormat;
  out?: string;
}

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];

export function addExportCommand(program: Command): void {
  addStoredPeriod(program.command('export'))
    .description('write a track or a period of a database as CSV, GeoJSON or KML')
    .option('--track <number>', 'only this track', integerBetween(0, Number.MAX_SAFE_INTEGER))
    .option('--address <hex>', 'only the tracks of this transponder', address)
    .addOption(new Option('--format <name>', 'by default, the extension of --out, or csv').choices(FORMATS))
    .action(exportSelection);
}

function address(text: string): string {
  if (!/^[0-9a-f]{6}$/i.test(text)) throw new InvalidArgumentError('Give six hex digits, such as 4ca7b5.');
  return text.toLowerCase();
}

async function exportSelection(path: string, { format, out, ...selection }: ExportOptions): Promise<void> {
  checkStoredPeriod(path, selection, out);
  format ??= formatOf(out);
  const history = new HistoryReader(path);
  try {
    const tracks = countTracks(history, path, selection);
    const file = new OutputFile(out ?? '-');
    for await (const text of exportHistory(history, format, selection)) {
      file.write(text);
      if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain');
    }
    file.close();
    if (out) process.stderr.write(`Wrote ${tracks} ${tracks === 1 ? 'track' : 'tracks'} to ${out}\n`);
  } finally {
    history.close();
  }
}

function formatOf(out = '-'): ExportFormat {
  const extension = extname(out.toLowerCase().replace(/\.gz$/, '')).slice(1) || 'csv';
  const format = FORMATS.find((name) => name === (extension === 'json' ? 'geojson' : extension));
  if (!format) throw new InputError(`--out ${out} does not tell the format. Add --format ${FORMATS.join('|')}.`);
  return format;
}

/** An empty file would hide a mistyped time or address, so a selection of nothing is refused. */
function countTracks(history: HistoryReader, path: string, selection: Selection): number {
  const count = history.tracks(selection).length;
  if (count === 0) throw new InputError(`${path}: no track matches. ${describeSpan(history)}`);
  return count;
}
