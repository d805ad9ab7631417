// Every reception needs several of these, and Math.exp is a call out of the compiled code. So exp(−x) comes from a
// table at steps of 1/16, times four terms of its series for the rest, which is right to a part in a million.

const STEPS = 16;
/** Limit: the density is taken for zero beyond this exponent, which is nine sigmas. */
const MOST_EXPONENT = 40;
const TABLE = Float64Array.from(
  { length: STEPS * MOST_EXPONENT },
  (_, i) => Math.exp(-i / STEPS) / Math.sqrt(2 * Math.PI),
);

export function normalDensity(apart: number, variance: number): number {
  const inverse = 1 / variance;
  const exponent = 0.5 * apart * apart * inverse;
  if (!(exponent < MOST_EXPONENT)) return 0;
  const step = (exponent * STEPS) | 0;
  const rest = exponent - step / STEPS;
  return TABLE[step] * (1 - rest * (1 - rest * (0.5 - rest * (1 / 6)))) * Math.sqrt(inverse);
}
