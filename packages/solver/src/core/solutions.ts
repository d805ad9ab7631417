// Merges the minima and multipath hypotheses into distinct solutions, each with a covariance that covers them.
import type { Solution } from '../arrivals.ts';
import { chiSquareLimit } from '../chi-square.ts';
import type { Measurements } from './measurements.ts';
import type { Hypothesis } from './multipath.ts';
import { addOuter, newSymmetric, toRows, type Symmetric } from './symmetric.ts';
import { fitAt, linearise, ridgeOf, squaredMahalanobis, type Fit } from './taylor.ts';

/**
 * Tuning: a position within four sigmas of a solution inflates its covariance. One further away is a separate solution.
 */
const DISTINCT_SQUARED_SIGMAS = 16;
/**
 * Tuning: −2·ln(2%). A hypothesis under 2% as probable as the best is minor: it only inflates the best one's
 * covariance.
 */
const MINOR_COST = 7.8;
/** Tuning: a variance above this share of 1/ridge comes from the regularisation, so the matrix is singular. */
const SINGULAR_SHARE = 0.01;
/** Tuning: the range counts as observable while it exceeds this many sigmas of the position. */
const LEAST_RANGE_SIGMAS = 2;

/** Sorts hypotheses, which come cheapest first, into groups that agree on the position. */
export function group(hypotheses: Hypothesis[]): Hypothesis[][] {
  const groups: Hypothesis[][] = [];
  for (const other of hypotheses) {
    const near = groups.find(([{ fit, degreesOfFreedom }]) => {
      return squaredMahalanobis(fit, other.fit) < DISTINCT_SQUARED_SIGMAS * noiseScale(fit, degreesOfFreedom);
    });
    if (near) near.push(other);
    else if (groups.length === 0 || isAlternativeSolution(other, groups)) groups.push([other]);
    else groups[0].push(other);
  }
  return groups;
}

function isAlternativeSolution(other: Hypothesis, groups: Hypothesis[][]): boolean {
  const isMirror = groups.some(([head]) => head.leftOut === other.leftOut);
  return isMirror || (other.degreesOfFreedom > 0 && other.cost < groups[0][0].cost + MINOR_COST);
}

/** The ratio of the residuals' variance to the stated one, if the fit fails the chi-square test; otherwise 1. */
export function noiseScale({ chiSquare }: Fit, degreesOfFreedom: number): number {
  return chiSquare > chiSquareLimit(degreesOfFreedom) ? chiSquare / Math.max(1, degreesOfFreedom) : 1;
}

export function toSolution(
  fit: Fit,
  degreesOfFreedom: number,
  leftOut: number[],
  covariance = fit.covariance,
): Solution {
  return {
    positionM: [fit.x, fit.y, fit.z],
    offsetM: fit.offsetM,
    covarianceM2: toRows(covariance),
    chiSquare: fit.chiSquare,
    degreesOfFreedom,
    leftOut,
  };
}

/** The group's first hypothesis, with the covariance of the probability-weighted mixture of all its members. */
export function widened(members: Hypothesis[]): Solution {
  const [{ fit, degreesOfFreedom, leftOut }] = members;
  return toSolution(
    fit,
    degreesOfFreedom,
    leftOut.toSorted((a, b) => a - b),
    spreadAbout(fit, members),
  );
}

/**
 * Residual weighting (Chen 1999), for when the best hypothesis has no redundancy: the probability-weighted mean of the
 * hypotheses. It is reported with no station excluded, so its chi-square shows that the stations disagree.
 */
export function blended(measured: Measurements, members: Hypothesis[]): Solution {
  const major = members.filter(({ cost }) => cost < members[0].cost + MINOR_COST);
  const shares = probabilities(major);
  const mean = fitAt(0, 0, 0);
  major.forEach(({ fit }, i) => {
    mean.x += shares[i] * fit.x;
    mean.y += shares[i] * fit.y;
    mean.z += shares[i] * fit.z;
  });
  measured.use([]);
  linearise(measured, mean);
  return toSolution(mean, measured.degreesOfFreedom, [], spreadAbout(mean, members));
}

function probabilities(members: Hypothesis[]): number[] {
  const odds = members.map(({ cost }) => Math.exp((members[0].cost - cost) / 2));
  const total = odds.reduce((sum, value) => sum + value);
  return odds.map((value) => value / total);
}

/** Σ Pₖ·(Cₖ + δₖδₖᵀ). A minor member's δ is capped at four sigmas, so that one distant root cannot dominate. */
function spreadAbout(centre: Fit, members: Hypothesis[]): Symmetric {
  const [head] = members;
  const shares = probabilities(members);
  const spread = newSymmetric().fill(0);
  members.forEach(({ fit, degreesOfFreedom, cost }, k) => {
    const isMinor = cost >= head.cost + MINOR_COST;
    const own = isMinor ? head.fit.covariance : fit.covariance;
    const scale = shares[k] * noiseScale(fit, degreesOfFreedom);
    for (let i = 0; i < 6; i++) spread[i] += scale * own[i];
    const reach = isMinor ? Math.min(1, DISTINCT_SQUARED_SIGMAS / squaredMahalanobis(head.fit, fit)) : 1;
    addOuter(spread, shares[k] * reach, fit.x - centre.x, fit.y - centre.y, fit.z - centre.z);
  });
  return spread;
}

/**
 * Whether the range is observable. Far outside the stations, TDOA measures 1/range. Once the sigma exceeds half the
 * range, infinity is within two sigmas and no covariance describes the error.
 */
export function isDetermined(measured: Measurements, { positionM: [x, y, z], covarianceM2 }: Solution): boolean {
  const varianceM2 = covarianceM2[0] + covarianceM2[4];
  const reachM = measured.rangeM(measured.first, x, y, z) + measured.apertureM;
  return LEAST_RANGE_SIGMAS ** 2 * varianceM2 < reachM * reachM && !isSingular(measured, varianceM2);
}

export function isSingular(measured: Measurements, varianceM2: number): boolean {
  return !(varianceM2 * ridgeOf(measured) < SINGULAR_SHARE);
}
