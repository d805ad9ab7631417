// The comparison at the site's own noise, or on the file, a method to a row.
import { formatFigure } from '../page/index.ts';
import type { Comparison, Condition } from './compare.ts';
import type { Score } from './score.ts';

export interface MethodScores {
  method: string;
  /** As published, on clean paths or on the file. */
  plain: Score;
  /** As published, with reflections; a file has only its own. */
  reflected?: Score;
  /** As the pipeline runs it, with reflections or on the file. */
  screened: Score;
}

/** Tuning: a method must not win by refusing hard cases. Its failure rate may exceed the lowest by at most this. */
const FAILURE_MARGIN_PCT = 2;

function conditionOf(
  { conditions, site }: Comparison,
  paths: Condition['paths'][],
  screened: boolean,
): Condition | undefined {
  return conditions.find(
    (each) => paths.includes(each.paths) && each.screened === screened && each.noiseNs === site?.noiseNs,
  );
}

export function boundOf(comparison: Comparison): number {
  return conditionOf(comparison, ['clean', 'recorded'], false)?.boundM ?? NaN;
}

/** The best first, by the error that the pipeline would have. */
export function rankingOf(comparison: Comparison): MethodScores[] {
  const scores = (paths: Condition['paths'][], screened: boolean): Score[] =>
    conditionOf(comparison, paths, screened)?.scores ?? [];
  const [reflected, screened] = [scores(['reflected'], false), scores(['reflected', 'recorded'], true)];
  const mostFailedPct = Math.min(...screened.map(({ failedPct }) => failedPct)) + FAILURE_MARGIN_PCT;
  const isUnreliable = (scores: MethodScores): number => Number(scores.screened.failedPct > mostFailedPct);
  return scores(['clean', 'recorded'], false)
    .map((plain, i) => ({ method: plain.method, plain, reflected: reflected.at(i), screened: screened[i] }))
    .sort((a, b) => isUnreliable(a) - isUnreliable(b) || a.screened.p95M - b.screened.p95M || 0);
}

export function metres(value: number): string {
  return Number.isFinite(value) ? `${value.toFixed(value < 100 ? 1 : 0)} m` : '-';
}

/** With its header. Errors are 95th percentiles unless the header says otherwise. */
export function rankingTable(comparison: Comparison): string[][] {
  const outcome = ({ p95M, failedPct }: Score): string[] => [metres(p95M), `${failedPct.toFixed(1)}%`];
  const first = comparison.simulated ? ['Clean', '× bound', 'No fix', 'Reflected'] : ['Median', '95%', '× bound'];
  return [
    ['Method', ...first, 'No fix', 'Screened', 'No fix', 'µs/fix'],
    ...rankingOf(comparison).map(({ method, plain, reflected, screened }) => {
      const [error, failed] = outcome(plain);
      const ratio = plain.p95M / boundOf(comparison);
      const timesBound = Number.isFinite(ratio) ? ratio.toFixed(2) : '-';
      const published = reflected
        ? [error, timesBound, failed, ...outcome(reflected)]
        : [metres(plain.medianM), error, timesBound, failed];
      return [method, ...published, ...outcome(screened), formatFigure(plain.microseconds ?? NaN)];
    }),
  ];
}

/** What the table's figures are, in a sentence or two. */
export function rankingKey(comparison: Comparison): string {
  const { simulated, trials, site, rows } = comparison;
  const source = simulated
    ? `95th-percentile horizontal error of ${trials} simulated fixes, at ${site?.noiseNs} ns of noise.`
    : `Horizontal error of ${trials} of the file's ${rows} rows, against its own positions.`;
  return `${source} The bound is ${metres(boundOf(comparison))}.`;
}
