import { InputError, percentileOfSorted, roundTo, type Site } from '@airport-mlat/site';
import { AREA_NAMES, SURFACE, type Area } from './areas.ts';
import { match, type Matches } from './match.ts';
import { dueIn, errorsIn, falseReports, isMeasured, isUpdated } from './measures.ts';
import { notesOnDrive, notesOnUpdates } from './notes.ts';
import { sampledSurface, type SampledSurface } from './sampled-surface.ts';
import { notesOnSource, reportsFrom, type JudgedSource } from './sources.ts';
import { formatUtc, spanOf, type ScoredReport, type TruthSample } from './samples.ts';
import { AIR_FALSE_M, ED117_FALSE_M, STANDARDS, type Requirement, type Standard } from './standards.ts';
import { overall, samplesNeeded, verdictOf, type Verdict } from './verdict.ts';

export interface ScoreOptions {
  /** Left unscored at the start. By default 30 for a simulation, which starts cold, and 0 for a test drive. */
  warmUpS?: number;
  /** By default both. */
  standards?: readonly Standard[];
  /** The truth is only a part of a simulation's, so a report of another address may well be real. */
  partial?: boolean;
  /** By default multilateration. */
  source?: JudgedSource;
  onProgress?: (share: number) => void;
}

/** Shares run from 0 to 1. A figure without samples is NaN, and null in JSON. */
export interface AreaFigures {
  /** Reports of a target, whose errors these are. */
  reports: number;
  p50M: number;
  p95M: number;
  p99M: number;
  worstM: number;
  /** Of those reports, the share within their own `errorM`. */
  withinStatedErrorShare: number;
  /** Reports that are far off, double, or of no target. */
  falseReports: number;
  /** Seconds for which a report was due, and the shares with an update and with a measurement of that very second. */
  dueS: number;
  updatedShare: number;
  measuredShare: number;
}

export interface Check {
  measure: string;
  areas: readonly Area[];
  /** `limit` and `value` are metres for `error`, a least share for `success`, and a greatest share for `fault`. */
  form: Requirement['form'];
  limit: number;
  value: number;
  samples: number;
  faults: number;
  samplesNeeded: number;
  verdict: Verdict;
}

export interface Evaluation {
  site: string;
  truth: 'simulation' | 'test-drive';
  /** The first and last second scored. */
  from: number;
  until: number;
  targets: number;
  verdict: Verdict;
  areas: Record<Area, AreaFigures>;
  standards: { name: Standard; verdict: Verdict; checks: Check[] }[];
  notes: string[];
  source: JudgedSource;
  sampledSurface: SampledSurface;
}

export interface Scored {
  figures: Evaluation;
  matches: Matches;
}

/** Tuning: a simulation starts uncalibrated, so this much of it is not scored. */
const COLD_START_S = 30;

function falseDistanceM(area: Area): number {
  return SURFACE.includes(area) ? ED117_FALSE_M : AIR_FALSE_M;
}

function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / items.length;
}

function figuresOf(matches: Matches, area: Area): AreaFigures {
  const errorsM = Float64Array.from(errorsIn(matches, [area])).sort();
  const [p50M, p95M, p99M, worstM] = [0.5, 0.95, 0.99, 1].map((share) =>
    roundTo(percentileOfSorted(errorsM, share), 2),
  );
  const stating = matches.placed.filter((one) => one.area === area && one.errorM < Infinity && one.report.errorM);
  const due = dueIn(matches, [area]);
  const falseM = falseDistanceM(area);
  return {
    reports: errorsM.length,
    p50M,
    p95M,
    p99M,
    worstM,
    withinStatedErrorShare: shareOf(stating, ({ errorM, report }) => errorM <= Number(report.errorM)),
    falseReports: falseReports(matches, [area], falseM).faults,
    dueS: due.length,
    updatedShare: shareOf(due, (second) => isUpdated(second, falseM)),
    measuredShare: shareOf(due, (second) => isMeasured(second, falseM)),
  };
}

