import {
  encodeAircraftStatus,
  encodeAirbornePosition,
  encodeAirToAirReply,
  encodeAllCall,
  encodeAltitudeReply,
  encodeIdentification,
  encodeSquawkReply,
  encodeSurfacePosition,
  encodeVelocity,
  type Sender,
} from '@airport-mlat/ingest';
import type { Point } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Pose } from '../motion/trajectory.ts';
import type { SimulatedTarget } from '../target.ts';
import type { Paths } from './propagation.ts';
import { RATES, type MessageKind, type Rate } from './rates.ts';
import { radioHorizonM, type Transmission } from './station.ts';
import { Wander } from './wander.ts';
import type { World } from './world.ts';

/** Tuning: a transponder keeps to its taxiing rates this long after it stops. */
const STILL_AFTER_S = 30;
/** Tuning: below this speed a transponder counts as stopped. */
const MOVING_MPS = 0.3;
/** Tuning: each interval is drawn from this range about its mean, so that two transponders never stay in step. */
const JITTER = [0.8, 1.2] as const;
/** Tuning: an interrogator that missed a reply asks again, and gets the same bytes. */
const REPEATED_REPLY_SHARE = 0.15;
const REPEAT_AFTER_S = [0.001, 0.005] as const;
/** Tuning: the correlation time of the error in an ADS-B position. */
const GNSS_MEMORY_S = 100;
const INTERROGATOR_CODE = 5;
/** Tuning: the range of antenna heights. */
const AIRCRAFT_ANTENNA_M = [2.5, 7] as const;
const VEHICLE_ANTENNA_M = [1.8, 3] as const;
/** Tuning: the share of aircraft in the heavy category. */
const HEAVY_SHARE = 0.2;
const SERVICE_VEHICLE = 'C2';

interface Timer {
  kind: MessageKind;
  rate: Rate;
  /** The share of an interval until its next message. */
  remaining: number;
}

export function isOnGround({ aboveGroundM }: Pose): boolean {
  return aboveGroundM <= 0;
}

/** What one target sends, and when. Its writable fields are there for faults to change. */
export class Transponder {
  readonly target: SimulatedTarget;
  readonly antennaM: number;
  address: string;
  squawk: string;
  /** How far its ADS-B position is falsified at a time. */
  falsify: ((timeS: number) => Point) | undefined;
  /** Of its first transmission under this address. */
  firstHeardS = Infinity;
  readonly #world: World;
  readonly #random: Random;
  readonly #timers: Timer[];
  readonly #category: string;
  readonly #altimeterErrorM: number;
  readonly #lagS: number;
  readonly #gnssErrorM: [Wander, Wander];
  #paths: Paths | undefined;
  #lastMovedS = -Infinity;
  #odd = false;

  constructor(target: SimulatedTarget, world: World, random: Random) {
    const isVehicle = target.equipment === 'vehicle';
    const { altimeterErrorM, adsbLagS, adsbErrorM } = world.settings;
    this.target = target;
    this.address = target.address;
    // 2000 to 6777 holds none of the emergency codes.
    this.squawk = (0o2000 + random.below(0o5000)).toString(8);
    this.antennaM = isVehicle ? random.between(...VEHICLE_ANTENNA_M) : random.between(...AIRCRAFT_ANTENNA_M);
    this.#world = world;
    this.#random = random;
    this.#category = isVehicle ? SERVICE_VEHICLE : random.withProbability(HEAVY_SHARE) ? 'A5' : 'A3';
    this.#altimeterErrorM = random.normal(altimeterErrorM);
    this.#lagS = adsbLagS * random.between(0.3, 1.7);
    this.#gnssErrorM = [new Wander(random, adsbErrorM, GNSS_MEMORY_S), new Wander(random, adsbErrorM, GNSS_MEMORY_S)];
    this.#timers = Object.entries(RATES[target.equipment])
      .filter(([kind]) => target.callsign !== '' || (kind !== 'identification' && kind !== 'callsign-reply'))
      .map(([kind, rate]) => ({ kind: kind as MessageKind, rate, remaining: random.next() }));
  }

