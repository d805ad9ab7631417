import { siteWithDefaults } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { parked, straight, type Point } from '../paths.fixture.ts';
import { between, every, feet, MASTS, ORIGIN, p95, watch, type Target } from '../scene.fixture.ts';
import { FlightHeight, GroundHeight } from './height-filter.ts';
import { Heights } from './heights.ts';

const newHeights = (heightM = 0, geoidM: number | undefined = 0) =>
  new Heights(siteWithDefaults({ id: 'test', origin: { ...ORIGIN, heightM }, geoidM, receivers: [] }));
const offM = (heights: Heights, altitudeM: number, heightM: number) =>
  Math.abs(heights.atAltitude(altitudeM).valueM - heightM);

function settled(offsetM: number, stretch = 0) {
  const heights = newHeights();
  for (const s of every(20, 0, 600)) {
    const altitudeM = s % 40 === 0 ? 0 : 1500;
    heights.updatePressure(s, altitudeM, { valueM: offsetM + (1 + stretch) * altitudeM, sigmaM: 10 });
  }
  return heights;
}

function fly(filter: FlightHeight, altitudesM: number[]) {
  for (const altitudeM of altitudesM) {
    filter.advance(0.5);
    filter.measureAltitude(altitudeM, 7.62);
  }
  return filter;
}
const level = (heights = settled(0)) =>
  fly(new FlightHeight(heights, heights.atAltitude(1000)), new Array<number>(20).fill(1000));

test('the offset and the stretch of a warm day are learned, and hold far above where they were measured', () => {
  expect(offM(settled(80, 0.05), 0, 80)).toBeLessThan(5);
  expect(offM(settled(80, 0.05), 6000, 6380)).toBeLessThan(30);
});

test('one wrong altimeter does not move the offset, but a wrong first one is overruled', () => {
  const heights = settled(80);
  heights.updatePressure(600, 0, { valueM: 400, sigmaM: 3 });
  expect(offM(heights, 0, 80)).toBeLessThan(3);

  const misled = newHeights();
  for (const s of every(20, 0, 600)) misled.updatePressure(s, 0, { valueM: s === 0 ? -200 : 80, sigmaM: 3 });
  expect(offM(misled, 0, 80)).toBeLessThan(5);
});

test('the next day, the first measurement replaces the old weather', () => {
  const heights = settled(80);
  heights.updatePressure(86_400, 0, { valueM: -40, sigmaM: 3 });
  expect(offM(heights, 0, -40)).toBeLessThan(5);
});

test('before any measurement, the sigma covers cold air beneath a high airfield', () => {
  expect(newHeights(4000).atAltitude(4000).sigmaM).toBeGreaterThan(0.04 * 4000);
});

test('one garbled altitude is ignored, and a second in a row is believed', () => {
  expect(Math.abs(fly(level(), [1600]).heightM - 1000)).toBeLessThan(5);
  expect(Math.abs(fly(level(), [1600, 1600]).heightM - 1600)).toBeLessThan(10);
  expect(Math.abs(fly(level(), [1600, 1600]).climbMps)).toBeLessThan(2);
});

test('a climb on a warm day does not lag', () => {
  const altitudesM = every(7.5, 1000, 2500);
  const filter = fly(level(settled(0, 0.05)), altitudesM);
  expect(Math.abs(filter.heightM - 1.05 * altitudesM.at(-1)!)).toBeLessThan(10);
});

test('an aircraft in flight takes a newly measured offset at once', () => {
  const heights = newHeights();
  const filter = level(heights);
  heights.updatePressure(10, 1000, { valueM: 1150, sigmaM: 5 });
  expect(Math.abs(fly(filter, [1000, 1000]).heightM - 1150)).toBeLessThan(15);
});

const altitudeM = (heightM: number) => heightM - 150;
const distant = { path: straight([4000, 1000, 400], -20, 0), isHeard: (receiver: number) => receiver < 3 };
const distantAboveM = (other: Target) =>
  watch({ targets: [distant, other], altitudeM }).reports.findLast(({ address }) => address === 'abc000')!.aboveM;

