import { percentile, roundTo } from '@airport-mlat/site';
import { multilaterate, multilaterateAsPublished, type Multilateration } from '@airport-mlat/solver';
import type { Trial } from './trials.ts';

export interface Score {
  method: string;
  /** Horizontal, over the trials that gave a fix. NaN, or null in JSON, where none did. */
  medianM: number;
  p95M: number;
  worstM: number;
  failedPct: number;
  /** Processor time for one fix, where it was measured. */
  microseconds?: number;
}

/**
 * Tuning: solutions closer than this are multipath hypotheses, and the best is scored. Further apart, there is no fix.
 */
const AMBIGUOUS_M = 500;
/** Tuning: the shortest time of this many rounds is kept. */
const TIMING_ROUNDS = 4;
/** Tuning: long enough for the processor's clock to resolve. */
const ROUND_MICROSECONDS = 20_000;

/** `screened` is how the pipeline runs a method: with multipath excluded first. */
function run(method: string, { arrivals, height }: Trial, screened: boolean): Multilateration {
  return (screened ? multilaterate : multilaterateAsPublished)(arrivals, { method, height });
}

export function score(method: string, trials: readonly Trial[], screened: boolean): Score {
  const errorsM = trials.flatMap((trial) => {
    const found = run(method, trial, screened);
    if (!found.ok) return [];
    const [best, ...alternatives] = found.solutions.map(({ positionM }) => positionM);
    if (alternatives.some(([east, north]) => Math.hypot(east - best[0], north - best[1]) > AMBIGUOUS_M)) return [];
    return trial.errorOf(best);
  });
  const [medianM, p95M, worstM] = [0.5, 0.95, 1].map((share) => roundTo(percentile(errorsM, share), 2));
  return { method, medianM, p95M, worstM, failedPct: roundTo(100 * (1 - errorsM.length / trials.length), 1) };
}

export function microsecondsPerFix(method: string, trials: readonly Trial[]): number {
  const rounds = Array.from({ length: TIMING_ROUNDS }, () => {
    const before = process.cpuUsage();
    for (let fixes = trials.length; ; fixes += trials.length) {
      for (const trial of trials) run(method, trial, false);
      const { user, system } = process.cpuUsage(before);
      if (user + system >= ROUND_MICROSECONDS) return (user + system) / fixes;
    }
  });
  return roundTo(Math.min(...rounds), 1);
}

/** The 95th-percentile error of an estimator that meets the bound. */
export function boundM(trials: readonly Trial[]): number {
  return roundTo(percentile(trials.map(({ idealErrorM }) => idealErrorM).filter(Number.isFinite), 0.95), 2);
}
