import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { MASTS } from '../scene.fixture.ts';
import { fitPosition } from './position-fit.ts';

/** Of a sender at the origin, to the first few masts, each with this excess. */
function fit(northM: number, excessesM: number[], clockSigmaM = 0) {
  const masts = MASTS.slice(0, excessesM.length);
  const arrivals: ArrivalTimes = {
    count: masts.length,
    heard: masts.length,
    timeS: 0,
    receivers: masts.map((_, i) => i),
    stationsM: masts.flat(),
    pseudorangesM: masts.map((mast, i) => Math.hypot(...mast) + excessesM[i] - 500),
    sigmasM: masts.map(() => Math.hypot(3, clockSigmaM)),
    rssiDb: [],
  };
  const clocks = { covarianceM2: () => clockSigmaM ** 2 } as unknown as ClockUncertainty;
  return fitPosition({ positionM: [0, northM, 0], allowedM: 35, heightSigmaM: 3, vx: 0, vy: 0 }, arrivals, clocks);
}

test('a position fits as far off as a truthful sender may be, and the fit says how far', () => {
  const clear = MASTS.map(() => 0);
  expect(fit(25, clear)).toMatchObject({ fits: true, offsetM: [expect.closeTo(0, 0), expect.closeTo(-25, -0.5)] });
  expect(fit(60, clear).fits).toBe(false);
});

test('late paths and one early clock are left out', () => {
  expect(fit(0, [0, 80, 0, 0, -400, 0, 0, 0]).used.sort()).toEqual([0, 2, 3, 5, 6, 7]);
});

test('uncertain clocks are allowed for', () => {
  expect([0, 45].map((clockSigmaM) => fit(0, [0, 200], clockSigmaM).fits)).toEqual([false, true]);
});
