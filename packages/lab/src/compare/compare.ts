import { basename } from 'node:path';
import { median, type Site, type Warn } from '@airport-mlat/site';
import type { LocardsFiles } from '../locards/index.ts';
import { boundM, microsecondsPerFix, score, type Score } from './score.ts';
import { locardsTrials, SiteTrials, type Trial } from './trials.ts';

/** Tuning: enough trials for a 95th percentile, at noise levels from good to poor receivers. */
export const COMPARE_DEFAULTS = { siteTrials: 300, locardsTrials: 1000, noiseNs: [2, 20, 50] };
/** Limit: timing takes this many trials, as the slowest methods need milliseconds for each. */
const TIMED_TRIALS = 40;

export interface CompareSettings {
  methods: readonly string[];
  trials?: number;
  seed: number;
  onProgress?: (share: number) => void;
}

/** Every method on one set of trials. */
export interface Condition {
  /** `clean` and `reflected` are simulated; `recorded` is a file's. */
  paths: 'clean' | 'reflected' | 'recorded';
  /** Whether multipath is excluded before the method runs, as in the pipeline. Otherwise it runs as published. */
  screened: boolean;
  noiseNs?: number;
  /** The least 95th-percentile error that the noise allows, without multipath. */
  boundM: number;
  scores: Score[];
}

export interface Comparison {
  name: string;
  simulated: boolean;
  trials: number;
  seed: number;
  medianReceivers: number;
  /** Of a site: its receivers' median noise, and the method that it names. */
  site?: { noiseNs: number; method: string };
  /** Of a file. */
  rows?: number;
  conditions: Condition[];
}

type Planned = Omit<Condition, 'boundM' | 'scores'> & { make(): Trial[]; timed: boolean };

function runAll(planned: Planned[], { methods, onProgress }: CompareSettings): Condition[] {
  return planned.map(({ make, timed, ...condition }, i) => {
    const trials = make();
    const scores = methods.map((method, j) => {
      onProgress?.((i + j / methods.length) / planned.length);
      const result = score(method, trials, condition.screened);
      return timed ? { ...result, microseconds: microsecondsPerFix(method, trials.slice(0, TIMED_TRIALS)) } : result;
    });
    return { ...condition, boundM: boundM(trials), scores };
  });
}

function medianReceivers(trials: Trial[]): number {
  return median(trials.map(({ arrivals }) => arrivals.count));
}

/** The site's own noise level is always among those tried. */
export function compareOnSite(site: Site, settings: CompareSettings & { noiseNs: readonly number[] }): Comparison {
  const { trials = COMPARE_DEFAULTS.siteTrials, seed } = settings;
  const source = new SiteTrials(site, trials, seed);
  const ownNs = median(site.receivers.map(({ sigmaNs }) => sigmaNs));
  const plan = (noiseNs: number, paths: Condition['paths'], screened = false): Planned => ({
    paths,
    screened,
    noiseNs,
    make: () => source.make(noiseNs, paths === 'reflected'),
    timed: noiseNs === ownNs && !screened,
  });
  // The timed conditions come last, when the code has been compiled.
  const levels = [...new Set(settings.noiseNs)].filter((noiseNs) => noiseNs !== ownNs).concat(ownNs);
  const planned = levels.flatMap((noiseNs) => [plan(noiseNs, 'clean'), plan(noiseNs, 'reflected')]);
  return {
    name: site.name,
    simulated: true,
    trials,
    seed,
    medianReceivers: medianReceivers(source.make(ownNs, false)),
    site: { noiseNs: ownNs, method: site.method },
    conditions: runAll([plan(ownNs, 'reflected', true), ...planned], settings),
  };
}

export async function compareOnLocards(
  files: LocardsFiles,
  settings: CompareSettings & { onWarning: Warn; onBytesRead?: (bytes: number) => void },
): Promise<Comparison> {
  const { trials, rows } = await locardsTrials(files, {
    ...settings,
    trials: settings.trials ?? COMPARE_DEFAULTS.locardsTrials,
  });
  const planned = [true, false].map((screened): Planned => ({
    paths: 'recorded',
    screened,
    make: () => trials,
    timed: !screened,
  }));
  return {
    name: basename(files.measurements),
    simulated: false,
    trials: trials.length,
    seed: settings.seed,
    medianReceivers: medianReceivers(trials),
    rows,
    conditions: runAll(planned, settings),
  };
}
