import { Clocks } from '@airport-mlat/clocks';
import type { Reception } from '@airport-mlat/model';
import { LocalFrame, METRES_PER_NS } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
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
const reply = encodeAltitudeReply(sender, 1000);

const heard = (rx: string, ns: number, hex = squitter, delayS = 0.02): Reception => ({
  rx,
  sec: SEC + Math.floor(ns / 1e9),
  ns: ns % 1e9,
  hex,
  at: SEC + ns / 1e9 + delayS,
});

function group(receptions: Reception[], freeIds = '') {
  const site = receivers.map((one) => (freeIds.includes(one.id) ? { ...one, clock: 'free' as const } : one));
  const dropped: Record<string, number> = {};
  const countDrop = (reason: string, count = 1) => void (dropped[reason] = (dropped[reason] ?? 0) + count);
  const clocks = new Clocks({ origin, receivers: site, references: [] }, SEC);
  const grouper = new Grouper(clocks, countDrop);
  const found: Record<string, number>[] = [];
  const timeline = new Timeline({ receivers: site } as Site, countDrop, (step) => {
    for (const transmission of grouper.group(step)) {
      const { count, receivers: used, pseudorangesM } = clocks.arrivalTimes(transmission);
      const afterFirstNs = (i: number) =>
        Math.round((100 * (pseudorangesM[i] - pseudorangesM[0])) / METRES_PER_NS) / 100;
      found.push(Object.fromEntries(Array.from({ length: count }, (_, i) => [receivers[used[i]].id, afterFirstNs(i)])));
    }
  });
  timeline.push(receptions);
  timeline.end();
  return { found, dropped, grouper };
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
  const { found, dropped } = group([
    heard('A', 1e6, reply),
    heard('B', 1e6, reply),
    heard('A', 2e8),
    heard('C', 4e8, reply),
  ]);
  expect(found).toEqual([{ A: 0 }, { C: 0 }]);
  expect(dropped).toEqual({ 'unconfirmed-address': 2 });
});

const times = <T>(count: number, make: (i: number) => T[]) => Array.from({ length: count }, (_, i) => make(i)).flat();
const squitterOf = (address: number) => encodeAllCall({ address, onGround: true });

test('a proved address is forgotten a minute after its last squitter, however many replies follow', () => {
  const { found, dropped } = group([heard('A', 0), ...times(20, (i) => [heard('A', (i + 1) * 4e9 - 1e9, reply)])]);
  expect(found).toHaveLength(1 + 15);
  expect(dropped).toEqual({ 'unconfirmed-address': 5 });
});

test('a reception that is delivered again after its transmission was given out is a repeat', () => {
  const { dropped } = group([heard('A', 1e6), heard('B', 1e6), heard('A', 5e8), heard('B', 1e6, squitter, 0.9)]);
  expect(dropped).toEqual({ repeat: 1 });
});

test('the same bytes further apart than a signal flies between two receivers are two transmissions', () => {
  expect(group([heard('A', 1e6), heard('B', 1e6 + 15_000)]).found).toEqual([{ A: 0 }, { B: 0 }]);
  expect(group([heard('A', 1e6), heard('C', 1e6 + 15_000)]).found).toEqual([{ A: 0, C: 15_000 }]);
});

test('a reception that fits two transmissions joins the nearer', () => {
  const { found } = group([heard('A', 1e6), heard('B', 1e6 + 15_000), heard('C', 1e6 + 1000)]);
  expect(found).toEqual([{ A: 0, C: 1000 }, { B: 0 }]);
});

test('transmissions are given out in the order that they were sent', () => {
  const { found } = group([heard('A', 2e6), heard('B', 1e6, squitterOf(7), 0.021)]);
  expect(found).toEqual([{ B: 0 }, { A: 0 }]);
});

test('a receiver whose receptions take three seconds is late', () => {
  const { grouper } = group(
    times(20, (i) => [heard('A', i * 1e8), heard('B', i * 1e8), heard('C', i * 1e8, squitter, 3)]).sort(
      (a, b) => a.at! - b.at!,
    ),
  );
  expect(grouper.deliveries().map(({ isLate }) => isLate)).toEqual([false, false, true]);
});

test('a slow network is learned, and then waited for', () => {
  const { found } = group(
    times(40, (i) => [
      heard('A', i * 2e8),
      heard('B', i * 2e8, squitter, 0.5),
      heard('C', i * 2e8, squitter, 0.5),
    ]).sort((a, b) => a.at! - b.at!),
  );
  expect(found.slice(-20)).toEqual(times(20, () => [{ A: 0, B: 0, C: 0 }]));
});

test('a flood is cut off and counted, and grouping goes on after it', () => {
  const flood = times(61_000, (i) => [heard('A', 1e6, `${i}`)]);
  const { found, dropped } = group([...flood, heard('A', 4e9), heard('A', 4.5e9), heard('B', 4.5e9)]);
  expect(dropped.overload).toBeGreaterThanOrEqual(1000);
  expect(found.at(-1)).toEqual({ A: 0, B: 0 });
});

describe('a free clock', () => {
  const isSynchronisedBy = (hex: string) => {
    const { dropped } = group(
      [
        heard('A', 0),
        ...times(30, (i) => {
          const ns = (i + 1) * 2e8 + 1e7 * Math.sin(i);
          return [heard('A', ns, hex), { ...heard('C', ns, hex), sec: Math.floor(ns / 1e9) }];
        }),
      ],
      'C',
    );
    return dropped['clock-unknown'] < 10;
  };

  test('is synchronised by squitters that another receiver heard', () => {
    expect(isSynchronisedBy(squitter)).toBe(true);
  });

  test("is not synchronised by replies, which repeat at a radar's rate", () => {
    expect(isSynchronisedBy(reply)).toBe(false);
  });
});

test('a clock that jumps by a millisecond is found from its lone receptions', () => {
  const { found } = group(
    times(30, (i) => ['A', 'B', 'C'].map((rx) => heard(rx, i * 2e8 + (rx === 'C' ? 1e6 : 0), squitterOf(i + 1)))),
  );
  expect(found.slice(-5).map((one) => Object.keys(one).length > 1)).not.toContain(false);
});
