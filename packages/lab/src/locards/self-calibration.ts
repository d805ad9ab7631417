// Learns each sensor's offset and noise from the measurements alone. A transmission heard by more sensors than its
// position needs leaves residuals e, which depend on the offsets b but not on where it was:
//
//   e = P·b + noise      P = W − W·H·(HᵀWH)⁻¹·Hᵀ·W
//
// Summed over transmissions, with a prior, these are normal equations for b. Offsets that only shift or stretch the
// whole network leave no residual, and there the prior holds them at zero.
import { percentile } from '@airport-mlat/site';
import { multilaterate, networkBound, type Solution } from '@airport-mlat/solver';
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { Calibration, TYPICAL_NOISE_M, TYPICAL_OFFSET_M, type Clock } from './calibration.ts';
import type { Hearing } from './hearing.ts';
import type { Sensor } from './sensors.ts';

/**
 * Tuning: the least noise supposed in each round. It starts high, so that a large offset is not taken for an outlier.
 */
const NOISE_FLOORS_M = [1500, 500, 150, 50, 0, 0, 0];
/** Limit: offsets are known to a few metres from this many transmissions, and more only cost time. */
const MOST_SAMPLES = 2000;
/** Physics: ten kelvin from the standard atmosphere stretch pressure altitude by this much. */
const TYPICAL_STRETCH = 0.035;
/** Tuning: the typical noise counts as this many residuals. */
const PRIOR_RESIDUALS = 5;
/** Tuning: a sensor counts as checked once it has this many residuals. */
const CHECKED_RESIDUALS = 10;
/** Tuning: a residual is used only if it shows at least this share of its sensor's error. */
const LEAST_REDUNDANCY = 0.05;
/** Tuning: real errors have long tails, so noise is estimated from this quantile of the residuals. */
const NOISE_SHARE = 0.9;
/** Physics: 90% of normal errors are within this many sigmas. */
const NOISE_SIGMAS = 1.645;
/** Tuning: Cauchy weighting halves a transmission's weight at this many sigmas. */
const ROBUST_SIGMAS = 2.5;

/** One measurement of one transmission, linearised about its fix. */
interface Term {
  /** Which unknown it bears on, and by how much. */
  unknown: number;
  lever: number;
  /** With the mean direction taken off, for a sensor. */
  direction: number[];
  weight: number;
  errorM: number;
  isTimed: boolean;
}

export function calibrate(hearings: Hearing[]): Calibration {
  const usable = hearings.filter(({ heard, row }) => heard.length >= (row.baroAltitudeM === undefined ? 5 : 4));
  const stride = Math.ceil(usable.length / MOST_SAMPLES);
  const samples = usable.filter((_, i) => i % stride === 0);
  const sensors = [...new Set(samples.flatMap(({ heard }) => heard.map(({ sensor }) => sensor)))];
  const calibration = new Calibration();
  for (const floorM of NOISE_FLOORS_M) {
    const round = new Round(calibration, sensors, floorM);
    for (const hearing of samples) round.add(hearing);
    round.finish();
  }
  return calibration;
}

/** One Gauss-Newton step. The unknowns are the sensors' offsets and then the altitude's stretch. */
class Round {
  readonly #calibration: Calibration;
  readonly #sensors: Sensor[];
  readonly #indexes: Map<Sensor, number>;
  readonly #floorM: number;
  readonly #information: Matrix;
  readonly #slope: number[];
  /** For each sensor, the size of its own error as each transmission shows it. */
  readonly #errorsM: number[][];

  constructor(calibration: Calibration, sensors: Sensor[], floorM: number) {
    this.#calibration = calibration;
    this.#sensors = sensors;
    this.#indexes = new Map(sensors.map((sensor, i) => [sensor, i]));
    this.#floorM = floorM;
    this.#information = Matrix.zeros(sensors.length + 1, sensors.length + 1);
    this.#slope = new Array<number>(sensors.length + 1).fill(0);
    this.#errorsM = sensors.map(() => []);
  }

