import { expect, test } from 'vitest';
import { manoeuvre, overField, parked, shifted, straight } from '../paths.fixture.ts';
import {
  between,
  every,
  MASTS,
  offP95M,
  p95,
  shareWithinError,
  trackNumbers,
  watch,
  type Target,
} from '../scene.fixture.ts';

const taxiing = straight([-300, 100, 4], 8, 0);

test('a target is reported within 5 s, coasts through a gap, and ends within 30 s', () => {
  const times = [...every(0.5, 0.1, 10), ...every(0.5, 25.1, 30)];
  const { reports } = watch({ targets: [{ path: parked(0, 0), times }], durationS: 70 });
  expect(reports[0].s).toBeLessThan(5);
  expect(trackNumbers(reports)).toEqual([1]);
  expect([15, 20, 26].map((s) => between(reports, s)[0].coasting)).toEqual([false, true, false]);
  expect(reports.at(-1)!.s).toBeLessThan(60);
});

test('one stray transmission makes no track, and nor do a few that are far apart in time', () => {
  const targets = [[0.1], [0.1, 15.1, 30.1]].map((times) => ({ path: parked(0, 0), times }));
  expect(watch({ targets, durationS: 40 }).reports).toEqual([]);
});

test('a parked aircraft that squitters every 5 s is reported before its second squitter, if the first had paths to spare', () => {
  const targets = [{ path: parked(0, 0), adsb: parked(0, 0), times: every(5, 0.05, 20) }];
  expect(watch({ targets }).reports[0].s).toBeLessThan(5);
  expect(watch({ targets, masts: MASTS.slice(0, 3) }).reports[0].s).toBeGreaterThan(5);
});

test('a new track waits until its speed is known, and no longer', () => {
  const targets = overField(10).map((from) => ({ path: straight(from, 10, 0), times: every(0.1, 0.85, 6) }));
  const { reports } = watch({ targets, durationS: 5 });
  expect(p95(between(reports, 0, 2).map(({ speedMps }) => Math.abs(speedMps - 10)))).toBeLessThan(5);
});

test('a track ends where its target leaves the range, and none starts there', () => {
  const targets = [{ path: straight([0, 0, 500], 100, 0) }];
  const { reports, fixes } = watch({ targets, site: { rangeM: 1500 }, fixes: true });
  expect(reports.at(-1)!.s).toBeGreaterThan(13);
  expect(reports.at(-1)!.s).toBeLessThan(16);
  expect(fixes.at(-1)!.s).toBeLessThan(16);
});

test('a silent aircraft is dropped before its position becomes useless', () => {
  const path = manoeuvre([0, 0, 500], 100, 0, [{ forS: 40, turnDegPerS: 3 }]);
  const { reports } = watch({ targets: [{ path, times: every(0.5, 0.1, 10) }], durationS: 40 });
  expect(Math.max(...reports.map(({ errorM }) => errorM))).toBeLessThan(400);
});

test('a callsign outlasts a short silence, but a transponder that has long gone is forgotten', () => {
  const callsignAfter = (silentS: number) => {
    const times = [...every(0.5, 0.1, 5), ...every(0.5, 5.1 + silentS, 200)];
    const says = (s: number) => ({ callsign: s < 5 ? 'TST1' : undefined });
    return watch({ targets: [{ path: parked(0, 0), times, says }], durationS: silentS + 10 }).reports.at(-1)!.callsign;
  };
  expect([40, 100].map(callsignAfter)).toEqual(['TST1', undefined]);
});

test('what a transponder said before it could be located is shown on its track', () => {
  const says = (s: number) => (s < 0.2 ? { callsign: 'TST1', squawk: '1234', category: 'A3' } : {});
  const { reports } = watch({
    targets: [
      { path: taxiing, says, isHeard: (receiver, s) => s > 1 || receiver === 0 },
      { path: taxiing, says, times: [0.1, ...every(0.5, 20, 30)] },
    ],
  });
  const named = { callsign: 'TST1', squawk: '1234', category: 'A3' };
  expect(between(reports, 30)).toMatchObject([named, named]);
});

test('two receivers keep a track going, but do not start one', () => {
  const isHeard = (receiver: number, s: number) => s < 10 || receiver < 2;
  const targets = [isHeard, (receiver: number) => receiver < 2].map((isHeard) => ({ path: taxiing, isHeard }));
  const { reports, noFixes } = watch({ targets, durationS: 15 });
  expect(between(reports, 15)).toMatchObject([{ address: 'abc000', coasting: false }]);
  expect(noFixes).toEqual({ 'too-few-receivers': 80 });
});

test('a reference is checked against its survey, and is never reported', () => {
  const path = shifted(parked(0, 0), (s) => [0, s < 5 ? 0 : 40]);
  const { reports, statuses } = watch({ targets: [{ path }], surveyed: [[0, 0, 4]], durationS: 10 });
  expect(reports).toEqual([]);
  expect(Math.abs(statuses[10].references[0].located!.offM - 40)).toBeLessThan(5);
});

