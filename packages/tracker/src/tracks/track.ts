import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, Message, StateEstimate, TrackUpdate } from '@airport-mlat/model';
import { METRES_PER_FOOT, METRES_PER_S } from '@airport-mlat/site';
import { horizontalRadius95M } from '@airport-mlat/solver';
import { ConsiderCovariance } from '../filters/consider-covariance.ts';
import { MotionFilter, type Place, type Velocity } from '../filters/motion-filter.ts';
import { IN_THE_AIR, ON_THE_GROUND } from '../filters/motion-models.ts';
import { FlightHeight, GroundHeight, type HeightFilter } from '../heights/height-filter.ts';
import type { Height, Heights } from '../heights/heights.ts';
import { PathMemory } from '../multipath/path-memory.ts';
import type { Prediction, TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Identity } from './identity.ts';

/** Physics: nothing taxis at the first speed, and few aircraft fly below the second. */
const FLYING_SPEED_MPS = 50;
const TAXI_SPEED_MPS = 30;
/** Tuning: a height this far above the ground, beyond twice its sigma, means flight. */
const FLYING_HEIGHT_M = 20;
/** Tuning: a new track's speed is not known for this long. */
const SPEED_UNKNOWN_S = 3;
/** Tuning: one aircraft repeats its altimeter's error, so it updates the site's pressure offset only this often. */
const PRESSURE_INTERVAL_S = 20;
/** Tuning: TDOA updates the pressure offset only where it gives the height this well. Beyond that it is far from linear. */
const PRESSURE_HEIGHT_SIGMA_M = 40;
/** Tuning: a height from one transmission's TDOA has errors that its sigma leaves out, such as multipath. */
const TDOA_HEIGHT_SIGMA_FACTOR = 1.5;
/** Tuning: a fix that is further than this from a track, beyond their errors, is not the same target. */
const SAME_TARGET_M = 300;
/** Tuning: a target is overdue after this many of its longest recent gaps. Each update forgets this share of that gap. */
const OVERDUE = { gaps: 1.25, leastS: 1.3, forgetting: 0.02 };
/** Standard (DO-260B): surface positions come twice a second on the move and every five at rest, so a pause suggests rest. */
const SLOW_SQUITTER = { fromS: 1.5, untilS: 5.3, odds: 5 };
/** Tuning: undetected multipath seldom moves a track by more, 1 sigma. */
const MOST_MULTIPATH_SHIFT_M = 50;
/** Tuning: if the bias variance falls by this ratio in a second, the clocks have been corrected and the track is behind. */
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

/** One transponder's position and motion. */
export class Track implements Prediction {
  /** Given at confirmation. */
  number: number | undefined;
  readonly address: number;
  readonly hex: string;
  readonly identity: Identity;
  readonly motion: MotionFilter;
  readonly paths: PathMemory;
  readonly bias: ConsiderCovariance;
  /** Set by the first update, which follows the start at once. */
  latest!: TrackUpdate;
  readonly bornS: number;
  onGround: boolean;
  hasFlown: boolean;
  odometerM = 0;
  /** Of the last transmission that updated it, and of the last that could have fixed it alone. */
  measuredS: number;
  fixedS: number;
  #height: HeightFilter;
  readonly #heights: Heights;
  #pressureUpdatedS = -Infinity;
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
    this.bias = new ConsiderCovariance(receiverCount);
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

  get biasM2(): number {
    return this.bias.varX + this.bias.varY;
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
    const { bias } = this;
    return horizontalRadius95M(varX + bias.varX, covXy + bias.covXy, varY + bias.varY);
  }

  apartM({ motion }: Track): number {
    return Math.hypot(motion.x - this.motion.x, motion.y - this.motion.y);
  }

  isNear(x: number, y: number, errorM: number): boolean {
    return Math.hypot(x - this.motion.x, y - this.motion.y) < SAME_TARGET_M + errorM + this.errorM();
  }

