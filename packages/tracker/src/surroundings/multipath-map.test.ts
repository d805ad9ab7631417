import type { Building } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { MultipathMap } from './multipath-map.ts';

const hangar: Building = {
  kind: 'hangar',
  heightM: 20,
  polygon: [
    [
      [100, -50],
      [200, -50],
      [200, 50],
      [100, 50],
    ],
  ],
};
const [BEHIND, ABOVE, ASIDE] = [0, 1, 2];
const newMap = () =>
  new MultipathMap(
    [
      [1000, 0, 10],
      [300, 0, 90],
      [0, 1000, 10],
    ],
    [hangar],
  );

test('a path through a building is likelier to be NLOS than one over it or past it', () => {
  const map = newMap();
  const [behind, above, aside] = [BEHIND, ABOVE, ASIDE].map((receiver) => map.nlosShare(map.cellAt(0, 0), receiver));
  expect(behind).toBeGreaterThan(2 * aside);
  expect(above).toBe(aside);
  expect([map.isInBuilding([150, 0]), map.isInBuilding([50, 0])]).toEqual([true, false]);
});

test('a path that was late at a spot is expected to be late there again, and not elsewhere', () => {
  const map = newMap();
  for (let visit = 0; visit < 4; visit++) map.learn(map.cellAt(0, 0)!, ASIDE, 1);
  expect(map.nlosShare(map.cellAt(0, 0), ASIDE)).toBeGreaterThan(0.6);
  expect(map.nlosShare(map.cellAt(-300, 0), ASIDE)).toBeLessThan(0.25);
});
