import { emptyLayout, type Layout } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { parked, shifted, straight } from '../paths.fixture.ts';
import {
  between,
  MASTS,
  offP95M,
  rangeM,
  RUNWAY,
  shareWithinError,
  trackNumbers,
  watch,
  type Target,
} from '../scene.fixture.ts';

const masts = MASTS.slice(0, 3);
const path = parked(200, 400);
const site = { layout: { ...emptyLayout(), runways: [RUNWAY] } };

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

describe('a Mode S target that nothing has checked', () => {
  const apron: Layout['aprons'][number] = {
    polygon: [
      [
        [-900, 200],
        [900, 200],
        [900, 900],
        [-900, 900],
      ],
    ],
  };
  const paved = { layout: { ...site.layout, aprons: [apron] } };
  const mirrored = (own: Target['path'], lateReceivers: number[]): Target => {
    const image = shifted(own, () => [0, 220]);
    const excessM = (receiver: number, s: number) =>
      lateReceivers.includes(receiver)
        ? 400 + rangeM(receiver, image, s) - rangeM(receiver, own, s)
        : 1500 + 700 * receiver;
    return { path: own, excessM };
  };

  test.each([
    ['parked on the apron', 3, 3, path],
    ['taxiing along a wall', 3, 3, straight([-300, 400, 4], 8, 0)],
    ['heard off one wall by four receivers, and off others by the rest', 6, 4, path],
  ])('allows for a reflection when %s', (_, heard, fitting, own) => {
    const target = mirrored(own, [0, 1, 2, 3].slice(0, fitting));
    const { reports } = watch({ masts: MASTS.slice(0, heard), site: paved, targets: [target] });
    expect(offP95M(reports)).toBeGreaterThan(200);
    expect(between(reports, 5).filter(({ offM, errorM }) => offM > 3 * errorM)).toEqual([]);
  });

  test('is believed once it has gone further than a wall reaches, or five paths have agreed', () => {
    const errorM = (target: Target, count: number) =>
      watch({ masts: MASTS.slice(0, count), site: paved, targets: [target], durationS: 90 }).reports.at(-1)!.errorM;
    expect(errorM({ path }, 3)).toBeGreaterThan(300);
    expect(errorM({ path: straight([-500, 400, 4], 10, 0) }, 3)).toBeLessThan(100);
    expect(errorM({ path, isHeard: (receiver, s) => receiver < 3 || s < 10 }, 5)).toBeLessThan(100);
  });

  test('is believed at a holding position, where the safety net needs it', () => {
    const holding = {
      layout: {
        ...site.layout,
        aprons: [{ polygon: [apron.polygon[0].map(([x, y]): [number, number] => [x, y - 150])] }],
      },
    };
    const { reports } = watch({ masts, site: holding, targets: [{ path: parked(200, 90) }] });
    expect(reports.at(-1)!.errorM).toBeLessThan(100);
  });
});

test('a track that is probably a reflection does not convict its sender', () => {
  const [taxiing, image] = [straight([-300, 400, 4], 3, 0), straight([-700, 750, 4], 3, 0)];
  const excessM = (receiver: number, s: number) => 900 + rangeM(receiver, image, s) - rangeM(receiver, taxiing, s);
  const honest = straight([-300, 0, 4], 8, 0);
  const { statuses } = watch({
    masts,
    site,
    targets: [
      { path: taxiing, adsb: taxiing, excessM },
      { path: honest, adsb: honest },
    ],
  });
  expect(statuses.flatMap(({ adsbMismatches }) => adsbMismatches)).toEqual([]);
});

test('a parked aircraft does not fly off with a track that reflections carry away', () => {
  const ghost = straight([500, 500, 4], -130, 0);
  const excessM = (receiver: number, s: number) => 2000 + rangeM(receiver, ghost, s) - rangeM(receiver, path, s);
  const { reports } = watch({ masts, site, targets: [{ path, excessM }], durationS: 8 });
  expect(reports.filter(({ onGround }) => !onGround).length).toBeGreaterThan(2);
  expect(reports.filter(({ offM, errorM }) => offM > 3 * errorM)).toEqual([]);
});

test('a track that has gone over to a mirror image reaches the position that it contradicts, until that is found false', () => {
  const taxiing = straight([-300, 100, 4], 8, 0);
  const image = shifted(taxiing, () => [0, 170]);
  const excessM = (receiver: number, s: number) =>
    s > 12 ? 900 + rangeM(receiver, image, s) - rangeM(receiver, taxiing, s) : 0;
  const { reports, statuses } = watch({
    masts: MASTS.slice(0, 4),
    targets: [{ path: taxiing, adsb: taxiing, excessM }],
  });
  const undecided = reports.filter(({ s, offM }) => offM > 100 && statuses[s].adsbMismatches.length === 0);
  expect(undecided.length).toBeGreaterThan(1);
  expect(shareWithinError(undecided)).toBe(1);
});
