import type { Point, Runway, Taxiway } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Random } from '../../random.ts';
import { demoSite } from '../demo/demo-site.ts';
import { Airfield } from './airfield.ts';

test('the longest runway is passed over where its taxiways lead nowhere', () => {
  const site = demoSite();
  const remote: Runway = {
    name: '18/36',
    ends: [
      { designator: '18', point: [5000, 2000] },
      { designator: '36', point: [5000, -2000] },
    ],
    widthM: 45,
  };
  const deadEnds = [1900, -1900].map((northM): Taxiway => {
    return { kind: 'taxiway', widthM: 23, line: [5000, 5200].map((eastM): Point => [eastM, northM]) };
  });
  const layout = {
    ...site.layout,
    runways: [...site.layout.runways, remote],
    taxiways: [...site.layout.taxiways, ...deadEnds],
  };
  const { arrivals, stands } = new Airfield({ ...site, layout }, 0, new Random(1));
  expect(arrivals.axis.lengthM).toBeCloseTo(3400, 0);
  expect(stands.length).toBeGreaterThan(50);
});
