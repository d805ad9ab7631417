import { expect, test } from 'vitest';
import { manoeuvre, overField, parked, straight, type Point, type Path } from '../paths.fixture.ts';
import { between, every, MASTS, offP95M, p95, shareWithinError, watch } from '../scene.fixture.ts';
import { ESTIMATE_LENGTH, predict } from './kinematics.ts';
import { IN_THE_AIR } from './motion-models.ts';

const fleet = (pathFrom: (from: Point) => Path, times?: number[]) =>
  overField(10).map((from) => ({ path: pathFrom(from), times }));

test.each([3, -3])('a predicted turn of %d°/s stays on its circle, at its speed', (turnDegPerS) => {
  const path = manoeuvre([0, 0, 0], 100, 0, [{ forS: 20, turnDegPerS }]);
  const estimate = new Float64Array(ESTIMATE_LENGTH);
  estimate.set([0, 0, 0, 100, (100 * turnDegPerS * Math.PI) / 180, 0]);
  for (let step = 0; step < 60; step++)
    predict(estimate, [{ ...IN_THE_AIR.models[2], accelerationMemoryS: 1e9 }], 0.25);
  expect(Math.hypot(estimate[0] - path(15)[0], estimate[1] - path(15)[1])).toBeLessThan(10);
  expect(Math.abs(Math.hypot(estimate[2], estimate[3]) - 100)).toBeLessThan(1);
});

test('a parked target is averaged to far below the noise of one fix', () => {
  const { reports } = watch({ targets: fleet((at) => () => at), sigmaNs: 50 });
  expect(offP95M(between(reports, 20))).toBeLessThan(5.5);
});

test('a straight taxi is smoothed', () => {
  const { reports } = watch({ targets: fleet((from) => straight(from, 8, 3)), sigmaNs: 50 });
  expect(offP95M(between(reports, 15))).toBeLessThan(9);
});

test('a taxiway turn is not cut', () => {
  const legs = [{ forS: 15 }, { forS: 9, turnDegPerS: 10 }];
  const { reports } = watch({ targets: fleet((from) => manoeuvre(from, 7, 0, legs), every(0.5, 0.1, 30)) });
  expect(offP95M(between(reports, 16))).toBeLessThan(3.5);
});

test('a take-off roll from a stand does not lag', () => {
  const legs = [{ forS: 10 }, { forS: 20, accelerationMps2: 2.5 }];
  const { reports } = watch({ targets: fleet((from) => manoeuvre(from, 0, 90, legs), every(0.5, 0.1, 30)) });
  expect(offP95M(between(reports, 11))).toBeLessThan(5);
});

test('a steep turn after take-off keeps its track', () => {
  const legs = [
    { forS: 10, accelerationMps2: 2 },
    { forS: 10, climbMps: 10 },
    { forS: 20, turnDegPerS: 8 },
  ];
  const targets = fleet(([, y]) => manoeuvre([-1200, y, 4], 50, 90, legs), every(1, 0.1, 40));
  expect(offP95M(between(watch({ targets, durationS: 40 }).reports, 21))).toBeLessThan(13);
});

test('a pause in surface squitters keeps a parked aircraft from drifting', () => {
  const targets = overField(20).map((at) => ({ path: () => at, adsb: () => at, times: every(5, 0.1, 30) }));
  const { reports } = watch({ targets, sigmaNs: 50 });
  expect(p95(between(reports, 6).map(({ speedMps }) => speedMps))).toBe(0);
});

test('the stated error covers uncalibrated cables, and the track follows as they are calibrated', () => {
  const cablesM = [40, -30, 10, 55, -45, 0, 25, -20];
  const reference = { path: parked(0, 0), times: every(0.25, 15.1, 30) };
  const targets = [reference, { path: parked(300, 200) }];
  const { reports } = watch({ targets, cablesM, surveyed: [[0, 0, 4]], masts: MASTS.slice(0, 5) });
  expect(between(reports, 14)[0].offM).toBeGreaterThan(10);
  expect(shareWithinError(reports)).toBeGreaterThan(0.95);
  expect(offP95M(between(reports, 19))).toBeLessThan(4);
});

test('the stated error covers an unknown height', () => {
  const targets = overField(10).map(([x, y]) => ({ path: straight([3 * x, 3 * y, 2500], 60, 0) }));
  const masts = MASTS.slice(0, 3).map(([x, y, upM]): Point => [4 * x, 6 * y, upM]);
  const { reports } = watch({ targets, masts, altitudeM: (heightM) => heightM - 200 });
  expect(shareWithinError(reports)).toBeGreaterThan(0.93);
});
