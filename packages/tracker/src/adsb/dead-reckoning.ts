import { hypot, MPS_PER_KNOT, RADIANS_PER_DEGREE } from '@airport-mlat/site';

/** Physics: 1 sigma on each axis of the acceleration that a prediction leaves out. */
const ACCELERATION_MPS2 = { standing: 0.1, taxiing: 0.35, rolling: 1, flying: 0.8 };
/** Physics: nothing taxis faster. */
const ROLLING_MPS = 20;
/** Physics: what no target exceeds. */
const UTMOST = { surface: { speedMps: 110, accelerationMps2: 5 }, air: { speedMps: 400, accelerationMps2: 12 } };
/** Physics: two true positions may be this far out of line, and their lags may differ by this long. */
const SCATTER = { surfaceM: 30, airM: 100, lagS: 1.5 };
/** Physics: a stated velocity is rounded, and a second or so old. */
const STATED_SIGMA = { mps: 0.3, share: 0.015 };
/** Physics: what positions add to a velocity that is taken from two of them: their rounding, and jitter in their lags. */
const DIFFERENCE_SIGMA = { m: 1.5, lagS: 0.1 };
/** Tuning: a velocity is taken from positions once they are this far apart, or else at the longer time. */
const BASELINE = { leastS: 1.5, leastM: 4, mostS: 6 };
/** Tuning: a stated velocity is used for this long, unless the positions keep showing one that differs by more than this. */
const STATED = { memoryS: 6, offMps: 6, offShare: 0.4, disagreements: 3 };
/** Tuning: a target that moves within 45° of straight astern is being pushed back. */
const BACKWARDS_COSINE = -0.7;
/** Standard (DO-260B): the lowest speed that a surface position can give, apart from zero. */
const STANDING_MPS = 0.25 * MPS_PER_KNOT;
/** Standard (DO-260B): a standing target sends a position this often, and faster once it has moved 10 m. */
export const SLOW_SQUITTER_S = 5.3;

/** In the plane of the layout. */
export interface TimedPlace {
  readonly x: number;
  readonly y: number;
  readonly timeS: number;
}

export interface Motion {
  readonly vx: number;
  readonly vy: number;
  readonly sigmaMps: number;
}

/** The direction is from the plane's north. */
export interface StatedMotion {
  readonly speedMps: number;
  readonly directionDeg: number | undefined;
  readonly timeS: number;
}

/** A sender's latest ADS-B position, brought forward by its own velocity, or by the one that its positions show. */
export class DeadReckoning {
  latest: TimedPlace;
  isSurface: boolean;
  /** Undefined until a velocity or a second position has come. */
  motion: Motion | undefined;
  /** The latest position, brought forward to the latest velocity, and the error that that has added. */
  #ahead: TimedPlace;
  #aheadSigmaM = 0;
  #baselineStart: TimedPlace;
  #shown: Motion | undefined;
  #hasFullBaseline = false;
  #stated: StatedMotion | undefined;
  /** On the surface many aircraft give their heading, which in a pushback is against their motion. */
  #isBackwards = false;
  /** Baselines in a row that went against the stated velocity. */
  #disagreements = 0;

  constructor(place: TimedPlace, isSurface: boolean, stated: StatedMotion | undefined) {
    this.latest = this.#ahead = this.#baselineStart = place;
    this.isSurface = isSurface;
    this.#stated = stated;
    this.motion = this.#motionAt(place.timeS);
  }

  get speedMps(): number {
    return this.motion ? hypot(this.motion.vx, this.motion.vy) : 0;
  }

  get isStanding(): boolean {
    return this.isSurface && this.motion !== undefined && this.speedMps < STANDING_MPS;
  }

  /** Whether the sender can have got there. */
  canReach({ x, y, timeS }: TimedPlace): boolean {
    const { speedMps, accelerationMps2 } = this.isSurface ? UTMOST.surface : UTMOST.air;
    const dtS = Math.abs(timeS - this.latest.timeS);
    const expected = this.at(timeS);
    const byMotionM = this.motion
      ? this.speedMps * SCATTER.lagS + 3 * this.motion.sigmaMps * dtS + (accelerationMps2 * dtS * dtS) / 2
      : Infinity;
    const reachM = (this.isSurface ? SCATTER.surfaceM : SCATTER.airM) + Math.min(byMotionM, speedMps * (dtS + 1));
    return (x - expected.x) ** 2 + (y - expected.y) ** 2 <= reachM * reachM;
  }

  takePosition(place: TimedPlace, isSurface: boolean, stated: StatedMotion | undefined): void {
    this.latest = this.#ahead = place;
    this.#aheadSigmaM = 0;
    this.isSurface = isSurface;
    this.#stated = stated ?? this.#stated;
    this.#measure(place);
    this.motion = this.#motionAt(place.timeS);
  }

