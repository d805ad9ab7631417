import type { InputItem, Step } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { Timeline } from './timeline.ts';

const SEC = 1_800_000_000;
const receivers = ['A', 'B', 'C'].map((id) => ({ id, lat: 0, lon: 0, heightM: 0, clock: 'gps' as const, sigmaNs: 10 }));
const tick = (afterS: number) => ({ kind: 'tick', at: SEC + afterS }) as const;
const heard = (rx: string, afterS: number, at: number | undefined = SEC + afterS) => ({
  rx,
  sec: SEC + Math.floor(afterS),
  ns: (afterS % 1) * 1e9,
  hex: '',
  at,
});

function cut(items: InputItem[]) {
  const steps: Step[] = [];
  const dropped: string[] = [];
  const timeline = new Timeline(
    { receivers } as Site,
    (reason) => dropped.push(reason),
    (step) => steps.push(step),
  );
  timeline.push(items);
  timeline.end();
  return { steps, dropped, due: steps.flatMap(({ dueSecond }) => (dueSecond === undefined ? [] : dueSecond - SEC)) };
}

test('a second falls due 0.2 s after it, once later input shows that the time has come', () => {
  expect(cut([tick(0.5), tick(1.2)]).due).toEqual([]);
  expect(cut([tick(0.5), tick(1.201)]).due).toEqual([1]);
});

test('a long silence is stepped through only until every track has ended', () => {
  const { due } = cut([tick(0.5), tick(1e6), tick(1e6 + 1)]);
  expect(due).toEqual([...Array.from({ length: 40 }, (_, i) => i + 1), 1e6]);
});

test('one wild arrival time is dropped, and a real gap is not', () => {
  expect(cut([heard('A', 0), heard('B', 0.1), heard('A', 0.2, SEC + 9e6), heard('B', 0.3)])).toMatchObject({
    dropped: ['wild-time'],
    due: [0],
  });
  const { dropped, steps } = cut([heard('A', 0), heard('B', 0.1), heard('A', 500), heard('B', 500.1)]);
  expect(dropped).toEqual([]);
  expect(steps.flatMap((step) => step.receptions)).toHaveLength(4);
});

test('a start begins afresh, unless it only heads the next file of a recording', () => {
  const start = (afterS: number, continued: boolean) =>
    ({ kind: 'start', at: SEC + afterS, firstTrack: afterS, continued }) as const;
  const { steps } = cut([start(1, true), tick(2), start(3, true), tick(4), start(5, false), tick(6)]);
  expect(steps.flatMap((step) => step.start?.firstTrack ?? [])).toEqual([1, 5]);
});
