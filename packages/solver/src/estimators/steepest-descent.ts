// Steepest descent with a line search, as in Mensing and Plass (2006), "Positioning algorithms for cellular networks
// using TDOA". Their equations 11 and 12 print a minus, which climbs.
//
//   p += μ·g,  g = JᵀQ⁻¹e,  μ = gᵀg / gᵀAg, halved until the fit improves
import { times } from '../algebra/least-squares.ts';
import { add, dot, norm, type Vector } from '../algebra/vector.ts';
import { centroid, linearised, misfit, settledM, type Stations } from './problem.ts';

/** Limit: convergence is linear, and slow in the long valleys outside the stations. */
const MOST_STEPS = 500;

export function steepestDescent(stations: Stations, start: Vector = centroid(stations)): number[][] {
  let position = [...start];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const { information, gradient } = linearised(stations, position);
    const before = misfit(stations, position);
    const isWorthTaking = (size: number): boolean =>
      Number.isFinite(size) && size * norm(gradient) > settledM(stations);
    let size = dot(gradient, gradient) / dot(gradient, times(information, gradient));
    while (isWorthTaking(size) && misfit(stations, add(position, gradient, size)) >= before) size /= 2;
    if (!isWorthTaking(size)) break;
    position = add(position, gradient, size);
  }
  return [position];
}
