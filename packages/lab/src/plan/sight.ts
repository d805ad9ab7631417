import { polygonContains, type Building, type Point, type Vector3 } from '@airport-mlat/site';
import type { Terrain } from '../simulator/terrain.ts';

/** Tuning: for buildings whose height the layout does not give. */
export const USUAL_HEIGHT_M: Record<Building['kind'], number> = { terminal: 20, hangar: 20, tower: 50, other: 8 };

export function heightOf({ heightM, kind }: Building): number {
  return heightM ?? USUAL_HEIGHT_M[kind];
}

export interface Wall {
  building: Building;
  from: Point;
  to: Point;
  /** The up coordinate of its top. */
  topM: number;
}

/** Each building as upright walls on level ground. */
export function wallsOf(buildings: readonly Building[], terrain: Terrain): Wall[] {
  return buildings.flatMap((building) =>
    building.polygon.flatMap((ring) => {
      const topM = terrain.toLocal(...ring[0], heightOf(building))[2];
      return ring.map((from, i) => ({ building, from, to: ring[(i + 1) % ring.length], topM }));
    }),
  );
}

/** Tuning: half a degree each, so that a line of sight is tested against only the few walls in its direction. */
const SECTORS = 720;

function sectorOf(eastM: number, northM: number): number {
  return Math.floor((Math.atan2(northM, eastM) / (2 * Math.PI) + 0.5) * SECTORS) % SECTORS;
}

/** What one antenna can see past the buildings. */
export class Sight {
  readonly #eye: Vector3;
  readonly #sectors: (Wall[] | undefined)[] = new Array(SECTORS);

  constructor(eye: Vector3, walls: readonly Wall[]) {
    this.#eye = eye;
    const [x, y, z] = eye;
    // An antenna that seems to be inside a building is on it: the building's height is what is wrong.
    const higher = new Set(walls.filter(({ topM }) => topM >= z).map(({ building }) => building));
    const around = [...higher].filter(({ polygon }) => polygonContains(polygon, [x, y]));
    for (const wall of walls) {
      if (around.includes(wall.building)) continue;
      const [ax, ay, bx, by] = [wall.from[0] - x, wall.from[1] - y, wall.to[0] - x, wall.to[1] - y];
      const ends = [sectorOf(ax, ay), sectorOf(bx, by)];
      const [first, last] = ax * by - ay * bx >= 0 ? ends : ends.reverse();
      for (let sector = first; ; sector = (sector + 1) % SECTORS) {
        (this.#sectors[sector] ??= []).push(wall);
        if (sector === last) break;
      }
    }
  }

  /** The ray eye + t·d meets the wall a + u·w where t = (a − eye) × w / (d × w) and u = (a − eye) × d / (d × w). */
  isClearTo(target: Vector3): boolean {
    const eye = this.#eye;
    const dx = target[0] - eye[0];
    const dy = target[1] - eye[1];
    const walls = this.#sectors[sectorOf(dx, dy)];
    if (!walls) return true;
    for (const { from, to, topM } of walls) {
      const ax = from[0] - eye[0];
      const ay = from[1] - eye[1];
      const wx = to[0] - from[0];
      const wy = to[1] - from[1];
      const cross = dx * wy - dy * wx;
      const t = (ax * wy - ay * wx) / cross;
      const u = (ax * dy - ay * dx) / cross;
      if (t > 0 && t < 1 && u >= 0 && u <= 1 && eye[2] + t * (target[2] - eye[2]) < topM) return false;
    }
    return true;
  }
}
