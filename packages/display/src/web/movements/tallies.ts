import type { Movement } from '@airport-mlat/model';

export const DAY_S = 86_400;

/** Tuning: the widths that a histogram's classes may have, and how many classes it has at most. */
const CLASS_WIDTHS_S = [5, 10, 15, 30, 60, 120, 300, 600];
const MOST_CLASSES = 13;

/** One bar of a chart. */
export interface Tally {
  /** The start of its hour or class, in seconds. */
  fromS: number;
  arrivals: number;
  departures: number;
}

export interface Histogram {
  widthS: number;
  /** The last also holds everything longer, so that one stranded aircraft does not flatten the rest. */
  tallies: Tally[];
}

/** A go-around is no movement. */
export function perHour(movements: readonly Movement[], dayStart: number): Tally[] {
  return tally(movements, 24, 3600, ({ time }) => time - dayStart);
}

/** Of those whose duration is known. There are no classes if none is. */
export function histogram(
  movements: readonly Movement[],
  durationOf: (one: Movement) => number | undefined,
): Histogram {
  const known = movements.flatMap((one) => (one.movement === 'go-around' ? [] : (durationOf(one) ?? [])));
  const usualS = known.toSorted((a, b) => a - b).at(Math.floor(0.95 * known.length)) ?? 0;
  const widthS = CLASS_WIDTHS_S.find((width) => usualS < width * (MOST_CLASSES - 1)) ?? Math.max(...CLASS_WIDTHS_S);
  return { widthS, tallies: known.length > 0 ? tally(movements, MOST_CLASSES, widthS, durationOf) : [] };
}

export function taxiTimeS({ axitS, axotS }: Movement): number | undefined {
  return axitS ?? axotS;
}

function tally(
  movements: readonly Movement[],
  classes: number,
  widthS: number,
  secondsOf: (one: Movement) => number | undefined,
): Tally[] {
  const tallies = Array.from({ length: classes }, (_, index) => ({
    fromS: index * widthS,
    arrivals: 0,
    departures: 0,
  }));
  for (const one of movements) {
    const seconds = secondsOf(one);
    if (seconds === undefined || one.movement === 'go-around') continue;
    tallies[Math.max(0, Math.min(Math.floor(seconds / widthS), classes - 1))][`${one.movement}s`]++;
  }
  return tallies;
}
