// Duan and Zhang (2006), "A TDOA/AOA location algorithm based on Kalman filtering angle of arrival". Once the direction
// e from station 0 is filtered, only the range ρ along it is unknown:
//
//   (Tᵢ·e + dᵢ)·ρ = uᵢ
//
// The paper's matrix omits dᵢ, and is written with tan α, which fails due north.
import { leastSquares } from '../algebra/least-squares.ts';
import { add, dot, type Vector } from '../algebra/vector.ts';
import {
  differenceWeights,
  rangeM,
  squaredEquations,
  stationsFrom,
  weightingRangesM,
  type Station,
  type Stations,
} from '../estimators/problem.ts';
import { Refused } from '../refusal.ts';
import type { BearingFilter, BearingFilterSettings } from './api.d.ts';
import {
  requireNotNegative,
  requireNumber,
  requireNumbers,
  requireObject,
  requirePositive,
  requireStations,
} from './arguments.ts';
import { lineOfSight } from './directions.ts';
import { attempt } from './results.ts';

/**
 * Physics: in Greenstein's model the excess path is exponential, about a mean that is log-normal with a spread of 4 dB.
 * Its mean and variance below are in units of that mean's median. The paper's variance, 3.12, omits the exponential
 * part.
 */
const LOG_VARIANCE = (0.4 * Math.LN10) ** 2;
export const EXCESS_MEAN = Math.exp(LOG_VARIANCE / 2);
export const EXCESS_VARIANCE = 2 * Math.exp(2 * LOG_VARIANCE) - Math.exp(LOG_VARIANCE);

/** Tuning: the ranges that weight the equations and size the excess paths settle in this many passes. */
const PASSES = 3;

export function createBearingFilter(settings: BearingFilterSettings): BearingFilter {
  let anglesRad = [0, 0];
  let varianceRad2 = Infinity;
  return {
    update: (epoch) =>
      attempt(() => {
        const dimension = check(settings, epoch);
        const { stations, sigmaM, sigmaRad, driftRad = 0, delaySpreadM = 0 } = settings;
        const gain = 1 / (1 + (sigmaRad * sigmaRad) / (varianceRad2 + driftRad * driftRad));
        const seenRad = [epoch.bearingRad, epoch.elevationRad ?? 0];
        anglesRad = anglesRad.map((angleRad, i) => wrap(angleRad + gain * wrap(seenRad[i] - angleRad)));
        varianceRad2 = gain * sigmaRad * sigmaRad;
        const { along } = lineOfSight(anglesRad[0], dimension === 3 ? anglesRad[1] : undefined);
        const timed = stationsFrom(stations, [0, ...epoch.rangeDifferencesM], sigmaM);
        return { position: locateAlong(along, timed, delaySpreadM), bearingRad: anglesRad[0] };
      }),
  };
}

function check(settings: BearingFilterSettings, epoch: Parameters<BearingFilter['update']>[0]): number {
  const dimension = requireStations(settings);
  requirePositive('sigmaM', settings.sigmaM);
  requirePositive('sigmaRad', settings.sigmaRad);
  requireNotNegative('driftRad', settings.driftRad ?? 0);
  requireNotNegative('delaySpreadM', settings.delaySpreadM ?? 0);
  requireObject('The epoch', epoch);
  requireNumbers('rangeDifferencesM', epoch.rangeDifferencesM, settings.stations.length - 1);
  requireNumber('bearingRad', epoch.bearingRad);
  if (dimension === 3) requireNumber('elevationRad', epoch.elevationRad);
  if (settings.stations.length < 2) throw new Refused('too-few-stations');
  return dimension;
}

function wrap(angleRad: number): number {
  return Math.atan2(Math.sin(angleRad), Math.cos(angleRad));
}

function locateAlong(along: Vector, stations: Stations, delaySpreadM: number): number[] {
  const solve = (given: Stations, near?: Vector): number[] => {
    const { baselines, differences, targets } = squaredEquations(given);
    const rows = baselines.map((baseline, i) => [dot(baseline, along) + differences[i]]);
    const [distanceM] = leastSquares(
      rows,
      targets,
      differenceWeights(given, near && weightingRangesM(given, near)),
    ).values;
    return add(given[0].at, along, distanceM);
  };
  let position = solve(stations);
  for (let pass = 1; pass < PASSES; pass++) {
    position = solve(
      stations.map((station) => withoutExcess(station, position, delaySpreadM)),
      position,
    );
  }
  if (dot(add(position, stations[0].at, -1), along) < 0) throw new Refused('no-solution');
  return position;
}

function withoutExcess(station: Station, position: Vector, delaySpreadM: number): Station {
  const medianM = delaySpreadM * Math.sqrt(rangeM(station, position) / 1000);
  return {
    ...station,
    pseudorangeM: station.pseudorangeM - EXCESS_MEAN * medianM,
    sigmaM: Math.sqrt(station.sigmaM ** 2 + EXCESS_VARIANCE * medianM * medianM),
  };
}
