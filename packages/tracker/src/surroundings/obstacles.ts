import { hypot, polygonContains, type Building, type Point, type Vector3 } from '@airport-mlat/site';

/** Tuning: a building whose height the layout does not give. */
const USUAL_HEIGHT_M = 15;
/** Physics: of a transponder's antenna above the ground. */
const ANTENNA_M = 4;

interface Obstacle {
  polygon: Building['polygon'];
  heightM: number;
  /** A circle that holds it. */
  centre: Point;
  radiusM: number;
}

/** The layout's buildings, as prisms on level ground. */
export class Obstacles {
  readonly #all: Obstacle[];

  constructor(buildings: readonly Building[]) {
    this.#all = buildings.map(({ polygon, heightM = USUAL_HEIGHT_M }) => {
      const [outline] = polygon;
      const centre = [0, 1].map(
        (axis) => outline.reduce((sum, point) => sum + point[axis], 0) / outline.length,
      ) as Point;
      const radiusM = outline.reduce((most, [x, y]) => Math.max(most, hypot(x - centre[0], y - centre[1])), 0);
      return { polygon, heightM, centre, radiusM };
    });
  }

  contain(point: Point): boolean {
    return this.#all.some(
      ({ polygon, centre, radiusM }) =>
        Math.abs(point[0] - centre[0]) < radiusM &&
        Math.abs(point[1] - centre[1]) < radiusM &&
        polygonContains(polygon, point),
    );
  }

  /** Whether a wall stands between a target on the ground and a receiver. */
  block(target: Point, stationM: Readonly<Vector3>): boolean {
    const x = target[0];
    const y = target[1];
    const dx = stationM[0] - x;
    const dy = stationM[1] - y;
    const lengthM = hypot(dx, dy);
    for (const { polygon, heightM, centre, radiusM } of this.#all) {
      if (Math.abs((centre[0] - x) * dy - (centre[1] - y) * dx) > radiusM * lengthM) continue;
      const outline = polygon[0];
      for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
        // Where the path (target + along · d) meets the wall (a + across · w).
        const [ax, ay] = [outline[j][0] - x, outline[j][1] - y];
        const [wx, wy] = [outline[i][0] - outline[j][0], outline[i][1] - outline[j][1]];
        const cross = dx * wy - dy * wx;
        const along = (ax * wy - ay * wx) / cross;
        const across = (ax * dy - ay * dx) / cross;
        const isCrossed = along > 0 && along < 1 && across >= 0 && across <= 1;
        if (isCrossed && ANTENNA_M + along * (stationM[2] - ANTENNA_M) < heightM) return true;
      }
    }
    return false;
  }
}
