import {
  encodeAircraftStatus,
  encodeAirbornePosition,
  encodeAirToAirReply,
  encodeAllCall,
  encodeAltitudeReply,
  encodeIdentification,
  encodeOperationalStatus,
  encodeSquawkReply,
  encodeSurfacePosition,
  encodeVelocity,
  type Sender,
} from '@airport-mlat/ingest';
import { METRES_PER_FOOT, type Point } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Pose } from '../motion/trajectory.ts';
import type { Identity } from '../target.ts';
import { drawHabits, type Habits } from './habits.ts';
import type { MessageKind } from './rates.ts';
import { Wander } from './wander.ts';
import type { World } from './world.ts';

/** What can be wrong with what one target says. */
export interface Defects {
  /** Its squat switch is stuck: all flags and the position format say this. */
  onGround?: boolean;
  /** Its altitude encoder is stuck. */
  altitudeFt?: number;
  nonIcao?: boolean;
  isZeroPadded?: boolean;
  /** It vouches for no accuracy. */
  withoutIntegrity?: boolean;
  wildShare?: number;
  /** How far its ADS-B position is falsified at a time. */
  falsify?: (timeS: number) => Point;
}

/** Tuning: the correlation time of the error in an ADS-B position. */
const GNSS_MEMORY_S = 100;
const INTERROGATOR_CODE = 5;
/** Tuning: the range of antenna heights. */
const AIRCRAFT_ANTENNA_M = [2.5, 7] as const;
const VEHICLE_ANTENNA_M = [1.8, 3] as const;
/** Tuning: the share of aircraft in the heavy category. */
const HEAVY_SHARE = 0.2;
const SERVICE_VEHICLE = 'C2';
/** Standard (ADS-B): the type codes for no position, and for a position of unknown integrity. */
const TYPE_CODE = { noPosition: 0, unsureSurface: 8, unsureAirborne: 18 };
/** Tuning: the sigma of a wild position on each axis. */
const WILD_M = 10_000;
/** Tuning: a garbled altitude is anywhere up to this. */
const HIGHEST_FT = 45_000;

/** The replies whose parity is overlaid with the address, so that a receiver cannot tell when they are garbled. */
export const UNCHECKED_REPLIES: ReadonlySet<MessageKind> = new Set<MessageKind>([
  'air-to-air-reply',
  'altitude-reply',
  'callsign-reply',
  'squawk-reply',
  'squawk-and-callsign-reply',
]);

export function isOnGround({ aboveGroundM }: Pose): boolean {
  return aboveGroundM <= 0;
}

const bits = (hex: string): bigint => BigInt(`0x${hex}`);
const [GROUNDED, FLYING] = [true, false].map((onGround) =>
  bits(encodeIdentification({ address: 0, onGround }, '', 'A0')),
);

/** Parity is linear and cyclic: CA 4 ⊕ CA 5 flips the field's last bit validly, and shifted, the one before it. */
function withCapability7(squitter: string): string {
  const lastBit = GROUNDED ^ FLYING;
  return (bits(squitter) ^ lastBit ^ (lastBit << 1n)).toString(16);
}

/** What one target says. Its writable fields are there for faults to change. */
export class Avionics {
  readonly antennaM: number;
  readonly habits: Habits;
  address: string;
  callsign: string;
  squawk: string;
  defects: Defects = {};
  readonly #world: World;
  readonly #random: Random;
  readonly #isVehicle: boolean;
  readonly #category: string;
  readonly #altimeterErrorM: number;
  readonly #gnssErrorM: [Wander, Wander];
  #odd = false;

  constructor({ address, callsign, equipment }: Identity, world: World, random: Random) {
    const { altimeterErrorM, adsbErrorM } = world.settings;
    this.address = address;
    this.callsign = callsign;
    this.#isVehicle = equipment === 'vehicle';
    // 2000 to 6777 holds none of the emergency codes.
    this.squawk = (0o2000 + random.below(0o5000)).toString(8);
    this.antennaM = this.#isVehicle ? random.between(...VEHICLE_ANTENNA_M) : random.between(...AIRCRAFT_ANTENNA_M);
    this.#world = world;
    this.#random = random;
    this.#category = this.#isVehicle ? SERVICE_VEHICLE : random.withProbability(HEAVY_SHARE) ? 'A5' : 'A3';
    this.#altimeterErrorM = random.normal(altimeterErrorM);
    this.habits = drawHabits(world.settings, random);
    this.#gnssErrorM = [new Wander(random, adsbErrorM, GNSS_MEMORY_S), new Wander(random, adsbErrorM, GNSS_MEMORY_S)];
  }

  /** Undefined where it has nothing to send. */
  frame(kind: MessageKind, pose: Pose, timeS: number): string | undefined {
    const sender = this.#sender(kind, pose);
    if (UNCHECKED_REPLIES.has(kind)) return this.#reply(kind, sender, this.#altitudeFt(pose), this.squawk);
    if (kind === 'squitter') return encodeAllCall(sender);
    if (kind === 'all-call-reply') return encodeAllCall(sender, INTERROGATOR_CODE);
    const hex = this.#adsb(kind, sender, pose, timeS);
    const hasCapability = !sender.nonTransponder && !sender.nonIcao;
    return hex && hasCapability && sender.onGround && this.habits.unsureCapability ? withCapability7(hex) : hex;
  }

