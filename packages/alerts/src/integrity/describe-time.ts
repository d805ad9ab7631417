const UNITS_NS = [
  ['days', 864e11],
  ['s', 1e9],
  ['ms', 1e6],
  ['µs', 1e3],
] as const;

/** With its sign, to three figures, in the largest unit that fits. */
export function describeTime(ns: number): string {
  const [unit, scale] = UNITS_NS.find(([, least]) => Math.abs(ns) >= least) ?? ['ns', 1];
  return `${ns > 0 ? '+' : ''}${Number((ns / scale).toPrecision(3))} ${unit}`;
}
