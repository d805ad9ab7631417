import type { FormerIndexes } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import type { ClockModel } from './clock-models.ts';
import { downdate, project, SPARE_COLUMNS, spread, type SparseRows, type Terms } from './covariance-kernels.ts';

/** Tuning: each clock's drift noise is estimated again this often, which is long enough to measure its drift. */
const ADAPTATION_S = 8;
/** Tuning: one period lowers the drift noise only a little, as a quiet period may be luck, but may raise it a lot. */
const ADAPTATION_GAIN = 0.4;
const MOST_NOISE_GROWTH = 4;
/** Tuning: a filter that lags its clock is noticed after about this long. */
const LAG_GROWTH_S = 3;
/**
 * Tuning: all ADS-B positions may be off alike, by the weather in the ionosphere or by spoofing. That shift is estimated,
 * so that it moves neither the clocks nor the receivers. It is a random walk, whose variance grows only so far.
 */
const ADSB_SHIFT = { firstM2: 10 ** 2, m2PerS: 0.5, mostM2: 20 ** 2 };
/** Tuning: senders in several places show that shift, so for a while it may change as fast as a spoofer draws them away. */
const SHOWN_ADSB_SHIFT = { forS: 6, m2PerS: 60, mostM2: 100 ** 2 };
/** Tuning: what is known of the constants fades over this long, in steps, so that an early error does not last for ever. */
const CONSTANTS = { memoryS: 3 * 86_400, stepS: 60 };

/**
 * One Kalman filter over every receiver's clock, in metres of range. Receiver i has its offset at 2i and its drift at
 * 2i + 1. Then come the common shift of ADS-B positions, and constants whose meaning is the caller's. Only differences
 * between clocks can be measured, so two weighted means of them are needed:
 *
 * - the basis, against which the covariance is stated, so that a clock's variance says how well it is tied to the others;
 * - the datum, which is the common clock and is never corrected. Unless one is given, it is the basis.
 */
export class ClockFilter {
  /** East, and north after it. */
  readonly adsbShiftAt: number;
  #timeS = 0;
  #fadedS = 0;
  #shiftShownS = -Infinity;
  readonly #priors: readonly (readonly number[][])[];
  /** H P, by rows, from the latest projection; and room for W H P. */
  readonly #cross: Float64Array;
  readonly #gains: Float64Array;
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

  static firstConstant(clockCount: number): number {
    return 2 * clockCount + 2;
  }

  /** The constants start at zero, in independent blocks with these covariances. */
  constructor(models: readonly ClockModel[], priors: readonly (readonly number[][])[] = []) {
    this.#models = models;
    this.#priors = priors;
    this.adsbShiftAt = 2 * models.length;
    this.#size = priors.reduce((sum, { length }) => sum + length, ClockFilter.firstConstant(models.length));
    this.#cross = new Float64Array(this.#size * models.length + SPARE_COLUMNS);
    this.#gains = new Float64Array(this.#size * models.length + SPARE_COLUMNS);
    this.#state = new Float64Array(this.#size);
    this.#covariance = new Float64Array(this.#size * this.#size);
    this.#driftNoise = Float64Array.from(models, (model) => model.driftNoiseM2PerS3.start);
    this.#driftCorrectionMps = new Float64Array(models.length);
    this.#expectedCorrection = new Float64Array(models.length);
    this.fadeConstants(0);
    for (const at of [this.adsbShiftAt, this.adsbShiftAt + 1])
      this.#covariance[at * (this.#size + 1)] = ADSB_SHIFT.firstM2;
  }

  get state(): ArrayLike<number> {
    return this.#state;
  }

  stateCovariance(a: number, b: number): number {
    return this.#covariance[a * this.#size + b];
  }

  get timeS(): number {
    return this.#timeS;
  }

  /**
   * Takes some states from the filter of an earlier list of receivers: the clocks, and the constants that are given as
   * [own index, former index]. Leaving the others out is marginalisation, so nothing that was known of these is lost.
   */
  takeOver(former: ClockFilter, formerIndexes: FormerIndexes, constants: readonly (readonly number[])[]): void {
    const states = [...constants, ...[0, 1].map((axis) => [this.adsbShiftAt + axis, former.adsbShiftAt + axis])];
    formerIndexes.forEach((index, receiver) => {
      if (index < 0) return;
      states.push([2 * receiver, 2 * index], [2 * receiver + 1, 2 * index + 1]);
      this.#driftNoise[receiver] = former.#driftNoise[index];
    });
    for (const [row, formerRow] of states) {
      this.#state[row] = former.#state[formerRow];
      for (const [column, formerColumn] of states)
        this.#covariance[row * this.#size + column] = former.stateCovariance(formerRow, formerColumn);
    }
    this.#timeS = this.#adaptedS = former.#timeS;
    this.#fadedS = former.#fadedS;
    this.#shiftShownS = former.#shiftShownS;
  }

