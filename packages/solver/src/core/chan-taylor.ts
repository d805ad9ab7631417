// The default TDOA estimator: Chan and Ho's closed form starts a damped Taylor refinement.
import type { Arrivals, MultilaterateOptions, Multilateration, Solution } from '../arrivals.ts';
import { chiSquareLimit } from '../chi-square.ts';
import { Measurements } from './measurements.ts';
import { MinimumFinder } from './minima.ts';
import { MultipathSearch } from './multipath.ts';
import { blended, group, isDetermined, noiseScale, toSolution, widened } from './solutions.ts';
import { fitAt, type Fit } from './taylor.ts';

/** Tuning: a variance ratio. If the best hypothesis still has five times the stated noise, the fix is refused. */
const MOST_NOISE_SCALE = 25;
/** Tuning: the longest excess path that buildings cause. It limits exclusions that leave no redundancy. */
const MOST_UNCHECKED_EXCESS_PATH_M = 500;
/** Tuning: residuals above this share of the aperture are too large for multipath from one transmitter. */
const MOST_RESIDUAL_SHARE = 0.1;

// Shared by every call, which is safe because none of them yields.
const measured = new Measurements();
const finder = new MinimumFinder(measured);
const multipath = new MultipathSearch(measured, finder);

/** Every position that fits, after stations with multipath are excluded. */
export function chanTaylor(arrivals: Arrivals, options: MultilaterateOptions): Multilateration {
  return solve(arrivals, options, true);
}

/** The least-squares minima with no station excluded. A poor fit inflates their covariance. */
export function leastSquaresMinima(arrivals: Arrivals, options: MultilaterateOptions): Multilateration {
  return solve(arrivals, options, false);
}

function solve(arrivals: Arrivals, { height, startM }: MultilaterateOptions, screened: boolean): Multilateration {
  const isFinite = measured.load(arrivals, height);
  const { degreesOfFreedom, apertureM } = measured;
  if (degreesOfFreedom < 0) return { ok: false, reason: 'too-few-stations' };
  if (!isFinite) return { ok: false, reason: 'no-solution' };
  if (apertureM === 0 || (!height && measured.areInLine())) return { ok: false, reason: 'poor-geometry' };
  const minima = finder.find(startM && startAt(startM));
  if (minima.length === 0) return { ok: false, reason: 'no-solution' };
  if (degreesOfFreedom === 0 && minima[0].chiSquare > chiSquareLimit(0)) return { ok: false, reason: 'no-solution' };
  const isClean = multipath.isClean(minima[0]);
  if (!isClean && screened) return withoutMultipath(minima);
  if (!isClean && minima[0].chiSquare / measured.totalWeight > (MOST_RESIDUAL_SHARE * apertureM) ** 2) {
    return { ok: false, reason: 'poor-fit' };
  }
  if (isClean && minima.length === 1) return answer([toSolution(minima[0], degreesOfFreedom, [])]);
  const { leftOut } = measured;
  const roots = minima.map((fit) => ({ leftOut, fit, degreesOfFreedom, cost: fit.chiSquare, geometryCost: 0 }));
  return answer(group(roots).map(widened));
}

function startAt([x, y, z]: readonly number[]): Fit {
  return fitAt(x, y, z ?? measured.datum.upAt(x, y, measured.heightM));
}

function withoutMultipath(minima: Fit[]): Multilateration {
  const found = multipath.search(minima);
  const hypotheses = multipath.withMirrors(
    found,
    group(found).map(([first]) => first),
  );
  const [best] = hypotheses;
  if (noiseScale(best.fit, best.degreesOfFreedom) > MOST_NOISE_SCALE) return { ok: false, reason: 'poor-fit' };
  const each = (): Solution[] => hypotheses.map((hypothesis) => widened([hypothesis]));
  if (best.degreesOfFreedom > 0) return answer(group(hypotheses).map(widened), each);
  const blend = blended(measured, hypotheses);
  const isPlausibleMultipath = best.leftOut.every(
    (i) => Math.abs(excessPathM(best.fit, i)) < MOST_UNCHECKED_EXCESS_PATH_M,
  );
  return isPlausibleMultipath && isDetermined(measured, blend)
    ? { ok: true, solutions: [blend], hypotheses: each }
    : { ok: false, reason: 'poor-fit' };
}

function excessPathM({ x, y, z, offsetM }: Fit, station: number): number {
  return measured.pseudorangesM[station] - offsetM - measured.rangeM(station, x, y, z);
}

/** An ill-determined alternative solution is kept, because it shows that the fix is ambiguous. */
function answer(solutions: Solution[], hypotheses?: () => Solution[]): Multilateration {
  for (const solution of solutions) if (isDetermined(measured, solution)) return { ok: true, solutions, hypotheses };
  return { ok: false, reason: 'poor-geometry' };
}
