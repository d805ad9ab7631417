// Fault detection and exclusion for one receiver:
//
//   inconsistent: excluded ── DIAGNOSIS_S: fault named, clock recalibrated ── READMIT_S consistent: back in use
import type { ReceiverFault } from '@airport-mlat/model';
import { METRES_PER_NS, METRES_PER_S } from '@airport-mlat/site';
import { SHORT_ECHO_M, type Residual } from './calibration-update.ts';
import type { CommonClock } from './common-clock.ts';
import type { ReceiverClock } from './receiver-clock.ts';
import { filterLagM, fitClockError, testConsistency, type ClockError, type ResidualSample } from './residual-tests.ts';
import { fitSurveyError } from './survey-error.ts';

/** Tuning: consistency is tested on the samples of this long. */
const TEST_WINDOW_S = 2;
/** Tuning: this long tells a step from a drift, and leaves the alarm within the 10 s that the contract allows. */
const DIAGNOSIS_S = 4;
/** Tuning: an excluded receiver is used again after it has been consistent for this long. */
const READMIT_S = 5;
/** Tuning: until a receiver has been consistent for this long, an error is its first calibration's and no fault. */
const ESTABLISHED_S = 10;
/** Tuning: a small network may be unable to test a recalibrated receiver, and needs it. It is used again after this long. */
const UNTESTED_S = 15;
/** Tuning: a residual this many times less certain than the receiver's own timing says too little about the receiver. */
const UNINFORMATIVE_SIGMAS = 2.5;
/** Tuning: the survey test takes a sample from a sender each time its direction has turned so far; it keeps so many. */
const SURVEY = { turnRad: 0.04, samples: 160, everyS: 10 };
/** Tuning: a survey fault is cleared after this many tests have found none while the receiver was consistent. */
const SURVEY_TESTS_TO_CLEAR = 12;
/** Tuning: two residuals of one path this close in time have the same multipath, and so differ by noise alone. */
const NOISE_PAIR_S = 3;
/** Limit: a sender's last sample is kept for this long. */
const SENDER_MEMORY_S = 30;
/** Physics: a GPS-disciplined clock does not drift this fast. */
const GPS_DRIFT_MPS = 2 * METRES_PER_NS;
/** Tuning: a free clock that is off by less has only changed its rate faster than the filter follows. */
const FREE_LAG_M = 500 * METRES_PER_NS;
/** Tuning: the weight of one sample in the engineer's figures. An excluded receiver's residual must show quickly. */
const SMOOTHING = { inUse: 0.01, excluded: 0.2 };

export type SampleOrigin = Pick<ResidualSample, 'timeS' | 'sender' | 'isReference'>;

/** Of one sender. It is overwritten, as keeping each new residual would keep the garbage collector busy. */
class LastSample {
  timeS = -Infinity;
  residualM = NaN;
  sigmaM = NaN;
  whiteM = NaN;
  noiseM = NaN;
  knot = NaN;
  /** The direction of its last sample for the survey test. */
  east = Infinity;
  north = Infinity;

  take({ residualM, sigmaM, whiteM, noiseM, knot }: Residual, timeS: number): void {
    this.timeS = timeS;
    this.residualM = residualM;
    this.sigmaM = sigmaM;
    this.whiteM = whiteM;
    this.noiseM = noiseM;
    this.knot = knot;
  }
}

export class FaultDetector {
  #common: CommonClock;
  readonly #clock: ReceiverClock;
  #receiver: number;
  readonly #lastBySender = new Map<number, LastSample>();
  #samples: ResidualSample[] = [];
  #surveySamples: ResidualSample[] = [];
  #meanResidualM = 0;
  #rejectedShare = 0;
  /** Set while samples are gathered to name the fault. */
  #diagnosingSinceS: number | undefined;
  #consistentS = 0;
  #untestedS = 0;
  #isEstablished = false;
  #isRecalibrated = false;
  #surveyDueS = -Infinity;
  #surveyTestsLeft = 0;

  constructor(common: CommonClock, receiver: number) {
    this.#common = common;
    this.#clock = common.receivers[receiver];
    this.#receiver = receiver;
  }

