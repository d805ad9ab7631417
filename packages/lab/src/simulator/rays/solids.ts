import { boxOf, distanceM, polygonContains, type Building, type Point, type Vector3 } from '@airport-mlat/site';
import { heightOf } from '../../plan/sight.ts';
import type { Random } from '../../random.ts';
import type { Terrain } from '../terrain.ts';

export interface Face {
  from: Point;
  /** Unit vectors: along the wall, and out of the building. */
  along: Point;
  outward: Point;
  lengthM: number;
}

/** A building as upright walls under a flat roof. */
export interface Solid {
  building: Building;
  faces: Face[];
  /** The up coordinate of its roof. */
  topM: number;
  /** A circle that holds it. */
  centre: Point;
  radiusM: number;
  reflectionLossDb: number;
}

/** Where a line meets a wall below its top. `share` is of the line's length. */
export interface Crossing {
  solid: Solid;
  share: number;
}

/** Physics: from metal cladding to concrete and glass. */
const REFLECTION_LOSS_DB = [2, 12] as const;

function facesOf(ring: Point[], isHole: boolean): Face[] {
  const sides = ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
  const twiceAreaM2 = sides.reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0);
  const sense = twiceAreaM2 > 0 === isHole ? -1 : 1;
  return sides.flatMap(([from, to]): Face[] => {
    const lengthM = distanceM(from, to);
    const along: Point = [(to[0] - from[0]) / lengthM, (to[1] - from[1]) / lengthM];
    return lengthM > 0 ? [{ from, along, outward: [sense * along[1], -sense * along[0]], lengthM }] : [];
  });
}

export function solidsOf(buildings: readonly Building[], terrain: Terrain, random: Random): Solid[] {
  return buildings.map((building) => {
    const [west, south, east, north] = boxOf(building.polygon[0]);
    const centre: Point = [(west + east) / 2, (south + north) / 2];
    return {
      building,
      faces: building.polygon.flatMap((ring, i) => facesOf(ring, i > 0)),
      topM: terrain.toLocal(...centre, heightOf(building))[2],
      centre,
      radiusM: distanceM(centre, [east, north]),
      reflectionLossDb: random.between(...REFLECTION_LOSS_DB),
    };
  });
}

export function holds({ topM, centre, radiusM, building }: Solid, [eastM, northM, upM]: Vector3): boolean {
  const isNear = Math.abs(eastM - centre[0]) < radiusM && Math.abs(northM - centre[1]) < radiusM;
  return isNear && upM < topM && polygonContains(building.polygon, [eastM, northM]);
}

/** The line a + t·d meets the wall w + u·e where t = (w − a) × e / (d × e) and u = (w − a) × d / (d × e). */
export function crossings(solids: readonly Solid[], a: Vector3, b: Vector3, most = Infinity): Crossing[] {
  const found: Crossing[] = [];
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const lengthM = Math.sqrt(dx * dx + dy * dy);
  for (const solid of solids) {
    const x = solid.centre[0] - a[0];
    const y = solid.centre[1] - a[1];
    const reach = solid.radiusM * lengthM;
    const ahead = x * dx + y * dy;
    if (Math.abs(x * dy - y * dx) > reach || ahead < -reach || ahead > lengthM * lengthM + reach) continue;
    for (const face of solid.faces) {
      const wx = face.from[0] - a[0];
      const wy = face.from[1] - a[1];
      const cross = dx * face.along[1] - dy * face.along[0];
      const alongM = (wx * dy - wy * dx) / cross;
      if (!(alongM >= 0 && alongM <= face.lengthM)) continue;
      const share = (wx * face.along[1] - wy * face.along[0]) / cross;
      if (share <= 0 || share >= 1 || a[2] + share * (b[2] - a[2]) >= solid.topM) continue;
      if (found.push({ solid, share }) >= most) return found;
    }
  }
  return found;
}

export function isClear(solids: readonly Solid[], a: Vector3, b: Vector3): boolean {
  return crossings(solids, a, b, 1).length === 0;
}
