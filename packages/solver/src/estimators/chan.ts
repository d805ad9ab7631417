// Chan and Ho (1994), "A simple and efficient estimator for hyperbolic location". With θ = (q, r₁) and G = [T d]:
//
//   first pass    θ = WLS(G, u, Q)
//   first stage   θ = WLS(G, u, BQB), B the ranges from the first pass; a far sender skips this
//   second stage  the squares θ² are corrected, by their covariance, to meet |q|² = r₁²
//
// Czapiewska and Nicpoń (2022), "Influence of Chan's algorithm implementation on its effectiveness", compare stopping
// after each of the three.
import { SingularValueDecomposition } from 'ml-matrix';
import { leastSquares, times, type Estimate } from '../algebra/least-squares.ts';
import { add, dot, type Vector } from '../algebra/vector.ts';
import { unlessRefused } from '../refusal.ts';
import {
  differenceWeights,
  dimensionOf,
  requireSpare,
  squaredEquations,
  weightingRangesM,
  type Stations,
} from './problem.ts';
import { sphericalIntersection } from './spherical-intersection.ts';

/** Tuning: an array thinner than this share of its length is a line, or in 3D a plane. */
const FLAT_SHARE = 1e-6;

function linearStage(stations: Stations, rangesM?: Vector): Estimate {
  requireSpare(stations, 2);
  const { rows, targets } = squaredEquations(stations);
  return leastSquares(rows, targets, differenceWeights(stations, rangesM));
}

function firstStage(stations: Stations): Estimate {
  return linearStage(stations, weightingRangesM(stations, add(stations[0].at, linearStage(stations).values)));
}

/**
 * The paper's weighted least squares has one constraint, so it can be written without the inverse that fails when the
 * sender shares a coordinate with the reference:  qⱼ² = θⱼ² − θⱼ·(C·n)ⱼ·(θ·n) / (nᵀC·n),  n = (q, −r₁)
 */
function secondStage([{ at, belowM }]: Stations, { values, covariance }: Estimate): number[] {
  const normal = values.map((value, j) => (j < at.length ? value : -value));
  const pull = times(covariance, normal);
  const share = (dot(values, normal) + belowM * belowM) / (dot(normal, pull) || Infinity);
  return at.map(
    (from, j) => from + Math.sign(values[j]) * Math.sqrt(Math.max(0, values[j] * (values[j] - share * pull[j]))),
  );
}

/** Stations on a line or in a plane give the position along it and r₁. The distance from it follows, up to its sign. */
function besideFlatArray(stations: Stations, near: boolean): number[][] | undefined {
  const [{ at, belowM }] = stations;
  const { baselines, differences, targets } = squaredEquations(stations);
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(baselines, {
    computeLeftSingularVectors: false,
  });
  if (diagonal[at.length - 1] > FLAT_SHARE * diagonal[0]) return undefined;
  const axes = rightSingularVectors.transpose().to2DArray();
  const [across] = axes.splice(-1);
  const rows = baselines.map((baseline, i) => [...axes.map((axis) => dot(axis, baseline)), differences[i]]);
  const solve = (rangesM?: Vector): number[][] => {
    const along = leastSquares(rows, targets, differenceWeights(stations, rangesM)).values;
    const [rangeM] = along.splice(-1);
    const foot = axes.reduce((point, axis, j) => add(point, axis, along[j]), at);
    const offM = Math.sqrt(Math.max(0, rangeM * rangeM - dot(along, along) - belowM * belowM));
    return [add(foot, across, offM), add(foot, across, -offM)];
  };
  return near ? solve(weightingRangesM(stations, solve()[0])) : solve();
}

function bothStages(stations: Stations, near: boolean): number[][] {
  requireSpare(stations, 1);
  const mirrored = besideFlatArray(stations, near);
  if (mirrored) return mirrored;
  // G is singular with the fewest stations, and for a sender at the centre of a ring.
  const isExact = stations.length === dimensionOf(stations) + 1;
  const linear = isExact ? undefined : unlessRefused(() => (near ? firstStage : linearStage)(stations));
  return linear ? [secondStage(stations, linear)] : sphericalIntersection(stations);
}

export function chan(stations: Stations): number[][] {
  return bothStages(stations, true);
}

export function chanFar(stations: Stations): number[][] {
  return bothStages(stations, false);
}

export function chanFirstPass(stations: Stations): number[][] {
  return [add(stations[0].at, linearStage(stations).values)];
}

export function chanFirstStage(stations: Stations): number[][] {
  return [add(stations[0].at, firstStage(stations).values)];
}