  add(hearing: Hearing): void {
    const sigmaOf = ({ noiseM }: Clock): number => Math.max(noiseM, this.#floorM);
    const height = this.#calibration.heightOf(hearing);
    const found = multilaterate(this.#calibration.arrivalsOf(hearing, sigmaOf), { height });
    if (!found.ok) return;
    const [solution] = found.solutions;
    const timed = this.#timedTerms(hearing, solution, sigmaOf);
    for (const i of solution.leftOut) this.#errorsM[timed[i].unknown].push(Math.abs(timed[i].errorM));
    const kept = { ...hearing, heard: hearing.heard.filter((_, i) => !solution.leftOut.includes(i)) };
    const covariance = networkBound(this.#calibration.arrivalsOf(kept, sigmaOf), solution.positionM, { height });
    if (!covariance) return;
    const vertical = new Float64Array(3);
    const errorM = height.valueM - (height.datum?.heightAt(...solution.positionM, vertical) ?? NaN);
    const terms = centred(timed.filter((_, i) => !solution.leftOut.includes(i)));
    const lever = -(hearing.row.baroAltitudeM ?? 0);
    terms.push({
      unknown: this.#sensors.length,
      lever,
      direction: [...vertical],
      weight: height.sigmaM ** -2,
      errorM,
      isTimed: false,
    });
    this.#accumulate(terms, covariance, 1 / (1 + solution.chiSquare / solution.degreesOfFreedom / ROBUST_SIGMAS ** 2));
  }

  #timedTerms({ heard }: Hearing, { positionM, offsetM }: Solution, sigmaOf: (clock: Clock) => number): Term[] {
    return heard.map(({ sensor, positionM: from, pseudorangeM }) => {
      const clock = this.#calibration.clockOf(sensor);
      const path = positionM.map((value, axis) => value - from[axis]);
      const rangeM = Math.hypot(...path);
      return {
        unknown: this.#indexes.get(sensor) ?? NaN,
        lever: 1,
        direction: path.map((value) => value / rangeM),
        weight: sigmaOf(clock) ** -2,
        errorM: pseudorangeM - clock.offsetM - offsetM - rangeM,
        isTimed: true,
      };
    });
  }

  #accumulate(terms: Term[], covariance: Float64Array, trust: number): void {
    const timedWeight = terms.reduce((sum, { weight, isTimed }) => sum + (isTimed ? weight : 0), 0);
    for (const a of terms) {
      this.#slope[a.unknown] += trust * a.lever * a.weight * a.errorM;
      for (const b of terms) {
        let shared = a.isTimed && b.isTimed ? 1 / timedWeight : 0;
        for (let i = 0; i < 9; i++) shared += a.direction[Math.floor(i / 3)] * covariance[i] * b.direction[i % 3];
        const left = (a === b ? 1 : 0) - b.weight * shared;
        const sofar = this.#information.get(a.unknown, b.unknown);
        this.#information.set(a.unknown, b.unknown, sofar + trust * a.lever * b.lever * a.weight * left);
        if (a === b && a.isTimed && left > LEAST_REDUNDANCY)
          this.#errorsM[a.unknown].push(Math.abs(a.errorM) / Math.sqrt(left));
      }
    }
  }

  finish(): void {
    const calibration = this.#calibration;
    const values = [...this.#sensors.map((sensor) => calibration.clockOf(sensor).offsetM), calibration.altitudeStretch];
    // The prior's tails are heavy: an offset already found to be large may be larger still.
    const priors = values.map((value, i) =>
      i < this.#sensors.length
        ? 1 / (Math.max(TYPICAL_OFFSET_M, this.#floorM / 4) ** 2 + (value / 2) ** 2)
        : TYPICAL_STRETCH ** -2,
    );
    const information = Matrix.add(this.#information, this.#information.transpose()).div(2).add(Matrix.diag(priors));
    const covariance = new CholeskyDecomposition(information).solve(Matrix.eye(values.length));
    const steps = covariance
      .mmul(Matrix.columnVector(this.#slope.map((slope, i) => slope - priors[i] * values[i])))
      .to1DArray();
    calibration.altitudeStretch += steps[this.#sensors.length];
    this.#sensors.forEach((sensor, i) => {
      calibration.clocks.set(sensor, {
        offsetM: values[i] + steps[i],
        noiseM: noiseOf(this.#errorsM[i]),
        // Given the other offsets: what they have in common does not disturb a fit.
        offsetSigmaM: information.get(i, i) ** -0.5,
        checked: this.#errorsM[i].length >= CHECKED_RESIDUALS,
      });
    });
  }
}

function centred(terms: Term[]): Term[] {
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  const mean = [0, 1, 2].map(
    (axis) => terms.reduce((sum, { weight, direction }) => sum + weight * direction[axis], 0) / total,
  );
  return terms.map((term) => ({ ...term, direction: term.direction.map((value, axis) => value - mean[axis]) }));
}

function noiseOf(errorsM: number[]): number {
  const seenM2 = errorsM.length > 0 ? (percentile(errorsM, NOISE_SHARE) / NOISE_SIGMAS) ** 2 : 0;
  return Math.sqrt(
    (errorsM.length * seenM2 + PRIOR_RESIDUALS * TYPICAL_NOISE_M ** 2) / (errorsM.length + PRIOR_RESIDUALS),
  );
}