  takeVelocity(stated: StatedMotion): void {
    const { x, y, timeS } = this.#ahead;
    const before = this.motion;
    const dtS = Math.max(0, stated.timeS - timeS);
    this.#stated = stated;
    this.motion = this.#motionAt(stated.timeS);
    if (!this.motion) return;
    const { vx, vy, sigmaMps } = this.motion;
    const { vx: beforeVx, vy: beforeVy } = before ?? this.motion;
    this.#ahead = { x: x + ((beforeVx + vx) * dtS) / 2, y: y + ((beforeVy + vy) * dtS) / 2, timeS: timeS + dtS };
    this.#aheadSigmaM += (sigmaMps + hypot(vx - beforeVx, vy - beforeVy) / 4) * dtS;
  }

  /** `sigmaM` is what the prediction adds to the position's own error, on each axis. */
  at(timeS: number): { x: number; y: number; sigmaM: number } {
    const { x, y } = this.#ahead;
    const dtS = timeS - this.#ahead.timeS;
    const unknownMps = (this.isSurface ? ROLLING_MPS : UTMOST.air.speedMps) / 2;
    const { vx, vy, sigmaMps } = this.motion ?? { vx: 0, vy: 0, sigmaMps: unknownMps };
    const { standing, taxiing, rolling, flying } = ACCELERATION_MPS2;
    const moving = !this.isSurface ? flying : this.speedMps > ROLLING_MPS ? rolling : taxiing;
    const freeS = this.isStanding ? Math.max(0, dtS - SLOW_SQUITTER_S) : dtS;
    const acceleratedM = ((this.isStanding ? standing : moving) * freeS * freeS) / 2;
    const sigmaM = this.#aheadSigmaM + Math.sqrt((sigmaMps * dtS) ** 2 + acceleratedM ** 2);
    return { x: x + vx * dtS, y: y + vy * dtS, sigmaM };
  }

  #measure(place: TimedPlace): void {
    const start = this.#baselineStart;
    const dtS = place.timeS - start.timeS;
    const dx = place.x - start.x;
    const dy = place.y - start.y;
    const movedM = hypot(dx, dy);
    const hasMoved = movedM >= BASELINE.leastM;
    const isFull = dtS >= (hasMoved ? BASELINE.leastS : BASELINE.mostS);
    if (dtS <= 0 || (!isFull && this.#hasFullBaseline)) return;
    // It is the mean over the baseline, and so half of that old.
    const staleMps = (ACCELERATION_MPS2[this.isSurface ? 'taxiing' : 'flying'] * dtS) / 2;
    const sigmaMps = hypot(hypot(DIFFERENCE_SIGMA.m, (DIFFERENCE_SIGMA.lagS * movedM) / dtS) / dtS, staleMps);
    const share = hasMoved ? 1 / dtS : 0;
    this.#shown = { vx: dx * share, vy: dy * share, sigmaMps };
    if (!isFull) return;
    this.#hasFullBaseline = true;
    this.#baselineStart = place;
    if (dtS <= 2 * BASELINE.mostS) this.#compareStated(this.#shown);
  }

  #compareStated(shown: Motion): void {
    if (this.#stated?.directionDeg === undefined) return;
    const { speedMps, directionDeg } = this.#stated;
    const [east, north] = [Math.sin(directionDeg * RADIANS_PER_DEGREE), Math.cos(directionDeg * RADIANS_PER_DEGREE)];
    const isBackwards =
      this.isSurface && shown.vx * east + shown.vy * north < BACKWARDS_COSINE * hypot(shown.vx, shown.vy);
    const signedMps = isBackwards ? -speedMps : speedMps;
    const offMps = hypot(shown.vx - signedMps * east, shown.vy - signedMps * north);
    const isWrong = offMps > STATED.offMps + STATED.offShare * speedMps + 2 * shown.sigmaMps;
    this.#isBackwards = isBackwards;
    this.#disagreements = isWrong ? this.#disagreements + 1 : 0;
  }

  #motionAt(timeS: number): Motion | undefined {
    const stated = this.#stated;
    const shown = this.#shown;
    if (!stated || timeS - stated.timeS > STATED.memoryS || this.#disagreements >= STATED.disagreements) return shown;
    const { speedMps, directionDeg } = stated;
    const sigmaMps = STATED_SIGMA.mps + STATED_SIGMA.share * speedMps;
    if (speedMps < STANDING_MPS) return { vx: 0, vy: 0, sigmaMps };
    if (directionDeg === undefined) return shown;
    const signedMps = this.#isBackwards ? -speedMps : speedMps;
    const angle = directionDeg * RADIANS_PER_DEGREE;
    return { vx: signedMps * Math.sin(angle), vy: signedMps * Math.cos(angle), sigmaMps };
  }
}
