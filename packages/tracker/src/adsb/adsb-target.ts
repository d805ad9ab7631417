import type { CprPosition, Message, StateEstimate } from '@airport-mlat/model';
import { hypot, type LatLon } from '@airport-mlat/site';
import { horizontalRadius95M } from '@airport-mlat/solver';
import type { Height } from '../heights/heights.ts';
import { flightLogOdds, isOnGround } from '../tracks/ground-state.ts';
import type { Identity } from '../tracks/identity.ts';
import type { Track } from '../tracks/track.ts';
import { AdsbHeight } from './adsb-height.ts';
import type { Airfield } from './airfield.ts';
import { DeadReckoning, SLOW_SQUITTER_S, type StatedMotion, type TimedPlace } from './dead-reckoning.ts';
import { Lag } from './lag.ts';
import type { StatedPosition } from './position-fit.ts';
import type { PositionQuality } from './position-quality.ts';
import type { Verification } from './verification.ts';

/** Tuning: an altitude serves for this long: to tell air from ground, and as a target's height. */
const ALTITUDE_S = { groundState: 10, height: 60 };
/** Tuning: for a target in flight that gives no altitude, any height flown near an airport. */
const UNKNOWN_HEIGHT = { aboveGroundM: 300, sigmaM: 2000 };
/** Standard (DO-260B): a moving target sends two positions a second. One may be lost. */
const OVERDUE_S = 1.3;

/** Tuning: the gain of the mean offset, and the share of a true offset that a fit to cheap receivers shows. */
const OFFSET = { gain: 0.3, shrinkage: 0.6 };

/** Physics: an aircraft that has lifted off climbs faster than this. */
const LEVEL_MPS = 1.5;

/** One decoded position. */
export interface AdsbPosition extends TimedPlace {
  readonly cpr: CprPosition;
  readonly place: LatLon;
  readonly quality: PositionQuality;
  readonly stated: StatedMotion | undefined;
}

export type AdsbState = Pick<
  StateEstimate,
  | 'eastM'
  | 'northM'
  | 'heightM'
  | 'eastMps'
  | 'northMps'
  | 'climbMps'
  | 'speedSigmaMps'
  | 'errorM'
  | 'onGround'
  | 'isStanding'
  | 'measuredS'
  | 'isOverdue'
>;

/** One unbroken run of ADS-B positions. It never moves a track of times of arrival, nor does such a track move it. */
export class AdsbTarget {
  readonly bornS: number;
  readonly reckoning: DeadReckoning;
  readonly height = new AdsbHeight();
  readonly lag = new Lag();
  verification: Verification;
  latest: AdsbPosition;
  positions = 1;
  /** It has had an even position and an odd one, which fit together only in the right CPR zone. */
  hasBothFormats = false;
  isConfirmed = false;
  onGround: boolean;
  hasFlown = false;
  /** The track that its positions' times of arrival last updated. */
  track: Track | undefined;
  /** What it is reported as, from the first time that it is. */
  number: number | undefined;
  readonly #airfield: Airfield;
  #offEastM = 0;
  #offNorthM = 0;

  constructor(position: AdsbPosition, verification: Verification, airfield: Airfield) {
    this.bornS = position.timeS;
    this.latest = position;
    this.reckoning = new DeadReckoning(position, position.cpr.surface, position.stated);
    this.onGround = position.cpr.surface;
    this.verification = verification;
    this.#airfield = airfield;
  }

