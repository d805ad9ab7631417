import type { Clocks, Residual } from '@airport-mlat/clocks';
import { bearingDeg, METRES_PER_NS } from '@airport-mlat/site';
import { fitClockError, fitSurveyError, lagM, standing, type ClockError, type Vote } from './diagnosis.ts';

/** A receiver's standing is taken from the votes of this long. */
const STANDING_S = 2;
/** Once it is set aside, this long tells a step from a drift. */
const INQUIRY_S = 4;
/** Sound for this long, it returns to service; and a new one has shown that later errors are faults. */
const PROBATION_S = 5;
const PROVING_S = 10;
/** A small network may be unable to judge a recalibrated receiver, and cannot do without it. It returns after this long. */
const UNJUDGED_S = 15;
/** A residual this much less certain than the receiver's own timing says too little of the receiver. */
const VAGUE_SIGMAS = 2.5;
/** A sender votes on the survey once for each direction, this far apart. So many votes are kept, and weighed so often. */
const SURVEY = { turnRad: 0.04, votes: 160, everyS: 10 };
/** A wrong survey is taken as mended after this many weighings have found none while the receiver was sound. */
const SURVEY_ACQUITTALS = 12;
/** Two residuals of one path this close in time differ by noise alone. */
const NOISE_PAIR_S = 3;
const SENDER_MEMORY_S = 30;
/** A disciplined clock does not drift this fast. */
const GPS_DRIFT_MPS = 2 * METRES_PER_NS;
/** A free clock that is off by less has only outrun the filter. */
const FREE_LAG_M = 500 * METRES_PER_NS;
/** The weight of one lesson in the figures for the engineer. */
const SMOOTHING = 0.01;

/** Watches one receiver's residuals: learns its noise, sets it aside when it errs, says why, and brings it back. */
export class ReceiverWatch {
  /** What is wrong with it, for as long as it is. */
  fault: string | undefined;
  residualM = 0;
  rejectedShare = 0;
  readonly #clocks: Clocks;
  readonly #receiver: number;
  #votes: Vote[] = [];
  #surveyVotes: Vote[] = [];
  readonly #lastBySender = new Map<number, { vote: Vote; surveyVote?: Vote }>();
  /** Since when its votes are being gathered for a diagnosis. */
  #inquiryS: number | undefined;
  #soundS = 0;
  #unjudgedS = 0;
  #isProven = false;
  #isRecalibrated = false;
  #surveyDueS = -Infinity;
  #acquittalsOwed = 0;

  constructor(clocks: Clocks, receiver: number) {
    this.#clocks = clocks;
    this.#receiver = receiver;
  }

