// Wang, Wang and O'Dea (2003), "A TOA-based location algorithm reducing the errors due to non-line-of-sight (NLOS)
// propagation". A reflection only lengthens a path, so no residual may be negative. The paper has true ranges; here the
// time of emission τ is one more unknown, and the quadratic programme is repeated about each new estimate:
//
//   minimise |e − H·δ|² subject to H·δ ≤ e,  eᵢ = (ρᵢ − rᵢ − τ)/σᵢ,  Hᵢ = (uᵢ, 1)/σᵢ
//
// The differences themselves are never constrained, as a late reference makes them all too small.
import { Matrix } from 'ml-matrix';
import { leastSquares, solveNormal, times } from '../algebra/least-squares.ts';
import { add, dot, least, norm, scale, type Vector } from '../algebra/vector.ts';
import { chan } from './chan.ts';
import { direction, rangeM, settledM, type Stations } from './problem.ts';

/** Limit: ends an iteration that does not converge. */
const MOST_STEPS = 20;
/** Limit: changes of the active set in one quadratic programme. */
const MOST_EXCHANGES = 100;
/** Tuning: in sigmas: a constraint that a move approaches by less than this does not block it. */
const SLACK = 1e-9;

export function wang(stations: Stations): number[][] {
  return chan(stations).map((start) => descend(stations, start));
}

function descend(stations: Stations, position: number[]): number[] {
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const lateM = stations.map((station) => station.pseudorangeM - rangeM(station, position));
    // The latest possible τ, so that δ = 0 meets every constraint.
    const emissionM = Math.min(...lateM);
    const rows = stations.map((station) => scale([...direction(station, position), 1], 1 / station.sigmaM));
    const errors = stations.map(({ sigmaM }, i) => (lateM[i] - emissionM) / sigmaM);
    const step = oneSidedLeastSquares(rows, errors).slice(0, -1);
    position = add(position, step);
    if (norm(step) < settledM(stations)) break;
  }
  return position;
}

/**
 * The active-set method: step towards the optimum, add a constraint that blocks, drop one with a negative multiplier.
 */
function oneSidedLeastSquares(rows: Vector[], errors: Vector): number[] {
  const { values: free, covariance } = leastSquares(rows, errors);
  let point = scale(free, 0);
  let held: number[] = [];
  for (let exchanges = 0; exchanges < MOST_EXCHANGES; exchanges++) {
    const { optimum, multipliers } = holding(
      held.map((i) => rows[i]),
      held.map((i) => errors[i]),
      free,
      covariance,
    );
    const move = add(optimum, point, -1);
    const room = rows.map((row, i) =>
      held.includes(i) || dot(row, move) < SLACK ? Infinity : (errors[i] - dot(row, point)) / dot(row, move),
    );
    const blocker = least([...room.keys()], (i) => room[i]);
    point = add(point, move, Math.min(1, room[blocker]));
    if (room[blocker] < 1) held = [...held, blocker];
    else if (multipliers.every((multiplier) => multiplier >= 0)) break;
    else held = held.toSpliced(multipliers.indexOf(Math.min(...multipliers)), 1);
  }
  return point;
}

/** The optimum with A·δ = b:  λ = (A·C·Aᵀ)⁻¹(A·δ₀ − b),  δ = δ₀ − C·Aᵀ·λ. */
function holding(
  rows: Vector[],
  targets: Vector,
  free: Vector,
  covariance: Matrix,
): { optimum: Vector; multipliers: Vector } {
  if (rows.length === 0) return { optimum: free, multipliers: [] };
  const design = new Matrix(rows);
  const pull = covariance.mmul(design.transpose());
  const multipliers = solveNormal({
    information: design.mmul(pull),
    gradient: add(times(design, free), targets, -1),
  }).values;
  return { optimum: add(free, times(pull, multipliers), -1), multipliers };
}
