import { METRES_PER_NS } from '@airport-mlat/site';
import { interpolate, KNOT_COUNT } from './levels.ts';

/** Physics: half of all normal deviates are smaller than this. */
const MEDIAN_DEVIATE = 0.6745;
/** Tuning: each sample moves a figure by this share; fast at first, then slowly enough to hold it within a few per cent. */
const SCALE_STEP = { first: 0.25, least: 0.004, halvedAfter: 8 };
/** Tuning: the dependence on level starts gently, so that the overall scale settles first. */
const KNOT_STEP = { first: 0.04, least: 0.004, halvedAfter: 60 };
/** Tuning: the noise starts above its stated value. If it started too low, nothing would fit and none be estimated. */
const FIRST_SCALE = 1.5;
/** Physics: no receiver times a Mode S frame better. */
const LEAST_NOISE_M = 1 * METRES_PER_NS;
/** Tuning: the typical noise is a mean over about so many samples. */
const TYPICAL_SAMPLES = 200;

/** A factor that follows the median size of normalised residuals, which outliers hardly move. */
class Factor {
  value = NaN;
  samples = 0;

  constructor(value: number) {
    this.value = value;
  }

  follow(sign: number, share: number): void {
    this.value *= grown(sign, share * stepAfter(this.samples, SCALE_STEP));
    this.samples += share;
  }
}

function grown(sign: number, step: number): number {
  return sign > 0 ? 1 + step : 1 / (1 + step);
}

function stepAfter(samples: number, { first, least, halvedAfter }: typeof SCALE_STEP): number {
  return Math.max(least, first / (1 + samples / halvedAfter));
}

/** One receiver's white timing noise: a multiple of what a reception states, or else a function of its level. */
export class TimingNoise {
  readonly #ofStated = new Factor(FIRST_SCALE);
  readonly #scaleM: Factor;
  readonly #byKnot = new Float64Array(KNOT_COUNT).fill(1);
  readonly #knotSamples = new Float64Array(KNOT_COUNT);
  /** The mean of what multiplies the factor that was last in use. */
  #typical = { factor: this.#ofStated, mean: 1, samples: 0 };

  constructor(sigmaNs: number) {
    this.#scaleM = new Factor(FIRST_SCALE * sigmaNs * METRES_PER_NS);
    this.#typical.factor = this.#scaleM;
  }

  /** 1 sigma, over its usual receptions. */
  get typicalM(): number {
    return Math.max(this.#typical.factor.value * this.#typical.mean, LEAST_NOISE_M);
  }

  /** 1 sigma. `statedM` is NaN where the reception states none. */
  sigmaM(knot: number, statedM: number): number {
    const sigmaM =
      statedM >= 0 ? this.#ofStated.value * statedM : this.#scaleM.value * interpolate(this.#byKnot, 0, knot);
    return sigmaM > LEAST_NOISE_M ? sigmaM : LEAST_NOISE_M;
  }

  restore(typicalM: number): void {
    this.#scaleM.value =
      Math.max(typicalM, LEAST_NOISE_M) / (this.#typical.factor === this.#scaleM ? this.#typical.mean : 1);
    this.#scaleM.samples = SCALE_STEP.halvedAfter ** 2;
  }

  /** `share` is how much of the normalised residual's variance is this receiver's own noise. */
  estimate(deviate: number, share: number, knot: number, statedM: number): void {
    const sign = Math.abs(deviate) > MEDIAN_DEVIATE ? 1 : -1;
    const isStated = statedM >= 0;
    const factor = isStated ? this.#ofStated : this.#scaleM;
    if (factor !== this.#typical.factor) this.#typical = { factor, mean: 1, samples: 0 };
    const typical = this.#typical;
    const multiple = isStated ? statedM : interpolate(this.#byKnot, 0, knot);
    typical.mean += (multiple - typical.mean) / Math.min(++typical.samples, TYPICAL_SAMPLES);

    if (sign < 0 && this.sigmaM(knot, statedM) <= LEAST_NOISE_M) return;
    factor.follow(sign, share);
    if (isStated) return;
    for (let k = knot | 0; k <= (knot | 0) + 1; k++) {
      const weight = share * (1 - Math.abs(knot - k));
      this.#byKnot[k] *= grown(sign, weight * stepAfter(this.#knotSamples[k], KNOT_STEP));
      this.#knotSamples[k] += weight;
    }
  }
}
