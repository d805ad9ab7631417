import type { ClockKind } from '@airport-mlat/site';
import fc from 'fast-check';
import { encodeAirbornePosition } from '../modes/index.ts';
import { beastFrame, encodeBeast } from './encode-beast.ts';

export const SHORT = '5d484fdea248f5';
export const LONG = '8d4840d6202cc371c32ce0576098';

/** 2026-09-23 00:00:00 UTC. */
export const MIDNIGHT = 1_790_121_600;

export const stamped = (timestamp: number, hex = SHORT) =>
  beastFrame(hex.length === 14 ? 0x32 : 0x33, timestamp, 0, Buffer.from(hex, 'hex'));

export const gpsStamp = (secondOfDay: number, ns: number) => secondOfDay * 2 ** 30 + ns;

export const status = (settings: number, gps: number) =>
  beastFrame(0x34, 0, 0, Buffer.from([settings, 0, gps, ...Array(11).fill(0)]));

/** An aircraft's positions, twice a second. */
export const positions = (clock: ClockKind, firstSec: number, count: number) =>
  Array.from({ length: count }, (_, i) => {
    const state = { lat: 41 + i / 1e3, lon: 2, altitudeFt: 3000 };
    const hex = encodeAirbornePosition({ address: 0x4840d6, onGround: false }, state, i % 2 === 1);
    return encodeBeast({ sec: firstSec + Math.floor(i / 2), ns: 1e6 + (i % 2) * 5e8, hex }, clock);
  });

/** The sizes are taken in turn. */
export function* inReads(bytes: Uint8Array, sizes: number[]) {
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
    yield bytes.subarray(at, at + sizes[i % sizes.length]);
  }
}

const anyStamp = fc.oneof(fc.bigInt(0n, 2n ** 48n - 1n).map(Number), fc.nat(1e9), fc.constant(0xff004d4c4154));
const piece = fc.oneof(
  fc.uint8Array({ maxLength: 30 }),
  fc.array(fc.constantFrom(0x1a, 0x31, 0x32, 0x33, 0x34, 0x35, 0xe3, 0x40, 0x3b, 0)).map(Buffer.from),
  anyStamp.map((timestamp) => stamped(timestamp, LONG)),
  anyStamp.map((timestamp) => Buffer.from(`@${timestamp.toString(16).padStart(12, '0')}${SHORT};\n`)),
  fc.tuple(fc.nat(255), fc.nat(255)).map(([settings, gps]) => status(settings, gps)),
);

/** Noise, frames with any timestamp, and frames cut short. */
export const hostileBytes = fc
  .array(fc.tuple(piece, fc.nat(100)), { maxLength: 30, size: 'max' })
  .map((pieces) => Buffer.concat(pieces.map(([bytes, length]) => bytes.subarray(0, length))));
