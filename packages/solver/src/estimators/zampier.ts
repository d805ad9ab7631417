// Zampier and Maia, "Sistemas hiperbólicos de localização móvel celular": maximum likelihood over the fewest range
// differences δ that fix a position, with the exact solution p(δ) supplying all the others. Gauss-Newton in δ is
//
//   δ += J_δ·(JᵀQ⁻¹J)⁻¹·JᵀQ⁻¹e,  with J_δ the rows of J that belong to δ
import { solveNormal } from '../algebra/least-squares.ts';
import { distance, dot, least, norm, type Vector } from '../algebra/vector.ts';
import { unlessRefused } from '../refusal.ts';
import { direction, linearised, misfit, rangeM, settledM, type Stations } from './problem.ts';
import { sphericalIntersection } from './spherical-intersection.ts';
import { wellPlaced } from './subsets.ts';

/** Limit: ends an iteration that does not converge. */
const MOST_STEPS = 30;
/** Tuning: a step is halved while it leaves the region where p(δ) exists, or makes the fit worse. */
const STEP_SHARES = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16];

export function zampier(stations: Stations): number[][] {
  const chosen = wellPlaced(stations, sphericalIntersection);
  return sphericalIntersection(chosen).flatMap((root) => unlessRefused(() => [climb(stations, chosen, root)]) ?? []);
}

function climb(stations: Stations, chosen: Stations, position: number[]): number[] {
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    const step = solveNormal(linearised(stations, position)).values;
    const next = norm(step) > settledM(stations) && improve(stations, chosen, position, step);
    if (!next) break;
    position = next;
  }
  return position;
}

function improve(stations: Stations, chosen: Stations, position: Vector, step: Vector): number[] | undefined {
  for (const share of STEP_SHARES) {
    const moved = chosen.map((station) => ({
      ...station,
      pseudorangeM: rangeM(station, position) + share * dot(direction(station, position), step),
    }));
    const roots = sphericalIntersection(moved);
    if (roots.length === 0) continue;
    const next = least(roots, (root) => distance(root, position));
    if (misfit(stations, next) < misfit(stations, position)) return next;
  }
  return undefined;
}
