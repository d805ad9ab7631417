import { LocalFrame, median, percentile, type Building, type Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { excessNs, PERFECT_RADIO, run, scripted, SITE } from '../runs.fixture.ts';

const frame = new LocalFrame(SITE.origin);
const radio = { ...PERFECT_RADIO, tracedRays: true };
const mast = (id: string, eastM: number, northM: number) => ({
  ...SITE.receivers[0],
  id,
  ...frame.toGeo(eastM, northM, 8),
});
const siteWith = (buildings: Building[], more = {}): Site => ({
  ...SITE,
  receivers: [mast('A', 900, 0), mast('B', 0, -900)].map((receiver) => ({ ...receiver, ...more })),
  references: [],
  layout: { ...SITE.layout, buildings },
});
// prettier-ignore
const block = (west: number, south: number, east: number, north: number): Building =>
  ({ kind: 'hangar', heightM: 40, polygon: [[[west, south], [east, south], [east, north], [west, north]]] });
const PARKED = scripted('aaaaaa', () => [4, 4]);

function lateness(site: Site, target = PARKED) {
  const result = run({ scripted: [target], radio }, site);
  return excessNs(result, result.truth[0], 0, 1, site).map(({ ns }) => ns);
}

test('behind a hangar, the echo off a wall is timed, as late as its mirror image is far', () => {
  const site = siteWith([block(100, -30, 150, 30), block(300, 300, 600, 330)]);
  const mirroredNs = (Math.hypot(896, 596) - 896) / 0.29971;
  expect(Math.abs(median(lateness(site)) - mirroredNs)).toBeLessThan(30);
});

test('short echoes are a lasting bias at rest, and noise in motion', () => {
  const site = siteWith([], { clock: 'gps', timing: 'pulses' });
  const spreadNs = (values: number[]) => percentile(values, 0.9) - percentile(values, 0.1);
  const places = [4, 44, 84, 124, 164].map((northM) => ({
    resting: lateness(
      site,
      scripted('aaaaaa', () => [4, northM]),
    ),
    // Swaying by 15 cm changes the straight paths by under a nanosecond.
    swaying: lateness(
      site,
      scripted('aaaaaa', (timeS) => [4 + 0.15 * Math.sin(timeS), northM + 0.15 * Math.cos(timeS)]),
    ),
  }));
  expect(median(places.map(({ resting }) => Math.abs(median(resting))))).toBeGreaterThan(1.5);
  expect(median(places.map(({ resting }) => spreadNs(resting)))).toBeLessThan(1);
  expect(median(places.map(({ swaying }) => spreadNs(swaying)))).toBeGreaterThan(4);
});

test('a taxiing aircraft shadows a vehicle only while it passes', () => {
  const van = scripted('aaaaaa', () => [4, 4], { equipment: 'vehicle' });
  const passing = scripted('bbbbbb', (timeS) => [50, 2 * timeS - 60]);
  const heard = run({ scripted: [van, passing], radio, durationS: 60 }, siteWith([])).heard('A', 'aaaaaa');
  const levelDb = (fromS: number, untilS: number) =>
    median(heard.filter(({ at }) => at! > 1000 + fromS && at! < 1000 + untilS).map(({ rssi }) => rssi!));
  expect(levelDb(0, 20) - levelDb(25, 40)).toBeGreaterThan(8);
  expect(Math.abs(levelDb(0, 20) - levelDb(44, 60))).toBeLessThan(3);
});
