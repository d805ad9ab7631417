import type { Report } from '@airport-mlat/model';
import { emptyLayout, type Point } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { CONFLICT, FRAME, pictureAt, report, SITE, stubPaths, T0 } from '../display.fixture.ts';
import { Airfield } from './map/airfield.ts';
import { Viewport } from './map/viewport.ts';
import { Traffic } from './traffic.ts';

stubPaths();

function follow() {
  const traffic = new Traffic(new Airfield(SITE));
  const see = (second: number, place: Point, more: Partial<Report> = {}) => {
    traffic.update(pictureAt(T0 + second, { reports: [report(T0 + second, 1, place, more)] }));
    return traffic.targets.get(1)!;
  };
  return { traffic, see };
}

test('a target glides between reports, and takes up a correction without a jump', () => {
  const { traffic, see } = follow();
  const before = see(0, [0, 0], { speedMps: 10 });
  traffic.advance(1, 1);
  expect(before.shown[0]).toBeCloseTo(10);
  const after = see(1, [6, 0], { speedMps: 0 });
  traffic.advance(0, 0);
  expect(after.shown[0]).toBeCloseTo(10);
  traffic.advance(2, 2);
  expect(after.shown[0]).toBeCloseTo(6, 1);
});

test('after a jump in time it is shown where it is, with no trail from before', () => {
  const { see } = follow();
  see(0, [0, 0]);
  const target = see(60, [500, 0]);
  expect([Math.round(target.shown[0]), target.trail.length]).toEqual([500, 1]);
});

test('in a pushback the nose keeps to the stand, and no heading is made up elsewhere', () => {
  const { see } = follow();
  expect(see(0, [0, -300], { trackDeg: 0 })).toMatchObject({ noseDeg: 180, isParked: true });
  expect(see(1, [0, -299], { trackDeg: 0, speedMps: 1 }).noseDeg).toBe(180);
  expect(see(2, [0, -298], { trackDeg: 60, speedMps: 1 }).noseDeg).toBe(240);
  expect(see(3, [0, -298], { trackDeg: 245, speedMps: 3 }).noseDeg).toBe(245);
  expect(follow().see(0, [500, 300], { trackDeg: 0 }).noseDeg).toBeUndefined();
});

test('an alarm marks its own tracks, not another with the same address', () => {
  const { traffic } = follow();
  const reports = [1, 7].map((track) => report(T0, track, [0, 0], { address: 'abcdef' }));
  traffic.update(pictureAt(T0, { reports, alarms: [{ ...CONFLICT, addresses: ['abcdef'] }] }));
  expect([...traffic.targets.values()].map(({ alarm }) => alarm?.type)).toEqual(['runway-conflict', undefined]);
});

test('two senders with the same digits stay apart', () => {
  const { traffic } = follow();
  const reports = [report(T0, 3, [0, 0]), report(T0, 8, [0, 99], { address: '000003', nonIcao: true })];
  traffic.update(pictureAt(T0, { reports }));
  expect([...traffic.targets.values()].map(({ name }) => name)).toEqual(['000003', '~000003']);
});

test('a lost target stands where it was last, and ages', () => {
  const { traffic } = follow();
  const lost = [{ report: report(T0, 1, [50, 0], { speedMps: 9 }), since: T0, runways: ['09/27'] }];
  traffic.update(pictureAt(T0 + 40, { reports: [], lost }));
  traffic.advance(1, 1);
  expect(traffic.targets.get(1)).toMatchObject({
    shown: [expect.closeTo(50), expect.closeTo(0)],
    report: { ageS: 40 },
  });
});

test('a low height is given above the field, whatever the pressure', () => {
  const { traffic } = follow();
  const text = (heightM: number) => traffic.altitudeText(report(T0, 1, [0, 0], { heightM, altitudeFt: 1000 }));
  expect([622, 495, 1300, 300].map(text)).toEqual(['+400', '+0', '1000', '1000']);
});

test('a site with one far receiver and no layout opens on its origin, and gives heights above it nearby', () => {
  const receivers = [{ ...SITE.receivers[0], ...FRAME.fromPlane(-7_000, 0) }];
  const traffic = new Traffic(new Airfield({ ...SITE, layout: emptyLayout(), receivers }));
  const home = traffic.airfield.home(new Viewport({ centre: [0, 0], metresPerPx: 1, rotationDeg: 0 }, 1000, 600));
  expect(home.toScreen([0, 0])).toEqual([500, 300]);
  const text = (eastM: number) => traffic.altitudeText(report(T0, 1, [eastM, 0], { heightM: 622, altitudeFt: 1000 }));
  expect([4_000, 40_000].map(text)).toEqual(['+400', '1000']);
});

test('a target in two alarms is labelled with the collision', () => {
  const { traffic } = follow();
  const alarm = { ...CONFLICT, tracks: [1] };
  traffic.update(pictureAt(T0, { alarms: [{ ...alarm, key: 'wrong', type: 'wrong-runway' }, alarm] }));
  expect(traffic.targets.get(1)?.alarm?.type).toBe('runway-conflict');
});
