import { METRES_PER_S, type Clocks, type Timing } from '@airport-mlat/clocks';
import type { Message } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';
import { horizontalRadius95M } from '@airport-mlat/solver';
import { FlightHeight, GroundHeight, type HeightFilter } from './height-filter.ts';
import type { Height, Heights } from './heights.ts';
import type { Identity } from './identity.ts';
import { LastingError } from './lasting-error.ts';
import { MotionFilter, type Place, type Velocity } from './motion-filter.ts';
import { IN_THE_AIR, ON_THE_GROUND } from './motion-models.ts';
import type { Observation, Prediction } from './observation.ts';
import { PathMemory } from './path-memory.ts';

/** For a transponder that does not say whether it is on the ground. Nothing taxis at the first; few fly below the second. */
const FLYING_SPEED_MPS = 50;
const TAXI_SPEED_MPS = 30;
/** Further above the ground than this, and than twice its uncertainty, an altitude means flight. */
const FLYING_HEIGHT_M = 20;
/** One aircraft repeats its altimeter's error, so it teaches the pressure only this often. */
const PRESSURE_LESSON_S = 20;
/** Arrival times must give the height this well to teach the pressure; beyond it they are too far from linear. */
const TEACHING_HEIGHT_SIGMA_M = 40;
/** A fix further from a track than this, beyond their errors, is not another story of the same target. */
const SAME_TARGET_M = 300;
/** Unheard for this many of its longest recent gaps, a target is overdue. That gap is forgotten by this share a copy. */
const OVERDUE = { gaps: 1.25, leastS: 1.3, forgetting: 0.02 };
/** Surface positions come twice a second on the move and every five seconds at rest, so a pause speaks for rest. */
const SLOW_SQUITTER = { fromS: 1.5, untilS: 5.3, odds: 5 };
/** A hidden reflection seldom misleads a track by more, 1 sigma. */
const MOST_MISLED_M = 50;
/** Lasting error that has fallen by this ratio in a second means that the clocks have moved under the track. */
const SETTLING_RATIO = 1.5;

export interface TrackStart {
  address: number;
  hex: string;
  identity: Identity;
  timeS: number;
  place: Place;
  /** Where something is known of it. */
  velocity?: Velocity;
  height: Height;
  onGround: boolean;
}

/** The copies behind a track's latest update. */
class LatestCopies {
  directCount = 0;
  earlyCount = 0;
  heard = 0;
  fixErrorM = Infinity;
  readonly receivers: number[] = [];
  readonly pseudorangesM: number[] = [];
  readonly directChance: number[] = [];
}

/** One transponder's position and motion. */
export class Track implements Prediction {
  /** Given at confirmation. */
  number: number | undefined;
  readonly address: number;
  readonly hex: string;
  readonly identity: Identity;
  readonly motion: MotionFilter;
  readonly paths: PathMemory;
  readonly lastingError: LastingError;
  readonly latest = new LatestCopies();
  readonly bornS: number;
  onGround: boolean;
  hasFlown: boolean;
  odometerM = 0;
  /** Of the last transmission that updated it, and of the last that could have fixed it alone. */
  measuredS: number;
  fixedS: number;
  /** The direction of motion when it last moved. */
  trackDeg: number | undefined;
  #height: HeightFilter;
  readonly #heights: Heights;
  #taughtPressureS = -Infinity;
  #longestGapS = 0;

  constructor(start: TrackStart, heights: Heights, receiverCount: number) {
    this.address = start.address;
    this.hex = start.hex;
    this.identity = start.identity;
    this.bornS = this.measuredS = this.fixedS = start.timeS;
    this.onGround = start.onGround;
    this.hasFlown = !start.onGround;
    this.motion = new MotionFilter(
      start.onGround ? ON_THE_GROUND : IN_THE_AIR,
      start.timeS,
      start.place,
      start.velocity,
    );
    this.paths = new PathMemory(receiverCount);
    this.lastingError = new LastingError(receiverCount);
    this.#heights = heights;
    this.#height = start.onGround
      ? new GroundHeight(heights, this.fromOriginM)
      : new FlightHeight(heights, start.height);
  }

  get timeS(): number {
    return this.motion.timeS;
  }

  get heightM(): number {
    return this.#height.heightM;
  }

  get heightM2(): number {
    return this.#height.varianceM2;
  }

  get lastingM2(): number {
    return this.lastingError.varX + this.lastingError.varY;
  }

  get height(): Height {
    return { valueM: this.heightM, sigmaM: Math.sqrt(this.heightM2) };
  }

  get aboveGroundM(): number {
    return this.heightM - this.#heights.onGround(this.fromOriginM).valueM;
  }

  get climbMps(): number {
    return this.#height.climbMps;
  }

  get fromOriginM(): number {
    return Math.sqrt(this.motion.x * this.motion.x + this.motion.y * this.motion.y);
  }

  /** The 95% radius, for the filter's covariance at its own time or at another. */
  errorM({ varX, covXy, varY }: Omit<Place, 'x' | 'y'> = this.motion): number {
    const lasting = this.lastingError;
    return horizontalRadius95M(varX + lasting.varX, covXy + lasting.covXy, varY + lasting.varY);
  }

  apartM({ motion }: Track): number {
    return Math.hypot(motion.x - this.motion.x, motion.y - this.motion.y);
  }

  isNear(x: number, y: number, errorM: number): boolean {
    return Math.hypot(x - this.motion.x, y - this.motion.y) < SAME_TARGET_M + errorM + this.errorM();
  }