  transmit(fromS: number, untilS: number, air: Transmission[]): void {
    const { trajectory } = this.target;
    const startS = Math.max(fromS, trajectory.startS);
    const endS = Math.min(untilS, trajectory.endS);
    if (startS >= endS) return;
    const state = this.#stateAt(startS);
    for (const timer of this.#timers) {
      const perS = timer.rate[state];
      timer.remaining -= perS * (endS - startS);
      for (; timer.remaining < 0; timer.remaining += this.#random.between(...JITTER)) {
        this.#send(timer.kind, endS + timer.remaining / perS, air);
      }
    }
  }

  #stateAt(timeS: number): keyof Rate {
    const pose = this.target.trajectory.poseAt(timeS);
    if (pose.speedMps > MOVING_MPS) this.#lastMovedS = timeS;
    if (!isOnGround(pose)) return 'airborne';
    return timeS - this.#lastMovedS > STILL_AFTER_S ? 'still' : 'taxiing';
  }

  #send(kind: MessageKind, timeS: number, air: Transmission[]): void {
    const pose = this.target.trajectory.poseAt(timeS);
    const hex = this.#frame(kind, pose, timeS);
    this.firstHeardS = Math.min(this.firstHeardS, timeS);
    air.push(this.#transmission(hex, pose, timeS));
    if (!kind.endsWith('reply') || !this.#random.withProbability(REPEATED_REPLY_SHARE)) return;
    const againS = timeS + this.#random.between(...REPEAT_AFTER_S);
    air.push(this.#transmission(hex, this.target.trajectory.poseAt(againS), againS));
  }

  #transmission(hex: string, pose: Pose, timeS: number): Transmission {
    const aboveGroundM = pose.aboveGroundM + this.antennaM;
    const position = this.#world.terrain.toLocal(pose.eastM, pose.northM, aboveGroundM);
    this.#paths = this.#world.propagation.pathsFrom(pose, this.#paths);
    return { timeS, hex, position, horizonM: radioHorizonM(aboveGroundM), excessPathsM: this.#paths.excessPathsM };
  }

  #frame(kind: MessageKind, pose: Pose, timeS: number): string {
    const { callsign, equipment } = this.target;
    const address = parseInt(this.address, 16);
    const sender: Sender = { address, onGround: isOnGround(pose), nonTransponder: equipment === 'vehicle' };
    switch (kind) {
      case 'position':
        return this.#position(sender, pose, timeS);
      case 'velocity':
        return encodeVelocity(sender, pose);
      case 'identification':
        return encodeIdentification(sender, callsign, this.#category);
      case 'status':
        return encodeAircraftStatus(sender, this.squawk);
      case 'squitter':
        return encodeAllCall(sender);
      case 'all-call-reply':
        return encodeAllCall(sender, INTERROGATOR_CODE);
      case 'air-to-air-reply':
        return encodeAirToAirReply(sender, this.#altitudeFt(pose));
      case 'altitude-reply':
        return encodeAltitudeReply(sender, this.#altitudeFt(pose));
      case 'callsign-reply':
        return encodeAltitudeReply(sender, this.#altitudeFt(pose), callsign);
      case 'squawk-reply':
        return encodeSquawkReply(sender, this.squawk);
    }
  }

  #position(sender: Sender, pose: Pose, timeS: number): string {
    const [falseEastM, falseNorthM] = this.falsify?.(timeS) ?? [0, 0];
    const { lat, lon } = this.#world.terrain.toGeo(
      pose.eastM - pose.eastMps * this.#lagS + this.#gnssErrorM[0].at(timeS) + falseEastM,
      pose.northM - pose.northMps * this.#lagS + this.#gnssErrorM[1].at(timeS) + falseNorthM,
      pose.aboveGroundM,
    );
    this.#odd = !this.#odd;
    return sender.onGround
      ? encodeSurfacePosition(sender, { lat, lon, speedMps: pose.speedMps, trackDeg: pose.trackDeg }, this.#odd)
      : encodeAirbornePosition(sender, { lat, lon, altitudeFt: this.#altitudeFt(pose) }, this.#odd);
  }

  #altitudeFt({ eastM, northM, aboveGroundM }: Pose): number {
    const heightM = this.#world.terrain.groundM(eastM, northM) + aboveGroundM + this.antennaM;
    return this.#world.altitudeFt(heightM + this.#altimeterErrorM);
  }
}