function check({ measure, areas, form, limitM, allowed, count }: Requirement, matches: Matches): Check {
  const counted = count(matches);
  const { samples, faults, errorM = NaN } = counted;
  const [limit, value] = {
    error: [Number(limitM), roundTo(errorM, 2)],
    success: [1 - allowed, 1 - faults / samples],
    fault: [allowed, faults / samples],
  }[form];
  const verdict = verdictOf(counted, allowed);
  return { measure, areas, form, limit, value, samples, faults, samplesNeeded: samplesNeeded(allowed), verdict };
}

function scoredSpan(
  truth: readonly TruthSample[],
  reports: readonly ScoredReport[],
  warmUpS: number,
): { from: number; until: number } {
  if (truth.length === 0) throw new InputError('The truth has no positions, so there is nothing to score against.');
  const [first, until] = spanOf(truth);
  const [firstReport, lastReport] = spanOf(reports);
  if (reports.length > 0 && (firstReport > until || lastReport < first)) {
    throw new InputError(
      `The truth runs from ${formatUtc(first)} to ${formatUtc(until)} UTC, and the reports from ` +
        `${formatUtc(firstReport)} to ${formatUtc(lastReport)}. Give files of the same period, or --shift the truth.`,
    );
  }
  // The run began within the second that ends at the first truth.
  const from = Math.max(first, first - 1 + warmUpS);
  if (from > until)
    throw new InputError(`The truth ends within the ${warmUpS} s of warm-up. Give a shorter --warm-up.`);
  return { from, until };
}

/** Scores reports against the truth, area by area, and judges them by each standard. */
export function scoreReports(
  site: Site,
  truth: readonly TruthSample[],
  reports: readonly ScoredReport[],
  options: ScoreOptions = {},
): Scored {
  const isSimulated = truth.every(({ knownS }) => knownS !== undefined);
  const { warmUpS = isSimulated ? COLD_START_S : 0, standards: chosen = Object.keys(STANDARDS) as Standard[] } =
    options;
  const span = scoredSpan(truth, reports, warmUpS);
  const { source = 'mlat' } = options;
  const judged = reportsFrom(reports, source);
  if (judged.length === 0 && reports.length > 0) {
    const other = source === 'mlat' ? 'adsb' : 'mlat';
    throw new InputError(`Every report's source is ${other}, so nothing can be judged. Give --source ${other}.`);
  }
  const matches = match(site, truth, judged, {
    ...span,
    holdsEveryTarget: isSimulated && !options.partial,
    onProgress: options.onProgress,
  });
  const standards = chosen.map((name) => {
    const checks = STANDARDS[name].map((requirement) => check(requirement, matches));
    return { name, verdict: overall(checks.map(({ verdict }) => verdict)), checks };
  });
  const names = Object.keys(AREA_NAMES) as Area[];
  const areas = Object.fromEntries(names.map((area) => [area, figuresOf(matches, area)])) as Evaluation['areas'];
  const scoredReports = reports.filter(({ time }) => time >= span.from && time <= span.until);
  const visited = matches.passes.flat().flatMap(({ area, point }) => (SURFACE.includes(area) ? [point] : []));
  const figures: Evaluation = {
    site: site.id,
    truth: isSimulated ? 'simulation' : 'test-drive',
    ...span,
    targets: new Set(matches.passes.map(([first]) => first.truth.address)).size,
    verdict: overall(standards.map(({ verdict }) => verdict)),
    areas,
    standards,
    notes: [
      ...(isSimulated ? [] : notesOnDrive(site, matches)),
      ...notesOnUpdates(areas.manoeuvring),
      ...notesOnSource(scoredReports, source),
    ],
    source,
    sampledSurface: sampledSurface(site.layout, visited),
  };
  return { figures, matches };
}
