import type { ReceiverFault, ReceiverState } from '@airport-mlat/model';
import { METRES_PER_NS, type Receiver, type Vector3 } from '@airport-mlat/site';
import { CLOCK_MODELS, type ClockModel } from './clock-models.ts';

/** Physics: half of all normal deviates are smaller than this. */
const MEDIAN_DEVIATE = 0.6745;
/** Tuning: each sample moves the noise by this share; fast at first, then slowly enough to hold it within a few per cent. */
const NOISE_STEP = { first: 0.25, least: 0.006, halvedAfter: 8 };
/** Tuning: the noise starts above the site file's value. If it started too low, nothing would fit and none be estimated. */
const FIRST_NOISE_FACTOR = 1.5;
/** Physics: no receiver times a Mode S frame better. */
const LEAST_NOISE_M = 1 * METRES_PER_NS;
/** Tuning: a clock is calibrated once its offset is known to this many times its noise. */
const CALIBRATED_SIGMAS = 3;

/** How a receiver's times of arrival relate to the common clock. The clock filter holds the rest of the offset. */
export interface ClockOrigin {
  readonly wholeOffsetS: number;
  /** The filter's offset when the clock was synchronised. */
  readonly firstOffsetM: number;
}

/**
 * One receiver's noise and state.
 *
 *   unsynchronised → calibrating ⇄ usable
 *                         ↑           ↓
 *                         └─ excluded ┘
 *
 * Any of these becomes `silent` while nothing comes from the receiver, and then goes on as it was.
 */
export class ReceiverClock {
  readonly receiver: Receiver;
  readonly stationM: Readonly<Vector3>;
  readonly model: ClockModel;
  readonly isGps: boolean;
  #origin: ClockOrigin = { wholeOffsetS: 0, firstOffsetM: 0 };
  #isSynchronised = false;
  #isExcluded = false;
  #isSilent = false;
  #fault: ReceiverFault | undefined;
  #noiseM: number;
  #noiseSamples = 0;

  constructor(receiver: Receiver, stationM: Vector3) {
    this.receiver = receiver;
    this.stationM = stationM;
    this.model = CLOCK_MODELS[receiver.clock];
    this.isGps = receiver.clock === 'gps';
    this.#noiseM = FIRST_NOISE_FACTOR * receiver.sigmaNs * METRES_PER_NS;
  }

  get origin(): ClockOrigin {
    return this.#origin;
  }

  get isSynchronised(): boolean {
    return this.#isSynchronised;
  }

  get isExcluded(): boolean {
    return this.#isExcluded;
  }

  get fault(): ReceiverFault | undefined {
    return this.#fault;
  }

  /** 1 sigma. */
  get noiseM(): number {
    return this.#noiseM;
  }

  isCalibrated(offsetVarianceM2: number): boolean {
    return this.#isSynchronised && offsetVarianceM2 < (CALIBRATED_SIGMAS * this.#noiseM) ** 2;
  }

  state(offsetVarianceM2: number): ReceiverState {
    if (this.#isSilent) return 'silent';
    if (this.#isExcluded) return 'excluded';
    if (!this.#isSynchronised) return 'unsynchronised';
    return this.isCalibrated(offsetVarianceM2) ? 'usable' : 'calibrating';
  }

  synchronise(origin: ClockOrigin): void {
    this.#origin = origin;
    this.#isSynchronised = true;
  }

  loseSynchronisation(): void {
    this.#isSynchronised = false;
  }

  /** A receiver is excluded as soon as it is suspect, and the fault is named later. */
  exclude(fault = this.#fault): void {
    this.#isExcluded = true;
    this.#fault = fault;
  }

  readmit(): void {
    this.#isExcluded = false;
    this.#fault = undefined;
  }

  setSilent(isSilent: boolean): void {
    this.#isSilent = isSilent;
  }

  restoreNoise(noiseM: number): void {
    this.#noiseM = Math.max(noiseM, LEAST_NOISE_M);
    this.#noiseSamples = NOISE_STEP.halvedAfter ** 2;
  }

  /**
   * Follows the median size of normalised residuals, which outliers hardly move. `share` is how much of the
   * residual's variance is this receiver's own noise.
   */
  estimateNoise(deviate: number, share: number): void {
    const step = Math.max(NOISE_STEP.least, NOISE_STEP.first / (1 + this.#noiseSamples / NOISE_STEP.halvedAfter));
    this.#noiseSamples += share;
    const direction = Math.abs(deviate) > MEDIAN_DEVIATE ? 1 : -1;
    this.#noiseM = Math.max(this.#noiseM * Math.exp(direction * step * share), LEAST_NOISE_M);
  }
}
