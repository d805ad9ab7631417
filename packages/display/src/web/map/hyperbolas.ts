import type { LocalFrame, Point, Vector3 } from '@airport-mlat/site';
import { between } from './pen.ts';
import type { Pixel, Viewport } from './viewport.ts';

export interface Arrival {
  stationM: Vector3;
  pseudorangeM: number;
}

/** Fine enough for the curves to look smooth. */
const GRID_PX = 12;

/** Physics: the mean radius. */
const EARTH_RADIUS_M = 6_371_000;

/**
 * Where the sender could be, at its height, by each receiver's arrival time against the earliest one's:
 *   |p − station i| − |p − station 0| = pseudorange i − pseudorange 0
 * On a curved Earth that is no plane hyperbola, so it is traced as a contour over the canvas, in short segments.
 */
export function traceHyperbolas(
  arrivals: readonly Arrival[],
  heightM: number,
  frame: LocalFrame,
  viewport: Viewport,
): [Pixel, Pixel][] {
  const columns = Math.ceil(viewport.width / GRID_PX) + 1;
  const rows = Math.ceil(viewport.height / GRID_PX) + 1;
  const pixelOf = (node: number): Pixel => [(node % columns) * GRID_PX, Math.floor(node / columns) * GRID_PX];
  const places = Array.from({ length: columns * rows }, (_, node) =>
    raise(viewport.toWorld(pixelOf(node)), heightM, frame),
  );
  const [first, ...others] = arrivals
    .toSorted((a, b) => a.pseudorangeM - b.pseudorangeM)
    .map(({ stationM: [x, y, z], pseudorangeM }) =>
      places.map((place) => Math.sqrt((place[0] - x) ** 2 + (place[1] - y) ** 2 + (place[2] - z) ** 2) - pseudorangeM),
    );

  const segments: [Pixel, Pixel][] = [];
  for (const other of others) {
    const misfitsM = other.map((excessM, node) => excessM - first[node]);
    for (let node = 0; node < columns * (rows - 1); node++) {
      if (node % columns === columns - 1) continue;
      const corners = [node, node + 1, node + columns + 1, node + columns];
      const crossings: Pixel[] = [];
      for (let side = 0; side < 4; side++) {
        const [from, to] = [corners[side], corners[(side + 1) % 4]];
        if (misfitsM[from] < 0 === misfitsM[to] < 0) continue;
        crossings.push(between(pixelOf(from), pixelOf(to), misfitsM[from] / (misfitsM[from] - misfitsM[to])));
      }
      for (let index = 0; index < crossings.length; index += 2) segments.push([crossings[index], crossings[index + 1]]);
    }
  }
  return segments;
}

/** The point at this height over a place on the map. Verticals lean outwards with distance. */
function raise([eastM, northM]: Point, heightM: number, frame: LocalFrame): Vector3 {
  const lean = 1 + (heightM - frame.origin.heightM) / EARTH_RADIUS_M;
  return [eastM * lean, northM * lean, frame.upAt(eastM * lean, northM * lean, heightM)];
}
