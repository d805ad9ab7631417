import { expect, test } from 'vitest';
import { manoeuvre, parked, straight } from '../paths.fixture.ts';
import { between, feet, ORIGIN, p95, trackNumbers, watch, type Target } from '../scene.fixture.ts';

const mute = () => ({ onGround: undefined, altitudeFt: undefined });
const takeOff = manoeuvre([-1500, 0, 4], 0, 90, [
  { forS: 5 },
  { forS: 30, accelerationMps2: 2.3 },
  { forS: 30, climbMps: 10 },
]);
const landing = manoeuvre([-1800, 0, 64], 65, 90, [
  { forS: 20, climbMps: -3 },
  { forS: 30, accelerationMps2: -2 },
]);
const last = (target: Target) => watch({ targets: [target], durationS: 10 }).reports.at(-1)!;

test('a take-off keeps its track, and its height and climb are followed', () => {
  const says = (s: number) => ({ altitudeFt: feet(ORIGIN.heightM + takeOff(s)[2]) });
  const { reports } = watch({ targets: [{ path: takeOff, says }], durationS: 50 });
  expect(trackNumbers(reports)).toEqual([1]);
  expect([34, 38].map((s) => between(reports, s)[0].onGround)).toEqual([true, false]);
  expect(p95(between(reports, 42).map(({ aboveM }) => Math.abs(aboveM)))).toBeLessThan(15);
  expect(Math.abs(reports.at(-1)!.climbMps! - 10)).toBeLessThan(2);
});

test('a landing keeps its track, and comes to a stand', () => {
  const path = manoeuvre([-1800, 0, 64], 65, 90, [
    { forS: 20, climbMps: -3 },
    { forS: 40, accelerationMps2: -2 },
  ]);
  const { reports } = watch({ targets: [{ path }], durationS: 65 });
  expect(trackNumbers(reports)).toEqual([1]);
  expect(between(reports, 61).map(({ speedMps }) => speedMps)).toEqual([0, 0, 0, 0, 0]);
});

test('without a ground flag or an altitude, speed and the height from TDOA tell flight from a roll', () => {
  const onGroundAt = (target: Target, seconds: number[]) => {
    const { reports } = watch({ targets: [target], durationS: 45 });
    return seconds.map((s) => between(reports, s)[0].onGround);
  };
  expect(onGroundAt({ path: takeOff, says: mute }, [22, 42])).toEqual([true, false]);
  expect(onGroundAt({ path: landing, says: (s) => (s < 10 ? {} : mute()) }, [15, 43])).toEqual([false, true]);
});

test('an aircraft whose flag is stuck at airborne taxis on the ground, even on a day of low pressure', () => {
  const says = () => ({ onGround: false, altitudeFt: feet(ORIGIN.heightM + 150) });
  const { reports } = watch({ targets: [{ path: straight([-300, 0, 4], 8, 0), says }] });
  expect(new Set(between(reports, 10).map(({ onGround }) => onGround))).toEqual(new Set([true]));
});

test('an aircraft whose flag is stuck at ground is in flight, where it is', () => {
  const says = () => ({ onGround: true });
  const reports = between(watch({ targets: [{ path: straight([-4500, 0, 250], 60, 0, -3), says }] }).reports, 12);
  expect(new Set(reports.map(({ onGround }) => onGround))).toEqual(new Set([false]));
  expect(reports.length).toBe(19);
  expect(Math.max(...reports.map(({ offM }) => offM))).toBeLessThan(60);
});

test('without a ground flag, a hovering helicopter is in flight by its height', () => {
  expect(last({ path: () => [0, 0, 600], says: () => ({ onGround: undefined }) }).onGround).toBe(false);
  expect(last({ path: () => [0, 0, 600], says: mute }).onGround).toBe(false);
});

test('a target that gives neither flag nor altitude is on the ground from its first report', () => {
  const { reports } = watch({ targets: [{ path: parked(0, 0), says: mute }], durationS: 5 });
  expect(reports[0].onGround).toBe(true);
});

test('a fast vehicle stays on the ground by its category', () => {
  const says = () => ({ ...mute(), category: 'C1' });
  expect(last({ path: straight([-500, 0, 4], 55, 0), says })).toMatchObject({ onGround: true, kind: 'vehicle' });
});

test('an altitude that is no longer sent is no longer shown', () => {
  const says = (s: number) => (s < 5 ? {} : { altitudeFt: undefined });
  const { reports } = watch({ targets: [{ path: straight([-900, 0, 560], 70, 0), says }] });
  expect([10, 20].map((s) => between(reports, s)[0].altitudeFt)).toEqual([2000, undefined]);
});
