import type { ClockSteps, ReceiverFault, ReceiverState } from '@airport-mlat/model';
import type { Receiver, Vector3 } from '@airport-mlat/site';
import { CLOCK_MODELS, type ClockModel } from './clock-models.ts';
import { TimingNoise } from './timing-noise.ts';

/** Tuning: what its place and its level's bias add to a range's variance is a mean over about so many updates. */
const BIAS_UPDATES = 10;
/**
 * Tuning: a free clock's steps are routine, unless so many fall within so long. They then count as frequent until there
 * is none in that long. One is shown for some seconds.
 */
const STEPS = { many: 5, withinS: 300, shownS: 10 };
/** Physics: rtl_tcp drops at most its queue of 27 s. After a longer jump the receiver has restarted, perhaps at another rate. */
const LONGEST_LOSS_S = 30;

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
  /** As the site file has it. */
  readonly stationM: Readonly<Vector3>;
  readonly model: ClockModel;
  readonly isGps: boolean;
  readonly noise: TimingNoise;
  #origin: ClockOrigin = { wholeOffsetS: 0, firstOffsetM: 0 };
  #isSynchronised = false;
  #isExcluded = false;
  #isSilent = false;
  #fault: ReceiverFault | undefined;
  #isHeld = false;
  #biasM2 = NaN;
  #changedS = -Infinity;
  #hasFrequentSteps = false;
  #steps: { byNs: number; ageS: number }[] = [];

  constructor(receiver: Receiver, stationM: Vector3) {
    this.receiver = receiver;
    this.stationM = stationM;
    this.model = CLOCK_MODELS[receiver.clock];
    this.isGps = receiver.clock === 'gps';
    this.noise = new TimingNoise(receiver.sigmaNs);
    this.#biasM2 = (receiver.surveyM ?? 0) ** 2;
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

  /** It may just have lost samples, and locates nothing for the moment that it takes to tell. */
  get isHeld(): boolean {
    return this.#isHeld;
  }

  /** 1 sigma, over its usual receptions. */
  get noiseM(): number {
    return this.noise.typicalM;
  }

  /** What its place and its level's bias usually add to the variance of its offset. Correlation can make that negative. */
  get biasM2(): number {
    return this.#biasM2;
  }

  get steps(): ClockSteps | undefined {
    const latest = this.#steps.at(-1);
    const isFrequent = this.#hasFrequentSteps;
    if (!latest || (latest.ageS > STEPS.shownS && !isFrequent)) return undefined;
    return { byNs: latest.byNs, count: this.#steps.length, withinS: STEPS.withinS, isFrequent };
  }

  state(isCalibrated: boolean): ReceiverState {
    if (this.#isSilent) return 'silent';
    if (this.#isExcluded) return 'excluded';
    if (!this.#isSynchronised) return 'unsynchronised';
    return isCalibrated ? 'usable' : 'calibrating';
  }

  /** Whether its times of arrival can be compared with those of this Unix time: nothing has set its clock since. */
  isContinuousSince(timeS: number): boolean {
    return timeS > this.#changedS;
  }

  noteChange(timeS: number): void {
    this.#changedS = timeS;
  }

  /** Whether lost samples can explain a step. They put a free clock back, and never forward. */
  canHaveLost(stepS: number): boolean {
    return !this.isGps && stepS < 0 && stepS > -LONGEST_LOSS_S;
  }

  /** For lost samples, once the clock has been corrected. */
  noteStep(byNs: number): void {
    this.#steps.push({ byNs, ageS: 0 });
    this.#hasFrequentSteps ||= this.#steps.length >= STEPS.many;
  }

  /** Call once a second. */
  age(): void {
    if (this.#steps.length > 0) this.#steps = this.#steps.filter((step) => ++step.ageS < STEPS.withinS);
    this.#hasFrequentSteps &&= this.#steps.length > 0;
  }

  observeBiasM2(biasM2: number): void {
    this.#biasM2 += (biasM2 - this.#biasM2) / BIAS_UPDATES;
  }

  setHeld(isHeld: boolean): void {
    this.#isHeld = isHeld;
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
}
