import type { Reception, Step } from '@airport-mlat/model';
import type { ClockKind } from '@airport-mlat/site';
import type { Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Timeline } from './timeline.ts';

const SEC = 1_800_000_000;
const IDS = ['A', 'B', 'C'];

/** Three receivers deliver twice a second for 20 s. Gives how far each reception's step is from its true time. */
function errorsS(atErrorS: (timeS: number, rx: string) => number | undefined, clock: ClockKind = 'gps') {
  const receivers = IDS.map((id) => ({ id, lat: 0, lon: 0, heightM: 0, clock, sigmaNs: 10 }));
  const steps: Step[] = [];
  const dropped: string[] = [];
  const timeline = new Timeline(
    { receivers } as Site,
    (reason) => dropped.push(reason),
    (step) => steps.push(step),
  );
  for (let timeS = 0; timeS < 20; timeS += 0.5) {
    const heard = (rx: string): Reception => {
      const errorS = atErrorS(timeS, rx);
      const at = errorS === undefined ? undefined : SEC + timeS + errorS;
      return { rx, sec: SEC + Math.floor(timeS), ns: (timeS % 1) * 1e9, hex: '', at };
    };
    timeline.push(IDS.map(heard));
  }
  timeline.end();
  const errors = steps.flatMap(({ nowS, receptions }) => receptions.map(({ sec, ns }) => nowS - sec - ns / 1e9));
  return { worstS: Math.max(...errors.map(Math.abs)), count: errors.length, dropped, last: steps[steps.length - 1] };
}

test('a server that is behind from the start loses no reception, and its error is stated', () => {
  const { worstS, count, last } = errorsS(() => -30);
  expect(worstS).toBeLessThan(0.1);
  expect([count, last.serverAheadS]).toEqual([120, -30]);
});

test.each([
  [3600, 'gps'],
  [-3600, 'gps'],
  [-3600, 'free'],
] as const)("a step of %d s in the server's clock leaves the time of %s receivers as it was", (stepS, clock) => {
  const { worstS, count } = errorsS((timeS) => (timeS < 10 ? 0 : stepS), clock);
  expect(worstS).toBeLessThan(0.6);
  expect(count).toBe(120);
});

test('one arrival time far in the past is dropped', () => {
  const { worstS, dropped } = errorsS((timeS, rx) => (timeS === 10 && rx === 'B' ? -3600 : 0));
  expect(worstS).toBeLessThan(0.1);
  expect(dropped).toEqual(['wild-time']);
});

test('without arrival times, GPS receptions are timed by their timestamps and free ones are counted', () => {
  expect(errorsS(() => undefined)).toMatchObject({ worstS: 0, count: 120 });
  expect(errorsS(() => undefined, 'free').dropped).toEqual(new Array(120).fill('no-arrival-time'));
});