  /** The same receiver's clock has become part of another list. */
  moveTo(common: CommonClock, receiver: number): this {
    this.#common = common;
    this.#receiver = receiver;
    return this;
  }

  get meanResidualM(): number {
    return this.#meanResidualM;
  }

  get rejectedShare(): number {
    return this.#rejectedShare;
  }

  /** `fitted`: enough of the other receivers agreed with each other for the residual to mean something. */
  observe(residual: Residual, origin: SampleOrigin, fitted: boolean): void {
    const clock = this.#clock;
    const { residualM, sigmaM, direction, used } = residual;
    const { timeS, sender, isReference } = origin;
    const sample = { timeS, sender, isReference, residualM, sigmaM, east: direction[0], north: direction[1] };
    let last = this.#lastBySender.get(sender);
    if (!last) this.#lastBySender.set(sender, (last = new LastSample()));
    if (timeS - last.timeS < NOISE_PAIR_S && !clock.isExcluded) {
      const deviate = (residualM - last.residualM) / Math.sqrt(residual.whiteM ** 2 + last.whiteM ** 2);
      const share = (residual.noiseM ** 2 + last.noiseM ** 2) / (sigmaM ** 2 + last.sigmaM ** 2);
      clock.noise.estimate(deviate, share, (residual.knot + last.knot) / 2, residual.statedM);
    }
    const ownM2 = residual.noiseM ** 2 + SHORT_ECHO_M ** 2 + this.#common.rangeVarianceM2(this.#receiver);
    const isInformative = fitted && sigmaM ** 2 < UNINFORMATIVE_SIGMAS ** 2 * ownM2;
    last.take(residual, timeS);
    if (!isInformative) return;

    this.#samples.push(sample);
    const hasTurned = (sample.east - last.east) ** 2 + (sample.north - last.north) ** 2 > SURVEY.turnRad ** 2;
    if (hasTurned && this.#common.isCalibrated(this.#receiver)) {
      last.east = sample.east;
      last.north = sample.north;
      if (this.#surveySamples.push(sample) > SURVEY.samples) this.#surveySamples.shift();
    }
    this.#rejectedShare += SMOOTHING.inUse * (Number(!used) - this.#rejectedShare);
    const weight = clock.isExcluded ? SMOOTHING.excluded : used ? SMOOTHING.inUse : 0;
    this.#meanResidualM += weight * (residualM - this.#meanResidualM);
  }

  /** The clock has jumped or lost samples, and has been set again. Lost samples are routine, and no fault. */
  observeJump(byS: number): void {
    this.#samples = [];
    if (this.#clock.canHaveLost(byS)) return this.#clock.noteStep(byS * 1e9);
    this.#declare({ kind: 'jump', byNs: byS * 1e9 });
    this.#isRecalibrated = true;
    this.#surveySamples = [];
  }

  /** Call once a second. */
  review(nowS: number): void {
    const clock = this.#clock;
    this.#forgetOldSamples(nowS);
    const consistency = testConsistency(this.#samples.filter(({ timeS }) => timeS > nowS - TEST_WINDOW_S));
    if (consistency === 'inconsistent') this.#consistentS = 0;
    else if (consistency === 'consistent' && this.#common.isCalibrated(this.#receiver)) this.#consistentS++;
    this.#untestedS = this.#samples.length === 0 ? this.#untestedS + 1 : 0;
    this.#isEstablished ||= this.#consistentS >= ESTABLISHED_S;

    if (nowS >= this.#surveyDueS) this.#testSurvey(nowS, consistency === 'consistent');
    if (this.#surveyTestsLeft > 0 || this.#catchUpWithFreeClock()) return;

    const driftMps = this.#common.driftMps(this.#receiver);
    if (clock.isSynchronised && clock.isGps && Math.abs(driftMps) > GPS_DRIFT_MPS) {
      this.#declare({ kind: 'drift', nsPerS: driftMps / METRES_PER_NS });
      this.#common.recalibrate(this.#receiver, 0, clock.noiseM / 2);
    } else if (this.#diagnosingSinceS !== undefined) {
      if (nowS - this.#diagnosingSinceS >= DIAGNOSIS_S) this.#diagnose(nowS, this.#diagnosingSinceS);
    } else if (consistency === 'inconsistent') {
      clock.exclude();
      this.#diagnosingSinceS = nowS;
    } else if (this.#consistentS >= READMIT_S || (this.#isRecalibrated && this.#untestedS > UNTESTED_S)) {
      clock.readmit();
    }
  }

  #forgetOldSamples(nowS: number): void {
    const keepS = this.#diagnosingSinceS === undefined ? TEST_WINDOW_S : 2 * DIAGNOSIS_S;
    this.#samples = this.#samples.filter(({ timeS }) => timeS > nowS - keepS);
    // Going through every sender is dear, so it is done only as often as the survey test.
    if (nowS < this.#surveyDueS) return;
    this.#lastBySender.forEach(({ timeS }, sender) => {
      if (nowS - timeS > SENDER_MEMORY_S) this.#lastBySender.delete(sender);
    });
  }

  /** Whether the filter was lagging a free clock, which is no fault. */
  #catchUpWithFreeClock(): boolean {
    const lagM = this.#clock.isGps || this.#clock.isExcluded ? undefined : filterLagM(this.#samples);
    if (lagM === undefined || Math.abs(lagM) >= FREE_LAG_M) return false;
    this.#common.inflate(this.#receiver, lagM);
    this.#samples = [];
    return true;
  }

  #diagnose(nowS: number, sinceS: number): void {
    const samples = this.#samples.filter(({ timeS }) => timeS > sinceS);
    const error = fitClockError(samples, nowS);
    const consistency = testConsistency(samples);
    if (!error && consistency === 'inconsistent' && nowS - sinceS < 2 * DIAGNOSIS_S) return;
    this.#diagnosingSinceS = undefined;
    if (error && consistency !== 'consistent') this.#correct(error);
    if (!this.#clock.fault) this.#clock.readmit();
  }

  #correct({ offsetM, slopeMps, isDrifting }: ClockError): void {
    const { isGps, fault, noiseM } = this.#clock;
    if (isDrifting && isGps) {
      const driftMps = slopeMps + this.#common.driftMps(this.#receiver);
      return this.#declare({ kind: 'drift', nsPerS: driftMps / METRES_PER_NS });
    }
    const driftMps = isDrifting ? Math.abs(slopeMps) : 0;
    const isFilterLag = !isGps && Math.abs(offsetM) < FREE_LAG_M + driftMps * 2 * DIAGNOSIS_S;
    if (isFilterLag) this.#common.inflate(this.#receiver, 0);
    else if (this.#isEstablished && this.#clock.canHaveLost(offsetM / METRES_PER_S))
      this.#clock.noteStep(offsetM / METRES_PER_NS);
    else if (this.#isEstablished && !fault) this.#declare({ kind: 'step', byNs: offsetM / METRES_PER_NS });
    this.#isRecalibrated = true;
    this.#common.recalibrate(this.#receiver, offsetM, 2 * Math.max(noiseM, driftMps));
    this.#samples = [];
    this.#surveySamples = this.#isEstablished
      ? []
      : this.#surveySamples.map((sample) => ({ ...sample, residualM: sample.residualM - offsetM }));
  }

  #testSurvey(nowS: number, isConsistent: boolean): void {
    this.#surveyDueS = nowS + SURVEY.everyS;
    const error = fitSurveyError(this.#surveySamples);
    if (error) {
      this.#declare({ kind: 'survey', ...error });
      this.#surveyTestsLeft = SURVEY_TESTS_TO_CLEAR;
      this.#diagnosingSinceS = undefined;
    } else if (isConsistent && this.#surveyTestsLeft > 0) {
      this.#surveyTestsLeft--;
    }
  }

  #declare(fault: ReceiverFault): void {
    this.#clock.exclude(fault);
    this.#consistentS = this.#untestedS = 0;
    this.#isRecalibrated = false;
  }
}