const sharing = (...targets: Target[]) => watch({ targets: targets.map((target) => ({ ...target, address: 1 })) });

test.each([0.25, 2])('two transponders with one address are two tracks, where one sends every %d s', (intervalS) => {
  const { reports, statuses } = sharing(
    { path: taxiing },
    { path: parked(600, -300), times: every(intervalS, 5.2, 30) },
  );
  expect(trackNumbers(reports)).toEqual([1, 2]);
  expect(offP95M(reports)).toBeLessThan(6);
  expect(statuses[30].sharedAddresses).toMatchObject([{ transponders: 2, tracks: [1, 2] }]);
});

test('of two tracks with one address, the silent one is left out at once', () => {
  const { reports } = sharing({ path: taxiing }, { path: parked(600, -300), times: every(0.25, 5.2, 20) });
  expect(trackNumbers(between(reports, 23))).toEqual([1]);
});

test('a transponder that sends seldom is not left out between its transmissions', () => {
  const { reports } = sharing({ path: taxiing }, { path: parked(600, -300), times: every(2, 1.2, 30) });
  expect(between(reports, 21)).toHaveLength(20);
});

test('an address that goes on from a distant place gets a new track, and is not called shared', () => {
  const { reports, statuses } = sharing(
    { path: taxiing, times: every(0.25, 0.1, 10) },
    { path: parked(900, -300), times: every(0.25, 10.1, 30) },
  );
  expect(trackNumbers(between(reports, 16))).toEqual([2]);
  expect(statuses.flatMap(({ sharedAddresses }) => sharedAddresses)).toEqual([]);
});

test('a brief transmitter elsewhere does not take over a track that is heard seldom', () => {
  const { reports } = sharing(
    { path: parked(0, 0), times: every(2.5, 0.1, 30) },
    { path: parked(900, -300), times: every(0.25, 10.2, 12) },
  );
  expect(trackNumbers(reports)).toEqual([1]);
});

test('a track that has lost its target nearby is replaced, and keeps its number and callsign', () => {
  const path = shifted(taxiing, (s) => [0, s < 10 ? 0 : 200]);
  const { reports } = watch({ targets: [{ path, says: (s) => (s > 3 && s < 5 ? { callsign: 'TST1' } : {}) }] });
  expect(trackNumbers(reports)).toEqual([1]);
  expect(offP95M(between(reports, 12, 16))).toBeLessThan(6);
  expect(reports.at(-1)!.callsign).toBe('TST1');
});

test('while a second hypothesis is the likelier, the stated error reaches it', () => {
  const path = shifted(parked(0, 0), (s) => [0, s < 10 ? 0 : 200]);
  const { reports } = watch({ targets: [{ path, times: every(1, 0.5, 30) }] });
  expect(shareWithinError(between(reports, 12, 16))).toBe(1);
});

test('one outlying fix does not delay a new track', () => {
  const path = shifted(parked(0, 0), (s) => [s > 0.3 && s < 0.4 ? 900 : 0, 0]);
  expect(watch({ targets: [{ path, times: [0.1, 0.2, 0.35] }] }).reports[0].offM).toBeLessThan(10);
});

test('a callsign outlasts the end of its track', () => {
  const says = (s: number) => ({ callsign: s > 3 && s < 5 ? 'TST1' : undefined });
  const resumed = { path: parked(0, 0), says, times: [...every(0.5, 0.1, 5), ...every(0.5, 35.1, 45)] };
  expect(watch({ targets: [resumed], durationS: 45 }).reports.at(-1)).toMatchObject({ track: 2, callsign: 'TST1' });
});

test('a transmission that is completed after later ones does not pull its track back', () => {
  const delayS = (s: number) => (s > 10 && s % 1 < 0.4 ? 0.6 : 0);
  const { reports, noFixes } = watch({ targets: [{ path: straight([-200, 0, 4], 20, 0), delayS }], durationS: 20 });
  expect(noFixes).toEqual({ 'out-of-order': 20 });
  expect(offP95M(between(reports, 10))).toBeLessThan(3);
});

test('the slow rate of surface positions keeps a parked target still, however noisy the receivers', () => {
  const path = parked(200, 100);
  const says = (s: number) => (Math.floor(s) % 5 === 0 ? {} : { position: undefined });
  const targets = [{ path, adsb: path, times: every(2.5, 0.1, 40), says }];
  const reports = [1, 2, 3, 4, 5, 6].flatMap((seed) =>
    between(watch({ targets, seed, sigmaNs: 50, durationS: 40, adsb: false }).reports, 10),
  );
  expect(reports.filter(({ speedMps }) => speedMps > 0)).toEqual([]);
  expect(offP95M(reports)).toBeLessThan(6);
});
