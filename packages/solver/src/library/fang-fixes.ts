// Fang (1990), "Simple solutions for hyperbolic and related position fixes": the fixes that `locate` does not cover.
import { product, realRoots, total, valueAt } from '../algebra/polynomial.ts';
import { distance, dot, scale, subtract, type Vector } from '../algebra/vector.ts';
import { Conic, type Root } from '../estimators/fang.ts';
import { Refused } from '../refusal.ts';
import type { EllipsoidInput, RangeSumInput, Result } from './api.d.ts';
import { badArgument, requireNumber, requireNumbers, requirePositive, requireStations } from './arguments.ts';
import { attempt } from './results.ts';

/** Tuning: a true root meets its equations to this share of the problem's size. */
const TOLERANCE = 1e-6;

export function locateByRangeSums(input: RangeSumInput): Result<{ positions: number[][] }> {
  return attempt(() => {
    const dimension = requireStations(input);
    const { stations, rangeSumsM, heightM } = input;
    if (stations.length !== 3) throw badArgument('stations', 'three stations');
    requireNumbers('rangeSumsM', rangeSumsM, 2);
    if (dimension === 3) requireNumber('heightM', heightM);
    else if (heightM !== undefined) throw badArgument('heightM', 'left out when the stations are in 2D');
    const points = stations.map(([x, y, z = 0]) => [x, y, z]);
    const errorsM = (p: Vector): number[] =>
      rangeSumsM.map((sumM, i) => distance(p, points[0]) + distance(p, points[i + 1]) - sumM);
    const roots = trueRoots(new Conic(points, rangeSumsM).atHeight(heightM ?? 0), errorsM, rangeSumsM[0]);
    return { positions: roots.map((root) => root.slice(0, dimension)) };
  });
}

export function locateOnEllipsoid(input: EllipsoidInput): Result<{ positions: number[][] }> {
  return attempt(() => {
    const dimension = requireStations(input);
    const { stations, rangeDifferencesM, foci, semiMajorM } = input;
    if (dimension !== 3 || stations.length !== 3) throw badArgument('stations', 'three stations in 3D');
    requireNumbers('rangeDifferencesM', rangeDifferencesM, 2);
    if (!Array.isArray(foci) || foci.length !== 2) throw badArgument('foci', 'two points');
    for (const i of [0, 1]) requireNumbers(`foci[${i}]`, foci[i], 3);
    requirePositive('semiMajorM', semiMajorM);
    const errorsM = (p: Vector): number[] => [
      distance(p, foci[0]) + distance(p, foci[1]) - 2 * semiMajorM,
      ...rangeDifferencesM.map(
        (differenceM, i) => distance(p, stations[i + 1]) - distance(p, stations[0]) - differenceM,
      ),
    ];
    return { positions: trueRoots(cutByEllipsoid(input), errorsM, distance(stations[0], stations[1])) };
  });
}

/**
 * With A as the origin, the distance to focus F is linear on the ellipsoid, L = a + (2p·(G − F) + |F|² − |G|²) / 4a,
 * and its square is r_A² − 2p·F + |F|². Equating them gives even(r_A) + odd(r_A)·z = 0, and squaring that a quartic.
 */
function cutByEllipsoid({ stations, rangeDifferencesM, foci, semiMajorM }: EllipsoidInput): Root[] {
  const conic = new Conic(stations, scale(rangeDifferencesM, -1));
  const [f, g] = foci.map((focus) => subtract(focus, stations[0]));
  const range = conic.linear(
    scale(subtract(g, f), 1 / (2 * semiMajorM)),
    semiMajorM + (dot(f, f) - dot(g, g)) / (4 * semiMajorM),
  );
  const rest = conic.linear(scale(f, 2), -dot(f, f));
  const even = total(
    product(range.inRange, range.inRange),
    product([range.perZ ** 2], conic.zSquared),
    rest.inRange,
    [0, 0, -1],
  );
  const odd = total(product([2 * range.perZ], range.inRange), [rest.perZ]);
  const quartic = total(product(even, even), product([-1], odd, odd, conic.zSquared));
  const sizeM = Math.sqrt(semiMajorM * distance(stations[0], stations[1]));
  return realRoots(quartic.map((coefficient, power) => coefficient * sizeM ** power)).flatMap((root) => {
    const rangeM = root * sizeM;
    const z = -valueAt(even, rangeM) / valueAt(odd, rangeM);
    const mirrored = Math.sqrt(valueAt(conic.zSquared, rangeM));
    // `odd` vanishes where the ellipsoid is symmetric about the stations' plane, and then both signs fit.
    return [z, mirrored, -mirrored].map((value) => conic.rootAt(rangeM, value));
  });
}

/** Squaring admits roots that do not fit the signed measurements, and may give one twice. */
function trueRoots(roots: Root[], errorsM: (position: Vector) => number[], sizeM: number): number[][] {
  const fitting = roots
    .filter(({ position, rangeM }) =>
      errorsM(position).every((errorM) => Math.abs(errorM) < TOLERANCE * (sizeM + rangeM)),
    )
    .filter((root, i, all) =>
      all
        .slice(0, i)
        .every(({ position }) => distance(position, root.position) > Math.sqrt(TOLERANCE) * (sizeM + root.rangeM)),
    );
  if (fitting.length === 0) throw new Refused('no-solution');
  return fitting.map(({ position }) => position);
}
