import { horizontalDistanceM, LayoutIndex, LocalFrame } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { demoSite } from './demo/demo-site.ts';
import { USUAL_RADIO } from './radio/settings.ts';
import { Station } from './radio/station.ts';
import { setUp } from './set-up.ts';
import { Terrain } from './terrain.ts';

const demo = demoSite();

test('with nothing chosen, the site and the radio are as they were', () => {
  const { site, documentedSite, options } = setUp(demo, { seed: 1 });
  expect([site, documentedSite]).toEqual([demo, demo]);
  expect(USUAL_RADIO).toMatchObject(options.radio!);
});

test('a realistic site has buildings that its layout lacks, masts that follow the slope, and bad dongles', () => {
  const { site, documentedSite, options } = setUp(demo, { seed: 1, realistic: true, receivers: 'raw-samples' });
  expect([site, documentedSite].map(({ layout }) => layout.buildings.length)).toEqual([18, 12]);
  expect(documentedSite.receivers[0]).toMatchObject({ clock: 'free', sigmaNs: 4, timing: 'pulses', surveyM: 0.5 });
  expect(Math.hypot(...options.slope!)).toBeCloseTo(0.002, 6);
  const terrain = new Terrain(site.origin, options.slope);
  const mastsM = demo.receivers.map(({ heightM }) => expect.closeTo(heightM - demo.origin.heightM, 1));
  expect(site.receivers.map((receiver) => terrain.aboveGroundM(receiver))).toEqual(mastsM);
  expect(options.faults!.map(({ type }) => type)).toEqual(Array(5).fill('lost-samples'));
});

test('antennas are off by surveyM on each axis, and twice that in height', () => {
  const { site, options } = setUp(demo, { seed: 1, surveyError: 2 });
  const terrain = new Terrain(site.origin);
  const surveyed = terrain.frame.toLocal(site.receivers[0]);
  const settings = { ...USUAL_RADIO, ...options.radio };
  const stations = Array.from(
    { length: 400 },
    (_, i) => new Station(site.receivers[0], terrain, 0, settings, new Random(i)),
  );
  const sigmasM = surveyed.map(
    (metres, axis) => Math.hypot(...stations.map(({ position }) => position[axis] - metres)) / 20,
  );
  expect(sigmasM.map(Math.round)).toEqual([2, 2, 4]);
});

test('other masts are on the field, far apart, off the runways, and differ by seed', () => {
  const [{ receivers }, other] = [1, 2].map((seed) => setUp(demo, { seed, masts: 8 }).site);
  const [frame, index] = [new LocalFrame(demo.origin), new LayoutIndex(demo.layout)];
  expect(receivers).toHaveLength(8);
  expect(receivers).not.toEqual(other.receivers);
  for (const one of receivers) {
    expect(horizontalDistanceM(one, demo.origin)).toBeLessThan(3000);
    expect(index.runwayAt(frame.toPlane(one))).toBeUndefined();
    expect(receivers.filter((another) => horizontalDistanceM(one, another) < 400)).toHaveLength(1);
  }
  expect(() => setUp(demo, { seed: 1, masts: 21 })).toThrow(/has 20 receivers/);
});
