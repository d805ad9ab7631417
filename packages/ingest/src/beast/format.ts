// Beast binary. After the type, a 0x1a is sent twice, so a lone one always starts a frame.
//
//   0x1a   type   timestamp: 6 bytes, big-endian   signal: 255 · √power   payload
//
// The timestamp is a 12 MHz counter, or on a Radarcape 18 bits of seconds since UTC midnight and 30 of nanoseconds.
import type { ClockKind } from '@airport-mlat/site';
import { NS_PER_S } from '../recording/items.ts';

/** A frame as it came, in Beast binary or AVR. A timestamp or a signal of 0 is none. */
export type WireFrame = ModeSFrame | StatusFrame | { type: 'mode-ac' };

export interface ModeSFrame {
  type: 'mode-s';
  timestamp: number;
  signal: number;
  hex: string;
}

export interface StatusFrame {
  type: 'status';
  settings: number;
  gps: number;
}

export const ESCAPE = 0x1a;

export const MODE_AC = 0x31;
export const MODE_S_SHORT = 0x32;
export const MODE_S_LONG = 0x33;
export const STATUS = 0x34;
export const POSITION = 0x35;
export const RECEIVER_ID = 0xe3;
/** In the files that readsb's --dump-beast writes. */
export const HOST_TIME = 0xe8;

export const TIMESTAMP_BYTES = 6;
/** The timestamp and the signal. */
export const HEADER_BYTES = TIMESTAMP_BYTES + 1;

/** Standard (Beast format): the free-running counter runs at 12 MHz. */
export const TICKS_PER_S = 12_000_000;
/** Standard (Beast format): a timestamp has 48 bits. */
export const TIMESTAMP_RANGE = 2 ** 48;
/** Standard (Beast format): the low 30 bits of a GPS timestamp are nanoseconds, so this is one second. */
export const GPS_SECOND = 2 ** 30;
export const DAY_S = 86_400;

// A status payload: settings, the offset of the pulse per second, then the state of the GPS.
export const SETTING_DF11_17_ONLY = 0x02;
export const SETTING_GPS_TIMESTAMPS = 0x10;
/** Where this is clear, timestamps run one second ahead of UTC. */
export const GPS_TRUE_UTC = 0x80;
// 0x20 is not read: it once marked emulated time, and firmware from 2024 sets it when all is well.
export const GPS_SYNCHRONISED = 0x10;
export const GPS_UTC_OFFSET = 0x08;
export const GPS_SATELLITES = 0x04;
export const GPS_TRACKING = 0x02;
export const GPS_ANTENNA = 0x01;

/**
 * How long after the start of the preamble (8 µs, then 1 µs a bit) a frame is stamped: a counter at the end of bit 56,
 * a Radarcape's GPS clock at the end of the frame.
 */
export function timestampDelayNs(clock: ClockKind, hex: string): number {
  return 1000 * (8 + (clock === 'gps' ? 4 * hex.length : 56));
}

/**
 * Standard (Beast format, as readsb extends it): timestamps from 0xff00 "MLAT" upwards mark frames that software made
 * and no antenna received.
 */
const FIRST_SYNTHETIC_TIMESTAMP = 0xff00_4d4c_4154;
const LAST_SYNTHETIC_TIMESTAMP = 0xff00_4d4c_4160;

export function isSynthetic(timestamp: number): boolean {
  return timestamp >= FIRST_SYNTHETIC_TIMESTAMP && timestamp <= LAST_SYNTHETIC_TIMESTAMP;
}

export function isMissing(timestamp: number): boolean {
  return timestamp === 0 || timestamp === TIMESTAMP_RANGE - 1;
}

/** Older firmware counts the seconds of a day from 1 to 86,400, and a leap second adds one. */
export function isTimeOfDay(timestamp: number): boolean {
  return timestamp % GPS_SECOND < NS_PER_S && timestamp < (DAY_S + 1) * GPS_SECOND;
}

/** Good to a few nanoseconds only: for comparing rates, not for timing. */
export function timestampSeconds(timestamp: number, clock: ClockKind): number {
  return clock === 'gps'
    ? Math.floor(timestamp / GPS_SECOND) + (timestamp % GPS_SECOND) / NS_PER_S
    : timestamp / TICKS_PER_S;
}
