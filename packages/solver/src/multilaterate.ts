import type { Arrivals, MultilaterateOptions, Multilateration } from './arrivals.ts';
import { chanTaylor, leastSquaresMinima } from './core/chan-taylor.ts';
import { applyMethod } from './estimators/apply.ts';
import { CATALOGUE, DEFAULT_METHOD } from './estimators/catalogue.ts';
import type { Estimator } from './estimators/problem.ts';

/** Solves a position from TDOA. With any method, multipath is excluded first and ambiguous solutions are all kept. */
export function multilaterate(arrivals: Arrivals, options: MultilaterateOptions = {}): Multilateration {
  const method = methodOf(options);
  const found = chanTaylor(arrivals, options);
  if (!method || !found.ok) return found;
  const applied = applyMethod(method, arrivals, options, found.solutions, false);
  return applied.ok ? { ...found, ...applied } : applied;
}

/** The same, but each method runs as published: only the default excludes multipath, and station 0 is the reference. */
export function multilaterateAsPublished(arrivals: Arrivals, options: MultilaterateOptions): Multilateration {
  const method = methodOf(options);
  if (!method) return chanTaylor(arrivals, options);
  const found = leastSquaresMinima(arrivals, options);
  return found.ok ? applyMethod(method, arrivals, options, found.solutions, true) : found;
}

/** Undefined for the default. */
function methodOf({ method = DEFAULT_METHOD }: MultilaterateOptions): Estimator | undefined {
  if (method === DEFAULT_METHOD) return undefined;
  const found = CATALOGUE.get(method);
  if (!found) throw new RangeError(`there is no method named ${method}`);
  return found;
}
