import { statSync } from 'node:fs';
import { OutputFile } from '@airport-mlat/ingest';
import { solveLocards, type NoFix, type Omission, type SolveSummary } from '@airport-mlat/lab';
import { quoted } from '@airport-mlat/site';
import { DEFAULT_METHOD, methods } from '@airport-mlat/solver';
import { Option, type Command } from 'commander';
import { numberBetween } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { Progress } from '../progress.ts';
import { printWarning } from '../site-option.ts';
import { formatTable } from '../table.ts';

interface SolveFlags {
  receivers: string;
  out?: string;
  method: string;
  maxError: number;
}

/** Tuning: by default, a fix with a larger estimated error is not given. */
const DEFAULT_MAX_ERROR_M = 1000;
/** Limit: sensors listed in one message. */
const MOST_NAMED_SENSORS = 5;

const REASONS: Record<NoFix, string> = {
  unreadable: 'the measurements cannot be read',
  'too-few-stations': 'too few usable sensors: it takes 3, or 4 without an altitude',
  'poor-geometry': 'the sensors are placed so that they do not fix the position',
  'no-solution': 'no position gives these times',
  'poor-fit': 'the times disagree, and no sensor can be singled out',
  'unchecked-sensor': 'it rests on a sensor marked as not good, with none to spare',
  'beyond-horizon': 'the position is beyond the radio horizon of a sensor that heard it',
  ambiguous: 'several positions fit',
  imprecise: 'the stated error is over --max-error',
};

const OMISSIONS: Record<Omission, string> = {
  'not listed': 'not in the sensors file',
  'no position': 'listed without a position',
  'out of step': 'out of step with the others, as a free-running clock is',
  erratic: 'erratic: a bad clock or a wrong position',
};

export function addSolveCommand(program: Command): void {
  program
    .command('solve')
    .description('locate each transmission of an OpenSky LocaRDS file')
    .argument('<measurements>', 'CSV with the columns id, measurements and, if known, baroAltitude')
    .requiredOption('--receivers <file>', 'CSV with the columns serial, latitude, longitude and height')
    .option('--out <file>', 'write the positions here, not to standard output')
    .addOption(new Option('--method <name>', 'the estimator').choices(methods).default(DEFAULT_METHOD))
    .option(
      '--max-error <metres>',
      'withhold a fix whose 95% error is larger',
      numberBetween(1, 1e6),
      DEFAULT_MAX_ERROR_M,
    )
    .action(solve);
}

async function solve(measurements: string, { receivers, out, method, maxError }: SolveFlags): Promise<void> {
  refuseOverwrite([measurements, receivers], { '--out': out });
  const progress = new Progress('Solving');
  const sizeBytes = statSync(measurements, { throwIfNoEntry: false })?.size || Infinity;
  // Opened late, so that a mistake in the inputs leaves earlier results in place.
  let output: OutputFile | undefined;
  try {
    const summary = await solveLocards(
      { measurements, receivers },
      {
        method,
        maxErrorM: maxError,
        onWarning: printWarning,
        onBytesRead: (bytes) => progress.update(bytes / sizeBytes),
        write: (text) => (output ??= new OutputFile(out ?? '-')).write(text),
      },
    );
    progress.end();
    output?.flush();
    ((out ?? '-') === '-' ? process.stderr : process.stdout).write(describe(summary));
  } finally {
    progress.end();
    output?.close();
  }
}

function describe({ rows, fixes, reasons, omissions, errors }: SolveSummary): string {
  const percent = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(1)}%`;
  let text = `${fixes} of ${rows} rows have a fix (${percent(fixes, rows)}).\n`;
  if (reasons.size > 0) {
    text += `\n${formatTable([['Rows', 'No fix', 'Because'], ...mostFirst(reasons).map(([reason, count]) => [`${count}`, reason, REASONS[reason]])])}`;
  }
  if (omissions.size > 0) {
    text += `\n${formatTable([['Measurements', 'Unused, as the sensor is', 'Serials'], ...[...omissions].map(omissionRow)])}`;
  }
  if (errors) {
    const { count, medianM, p90M, p95M, p99M, worstM, withinStated } = errors;
    const figures = [medianM, p90M, p95M, p99M, worstM].map((metres) => `${metres.toFixed(0)} m`);
    text += `\nHorizontal error, against the file's own positions for ${count} fixes:\n`;
    text += formatTable([
      ['Median', '90%', '95%', '99%', 'Worst', 'Within errorM'],
      [...figures, percent(withinStated, count)],
    ]);
    text += "An aircraft's own position lags by up to a few hundred metres, which counts as error here.\n";
  }
  return text;
}

function mostFirst<Key>(counts: Map<Key, number>): [Key, number][] {
  return [...counts].sort((a, b) => b[1] - a[1]);
}

function omissionRow([why, bySerial]: [Omission, Map<string, number>]): string[] {
  const named = mostFirst(bySerial)
    .slice(0, MOST_NAMED_SENSORS)
    .map(([serial]) => (/^\d{1,20}$/.test(serial) ? serial : quoted(serial)));
  const more = bySerial.size > named.length ? ` and ${bySerial.size - named.length} more` : '';
  return [`${[...bySerial.values()].reduce((sum, count) => sum + count)}`, OMISSIONS[why], named.join(', ') + more];
}
