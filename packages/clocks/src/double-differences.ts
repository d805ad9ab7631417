// Tests on the double differences between two ADS-B positions, one row for each receiver that heard both.
import type { Vector3 } from '@airport-mlat/site';
import { ResidualSet } from './residual-set.ts';

/** Tuning: where the comparison is noisy it takes more diversity, so that a shift which it misses leaves the clocks this well, 1 sigma. */
const MOST_MISSED_M = 60;
/** Tuning: two senders agree if this share of their common receivers do. The rest may be multipath. */
const LEAST_SHARE = 0.7;

/** One reception of an ADS-B position. */
export interface AdsbReception {
  /** By the receiver's uncorrected clock, less the range. */
  readonly clockM: number;
  readonly noiseM2: number;
  readonly direction: Vector3;
  /** What each of the position's errors would do to the range. */
  readonly shiftsM: readonly number[];
}

export interface Row {
  readonly own: AdsbReception;
  readonly other: AdsbReception;
  readonly differenceM: number;
  readonly varianceM2: number;
  /** What one metre of a shift common to both, east and north, would add to the difference. */
  readonly turn: readonly number[];
}

type Shifts = readonly (readonly number[])[];

/** Those whose double differences are zero, within their errors; undefined if they are too few. Only `errorShare` of the positions' errors counts. */
export function agreeingRows(rows: readonly Row[], errorShare = 1): Row[] | undefined {
  const set = new ResidualSet(
    rows.map(({ differenceM }) => differenceM - rows[0].differenceM),
    (i, j) =>
      (i === j ? rows[i].varianceM2 : 0) +
      errorShare ** 2 *
        (dot(rows[i].own.shiftsM, rows[j].own.shiftsM) + dot(rows[i].other.shiftsM, rows[j].other.shiftsM)),
    rows.map((_, i) => i),
  );
  const agrees = set.leaveOutOutliers(Math.ceil(rows.length * LEAST_SHARE)) && set.passesChiSquare();
  return agrees ? rows.filter((_, i) => set.has(i)) : undefined;
}

/** What common shifts in these directions would do to the double differences, as a share of what they would do to the clocks; 0 if too little. */
export function diversityOf(rows: readonly Row[], shifts: Shifts, least: number): number {
  const effect = (of: (row: Row) => readonly number[]): number => spread(rows.map(of), shifts);
  const onClocks = Math.max(
    effect(({ own }) => own.direction),
    effect(({ other }) => other.direction),
  );
  const diversity = effect(({ turn }) => turn) / onClocks;
  const noiseM = Math.sqrt(rows.reduce((sum, { varianceM2 }) => sum + varianceM2, 0) / rows.length);
  return diversity >= Math.max(least, noiseM / MOST_MISSED_M) ? Math.min(1, diversity) : 0;
}

/** The root of the summed squares of the vectors' components along the shifts, about their means. */
function spread(vectors: readonly (readonly number[])[], shifts: Shifts): number {
  let squares = 0;
  for (const shift of shifts) {
    let sum = 0;
    for (const vector of vectors) {
      const along = dot(shift, vector);
      sum += along;
      squares += along * along;
    }
    squares -= (sum * sum) / vectors.length;
  }
  return Math.sqrt(Math.max(0, squares));
}

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}
