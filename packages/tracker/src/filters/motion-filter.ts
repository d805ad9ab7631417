import {
  COV_XY,
  ESTIMATE_LENGTH,
  limitSpeed,
  mix,
  MODES,
  predict,
  update,
  VAR_AX,
  VAR_AY,
  VAR_VX,
  VAR_VY,
  VAR_X,
  VAR_Y,
  type PositionInformation,
} from './kinematics.ts';
import type { MotionSet } from './motion-models.ts';

/** Tuning: longer gaps are predicted in steps, as a target may change its mode within them. */
const LONGEST_STEP_S = 1;
/** Limit: modes change over seconds, so they are mixed no more often than this. */
const MIXING_S = 0.4;
/** Physics: only a target about this slow can come to a stand. */
const STOPPING_SPEED_MPS = 1;
/** Tuning: no mode is ever ruled out. */
const LEAST_PROBABILITY = 1e-6;

// Scratch space that all filters share. None of it leaves this file.
const spareEstimates = new Float64Array(MODES * ESTIMATE_LENGTH);
const weights = new Float64Array(MODES * MODES);

export interface Covariance {
  varX: number;
  covXy: number;
  varY: number;
}

/** A horizontal position, and its covariance. */
export interface Place extends Covariance {
  x: number;
  y: number;
}

export interface Velocity {
  vx: number;
  vy: number;
}

/** An interacting multiple-model Kalman filter (Blom and Bar-Shalom, 1988) for motion over the ground. */
export class MotionFilter implements Place {
  timeS = NaN;
  // The blend of all modes.
  x = NaN;
  y = NaN;
  varX = NaN;
  covXy = NaN;
  varY = NaN;
  vx = NaN;
  vy = NaN;
  #set: MotionSet;
  readonly #estimates = new Float64Array(MODES * ESTIMATE_LENGTH);
  readonly #probabilities = new Float64Array(MODES);
  #mixedS = NaN;

  constructor(set: MotionSet, timeS: number, place: Place, velocity?: Velocity) {
    this.#set = set;
    this.timeS = this.#mixedS = timeS;
    this.#probabilities.set(set.firstProbabilities);
    const e = this.#estimates;
    set.models.forEach(({ isStanding, alongSigmaMps2, acrossSigmaMps2 }, mode) => {
      const at = mode * ESTIMATE_LENGTH;
      const { vx, vy } = velocity && !isStanding ? velocity : { vx: 0, vy: 0 };
      e.set([place.x, place.y, vx, vy], at);
      e[at + VAR_VX] = e[at + VAR_VY] = (velocity ? set.inheritedSpeedSigmasMps : set.firstSpeedSigmasMps)[mode] ** 2;
      e[at + VAR_AX] = e[at + VAR_AY] = alongSigmaMps2 * acrossSigmaMps2;
    });
    this.inflate(place.varX, place.varY, place.covXy);
  }

  get speedMps(): number {
    return Math.sqrt(this.vx * this.vx + this.vy * this.vy);
  }

