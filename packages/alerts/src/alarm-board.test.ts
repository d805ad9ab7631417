import { expect, test } from 'vitest';
import { AlarmBoard } from './alarm-board.ts';

const conflict = { key: 'k', type: 'runway-conflict', level: 'info', text: 'first' } as const;

test('a condition gives an event when it begins, changes level and ends, and no other', () => {
  const board = new AlarmBoard();
  board.raise(1, conflict);
  board.raise(2, { ...conflict, text: 'reworded' });
  board.replace(3, 'runway-conflict', [{ ...conflict, level: 'alarm' }]);
  board.replace(4, 'another-type', []);
  board.replace(5, 'runway-conflict', []);
  board.clear(6, 'k');
  expect(board.drain().map(({ time, state, level }) => [time, state, level])).toEqual([
    [1, 'raised', 'info'],
    [3, 'raised', 'alarm'],
    [5, 'cleared', 'alarm'],
  ]);
  expect(board.drain()).toEqual([]);
});

test('an acknowledgement lasts until the level changes', () => {
  const board = new AlarmBoard();
  board.raise(1, conflict);
  board.acknowledge(2, 'k');
  board.raise(3, conflict);
  expect(board.active()).toMatchObject([{ since: 1, acknowledged: true }]);
  board.raise(4, { ...conflict, level: 'alarm' });
  expect(board.active()).toMatchObject([{ since: 1, acknowledged: false }]);
});
