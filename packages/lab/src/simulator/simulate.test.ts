import { decodeCprNear, decodeFrame } from '@airport-mlat/ingest';
import { horizontalDistanceM, LocalFrame, median, METRES_PER_FOOT, percentile, type Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { driveAlong } from './motion/path.ts';
import { USUAL_RADIO } from './radio/settings.ts';
import { clockS, excessNs, PERFECT_RADIO, run, scripted, SITE } from './runs.fixture.ts';

const PARKED = scripted('abc001', () => [100, 200]);
const TAXIING = scripted('abc002', (t) => [10 * t, -300]);
const FLYING = scripted('abc003', (t) => [-9000 + 70 * t, 0, 500]);

test('a seed gives one run, in order of arrival, and another seed gives another', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => run({ seed, targets: 4, durationS: 5 }));
  expect(again.receptions).toEqual(first.receptions);
  expect(again.truth).toEqual(first.truth);
  expect(other.truth).not.toEqual(first.truth);
  expect(first.receptions.length).toBeGreaterThan(500);
  expect(first.receptions.every(({ at }, i, all) => i === 0 || at! >= all[i - 1].at!)).toBe(true);
  expect(first.receptions.every((one) => one.ns >= 0 && one.ns < 1e9 && one.at! > clockS(one))).toBe(true);
});

test.each([
  { lat: 54.72, lon: 2.4, heightM: 52 },
  { lat: -16.5, lon: -68.2, heightM: 4100 },
  { lat: -17.7, lon: 179.999, heightM: -20 },
])('arrival times, ADS-B positions and altitudes agree with the truth at $lat, $lon', (origin) => {
  const [from, to] = [new LocalFrame(SITE.origin), new LocalFrame(origin)];
  const receivers = SITE.receivers.map((receiver) => ({ ...receiver, ...to.toGeo(...from.toLocal(receiver)) }));
  const site: Site = { ...SITE, origin, receivers, references: [] };
  const result = run(
    { scripted: [PARKED, FLYING], radio: { ...PERFECT_RADIO, pressureOffsetM: 80 }, slope: [0.01, 0] },
    site,
  );

  const parked = result.truth.find(({ address }) => address === PARKED.address)!;
  const excess = excessNs(result, parked, 0, 5, site);
  expect(excess.length).toBeGreaterThan(15);
  expect(Math.max(...excess.map(({ ns }) => Math.abs(ns)))).toBeLessThan(1.2);
  const adsb = result.heard('R01', PARKED.address).find(({ position }) => position)!;
  expect(horizontalDistanceM(decodeCprNear(adsb.position!, origin)!, parked)).toBeLessThan(2);

  const flying = result.truth.findLast(({ address }) => address === FLYING.address)!;
  const { altitudeFt } = result.heard('R01', FLYING.address).findLast((message) => message.altitudeFt)!;
  expect(flying).toMatchObject({ zone: 'air', speedMps: 70, trackDeg: 90 });
  expect(Math.abs(altitudeFt! * METRES_PER_FOOT - (flying.heightM - SITE.geoidM! + 80))).toBeLessThan(4);
});

test('the ground slopes', () => {
  const heights = run({ scripted: [TAXIING], slope: [0.02, 0], durationS: 30 }).truth.map(({ heightM }) => heightM);
  expect(heights[25] - heights[0]).toBeCloseTo(5, 0);
});

test('each kind of transponder sends its own frames at the published rates', () => {
  const modeS = scripted('abc004', (t) => [10 * t, 0], { equipment: 'modes' });
  const vehicle = scripted('abc005', (t) => [10 * t, 50], { equipment: 'vehicle' });
  const result = run(
    { scripted: [PARKED, TAXIING, FLYING, modeS, vehicle], radio: PERFECT_RADIO, durationS: 200 },
    { ...SITE, receivers: SITE.receivers.slice(0, 1) },
  );
  const perS = (address: string, key: 'position' | 'category') =>
    result.heard('R01', address).filter((one) => one[key]).length / 200;
  const formats = (address: string) =>
    new Set(result.heard('R01', address).map(({ downlinkFormat }) => downlinkFormat));
  for (const [{ address }, positions, identifications] of [
    [PARKED, 0.2, 0.1],
    [TAXIING, 2, 0.2],
    [FLYING, 2, 0.2],
    [vehicle, 2, 0.2],
  ] as const) {
    expect(perS(address, 'position')).toBeCloseTo(positions, 1);
    expect(perS(address, 'category')).toBeCloseTo(identifications, 1);
  }
  expect(formats(modeS.address)).toEqual(new Set([4, 5, 11, 20]));
  expect(formats(vehicle.address)).toEqual(new Set([18]));
  expect(result.heard('R01', modeS.address).some(({ callsign }) => callsign === 'TEST1')).toBe(true);
});