  get speedSigmaMps(): number {
    return speedSigmaMps(this.#estimates, this.#probabilities, this);
  }

  get standingProbability(): number {
    return this.#set.models[0].isStanding ? this.#probabilities[0] : 0;
  }

  get isStanding(): boolean {
    return this.standingProbability > 0.5;
  }

  /** At take-off and landing. */
  changeModels(set: MotionSet): void {
    for (let to = 0; to < MODES; to++) weights.set(this.#probabilities, to * MODES);
    mix(this.#estimates, weights);
    this.#set = set;
    this.#probabilities.set(set.models.map(({ isStanding }) => (isStanding ? LEAST_PROBABILITY : 1 / MODES)));
    this.#normalise();
  }

  predictTo(timeS: number): void {
    if (timeS <= this.timeS) return;
    while (this.timeS < timeS) {
      const untilS = Math.min(timeS, this.timeS + LONGEST_STEP_S);
      if (untilS - this.#mixedS >= MIXING_S) this.#mix(untilS);
      predict(this.#estimates, this.#set.models, untilS - this.timeS);
      limitSpeed(this.#estimates, this.#set.fastestMps);
      this.timeS = untilS;
    }
    blend(this.#estimates, this.#probabilities, this);
  }

  update(information: PositionInformation): void {
    update(this.#estimates, information, this.#probabilities);
    limitSpeed(this.#estimates, this.#set.fastestMps);
    this.#normalise();
    blend(this.#estimates, this.#probabilities, this);
  }

  /** Takes evidence that is this many times likelier from a standing target. */
  favourStanding(odds: number): void {
    if (!this.#set.models[0].isStanding) return;
    this.#probabilities[0] *= odds;
    this.#normalise();
    blend(this.#estimates, this.#probabilities, this);
  }

  /** Covariance inflation, for an error that the filter did not model. */
  inflate(varX: number, varY = varX, covXy = 0): void {
    const e = this.#estimates;
    for (let at = 0; at < e.length; at += ESTIMATE_LENGTH) {
      e[at + VAR_X] += varX;
      e[at + VAR_Y] += varY;
      e[at + COV_XY] += covXy;
    }
    blend(e, this.#probabilities, this);
  }

  /** The blend of all modes at a moment near the filter's time. The filter is left as it is. */
  stateAt(timeS: number): Place & Velocity & { speedSigmaMps: number } {
    spareEstimates.set(this.#estimates);
    predict(spareEstimates, this.#set.models, timeS - this.timeS);
    const state = { x: NaN, y: NaN, vx: NaN, vy: NaN, varX: NaN, covXy: NaN, varY: NaN, speedSigmaMps: NaN };
    blend(spareEstimates, this.#probabilities, state);
    state.speedSigmaMps = speedSigmaMps(spareEstimates, this.#probabilities, state);
    return state;
  }

  /** Each mode starts from the modes that the target may have come to it from. */
  #mix(timeS: number): void {
    const { models, changesPerS } = this.#set;
    const probabilities = this.#probabilities;
    const dtS = Math.min(timeS - this.#mixedS, LONGEST_STEP_S);
    this.#mixedS = timeS;
    for (let from = 0; from < MODES; from++) {
      let leaving = 0;
      for (let to = 0; to < MODES; to++) {
        const share = changesPerS[from][to] * dtS * (models[to].isStanding ? mayStop(this.#estimates, from) : 1);
        weights[to * MODES + from] = share * probabilities[from];
        leaving += share;
      }
      weights[from * MODES + from] = (1 - leaving) * probabilities[from];
    }
    for (let to = 0; to < MODES; to++) {
      let arriving = 0;
      for (let from = 0; from < MODES; from++) arriving += weights[to * MODES + from];
      for (let from = 0; from < MODES; from++) weights[to * MODES + from] /= arriving;
      probabilities[to] = arriving;
    }
    mix(this.#estimates, weights);
  }

  #normalise(): void {
    const probabilities = this.#probabilities;
    let total = 0;
    for (let mode = 0; mode < MODES; mode++) total += probabilities[mode];
    const scale = (1 - MODES * LEAST_PROBABILITY) / total;
    for (let mode = 0; mode < MODES; mode++) probabilities[mode] = probabilities[mode] * scale + LEAST_PROBABILITY;
  }
}

function blend(e: Float64Array, probabilities: Float64Array, into: Place & Velocity): void {
  let x = 0;
  let y = 0;
  let vx = 0;
  let vy = 0;
  for (let mode = 0, at = 0; mode < MODES; mode++, at += ESTIMATE_LENGTH) {
    const probability = probabilities[mode];
    x += probability * e[at];
    y += probability * e[at + 1];
    vx += probability * e[at + 2];
    vy += probability * e[at + 3];
  }
  let varX = 0;
  let covXy = 0;
  let varY = 0;
  for (let mode = 0, at = 0; mode < MODES; mode++, at += ESTIMATE_LENGTH) {
    const probability = probabilities[mode];
    const dx = e[at] - x;
    const dy = e[at + 1] - y;
    varX += probability * (e[at + VAR_X] + dx * dx);
    covXy += probability * (e[at + COV_XY] + dx * dy);
    varY += probability * (e[at + VAR_Y] + dy * dy);
  }
  into.x = x;
  into.y = y;
  into.vx = vx;
  into.vy = vy;
  into.varX = varX;
  into.covXy = covXy;
  into.varY = varY;
}

/** On one axis, about the blend's velocity. */
function speedSigmaMps(e: Float64Array, probabilities: Float64Array, { vx, vy }: Velocity): number {
  let variance = 0;
  for (let mode = 0, at = 0; mode < MODES; mode++, at += ESTIMATE_LENGTH) {
    const dx = e[at + 2] - vx;
    const dy = e[at + 3] - vy;
    variance += probabilities[mode] * (e[at + VAR_VX] + e[at + VAR_VY] + dx * dx + dy * dy);
  }
  return Math.sqrt(variance / 2);
}

/** How far a moving mode's velocity overlaps with standing still, 0 to 1. */
function mayStop(e: Float64Array, mode: number): number {
  const at = mode * ESTIMATE_LENGTH;
  const spread = STOPPING_SPEED_MPS ** 2 + (e[at + VAR_VX] + e[at + VAR_VY]) / 2;
  return (STOPPING_SPEED_MPS ** 2 / spread) * Math.exp(-(e[at + 2] ** 2 + e[at + 3] ** 2) / (2 * spread));
}
