import {
  blend,
  COV_XY,
  COVARIANCE,
  ESTIMATE_LENGTH,
  limitSpeed,
  predict,
  SIZE,
  update,
  VAR_VX,
  VAR_VY,
  VAR_X,
  VAR_Y,
  type PositionInformation,
} from './kinematics.ts';
import type { MotionSet } from './motion-models.ts';

const MODES = 4;
/** Tuning: longer gaps are predicted in steps, as a target may change its mode within them. */
const LONGEST_STEP_S = 1;
/** Limit: modes change over seconds, so they are mixed no more often than this. */
const MIXING_S = 0.4;
/** Physics: only a target about this slow can come to a stand. */
const STOPPING_SPEED_MPS = 1;
/** Tuning: no mode is ever ruled out. */
const LEAST_PROBABILITY = 1e-6;

function newEstimates(): Float64Array[] {
  const all = new Float64Array(MODES * ESTIMATE_LENGTH);
  return Array.from({ length: MODES }, (_, mode) => all.subarray(mode * ESTIMATE_LENGTH, (mode + 1) * ESTIMATE_LENGTH));
}

// Scratch space that all filters share. None of it leaves this file.
const spareEstimates = newEstimates();
const blended = new Float64Array(ESTIMATE_LENGTH);
const flows = new Float64Array(MODES * MODES);
const weights = new Float64Array(MODES);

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
  x = 0;
  y = 0;
  varX = 0;
  covXy = 0;
  varY = 0;
  vx = 0;
  vy = 0;
  #set: MotionSet;
  readonly #estimates = newEstimates();
  readonly #probabilities: Float64Array;
  #mixedS = NaN;

  constructor(set: MotionSet, timeS: number, place: Place, velocity?: Velocity) {
    this.#set = set;
    this.timeS = this.#mixedS = timeS;
    this.#probabilities = Float64Array.from(set.firstProbabilities);
    this.#estimates.forEach((estimate, mode) => {
      const { isStanding, alongSigmaMps2, acrossSigmaMps2 } = set.models[mode];
      const { vx, vy } = velocity && !isStanding ? velocity : { vx: 0, vy: 0 };
      estimate.set([place.x, place.y, vx, vy]);
      estimate[VAR_X] = place.varX;
      estimate[VAR_Y] = place.varY;
      estimate[COV_XY] = estimate[VAR_Y - 1] = place.covXy;
      estimate[VAR_VX] = estimate[VAR_VY] =
        (velocity ? set.inheritedSpeedSigmasMps : set.firstSpeedSigmasMps)[mode] ** 2;
      for (const axis of [4, 5]) estimate[COVARIANCE + axis * (SIZE + 1)] = alongSigmaMps2 * acrossSigmaMps2;
    });
    this.#summarise();
  }

  get speedMps(): number {
    return Math.sqrt(this.vx * this.vx + this.vy * this.vy);
  }

  get speedSigmaMps(): number {
    let variance = 0;
    for (let mode = 0; mode < MODES; mode++) {
      const estimate = this.#estimates[mode];
      const apart2 = (estimate[2] - this.vx) ** 2 + (estimate[3] - this.vy) ** 2;
      variance += this.#probabilities[mode] * (estimate[VAR_VX] + estimate[VAR_VY] + apart2);
    }
    return Math.sqrt(variance / 2);
  }

  get standingProbability(): number {
    return this.#set.models[0].isStanding ? this.#probabilities[0] : 0;
  }

  get isStanding(): boolean {
    return this.standingProbability > 0.5;
  }

  /** At take-off and landing. */
  changeModels(set: MotionSet): void {
    blend(spareEstimates[0], this.#estimates, this.#probabilities);
    for (const estimate of this.#estimates) estimate.set(spareEstimates[0]);
    this.#set = set;
    this.#probabilities.set(set.models.map(({ isStanding }) => (isStanding ? LEAST_PROBABILITY : 1 / MODES)));
    this.#normalise();
  }

  predictTo(timeS: number): void {
    if (timeS <= this.timeS) return;
    while (this.timeS < timeS) {
      const untilS = Math.min(timeS, this.timeS + LONGEST_STEP_S);
      if (untilS - this.#mixedS >= MIXING_S) this.#mix(untilS);
      for (let mode = 0; mode < MODES; mode++) {
        predict(this.#estimates[mode], this.#set.models[mode], untilS - this.timeS);
        limitSpeed(this.#estimates[mode], this.#set.fastestMps);
      }
      this.timeS = untilS;
    }
    this.#summarise();
  }

  update(information: PositionInformation): void {
    let best = -Infinity;
    for (let mode = 0; mode < MODES; mode++) {
      weights[mode] = update(this.#estimates[mode], information);
      limitSpeed(this.#estimates[mode], this.#set.fastestMps);
      best = Math.max(best, weights[mode]);
    }
    for (let mode = 0; mode < MODES; mode++) this.#probabilities[mode] *= Math.exp(weights[mode] - best);
    this.#normalise();
    this.#summarise();
  }

  /** Takes evidence that is this many times likelier from a standing target. */
  favourStanding(odds: number): void {
    if (!this.#set.models[0].isStanding) return;
    this.#probabilities[0] *= odds;
    this.#normalise();
    this.#summarise();
  }

  /** Covariance inflation, for an error that the filter did not model. */
  inflate(varX: number, varY = varX, covXy = 0): void {
    for (const estimate of this.#estimates) {
      estimate[VAR_X] += varX;
      estimate[VAR_Y] += varY;
      estimate[COV_XY] = estimate[VAR_Y - 1] += covXy;
    }
    this.#summarise();
  }

  /** The blend of all modes at a moment near the filter's time. The filter is left as it is. */
  stateAt(timeS: number): Place & Velocity & { speedSigmaMps: number } {
    for (let mode = 0; mode < MODES; mode++) {
      spareEstimates[mode].set(this.#estimates[mode]);
      predict(spareEstimates[mode], this.#set.models[mode], timeS - this.timeS);
    }
    blend(blended, spareEstimates, this.#probabilities);
    return {
      x: blended[0],
      y: blended[1],
      vx: blended[2],
      vy: blended[3],
      varX: blended[VAR_X],
      covXy: blended[COV_XY],
      varY: blended[VAR_Y],
      speedSigmaMps: Math.sqrt((blended[VAR_VX] + blended[VAR_VY]) / 2),
    };
  }

  /** Each mode starts from the modes that the target may have come to it from. */
  #mix(timeS: number): void {
    const { models, changesPerS } = this.#set;
    const dtS = Math.min(timeS - this.#mixedS, LONGEST_STEP_S);
    this.#mixedS = timeS;
    for (let from = 0; from < MODES; from++) {
      let leaving = 0;
      for (let to = 0; to < MODES; to++) {
        const share = changesPerS[from][to] * dtS * (models[to].isStanding ? mayStop(this.#estimates[from]) : 1);
        flows[to * MODES + from] = share * this.#probabilities[from];
        leaving += share;
      }
      flows[from * MODES + from] = (1 - leaving) * this.#probabilities[from];
    }
    for (let to = 0; to < MODES; to++) {
      let arriving = 0;
      for (let from = 0; from < MODES; from++) arriving += flows[to * MODES + from];
      for (let from = 0; from < MODES; from++) weights[from] = flows[to * MODES + from] / arriving;
      blend(spareEstimates[to], this.#estimates, weights);
      this.#probabilities[to] = arriving;
    }
    for (let mode = 0; mode < MODES; mode++) this.#estimates[mode].set(spareEstimates[mode]);
  }

  #normalise(): void {
    let total = 0;
    for (let mode = 0; mode < MODES; mode++) total += this.#probabilities[mode];
    for (let mode = 0; mode < MODES; mode++) {
      this.#probabilities[mode] =
        (this.#probabilities[mode] / total) * (1 - MODES * LEAST_PROBABILITY) + LEAST_PROBABILITY;
    }
  }

  #summarise(): void {
    let x = 0;
    let y = 0;
    let vx = 0;
    let vy = 0;
    for (let mode = 0; mode < MODES; mode++) {
      const estimate = this.#estimates[mode];
      const probability = this.#probabilities[mode];
      x += probability * estimate[0];
      y += probability * estimate[1];
      vx += probability * estimate[2];
      vy += probability * estimate[3];
    }
    let varX = 0;
    let covXy = 0;
    let varY = 0;
    for (let mode = 0; mode < MODES; mode++) {
      const estimate = this.#estimates[mode];
      const probability = this.#probabilities[mode];
      const dx = estimate[0] - x;
      const dy = estimate[1] - y;
      varX += probability * (estimate[VAR_X] + dx * dx);
      covXy += probability * (estimate[COV_XY] + dx * dy);
      varY += probability * (estimate[VAR_Y] + dy * dy);
    }
    this.x = x;
    this.y = y;
    this.vx = vx;
    this.vy = vy;
    this.varX = varX;
    this.covXy = covXy;
    this.varY = varY;
  }
}

/** How far a moving mode's velocity overlaps with standing still, 0 to 1. */
function mayStop(estimate: Float64Array): number {
  const spread = STOPPING_SPEED_MPS ** 2 + (estimate[VAR_VX] + estimate[VAR_VY]) / 2;
  return (STOPPING_SPEED_MPS ** 2 / spread) * Math.exp(-(estimate[2] ** 2 + estimate[3] ** 2) / (2 * spread));
}
