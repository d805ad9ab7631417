import { METRES_PER_FOOT } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { straight, type Point } from '../paths.fixture.ts';
import { between, feet, MASTS, offP95M, ORIGIN, shareWithinError, trackNumbers, watch } from '../scene.fixture.ts';

const approach = straight([-4000, 100, 260], 65, 0, -3.4);
const mismatchesAt = ({ statuses }: ReturnType<typeof watch>, s: number) => statuses[s].altitudeMismatches;

test('an arrival that says 31,000 ft is tracked without its altitude', () => {
  const outcome = watch({ targets: [{ path: approach, says: () => ({ altitudeFt: 31_000 }) }], durationS: 40 });
  const reports = between(outcome.reports, 10);
  expect(reports.length).toBe(31);
  expect(offP95M(reports)).toBeLessThan(60);
  expect(reports.at(-1)).toMatchObject({ onGround: false, altitudeFt: undefined });
  expect(mismatchesAt(outcome, 40)).toMatchObject([{ altitudeFt: 31_000, aboveM: expect.closeTo(9300, -3) }]);
});

test('an encoder that fails in flight is set aside, and is believed again once it recovers', () => {
  const says = (s: number) => (s > 15 && s < 30 ? { altitudeFt: 12_000 } : {});
  const outcome = watch({ targets: [{ path: straight([-1500, 0, 600], 65, 0), says }], durationS: 40 });
  expect(trackNumbers(outcome.reports)).toEqual([1]);
  expect(Math.max(...between(outcome.reports, 6).map(({ aboveM }) => Math.abs(aboveM)))).toBeLessThan(50);
  expect([14, 20, 35].map((s) => mismatchesAt(outcome, s)?.length)).toEqual([0, 1, 0]);
  expect(outcome.reports.at(-1)?.altitudeFt).toBe(feet(ORIGIN.heightM + 600));
});

test('a track that a wrong altitude has moved finds its place as soon as it is known to be on the ground', () => {
  const says = (s: number) => (s < 15 ? { onGround: false, altitudeFt: feet(ORIGIN.heightM + 600) } : {});
  const { reports } = watch({ masts: MASTS.slice(0, 3), targets: [{ path: straight([900, -300, 4], 5, 0), says }] });
  expect(between(reports, 14)[0].offM).toBeGreaterThan(50);
  expect(Math.max(...between(reports, 16).map(({ offM }) => offM))).toBeLessThan(10);
});

test('a new track that overrules its transponder is watched for longer, and still reported within 5 s', () => {
  const path = straight([-1000, 100, 400], 65, 0);
  const firstS = (says: () => object) => watch({ targets: [{ path, says }], durationS: 8 }).reports[0].s;
  expect(firstS(() => ({}))).toBeLessThan(3);
  expect([4, 5]).toContain(firstS(() => ({ altitudeFt: 31_000 })));
});

test('a true altitude is not blamed on a day of extreme pressure', () => {
  const outcome = watch({ targets: [{ path: approach }], altitudeM: (heightM) => heightM + 350, durationS: 40 });
  expect(outcome.statuses.flatMap(({ altitudeMismatches }) => altitudeMismatches)).toEqual([]);
});

test('other aircraft that no receivers can locate give the height of tropical air, by their GNSS difference', () => {
  const masts: Point[] = [
    [0, 0, 20],
    [-40_000, -50_000, 20],
    [60_000, -70_000, 20],
  ];
  const altitudeM = (heightM: number) => heightM / 1.07;
  const other = (upM: number) => ({
    path: straight([0, 90_000, upM], 200, 0),
    isHeard: (receiver: number) => receiver === 0,
    says: () => ({ gnssAboveBaroFt: (upM - altitudeM(upM)) / METRES_PER_FOOT }),
  });
  const located = { path: straight([3000, -9000, 11_500], 0, -230) };
  const own = (targets: ReturnType<typeof other>[]) =>
    between(watch({ targets: [located, ...targets], masts, altitudeM, adsb: false }).reports, 10);
  const [alone, taught] = [own([]), own([other(3000), other(10_000)])];
  expect(alone[0].aboveM).toBeLessThan(-600);
  expect(shareWithinError(alone)).toBe(1);
  expect(Math.abs(taught[0].aboveM)).toBeLessThan(80);
  expect(offP95M(taught)).toBeLessThan(offP95M(alone) / 3);
});
