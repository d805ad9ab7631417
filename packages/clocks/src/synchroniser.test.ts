import { expect, test } from 'vitest';
import { allOf, atReceiver2, Network, START_S } from './network.fixture.ts';

const USABLE = new Array(6).fill('usable');

test.each([
  ['gps', 1e9],
  ['gps', -1e6],
  ['free', -500e9],
] as const)('a %s clock that jumps by %d ns is reported, and synchronised again', (kind, byNs) => {
  const clockNs = atReceiver2(() => byNs);
  const network = new Network({ kinds: allOf(kind) }).run(20).run(3, { clockNs });
  expect(network.statuses[2].fault).toEqual({
    kind: 'jump',
    byNs: expect.closeTo(byNs, -Math.log10(Math.abs(byNs) / 25)),
  });
  network.run(15, { clockNs });
  expect(network.states).toEqual(USABLE);
  expect(network.tdoaErrorM).toBeLessThan(6);
  expect(network.faults).toEqual(['R2 jump']);
});

test.each(['gps', 'free'] as const)(
  'a lone %s receiver is usable, as it has nothing to be calibrated against',
  (kind) => {
    expect(new Network({ kinds: allOf(kind, 1) }).run(2).states).toEqual(['usable']);
  },
);

test('of two receivers, one that is never heard is missed, and the other is usable', () => {
  const { statuses } = new Network({ kinds: allOf('gps', 2) }).run(10, { hears: (receiver) => receiver === 0 });
  expect(statuses).toMatchObject([{ state: 'usable' }, { state: 'silent', missesTraffic: true }]);
});

test('a wrong time now and then moves no clock', () => {
  const clockNs = atReceiver2((timeS) => (timeS % 1 < 0.3 ? 1e9 : 0));
  expect(new Network().run(15).run(15, { clockNs }).excludedS).toBe(0);
});

test('wrong times that do not agree with each other move no clock', () => {
  const clockNs = atReceiver2((timeS) => 1e9 * (2 + Math.sin(100 * timeS)));
  expect(new Network().run(15).run(5, { clockNs }).excludedS).toBe(0);
});

test('one receiver cannot move the GPS clock of another', () => {
  const network = new Network({ kinds: allOf('gps', 2) }).run(10);
  expect(network.run(10, { clockNs: (receiver) => 1e6 * receiver }).faults).toEqual([]);
});

test('a GPS receiver with wrong times does not replace UTC, even when it alone is heard', () => {
  const network = new Network().run(10);
  network.run(10, { clockNs: atReceiver2(() => 100e9), hears: (receiver) => receiver === 2 });
  expect(network.clocks.epoch).toBe(1);
});

test('a first receiver that shares no traffic does not keep the others from being synchronised', () => {
  const hears = (receiver: number, sender: number) => (receiver === 0) === (sender === 0);
  expect(new Network({ kinds: allOf('free') }).run(20, { hears }).states).toEqual(USABLE.with(0, 'unsynchronised'));
});

test('free clocks that all restart at once are synchronised again', () => {
  const network = new Network({ kinds: allOf('free') }).run(15).run(20, { clockNs: () => -500e9 });
  expect(network.states).toEqual(USABLE);
});

test('a short backlog is late, and costs no calibration', () => {
  const network = new Network({ kinds: allOf('free') }).run(15);
  for (let outage = 0; outage < 2; outage++) network.run(2, { deliveryS: 3 }).run(6);
  expect(network.clocks.epoch).toBe(1);
});

test('a reception that does not fit the time is refused, with the reason', () => {
  const { clocks } = new Network({ kinds: allOf('gps').with(1, 'free') });
  const refusal = (receiver: number, afterS: number) =>
    clocks.observeReception(receiver, { rx: '', sec: START_S + afterS, ns: 0, hex: '' }, START_S);
  expect(refusal(0, 0)).toBe(START_S);
  expect([-10, -1e5, 10].map((afterS) => refusal(0, afterS))).toEqual(['late', 'wild-time', 'wild-time']);
  expect(refusal(1, 0)).toBe('clock-unknown');
});

test.each([100e-6, -200e-6])("a common clock of crystals that are off by %d keeps to the server's time", (rate) => {
  const clockNs = (_: number, timeS: number) => (rate - 20e-6) * 1e9 * timeS;
  const { clocks } = new Network({ kinds: allOf('free', 3), senders: 2 }).run(200, { clockNs });
  // The first receiver is the common clock, and runs 80 ppm fast by itself.
  expect(clocks.skewS).toBeCloseTo(-200 * (rate + 60e-6), 2.5);
});

test('a free clock that is long unheard stops locating, is forgotten, and comes back without blame', () => {
  const hears = (receiver: number) => receiver !== 2;
  const network = new Network({ kinds: allOf('free', 4), senders: 2 }).run(15).run(600, { hears });
  expect(network.clocks.canLocate(2)).toBe(false);
  network.run(20, { clockNs: atReceiver2(() => 5e6) });
  expect(network.states[2]).toBe('usable');
  expect(network.faults).toEqual([]);
});
