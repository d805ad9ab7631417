import { LocalFrame, bearingDeg } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { manoeuvre, overField, parked, straight, type Point } from '../paths.fixture.ts';
import { between, every, geo, MASTS, p95, watch, type Target } from '../scene.fixture.ts';

test.each([9000, -50_000])('the direction is from true north, %d m east of the origin', (eastM) => {
  const path = straight([eastM, -3000, 3000], 40, 200);
  const masts = MASTS.map(([x, y, upM]): Point => [eastM + 5 * x, 8 * y, upM]);
  const { reports } = watch({ targets: [{ path }], masts, sigmaNs: 1 });
  const trueDeg = bearingDeg(...new LocalFrame(geo(path(29))).toPlane(geo(path(30))));
  expect(p95(between(reports, 20).map(({ trackDeg }) => Math.abs(trackDeg - trueDeg)))).toBeLessThan(0.08);
});

test('a target that stops has no speed, and keeps the direction that it had', () => {
  const legs = [{ forS: 10 }, { forS: 10, accelerationMps2: -1 }];
  const targets = overField(40).map((from) => ({ path: manoeuvre(from, 8, 120, legs) }));
  const stopped = between(watch({ targets, durationS: 24 }).reports, 23);
  expect(stopped.filter(({ speedMps }) => speedMps === 0).length / stopped.length).toBeGreaterThan(0.7);
  expect(stopped.filter(({ trackDeg }) => Math.abs(trackDeg - 120) < 45).length / stopped.length).toBeGreaterThan(0.7);
});

test('noise gives no direction to a target that has never moved', () => {
  const targets = overField(30).map((at) => ({ path: () => at }));
  const { reports } = watch({ targets, sigmaNs: 50, durationS: 10 });
  expect(between(reports, 10).filter(({ trackDeg }) => trackDeg !== 0).length).toBeLessThan(2);
});

test('a moving target is called coasting sooner than a parked one', () => {
  const targets = [parked(0, 0), straight([0, 0, 4], 8, 0)].map((path) => ({ path, times: every(0.25, 0.1, 10) }));
  const coasting = between(watch({ targets, durationS: 15 }).reports, 15).filter(({ coasting }) => coasting);
  expect(coasting).toMatchObject([{ address: 'abc001' }]);
});

test('the kind of target follows from the site file, its category and what it has done', () => {
  const said = [{}, { category: 'C2' }, { category: 'C3', squawk: '7000' }, { category: 'A3' }, { squawk: '7000' }, {}];
  const targets: Target[] = said.map((message) => ({ path: parked(0, 0), says: () => message }));
  targets.push({ path: straight([0, 0, 500], 70, 0), says: () => ({ altitudeFt: undefined }) });
  const { reports } = watch({ targets, site: { vehicles: { abc000: 'Sweeper' } }, durationS: 5 });
  expect(Object.fromEntries(reports.map(({ address, kind }) => [address, kind]))).toEqual({
    abc000: 'vehicle',
    abc001: 'vehicle',
    abc002: 'unknown',
    abc003: 'aircraft',
    abc004: 'aircraft',
    abc005: 'unknown',
    abc006: 'aircraft',
  });
});
