import { expect, test } from 'vitest';
import { overField, parked, shifted, straight, type Path } from '../paths.fixture.ts';
import { between, every, geo, MASTS, offP95M, watch, type Scene, type Target } from '../scene.fixture.ts';

const cablesM = [40, -30, 10, 55, -45, 0, 25, -20];
const three = { masts: MASTS.slice(0, 3), cablesM };
const taxiing = straight([-300, 100, 4], 8, 0);
const traffic = (count: number) => overField(count).map((from, i) => ({ path: straight(from, i % 2 ? 9 : -9, 3) }));
const around = [
  taxiing,
  straight([2500, 900, 4], 0, 8),
  straight([-2200, -200, 4], 0, -8),
  straight([0, 2200, 4], 8, 0),
];
/** The calibration updates that relied on the sender's position. */
const placed = (scene: Scene) => watch(scene).sources.filter(({ sigmaM }) => sigmaM < 1000);

test('one reference calibrates the cables', () => {
  const { reports } = watch({ ...three, targets: [{ path: parked(0, 0) }, { path: taxiing }], surveyed: [[0, 0, 4]] });
  expect(offP95M(between(reports, 10))).toBeLessThan(5);
});

test('a reference that has been moved misleads no clock', () => {
  const moved = { path: shifted(parked(0, 0), (s) => [s < 10 ? 0 : 2 * (s - 10), 0]) };
  expect(between(placed({ targets: [moved], surveyed: [[0, 0, 4]], cablesM }), 18)).toEqual([]);
});

test('traffic alone calibrates the cables, where it has receptions to spare', () => {
  expect(offP95M(between(watch({ targets: traffic(10), cablesM }).reports, 20))).toBeLessThan(4);
});

test('ADS-B positions calibrate three receivers, unless ADS-B is off or their integrity is poor', () => {
  const offM = (containmentM: number, adsb: boolean) => {
    const targets = traffic(6).map(({ path }) => ({ path, adsb: path, containmentM }));
    return offP95M(between(watch({ ...three, targets, adsb }).reports, 20));
  };
  expect(offM(185, true)).toBeLessThan(12);
  expect(offM(185, false)).toBeGreaterThan(25);
  expect(offM(1852, true)).toBeGreaterThan(25);
});

test('ADS-B positions that have been found false calibrate nothing, even after their track has ended', () => {
  const times = [...every(0.25, 0.1, 30), ...every(0.25, 60.1, 70)];
  const targets = [{ path: taxiing, adsb: shifted(taxiing, () => [0, 900]), times }];
  const { statuses, sources } = watch({ masts: three.masts, sigmaNs: 50, targets, durationS: 70 });
  expect(statuses[10].adsbMismatches).toHaveLength(1);
  expect(between(sources, 10)).toEqual([]);
});

test('a sender that has been found false calibrates nothing until it is cleared, although others bear it out', () => {
  const targets: Target[] = around.map((path) => ({ path, adsb: path }));
  const times = [...every(0.25, 0.1, 28), ...every(0.25, 55.1, 70)];
  targets[0] = { path: taxiing, adsb: shifted(taxiing, (s) => [0, s > 15 && s < 30 ? 900 : 0]), times };
  const { statuses, sources } = watch({ masts: three.masts, sigmaNs: 50, targets, durationS: 70 });
  expect(statuses[58].adsbMismatches).toHaveLength(1);
  const own = sources.filter(({ address, sigmaM }) => address === 'abc000' && sigmaM < 1000);
  expect(between(own, 15, 58)).toEqual([]);
  expect(between(own, 59)).not.toEqual([]);
});

test('a lone ADS-B sender calibrates nothing, and three that agree do', () => {
  const targets = around.map((path) => ({ path, adsb: path }));
  expect(placed({ ...three, targets: targets.slice(0, 1) })).toEqual([]);
  expect(placed({ ...three, targets: targets.slice(0, 3) }).length).toBeGreaterThan(10);
});

test('where places are learned, a few ADS-B positions of each sender are used although TDOA is better', () => {
  const receivers = MASTS.map((mast, i) => ({
    id: `R${i}`,
    ...geo(mast),
    clock: 'gps' as const,
    sigmaNs: 8,
    surveyM: 1,
  }));
  const targets = traffic(4).map(({ path }) => ({ path, adsb: path }));
  const own = placed({ targets, site: { receivers }, durationS: 110 }).filter(({ address }) => address === 'abc000');
  expect(own).toHaveLength(4);
});

test('ADS-B is not used where TDOA is better', () => {
  expect(between(placed({ targets: traffic(3).map(({ path }) => ({ path, adsb: path })) }), 5)).toEqual([]);
});

test('the lasting error of one ADS-B position is not counted many times', () => {
  const targets = around.map((path) => ({ path, adsb: path }));
  const own = placed({ masts: MASTS.slice(0, 2), cablesM, targets }).filter(({ address }) => address === 'abc000');
  expect(between(own, 2, 22)).toHaveLength(4);
});

test('an airborne position is brought forward by its usual lag, and is not used without its altitude', () => {
  const path = straight([-3000, 0, 2000], 200, 0);
  const target = { path, adsb: (s: number) => path(s - 0.2) };
  const own = (first: Target) =>
    placed({ ...three, targets: [first, ...around.map((other) => ({ path: other, adsb: other }))] }).filter(
      ({ address }) => address === 'abc000',
    );
  expect(offP95M(between(own(target), 5))).toBeLessThan(15);
  expect(own({ ...target, says: () => ({ altitudeFt: undefined }) })).toEqual([]);
});

test('an address heard only twice calibrates nothing', () => {
  expect(watch({ targets: [{ path: taxiing, times: [0.1, 0.6] }], cablesM }).sources).toEqual([]);
});

test('a parked target repeats its multipath, so it is used less than a moving one', () => {
  const updates = (path: Path) => watch({ targets: [{ path }] }).sources.length;
  expect(updates(parked(0, 0)) / updates(taxiing)).toBeLessThan(0.5);
});

test('calibration updates are limited, and more so once GPS clocks have settled', () => {
  const { sources } = watch({ targets: traffic(25), durationS: 40 });
  expect(between(sources, 10, 20).length).toBeLessThan(320);
  expect(between(sources, 10, 20).length).toBeGreaterThan(200);
  expect(between(sources, 35, 40).length).toBeLessThan(70);
});

test('the clocks are told when traffic fits no position, but not of traffic that is too far out', () => {
  const excessM = (receiver: number) => 900 * ((receiver * 5) % 8);
  expect(watch({ targets: [{ path: taxiing, excessM }], durationS: 2 }).fits.slice(0, 3)).toEqual([
    false,
    false,
    false,
  ]);
  expect(watch({ targets: [{ path: taxiing }], site: { rangeM: 100 }, durationS: 2 }).fits).toEqual([]);
});

test('a reference overrules a calibration stored before a cable was changed', () => {
  const excessM = (receiver: number) => cablesM[receiver];
  const targets = [parked(0, 0), taxiing].map((path) => ({ path, excessM }));
  const { reports } = watch({ targets, masts: three.masts, surveyed: [[0, 0, 4]] });
  expect(offP95M(between(reports, 10))).toBeLessThan(6);
});
