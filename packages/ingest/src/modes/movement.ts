/**
 * Standard (ADS-B): the movement field of a surface position is finest at low speed. Each band: its first code, its
 * lowest speed and its step, in knots. Code 0 and those above 124 give no speed.
 */
const BANDS = [
  [124, 175, Infinity],
  [109, 100, 5],
  [94, 70, 2],
  [39, 15, 1],
  [13, 2, 0.5],
  [9, 1, 0.25],
  [2, 0.125, 0.125],
  [1, 0, Infinity],
];

export function movementCode(speedKt: number): number {
  const band = BANDS.find(([, lowestKt]) => speedKt >= lowestKt);
  return band ? band[0] + Math.floor((speedKt - band[1]) / band[2]) : 0;
}

/** By code: the middle of its range of speeds. */
export const MOVEMENT_KT = Array.from({ length: 128 }, (_, code) => {
  const band = BANDS.find(([firstCode]) => code >= firstCode);
  if (!band || code > BANDS[0][0]) return undefined;
  const [firstCode, lowestKt, stepKt] = band;
  return stepKt === Infinity ? lowestKt : lowestKt + (code - firstCode + 0.5) * stepKt;
});
