// The 56-bit message of an extended squitter (RTCA DO-260B). Bits count from 1.
//
//   type code 1-5   6-8               9-20                  21     22    23-39      40-56
//   1-4             category          callsign …
//   5-8             movement 6-12, direction 13-20          time   odd   latitude   longitude
//   9-18            status, NIC B     pressure altitude     time   odd   latitude   longitude
//   0               status            pressure altitude     no position
//   20-22           status, NIC B     satellite height      time   odd   latitude   longitude
//   19              velocity
//   23              subtype 7: identity in 9-21
//   24              the status of a surface multilateration system, from one of its fixed transmitters
//   28              subtype 1: emergency state in 9-11, identity in 12-24
//   31              operational status
import type { CprPosition, Message, OperationalStatus } from '@airport-mlat/model';
import { bearingDeg, METRES_PER_FOOT, MPS_PER_KNOT } from '@airport-mlat/site';
import { readCallsign } from './callsign.ts';
import { ALTITUDE_FT, altitudeStepFt, SQUAWK, withMetresBit } from './codes.ts';
import { CONTAINMENT_M } from './integrity.ts';
import { MOVEMENT_KT } from './movement.ts';

/** A message while its fields are being read. */
export type Draft = { -readonly [Key in keyof Message]: Message[Key] };

/** By the message's first byte. Type codes 1 to 4 are the sets D to A. */
const CATEGORY = Array.from({ length: 5 << 3 }, (_, byte) => `${' DCBA'[byte >> 3]}${byte & 7}`);

export const EMERGENCIES = ['none', 'general', 'lifeguard', 'minfuel', 'nordo', 'unlawful', 'downed'] as const;

/** Standard (DO-260B): the steps of a velocity message's rate of climb and of its difference of heights. */
export const CLIMB_STEP_MPS = (64 * METRES_PER_FOOT) / 60;
export const GNSS_DIFFERENCE_STEP_FT = 25;

/** Standard (DO-260B): the classes of length. The last bit of the size gives the width. */
const LENGTH_M = { least: 15, step: 10 };

/** Up to 17 bits of the message, which starts at the frame's fifth byte. */
function bits(frame: Uint8Array, first: number, last: number): number {
  const at = 4 + ((last - 1) >> 3);
  const three = (frame[at - 2] << 16) | (frame[at - 1] << 8) | frame[at];
  return (three >> (-last & 7)) & ((1 << (last - first + 1)) - 1);
}

function isSet(frame: Uint8Array, bit: number): boolean {
  return bits(frame, bit, bit) === 1;
}

/** A sign bit, then the size plus one. 0 means unknown, and all ones more than the field can hold. */
function signed(frame: Uint8Array, signBit: number, last: number, step: number): number | undefined {
  const size = bits(frame, signBit + 1, last);
  if (size === 0 || size === (1 << (last - signBit)) - 1) return undefined;
  return (isSet(frame, signBit) ? 1 - size : size - 1) * step;
}

export function setAltitude(message: Draft, code: number): void {
  message.altitudeFt = ALTITUDE_FT[code];
  if (message.altitudeFt !== undefined) message.altitudeStepFt = altitudeStepFt(code);
}

function readPosition(frame: Uint8Array, typeCode: number, surface: boolean): CprPosition {
  return {
    surface,
    odd: isSet(frame, 22),
    latBits: bits(frame, 23, 39),
    lonBits: bits(frame, 40, 56),
    containmentM: CONTAINMENT_M[typeCode],
    typeCode,
    nicSupplementB: !surface && isSet(frame, 8),
  };
}

function readSurfacePosition(frame: Uint8Array, typeCode: number, message: Draft): void {
  message.onGround = true;
  message.position = readPosition(frame, typeCode, true);
  const speedKt = MOVEMENT_KT[bits(frame, 6, 12)];
  message.velocity = {
    speedMps: speedKt === undefined ? undefined : speedKt * MPS_PER_KNOT,
    directionDeg: isSet(frame, 13) ? (bits(frame, 14, 20) * 360) / 128 : undefined,
    climbMps: undefined,
  };
}

/** The surveillance status is 0 for nothing, 1 or 2 for an alert, which hides SPI, and 3 for SPI. */
function readAirbornePosition(frame: Uint8Array, typeCode: number, message: Draft): void {
  if (typeCode <= 18) setAltitude(message, withMetresBit(bits(frame, 9, 20)));
  if (typeCode === 0) return;
  message.position = readPosition(frame, typeCode, false);
  const status = bits(frame, 6, 7);
  message.alert = status === 1 || status === 2;
  if (!message.alert) message.ident = status === 3;
}

