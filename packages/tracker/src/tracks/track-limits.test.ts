import { expect, test } from 'vitest';
import { overField, parked } from '../paths.fixture.ts';
import { between, every, MASTS, watch } from '../scene.fixture.ts';
import { TrackTable } from './track-table.ts';

const path = parked(0, 0);
const masts = MASTS.slice(0, 6);

test('one address has at most four tracks', () => {
  const targets = overField(6).map((at, i) => ({ path: () => at, address: 1, times: every(0.25, 0.1 + 5 * i, 40) }));
  expect(between(watch({ targets, durationS: 40 }).reports, 40)).toHaveLength(4);
});

test('after a flood of made-up addresses, a real target is tracked within seconds', () => {
  const flood = every(1 / 31_000, 0, 1).map((s) => ({ path, times: [s], isHeard: (receiver: number) => receiver < 1 }));
  const targets = [...flood, { path, times: every(0.25, 1.1, 8) }];
  expect(between(watch({ targets, masts, durationS: 8 }).reports, 8)).toHaveLength(1);
});

test('no more than 3,000 tentative tracks are held', () => {
  const targets = every(1 / 3100, 0, 1).map((s) => ({ path, adsb: path, times: [s] }));
  const { reports } = watch({ targets, masts, durationS: 5 });
  expect(between(reports, 5).length).toBeLessThan(3001);
  expect(between(reports, 5).length).toBeGreaterThan(2900);
});

test('no more than 5,000 tracks are held, and the status says so', () => {
  const targets = every(1 / 1300, 0, 4).map((s) => ({ path, times: [s, s + 1] }));
  const { reports, statuses } = watch({ targets, masts, durationS: 6 });
  expect(between(reports, 6)).toHaveLength(5000);
  expect([statuses[2].fullAt, statuses[6].fullAt]).toEqual([undefined, 5000]);
});

test('no more than 30,000 transponders are held', () => {
  const table = new TrackTable(new Set(), () => 1);
  for (let address = 1; address <= 30_001; address++) table.heardFrom(address, 0);
  expect([30_000, 30_001].map((address) => table.find(address)?.address)).toEqual([30_000, undefined]);
});
