import { expect, test } from 'vitest';
import { parked, shifted, straight } from '../paths.fixture.ts';
import { MASTS, offP95M, watch, type Scene, type Target } from '../scene.fixture.ts';

const taxiing = straight([-300, 100, 4], 8, 0);
const flying = straight([-3000, 0, 2000], 200, 0);
/** The seconds in which a mismatch stands. */
const flagged = (target: Target, scene?: Partial<Scene>) =>
  watch({ targets: [target], ...scene }).statuses.flatMap(({ adsbMismatches }, s) => (adsbMismatches.length ? s : []));

test('a false position is flagged, does not move its track, and is cleared once it is true again', () => {
  const target = { path: taxiing, adsb: shifted(taxiing, (s) => [0, s > 5 && s < 15 ? 100 : 0]) };
  expect(flagged(target)[0]).toBeLessThan(11);
  expect(flagged(target).at(-1)).toBeLessThan(23);
  expect(offP95M(watch({ targets: [target] }).reports)).toBeLessThan(4);
});

test('two seconds of wrong positions are not flagged', () => {
  expect(flagged({ path: taxiing, adsb: shifted(taxiing, (s) => [0, s > 5 && s < 7 ? 300 : 0]) })).toEqual([]);
});

test('a mismatch stands while the position is only just within bounds', () => {
  expect(flagged({ path: taxiing, adsb: shifted(taxiing, (s) => [0, s < 10 ? 100 : 33]) }).at(-1)).toBe(30);
});

test('a position may be a second late at speed, but not a second early', () => {
  expect(flagged({ path: flying, adsb: (s) => flying(s - 1) })).toEqual([]);
  expect(flagged({ path: flying, adsb: (s) => flying(s + 1) }).length).toBeGreaterThan(15);
});

test('a position may be a second late on a take-off roll too', () => {
  const path = straight([-1200, 0, 4], 75, 0);
  expect(flagged({ path, adsb: (s) => path(s - 1) })).toEqual([]);
});

test('the error of a distant track is not blamed on its ADS-B', () => {
  const path = straight([9000, 5000, 1500], 0, 60);
  const excessM = (receiver: number) => (receiver === 0 ? 2 : 0);
  expect(watch({ targets: [{ path }] }).reports.length).toBeGreaterThan(20);
  expect(flagged({ path, adsb: path, excessM })).toEqual([]);
});

test('multipath that three receivers cannot detect is not blamed on ADS-B', () => {
  const excessM = (receiver: number) => (receiver === 0 ? 200 : 0);
  expect(flagged({ path: taxiing, adsb: taxiing, excessM }, { masts: MASTS.slice(0, 3) })).toEqual([]);
});

test('a track that takes half its paths for multipath accuses nobody', () => {
  const excessM = (receiver: number, s: number) => (s > 5 && receiver > 3 ? 60 * receiver : 0);
  expect(flagged({ path: taxiing, adsb: shifted(taxiing, (s) => [0, s > 6 ? 150 : 0]), excessM })).toEqual([]);
});

test('a reference is not checked against its ADS-B position', () => {
  expect(flagged({ path: parked(0, 0), adsb: parked(0, 300) }, { surveyed: [[0, 0, 4]] })).toEqual([]);
});

test('three receivers flag a position that is false from the first, where no one late path explains it', () => {
  const target = { path: taxiing, adsb: shifted(taxiing, () => [700, 600]) };
  expect(flagged(target, { masts: MASTS.slice(0, 3), durationS: 10 })).toContain(10);
});

test('a parked sender whose positions creep away is flagged, although it sends one only every five seconds', () => {
  const path = parked(-300, 100);
  const target: Target = {
    path,
    adsb: shifted(path, (s) => [3 * Math.max(0, s - 20), 0]),
    says: (s) => (Math.floor(4 * s) % 20 === Math.floor(s / 5) % 2 ? {} : { position: undefined }),
  };
  const [firstS] = flagged(target, { masts: MASTS.slice(0, 5), durationS: 60 });
  expect(3 * (firstS - 20)).toBeLessThan(85);
});

test('a position that has fitted is not blamed while it stands, although more paths then fit its mirror image', () => {
  const [path, image] = [parked(0, 0), parked(100, 150)];
  const rangeM = (receiver: number, of: typeof path) => Math.hypot(...of(0).map((m, i) => m - MASTS[receiver][i]));
  const excessM = (receiver: number) => (receiver > 2 ? 900 + rangeM(receiver, image) - rangeM(receiver, path) : 0);
  const isHeard = (receiver: number, s: number) => (s > 9 && s < 10.2 ? receiver < 3 : receiver > 1);
  const target = { path, adsb: path, says: (s: number) => (s > 9 ? {} : { position: undefined }), excessM, isHeard };
  expect(flagged(target, { sigmaNs: 45, durationS: 40 })).toEqual([]);
});