test('noise, loss and corruption are as large as they are set', () => {
  const radio = { ...PERFECT_RADIO, noiseScale: 1, lostShare: 0.2, corruptedShare: 0.05 };
  const site = { ...SITE, receivers: SITE.receivers.slice(0, 2) };
  const result = run({ radio, durationS: 400 }, site);
  const errorsNs = excessNs(result, SITE.references[0], 0, 1).map(({ ns }) => Math.abs(ns));
  expect(percentile(errorsNs, 0.683) / Math.SQRT2 / 8).toBeCloseTo(1, 0.7);
  expect(result.receptions.length / (400 * 2 * 3 * 2)).toBeCloseTo(0.8, 1);
  const broken = result.receptions.filter(({ hex }) => typeof decodeFrame(hex) === 'string');
  expect(broken.length / result.receptions.length).toBeCloseTo(0.05, 1.7);
});

test('shadows and reflections last while a target stays put, and a reflection is never early', () => {
  const radio = { ...PERFECT_RADIO, shadowedShare: USUAL_RADIO.shadowedShare, reflectedShare: 0.3 };
  const result = run({ scripted: [PARKED, scripted('abc002', (t) => [30 * t, 0])], radio, durationS: 40 });
  const hearing = SITE.receivers.flatMap(({ id }, i) => (result.heard(id, PARKED.address).length > 0 ? i : []));
  expect(hearing.length).toBeLessThan(19);
  expect(SITE.receivers.every(({ id }) => result.heard(id, 'abc002').length > 0)).toBe(true);

  const parked = result.truth.find(({ address }) => address === PARKED.address)!;
  const series = hearing.map((i) => excessNs(result, parked, i, hearing[0]).map(({ ns }) => ns));
  for (const ns of series) expect(Math.max(...ns) - Math.min(...ns)).toBeLessThan(2.1);
  const levelsNs = series.map(median);
  const lateNs = levelsNs.map((ns) => ns - Math.min(...levelsNs));
  expect(lateNs.filter((ns) => ns < 2).length).toBeGreaterThan(hearing.length / 2);
  expect(lateNs.filter((ns) => ns > 9).length).toBeGreaterThan(0);
});

test('a free clock counts 12 MHz ticks from its own origin, at its own rate', () => {
  const site: Site = {
    ...SITE,
    receivers: SITE.receivers.slice(0, 2).map((one) => ({ ...one, clock: 'free', sigmaNs: 50 })),
  };
  const result = run({ durationS: 30 }, site);
  for (const { ns } of result.receptions) expect(Math.abs(ns * 0.012 - Math.round(ns * 0.012))).toBeLessThan(0.001);
  const offsets = excessNs(result, SITE.references[0], 0, 1);
  const [first, last] = [offsets[0], offsets.at(-1)!];
  const ppm = Math.abs(last.ns - first.ns) / (last.atS - first.atS) / 1000;
  expect(Math.abs(first.ns)).toBeGreaterThan(1e9);
  expect(ppm).toBeGreaterThan(0.1);
  expect(ppm).toBeLessThan(41);
});

test('ADS-B positions lag', () => {
  const result = run({ scripted: [FLYING], radio: { ...PERFECT_RADIO, adsbLagS: 0.5 } });
  const adsb = result.heard('R01', FLYING.address).find(({ position }) => position)!;
  const [eastM] = new LocalFrame(SITE.origin).toPlane(decodeCprNear(adsb.position!, SITE.origin)!);
  const behindS = (-9000 + 70 * (clockS(adsb) - 1000) - eastM) / 70;
  expect(behindS).toBeGreaterThan(0.1);
  expect(behindS).toBeLessThan(0.9);
});

test('a scripted target drives its path, and is heard only while it lasts', () => {
  // prettier-ignore
  const keyframes = driveAlong([[0, 0], [100, 0], [100, 100]], 10, 5);
  const { truth, heard } = run({ scripted: [{ address: 'abc001', keyframes }], durationS: 80, radio: PERFECT_RADIO });
  const timesS = heard('R01', 'abc001').map((message) => clockS(message) - 1000);
  expect(timesS[0]).toBeGreaterThan(5);
  expect(timesS.at(-1)).toBeLessThan(keyframes.at(-1)!.timeS + 0.01);
  expect(truth[0].knownS).toBe(0);
  expect(truth.at(-1)).toMatchObject({ speedMps: 0, trackDeg: 0 });
  expect(horizontalDistanceM(truth.at(-1)!, new LocalFrame(SITE.origin).fromPlane(100, 100))).toBeLessThan(0.1);
});
