// Cheung, So, Ma and Chan (2006), "A constrained least squares approach to mobile positioning: algorithms and
// optimality", for TOA, RSS, AOA and hybrids. Every measurement is linear in the position q from station 0 and one more
// unknown, which a quadratic constraint ties to q: |q|² for ranges, or |q| once there are differences. The weights
// depend on the ranges, so the solution is repeated.
import { Matrix } from 'ml-matrix';
import {
  combine,
  independent,
  invertDefinite,
  normalEquations,
  solveNormal,
  type NormalEquations,
} from '../algebra/least-squares.ts';
import { leastSquaresOnQuadric } from '../algebra/quadric.ts';
import { add, distance, dot, scale, subtract, type Vector } from '../algebra/vector.ts';
import { differenceEquations, onCone } from '../estimators/cheung.ts';
import { squaredEquations, stationsFrom, type Stations } from '../estimators/problem.ts';
import { Refused } from '../refusal.ts';
import type { HybridInput, Point, Result } from './api.d.ts';
import { badArgument, requireNumbers, requirePositive, requireStations } from './arguments.ts';
import { leversM, lineOfSight } from './directions.ts';
import { attempt } from './results.ts';

/** Tuning: the weights depend on the ranges, and settle in this many passes. */
const PASSES = 3;

export function locateConstrained(input: HybridInput): Result<{ position: number[] }> {
  return attempt(() => {
    check(input);
    let position = solve(input);
    for (let pass = 1; pass < PASSES; pass++) position = solve(input, position);
    return { position };
  });
}

function check(input: HybridInput): void {
  const dimension = requireStations(input);
  const { stations, tdoa, toa, rss, aoa } = input;
  if (!tdoa && !toa && !rss && !aoa) throw badArgument('At least one of tdoa, toa, rss and aoa', 'given');
  if (tdoa) {
    requireNumbers('tdoa.rangeDifferencesM', tdoa.rangeDifferencesM, stations.length - 1);
    requirePositive('tdoa.sigmaM', tdoa.sigmaM);
  }
  if (toa) {
    requireNumbers('toa.rangesM', toa.rangesM, stations.length);
    requirePositive('toa.sigmaM', toa.sigmaM);
  }
  if (rss) {
    requireNumbers('rss.losses', rss.losses, stations.length);
    requirePositive('Each of rss.losses', Math.min(...rss.losses));
    requirePositive('rss.exponent', rss.exponent);
    requirePositive('rss.sigma', rss.sigma);
  }
  if (aoa) {
    requireNumbers('aoa.bearingsRad', aoa.bearingsRad, stations.length);
    if (dimension === 3) requireNumbers('aoa.elevationsRad', aoa.elevationsRad, stations.length);
    requirePositive('aoa.sigmaRad', aoa.sigmaRad);
  }
  if (tdoa && stations.length < 2) throw new Refused('too-few-stations');
}

function solve(input: HybridInput, near?: Vector): number[] {
  const { stations, tdoa, aoa } = input;
  const [origin] = stations;
  const ranged = rangesOf(input);
  const angles = (spare: Vector): NormalEquations[] => (aoa ? [angleEquations(stations, aoa, spare, near)] : []);
  let positions: number[][];
  if (tdoa) {
    const timed = differenceEquations(stationsFrom(stations, [0, ...tdoa.rangeDifferencesM], tdoa.sigmaM), near);
    positions = onCone(combine([timed, ...ranged.map(rangesAsDifferences), ...angles([0])]), { at: origin, belowM: 0 });
  } else if (ranged.length > 0) {
    const paraboloid = { squares: [...origin.map(() => 1), 0], linear: [...scale(origin, 0), -1], constant: 0 };
    const equations = combine([...ranged.map(rangeEquations), ...angles([0])]);
    positions = leastSquaresOnQuadric(equations, paraboloid).map((theta) => add(origin, theta));
  } else {
    positions = [add(origin, solveNormal(combine(angles([]))).values)];
  }
  if (positions.length === 0) throw new Refused('no-solution');
  return positions[0];
}

/** A loss m = rᵃ is the range m^(1/a), with its noise scaled by the derivative. */
function rangesOf({ stations, toa, rss }: HybridInput): Stations[] {
  const ranged = toa ? [stationsFrom(stations, toa.rangesM, toa.sigmaM)] : [];
  if (!rss) return ranged;
  const rangesM = rss.losses.map((loss) => loss ** (1 / rss.exponent));
  const byLoss = stationsFrom(stations, rangesM, rss.sigma).map((station, i) => ({
    ...station,
    sigmaM: (rss.sigma * rangesM[i]) / (rss.exponent * rss.losses[i]),
  }));
  return [...ranged, byLoss];
}

/** Squaring multiplies a range's noise by the range, which is kept off zero. */
function squaredSigmaM2({ pseudorangeM, sigmaM }: Stations[number]): number {
  return Math.max(pseudorangeM, sigmaM) * sigmaM;
}

/** Tᵢ·q − |q|²/2 = (|Tᵢ|² − ρᵢ²) / 2 */
function rangeEquations(stations: Stations): NormalEquations {
  const baselines = stations.map(({ at }) => subtract(at, stations[0].at));
  return normalEquations(
    baselines.map((baseline) => [...baseline, -0.5]),
    baselines.map((baseline, i) => (dot(baseline, baseline) - stations[i].pseudorangeM ** 2) / 2),
    independent(stations.map(squaredSigmaM2)),
  );
}

/** r₁ = ρ₁ and the differences from it. With n the ranges' noise, their errors are n₁ and ρᵢ·(n₁ − nᵢ). */
function rangesAsDifferences(stations: Stations): NormalEquations {
  const [{ at, pseudorangeM, sigmaM }] = stations;
  const { rows, targets } = squaredEquations(stations);
  const shared = Matrix.columnVector(stations.map((station, i) => (i === 0 ? 1 : station.pseudorangeM) * sigmaM));
  const own = Matrix.diag(stations.map((station, i) => (i === 0 ? 0 : squaredSigmaM2(station) ** 2)));
  const weights = invertDefinite(shared.mmul(shared.transpose()).add(own));
  return normalEquations([[...scale(at, 0), 1], ...rows], [pseudorangeM, ...targets], weights);
}

/** The sender lies on the line of sight, with normal n: n·q = n·Tᵢ. `spare` pads the rows for the further unknown. */
function angleEquations(
  stations: readonly Point[],
  { bearingsRad, elevationsRad, sigmaRad }: NonNullable<HybridInput['aoa']>,
  spare: Vector,
  near?: Vector,
): NormalEquations {
  const [origin] = stations;
  const apertureM = Math.max(...stations.map((station) => distance(station, origin))) || 1;
  const sights = stations.flatMap((station, i) => {
    const levers = near && leversM(subtract(near, station));
    return lineOfSight(bearingsRad[i], origin.length === 3 ? elevationsRad?.[i] : undefined).across.map(
      (normal, j) => ({
        row: [...normal, ...spare],
        target: dot(normal, subtract(station, origin)),
        sigmaM: sigmaRad * (levers ? Math.max(levers[j], 1e-3 * apertureM) : apertureM),
      }),
    );
  });
  return normalEquations(
    sights.map(({ row }) => row),
    sights.map(({ target }) => target),
    independent(sights.map(({ sigmaM }) => sigmaM)),
  );
}