  hear(
    { residualM, sigmaM, direction, used }: Residual,
    timeS: number,
    sender: number,
    isReference: boolean,
    fitted: boolean,
  ): void {
    const clock = this.#clocks.all[this.#receiver];
    const vote = { timeS, sender, isReference, residualM, sigmaM, east: direction[0], north: direction[1] };
    const last = this.#lastBySender.get(sender);
    if (last && timeS - last.vote.timeS < NOISE_PAIR_S && !clock.setAside) {
      const pairM = Math.sqrt(sigmaM ** 2 + last.vote.sigmaM ** 2);
      clock.learnNoise((residualM - last.vote.residualM) / pairM, (2 * clock.noiseM ** 2) / pairM ** 2);
    }
    const isTelling =
      fitted && sigmaM ** 2 < VAGUE_SIGMAS ** 2 * (clock.noiseM ** 2 + this.#clocks.varianceM2(this.#receiver));
    const before = last?.surveyVote;
    const isSurveyDue =
      isTelling &&
      this.#clocks.isCalibrated(this.#receiver) &&
      (!before || Math.hypot(vote.east - before.east, vote.north - before.north) > SURVEY.turnRad);
    this.#lastBySender.set(sender, { vote, surveyVote: isSurveyDue ? vote : before });
    if (!isTelling) return;

    this.#votes.push(vote);
    if (isSurveyDue && this.#surveyVotes.push(vote) > SURVEY.votes) this.#surveyVotes.shift();
    this.rejectedShare += SMOOTHING * (Number(!used) - this.rejectedShare);
    if (used || clock.setAside) this.residualM += (clock.setAside ? 0.2 : SMOOTHING) * (residualM - this.residualM);
  }

  /** Its clock has leapt too far for residuals, and has been synchronised afresh. */
  noteJump(byS: number): void {
    this.#condemn(`its clock jumped by ${describeTime(byS * 1e9)}`);
    this.#isRecalibrated = true;
    this.#votes = [];
    this.#surveyVotes = [];
  }

  /** Call once a second. */
  review(nowS: number): void {
    const keepS = this.#inquiryS === undefined ? STANDING_S : 2 * INQUIRY_S;
    this.#votes = this.#votes.filter(({ timeS }) => timeS > nowS - keepS);
    for (const [sender, { vote }] of this.#lastBySender) {
      if (nowS - vote.timeS > SENDER_MEMORY_S) this.#lastBySender.delete(sender);
    }
    const clock = this.#clocks.all[this.#receiver];
    const now = standing(this.#votes.filter(({ timeS }) => timeS > nowS - STANDING_S));
    if (now === 'off') this.#soundS = 0;
    else if (now === 'sound' && this.#clocks.isCalibrated(this.#receiver)) this.#soundS++;
    this.#unjudgedS = this.#votes.length === 0 ? this.#unjudgedS + 1 : 0;
    this.#isProven ||= this.#soundS >= PROVING_S;

    if (nowS >= this.#surveyDueS) this.#weighSurvey(nowS, now === 'sound');
    if (this.#acquittalsOwed > 0) return;

    const behindM = clock.receiver.clock === 'free' && !clock.setAside ? lagM(this.#votes) : undefined;
    if (behindM !== undefined && Math.abs(behindM) < FREE_LAG_M) {
      this.#clocks.loosen(this.#receiver, behindM);
      this.#votes = [];
      return;
    }

    const driftMps = this.#clocks.driftMps(this.#receiver);
    if (clock.synchronised && clock.receiver.clock === 'gps' && Math.abs(driftMps) > GPS_DRIFT_MPS) {
      this.#condemn(describeDrift(driftMps));
      this.#clocks.recalibrate(this.#receiver, 0, clock.noiseM / 2);
    } else if (this.#inquiryS !== undefined) {
      if (nowS - this.#inquiryS >= INQUIRY_S) this.#conclude(nowS, this.#inquiryS);
    } else if (now === 'off') {
      clock.setAside = true;
      this.#inquiryS = nowS;
    } else if (this.#soundS >= PROBATION_S || (this.#isRecalibrated && this.#unjudgedS > UNJUDGED_S)) {
      clock.setAside = false;
      this.fault = undefined;
    }
  }

  #conclude(nowS: number, sinceS: number): void {
    const clock = this.#clocks.all[this.#receiver];
    const votes = this.#votes.filter(({ timeS }) => timeS > sinceS);
    const error = fitClockError(votes, nowS);
    if (!error && nowS - sinceS < 2 * INQUIRY_S && standing(votes) === 'off') return;
    this.#inquiryS = undefined;
    if (error && standing(votes) !== 'sound') this.#mend(error);
    if (this.fault === undefined) clock.setAside = false;
  }

  #mend({ offsetM, slopeMps, isDrifting }: ClockError): void {
    const clock = this.#clocks.all[this.#receiver];
    const isFree = clock.receiver.clock === 'free';
    if (isDrifting && !isFree) return this.#condemn(describeDrift(slopeMps + this.#clocks.driftMps(this.#receiver)));

    const isOutrun = isFree && Math.abs(offsetM) < FREE_LAG_M + (isDrifting ? Math.abs(slopeMps) * 2 * INQUIRY_S : 0);
    if (isOutrun) this.#clocks.loosen(this.#receiver, 0);
    // Until a receiver has been sound, an error is only the calibration's.
    else if (this.#isProven && this.fault === undefined)
      this.#condemn(`its clock stepped by ${describeTime(offsetM / METRES_PER_NS)}`);
    this.#isRecalibrated = true;
    this.#clocks.recalibrate(this.#receiver, offsetM, 2 * Math.max(clock.noiseM, Math.abs(isDrifting ? slopeMps : 0)));
    this.#votes = [];
    this.#surveyVotes = this.#isProven
      ? []
      : this.#surveyVotes.map((vote) => ({ ...vote, residualM: vote.residualM - offsetM }));
  }

  #weighSurvey(nowS: number, isSound: boolean): void {
    this.#surveyDueS = nowS + SURVEY.everyS;
    const error = fitSurveyError(this.#surveyVotes);
    if (error) {
      const { eastM, northM } = error;
      const [distanceM, bearing] = [Math.hypot(eastM, northM), bearingDeg(eastM, northM)].map(Math.round);
      this.#condemn(`its surveyed position is wrong: it stands about ${distanceM} m away, on a bearing of ${bearing}°`);
      this.#acquittalsOwed = SURVEY_ACQUITTALS;
      this.#inquiryS = undefined;
    } else if (isSound && this.#acquittalsOwed > 0) {
      this.#acquittalsOwed--;
    }
  }

  #condemn(fault: string): void {
    this.fault = fault;
    this.#soundS = this.#unjudgedS = 0;
    this.#isRecalibrated = false;
    this.#clocks.all[this.#receiver].setAside = true;
  }
}

function describeDrift(driftMps: number): string {
  return `its clock is drifting by about ${describeTime(driftMps / METRES_PER_NS)} a second`;
}

export function describeTime(ns: number): string {
  const [unit, scale] = (
    [
      ['days', 864e11],
      ['s', 1e9],
      ['ms', 1e6],
      ['µs', 1e3],
    ] as const
  ).find(([, least]) => Math.abs(ns) >= least) ?? ['ns', 1];
  return `${ns > 0 ? '+' : ''}${Number((ns / scale).toPrecision(3))} ${unit}`;
}
