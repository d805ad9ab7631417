import type { Vector3 } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { allOf, Network, type Conditions } from './network.fixture.ts';

type Stated = NonNullable<Conditions['statedM']>;
const honest: Stated = (_, positionM) => positionM;
const shifted: Stated = (_, [x, y, z]) => [x + 400, y - 300, z];
const atOnePlace: Stated = (_, __, timeS): Vector3 => [900 * Math.sin(timeS / 20), 900 * Math.cos(timeS / 20), 50];
const onlyFirst =
  (lie: Stated): Stated =>
  (sender, positionM, timeS) =>
    sender === 0 ? lie(sender, positionM, timeS) : positionM;

describe.each([
  ['free', 2],
  ['free', 3],
  ['free', 8],
  ['gps', 3],
] as const)('%s clocks, %d receivers', (kind, count) => {
  const cold = (senders = 8) => new Network({ kinds: allOf(kind, count), senders });

  test('are calibrated by honest senders within seconds', () => {
    const network = cold().run(8, { statedM: honest });
    expect(network.tdoaErrorM).toBeLessThan(15);
    expect(new Set(network.states)).toEqual(new Set(['usable']));
  });

  test('are not spoiled by one liar, although it is heard first', () => {
    const statedM = onlyFirst(shifted);
    const network = cold().run(5, { statedM, hears: (_, sender) => sender === 0 });
    expect(network.believed).toEqual([]);
    expect(network.run(15, { statedM }).tdoaErrorM).toBeLessThan(20);
  });

  test('believe nobody while all report one place, and are calibrated once that ends', () => {
    const network = cold().run(20, { statedM: atOnePlace });
    expect(network.believed).toEqual([]);
    expect(network.run(10, { statedM: honest }).tdoaErrorM).toBeLessThan(15);
  });

  test.each([
    ['shifted', shifted],
    ['put at one place', atOnePlace],
  ])('keep their calibration when all are later %s', (_, statedM) => {
    const network = cold().run(20, { statedM: honest }).run(25, { statedM });
    expect(network.tdoaErrorM).toBeLessThan(20);
    expect(network.clocks.takeResets()).toEqual([]);
    expect(network.faults).toEqual([]);
  });

  test.each([1, 3, 10])('stay within their stated error when all are drawn away at %d m/s', (speedMps) => {
    const statedM: Stated = (_, [x, y, z], timeS) => [x + speedMps * (timeS - 20), y + speedMps * (timeS - 20), z];
    const network = cold().run(20, { statedM: honest }).run(30, { statedM });
    const sigmaM = Math.max(...network.statuses.map((_, i) => Math.sqrt(network.clocks.covarianceM2(i, i))));
    expect(network.tdoaErrorM).toBeLessThan(Math.min(70, 5 * sigmaM));
  });
});

test.each([3, 8])('%d receivers believe nobody at a cold start while all are shifted alike', (count) => {
  expect(new Network({ kinds: allOf('free', count) }).run(30, { statedM: shifted }).believed).toEqual([]);
});

test('GPS clocks believe a lone sender once its own motion bears it out', () => {
  const believed = (statedM: Stated, seconds: number) =>
    new Network({ kinds: allOf('gps', 4), senders: 1 }).run(seconds, { statedM }).believed;
  expect(believed(honest, 5)).toEqual([]);
  expect(believed(honest, 70).length).toBeGreaterThan(10);
  for (const angle of [0, 1, 2, 3, 4, 5]) {
    const aside: Stated = (_, [x, y, z]) => [x + 300 * Math.sin(angle), y + 300 * Math.cos(angle), z];
    expect(believed(aside, 70)).toEqual([]);
  }
});
