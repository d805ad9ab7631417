import { statSync } from 'node:fs';
import {
  areaFigureTable,
  checkTable,
  evaluationPage,
  JUDGED_SOURCES,
  readExportedReports,
  readTruth,
  scopeText,
  scoreReports,
  spanOf,
  standardText,
  type Evaluation,
  type JudgedSource,
  type Scored,
  type ScoredReport,
  type Standard,
} from '@airport-mlat/lab';
import { InputError, layoutPathOf, type Site } from '@airport-mlat/site';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerBetween, numberBetween } from '../options.ts';
import { Progress } from '../progress.ts';
import { readReportSeconds } from '../report-file.ts';
import { addReportOptions, refuseReportOverwrite, writeReport, type ReportOptions } from '../report-files.ts';
import { printWarning, readSite } from '../site-option.ts';
import { formatTable } from '../table.ts';

interface EvaluateOptions extends ReportOptions {
  site: string;
  truth: string;
  address?: string;
  shift?: number;
  warmUp?: number;
  standard?: Standard;
  source: JudgedSource;
}

const EXIT_FAILED = 1;
const DAY_S = 86_400;

function address(text: string): string {
  if (!/^(0x)?[0-9a-f]{6}$/i.test(text)) throw new InvalidArgumentError('Give six hex digits, such as 3c4b26.');
  return text.slice(-6).toLowerCase();
}

function standard(text: string): Standard {
  if (!/^(ED-?)?117A?$/i.test(text)) throw new InvalidArgumentError('Give ED-117 or ED-117A.');
  return /A$/i.test(text) ? 'ED-117A' : 'ED-117';
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description('score reports against the truth, by ED-117 and ED-117A')
    .argument('<reports>', 'from mlat replay --reports, or a .csv file from mlat export')
    .requiredOption(
      '--truth <file>',
      "the simulator's truth, or a test drive's GPS log: CSV, xlsx, GPX, KML, NMEA or RTKLIB",
    )
    .requiredOption('--site <file>', 'the site file')
    .option('--address <hex>', "the test vehicle's address", address)
    .option(
      '--shift <seconds>',
      "add this to the truth's times, as -18 for a CSV in GPS time",
      numberBetween(-DAY_S, DAY_S),
    )
    .option(
      '--warm-up <seconds>',
      'leave the start unscored (default: 30 if simulated, else 0)',
      integerBetween(0, DAY_S),
    )
    .option('--standard <name>', 'judge by ED-117 or ED-117A alone', standard)
    .addOption(
      new Option('--source <source>', 'which positions to judge').choices(Object.keys(JUDGED_SOURCES)).default('mlat'),
    );
  addReportOptions(command).action(evaluate);
}

async function score(reportsPath: string, site: Site, options: EvaluateOptions, progress: Progress): Promise<Scored> {
  const show = (stage: number, detail: string) => (share: number) => progress.update((stage + share) / 3, detail);
  const reports: ScoredReport[] = [];
  const isExported = /\.(csv(\.gz)?|xlsx)$/i.test(reportsPath);
  const source = isExported ? readExportedReports(reportsPath, printWarning) : readReportSeconds(reportsPath);
  for await (const read of source) {
    reports.push(...[read].flat());
    show(0, 'reading the reports')(0);
  }
  const truthBytes = statSync(options.truth, { throwIfNoEntry: false })?.size || Infinity;
  const truth = await readTruth(options.truth, {
    address: options.address,
    shiftS: options.shift,
    during: spanOf(reports),
    onWarning: printWarning,
    onBytesRead: (bytes) => show(1, 'reading the truth')(bytes / truthBytes),
  });
  return scoreReports(site, truth, reports, {
    warmUpS: options.warmUp,
    standards: options.standard && [options.standard],
    source: options.source,
    partial: options.address !== undefined,
    onProgress: show(2, 'scoring'),
  });
}

function summaryOf(figures: Evaluation): string {
  const standards = figures.standards.map((one) => `${standardText(one)}\n${formatTable(checkTable(one.checks))}`);
  const notes = figures.notes.map((note) => `Note: ${note}\n`);
  return [`${scopeText(figures)}\n`, formatTable(areaFigureTable(figures)), ...standards, ...notes].join('\n');
}

async function evaluate(reportsPath: string, options: EvaluateOptions): Promise<void> {
  const site = readSite(options.site);
  refuseReportOverwrite([reportsPath, options.truth, options.site, layoutPathOf(options.site)], options);
  const progress = new Progress('Evaluating');
  const scored = await score(reportsPath, site, options, progress).finally(() => progress.end());
  const { figures } = scored;
  writeReport(options, { summary: summaryOf(figures), page: evaluationPage(site, scored), figures });
  if (figures.verdict === 'fail') process.exitCode = EXIT_FAILED;
  if (figures.standards.every(({ checks }) => checks.every(({ verdict }) => verdict === 'too-few'))) {
    throw new InputError(`${options.truth}: too few samples to judge any requirement. Give a longer run.`);
  }
}
