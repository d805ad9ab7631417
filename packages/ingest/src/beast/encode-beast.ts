import type { Reception } from '@airport-mlat/model';
import type { ClockKind } from '@airport-mlat/site';
import { NS_PER_S } from '../recording/items.ts';
import {
  DAY_S,
  ESCAPE,
  GPS_SECOND,
  HEADER_BYTES,
  MODE_S_LONG,
  MODE_S_SHORT,
  SETTING_GPS_TIMESTAMPS,
  TIMESTAMP_BYTES,
  TIMESTAMP_RANGE,
  timestampDelayNs,
  STATUS,
  TICKS_PER_S,
} from './format.ts';

/** Every flag of the GPS good, as current firmware sends it. */
const GPS_HEALTHY = 0xff;

export function beastFrame(type: number, timestamp: number, signal: number, payload: Uint8Array): Buffer {
  const body = Buffer.alloc(HEADER_BYTES + payload.length);
  body.writeUIntBE(timestamp, 0, TIMESTAMP_BYTES);
  body[TIMESTAMP_BYTES] = signal;
  body.set(payload, HEADER_BYTES);
  const escaped = [ESCAPE, type];
  for (const byte of body) {
    if (byte === ESCAPE) escaped.push(ESCAPE);
    escaped.push(byte);
  }
  return Buffer.from(escaped);
}

function stampAt(clock: ClockKind, sec: number, ns: number): number {
  if (clock === 'free') {
    const ticks = BigInt(sec) * BigInt(TICKS_PER_S) + BigInt(Math.round((ns * TICKS_PER_S) / NS_PER_S));
    return Number(ticks & BigInt(TIMESTAMP_RANGE - 1));
  }
  const wholeNs = Math.round(ns);
  return ((sec + Math.floor(wholeNs / NS_PER_S)) % DAY_S) * GPS_SECOND + (wholeNs % NS_PER_S);
}

/** The bytes that a Radarcape (`gps`) or a receiver with a 12 MHz counter (`free`) sends for this reception. */
export function encodeBeast({ sec, ns, hex, rssi }: Omit<Reception, 'at' | 'rx'>, clock: ClockKind): Buffer {
  const signal = rssi === undefined ? 0 : Math.min(255, Math.max(1, Math.round(255 * 10 ** (rssi / 20))));
  const timestamp = stampAt(clock, sec, ns + timestampDelayNs(clock, hex));
  return beastFrame(hex.length === 14 ? MODE_S_SHORT : MODE_S_LONG, timestamp, signal, Buffer.from(hex, 'hex'));
}

/** The status frame that a healthy Radarcape sends at each whole second of its clock. */
export function encodeBeastStatus(sec: number, clock: ClockKind): Buffer {
  const payload = Buffer.alloc(14);
  payload[0] = clock === 'gps' ? SETTING_GPS_TIMESTAMPS : 0;
  payload[2] = GPS_HEALTHY;
  return beastFrame(STATUS, stampAt(clock, sec, 0), 0, payload);
}
