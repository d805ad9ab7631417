import { emptyLayout, LocalFrame, siteWithDefaults, type Layout } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { ORIGIN, RUNWAY } from '../scene.fixture.ts';
import { Surroundings } from './surroundings.ts';

const layout: Layout = {
  ...emptyLayout(),
  runways: [RUNWAY],
  stands: [{ point: [0, 500] }],
};
const surroundings = new Surroundings(
  siteWithDefaults({ id: 'test', origin: ORIGIN, receivers: [], layout }),
  new LocalFrame(ORIGIN),
);
const prior = (y: number, speedMps: number) =>
  surroundings.stateLogPrior({ motion: { x: 0, y, speedMps }, onGround: true, overrulesTransponder: false });

test('a stand is a likelier place than other pavement only for a target that is slow enough to park', () => {
  expect(prior(500, 0)).toBeGreaterThan(prior(0, 0));
  expect(prior(500, 8)).toBe(prior(0, 8));
  expect(prior(250, 8)).toBeLessThan(prior(0, 8));
});