  /** `doubtM` is an error that the track may have on top of what its own filters know. */
  estimateAt(time: number, doubtM: number): StateEstimate {
    const { callsign, category, squawk, altitudeFt } = this.identity;
    const state = this.motion.stateAt(time);
    return {
      track: this.number as number,
      address: this.hex,
      callsign,
      category,
      squawk,
      altitudeFt: this.identity.recentAltitudeM(time) === undefined ? undefined : altitudeFt,
      eastM: state.x,
      northM: state.y,
      heightM: this.heightM + this.climbMps * (time - this.timeS),
      eastMps: state.vx,
      northMps: state.vy,
      climbMps: this.climbMps,
      speedSigmaMps: state.speedSigmaMps,
      errorM: Math.hypot(this.errorM(state), doubtM),
      onGround: this.onGround,
      isStanding: this.motion.isStanding,
      actsAsAircraft: this.hasFlown || squawk !== undefined || altitudeFt !== undefined,
      measuredS: this.measuredS,
      isOverdue: time - this.measuredS > Math.max(OVERDUE.leastS, OVERDUE.gaps * this.#longestGapS),
      latest: this.latest,
    };
  }

  predictTo(timeS: number): void {
    const dtS = timeS - this.timeS;
    if (dtS <= 0) return;
    this.motion.predictTo(timeS);
    const movedM = this.motion.speedMps * (1 - this.motion.standingProbability) * dtS;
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
      this.#updatePressure(this.#heights.onGround(this.fromOriginM));
    }
  }

  update(measurement: TdoaMeasurement, arrivals: ArrivalTimes): void {
    const { lambdaHeight, etaHeight } = measurement;
    if (!this.onGround && lambdaHeight * PRESSURE_HEIGHT_SIGMA_M ** 2 > 1) {
      const measured = {
        valueM: this.heightM + etaHeight / lambdaHeight,
        sigmaM: TDOA_HEIGHT_SIGMA_FACTOR / Math.sqrt(lambdaHeight),
      };
      if (isAloft(measured, this.#heights.onGround(this.fromOriginM))) this.#updatePressure(measured);
    }
    measurement.rememberPaths(arrivals, this);
    this.bias.absorb(this.motion, measurement, arrivals);
    this.motion.update(measurement);
    this.#height.absorb(lambdaHeight, etaHeight);
    if (this.#height instanceof FlightHeight) this.#height.keepAbove(this.#heights.onGround(this.fromOriginM));
    this.#longestGapS = Math.max(arrivals.timeS - this.measuredS, this.#longestGapS * (1 - OVERDUE.forgetting));
    this.measuredS = arrivals.timeS + measurement.emissionM / METRES_PER_S;
    if (measurement.losCount >= 3) this.fixedS = this.measuredS;
    this.latest = measurement.describe(arrivals);
  }

  /** Takes a signal level's evidence that a path is NLOS. If that path had been used, the position is less certain. */
  suspect(receiver: number, evidence: number): void {
    const hiddenM = this.paths.suspect(receiver, evidence);
    if (hiddenM > 0)
      this.motion.inflate(Math.min((2 * hiddenM) ** 2 * this.bias.sensitivity2(receiver), MOST_MULTIPATH_SHIFT_M ** 2));
  }

  /** Call once a second. */
  age(nowS: number, clocks: ClockUncertainty): void {
    const pauseS = nowS - this.identity.surfaceSquitterS;
    if (pauseS > SLOW_SQUITTER.fromS && pauseS < SLOW_SQUITTER.untilS) this.motion.favourStanding(SLOW_SQUITTER.odds);
    this.assessBias(clocks);
  }

  assessBias(clocks: ClockUncertainty): void {
    const beforeM2 = this.biasM2;
    this.bias.assess(clocks, (receiver) => this.paths.undetectedExcessM2(receiver, this), this.heightM2);
    const nowM2 = this.biasM2;
    if (beforeM2 > SETTLING_RATIO * nowM2) this.motion.inflate((beforeM2 - nowM2) / 2);
  }

  #updatePressure(height: Height): void {
    const { timeS, identity } = this;
    if (this.number === undefined || timeS - this.#pressureUpdatedS < PRESSURE_INTERVAL_S) return;
    const altitudeM = identity.recentAltitudeM(timeS);
    if (altitudeM === undefined) return;
    this.#pressureUpdatedS = timeS;
    this.#heights.updatePressure(timeS, altitudeM + this.climbMps * (timeS - identity.altitudeS), height);
  }

  #seemsOnGround(timeS: number): boolean {
    const altitudeM = this.identity.recentAltitudeM(timeS);
    const height = altitudeM === undefined ? this.height : this.#heights.atAltitude(altitudeM);
    if (isAloft(height, this.#heights.onGround(this.fromOriginM))) return false;
    if (timeS - this.bornS < SPEED_UNKNOWN_S) return this.onGround;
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
