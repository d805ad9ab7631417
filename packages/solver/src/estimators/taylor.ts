// Foy (1976), "Position-location solutions by Taylor-series estimation": the Gauss-Newton iteration, undamped.
//
//   p += (JᵀQ⁻¹J)⁻¹·JᵀQ⁻¹e
import { solveNormal } from '../algebra/least-squares.ts';
import { add, norm, type Vector } from '../algebra/vector.ts';
import { Refused } from '../refusal.ts';
import { centroid, linearised, settledM, type Stations } from './problem.ts';

/** Limit: ends an iteration that does not converge. */
const MOST_STEPS = 30;

export function taylor(stations: Stations, start: Vector = centroid(stations)): number[][] {
  let position = [...start];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const step = solveNormal(linearised(stations, position)).values;
    position = add(position, step);
    if (norm(step) < settledM(stations)) return [position];
  }
  throw new Refused('no-solution');
}
