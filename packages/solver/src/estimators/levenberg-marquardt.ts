// Levenberg-Marquardt, as in Mensing and Plass (2006), "Positioning algorithms for cellular networks using TDOA".
// Their listing keeps a step that made the fit worse; this undoes it.
//
//   h = (A + λI)⁻¹g      ρ = (ε(p) − ε(p + h)) / hᵀ(λh + g)
import { Matrix } from 'ml-matrix';
import { solveNormal } from '../algebra/least-squares.ts';
import { add, dot, norm, type Vector } from '../algebra/vector.ts';
import { centroid, linearised, misfit, settledM, type Stations } from './problem.ts';

/** Tuning: the paper's τ: heavy damping, for a start that may be far off. */
const FIRST_DAMPING = 5;
/** Limit: ends an iteration that does not converge. */
const MOST_STEPS = 200;

export function levenbergMarquardt(stations: Stations, start: Vector = centroid(stations)): number[][] {
  let position = [...start];
  let { information, gradient } = linearised(stations, position);
  let damping = FIRST_DAMPING * Math.max(...information.diag());
  let growth = 2;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const damped = Matrix.eye(start.length, start.length, damping).add(information);
    const step = solveNormal({ information: damped, gradient }).values;
    const next = add(position, step);
    const gain = (misfit(stations, position) - misfit(stations, next)) / dot(step, add(gradient, step, damping));
    if (gain > 0) {
      position = next;
      ({ information, gradient } = linearised(stations, position));
      damping *= Math.max(1 / 3, 1 - (2 * gain - 1) ** 3);
      growth = 2;
    } else {
      damping *= growth;
      growth *= 2;
    }
    if (norm(step) < settledM(stations)) break;
  }
  return [position];
}
