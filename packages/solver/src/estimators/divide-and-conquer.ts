// Abel (1990), "A divide and conquer approach to least-squares estimation". The differences are split into groups just
// large enough for an exact fix, and those left over go unused. The fixes are merged by their information,
// Fₖ = JₖᵀQₖ⁻¹Jₖ, which neglects that the groups share the reference:
//
//   p = (ΣFₖ)⁻¹·ΣFₖ·pₖ
import { combine, solveNormal, times } from '../algebra/least-squares.ts';
import { add, distance, least, subtract } from '../algebra/vector.ts';
import { unlessRefused } from '../refusal.ts';
import { dimensionOf, linearised, misfit, requireSpare, type Stations } from './problem.ts';
import { sphericalIntersection } from './spherical-intersection.ts';
import { widest } from './subsets.ts';

export function divideAndConquer(stations: Stations): number[][] {
  requireSpare(stations, 1);
  const groups = divide(stations)
    .map((members) => ({ members, roots: unlessRefused(() => sphericalIntersection(members)) ?? [] }))
    .filter(({ roots }) => roots.length > 0);
  const allRoots = groups.flatMap(({ roots }) => roots);
  if (groups.length < 2) return allRoots;
  const anchor = least(allRoots, (root) => misfit(stations, root));
  const parts = groups.map(({ members, roots }) => {
    const { information } = linearised(members, anchor);
    const fix = least(roots, (root) => distance(root, anchor));
    return { information, gradient: times(information, subtract(fix, anchor)) };
  });
  return [add(anchor, solveNormal(combine(parts)).values)];
}

function divide(stations: Stations): Stations[] {
  if (stations.length <= dimensionOf(stations)) return [];
  const [reference, ...members] = widest(stations, ({ at }) => at, stations[0]);
  return [[reference, ...members], ...divide(stations.filter((station) => !members.includes(station)))];
}