//   6-8                        14-24      25-35       37-46             49-56
//   1, or 2 in steps of 4 kt   west, kt   south, kt   down, 64 ft/min   GNSS height below the altitude, 25 ft
//   3, 4                       heading and airspeed, which are not the motion over the ground
function readVelocity(frame: Uint8Array, subtype: number, message: Draft): void {
  if (subtype < 1 || subtype > 4) return;
  const stepMps = (subtype === 2 ? 4 : 1) * MPS_PER_KNOT;
  const eastMps = signed(frame, 14, 24, stepMps);
  const northMps = signed(frame, 25, 35, stepMps);
  const isOverGround = subtype <= 2 && eastMps !== undefined && northMps !== undefined;
  message.velocity = {
    speedMps: isOverGround ? Math.sqrt(eastMps * eastMps + northMps * northMps) : undefined,
    directionDeg: isOverGround ? bearingDeg(eastMps, northMps) : undefined,
    climbMps: signed(frame, 37, 46, CLIMB_STEP_MPS),
  };
  message.gnssAboveBaroFt = signed(frame, 49, 56, GNSS_DIFFERENCE_STEP_FT);
}

//   6-8          20      21-24    25-26   28      33-40            41-43     44      45-48
//   1: surface   NIC C   size     0       IDENT   antenna offset   version   NIC A   NACp
//
// Version 0 has none of these fields. NIC C and the antenna offset are on the surface only, from version 2.
function readOperationalStatus(frame: Uint8Array, surface: boolean, message: Draft): void {
  const version = bits(frame, 41, 43);
  const size = version >= 1 && surface ? bits(frame, 21, 24) : 0;
  const hasModes = version >= 1 && bits(frame, 25, 26) === 0;
  if (hasModes && isSet(frame, 28)) message.ident = true;
  message.status = {
    version,
    nacp: version >= 1 ? bits(frame, 45, 48) : undefined,
    nicSupplementA: version >= 1 && isSet(frame, 44),
    nicSupplementC: version >= 2 && surface ? isSet(frame, 20) : undefined,
    antenna: version >= 2 && surface && hasModes ? readAntenna(frame) : undefined,
    lengthM: size > 0 ? LENGTH_M.least + LENGTH_M.step * (size >> 1) : undefined,
  };
}

/** 33: to the right. 34-35: how far, in steps of 2 m. 36-40: 0 unknown, 1 allowed for, else 1 + steps of 2 m aft. */
function readAntenna(frame: Uint8Array): OperationalStatus['antenna'] {
  const aft = bits(frame, 36, 40);
  if (aft === 0) return undefined;
  if (aft === 1) return 'applied';
  const asideM = 2 * bits(frame, 34, 35);
  return { aftOfNoseM: 2 * (aft - 1), rightM: isSet(frame, 33) ? asideM : 0 - asideM };
}

function setSquawk(message: Draft, code: number): void {
  // Older versions leave the field at zero.
  if (code !== 0) message.squawk = SQUAWK[code];
}

export function readAdsb(frame: Uint8Array, message: Draft): void {
  const typeCode = frame[4] >> 3;
  const subtype = frame[4] & 7;
  if (typeCode >= 1 && typeCode <= 4) {
    message.category = CATEGORY[frame[4]];
    message.callsign = readCallsign(frame, 5);
  } else if (typeCode >= 5 && typeCode <= 8) {
    readSurfacePosition(frame, typeCode, message);
  } else if (typeCode <= 22) {
    // An airborne message under a capability of "on the ground" contradicts itself.
    if (typeCode !== 0 && message.onGround) message.onGround = undefined;
    if (typeCode === 19) readVelocity(frame, subtype, message);
    else readAirbornePosition(frame, typeCode, message);
  } else if (typeCode === 23 && subtype === 7) {
    setSquawk(message, bits(frame, 9, 21));
  } else if (typeCode === 24) {
    message.isSystemStatus = message.downlinkFormat === 18;
  } else if (typeCode === 28 && subtype === 1) {
    message.emergency = EMERGENCIES[bits(frame, 9, 11)];
    setSquawk(message, bits(frame, 12, 24));
  } else if (typeCode === 31 && subtype <= 1) {
    readOperationalStatus(frame, subtype === 1, message);
  }
}