  /** Sets the time without a prediction. Every clock must then be reset. */
  restartAt(timeS: number): void {
    this.#timeS = this.#fadedS = timeS;
    this.#shiftShownS = -Infinity;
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

  /** Moves one offset by an amount that is known to this sigma. All else that is known of the clock stays. */
  shift(receiver: number, byM: number, sigmaM: number): void {
    this.#state[2 * receiver] += byM;
    this.#covariance[2 * receiver * (this.#size + 1)] += sigmaM * sigmaM;
  }

  /** Call while ADS-B positions come from several senders that are well apart. */
  noteAdsbShiftShown(): void {
    this.#shiftShownS = this.#timeS;
  }

  /** For constants that no update has yet tied to other states. */
  setConstants(
    states: readonly number[],
    values: readonly number[],
    covariance: (a: number, b: number) => number,
  ): void {
    states.forEach((row, a) => {
      this.#state[row] = values[a];
      states.forEach((column, b) => (this.#covariance[row * this.#size + column] = covariance(a, b)));
    });
  }

  /** A Gauss-Markov step towards the prior:  x ← kept · x,  P ← kept² P + (1 − kept²) prior. */
  fadeConstants(kept: number): void {
    const size = this.#size;
    const P = this.#covariance;
    let at = ClockFilter.firstConstant(this.#models.length);
    for (let row = at; row < size; row++) {
      this.#state[row] *= kept;
      for (let k = 0; k < size; k++) {
        P[row * size + k] *= kept;
        P[k * size + row] *= kept;
      }
    }
    for (const prior of this.#priors) {
      prior.forEach((row, i) => row.forEach((m2, j) => (P[(at + i) * size + at + j] += (1 - kept * kept) * m2)));
      at += prior.length;
    }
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

  /** H P Hᵀ, by rows. */
  project(rows: readonly Terms[]): Float64Array {
    return project(this.#covariance, this.#size, rows, this.#cross);
  }

  /**
   * Takes some members of the rows that were last projected. `weights` is their W by rows, and `weightedResiduals` is
   * W·y. Unless `updatesConstants`, the constants' uncertainty is only considered, as in Schmidt's filter.
   */
  update(
    rows: readonly Terms[],
    members: readonly number[],
    weights: Float64Array,
    weightedResiduals: Float64Array,
    updatesConstants: boolean,
  ): void {
    this.#againstDatum(() => {
      if (this.#means) this.project(rows);
      const updated = updatesConstants ? this.#size : ClockFilter.firstConstant(this.#models.length);
      this.#update(members, weights, weightedResiduals, updated);
    });
  }

  /** G P Gᵀ as xx, xy and yy. */
  spread(rows: SparseRows): [number, number, number] {
    return spread(this.#covariance, this.#size, rows);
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
    const shift = timeS - this.#shiftShownS < SHOWN_ADSB_SHIFT.forS ? SHOWN_ADSB_SHIFT : ADSB_SHIFT;
    for (let axis = 0; axis < 2; axis++) {
      const at = (this.adsbShiftAt + axis) * (size + 1);
      P[at] = Math.max(P[at], Math.min(P[at] + shift.m2PerS * dtS, shift.mostM2));
    }
    if (timeS - this.#adaptedS > ADAPTATION_S) this.#adapt();
    if (timeS - this.#fadedS < CONSTANTS.stepS) return;
    this.fadeConstants(Math.exp((this.#fadedS - timeS) / CONSTANTS.memoryS));
    this.#fadedS = timeS;
  }

  /** x ← x + P Hᵀ W y,  P ← P − P Hᵀ W H P,  for the first so many states. */
  #update(members: readonly number[], weights: Float64Array, weightedResiduals: Float64Array, updated: number): void {
    const size = this.#size;
    const P = this.#covariance;
    const cross = this.#cross;
    for (let row = 0; row < updated; row++) {
      let correction = 0;
      for (let k = 0; k < members.length; k++) correction += cross[members[k] * size + row] * weightedResiduals[k];
      this.#state[row] += correction;
      if (row % 2 === 0 || row >= this.adsbShiftAt) continue;
      this.#driftCorrectionMps[row >> 1] += correction;
      this.#expectedCorrection[row >> 1] += P[row * size + row];
    }
    downdate(P, size, updated, cross, members, weights, this.#gains);
    for (let row = 1; row < this.adsbShiftAt; row += 2) this.#expectedCorrection[row >> 1] -= P[row * size + row];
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
