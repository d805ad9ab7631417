// Geometric optics with one interaction: the straight line, or where buildings block that, a string drawn taut over
// them and round each side; and the receiver's mirror image in each wall.
import type { Vector3 } from '@airport-mlat/site';
import { crossings, isClear, type Crossing, type Face, type Solid } from './solids.ts';

/** From any point p near where it was traced, a ray is |p − via| + restM long. */
export interface Ray {
  /** The receiver, its mirror image, or the first edge. */
  via: Vector3;
  restM: number;
  excessPathM: number;
  /** Beyond that of the straight line in free space. */
  lossDb: number;
}

/** Physics: at 1090 MHz. */
export const WAVELENGTH_M = 0.275;
/** Physics: a further edge that a ray grazes halves its amplitude. */
const GRAZING_LOSS_DB = 6;
/** Tuning: a rounded end has many corners on the map, and counts as no more edges than this. */
const MOST_EDGES = 3;
/** Tuning: a ray keeps this far off the wall that it touches, so that this wall does not block it. */
const CLEARANCE_M = 0.1;
/** Tuning: a shorter wall scatters and does not mirror. */
const SHORTEST_MIRROR_M = 8;

export function rangeM(a: Vector3, b: Vector3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** ITU-R P.526's knife edge, for an excess path δ:  ν = 2·√(δ/λ),  J = 6.9 + 20·log₁₀(√((ν − 0.1)² + 1) + ν − 0.1) */
export function knifeEdgeLossDb(excessPathM: number): number {
  const shifted = 2 * Math.sqrt(Math.max(0, excessPathM) / WAVELENGTH_M) - 0.1;
  return 6.9 + 20 * Math.log10(Math.sqrt(shifted * shifted + 1) + shifted);
}

/** A corner that a string may touch: `share` along the straight line, and `offM` from it. */
interface Corner {
  share: number;
  offM: number;
  point: Vector3;
}

/** The corners that a taut string touches: their upper convex hull with the line's ends, by Andrew's monotone chain. */
function tautString(corners: Corner[], from: Vector3, to: Vector3): Vector3[] {
  const hull: Corner[] = [{ share: 0, offM: 0, point: from }];
  for (const next of [...corners.sort((a, b) => a.share - b.share), { share: 1, offM: 0, point: to }]) {
    while (hull.length > 1) {
      const [a, b] = [hull[hull.length - 2], hull[hull.length - 1]];
      if ((b.offM - a.offM) * (next.share - a.share) > (next.offM - a.offM) * (b.share - a.share)) break;
      hull.pop();
    }
    hull.push(next);
  }
  return hull.map(({ point }) => point);
}

function diffracted(string: Vector3[]): Ray {
  let restM = 0;
  for (let i = 2; i < string.length; i++) restM += rangeM(string[i - 1], string[i]);
  const excessPathM = rangeM(string[0], string[1]) + restM - rangeM(string[0], string[string.length - 1]);
  const edges = Math.min(MOST_EDGES, string.length - 2);
  return { via: string[1], restM, excessPathM, lossDb: knifeEdgeLossDb(excessPathM) + GRAZING_LOSS_DB * (edges - 1) };
}

function overRoofs(blocks: Crossing[], from: Vector3, to: Vector3): Ray {
  const corners = blocks.map(({ share, solid: { topM } }): Corner => {
    const [eastM, northM, upM] = from.map((start, axis) => start + share * (to[axis] - start));
    return { share, offM: topM - upM, point: [eastM, northM, topM] };
  });
  return diffracted(tautString(corners, from, to));
}

/** `side` is 1 for the left and -1 for the right. Undefined where another wall is in the way. */
function roundCorners(
  solids: readonly Solid[],
  blocks: Crossing[],
  from: Vector3,
  to: Vector3,
  side: number,
): Ray | undefined {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const lengthM = Math.sqrt(dx * dx + dy * dy);
  const [asideX, asideY] = [(-side * dy) / lengthM, (side * dx) / lengthM];
  const corners: Corner[] = [];
  for (const solid of new Set(blocks.map((block) => block.solid))) {
    for (const corner of solid.building.polygon[0]) {
      const x = corner[0] + CLEARANCE_M * asideX - from[0];
      const y = corner[1] + CLEARANCE_M * asideY - from[1];
      const share = (x * dx + y * dy) / (lengthM * lengthM);
      const offM = x * asideX + y * asideY;
      if (share <= 0 || share >= 1 || offM <= 0) continue;
      corners.push({ share, offM, point: [from[0] + x, from[1] + y, from[2] + share * (to[2] - from[2])] });
    }
  }
  const string = tautString(corners, from, to);
  return string.every((point, i) => i === 0 || isClear(solids, string[i - 1], point)) ? diffracted(string) : undefined;
}

function mirrored(solids: readonly Solid[], solid: Solid, face: Face, from: Vector3, to: Vector3): Ray | undefined {
  const { from: start, along, outward, lengthM } = face;
  const fromOffM = (from[0] - start[0]) * outward[0] + (from[1] - start[1]) * outward[1];
  const toOffM = (to[0] - start[0]) * outward[0] + (to[1] - start[1]) * outward[1];
  if (fromOffM <= 0 || toOffM <= 0) return undefined;
  const share = fromOffM / (fromOffM + toOffM);
  const x = from[0] + share * (to[0] - from[0]) - start[0];
  const y = from[1] + share * (to[1] - from[1]) - start[1];
  const alongM = x * along[0] + y * along[1];
  const upM = from[2] + share * (to[2] - from[2]);
  if (alongM < 0 || alongM > lengthM || upM > solid.topM) return undefined;
  const spot: Vector3 = [
    start[0] + alongM * along[0] + CLEARANCE_M * outward[0],
    start[1] + alongM * along[1] + CLEARANCE_M * outward[1],
    upM,
  ];
  if (!isClear(solids, from, spot) || !isClear(solids, spot, to)) return undefined;
  const image: Vector3 = [to[0] - 2 * toOffM * outward[0], to[1] - 2 * toOffM * outward[1], to[2]];
  const [pathM, straightM] = [rangeM(from, image), rangeM(from, to)];
  // A wall that looks narrower than the first Fresnel zone, √(λ·d₁·d₂/(d₁ + d₂)), returns only its share.
  const seenM = (lengthM * (fromOffM + toOffM)) / pathM;
  const filled = Math.min(1, seenM / Math.sqrt(WAVELENGTH_M * pathM * share * (1 - share)));
  const lossDb = solid.reflectionLossDb + 20 * Math.log10(pathM / straightM / filled);
  return { via: image, restM: 0, excessPathM: pathM - straightM, lossDb };
}

/** The rays from a transmitter to a receiver, the shortest first. There is always one. */
export function trace(solids: readonly Solid[], from: Vector3, to: Vector3): Ray[] {
  const blocks = crossings(solids, from, to);
  const rays: (Ray | undefined)[] =
    blocks.length === 0
      ? [{ via: to, restM: 0, excessPathM: 0, lossDb: 0 }]
      : [overRoofs(blocks, from, to), ...[1, -1].map((side) => roundCorners(solids, blocks, from, to, side))];
  for (const solid of solids) {
    for (const face of solid.faces) {
      const ray = face.lengthM >= SHORTEST_MIRROR_M && mirrored(solids, solid, face, from, to);
      if (ray) rays.push(ray);
    }
  }
  return rays.filter((ray) => ray !== undefined).sort((a, b) => a.excessPathM - b.excessPathM);
}
