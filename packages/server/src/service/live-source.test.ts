import type { InputItem, Reception } from '@airport-mlat/model';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LiveSource } from './live-source.ts';

const T0 = 1_790_071_200;
const now = () => Date.now() / 1000;

beforeEach(() => void vi.useFakeTimers({ now: T0 * 1000 }));
afterEach(() => void vi.useRealTimers());

function opened() {
  const seen = { items: [] as InputItem[], shed: 0 };
  const source = new LiveSource(now, (count) => (seen.shed += count));
  source.batches.subscribe(({ items }) => seen.items.push(...items));
  const hear = (count: number) => {
    const reception: Reception = { at: now(), rx: 'R01', sec: 0, ns: 0, hex: '5c70dfd19947ed' };
    source.receive(Array(count).fill(reception), now());
  };
  return { source, seen, hear };
}

const millisecondsOf = (items: InputItem[]) => items.map(({ at }) => Math.round((at! - T0) * 1000));

test('in a silence there is one tick a second, just after reports fall due', () => {
  const { seen } = opened();
  vi.advanceTimersByTime(3_000);
  expect(millisecondsOf(seen.items)).toEqual([201, 1_201, 2_201]);
});

test('after traffic the ticks are close, for as long as a track could last', () => {
  const { seen, hear } = opened();
  hear(1);
  vi.advanceTimersByTime(60_000);
  const times = millisecondsOf(seen.items);
  const gaps = times.filter((ms) => ms < 30_000).map((ms, i) => times[i + 1] - ms);
  expect(Math.max(...gaps)).toBeLessThanOrEqual(26);
  expect(times).toContain(7_201);
  expect(times.filter((ms) => ms > 40_000)).toHaveLength(20);
});

test('under overload the oldest receptions are shed and counted, and no announcement', () => {
  const { source, seen, hear } = opened();
  for (let step = 0; step < 30; step++) {
    hear(1_000);
    if (step === 3) source.announce({ kind: 'acknowledge', key: 'k' });
    vi.setSystemTime(Date.now() + 50);
  }
  vi.advanceTimersByTime(5);
  const receptions = seen.items.filter(({ kind }) => !kind);
  expect(seen.items[0]).toMatchObject({ kind: 'acknowledge' });
  expect(new Set(millisecondsOf(receptions))).toEqual(new Set([1_400, 1_450]));
  expect(seen.shed + receptions.length).toBe(30_000);
});

test('a pause of the process with little waiting sheds nothing', () => {
  const { seen, hear } = opened();
  for (let step = 0; step < 30; step++) hear(100);
  vi.setSystemTime(Date.now() + 5_000);
  vi.advanceTimersByTime(5);
  expect(seen.shed).toBe(0);
});

test('what waits is bounded, and closing gives all of it', () => {
  const { source, seen, hear } = opened();
  for (let step = 0; step < 25; step++) hear(10_000);
  source.close();
  expect([seen.shed, seen.items.length]).toEqual([200_000, 50_000]);
});
