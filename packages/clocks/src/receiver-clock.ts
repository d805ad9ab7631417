import { METRES_PER_NS, type Receiver, type Vector3 } from '@airport-mlat/site';
import { CLOCK_MODELS, type ClockModel } from './clock-models.ts';

/** Half of all normal deviates are smaller than this. */
const MEDIAN_DEVIATE = 0.6745;
/** The noise moves by this share a sample: fast at first, then slowly enough to hold within a few per cent. */
const NOISE_STEP = { first: 0.25, least: 0.006, halvedAfter: 8 };
/** Starting high lets a site whose file is too hopeful about its noise still fit, and so learn. */
const FIRST_NOISE_FACTOR = 1.5;
const LEAST_NOISE_M = 1 * METRES_PER_NS;

/** What is known of one receiver's timing, apart from what the clock filter holds. */
export class ReceiverClock {
  readonly receiver: Receiver;
  readonly stationM: Vector3;
  readonly model: ClockModel;
  /** Whether its stamps have a known relation to the common clock, however rough. */
  synchronised = false;
  /** The whole seconds of that relation. The filter holds the rest. */
  wholeOffsetS = 0;
  /** The filter's offset when it was synchronised. */
  firstOffsetM = 0;
  /** A receiver that is set aside is still watched, but places no target. */
  setAside = false;
  /** 1 sigma. */
  noiseM: number;
  #noiseSamples = 0;

  constructor(receiver: Receiver, stationM: Vector3) {
    this.receiver = receiver;
    this.stationM = stationM;
    this.model = CLOCK_MODELS[receiver.clock];
    this.noiseM = FIRST_NOISE_FACTOR * receiver.sigmaNs * METRES_PER_NS;
  }

  restoreNoise(noiseM: number): void {
    this.noiseM = Math.max(noiseM, LEAST_NOISE_M);
    this.#noiseSamples = NOISE_STEP.halvedAfter ** 2;
  }

  /**
   * Follows the median size of normalised residuals, which outliers hardly move. `share` is how much of the
   * residual's variance is this receiver's own noise.
   */
  learnNoise(deviate: number, share: number): void {
    const step = Math.max(NOISE_STEP.least, NOISE_STEP.first / (1 + this.#noiseSamples / NOISE_STEP.halvedAfter));
    this.#noiseSamples += share;
    const direction = Math.abs(deviate) > MEDIAN_DEVIATE ? 1 : -1;
    this.noiseM = Math.max(this.noiseM * Math.exp(direction * step * share), LEAST_NOISE_M);
  }
}
