import { RADIANS_PER_DEGREE } from '@airport-mlat/site';

/** Metres east, north and above the ground. */
export type Point = [number, number, number];
/** Where a target is at each second of a scene. */
export type Path = (s: number) => Point;

export interface Leg {
  forS: number;
  accelerationMps2?: number;
  turnDegPerS?: number;
  climbMps?: number;
}

const ANTENNA_M = 4;
const STEP_S = 0.05;

export const parked = (eastM: number, northM: number): Path => straight([eastM, northM, ANTENNA_M], 0, 0);

export function straight([eastM, northM, upM]: Point, eastMps: number, northMps: number, climbMps = 0): Path {
  return (s) => [eastM + eastMps * s, northM + northMps * s, upM + climbMps * s];
}

export function shifted(path: Path, byM: (s: number) => [number, number]): Path {
  return (s) => [path(s)[0] + byM(s)[0], path(s)[1] + byM(s)[1], path(s)[2]];
}

/** After its last leg it goes straight on. */
export function manoeuvre(from: Point, speedMps: number, trackDeg: number, legs: Leg[]): Path {
  const points = [from];
  for (const { forS, accelerationMps2 = 0, turnDegPerS = 0, climbMps = 0 } of [...legs, { forS: 1 }]) {
    for (let step = 0; step < forS / STEP_S; step++) {
      const [eastM, northM, upM] = points[points.length - 1];
      speedMps = Math.max(0, speedMps + accelerationMps2 * STEP_S);
      trackDeg += turnDegPerS * STEP_S;
      const [stepM, angle] = [speedMps * STEP_S, trackDeg * RADIANS_PER_DEGREE];
      points.push([eastM + stepM * Math.sin(angle), northM + stepM * Math.cos(angle), upM + climbMps * STEP_S]);
    }
  }
  return (s) => {
    const i = Math.max(0, Math.min(Math.floor(s / STEP_S), points.length - 2));
    return points[i].map((m, axis) => m + (s / STEP_S - i) * (points[i + 1][axis] - m)) as Point;
  };
}

/** So many places spread evenly over the field. */
export function overField(count: number): Point[] {
  return Array.from({ length: count }, (_, i) => [
    2000 * ((i * 0.618_034) % 1) - 1000,
    (1000 * (i + 0.5)) / count - 500,
    ANTENNA_M,
  ]);
}
