import { bearingDeg, distanceM, type Layout, type Point, type Runway } from '@airport-mlat/site';

/**
 * Tuning: the area extends this many runway widths beyond each end, where an arrival is low enough to hit a vehicle.
 */
const END_MARGIN_WIDTHS = 2;
/** Tuning: a holding position narrows the protected area this far along the runway either side of it. */
const HOLDING_REACH_M = 80;
/**
 * Tuning: the area ends this far inside a holding position, as a waiting vehicle's antenna may be right at the line.
 */
const HOLDING_SLACK_M = 5;
/** Tuning: an airliner's wing tip passes this far beyond the pavement's edge. */
const OVERHANG_M = 12;

/** The middle of a holding position, on the first of a runway's courses. */
interface Bar {
  alongM: number;
  acrossM: number;
}

/** A runway in one direction of use: `along` counts from the end that it begins at, `across` to the right. */
export class Course {
  readonly protectedArea: ProtectedArea;
  readonly designator: string;
  readonly bearingDeg: number;
  readonly #start: Point;
  readonly #east: number;
  readonly #north: number;

  constructor(protectedArea: ProtectedArea, designator: string, start: Point, end: Point) {
    this.protectedArea = protectedArea;
    this.designator = designator;
    this.#start = start;
    this.#east = (end[0] - start[0]) / distanceM(start, end);
    this.#north = (end[1] - start[1]) / distanceM(start, end);
    this.bearingDeg = bearingDeg(this.#east, this.#north);
  }

  alongM([east, north]: Point): number {
    return (east - this.#start[0]) * this.#east + (north - this.#start[1]) * this.#north;
  }

  acrossM([east, north]: Point): number {
    return (east - this.#start[0]) * this.#north - (north - this.#start[1]) * this.#east;
  }

  /** Where the two centre lines meet, if they do so within both runways. */
  crossing(other: Course): Point | undefined {
    const closing = other.#east * this.#north - other.#north * this.#east;
    const metres = -this.acrossM(other.#start) / closing;
    const point: Point = [other.#start[0] + metres * other.#east, other.#start[1] + metres * other.#north];
    return this.protectedArea.spans(point) && other.protectedArea.spans(point) ? point : undefined;
  }
}

/** A runway and the ground beside it that must be clear while it is in use. */
export class ProtectedArea {
  readonly name: string;
  readonly lengthM: number;
  readonly halfWidthM: number;
  /** Beyond this from the centre line, a target that is leaving is clear of the runway. */
  readonly clearM: number;
  readonly courses: [Course, Course];
  readonly #marginM: number;
  readonly #narrowings: Bar[];
  readonly #fromM: number;
  readonly #toM: number;

  constructor({ name, ends: [a, b], widthM }: Runway, { holdingPositions }: Layout, marginM: number) {
    this.name = name;
    this.lengthM = distanceM(a.point, b.point);
    this.halfWidthM = widthM / 2;
    this.clearM = this.halfWidthM + OVERHANG_M;
    this.courses = [new Course(this, a.designator, a.point, b.point), new Course(this, b.designator, b.point, a.point)];
    this.#marginM = Math.max(marginM, this.halfWidthM);
    const [course] = this.courses;
    const bars = holdingPositions
      .map(({ line: [from, to] }): Point => [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2])
      .map((middle) => ({ alongM: course.alongM(middle), acrossM: course.acrossM(middle) }))
      .filter(({ acrossM }) => Math.abs(acrossM) < this.#marginM + HOLDING_SLACK_M);
    const isBeside = ({ acrossM }: Bar): boolean => Math.abs(acrossM) > this.halfWidthM + HOLDING_SLACK_M;
    this.#narrowings = bars.filter(isBeside);
    const inLineM = bars.filter((bar) => !isBeside(bar)).map(({ alongM }) => alongM);
    const endMarginM = END_MARGIN_WIDTHS * widthM;
    this.#fromM = Math.max(-endMarginM, ...inLineM.filter((m) => m < 0).map((m) => m + HOLDING_SLACK_M));
    this.#toM = Math.min(
      this.lengthM + endMarginM,
      ...inLineM.filter((m) => m > this.lengthM).map((m) => m - HOLDING_SLACK_M),
    );
  }

  /** Between the protected area's ends, however far to the side. */
  spans(point: Point): boolean {
    return this.#withinEndsM(point) >= 0;
  }

  offCentreM(point: Point): number {
    return Math.abs(this.courses[0].acrossM(point));
  }

  /** How far inside the area a point is; negative outside. The area never extends beyond a holding position. */
  depthM(point: Point): number {
    const alongM = this.courses[0].alongM(point);
    const acrossM = this.courses[0].acrossM(point);
    let marginM = this.#marginM;
    for (const bar of this.#narrowings) {
      if (bar.acrossM * acrossM <= 0 || Math.abs(bar.alongM - alongM) > HOLDING_REACH_M) continue;
      marginM = Math.min(marginM, Math.abs(bar.acrossM) - HOLDING_SLACK_M);
    }
    return Math.min(marginM - Math.abs(acrossM), this.#withinEndsM(point));
  }

  #withinEndsM(point: Point): number {
    const alongM = this.courses[0].alongM(point);
    return Math.min(alongM - this.#fromM, this.#toM - alongM);
  }
}
