// Runs a published estimator on times of arrival. Few of the papers give a covariance, find ambiguous roots or weight a
// height, so those come from the least-squares solutions. The estimator supplies the position, and the covariance grows
// by its distance from the least-squares position.
import { distance, least, mean, subtract } from '../algebra/vector.ts';
import type { Arrivals, MultilaterateOptions, Multilateration, Refusal, Solution } from '../arrivals.ts';
import { widen } from '../core/symmetric.ts';
import { Refused } from '../refusal.ts';
import { rangeM, type Estimator, type Station, type Stations } from './problem.ts';

/** Tuning: an answer farther from the least-squares one than this share of the longest range has diverged. */
const DIVERGED_SHARE = 0.25;
/** Tuning: the same test allows for this many sigmas of the least-squares solution. */
const DIVERGED_SIGMAS = 4;

/** `firstIsReference` keeps the caller's order. Otherwise the first station to hear is the reference. */
export function applyMethod(
  estimator: Estimator,
  arrivals: Arrivals,
  { height, startM }: MultilaterateOptions,
  solutions: Solution[],
  firstIsReference: boolean,
): Multilateration {
  const dimension = height ? 2 : 3;
  let reason: Refusal = 'no-solution';
  const results = solutions.map((solution) => {
    const all = stationsOf(arrivals, dimension, solution.positionM[2]);
    const kept = all.filter((_, i) => !solution.leftOut.includes(i));
    if (!firstIsReference) kept.sort((a, b) => a.pseudorangeM - b.pseudorangeM);
    try {
      const roots = estimator(kept, startM && startM.length >= dimension ? startM.slice(0, dimension) : undefined);
      const root = least(roots, (candidate) => distance(candidate, solution.positionM)) as number[] | undefined;
      return root && belongsTo(root, solution, solutions, kept) ? movedTo(root, solution, kept) : solution;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      if (error.reason !== 'bad-argument') reason = error.reason;
      return solution;
    }
  });
  // An alternative solution that the estimator did not reach is kept, because the fix is still ambiguous.
  return results.some((result, i) => result !== solutions[i])
    ? { ok: true, solutions: results }
    : { ok: false, reason };
}

function stationsOf({ count, stationsM, pseudorangesM, sigmasM }: Arrivals, dimension: number, z: number): Station[] {
  return Array.from({ length: count }, (_, i) => ({
    at: [stationsM[3 * i], stationsM[3 * i + 1], stationsM[3 * i + 2]].slice(0, dimension),
    belowM: dimension === 2 ? z - stationsM[3 * i + 2] : 0,
    pseudorangeM: pseudorangesM[i],
    sigmaM: sigmasM[i],
  }));
}

function belongsTo(root: number[], solution: Solution, solutions: Solution[], stations: Stations): boolean {
  const { positionM, covarianceM2: c, leftOut } = solution;
  const apartM = distance(root, positionM);
  const longestM = Math.max(...stations.map((station) => rangeM(station, positionM.slice(0, root.length))));
  const mirrors = solutions.filter((other) => other.leftOut.join() === leftOut.join());
  return (
    apartM < DIVERGED_SHARE * longestM + DIVERGED_SIGMAS * Math.sqrt(c[0] + c[4] + c[8]) &&
    mirrors.every((other) => distance(root, other.positionM) >= apartM)
  );
}

function movedTo(root: number[], solution: Solution, stations: Stations): Solution {
  const positionM: Solution['positionM'] = [root[0], root[1], root[2] ?? solution.positionM[2]];
  const covarianceM2 = widen(solution.covarianceM2.slice(), subtract(positionM, solution.positionM), 1);
  const [offsetM] = mean(
    stations.map((station) => [station.pseudorangeM - rangeM(station, root)]),
    stations.map(({ sigmaM }) => 1 / (sigmaM * sigmaM)),
  );
  return { ...solution, positionM, covarianceM2, offsetM };
}
