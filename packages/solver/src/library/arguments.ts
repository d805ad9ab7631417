// Callers may be plain JavaScript, so every argument is checked at run time.
import { Refused } from '../refusal.ts';
import type { Point } from './api.d.ts';

/** Limit: the fourth power of any value between these two still fits a double. */
const LARGEST = 1e30;
const SMALLEST = 1e-30;

export function badArgument(name: string, wanted: string): Refused {
  return new Refused('bad-argument', `${name} must be ${wanted}.`);
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) < LARGEST;
}

function areNumbers(values: unknown, length: number): boolean {
  if (!Array.isArray(values) || values.length !== length) return false;
  for (let i = 0; i < length; i++) if (!isNumber(values[i])) return false;
  return true;
}

export function requireObject(name: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) throw badArgument(name, 'an object');
}

export function requireNumber(name: string, value: unknown): asserts value is number {
  if (!isNumber(value)) throw badArgument(name, 'a finite number');
}

export function requirePositive(name: string, value: unknown): void {
  if (!isNumber(value) || value < SMALLEST) throw badArgument(name, 'a number above 0');
}

export function requireNotNegative(name: string, value: unknown): void {
  if (!isNumber(value) || value < 0) throw badArgument(name, 'a number, 0 or more');
}

export function requireNumbers(name: string, values: unknown, length: number): asserts values is readonly number[] {
  if (!areNumbers(values, length)) throw badArgument(name, `an array of ${length} finite numbers`);
}

/** Checks the input's stations, and gives how many coordinates they have. */
export function requireStations(input: { stations: readonly Point[] }): number {
  requireObject('The argument', input);
  const { stations } = input;
  const dimension: unknown = Array.isArray(stations) ? stations[0]?.length : undefined;
  if (dimension !== 2 && dimension !== 3) throw badArgument('stations', 'an array of [x, y] or of [x, y, z]');
  for (let i = 0; i < stations.length; i++) {
    if (!areNumbers(stations[i], dimension)) requireNumbers(`stations[${i}]`, stations[i], dimension);
  }
  return dimension;
}

export function requireOneOf(name: string, value: unknown, choices: readonly unknown[]): void {
  if (!choices.includes(value)) throw badArgument(name, `one of ${choices.join(', ')}`);
}
