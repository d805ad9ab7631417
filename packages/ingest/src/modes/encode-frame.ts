// Frames as a transponder sends them, in lower-case hex. The layouts are drawn in decode-frame.ts and decode-adsb.ts.
import type { Message, OperationalStatus } from '@airport-mlat/model';
import { clamp, MPS_PER_KNOT, type LatLon } from '@airport-mlat/site';
import { callsignBytes } from './callsign.ts';
import { altitudeCode, squawkCode, withoutMetresBit } from './codes.ts';
import { encodeCpr } from './cpr.ts';
import { CLIMB_STEP_MPS, EMERGENCIES, GNSS_DIFFERENCE_STEP_FT } from './decode-adsb.ts';
import { IDENTIFICATION_REGISTER } from './decode-frame.ts';
import { movementCode } from './movement.ts';
import { parityOf } from './parity.ts';

export interface Sender {
  /** 24 bits. */
  address: number;
  onGround: boolean;
  /** A beacon without a transponder, as vehicles carry: its ADS-B goes out as DF18. */
  nonTransponder?: boolean;
  /** 25 by default; 100 is Gillham code. */
  altitudeStepFt?: 25 | 100;
  /** The address is not ICAO's: its ADS-B goes out as DF18 with CF 1. */
  nonIcao?: boolean;
  /** SPI and the alert condition. */
  ident?: boolean;
  alert?: boolean;
  /** Its callsign is padded with zeros, where the standard has spaces. */
  isZeroPadded?: boolean;
}

/** A value and its width in bits. */
type Field = [number, number];

/** Standard (ADS-B): type codes for a position good to 185 m, which is what most of the fleet sends. */
const SURFACE_TYPE_CODE = 7;
const AIRBORNE_TYPE_CODE = 11;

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

function flightStatus({ onGround, ident, alert }: Sender): number {
  if (ident) return alert ? 4 : 5;
  return (alert ? 2 : 0) + Number(onGround);
}

function surveillanceStatus({ ident, alert }: Sender): number {
  return alert ? 2 : ident ? 3 : 0;
}

function callsignFields({ isZeroPadded }: Sender, callsign: string): Field[] {
  return callsignBytes(callsign, isZeroPadded).map((byte) => [byte, 8]);
}

function reply(sender: Sender, shortFormat: number, code: number, callsign: string | undefined): string {
  const format = callsign === undefined ? shortFormat : shortFormat + 16;
  const register: Field[] =
    callsign === undefined ? [] : [[IDENTIFICATION_REGISTER, 8], ...callsignFields(sender, callsign)];
  return frame([[format, 5], [flightStatus(sender), 3], [0, 11], [code, 13], ...register], sender.address);
}

function squitter(sender: Sender, typeCode: number, ...fields: Field[]): string {
  const firstByte =
    sender.nonTransponder || sender.nonIcao ? (18 << 3) | (sender.nonIcao ? 1 : 0) : (17 << 3) | capability(sender);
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
function signedField(value: number | undefined, sizeBits: number): Field {
  if (value === undefined) return [0, sizeBits + 1];
  const size = Math.min(Math.round(Math.abs(value)) + 1, 2 ** sizeBits - 1);
  return [(Number(value < 0) << sizeBits) | size, sizeBits + 1];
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
  return squitter(sender, ' DCBA'.indexOf(category[0]), [Number(category[1]), 3], ...callsignFields(sender, callsign));
}

export function encodeSurfacePosition(
  sender: Sender,
  state: LatLon & { speedMps: number; trackDeg: number; typeCode?: number },
  odd: boolean,
): string {
  const movement: Field = [movementCode(state.speedMps / MPS_PER_KNOT), 7];
  const track: Field = [Math.round((state.trackDeg / 360) * 128), 7];
  return squitter(
    sender,
    state.typeCode ?? SURFACE_TYPE_CODE,
    movement,
    [1, 1],
    track,
    ...positionFields(state, true, odd),
  );
}

export function encodeAirbornePosition(
  sender: Sender,
  state: LatLon & { altitudeFt: number | undefined; typeCode?: number },
  odd: boolean,
): string {
  const altitude = withoutMetresBit(altitudeCode(state.altitudeFt, sender.altitudeStepFt));
  return squitter(
    sender,
    state.typeCode ?? AIRBORNE_TYPE_CODE,
    [surveillanceStatus(sender), 2],
    [0, 1],
    [altitude, 12],
    ...positionFields(state, false, odd),
  );
}

/** ADS-B velocity over the ground. */
export function encodeVelocity(
  sender: Sender,
  state: { eastMps: number; northMps: number; climbMps: number; gnssAboveBaroFt?: number },
): string {
  const { eastMps, northMps, climbMps, gnssAboveBaroFt } = state;
  const east = signedField(eastMps / MPS_PER_KNOT, 10);
  const north = signedField(northMps / MPS_PER_KNOT, 10);
  const climb = signedField(climbMps / CLIMB_STEP_MPS, 9);
  const difference = signedField(gnssAboveBaroFt && gnssAboveBaroFt / GNSS_DIFFERENCE_STEP_FT, 7);
  return squitter(sender, 19, [1, 3], [0, 5], east, north, [1, 1], climb, [0, 2], difference);
}

/** ADS-B aircraft status, which carries the squawk and the emergency state. */
export function encodeAircraftStatus(sender: Sender, squawk: string, emergency: Message['emergency'] = 'none'): string {
  return squitter(sender, 28, [1, 3], [EMERGENCIES.indexOf(emergency), 3], [squawkCode(squawk), 13], [0, 32]);
}

/** ADS-B operational status, of version 2 and NACp 9 unless told. The surface form is sent on the ground. */
export function encodeOperationalStatus(sender: Sender, status: Partial<OperationalStatus> = {}): string {
  const { version = 2, nacp = 9, nicSupplementA = false, nicSupplementC = false, antenna } = status;
  const surface = sender.onGround;
  const capabilities: Field = [Number(surface && nicSupplementC) << 4, 16];
  const modes: Field = [(sender.ident ? 1 << 12 : 0) | (surface ? antennaCode(antenna) : 0), 16];
  const quality: Field = [(version << 13) | (Number(nicSupplementA) << 12) | (nacp << 8), 16];
  return squitter(sender, 31, [Number(surface), 3], capabilities, modes, quality);
}

function antennaCode(antenna: OperationalStatus['antenna']): number {
  if (typeof antenna !== 'object') return antenna ? 1 : 0;
  const aside = Math.min(Math.round(Math.abs(antenna.rightM) / 2), 3);
  return (Number(antenna.rightM >= 0) << 7) | (aside << 5) | (1 + clamp(Math.round(antenna.aftOfNoseM / 2), 1, 30));
}

/** DF18 type 24, as the fixed transmitters of an airport's multilateration system send. Its content is the maker's own. */
export function encodeSystemStatus(address: number, content = 0): string {
  return squitter({ address, onGround: true, nonTransponder: true }, 24, [1, 3], [0, 24], [content, 24]);
}
