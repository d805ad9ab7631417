// The Cramér-Rao bound is (ΣJᵀC⁻¹J)⁻¹ over the kinds of measurement. With uᵢ the unit vector from station i, the rows
// of J are, after Cheung, So, Ma and Chan (2006) and He, Ho, Xiong, So and Chun (2024):
//
//   TOA uᵢ      TDOA uᵢ − ū      RSS a·rᵢᵃ⁻¹·uᵢ      AOA (across uᵢ)/rᵢ      elliptic uᵢ + u_transmitter
import { leastSquares } from '../algebra/least-squares.ts';
import { add, mean, norm, scale, subtract, sum, unit, type Vector } from '../algebra/vector.ts';
import { circularErrorProbableM } from '../bounds/error-radius.ts';
import type { Bound, BoundInput, Result } from './api.d.ts';
import { badArgument, requireNumbers, requirePositive, requireStations } from './arguments.ts';
import { leversM, lineOfSight } from './directions.ts';
import { attempt } from './results.ts';

export function cramerRaoBound(input: BoundInput): Result<Bound> {
  return attempt(() => {
    requireNumbers('position', input?.position, requireStations(input));
    const rows = whitenedRows(input);
    if (rows.length === 0) throw badArgument('At least one of tdoa, toa, rss, aoa and elliptic', 'given');
    const { covariance } = leastSquares(
      rows,
      rows.map(() => 0),
    );
    const cepM = circularErrorProbableM(covariance.get(0, 0), covariance.get(0, 1), covariance.get(1, 1));
    return { covarianceM2: covariance.to2DArray(), rmsM: Math.sqrt(sum(covariance.diag())), cepM };
  });
}

export function dilution(input: Pick<BoundInput, 'stations' | 'position'>): Result<{ gdop: number; hdop: number }> {
  const bound = cramerRaoBound({ stations: input?.stations, position: input?.position, tdoa: { sigmaM: 1 } });
  if (!bound.ok) return bound;
  return { ok: true, gdop: bound.rmsM, hdop: Math.sqrt(bound.covarianceM2[0][0] + bound.covarianceM2[1][1]) };
}

/** The rows of J, each divided by its sigma. */
function whitenedRows({ stations, position, tdoa, toa, rss, aoa, elliptic, height }: BoundInput): Vector[] {
  const offsets = stations.map((station) => subtract(position, station));
  const directions = offsets.map(unit);
  const rows: Vector[] = [];
  const measure = (name: string, sigma: number, jacobianRows: Vector[]): void => {
    requirePositive(name, sigma);
    for (const jacobianRow of jacobianRows) rows.push(scale(jacobianRow, 1 / sigma));
  };
  if (toa) measure('toa.sigmaM', toa.sigmaM, directions);
  if (tdoa) {
    const common = mean(directions);
    measure(
      'tdoa.sigmaM',
      tdoa.sigmaM,
      directions.map((direction) => subtract(direction, common)),
    );
  }
  if (rss) {
    requirePositive('rss.exponent', rss.exponent);
    measure(
      'rss.sigma',
      rss.sigma,
      offsets.map((offset) => scale(unit(offset), rss.exponent * norm(offset) ** (rss.exponent - 1))),
    );
  }
  if (aoa) measure('aoa.sigmaRad', aoa.sigmaRad, offsets.flatMap(angleSlopes));
  if (elliptic) {
    requireNumbers('elliptic.transmitter', elliptic.transmitter, position.length);
    const outward = unit(subtract(position, elliptic.transmitter));
    measure(
      'elliptic.sigmaM',
      elliptic.sigmaM,
      directions.map((direction) => add(direction, outward)),
    );
  }
  if (height) {
    if (position.length === 2) throw badArgument('height', 'left out when the stations are in 2D');
    measure('height.sigmaM', height.sigmaM, [[0, 0, 1]]);
  }
  return rows;
}

function angleSlopes(offset: Vector): Vector[] {
  const levers = leversM(offset);
  const elevationRad = offset.length === 3 ? Math.atan2(offset[2], levers[0]) : undefined;
  return lineOfSight(Math.atan2(offset[1], offset[0]), elevationRad).across.map((normal, i) =>
    scale(normal, 1 / levers[i]),
  );
}
