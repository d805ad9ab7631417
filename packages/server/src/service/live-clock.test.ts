import { expect, test } from 'vitest';
import { LiveClock } from './live-clock.ts';

const T0 = 1_790_071_200;

test.for([3_600, -3_600, 0.05])("a step of %d s in the host's clock is slewed towards, never jumped", (stepS) => {
  let [elapsedS, offS] = [0, 0];
  const clock = new LiveClock({ wallS: () => T0 + elapsedS + offS, monotonicS: () => 77 + elapsedS });
  expect(clock.now()).toBe(T0);
  offS = stepS;
  expect(clock.adjust()).toBeCloseTo(stepS, 5);
  for (elapsedS = 1; elapsedS < 1_000; elapsedS++) clock.adjust();
  expect(clock.now() - T0 - elapsedS).toBeCloseTo(Math.sign(stepS) * Math.min(0.1, Math.abs(stepS)), 2);
});
