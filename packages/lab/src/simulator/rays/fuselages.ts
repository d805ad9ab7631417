import { RADIANS_PER_DEGREE, type Vector3 } from '@airport-mlat/site';
import type { Pose } from '../motion/trajectory.ts';
import type { Terrain } from '../terrain.ts';
import { knifeEdgeLossDb } from './trace.ts';

/** An aircraft on the ground, as an upright screen along its heading. */
export interface Fuselage {
  /** The middle of its top. */
  top: Vector3;
  east: number;
  north: number;
}

/** Tuning: a narrow-body airliner. */
const HALF_LENGTH_M = 19;
const TOP_M = 6;
/** Tuning: some of the wave passes under a fuselage, so it takes no more than this. */
const MOST_LOSS_DB = 15;
/** Tuning: further away a fuselage is lower than the first Fresnel zone is wide, and hardly shadows. */
const REACH_M = 200;
/** Tuning: one nearer than this is the transmitter's own, where it stood up to a second ago. */
const OWN_M = 12;

export function fuselageOf({ eastM, northM, trackDeg }: Pose, terrain: Terrain): Fuselage {
  const heading = trackDeg * RADIANS_PER_DEGREE;
  return { top: terrain.toLocal(eastM, northM, TOP_M), east: Math.sin(heading), north: Math.cos(heading) };
}

/** Those that can shadow a target. */
export function fuselagesNear(all: readonly Fuselage[], { eastM, northM, speedMps }: Pose): Fuselage[] {
  return all.filter(({ top }) => {
    const squaredM2 = (top[0] - eastM) ** 2 + (top[1] - northM) ** 2;
    return squaredM2 < REACH_M ** 2 && squaredM2 > (OWN_M + speedMps) ** 2;
  });
}

/** The loss behind the worst of them. An edge h above a line of length d, at its share t, adds h² / (2·d·t·(1 − t)). */
export function fuselageLossDb(fuselages: readonly Fuselage[], from: Vector3, to: Vector3): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  let lossDb = 0;
  for (const { top, east, north } of fuselages) {
    const x = top[0] - from[0];
    const y = top[1] - from[1];
    const cross = dx * north - dy * east;
    const share = (x * north - y * east) / cross;
    if (!(share > 0 && share < 1) || Math.abs((x * dy - y * dx) / cross) > HALF_LENGTH_M) continue;
    const aboveM = top[2] - from[2] - share * (to[2] - from[2]);
    if (aboveM <= 0) continue;
    const excessPathM = aboveM ** 2 / (2 * Math.sqrt(dx * dx + dy * dy) * share * (1 - share));
    lossDb = Math.max(lossDb, Math.min(MOST_LOSS_DB, knifeEdgeLossDb(excessPathM)));
  }
  return lossDb;
}
