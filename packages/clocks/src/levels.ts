// A receiver's noise and bias against signal level are piecewise linear, between these knots.
import { clamp } from '@airport-mlat/site';

/** Physics: receivers decode from about -36 dBFS up to clipping. Their timing changes little within 6 dB. */
const KNOTS = { firstDb: -36, stepDb: 6 };
export const KNOT_COUNT = 7;
/** Tuning: bias is counted from this knot, at -12 dBFS. A reception with no level is taken to be there. */
export const MIDDLE_KNOT = 4;

/** From 0 to just under the last knot, so that the knots on either side are its floor and the next. */
export function knotAt(levelDb: number): number {
  if (Number.isNaN(levelDb)) return MIDDLE_KNOT;
  return clamp((levelDb - KNOTS.firstDb) / KNOTS.stepDb, 0, KNOT_COUNT - 1 - 1e-9);
}

/** The knots' values start at `first`. */
export function interpolate(values: Float64Array, first: number, knot: number): number {
  const below = knot | 0;
  return values[first + below] + (knot - below) * (values[first + below + 1] - values[first + below]);
}