test('an aircraft on the ground gives the pressure offset for all', () => {
  const says = () => ({ altitudeFt: feet(altitudeM(ORIGIN.heightM + 4)) });
  expect(Math.abs(distantAboveM({ path: parked(0, 0), says }))).toBeLessThan(15);
});

test('an aircraft above the receivers gives the pressure offset for all', () => {
  expect(Math.abs(distantAboveM({ path: straight([-900, 0, 600], 60, 0) }))).toBeLessThan(40);
});

test('a climb is followed by TDOA alone where no altitude is sent', () => {
  const targets = [{ path: straight([-900, 0, 500], 60, 0, 8), says: () => ({ altitudeFt: undefined }) }];
  expect(p95(between(watch({ targets }).reports, 10).map(({ aboveM }) => Math.abs(aboveM)))).toBeLessThan(15);
});

test('a low aircraft is not left at its mirror image beneath the masts', () => {
  const targets = [{ path: straight([-1200, 0, 200], 70, 0) }];
  const { reports } = watch({ targets, altitudeM: (heightM) => heightM - 400 });
  expect(p95(between(reports, 15).map(({ aboveM }) => Math.abs(aboveM)))).toBeLessThan(40);
});

test('the height of sloping ground is learned beside a tall mast', () => {
  const masts: Point[] = [...MASTS, [1450, 0, 80]];
  const { reports } = watch({ targets: [{ path: () => [1400, 0, -6] }], masts });
  expect(Math.abs(reports.at(-1)!.aboveM)).toBeLessThan(4);
});

test('a vehicle that drives away from low ground does not take its height along', () => {
  const usual = newHeights().onGround({ x: 1000, y: 0 });
  const ground = new GroundHeight(usual);
  ground.absorb(100, -800);
  for (let s = 0; s < 300; s++) ground.advance(1, 10, usual);
  expect(Math.abs(ground.heightM - 4)).toBeLessThan(2);
});

function taxiedOn(slope: number) {
  const heights = newHeights();
  for (let i = 0; i < 60; i++) {
    const place = { x: 2000 * Math.sin(i), y: 1000 * Math.cos(2.3 * i) };
    heights.updateFromTaxiing(i, 4 + slope * place.x - 80, place);
  }
  return heights;
}

test('the altitudes of taxiing aircraft give the slope of the airfield, apart from the pressure', () => {
  const heights = taxiedOn(0.01);
  expect(Math.abs(heights.onGround({ x: -2000, y: 500 }).valueM + 16)).toBeLessThan(2);
  expect(offM(heights, -76, 4)).toBeLessThan(2);
  expect(heights.onGround({ x: 2000, y: 0 }).sigmaM).toBeLessThan(4.5);
  expect(heights.onGroundAround(2000).sigmaM).toBeGreaterThan(12);
});

test('the slope is not carried on beyond the airfield', () => {
  const { valueM, sigmaM } = taxiedOn(0.01).onGround({ x: 30_000, y: 0 });
  expect(valueM).toBeLessThan(45);
  expect(sigmaM).toBeGreaterThan(75);
});

test('taxiing aircraft put a vehicle, which sends no altitude, at the height of the sloping ground', () => {
  const at = (x: number, y: number): Point => [x, y, 4 + 0.01 * x];
  const aircraft = every(300, -1500, 1500).map((x): Target => ({
    path: (s) => at(x, -400 + 8 * s),
    says: () => ({ onGround: true, altitudeFt: feet(ORIGIN.heightM + at(x, 0)[2]) }),
  }));
  const { reports } = watch({ targets: [{ path: () => at(-1400, 300) }, ...aircraft], durationS: 70 });
  expect(Math.abs(between(reports, 70)[0].aboveM)).toBeLessThan(5);
});

test('one parked aircraft with a poor altimeter does not tilt a level airfield', () => {
  const standing = (x: number, errorM: number): Target => ({
    path: () => [x, 100, 4],
    says: () => ({ onGround: true, altitudeFt: feet(ORIGIN.heightM + 4 + errorM) }),
  });
  const { reports } = watch({ targets: [standing(1400, 20), standing(-1000, 0)], durationS: 300 });
  expect(Math.max(...between(reports, 300).map(({ aboveM }) => Math.abs(aboveM)))).toBeLessThan(4);
});
