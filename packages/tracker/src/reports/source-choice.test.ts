import { expect, test } from 'vitest';
import { SourceChoice } from './source-choice.ts';

function sources(ratios: number[]): string {
  const choice = new SourceChoice();
  return ratios.map((ratio, time) => (choice.choose(time, ratio) ? 'a' : 'm')).join('');
}

test('a ratio that hovers about two changes nothing, and ADS-B is never kept below it', () => {
  expect(sources([1.9, 2.6, 1.9, 2.6, 2.6, 1.9])).toBe('mmmmmm');
  expect(sources([3, 3, 3, 3, 2.1, 1.9, 3, 3, 3, 3, 3])).toBe('mmmaammmmmm');
});

test('a track that is lost, or far worse, gives way at once', () => {
  expect(sources([1, 10, 1, Infinity])).toBe('mama');
});
