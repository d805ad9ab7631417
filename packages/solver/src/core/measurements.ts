import type { Arrivals, Datum, HeightMeasurement } from '../arrivals.ts';

/** Physics: a TDOA fix solves for x, y, z and the time of emission. */
const UNKNOWNS = 4;
/**
 * Tuning: caps the height's weight, in mean station weights. With more, its rounding error would hide the stations'
 * rows.
 */
const MOST_HEIGHT_WEIGHTS = 1e4;

/** Tuning: stations count as collinear if none is further from their line than this many sigmas of range noise. */
const OFF_LINE_SIGMAS = 3;

const FLAT: Datum = {
  heightAt(_x, _y, z, vertical) {
    if (vertical) {
      vertical[0] = vertical[1] = 0;
      vertical[2] = 1;
    }
    return z;
  },
  upAt: (_x, _y, heightM) => heightM,
};

/** One signal's arrivals, its height, and which stations are in use. Made once and loaded for each signal. */
export class Measurements {
  count = 0;
  stationsM: ArrayLike<number> = [];
  pseudorangesM: ArrayLike<number> = [];
  sigmasM: ArrayLike<number> = [];
  /** 1/σ² for each station, and 0 for one left out. */
  weights = new Float64Array(0);
  totalWeight = 0;
  leftOut: readonly number[] = [];
  /** The station in use that heard the signal first. */
  first = 0;
  /** From that station to the farthest one in use. */
  apertureM = 0;
  datum = FLAT;
  heightM = 0;
  /** 0 where there is no height. */
  heightWeight = 0;
  #farthest = 0;

  /** False where a value is not finite or a sigma not positive. */
  load({ count, stationsM, pseudorangesM, sigmasM }: Arrivals, height?: HeightMeasurement): boolean {
    this.count = count;
    this.stationsM = stationsM;
    this.pseudorangesM = pseudorangesM;
    this.sigmasM = sigmasM;
    this.datum = height?.datum ?? FLAT;
    this.heightM = height ? height.valueM : 0;
    if (this.weights.length < count) this.weights = new Float64Array(2 * count);
    this.use([]);
    this.heightWeight = height
      ? Math.min(1 / (height.sigmaM * height.sigmaM), (MOST_HEIGHT_WEIGHTS * this.totalWeight) / count)
      : 0;
    let sum = this.heightM + this.heightWeight + this.totalWeight + this.apertureM;
    for (let i = 0; i < count; i++) sum += sigmasM[i] > 0 ? pseudorangesM[i] + sigmasM[i] : NaN;
    return Number.isFinite(sum);
  }

  /** Uses every station but these. */
  use(leftOut: readonly number[]): void {
    const { count, weights, sigmasM, pseudorangesM, stationsM } = this;
    for (let i = 0; i < count; i++) weights[i] = 1 / (sigmasM[i] * sigmasM[i]);
    for (const i of leftOut) weights[i] = 0;
    let first = 0;
    let totalWeight = 0;
    for (let i = 0; i < count; i++) {
      if (weights[i] > 0 && (totalWeight === 0 || pseudorangesM[i] < pseudorangesM[first])) first = i;
      totalWeight += weights[i];
    }
    let farthestM2 = 0;
    for (let i = 0; i < count; i++) {
      if (weights[i] === 0) continue;
      const x = stationsM[3 * i] - stationsM[3 * first];
      const y = stationsM[3 * i + 1] - stationsM[3 * first + 1];
      const z = stationsM[3 * i + 2] - stationsM[3 * first + 2];
      const distanceM2 = x * x + y * y + z * z;
      if (distanceM2 > farthestM2) this.#farthest = i;
      farthestM2 = Math.max(farthestM2, distanceM2);
    }
    this.leftOut = leftOut;
    this.first = first;
    this.totalWeight = totalWeight;
    this.apertureM = Math.sqrt(farthestM2);
  }

  /**
   * Whether the stations are collinear to within their noise. Without a height, a whole circle of positions then fits.
   */
  areInLine(): boolean {
    const { count, stationsM, weights, first, apertureM } = this;
    for (let i = 0; i < count; i++) {
      let along = 0;
      let distanceM2 = 0;
      for (let axis = 0; axis < 3; axis++) {
        const offsetM = stationsM[3 * i + axis] - stationsM[3 * first + axis];
        along += (offsetM * (stationsM[3 * this.#farthest + axis] - stationsM[3 * first + axis])) / apertureM;
        distanceM2 += offsetM * offsetM;
      }
      if (weights[i] * (distanceM2 - along * along) > OFF_LINE_SIGMAS ** 2) return false;
    }
    return true;
  }

  get degreesOfFreedom(): number {
    return this.count - this.leftOut.length + (this.heightWeight > 0 ? 1 : 0) - UNKNOWNS;
  }

  rangeM(station: number, x: number, y: number, z: number): number {
    const dx = x - this.stationsM[3 * station];
    const dy = y - this.stationsM[3 * station + 1];
    const dz = z - this.stationsM[3 * station + 2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
