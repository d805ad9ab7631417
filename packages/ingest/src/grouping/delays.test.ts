import { expect, test } from 'vitest';
import { Delays } from './delays.ts';

/** Five receivers with these delays for a minute. Gives how long a transmission is then waited for. */
function waitS(delayS: (receiver: number, second: number) => number) {
  const delays = new Delays(5, 0);
  for (let second = 0; second < 60; second++) {
    for (let receiver = 0; receiver < 5; receiver++)
      delays.observe(receiver, second - delayS(receiver, second), second);
    delays.age();
  }
  return 65 - delays.completeUntilS(65);
}

test('the wait is a little longer than the network needs', () => {
  for (const delayS of [0.02, 0.8]) {
    expect(waitS(() => delayS)).toBeGreaterThan(delayS);
    expect(waitS(() => delayS)).toBeLessThan(1.3 * delayS);
  }
});

test('a slightly slow receiver is waited for, and a very slow one does not delay the picture', () => {
  expect(waitS((receiver) => (receiver === 0 ? 0.1 : 0.02))).toBeGreaterThan(0.1);
  expect(waitS((receiver) => (receiver === 0 ? 1.5 : 0.02))).toBeLessThan(0.2);
});

test('a past congestion is forgotten', () => {
  expect(waitS((_, second) => (second < 3 ? 1 : 0.02))).toBeLessThan(0.1);
});

test('nothing is waited for that every receiver has passed by a flight time', () => {
  const delays = new Delays(2, 0.001);
  for (const receiver of [0, 1]) delays.observe(receiver, 9.99, 10);
  expect(delays.completeUntilS(10)).toBeCloseTo(9.989, 6);
});
