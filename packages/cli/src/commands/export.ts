import { once } from 'node:events';
import { extname } from 'node:path';
import { EXPORT_FORMATS, exportHistory, type ExportFormat } from '@airport-mlat/feeds';
import { OutputFile } from '@airport-mlat/ingest';
import { InputError, isoTime } from '@airport-mlat/site';
import { HistoryReader, type Selection } from '@airport-mlat/store';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { instant, integerBetween } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';

interface ExportOptions extends Selection {
  format?: ExportFormat;
  out?: string;
}

const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('write a track or a period of a database as CSV, GeoJSON or KML')
    .argument('<database>', 'a file written by run or replay with --db; a service may be writing it')
    .option('--from <time>', 'the first second: Unix seconds, or UTC as in 2026-09-22T10:00:00', instant)
    .option('--to <time>', 'the last second', instant)
    .option('--track <number>', 'only this track', integerBetween(0, Number.MAX_SAFE_INTEGER))
    .option('--address <hex>', 'only the tracks of this transponder', address)
    .addOption(new Option('--format <name>', 'by default, the extension of --out, or csv').choices(FORMATS))
    .option('--out <file>', 'instead of standard output; gzipped if it ends in .gz')
    .action(exportSelection);
}

function address(text: string): string {
  if (!/^[0-9a-f]{6}$/i.test(text)) throw new InvalidArgumentError('Give six hex digits, such as 4ca7b5.');
  return text.toLowerCase();
}

async function exportSelection(path: string, { format, out, ...selection }: ExportOptions): Promise<void> {
  refuseOverwrite([path, `${path}-wal`, `${path}-shm`], { '--out': out });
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
  if ((selection.from ?? -Infinity) > (selection.to ?? Infinity)) throw new InputError('--from is later than --to.');
  const count = history.tracks(selection).length;
  if (count > 0) return count;
  const span = history.span();
  const holds = span ? `It holds ${isoTime(span.from)} to ${isoTime(span.to)}.` : 'It holds no history yet.';
  throw new InputError(`${path}: no track matches. ${holds}`);
}
