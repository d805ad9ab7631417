import { Clocks } from '@airport-mlat/clocks';
import type { Reception } from '@airport-mlat/model';
import { LocalFrame, METRES_PER_NS } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { encodeAllCall, encodeAltitudeReply } from '../modes/index.ts';
import { Timeline } from '../timeline/timeline.ts';
import { Grouper } from './grouper.ts';

const SEC = 1_800_000_000;
const origin = { lat: 10, lon: 20, heightM: 0 };
const frame = new LocalFrame(origin);
// B stands two metres from A.
const receivers = Object.entries({ A: 0, B: 2, C: 3000 }).map(([id, eastM]) => ({
  id,
  ...frame.toGeo(eastM, 0, 10),
  clock: 'gps' as const,
  sigmaNs: 10,
}));
const sender = { address: 0xabc123, onGround: true };
const squitter = encodeAllCall(sender);

const heard = (rx: string, ns: number, hex = squitter, delayS = 0.02): Reception => ({
  rx,
  sec: SEC + Math.floor(ns / 1e9),
  ns: ns % 1e9,
  hex,
  at: SEC + ns / 1e9 + delayS,
});

function group(receptions: Reception[]) {
  const dropped: Record<string, number> = {};
  const countDrop = (reason: string, count = 1) => void (dropped[reason] = (dropped[reason] ?? 0) + count);
  const clocks = new Clocks({ origin, receivers, references: [] }, SEC);
  const grouper = new Grouper(clocks, countDrop);
  const found: Record<string, number>[] = [];
  const timeline = new Timeline(receivers, countDrop, (step) => {
    for (const transmission of grouper.group(step)) {
      const { count, receivers: used, pseudorangesM } = clocks.arrivalTimes(transmission);
      const afterFirstNs = (i: number) =>
        Math.round((100 * (pseudorangesM[i] - pseudorangesM[0])) / METRES_PER_NS) / 100;
      found.push(Object.fromEntries(Array.from({ length: count }, (_, i) => [receivers[used[i]].id, afterFirstNs(i)])));
    }
  });
  timeline.push(receptions);
  timeline.end();
  return { found, dropped };
}

test('fractions of a nanosecond survive, across a whole second and between receivers metres apart', () => {
  const { found } = group([heard('A', 999_999_999.25), heard('B', 999_999_999.75), heard('C', 1_000_009_000.5)]);
  expect(found).toEqual([{ A: 0, B: 0.5, C: 9001.25 }]);
});

test('the same bytes a millisecond later are another transmission, however the receptions are interleaved', () => {
  const { found } = group([heard('A', 1e6), heard('A', 2e6), heard('C', 2e6 + 500), heard('C', 1e6 + 400)]);
  expect(found).toEqual([
    { A: 0, C: 400 },
    { A: 0, C: 500 },
  ]);
});

test("each receiver's earliest reception is kept", () => {
  const { found, dropped } = group([
    heard('A', 1e6),
    heard('C', 1e6 + 900),
    heard('C', 1e6 + 100),
    heard('C', 1e6 + 2000),
  ]);
  expect(found).toEqual([{ A: 0, C: 100 }]);
  expect(dropped).toEqual({ repeat: 2 });
});

test('a reception that comes after its transmission was given out is counted as late', () => {
  const { found, dropped } = group([heard('A', 1e6), heard('B', 1e6), heard('A', 5e8), heard('C', 1e6, squitter, 0.9)]);
  expect(found).toEqual([{ A: 0, B: 0 }, { A: 0 }]);
  expect(dropped).toEqual({ late: 1 });
});

test('an address is recovered from parity only once a squitter has confirmed it', () => {
  const reply = encodeAltitudeReply(sender, 1000);
  const { found, dropped } = group([
    heard('A', 1e6, reply),
    heard('B', 1e6, reply),
    heard('A', 2e8),
    heard('C', 4e8, reply),
  ]);
  expect(found).toEqual([{ A: 0 }, { C: 0 }]);
  expect(dropped).toEqual({ 'unconfirmed-address': 2 });
});
