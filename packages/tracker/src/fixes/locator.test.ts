import { expect, test } from 'vitest';
import { parked, shifted, straight, type Point } from '../paths.fixture.ts';
import { between, MASTS, offP95M, shareWithinError, watch, type Scene, type Target } from '../scene.fixture.ts';

const three = MASTS.slice(0, 3);
const wide = three.map(([x, y, upM]): Point => [15 * x, 25 * y, upM]);
/** Behind a receiver, where three of them fit a second place too. */
const behind = straight([2000, 37_000, 3000], 0, 20);
const locate = (target: Target, scene?: Partial<Scene>) =>
  watch({ targets: [target], masts: wide, fixes: true, durationS: 10, ...scene });

test('of two places that fit, neither is shown', () => {
  const { fixes, reports, noFixes } = locate({ path: behind });
  expect([fixes, reports, noFixes]).toEqual([[], [], { ambiguous: 40 }]);
});

test('an ADS-B position chooses between two places, unless ADS-B is off or it is near neither', () => {
  expect(offP95M(locate({ path: behind, adsb: behind }).reports)).toBeLessThan(300);
  expect(locate({ path: behind, adsb: behind }, { adsb: false }).reports).toEqual([]);
  expect(locate({ path: behind, adsb: shifted(behind, () => [0, 5000]) }).noFixes).toMatchObject({ ambiguous: 40 });
});

test('a track chooses between two places', () => {
  const masts: Point[] = [...wide, [20_000, 45_000, 20]];
  const { fixes } = locate({ path: behind, isHeard: (receiver, s) => receiver < 3 || s < 5 }, { masts });
  expect(between(fixes, 5)).toHaveLength(20);
  expect(offP95M(fixes)).toBeLessThan(300);
});

test('a second place that is beyond the radio horizon is ruled out', () => {
  const { reports } = locate({ path: straight([0, 25_000, 300], 20, 0) });
  expect(offP95M(reports)).toBeLessThan(100);
});

test('three receivers need a height, which an earlier message may have given', () => {
  const path = straight([0, 0, 900], 70, 0);
  const mute = { onGround: undefined, altitudeFt: undefined };
  expect(locate({ path, says: () => mute }).noFixes).toEqual({ 'no-altitude': 40 });
  const isHeard = (receiver: number, s: number) => s > 1 || receiver === 0;
  expect(offP95M(locate({ path, isHeard, says: (s) => (s < 1 ? {} : mute) }).reports)).toBeLessThan(20);
});

test('a position too poor to use is withheld', () => {
  const { fixes, reports, noFixes } = locate({ path: straight([30_000, 20_000, 3000], 0, 70) }, { masts: MASTS });
  expect([between(fixes, 2), between(reports, 2)]).toEqual([[], []]);
  expect(noFixes['poor-geometry']).toBeGreaterThan(25);
});

test('with no reception to spare, the error of a fix allows for a short excess path', () => {
  const { fixes } = locate({ path: parked(0, 0), excessM: (receiver) => (receiver === 0 ? 15 : 0) }, { masts: three });
  expect(shareWithinError(fixes)).toBeGreaterThan(0.93);
});

test('a fix leaves out the paths that its track knows to be NLOS', () => {
  const excessM = (receiver: number, s: number) => (s > 5 && receiver === 0 ? 60 : 0);
  const { fixes } = locate({ path: parked(0, 0), excessM }, { masts: MASTS.slice(0, 4) });
  expect(between(fixes, 5)).toHaveLength(20);
  expect(offP95M(between(fixes, 5))).toBeLessThan(8);
});

test('a transmission that updates a track but could not fix it alone is counted as poor geometry', () => {
  const masts: Point[] = [[-1500, 0, 10], [0, 0, 10], [1500, 0, 10], ...MASTS];
  const { noFixes } = locate(
    { path: parked(1900, 0), isHeard: (receiver, s) => s < 5 || receiver < 3 },
    { masts, fixes: false },
  );
  expect(noFixes['poor-geometry']).toBeGreaterThan(15);
});

test('a track starts only well inside the range to which fixes are given', () => {
  const fixes = (fromM: number, mps: number) =>
    between(locate({ path: straight([fromM, 0, 3000], mps, 0) }, { masts: MASTS, durationS: 100 }).fixes, 5);
  const startedM = 13_000 - 100 * fixes(13_000, -100)[0].s;
  const followedM = 3000 + 100 * fixes(3000, 100).at(-1)!.s;
  expect(followedM - startedM).toBeGreaterThan(300);
});
