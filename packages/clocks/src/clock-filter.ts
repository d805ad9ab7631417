import { clamp } from '@airport-mlat/site';
import type { ClockModel } from './clock-models.ts';

/** Tuning: each clock's drift noise is estimated again this often, which is long enough to measure its drift. */
const ADAPTATION_S = 8;
/** Tuning: one period lowers the drift noise only a little, as a quiet period may be luck, but may raise it a lot. */
const ADAPTATION_GAIN = 0.4;
const MOST_NOISE_GROWTH = 4;
/** Tuning: a filter that lags its clock is noticed after about this long. */
const LAG_GROWTH_S = 3;

/**
 * One Kalman filter over every receiver's clock, in metres of range. Receiver i has its offset at 2i and its drift at
 * 2i + 1. Only differences between clocks can be measured, so two weighted means of them are needed:
 *
 * - the basis, against which the covariance is stated, so that a clock's variance says how well it is tied to the others;
 * - the datum, which is the common clock and is never corrected. Unless one is given, it is the basis.
 */
export class ClockFilter {
  #timeS = 0;
  readonly #models: readonly ClockModel[];
  readonly #size: number;
  readonly #state: Float64Array;
  readonly #covariance: Float64Array;
  readonly #driftNoise: Float64Array;
  /** Per receiver since the last adaptation: the net correction of its drift, and the variance expected of that. */
  readonly #driftCorrectionMps: Float64Array;
  readonly #expectedCorrection: Float64Array;
  #adaptedS = 0;
  #means: { basis: readonly number[]; datum: readonly number[] } | undefined;

  constructor(models: readonly ClockModel[]) {
    this.#models = models;
    this.#size = 2 * models.length;
    this.#state = new Float64Array(this.#size);
    this.#covariance = new Float64Array(this.#size * this.#size);
    this.#driftNoise = Float64Array.from(models, (model) => model.driftNoiseM2PerS3.start);
    this.#driftCorrectionMps = new Float64Array(models.length);
    this.#expectedCorrection = new Float64Array(models.length);
  }

  get timeS(): number {
    return this.#timeS;
  }

  /** Sets the time without a prediction. Every clock must then be reset. */
  restartAt(timeS: number): void {
    this.#timeS = timeS;
    this.#means = undefined;
  }

  offsetM(receiver: number, timeS: number): number {
    return this.#state[2 * receiver] + this.#state[2 * receiver + 1] * (timeS - this.#timeS);
  }

  driftMps(receiver: number): number {
    return this.#state[2 * receiver + 1];
  }

