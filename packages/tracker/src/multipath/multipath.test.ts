import { expect, test } from 'vitest';
import { overField, straight, type Path } from '../paths.fixture.ts';
import {
  between,
  dice,
  every,
  MASTS,
  offP95M,
  p95,
  shareWithinError,
  watch,
  type Scene,
  type Target,
} from '../scene.fixture.ts';

/** Each path is NLOS with this probability, by 10 to 150 m and 8 dB, and is drawn again after `lastsS`. */
function amongBuildings(paths: Path[], share: number, lastsS: number, seed = 1): Target[] {
  const { next } = dice(seed);
  return paths.map((path) => {
    const draws = MASTS.map(() => ({
      phase: next(),
      excessesM: every(lastsS, 0, 60 + lastsS).map(() => (next() < share ? 10 + 140 * next() ** 2 : 0)),
    }));
    const excessM = (receiver: number, s: number) =>
      draws[receiver].excessesM[Math.floor(s / lastsS + draws[receiver].phase)];
    return { path, excessM, gainDb: (receiver, s) => (excessM(receiver, s) > 0 ? -8 : 0) + 3 * (receiver % 3) };
  });
}
const withoutLevels = (targets: Target[]) => targets.map((target) => ({ ...target, gainDb: undefined }));
const standing = overField(40).map((at) => () => at);
const taxiing = overField(20).map((from) => straight(from, 8, 2));
const misleading = (scene: Scene) =>
  watch(scene).reports.filter(({ offM, errorM }) => offM > 20 && offM > 3 * errorM).length;

test('three of eight paths that turn NLOS together do not move a track, however long they last', () => {
  const excessM = (receiver: number, s: number) => (s > 10 ? ([25, 40, 90][receiver] ?? 0) : 0);
  const { reports } = watch({ targets: standing.slice(0, 8).map((path) => ({ path, excessM })) });
  expect(offP95M(between(reports, 10))).toBeLessThan(2.5);
  expect(p95(reports.map(({ ageS }) => ageS))).toBeLessThan(0.5);
});

test('one receiver that is early is left out, and the track goes on', () => {
  const excessM = (receiver: number, s: number) => (s > 10 && receiver === 0 ? -100 : 0);
  const { reports } = watch({ targets: [{ path: taxiing[0], excessM }], durationS: 15 });
  expect(offP95M(between(reports, 10))).toBeLessThan(3);
  expect(reports.at(-1)!.ageS).toBeLessThan(0.5);
});

test('taxiing among buildings is accurate, and its stated error holds', () => {
  const { reports } = watch({ targets: withoutLevels(amongBuildings(taxiing, 0.25, 5)) });
  expect(offP95M(between(reports, 5))).toBeLessThan(2.3);
  expect(shareWithinError(reports)).toBeGreaterThan(0.93);
});

test('a target that starts among NLOS paths is seldom shown at a wrong place with confidence', () => {
  expect(misleading({ targets: withoutLevels(amongBuildings(standing, 0.25, 40)) })).toBeLessThan(5);
});

test('with no reception to spare, the stated error allows for an excess path that cannot be detected', () => {
  const targets = standing.slice(0, 10).map((path) => ({ path, excessM: (receiver: number) => (receiver ? 0 : 12) }));
  expect(shareWithinError(watch({ targets, masts: MASTS.slice(0, 3) }).reports)).toBeGreaterThan(0.93);
});

test('signal levels expose multipath that five receivers cannot find by TDOA', () => {
  const targets = amongBuildings(standing, 0.15, 40);
  const wrong = (targets: Target[]) =>
    between(watch({ targets, masts: MASTS.slice(0, 5) }).reports, 10).filter(({ offM }) => offM > 7.5).length;
  expect(wrong(targets) / wrong(withoutLevels(targets))).toBeLessThan(0.8);
});

test('signal levels do little harm where every path has a lasting level of its own', () => {
  const { normal } = dice(2);
  const targets = amongBuildings(standing, 0.1, 40).map((target) => {
    const fadesDb = MASTS.map(() => 6 * normal());
    return { ...target, gainDb: (receiver: number, s: number) => target.gainDb!(receiver, s) + fadesDb[receiver] };
  });
  const errorM = (targets: Target[]) => p95(between(watch({ targets }).reports, 10).map(({ errorM }) => errorM));
  expect(errorM(targets) / errorM(withoutLevels(targets))).toBeLessThan(2);
});

test('a fast aircraft that is heard seldom, close to a mast, gets its track', () => {
  const targets = overField(10).map(([x]) => ({
    path: straight([x / 5 - 200, 900, 100], 120, 0),
    times: every(2, 0.1, 8),
  }));
  const { reports } = watch({ targets, durationS: 7 });
  expect(between(reports, 5, 5)).toHaveLength(10);
  expect(offP95M(reports)).toBeLessThan(10);
});

test('fades, which make a precise receiver early or late by metres, do not pull a taxiing track away', () => {
  const { next, normal } = dice(3);
  const targets = taxiing.map((path) => {
    const fades = MASTS.map(() => every(1, 0, 31).map(() => next() < 0.2));
    return { path, excessM: (receiver: number, s: number) => (fades[receiver][Math.floor(s)] ? 10 * normal() : 0) };
  });
  const reports = between(watch({ targets, sigmaNs: 4 }).reports, 8);
  expect(offP95M(reports)).toBeLessThan(2.3);
  expect(shareWithinError(reports)).toBeGreaterThan(0.95);
});