  /** One of the UNCHECKED_REPLIES with a wrong flag, a wrong altitude or squawk, or another target's address. */
  garbled(kind: MessageKind, pose: Pose, otherAddress: string): string {
    const sender = this.#sender(kind, pose);
    const field = this.#random.pick(['flag', 'code', 'address'] as const);
    if (field === 'code') return this.#reply(kind, sender, this.#random.below(HIGHEST_FT), '7500');
    const wrong = field === 'flag' ? { onGround: !sender.onGround } : { address: parseInt(otherAddress, 16) };
    return this.#reply(kind, { ...sender, ...wrong }, this.#altitudeFt(pose), this.squawk);
  }

  #sender(kind: MessageKind, pose: Pose): Sender {
    const { habits, defects } = this;
    const saysAirborne =
      kind === 'air-to-air-reply'
        ? habits.airborneInAirToAir
        : UNCHECKED_REPLIES.has(kind)
          ? habits.airborneInFlightStatus
          : kind === 'position' && pose.speedMps > habits.airborneFormatMps;
    return {
      address: parseInt(this.address, 16),
      onGround: defects.onGround ?? (isOnGround(pose) && !saysAirborne),
      nonTransponder: this.#isVehicle,
      nonIcao: defects.nonIcao,
      isZeroPadded: defects.isZeroPadded,
    };
  }

  #reply(kind: MessageKind, sender: Sender, altitudeFt: number, squawk: string): string {
    if (kind === 'air-to-air-reply') return encodeAirToAirReply(sender, altitudeFt);
    const callsign = kind.includes('callsign') ? this.callsign : undefined;
    return kind.startsWith('squawk')
      ? encodeSquawkReply(sender, squawk, callsign)
      : encodeAltitudeReply(sender, altitudeFt, callsign);
  }

  #adsb(kind: MessageKind, sender: Sender, pose: Pose, timeS: number): string | undefined {
    const { jammed, spoofedAt } = this.#world.interference;
    const believed = spoofedAt
      ? { ...pose, eastM: spoofedAt[0], northM: spoofedAt[1], eastMps: 0, northMps: 0, speedMps: 0 }
      : pose;
    switch (kind) {
      case 'position':
        return this.#position(sender, believed, timeS);
      case 'velocity':
        return jammed || sender.onGround
          ? undefined
          : encodeVelocity(sender, { ...believed, gnssAboveBaroFt: this.#gnssAboveBaroFt(pose) });
      case 'identification':
        return encodeIdentification(sender, this.callsign, this.#category);
      case 'operational-status':
        return encodeOperationalStatus(sender, jammed || this.defects.withoutIntegrity ? { nacp: 0 } : {});
      default:
        return encodeAircraftStatus(sender, this.squawk);
    }
  }

  #position(sender: Sender, pose: Pose, timeS: number): string {
    const { lagS } = this.habits;
    const { falsify, withoutIntegrity, wildShare = this.habits.wildShare } = this.defects;
    const altitudeFt = sender.onGround ? undefined : this.#altitudeFt(pose);
    if (this.#world.interference.jammed) {
      return encodeAirbornePosition(sender, { lat: 0, lon: 0, altitudeFt, typeCode: TYPE_CODE.noPosition }, false);
    }
    const isWild = wildShare > 0 && this.#random.withProbability(wildShare);
    const [falseEastM, falseNorthM] = isWild
      ? [this.#random.normal(WILD_M), this.#random.normal(WILD_M)]
      : (falsify?.(timeS) ?? [0, 0]);
    const { lat, lon } = this.#world.terrain.toGeo(
      pose.eastM - pose.eastMps * lagS + this.#gnssErrorM[0].at(timeS) + falseEastM,
      pose.northM - pose.northMps * lagS + this.#gnssErrorM[1].at(timeS) + falseNorthM,
      pose.aboveGroundM,
    );
    this.#odd = !this.#odd;
    const unsure = sender.onGround ? TYPE_CODE.unsureSurface : TYPE_CODE.unsureAirborne;
    const typeCode = withoutIntegrity ? unsure : undefined;
    return sender.onGround
      ? encodeSurfacePosition(
          sender,
          { lat, lon, speedMps: pose.speedMps, trackDeg: pose.trackDeg, typeCode },
          this.#odd,
        )
      : encodeAirbornePosition(sender, { lat, lon, altitudeFt, typeCode }, this.#odd);
  }

  #heightM({ eastM, northM, aboveGroundM }: Pose): number {
    return this.#world.terrain.groundM(eastM, northM) + aboveGroundM + this.antennaM;
  }

  #altitudeFt(pose: Pose): number {
    return this.defects.altitudeFt ?? this.#world.altitudeFt(this.#heightM(pose) + this.#altimeterErrorM);
  }

  #gnssAboveBaroFt(pose: Pose): number | undefined {
    const { realTransponders, warmerK } = this.#world.settings;
    if (!realTransponders && warmerK === 0) return undefined;
    return this.#heightM(pose) / METRES_PER_FOOT - this.#altitudeFt(pose);
  }
}