  isOverdue(timeS: number): boolean {
    return timeS - this.measuredS > Math.max(OVERDUE.leastS, OVERDUE.gaps * this.#longestGapS);
  }

  predictTo(timeS: number): void {
    const dtS = timeS - this.timeS;
    if (dtS <= 0) return;
    this.motion.predictTo(timeS);
    const movedM = this.motion.speedMps * (1 - this.motion.standingChance) * dtS;
    this.odometerM += movedM;
    this.#height.advance(dtS, movedM, this.fromOriginM);
  }

  /** Takes in what the transponder says, which may be that it has taken off or landed. */
  hear(message: Message, timeS: number): void {
    this.identity.hear(message, timeS);
    const onGround = this.identity.onGround ?? this.#seemsOnGround(timeS);
    if (onGround !== this.onGround) this.#changeGroundState(onGround);
    if (message.altitudeFt === undefined) return;

    const altitudeM = message.altitudeFt * METRES_PER_FOOT;
    if (this.#height instanceof FlightHeight) {
      this.#height.measureAltitude(altitudeM, (message.altitudeStepFt ?? 100) * METRES_PER_FOOT);
    } else if (message.onGround) {
      this.#teachPressure(this.#heights.onGround(this.fromOriginM));
    }
  }

  update(observation: Observation, timing: Timing): void {
    const { lambdaHeight, etaHeight } = observation;
    if (!this.onGround && lambdaHeight * TEACHING_HEIGHT_SIGMA_M ** 2 > 1) {
      const measured = { valueM: this.heightM + etaHeight / lambdaHeight, sigmaM: 1.5 / Math.sqrt(lambdaHeight) };
      if (isAloft(measured, this.#heights.onGround(this.fromOriginM))) this.#teachPressure(measured);
    }
    observation.rememberPaths(timing, this);
    this.lastingError.absorb(this.motion, observation, timing);
    this.motion.update(observation);
    this.#height.absorb(lambdaHeight, etaHeight);
    if (this.#height instanceof FlightHeight) this.#height.keepAbove(this.#heights.onGround(this.fromOriginM));
    this.#longestGapS = Math.max(timing.timeS - this.measuredS, this.#longestGapS * (1 - OVERDUE.forgetting));
    this.measuredS = timing.timeS + observation.emissionM / METRES_PER_S;
    if (observation.directCount >= 3) this.fixedS = this.measuredS;
    this.#noteCopies(observation, timing);
  }

  /** Evidence from signal levels that a path is a reflection. What an exposed path did to the position is put in doubt. */
  suspect(receiver: number, evidence: number): void {
    const hiddenM = this.paths.suspect(receiver, evidence);
    if (hiddenM > 0)
      this.motion.widen(Math.min((2 * hiddenM) ** 2 * this.lastingError.reliance2(receiver), MOST_MISLED_M ** 2));
  }

  /** Call once a second. */
  age(nowS: number, clocks: Clocks): void {
    const pauseS = nowS - this.identity.surfaceSquitterS;
    if (pauseS > SLOW_SQUITTER.fromS && pauseS < SLOW_SQUITTER.untilS) this.motion.favourStanding(SLOW_SQUITTER.odds);
    this.assessLastingError(clocks);
  }

  assessLastingError(clocks: Clocks): void {
    const beforeM2 = this.lastingM2;
    this.lastingError.assess(clocks, (receiver) => this.paths.unseenDetourM2(receiver, this), this.heightM2);
    const nowM2 = this.lastingM2;
    if (beforeM2 > SETTLING_RATIO * nowM2) this.motion.widen((beforeM2 - nowM2) / 2);
  }

  #noteCopies(observation: Observation, timing: Timing): void {
    const { latest } = this;
    latest.directCount = observation.directCount;
    latest.earlyCount = observation.earlyCount;
    latest.heard = timing.heard;
    latest.fixErrorM = observation.fixErrorM();
    for (let i = 0; i < timing.heard; i++) {
      latest.receivers[i] = timing.receivers[i];
      latest.pseudorangesM[i] = timing.pseudorangesM[i];
      latest.directChance[i] = i < timing.count ? observation.paths[i].cameStraight : 0;
    }
  }

  #teachPressure(height: Height): void {
    const { timeS, identity } = this;
    if (this.number === undefined || timeS - this.#taughtPressureS < PRESSURE_LESSON_S) return;
    const altitudeM = identity.recentAltitudeM(timeS);
    if (altitudeM === undefined) return;
    this.#taughtPressureS = timeS;
    this.#heights.learnPressure(timeS, altitudeM + this.climbMps * (timeS - identity.altitudeS), height);
  }

  #seemsOnGround(timeS: number): boolean {
    const altitudeM = this.identity.recentAltitudeM(timeS);
    const height = altitudeM === undefined ? this.height : this.#heights.atAltitude(altitudeM);
    if (isAloft(height, this.#heights.onGround(this.fromOriginM))) return false;
    // A new track's speed is not known yet.
    if (timeS - this.bornS < 3) return this.onGround;
    return this.motion.speedMps < (this.onGround ? FLYING_SPEED_MPS : TAXI_SPEED_MPS);
  }

  #changeGroundState(onGround: boolean): void {
    const height = { valueM: this.heightM, sigmaM: Math.sqrt(this.heightM2) + FLYING_HEIGHT_M };
    this.onGround = onGround;
    this.hasFlown ||= !onGround;
    this.motion.changeModels(onGround ? ON_THE_GROUND : IN_THE_AIR);
    this.#height = onGround
      ? new GroundHeight(this.#heights, this.fromOriginM)
      : new FlightHeight(this.#heights, height);
  }
}

export function isAloft(height: Height, ground: Height): boolean {
  return height.valueM - ground.valueM > FLYING_HEIGHT_M + 2 * Math.hypot(height.sigmaM, ground.sigmaM);
}
