import type { Count } from './measures.ts';

export type Verdict = 'pass' | 'fail' | 'too-few';

/** Tuning: the accepted probability that a verdict on few samples is wrong. */
const SIGNIFICANCE_LEVEL = 0.05;

/** The fewest samples with which a run without a single fault shows the requirement met: (1 − p)ⁿ ≤ 5%, so n ≈ 3/p. */
export function samplesNeeded(allowed: number): number {
  return Math.round(3 / allowed);
}

/**
 * The probability of at least this many faults if the requirement were only just met: the binomial distribution's tail.
 */
function tailProbability({ samples, faults }: Count, allowed: number): number {
  let term = (1 - allowed) ** samples;
  let tail = 1;
  for (let k = 0; k < faults; k++) {
    tail -= term;
    term *= ((samples - k) / (k + 1)) * (allowed / (1 - allowed));
  }
  return tail;
}

/** Too few samples never pass. They fail if their number of faults is already statistically significant. */
export function verdictOf(count: Count, allowed: number): Verdict {
  if (count.samples < samplesNeeded(allowed))
    return tailProbability(count, allowed) < SIGNIFICANCE_LEVEL ? 'fail' : 'too-few';
  // The allowance is a rounded decimal, and a result exactly at the limit passes.
  return count.faults <= count.samples * allowed + 1e-6 ? 'pass' : 'fail';
}

/** A whole passes only if every part does. */
export function overall(verdicts: readonly Verdict[]): Verdict {
  if (verdicts.includes('fail')) return 'fail';
  return verdicts.includes('too-few') ? 'too-few' : 'pass';
}
