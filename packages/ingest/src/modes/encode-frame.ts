// Frames as a transponder sends them, in lower-case hex. The layouts are drawn in decode-frame.ts.
import { METRES_PER_FOOT, MPS_PER_KNOT, type LatLon } from '@airport-mlat/site';
import { callsignBytes } from './callsign.ts';
import { altitudeCode, squawkCode, withoutMetresBit } from './codes.ts';
import { encodeCpr } from './cpr.ts';
import { IDENTIFICATION_REGISTER } from './decode-frame.ts';
import { parityOf } from './parity.ts';

export interface Sender {
  /** 24 bits. */
  address: number;
  onGround: boolean;
  /** A beacon without a transponder, as vehicles carry: its ADS-B goes out as DF18. */
  nonTransponder?: boolean;
  /** 25 by default; 100 is Gillham code. */
  altitudeStepFt?: 25 | 100;
}

/** A value and its width in bits. */
type Field = [number, number];

/** Standard (ADS-B): type codes for a position good to 185 m, which is what most of the fleet sends. */
const SURFACE_TYPE_CODE = 7;
const AIRBORNE_TYPE_CODE = 11;

/**
 * Standard (ADS-B): the movement field is finest at low speed. Each band: its first code, its lowest speed and its
 * step, in knots.
 */
const MOVEMENT_BANDS = [
  [124, 175, Infinity],
  [109, 100, 5],
  [94, 70, 2],
  [39, 15, 1],
  [13, 2, 0.5],
  [9, 1, 0.25],
  [2, 0.125, 0.125],
  [1, 0, Infinity],
];

/** Packs the fields and adds the parity, overlaid with an address or an interrogator's code. */
function frame(fields: Field[], overlay = 0): string {
  const bytes = Buffer.alloc(14);
  let position = 0;
  for (const [value, width] of fields) {
    for (let bit = width - 1; bit >= 0; bit--, position++) {
      bytes[position >> 3] |= ((value >> bit) & 1) << (7 - (position & 7));
    }
  }
  const length = position / 8;
  return bytes.toString('hex', 0, bytes.writeUIntBE(parityOf(bytes, length) ^ overlay, length, 3));
}

function capability({ onGround }: Sender): number {
  return onGround ? 4 : 5;
}

function callsignFields(callsign: string): Field[] {
  return callsignBytes(callsign).map((byte) => [byte, 8]);
}

function reply(sender: Sender, shortFormat: number, code: number, callsign: string | undefined): string {
  const format = callsign === undefined ? shortFormat : shortFormat + 16;
  const register: Field[] = callsign === undefined ? [] : [[IDENTIFICATION_REGISTER, 8], ...callsignFields(callsign)];
  return frame([[format, 5], [Number(sender.onGround), 3], [0, 11], [code, 13], ...register], sender.address);
}

function squitter(sender: Sender, typeCode: number, ...fields: Field[]): string {
  const firstByte = sender.nonTransponder ? 18 << 3 : (17 << 3) | capability(sender);
  return frame([[firstByte, 8], [sender.address, 24], [typeCode, 5], ...fields]);
}

function positionFields(place: LatLon, surface: boolean, odd: boolean): Field[] {
  const { latBits, lonBits } = encodeCpr(place, surface, odd);
  return [
    [0, 1],
    [Number(odd), 1],
    [latBits, 17],
    [lonBits, 17],
  ];
}

/** A sign bit, then the size plus one, as 0 means unknown. */
function signedField(value: number, sizeBits: number): Field {
  const size = Math.min(Math.round(Math.abs(value)) + 1, 2 ** sizeBits - 1);
  return [(Number(value < 0) << sizeBits) | size, sizeBits + 1];
}

function movementCode(speedKt: number): number {
  const band = MOVEMENT_BANDS.find(([, lowestKt]) => speedKt >= lowestKt);
  return band ? band[0] + Math.floor((speedKt - band[1]) / band[2]) : 0;
}

/** DF11: a squitter, or with an interrogator's code from 1 to 79 a reply to its all-call. */
export function encodeAllCall(sender: Sender, interrogator = 0): string {
  const firstByte = (11 << 3) | capability(sender);
  return frame(
    [
      [firstByte, 8],
      [sender.address, 24],
    ],
    interrogator,
  );
}

/** DF0, the reply to another aircraft's collision avoidance system. */
export function encodeAirToAirReply(sender: Sender, altitudeFt: number | undefined): string {
  const code = altitudeCode(altitudeFt, sender.altitudeStepFt);
  return frame(
    [
      [Number(sender.onGround), 6],
      [0, 13],
      [code, 13],
    ],
    sender.address,
  );
}

/** DF4, or with a callsign DF20 carrying BDS 2,0. */
export function encodeAltitudeReply(sender: Sender, altitudeFt: number | undefined, callsign?: string): string {
  return reply(sender, 4, altitudeCode(altitudeFt, sender.altitudeStepFt), callsign);
}

/** DF5, or with a callsign DF21 carrying BDS 2,0. */
export function encodeSquawkReply(sender: Sender, squawk: string, callsign?: string): string {
  return reply(sender, 5, squawkCode(squawk), callsign);
}

/** ADS-B identification, with a category such as A3. */
export function encodeIdentification(sender: Sender, callsign: string, category: string): string {
  return squitter(sender, ' DCBA'.indexOf(category[0]), [Number(category[1]), 3], ...callsignFields(callsign));
}

export function encodeSurfacePosition(
  sender: Sender,
  state: LatLon & { speedMps: number; trackDeg: number },
  odd: boolean,
): string {
  const movement: Field = [movementCode(state.speedMps / MPS_PER_KNOT), 7];
  const track: Field = [Math.round((state.trackDeg / 360) * 128), 7];
  return squitter(sender, SURFACE_TYPE_CODE, movement, [1, 1], track, ...positionFields(state, true, odd));
}

export function encodeAirbornePosition(
  sender: Sender,
  state: LatLon & { altitudeFt: number | undefined },
  odd: boolean,
): string {
  const altitude = withoutMetresBit(altitudeCode(state.altitudeFt, sender.altitudeStepFt));
  return squitter(sender, AIRBORNE_TYPE_CODE, [0, 3], [altitude, 12], ...positionFields(state, false, odd));
}

/**
 * ADS-B velocity over the ground.
 *
 *   1-5   6-8         9-13    14-24      25-35       36           37-46              47-56
 *   19    subtype 1   flags   west, kt   south, kt   barometric   down, 64 ft/min    not given
 */
export function encodeVelocity(
  sender: Sender,
  { eastMps, northMps, climbMps }: { eastMps: number; northMps: number; climbMps: number },
): string {
  const east = signedField(eastMps / MPS_PER_KNOT, 10);
  const north = signedField(northMps / MPS_PER_KNOT, 10);
  const climb = signedField((climbMps * 60) / METRES_PER_FOOT / 64, 9);
  return squitter(sender, 19, [1, 3], [0, 5], east, north, [1, 1], climb, [0, 10]);
}

/** ADS-B aircraft status, which carries the squawk. */
export function encodeAircraftStatus(sender: Sender, squawk: string): string {
  return squitter(sender, 28, [1, 3], [0, 3], [squawkCode(squawk), 13], [0, 32]);
}
