// Mode S downlink formats (ICAO Annex 10, volume IV). Bits count from 1, and every frame ends in 24 bits of parity.
//
//   bits     1-5   6-8          9-19   20-32      33-88 (long frames)   parity is overlaid with
//   DF0, 16  DF    VS, spare    …      altitude   ACAS data             the address
//   DF4, 20  DF    status FS    …      altitude   Comm-B register       the address
//   DF5, 21  DF    status FS    …      identity   Comm-B register       the address
//   DF11     DF    capability   address                                 the interrogator's code, 0 in a squitter
//   DF17     DF    capability   address           ADS-B message         nothing
//   DF18     DF    control CF   address           ADS-B message         nothing
import type { DecodeRefusal, Message } from '@airport-mlat/model';
import { NON_ICAO_BIT } from './address.ts';
import { readCallsign } from './callsign.ts';
import { SQUAWK } from './codes.ts';
import { readAdsb, setAltitude, type Draft } from './decode-adsb.ts';
import { parityOf } from './parity.ts';

/** Standard (ICAO Annex 10, volume IV): a frame has 56 bits, or 112 from DF16 upwards. */
const SHORT_BYTES = 7;
const LONG_BYTES = 14;
const FIRST_LONG_FORMAT = 16;

/** Standard (ICAO Annex 10, volume IV): an interrogator's code is a label from 0 to 4, then four bits. */
const INTERROGATOR_CODES = 5 << 4;

// A transponder that cannot sense the ground sends "airborne" in FS and VS wherever it is, and sends airborne
// positions too. So only a capability of 5, which implies a ground sensor, shows that it is airborne.
const GROUND_BY_CAPABILITY = [undefined, undefined, undefined, undefined, true, false, undefined, undefined];
const GROUND_BY_FLIGHT_STATUS = [undefined, true, undefined, true, undefined, undefined, undefined, undefined];
const ALERT_BY_FLIGHT_STATUS = [false, false, true, true, true, false, undefined, undefined];
const IDENT_BY_FLIGHT_STATUS = [false, false, false, false, true, true, undefined, undefined];
const VERTICAL_STATUS_GROUND = 0b100;

// DF18's control field: 0 the device's own ADS-B, 1 the same under a non-ICAO address, 2 and 5 TIS-B, 6 ADS-R.
const NON_ICAO_CONTROL = 1;
const FIRST_RELAYED_CONTROL = 2;
const COARSE_TIS_B_CONTROL = 3;
const MANAGEMENT_CONTROL = 4;
const RESERVED_CONTROL = 7;

/** BDS 2,0 is the register that opens with its own number. */
export const IDENTIFICATION_REGISTER = 0x20;

const NOT_A_DIGIT = 16;
const DIGIT = Uint8Array.from({ length: 128 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 16);
  return Number.isNaN(value) ? NOT_A_DIGIT : value;
});

/** The frame being decoded. Reused, so that a frame costs one allocation. */
const bytes = new Uint8Array(LONG_BYTES);

function loadBytes(hex: string): boolean {
  let seen = 0;
  for (let i = 0; i < hex.length; i += 2) {
    const high = DIGIT[hex.charCodeAt(i)] ?? NOT_A_DIGIT;
    const low = DIGIT[hex.charCodeAt(i + 1)] ?? NOT_A_DIGIT;
    bytes[i >> 1] = (high << 4) | low;
    seen |= high | low;
  }
  return seen < NOT_A_DIGIT;
}

function threeBytes(offset: number): number {
  return (bytes[offset] << 16) | (bytes[offset + 1] << 8) | bytes[offset + 2];
}

/** The 13 bits that end with this byte. */
function codeEndingAt(offset: number): number {
  return ((bytes[offset - 1] & 0x1f) << 8) | bytes[offset];
}

function newMessage(downlinkFormat: number, address: number, parity: Message['parity']): Draft {
  return {
    downlinkFormat,
    address,
    parity,
    relayed: false,
    onGround: undefined,
    altitudeFt: undefined,
    altitudeStepFt: undefined,
    squawk: undefined,
    callsign: undefined,
    category: undefined,
    position: undefined,
    velocity: undefined,
    status: undefined,
    gnssAboveBaroFt: undefined,
    ident: undefined,
    alert: undefined,
    emergency: undefined,
    isSystemStatus: false,
  };
}

function decodeSquitter(format: number, field: number): Message | DecodeRefusal {
  const message = newMessage(format, threeBytes(1), 'checked');
  if (format === 17) {
    message.onGround = GROUND_BY_CAPABILITY[field];
  } else {
    if (field === RESERVED_CONTROL) return 'unsupported-format';
    if (field === NON_ICAO_CONTROL) message.address |= NON_ICAO_BIT;
    message.relayed = field >= FIRST_RELAYED_CONTROL;
    if (field === COARSE_TIS_B_CONTROL || field === MANAGEMENT_CONTROL) return message;
  }
  readAdsb(bytes, message);
  return message;
}

function decodeAllCall(capability: number, interrogator: number): Message | DecodeRefusal {
  if (interrogator >= INTERROGATOR_CODES) return 'bad-crc';
  const message = newMessage(11, threeBytes(1), interrogator === 0 ? 'checked' : 'interrogator');
  message.onGround = GROUND_BY_CAPABILITY[capability];
  return message;
}

function decodeAirToAir(format: number, field: number, address: number): Message {
  const message = newMessage(format, address, 'overlaid');
  if (field & VERTICAL_STATUS_GROUND) message.onGround = true;
  setAltitude(message, codeEndingAt(3));
  return message;
}

function decodeReply(format: number, flightStatus: number, address: number): Message {
  const message = newMessage(format, address, 'overlaid');
  message.onGround = GROUND_BY_FLIGHT_STATUS[flightStatus];
  message.alert = ALERT_BY_FLIGHT_STATUS[flightStatus];
  message.ident = IDENT_BY_FLIGHT_STATUS[flightStatus];
  if (format === 4 || format === 20) setAltitude(message, codeEndingAt(3));
  else message.squawk = SQUAWK[codeEndingAt(3)];
  // A Comm-B reply does not name its register. Other registers that start with this byte would have inconsistent status
  // bits, or runs of zeros, which are legal only after a whole callsign.
  if (format >= FIRST_LONG_FORMAT && bytes[4] === IDENTIFICATION_REGISTER) message.callsign = readCallsign(bytes, 5);
  return message;
}

/**
 * What a frame says, from its hex digits in either case. No error is corrected: a wrong repair could create a false
 * target.
 */
export function decodeFrame(hex: string): Message | DecodeRefusal {
  const length = hex.length / 2;
  if (length !== SHORT_BYTES && length !== LONG_BYTES) return 'bad-length';
  if (!loadBytes(hex)) return 'unsupported-format';
  const format = bytes[0] >> 3;
  const field = bytes[0] & 7;
  if (length !== (format >= FIRST_LONG_FORMAT ? LONG_BYTES : SHORT_BYTES)) return 'bad-length';
  const overlay = parityOf(bytes, length - 3) ^ threeBytes(length - 3);
  switch (format) {
    case 17:
    case 18:
      return overlay === 0 ? decodeSquitter(format, field) : 'bad-crc';
    case 11:
      return decodeAllCall(field, overlay);
    case 0:
    case 16:
      return decodeAirToAir(format, field, overlay);
    case 4:
    case 5:
    case 20:
    case 21:
      return decodeReply(format, field, overlay);
    default:
      return 'unsupported-format';
  }
}
