import { expect, test } from 'vitest';
import { allOf, Network } from './network.fixture.ts';

const SAMPLE_NS = 1e3 / 2.4;
const lost = (samples: (timeS: number) => number) => (receiver: number, timeS: number) =>
  receiver === 1 ? -SAMPLE_NS * samples(timeS) : 0;
/** The senders are as slow as taxiing aircraft. */
const dongles = (count: number) =>
  new Network({ kinds: allOf('free', count), radiusM: 400, entry: () => ({ sigmaNs: 20 }) });

test.each([
  [6, 1],
  [3, 1],
  [2, 1],
  [6, 12],
])('one of %d dongles that loses %d samples is corrected before any reception is used', (count, samples) => {
  const network = dongles(count).run(20);
  const used: number[] = [];
  network.onArrivals = ({ receivers, count }, timeS) => {
    if (receivers.slice(0, count).includes(1)) used.push(timeS);
  };
  network.run(1, { clockNs: lost(() => samples) });
  expect(used[0]).toBeGreaterThan(20);
  expect(used[0]).toBeLessThan(20.3);
  expect(network.tdoaErrorM).toBeLessThan(8);
  expect(network.statuses[1]).toMatchObject({
    state: 'usable',
    fault: undefined,
    steps: { byNs: expect.closeTo(-SAMPLE_NS * samples, -2), count: 1, isFrequent: false },
  });
  expect(network.run(12, { clockNs: lost(() => samples) }).statuses[1].steps).toBeUndefined();
});

test.each([6, 2])('one of %d dongles that loses a whole block is back within seconds, with its rate', (count) => {
  const network = dongles(count)
    .run(20)
    .run(3, { clockNs: lost(() => 131_072) });
  expect(network.tdoaErrorM).toBeLessThan(10);
  expect(network.statuses.map(({ state, steps }) => [state, steps?.count])).toEqual(
    network.statuses.map((_, receiver) => ['usable', receiver === 1 ? 1 : undefined]),
  );
  expect(network.faults).toEqual([]);
});

test('losses that keep happening are told apart, until they have stopped', () => {
  const network = dongles(6)
    .run(20)
    .run(20, { clockNs: lost((timeS) => Math.floor((timeS - 17) / 4)) });
  expect(network.statuses[1].steps).toMatchObject({ count: 5, isFrequent: true });
  const noMore = { clockNs: lost(() => 5) };
  expect(network.run(290, noMore).statuses[1].steps).toMatchObject({ count: 2, isFrequent: true });
  expect(network.run(10, noMore).statuses[1].steps).toBeUndefined();
});

test('multipath that comes and goes is no step', () => {
  const network = dongles(4)
    .run(10)
    .run(60, {
      excessPathM: (receiver, sender, timeS) => (Math.sin(0.9 * timeS + 7 * sender + 2 * receiver) > 0.9 ? 130 : 0),
    });
  expect(network.history.flat().filter(({ steps }) => steps)).toEqual([]);
});