  /** Of one offset, at a time near the filter's. */
  varianceM2(receiver: number, timeS: number): number {
    const P = this.#covariance;
    const at = 2 * receiver * (this.#size + 1);
    const dtS = timeS - this.#timeS;
    return Math.max(0, P[at] + dtS * (2 * P[at + 1] + dtS * P[at + this.#size + 1]));
  }

  /** Between two offsets, at the filter's time. */
  covarianceM2(a: number, b: number): number {
    return this.#covariance[2 * (a * this.#size + b)];
  }

  /** Forgets what was known of one clock. */
  reset(receiver: number, offsetM: number, sigmaM: number, driftMps: number, driftSigmaMps: number): void {
    const size = this.#size;
    for (const [row, value, sigma] of [
      [2 * receiver, offsetM, sigmaM],
      [2 * receiver + 1, driftMps, driftSigmaMps],
    ]) {
      for (let k = 0; k < size; k++) this.#covariance[row * size + k] = this.#covariance[k * size + row] = 0;
      this.#state[row] = value;
      this.#covariance[row * size + row] = sigma * sigma;
    }
    this.#driftCorrectionMps[receiver] = this.#expectedCorrection[receiver] = 0;
  }

  /** Covariance inflation, for a clock whose rate changes faster than the filter follows. */
  inflate(receiver: number, lagM: number): void {
    const at = 2 * receiver * (this.#size + 1);
    this.#covariance[at] += lagM * lagM;
    this.#covariance[at + this.#size + 1] += (lagM / LAG_GROWTH_S) ** 2;
    this.#scaleDriftNoise(receiver, MOST_NOISE_GROWTH);
  }

  /** Each set of weights sums to 1. */
  restateAgainst(basis: readonly number[], datum?: readonly number[]): void {
    this.#means = datum && { basis, datum };
    this.#restate(basis);
  }

  predict(timeS: number): void {
    if (timeS > this.#timeS) this.#againstDatum(() => this.#predict(timeS));
  }

  /** `weights` is W by rows, and `weightedResiduals` is W·y. */
  update(receivers: readonly number[], weights: Float64Array, weightedResiduals: Float64Array): void {
    this.#againstDatum(() => this.#update(receivers, weights, weightedResiduals));
  }

  #againstDatum(work: () => void): void {
    if (this.#means) this.#restate(this.#means.datum);
    work();
    if (this.#means) this.#restate(this.#means.basis);
  }

  /** P ← F P Fᵀ + Q, where each clock's F is [1 reach; 0 decay]. */
  #predict(timeS: number): void {
    const dtS = timeS - this.#timeS;
    this.#timeS = timeS;
    const size = this.#size;
    const P = this.#covariance;
    this.#models.forEach(({ driftMemoryS, offsetNoiseM2PerS }, receiver) => {
      const offset = 2 * receiver;
      const drift = offset + 1;
      const decay = Math.exp(-dtS / driftMemoryS);
      const reachS = driftMemoryS === Infinity ? dtS : driftMemoryS * (1 - decay);
      this.#state[offset] += reachS * this.#state[drift];
      this.#state[drift] *= decay;
      for (let k = 0; k < size; k++) {
        P[offset * size + k] += reachS * P[drift * size + k];
        P[drift * size + k] *= decay;
      }
      for (let k = 0; k < size; k++) {
        P[k * size + offset] += reachS * P[k * size + drift];
        P[k * size + drift] *= decay;
      }
      const noise = this.#driftNoise[receiver];
      P[offset * size + offset] += offsetNoiseM2PerS * dtS + (noise * reachS * reachS * dtS) / 3;
      P[offset * size + drift] += (noise * reachS * reachS) / 2;
      P[drift * size + offset] += (noise * reachS * reachS) / 2;
      P[drift * size + drift] += noise * reachS;
    });
    if (timeS - this.#adaptedS > ADAPTATION_S) this.#adapt();
  }

  /**
   * With H picking these receivers' offsets, W the inverse of their residuals' covariance (by rows) and y the
   * residuals:  x ← x + P Hᵀ W y,  P ← P − P Hᵀ W H P.
   */
  #update(receivers: readonly number[], weights: Float64Array, weightedResiduals: Float64Array): void {
    const size = this.#size;
    const count = receivers.length;
    const P = this.#covariance;
    const cross = new Float64Array(size * count);
    for (let row = 0; row < size; row++) {
      for (let k = 0; k < count; k++) cross[row * count + k] = P[row * size + 2 * receivers[k]];
    }
    const gain = new Float64Array(count);
    for (let row = 0; row < size; row++) {
      let correction = 0;
      for (let k = 0; k < count; k++) {
        let sum = 0;
        for (let j = 0; j < count; j++) sum += cross[row * count + j] * weights[k * count + j];
        gain[k] = sum;
        correction += cross[row * count + k] * weightedResiduals[k];
      }
      this.#state[row] += correction;
      const before = P[row * size + row];
      for (let column = row; column < size; column++) {
        let sum = 0;
        for (let k = 0; k < count; k++) sum += gain[k] * cross[column * count + k];
        P[column * size + row] = P[row * size + column] -= sum;
      }
      if (row % 2 === 1) {
        this.#driftCorrectionMps[row >> 1] += correction;
        this.#expectedCorrection[row >> 1] += before - P[row * size + row];
      }
    }
  }

  /** Restates the covariance against the mean of the clocks by these weights:  P ← T P Tᵀ, T = I − 1wᵀ. */
  #restate(weights: readonly number[]): void {
    const size = this.#size;
    const P = this.#covariance;
    const subtractMean = (start: number, stride: number): void => {
      let mean = 0;
      for (let i = 0; i < weights.length; i++) mean += weights[i] * P[start + i * stride];
      for (let i = 0; i < weights.length; i++) P[start + i * stride] -= mean;
    };
    for (const part of [0, 1]) for (let k = 0; k < size; k++) subtractMean(k * size + part, 2);
    for (const part of [0, 1]) for (let k = 0; k < size; k++) subtractMean(part * size + k, 2 * size);
  }

  /** In a well-tuned filter, the square of a period's net correction equals, on average, the variance that its updates removed. */
  #adapt(): void {
    this.#adaptedS = this.#timeS;
    this.#expectedCorrection.forEach((expected, receiver) => {
      const added = this.#driftNoise[receiver] * ADAPTATION_S;
      // The corrections measure the noise only while the filter is in its steady state.
      if (expected < added / 4 || expected > added * 4) return;
      const ratio = this.#driftCorrectionMps[receiver] ** 2 / expected;
      this.#scaleDriftNoise(receiver, Math.min(1 + ADAPTATION_GAIN * (ratio - 1), MOST_NOISE_GROWTH));
    });
    this.#driftCorrectionMps.fill(0);
    this.#expectedCorrection.fill(0);
  }

  #scaleDriftNoise(receiver: number, ratio: number): void {
    const { least, most } = this.#models[receiver].driftNoiseM2PerS3;
    this.#driftNoise[receiver] = clamp(this.#driftNoise[receiver] * ratio, least, most);
  }
}
