import { bearingDeg, distanceM, polygonContains, type Point } from '../plane.ts';
import { boxOf, Grid } from './grid.ts';
import type { Apron, Layout, Runway, Stand } from './layout.ts';

/** A taxilane, and a stand's lead-in line beyond the stand itself, count as apron. */
export type Zone = 'runway' | 'taxiway' | 'apron' | 'stand' | 'off';

export type CentreLineKind = 'runway' | 'taxiway' | 'taxilane' | 'stand';

/** The nearest point of a painted line. */
export interface CentreLine {
  kind: CentreLineKind;
  name?: string;
  point: Point;
  distanceM: number;
  /** The way that the line was drawn, clockwise from north. Traffic may run either way. */
  directionDeg: number;
  widthM: number;
}

/** Tuning: centre lines are found this far away: beyond the edge of the widest runway and its shoulders. */
export const CENTRE_LINE_REACH_M = 60;

/** Tuning: an airliner's antenna is within this of where its nose wheel stops. */
const STAND_RADIUS_M = 25;
/** Tuning: a lead-in line is paved at least as wide as an undercarriage. */
const LEAD_IN_WIDTH_M = 15;

interface Segment {
  kind: CentreLineKind;
  name?: string;
  widthM: number;
  from: Point;
  /** The unit vector along it. */
  east: number;
  north: number;
  lengthM: number;
}

/** Tuning: long segments are cut up, so that a diagonal one does not fill its whole box in the grid. */
const PIECE_M = 150;
/** Limit: pieces of one segment. */
const MOST_PIECES = 50;

function segmentsOf(line: readonly Point[], kind: CentreLineKind, widthM: number, name?: string): Segment[] {
  return line.slice(1).flatMap((to, i) => {
    const [x, y] = line[i];
    const wholeM = distanceM(line[i], to);
    const [east, north] = [(to[0] - x) / wholeM, (to[1] - y) / wholeM];
    const pieces = Math.min(MOST_PIECES, Math.ceil(wholeM / PIECE_M));
    const lengthM = wholeM / pieces;
    return Array.from({ length: pieces }, (_, piece): Segment => {
      const from: Point = [x + east * lengthM * piece, y + north * lengthM * piece];
      return { kind, name, widthM, from, east, north, lengthM };
    });
  });
}

function alongM({ from, east, north }: Segment, point: Point): number {
  return (point[0] - from[0]) * east + (point[1] - from[1]) * north;
}

function pointAt({ from, east, north }: Segment, metres: number): Point {
  return [from[0] + east * metres, from[1] + north * metres];
}

function squaredDistanceM2(segment: Segment, point: Point): number {
  const along = alongM(segment, point);
  const across = (point[0] - segment.from[0]) * segment.north - (point[1] - segment.from[1]) * segment.east;
  const beyond = along < 0 ? along : Math.max(0, along - segment.lengthM);
  return across * across + beyond * beyond;
}

const INDEXES = new WeakMap<Layout, LayoutIndex>();

/** Answers what lies at a point, in about a microsecond. */
export class LayoutIndex {
  readonly #runways: readonly Runway[];
  readonly #segments: Grid<Segment>;
  readonly #stands: Grid<Stand>;
  readonly #aprons: Grid<Apron>;

  /** One for each layout, as building it takes far longer. */
  static of(layout: Layout): LayoutIndex {
    let index = INDEXES.get(layout);
    if (!index) INDEXES.set(layout, (index = new LayoutIndex(layout)));
    return index;
  }

  constructor({ runways, taxiways, stands, aprons }: Layout) {
    const segments = [
      ...runways.flatMap(({ ends, widthM, name }) =>
        segmentsOf([ends[0].point, ends[1].point], 'runway', widthM, name),
      ),
      ...taxiways.flatMap(({ line, kind, widthM, name }) => segmentsOf(line, kind, widthM, name)),
      ...stands.flatMap(({ line = [], name }) => segmentsOf(line, 'stand', LEAD_IN_WIDTH_M, name)),
    ];
    this.#runways = runways;
    this.#segments = new Grid(segments, (one) => boxOf([one.from, pointAt(one, one.lengthM)], CENTRE_LINE_REACH_M));
    this.#stands = new Grid(stands, ({ point }) => boxOf([point], STAND_RADIUS_M));
    this.#aprons = new Grid(aprons, ({ polygon }) => boxOf(polygon[0]));
  }

  /** Where zones overlap, the one with the stricter requirement wins, except that a stand wins over its apron. */
  zoneAt(point: Point): Zone {
    if (this.runwayAt(point)) return 'runway';
    let paved = false;
    for (const segment of this.#segments.at(point)) {
      if (segment.kind === 'runway' || squaredDistanceM2(segment, point) > (segment.widthM / 2) ** 2) continue;
      if (segment.kind === 'taxiway') return 'taxiway';
      paved = true;
    }
    if (this.#stands.at(point).some((stand) => distanceM(stand.point, point) <= STAND_RADIUS_M)) return 'stand';
    if (paved || this.isOnApron(point)) return 'apron';
    return this.#aprons.at(point).some(({ polygon, taxiway }) => taxiway && polygonContains(polygon, point))
      ? 'taxiway'
      : 'off';
  }

  /** Within an apron's outline, whatever crosses it there. */
  isOnApron(point: Point): boolean {
    return this.#aprons.at(point).some(({ polygon, taxiway }) => !taxiway && polygonContains(polygon, point));
  }

  /** The first runway whose pavement, widened and lengthened by the margin, holds the point. */
  runwayAt(point: Point, marginM = 0): Runway | undefined {
    for (const runway of this.#runways) {
      const from = runway.ends[0].point;
      const east = runway.ends[1].point[0] - from[0];
      const north = runway.ends[1].point[1] - from[1];
      const lengthM = Math.sqrt(east * east + north * north);
      const along = ((point[0] - from[0]) * east + (point[1] - from[1]) * north) / lengthM;
      const across = ((point[0] - from[0]) * north - (point[1] - from[1]) * east) / lengthM;
      if (along >= -marginM && along <= lengthM + marginM && Math.abs(across) <= runway.widthM / 2 + marginM) {
        return runway;
      }
    }
    return undefined;
  }

  /** Undefined where none is within CENTRE_LINE_REACH_M. */
  nearestCentreLine(point: Point, kinds?: readonly CentreLineKind[]): CentreLine | undefined {
    let nearest: Segment | undefined;
    let leastM2 = CENTRE_LINE_REACH_M ** 2;
    for (const segment of this.#segments.at(point)) {
      const squaredM2 = squaredDistanceM2(segment, point);
      if (squaredM2 >= leastM2 || (kinds && !kinds.includes(segment.kind))) continue;
      nearest = segment;
      leastM2 = squaredM2;
    }
    if (!nearest) return undefined;
    const { kind, name, widthM, east, north, lengthM } = nearest;
    const foot = pointAt(nearest, Math.min(lengthM, Math.max(0, alongM(nearest, point))));
    return { kind, name, widthM, point: foot, distanceM: Math.sqrt(leastM2), directionDeg: bearingDeg(east, north) };
  }
}
