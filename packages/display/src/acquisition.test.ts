import { expect, test } from 'vitest';
import { Acquisition } from './acquisition.ts';
import { pictureAt, T0 } from './display.fixture.ts';

test('targets are acquired afresh after a start, an outage and a jump in time', () => {
  const acquisition = new Acquisition();
  const { receivers } = pictureAt(T0);
  let time = T0;
  const acquiringS = (seconds: number, isFed = true, working = receivers) =>
    Array.from({ length: seconds }, () => acquisition.follow({ time: time++, receivers: working }, isFed)).filter(
      ({ acquiring }) => acquiring,
    ).length;
  expect(acquiringS(30)).toBe(15);
  expect([acquiringS(2, false), acquiringS(30)]).toEqual([2, 1]);
  expect([acquiringS(60, true, receivers.slice(2)), acquiringS(30)]).toEqual([60, 14]);
  time -= 3_600;
  expect(acquiringS(30)).toBe(15);
});
