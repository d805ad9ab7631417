import { describe, expect, test } from 'vitest';
import { allOf, atReceiver2, Network } from './network.fixture.ts';

test.each([
  ['gps', 400],
  ['gps', -150],
  ['free', 5000],
] as const)('a %s clock that steps by %d ns is excluded, recalibrated and used again', (kind, stepNs) => {
  const clockNs = atReceiver2(() => stepNs);
  const network = new Network({ kinds: allOf(kind) }).run(25).run(3, { clockNs });
  expect(network.clocks.canLocate(2)).toBe(false);
  expect(network.tdoaErrorM).toBeLessThan(6);
  expect(network.statuses[2].residualNs! / stepNs).toBeCloseTo(1, 0.5);
  network.run(6, { clockNs });
  expect(network.statuses[2].fault).toEqual({ kind: 'step', byNs: expect.closeTo(stepNs, -1.7) });
  network.run(6, { clockNs });
  expect(network.states[2]).toBe('usable');
  expect(network.tdoaErrorM).toBeLessThan(6);
  expect(network.run(30, { clockNs }).faults).toEqual(['R2 step']);
});

test('a drifting GPS clock is excluded until it stops', () => {
  const clockNs = atReceiver2((timeS) => 40 * (Math.min(timeS, 85) - 25));
  const network = new Network().run(25).run(30, { clockNs });
  const secondsInUse = Array.from({ length: 30 }).filter(() => network.run(1, { clockNs }).clocks.canLocate(2));
  expect(secondsInUse).toHaveLength(0);
  expect(network.statuses[2].fault).toBeDefined();
  network.run(30, { clockNs });
  expect(network.states[2]).toBe('usable');
  expect(network.tdoaErrorM).toBeLessThan(4);
});

test.each([
  [40, 12],
  [3, 120],
])('a drift of %d ns a second is named within %d s, with its rate', (nsPerS, withinS) => {
  const network = new Network().run(25).run(withinS, { clockNs: atReceiver2((timeS) => nsPerS * (timeS - 25)) });
  const faults = network.history.map((statuses) => statuses[2].fault);
  expect(faults).toContainEqual({ kind: 'drift', nsPerS: expect.closeTo(nsPerS, -0.6) });
});

test('a cable far longer than expected is no fault', () => {
  const network = new Network().run(25, { clockNs: atReceiver2(() => 5000) });
  expect(network.states[2]).toBe('usable');
  expect(network.tdoaErrorM).toBeLessThan(3);
  expect(network.faults).toEqual([]);
});

test('a crystal whose rate changes at once is no fault', () => {
  const clockNs = atReceiver2((timeS) => 1000 * (timeS - 25));
  const network = new Network({ kinds: allOf('free') }).run(25).run(25, { clockNs });
  expect(network.states[2]).toBe('usable');
  expect(network.tdoaErrorM).toBeLessThan(10);
  expect(network.faults).toEqual([]);
});

test('an obstacle that passes the antenna is no fault, and the receiver is used again at once', () => {
  const network = new Network().run(25).run(2, { excessPathM: (receiver) => (receiver === 2 ? 60 : 0) });
  expect(network.states[2]).toBe('excluded');
  expect(network.run(5).states[2]).toBe('usable');
  expect(network.faults).toEqual([]);
});

test('a recalibrated receiver that nothing can test is used again', () => {
  const clockNs = atReceiver2(() => 400);
  const network = new Network().run(25).run(7, { clockNs });
  expect(network.states[2]).toBe('excluded');
  expect(network.run(25, { clockNs, hears: () => false }).clocks.canLocate(2)).toBe(true);
});

test('a drifting receiver is not used again just because nothing can test it', () => {
  const network = new Network().run(25).run(12, { clockNs: atReceiver2((timeS) => 40 * (timeS - 25)) });
  expect(network.run(40, { hears: () => false }).clocks.canLocate(2)).toBe(false);
});

describe('a wrong survey', () => {
  const movedEastM = atReceiver2(() => 40);

  test('is measured, and keeps the receiver excluded', () => {
    const network = new Network().run(60, { movedEastM });
    for (let second = 0; second < 60; second++) {
      expect(network.run(1, { movedEastM }).statuses[2].fault).toEqual({
        kind: 'survey',
        eastM: expect.closeTo(40, -1),
        northM: expect.closeTo(0, -1),
      });
    }
  });

  test('is cleared once the antenna is back at its surveyed place', () => {
    const network = new Network().run(60, { movedEastM });
    expect(network.statuses[2].fault?.kind).toBe('survey');
    network.run(200);
    expect(network.statuses[2]).toMatchObject({ state: 'usable', fault: undefined });
    expect(network.tdoaErrorM).toBeLessThan(3);
  });
});
