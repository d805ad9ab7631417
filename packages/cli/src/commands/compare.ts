import { statSync } from 'node:fs';
import {
  COMPARE_DEFAULTS,
  compareOnLocards,
  compareOnSite,
  comparePage,
  rankingKey,
  rankingTable,
  type Comparison,
} from '@airport-mlat/lab';
import { InputError, layoutPathOf } from '@airport-mlat/site';
import { methods } from '@airport-mlat/solver';
import { InvalidArgumentError, type Command } from 'commander';
import { integerBetween, numberBetween } from '../options.ts';
import { Progress } from '../progress.ts';
import { addReportOptions, refuseReportOverwrite, writeReport, type ReportOptions } from '../report-files.ts';
import { printWarning, readSite } from '../site-option.ts';
import { formatTable } from '../table.ts';

interface CompareFlags extends ReportOptions {
  site?: string;
  receivers?: string;
  methods?: string[];
  noise?: number[];
  trials?: number;
  seed: number;
}

/** Limit: a 95th percentile needs at least 20 samples. */
const LEAST_TRIALS = 20;

export function addCompareCommand(program: Command): void {
  const { noiseNs, siteTrials, locardsTrials } = COMPARE_DEFAULTS;
  const command = program
    .command('compare')
    .description('compare the estimators on a site, or on a LocaRDS file')
    .argument('[measurements]', 'a LocaRDS file with positions, in place of --site')
    .option('--site <file>', 'the site file')
    .option('--receivers <file>', "the LocaRDS file's sensors")
    .option('--methods <names>', 'the estimators, with commas between (default: all)', listOf(methodName))
    .option(
      '--noise <ns>',
      `timing noise to try besides the site's own (default: ${noiseNs.join(',')})`,
      listOf(numberBetween(0.01, 10_000)),
    )
    .option(
      '--trials <count>',
      `transmissions to try (default: ${siteTrials} on a site, ${locardsTrials} of a file)`,
      integerBetween(LEAST_TRIALS, 100_000),
    )
    .option('--seed <number>', 'another seed gives other transmissions', integerBetween(0, 2 ** 32 - 1), 1);
  addReportOptions(command).action(compare);
}

function listOf<T>(parse: (text: string) => T): (text: string) => T[] {
  return (text) => [...new Set(text.split(',').map((item) => parse(item.trim())))];
}

function methodName(text: string): string {
  if (!methods.includes(text)) throw new InvalidArgumentError(`Choose from ${methods.join(', ')}.`);
  return text;
}

async function compare(measurements: string | undefined, flags: CompareFlags): Promise<void> {
  const progress = new Progress('Comparing');
  const comparison = await run(measurements, flags, progress).finally(() => progress.end());
  const summary = `${rankingKey(comparison)}\nScreened is with late receivers left out first, as in the pipeline.\n\n${formatTable(rankingTable(comparison))}`;
  writeReport(flags, { summary, page: comparePage(comparison), figures: comparison });
}

async function run(measurements: string | undefined, flags: CompareFlags, progress: Progress): Promise<Comparison> {
  const { site: sitePath, receivers, noise, trials, seed } = flags;
  const settings = {
    methods: flags.methods ?? methods,
    trials,
    seed,
    onProgress: (share: number) => progress.update(share),
  };
  if (sitePath !== undefined && measurements === undefined && receivers === undefined) {
    const site = readSite(sitePath);
    refuseReportOverwrite([sitePath, layoutPathOf(sitePath)], flags);
    return compareOnSite(site, { ...settings, noiseNs: noise ?? COMPARE_DEFAULTS.noiseNs });
  }
  if (sitePath !== undefined || measurements === undefined || receivers === undefined) {
    throw new InputError('give either --site SITE.yaml, or MEASUREMENTS.csv with --receivers SENSORS.csv.');
  }
  if (noise) throw new InputError('--noise is for --site: a LocaRDS file has its own noise. Leave it out.');
  refuseReportOverwrite([measurements, receivers], flags);
  const sizeBytes = statSync(measurements, { throwIfNoEntry: false })?.size || Infinity;
  const onBytesRead = (bytes: number): void => progress.update(bytes / sizeBytes, 'reading');
  return compareOnLocards({ measurements, receivers }, { ...settings, onWarning: printWarning, onBytesRead });
}
