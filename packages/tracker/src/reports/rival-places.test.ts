import { emptyLayout, type Layout } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { parked, shifted, straight } from '../paths.fixture.ts';
import { between, MASTS, offP95M, shareWithinError, trackNumbers, watch, type Target } from '../scene.fixture.ts';

const masts = MASTS.slice(0, 3);
const path = parked(200, 400);
const runway: Layout['runways'][number] = {
  name: '09/27',
  widthM: 45,
  ends: [
    { designator: '09', point: [-1500, 0] },
    { designator: '27', point: [1500, 0] },
  ],
};
const site = { layout: { ...emptyLayout(), runways: [runway] } };

test.each([
  ['one late path', [600, 0, 0]],
  ['two late paths', [900, 400, 0]],
])(
  'a parked aircraft that three receivers misplace by %s is shown at its ADS-B position, and not blamed',
  (_, lateM) => {
    const { reports, statuses } = watch({ masts, targets: [{ path, adsb: path, excessM: (i) => lateM[i] }] });
    expect(between(reports, 5)).toHaveLength(26);
    expect(between(reports, 5).filter(({ source, verified }) => source !== 'adsb' || verified)).toEqual([]);
    expect(offP95M(reports)).toBeLessThan(5);
    expect(trackNumbers(reports)).toHaveLength(1);
    expect(statuses.flatMap(({ adsbMismatches }) => adsbMismatches)).toEqual([]);
  },
);

test('a track that parts from an ADS-B position that it once agreed with stays, with an error that reaches both', () => {
  const excessM = (receiver: number, s: number) => (receiver === 0 ? 8 * Math.max(0, s - 10) : 0);
  const reports = between(watch({ masts, targets: [{ path, adsb: path, excessM }], durationS: 40 }).reports, 25);
  expect(reports.at(-1)!.offM).toBeGreaterThan(100);
  expect(shareWithinError(reports)).toBe(1);
});

test('a track on a runway does not give way to a position that says it is elsewhere', () => {
  const target = { path: parked(200, 0), adsb: path };
  expect(offP95M(between(watch({ masts, site, targets: [target] }).reports, 5))).toBeLessThan(10);
});

test('no track gives way while other senders show that GNSS is being spoofed', () => {
  const spoofed = (own: Target['path']): Target => ({ path: own, adsb: shifted(own, () => [700, 600]) });
  const targets = [path, straight([-300, 100, 4], 8, 0), straight([-300, -200, 4], 8, 0)].map(spoofed);
  expect(offP95M(between(watch({ masts, targets }).reports, 15))).toBeLessThan(10);
});

test('a new Mode S target that three receivers put on the grass may be a reflection, and says so', () => {
  const excessM = (receiver: number) => (receiver === 1 ? 400 : 0);
  const { reports } = watch({ masts, site, targets: [{ path: parked(200, 0), excessM }] });
  expect(offP95M(reports)).toBeGreaterThan(200);
  expect(shareWithinError(reports)).toBe(1);

  const errorM = (target: Target) => watch({ masts, site, targets: [target] }).reports.at(-1)!.errorM;
  expect(errorM({ path: parked(200, 0) })).toBeLessThan(100);
  expect(errorM({ path: straight([200, 0, 4], 0, 10) })).toBeLessThan(100);
});

test('a track that has gone over to a mirror image reaches the position that it contradicts, until that is found false', () => {
  const taxiing = straight([-300, 100, 4], 8, 0);
  const image = shifted(taxiing, () => [0, 170]);
  const rangeM = (receiver: number, at: number[]) => Math.hypot(...at.map((m, i) => m - MASTS[receiver][i]));
  const excessM = (receiver: number, s: number) =>
    s > 12 ? 900 + rangeM(receiver, image(s)) - rangeM(receiver, taxiing(s)) : 0;
  const { reports, statuses } = watch({
    masts: MASTS.slice(0, 4),
    targets: [{ path: taxiing, adsb: taxiing, excessM }],
  });
  const undecided = reports.filter(({ s, offM }) => offM > 100 && statuses[s].adsbMismatches.length === 0);
  expect(undecided.length).toBeGreaterThan(1);
  expect(shareWithinError(undecided)).toBe(1);
});