  /** How far off its positions have lately been, by their own times of arrival. */
  get offM(): number {
    return hypot(this.#offEastM, this.#offNorthM) / OFFSET.shrinkage;
  }

  noteOffset(offsetM: readonly [number, number]): void {
    this.#offEastM += OFFSET.gain * (offsetM[0] - this.#offEastM);
    this.#offNorthM += OFFSET.gain * (offsetM[1] - this.#offNorthM);
  }

  takePosition(position: AdsbPosition): void {
    this.positions++;
    this.hasBothFormats ||= position.cpr.odd !== this.latest.cpr.odd;
    if (position.timeS < this.latest.timeS) return;
    this.latest = position;
    this.reckoning.takePosition(position, position.cpr.surface, position.stated);
  }

  /** For an airborne velocity. */
  takeVelocity(message: Message, timeS: number): void {
    this.height.takeVelocity(message, timeS);
    const { speedMps, directionDeg } = message.velocity ?? {};
    if (speedMps === undefined || directionDeg === undefined) return;
    const inPlaneDeg = this.#airfield.inPlaneDeg(directionDeg, this.latest.place);
    this.reckoning.takeVelocity({ speedMps, directionDeg: inPlaneDeg, timeS });
  }

  /** The latest position, as it was sent. Undefined in flight while the velocity, and so what a lag does, is unknown. */
  statedPosition(track: Track | undefined): StatedPosition | undefined {
    const { x, y, timeS, quality, cpr } = this.latest;
    const velocity = this.reckoning.motion ?? track?.motion ?? (cpr.surface ? { vx: 0, vy: 0 } : undefined);
    if (!velocity) return undefined;
    const { vx, vy } = velocity;
    const height = this.#heightAt(timeS, this.onGround);
    const valueM = track?.heightM ?? height.valueM;
    const heightSigmaM = track ? Math.max(Math.sqrt(track.heightM2), Math.abs(valueM - height.valueM)) : height.sigmaM;
    return { positionM: this.#airfield.raise(x, y, valueM), allowedM: quality.allowedM, heightSigmaM, vx, vy };
  }

  /** Call once a second. */
  weighGroundState(timeS: number, identity: Identity): void {
    const { motion, speedMps, isSurface } = this.reckoning;
    const { x, y } = this.latest;
    const height = this.height.at(timeS, ALTITUDE_S.groundState, this.#airfield);
    const ground = this.#airfield.heights.onGround(this.latest);
    const saysOnGround = isSurface || identity.onGround;
    // A surface position has no altitude, so the first airborne ones of a take-off roll show no trend yet.
    const isStillLevel = this.onGround && height !== undefined && Math.abs(this.height.climbMps) < LEVEL_MPS;
    const logOdds = flightLogOdds({
      saysOnGround,
      // Many say "airborne" from 90 kt on the runway, so only what a working flag says of the ground is proved.
      isFlagProved: identity.isFlagProved && saysOnGround === true,
      sendsAirborneFormat: !isSurface,
      category: identity.category,
      leastSpeedMps: motion ? speedMps - 2 * motion.sigmaMps : 0,
      mostSpeedMps: motion ? speedMps + 2 * motion.sigmaMps : Infinity,
      aboveGround: height && {
        valueM: height.valueM - ground.valueM,
        sigmaM: hypot(height.sigmaM, ground.sigmaM),
      },
      altitudeTrend: identity.altitudeTrend(timeS) ?? (isStillLevel ? 'level' : undefined),
      isOnRunway: this.#airfield.isOnRunway(x, y),
    });
    this.onGround = isOnGround(logOdds, this.onGround);
    this.hasFlown ||= !this.onGround && this.isConfirmed;
  }

  stateAt(timeS: number, onGround: boolean): AdsbState {
    const { reckoning, lag, latest } = this;
    const { vx, vy, sigmaMps } = reckoning.motion ?? { vx: 0, vy: 0, sigmaMps: Infinity };
    const { x, y, sigmaM } = reckoning.at(timeS);
    const heightM = this.#heightAt(timeS, onGround).valueM;
    const raisedM = this.#airfield.raise(x + vx * lag.valueS, y + vy * lag.valueS, heightM);
    const ownM2 = latest.quality.sigmaM ** 2 + sigmaM ** 2;
    const alongM = reckoning.speedMps * lag.sigmaS(reckoning.speedMps);
    return {
      eastM: raisedM[0],
      northM: raisedM[1],
      heightM,
      eastMps: vx,
      northMps: vy,
      climbMps: onGround ? 0 : this.height.climbMps,
      speedSigmaMps: sigmaMps,
      errorM: horizontalRadius95M(ownM2 + alongM * alongM, 0, ownM2),
      onGround,
      isStanding: reckoning.isStanding,
      measuredS: latest.timeS,
      isOverdue: timeS - latest.timeS > OVERDUE_S + (reckoning.isStanding ? SLOW_SQUITTER_S : 0),
    };
  }

  #heightAt(timeS: number, onGround: boolean): Height {
    const ground = this.#airfield.heights.onGround(this.latest);
    if (onGround) return ground;
    const height = this.height.at(timeS, ALTITUDE_S.height, this.#airfield);
    if (!height) return { valueM: ground.valueM + UNKNOWN_HEIGHT.aboveGroundM, sigmaM: UNKNOWN_HEIGHT.sigmaM };
    // Far from the airfield the ground may be lower than here.
    return { valueM: Math.max(height.valueM, ground.valueM - 2 * ground.sigmaM), sigmaM: height.sigmaM };
  }
}
