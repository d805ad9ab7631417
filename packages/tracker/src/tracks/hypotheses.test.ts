import { emptyLayout } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { manoeuvre, parked, straight, type Path } from '../paths.fixture.ts';
import {
  between,
  dice,
  every,
  MASTS,
  offP95M,
  rangeM,
  RUNWAY,
  shareWithinError,
  trackNumbers,
  watch,
  type Target,
} from '../scene.fixture.ts';

/** These receivers hear the target as if it were at the ghost, and late, as they would off one wall. */
function mirrored(path: Path, ghost: Path, receivers: number[], isMirrored = (s: number) => s >= 0): Target {
  const excessM = (receiver: number, s: number) =>
    receivers.includes(receiver) && isMirrored(s) ? 900 + rangeM(receiver, ghost, s) - rangeM(receiver, path, s) : 0;
  return { path, excessM };
}

test('excess paths of kilometres at half the receivers do not lose a track', () => {
  const excessM = (receiver: number, s: number) => (s > 5 ? [0, 1400, 0, 600, 0, 2100, 350, 0][receiver] : 0);
  const reports = between(watch({ targets: [{ path: straight([-300, 0, 4], 10, 0), excessM }] }).reports, 5);
  expect(trackNumbers(reports)).toEqual([1]);
  expect(Math.max(...reports.map(({ ageS }) => ageS))).toBeLessThan(0.5);
  expect(offP95M(reports)).toBeLessThan(5);
});

// They also fit a place high in the air, which the target cannot have reached.
test.each([1, 5, 10])(
  'a target that has taxied in does not jump to a mirror image that more receivers hear, seed %d',
  (seed) => {
    const path = manoeuvre([-400, 0, 4], 12, 90, [{ forS: 20 }, { forS: 8, accelerationMps2: -1.5 }]);
    for (const fromS of [29, 29.5]) {
      const target = mirrored(path, parked(-100, 400), [0, 1, 2, 3], (s) => s > fromS);
      const isHeard = (receiver: number, s: number) => s < fromS || receiver !== 7;
      const reports = between(watch({ seed, targets: [{ ...target, isHeard }], durationS: 60 }).reports, 29);
      expect(reports.length).toBe(32);
      expect(Math.max(...reports.map(({ offM }) => offM))).toBeLessThan(20);
    }
  },
);

test('a track that started at a wrong place is replaced once the clear paths are heard, and keeps its number', () => {
  const target = mirrored(parked(0, 0), parked(200, 150), [0, 1, 2, 3], (s) => s < 12);
  const isHeard = (receiver: number, s: number) => s > 12 || receiver < 4;
  const { reports } = watch({ targets: [{ ...target, isHeard }] });
  expect(between(reports, 10)[0].offM).toBeGreaterThan(200);
  expect(offP95M(between(reports, 14))).toBeLessThan(5);
  expect(trackNumbers(reports)).toEqual([1]);
});

test('a track keeps to the pavement where a place on the grass fits as well, and an ADS-B position chooses too', () => {
  const offM = (places: [Path, Path], extra: Partial<Target>, layout = emptyLayout()) => {
    const target = { ...mirrored(places[0], places[1], [4, 5, 6, 7]), ...extra };
    return offP95M(watch({ targets: [target], site: { layout }, durationS: 20 }).reports);
  };
  const places: [Path, Path] = [parked(0, 0), parked(100, 300)];
  expect(offM(places, {}, { ...emptyLayout(), runways: [RUNWAY] })).toBeLessThan(10);
  expect(offM(places, { adsb: places[0] })).toBeLessThan(10);
});

test('short echoes that last are learned, and the stated error holds for standing targets', () => {
  const { normal } = dice(1);
  const biasesM = every(1, 0, 40).map(() => MASTS.map(() => 1.4 * normal()));
  const targets = every(1, 0, 40).map((i) => ({
    path: parked(-900 + 45 * i, 400 * Math.sin(i)),
    times: every(0.5, 0.1 + i / 100, 40),
    excessM: (receiver: number) => biasesM[i][receiver],
  }));
  const reports = between(watch({ targets, sigmaNs: 4, durationS: 40 }).reports, 15);
  expect(shareWithinError(reports)).toBeGreaterThan(0.9);
  expect(Math.max(...reports.map(({ errorM }) => errorM))).toBeLessThan(10);
});

test('an aircraft that only two receivers go on hearing is given up within a minute', () => {
  const isHeard = (receiver: number, s: number) => s < 15 || receiver < 2;
  const masts = MASTS.map(([x, y, up]): [number, number, number] => [30 * x, 30 * y, up]);
  const { reports } = watch({ targets: [{ path: straight([-9000, 0, 5000], 150, 0), isHeard }], masts, durationS: 90 });
  expect(reports.at(-1)?.s).toBeGreaterThan(40);
  expect(reports.at(-1)?.s).toBeLessThan(75);
});

test('a parked target that was well located stays there when its clear paths are blocked and a wall reflects the rest', () => {
  const target = mirrored(parked(200, 100), parked(200, 300), [0, 1, 2, 3], (s) => s > 10);
  const { reports } = watch({ targets: [{ ...target, isHeard: (i, s) => s < 10 || i < 5 }], durationS: 25 });
  expect(offP95M(between(reports, 10))).toBeLessThan(6);
});
