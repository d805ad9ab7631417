import { expect, test } from 'vitest';
import { GpsConsensus } from './gps-consensus.ts';

/** Each receiver delivers ten receptions a second, with this lag of `at` behind its timestamp, or none. */
function shiftAfter(seconds: number, lagS: (receiver: number, timeS: number) => number | undefined, count = 5) {
  const consensus = new GpsConsensus(count, count);
  for (let tenth = 0; tenth < 10 * seconds; tenth++) {
    for (let receiver = 0; receiver < count; receiver++) {
      const lag = lagS(receiver, tenth / 10);
      if (lag !== undefined) consensus.observe(receiver, 1000 + tenth / 10, 1000 + tenth / 10 + lag);
    }
  }
  return consensus.shiftS;
}

test.each([-1, 3600])('a server that starts %d s off is corrected at once', (aheadS) => {
  expect(shiftAfter(0.1, () => aheadS)).toBeCloseTo(-aheadS);
});

test('a server that is seconds ahead is corrected once that has lasted', () => {
  expect(shiftAfter(2, () => 10)).toBe(0);
  expect(shiftAfter(8, () => 10)).toBeCloseTo(-10);
});

test('a slow network and a short backlog correct nothing', () => {
  expect(shiftAfter(10, () => 1.5)).toBe(0);
  const consensus = new GpsConsensus(3, 3);
  for (const receiver of [0, 1, 2]) consensus.observe(receiver, 1000, 1000.02);
  for (let stampS = 1001; stampS < 1050; stampS++) {
    for (const receiver of [0, 1, 2]) consensus.observe(receiver, stampS, 1050);
  }
  expect(consensus.shiftS).toBe(0);
});

test('a minority, or a receiver by itself, corrects nothing', () => {
  expect(shiftAfter(8, (receiver) => (receiver < 4 ? 0.02 : -5), 7)).toBe(0);
  expect(shiftAfter(8, (receiver) => (receiver === 0 ? -5 : undefined))).toBe(0);
  expect(shiftAfter(8, () => -5, 1)).toBe(0);
});

test('three receivers are enough, and those long dead have no say', () => {
  expect(shiftAfter(80, (receiver, timeS) => (timeS < 5 ? 0.02 : receiver < 3 ? -0.5 : undefined), 9)).toBeCloseTo(0.5);
});

test('the correction is taken back when the server catches up', () => {
  expect(shiftAfter(20, (_, timeS) => (timeS < 5 ? -1 : 0.02))).toBeCloseTo(0);
});
