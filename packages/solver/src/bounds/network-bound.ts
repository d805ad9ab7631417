// The Cramér-Rao bound in 3D with a height, unrolled so that it can be asked at every point of a map.
import type { Arrivals, HeightMeasurement } from '../arrivals.ts';
import { Measurements } from '../core/measurements.ts';
import { isSingular } from '../core/solutions.ts';
import { addOuter, invert, toRows } from '../core/symmetric.ts';
import { Fit, linearise, ridgeOf } from '../core/taylor.ts';

export type Network = Omit<Arrivals, 'pseudorangesM'>;

export interface NetworkBoundOptions {
  /** How well the height is known. */
  height?: Omit<HeightMeasurement, 'valueM'>;
  /**
   * Elliptic ranging: the signal is a reply to an interrogator here, so the time of emission is known, up to `sigmaM`
   * of jitter in the transponder's delay, which all the stations share.
   */
  interrogator?: { positionM: readonly number[]; sigmaM: number };
}

const measured = new Measurements();
const fit = new Fit();

/** The lowest possible covariance of a TDOA fix at a point, 3 × 3 by rows. Undefined if the geometry is singular. */
export function networkBound(
  { count, stationsM, sigmasM }: Network,
  [x, y, z]: readonly number[],
  { height, interrogator }: NetworkBoundOptions = {},
): Float64Array | undefined {
  // The bound does not depend on the values measured, so any finite numbers serve as pseudoranges.
  const arrivals = { count, stationsM, sigmasM, pseudorangesM: sigmasM };
  if (count === 0 || !measured.load(arrivals, height && { valueM: 0, ...height })) return undefined;
  if (measured.degreesOfFreedom + (interrogator ? 1 : 0) < 0) return undefined;
  fit.x = x;
  fit.y = y;
  fit.z = z;
  linearise(measured, fit);
  if (interrogator) addRoundTrip(interrogator.positionM, interrogator.sigmaM);
  invert(fit.information, ridgeOf(measured), fit.covariance);
  return isSingular(measured, fit.covariance[0] + fit.covariance[3]) ? undefined : toRows(fit.covariance);
}

/**
 * The mean arrival time, which TDOA discards, becomes one more measurement: of the path out plus the mean path back.
 */
function addRoundTrip([x, y, z]: readonly number[], jitterM: number): void {
  const scale = 1 / (Math.hypot(fit.x - x, fit.y - y, fit.z - z) || Infinity);
  const [ux, uy, uz] = fit.meanDirection;
  const weight = 1 / (jitterM * jitterM + 1 / measured.totalWeight);
  addOuter(fit.information, weight, ux + (fit.x - x) * scale, uy + (fit.y - y) * scale, uz + (fit.z - z) * scale);
}
