import { distance, least, subtract } from '../algebra/vector.ts';
import type { ArrivalsBuffer, Solution } from '../arrivals.ts';
import { widen } from '../core/symmetric.ts';
import { methods } from '../estimators/catalogue.ts';
import { multilaterateAsPublished } from '../multilaterate.ts';
import type { Fix, LocateInput, Point, Result } from './api.d.ts';
import {
  badArgument,
  requireNumber,
  requireNumbers,
  requireOneOf,
  requirePositive,
  requireStations,
} from './arguments.ts';
import { failure, toFailure } from './results.ts';

/** Tuning: noise leaves a chi-square this small less than once in 10,000 fixes, so the measurements had none. */
const NOISELESS_CHI_SQUARE = 1e-8;
/**
 * Tuning: multipath hypotheses whose positions agree to this share of the longest baseline are merged into one
 * solution.
 */
const NEARBY_SHARE = 0.05;
/** Tuning: so are those within this many sigmas, which is as far as excluding a fault-free station can move a fix. */
const NEARBY_SIGMAS = 10;
/** Tuning: a start settles an ambiguity only if it is nearer one position by more than rounding. */
const NEARER_SHARE = 1 - 1e-6;

/** A copy, as callers can change the exported list. */
const METHODS = [...methods];

let arrivals = roomFor(16);

export function locate(input: LocateInput): Result<Fix> {
  try {
    const dimension = check(input);
    const { method, start, sigmaM } = input;
    // In 2D everything lies at z = 0, and any sigma holds the solution there.
    const height = dimension === 2 ? { valueM: 0, sigmaM } : plain(input.height);
    const found = multilaterateAsPublished(load(input), { method, startM: start, height });
    if (!found.ok) return failure(found.reason);
    const solutions = found.solutions.length === 1 ? found.solutions : settle(found.solutions, input);
    if (solutions.length === 1) return toFix(solutions[0], dimension);
    const ambiguous = failure('ambiguous');
    ambiguous.candidates = solutions.map(({ positionM }) => positionM.slice(0, dimension));
    return ambiguous;
  } catch (error) {
    return toFailure(error);
  }
}

function check(input: LocateInput): number {
  const dimension = requireStations(input);
  const { stations, rangeDifferencesM, sigmaM, method, start, height } = input;
  requireNumbers('rangeDifferencesM', rangeDifferencesM, stations.length - 1);
  requirePositive('sigmaM', sigmaM);
  if (method !== undefined) requireOneOf('method', method, METHODS);
  if (start !== undefined) requireNumbers('start', start, dimension);
  if (height !== undefined) {
    if (dimension === 2) throw badArgument('height', 'left out when the stations are in 2D');
    requireNumber('height.valueM', height?.valueM);
    requirePositive('height.sigmaM', height.sigmaM);
  }
  return dimension;
}

/** Without any other keys that the caller's object may have. */
function plain(height: LocateInput['height']): LocateInput['height'] {
  return height && { valueM: height.valueM, sigmaM: height.sigmaM };
}

function roomFor(stations: number): ArrivalsBuffer {
  return {
    count: 0,
    stationsM: new Float64Array(3 * stations),
    pseudorangesM: new Float64Array(stations),
    sigmasM: new Float64Array(stations),
  };
}

function load({ stations, rangeDifferencesM, sigmaM }: LocateInput): ArrivalsBuffer {
  if (arrivals.sigmasM.length < stations.length) arrivals = roomFor(stations.length);
  const { stationsM, pseudorangesM, sigmasM } = arrivals;
  arrivals.count = stations.length;
  for (let i = 0; i < stations.length; i++) {
    const station = stations[i];
    stationsM[3 * i] = station[0];
    stationsM[3 * i + 1] = station[1];
    stationsM[3 * i + 2] = station.length === 3 ? station[2] : 0;
    pseudorangesM[i] = i === 0 ? 0 : rangeDifferencesM[i - 1];
    sigmasM[i] = sigmaM;
  }
  return arrivals;
}

function toFix({ positionM: p, covarianceM2: c, leftOut }: Solution, dimension: number): Result<Fix> {
  // prettier-ignore
  return dimension === 2
    ? { ok: true, position: [p[0], p[1]], covarianceM2: [[c[0], c[1]], [c[3], c[4]]], leftOut }
    : { ok: true, position: p, covarianceM2: [[c[0], c[1], c[2]], [c[3], c[4], c[5]], [c[6], c[7], c[8]]], leftOut };
}

/** The solutions that remain ambiguous after the caller's hints are applied. */
function settle(solutions: Solution[], { stations, start }: LocateInput): Solution[] {
  const noiseless = solutions.filter((each) => each.degreesOfFreedom > 0 && each.chiSquare < NOISELESS_CHI_SQUARE);
  const likely = noiseless.length > 0 ? noiseless : solutions;
  const distinct = likely.some(({ leftOut }) => leftOut.length > 0) ? mergeNearby(likely, stations) : likely;
  return start ? nearestTo(start, distinct) : distinct;
}

/** Merges solutions that differ only in the stations excluded. The best one's covariance grows to cover the others. */
function mergeNearby(solutions: Solution[], stations: readonly Point[]): Solution[] {
  const nearbyM = NEARBY_SHARE * Math.max(...stations.map((station) => distance(station, stations[0])));
  const kept: Solution[] = [];
  for (const other of solutions) {
    const host = kept.find(
      (likelier) =>
        likelier.leftOut.join() !== other.leftOut.join() &&
        distance(likelier.positionM, other.positionM) <
          nearbyM + NEARBY_SIGMAS * Math.max(sigmaOf(likelier), sigmaOf(other)),
    );
    if (host) widen(host.covarianceM2, subtract(other.positionM, host.positionM), 1 / 4);
    else kept.push(other);
  }
  return kept;
}

/** Horizontal. */
function sigmaOf({ covarianceM2 }: Solution): number {
  return Math.sqrt(covarianceM2[0] + covarianceM2[4]);
}

function nearestTo(start: Point, solutions: Solution[]): Solution[] {
  const away = ({ positionM }: Solution): number => distance(start, positionM);
  const nearestM = away(least(solutions, away));
  return solutions.filter((solution) => NEARER_SHARE * away(solution) <= nearestM);
}
