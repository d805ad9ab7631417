import { distanceM, roundTo, type Point, type Taxiway } from '@airport-mlat/site';

/** A straight centre line. One without a kind is a runway's: curves join it, but it is not drawn. */
export interface Straight {
  name: string;
  kind?: Taxiway['kind'];
  from: Point;
  to: Point;
}

/** Tuning: the pavement of the built-in airport. */
const WIDTH_M = { taxiway: 23, taxilane: 18 };
/** Tuning: how far from the corner a curve begins, by how sharply it turns. */
const GENTLE = { upToRad: Math.PI / 4, tangentM: 90 };
const SQUARE = { upToRad: 1.75, tangentM: 38 };
const HAIRPIN = { upToRad: Math.PI, tangentM: 120 };
const ARC_POINTS = 12;
/** Tuning: lines this close count as meeting. */
const TOUCHING_M = 0.1;

const snap = ([x, y]: Point): Point => [roundTo(x, 2), roundTo(y, 2)];
const moved = ([x, y]: Point, [dx, dy]: Point, byM: number): Point => snap([x + dx * byM, y + dy * byM]);

function direction(from: Point, to: Point): Point {
  const lengthM = distanceM(from, to);
  return [(to[0] - from[0]) / lengthM, (to[1] - from[1]) / lengthM];
}

function meetingPoint(a: Straight, b: Straight): Point | undefined {
  const [ax, ay] = direction(a.from, a.to);
  const [bx, by] = direction(b.from, b.to);
  const alongM = ((b.from[0] - a.from[0]) * by - (b.from[1] - a.from[1]) * bx) / (ax * by - ay * bx);
  const point = moved(a.from, [ax, ay], alongM);
  return Number.isFinite(alongM) && passesThrough(a, point) && passesThrough(b, point) ? point : undefined;
}

function passesThrough({ from, to }: Straight, point: Point): boolean {
  return distanceM(from, point) + distanceM(point, to) - distanceM(from, to) < 1e-4;
}

/** The circular arc between two tangent points, as a rational Bézier curve with the corner for its control point. */
function arc(from: Point, corner: Point, to: Point, turnRad: number): Point[] {
  return Array.from({ length: ARC_POINTS + 1 }, (_, i) => {
    const t = i / ARC_POINTS;
    const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t) * Math.cos(turnRad / 2), t ** 2];
    const blend = (axis: number): number => (a * from[axis] + b * corner[axis] + c * to[axis]) / (a + b + c);
    return snap([blend(0), blend(1)]);
  });
}

/** The curves in each corner where two lines meet, each running from the first line to the second. */
function curvesAt(corner: Point, a: Straight, b: Straight): Point[][] {
  const arms = ({ from, to }: Straight): Point[] => [from, to].filter((end) => distanceM(end, corner) > TOUCHING_M);
  return arms(a).flatMap((endA) =>
    arms(b).flatMap((endB) => {
      const [armA, armB] = [direction(corner, endA), direction(corner, endB)];
      const turnRad = Math.acos(-armA[0] * armB[0] - armA[1] * armB[1]);
      const shape = [GENTLE, SQUARE].find(({ upToRad }) => turnRad <= upToRad) ?? HAIRPIN;
      const fits = Math.min(distanceM(corner, endA), distanceM(corner, endB)) >= shape.tangentM;
      if (!fits || (shape === HAIRPIN && !(a.kind && b.kind))) return [];
      return [arc(moved(corner, armA, shape.tangentM), corner, moved(corner, armB, shape.tangentM), turnRad)];
    }),
  );
}

/**
 * Joins straight lines into a network with a curve in every corner. Each line also gets the `joints` that lie on it.
 */
export function withFillets(straights: Straight[], joints: Point[]): Taxiway[] {
  const lines = straights.map((straight) => ({
    ...straight,
    points: [straight.from, straight.to, ...joints.filter((joint) => passesThrough(straight, joint))].map(snap),
  }));
  const fillets: Taxiway[] = [];
  for (const [i, a] of lines.entries()) {
    for (const b of lines.slice(0, i)) {
      const corner = meetingPoint(a, b);
      if (!corner) continue;
      const curves = curvesAt(corner, a, b);
      const kind = a.kind === 'taxilane' && b.kind === 'taxilane' ? 'taxilane' : 'taxiway';
      fillets.push(...curves.map((line) => ({ kind, line, widthM: WIDTH_M[kind] }) as const));
      for (const [line, end] of [[a, 0] as const, [b, ARC_POINTS] as const]) {
        const endsHere = [line.from, line.to].some((point) => distanceM(point, corner) < TOUCHING_M);
        line.points = line.points.filter((point) => distanceM(point, corner) > TOUCHING_M);
        // A lone curve takes the place of the corner.
        if (!(endsHere && curves.length === 1)) line.points.push(corner);
        line.points.push(...curves.map((curve) => curve[end]));
      }
    }
  }
  const drawn = lines.flatMap(({ name, kind, from, points }) => {
    const sorted = points.sort((a, b) => distanceM(from, a) - distanceM(from, b));
    const line = sorted.filter((point, i) => i === 0 || distanceM(point, sorted[i - 1]) > 0);
    return kind ? [{ name, kind, line, widthM: WIDTH_M[kind] }] : [];
  });
  return [...drawn, ...fillets];
}
