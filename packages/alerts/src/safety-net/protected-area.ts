import { bearingDeg, distanceM, distanceToSegmentM, type Layout, type Point, type Runway } from '@airport-mlat/site';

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
/**
 * Standard (ICAO Annex 14): a runway's holding position lies at most 107.5 m from its centre line, and a little more at
 * altitude. One further out is used only in low visibility.
 */
const FURTHEST_HOLDING_M = 115;
/** Tuning: holding positions up to this far from the centre line are entrances of the runway. */
const FURTHEST_ENTRANCE_M = 160;
/** Tuning: between a holding position and the runway, the area is this wide either side of the taxiway. */
const ENTRY_HALF_WIDTH_M = 40;
/** Tuning: a taxiway that leads to the runway meets it at 25° or more. One that runs beside it does not. */
const LEAST_ENTRY_SINE = 0.4;
/** Tuning: an airliner's wing tip passes this far beyond the pavement's edge. */
const OVERHANG_M = 12;

/** The middle of a holding position, on the first of a runway's courses. */
interface Bar {
  alongM: number;
  acrossM: number;
}

/** The stretch of taxiway inside a holding position, with the unit vector from there towards the runway. */
interface Entry extends Bar {
  along: number;
  across: number;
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

  alongM(point: Point): number {
    return (point[0] - this.#start[0]) * this.#east + (point[1] - this.#start[1]) * this.#north;
  }

  acrossM(point: Point): number {
    return (point[0] - this.#start[0]) * this.#north - (point[1] - this.#start[1]) * this.#east;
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
  /** Its holding positions, by their place in the layout's list. */
  readonly entrances: { index: number; point: Point }[];
  /** Whether the layout has any taxiway that reaches its pavement. */
  readonly hasExits: boolean;
  readonly #marginM: number;
  readonly #entries: Entry[];
  readonly #narrowings: Bar[];
  readonly #fromM: number;
  readonly #toM: number;

  constructor({ name, ends: [a, b], widthM }: Runway, layout: Layout, marginM: number) {
    this.name = name;
    this.lengthM = distanceM(a.point, b.point);
    this.halfWidthM = widthM / 2;
    this.clearM = this.halfWidthM + OVERHANG_M;
    this.courses = [new Course(this, a.designator, a.point, b.point), new Course(this, b.designator, b.point, a.point)];
    this.#marginM = Math.max(marginM, this.halfWidthM);
    const [course] = this.courses;
    const all = layout.holdingPositions.map(({ line: [from, to], intermediate }, index) => {
      const point: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
      const acrossM = course.acrossM(point);
      const [along, across] = [course.acrossM(to) - course.acrossM(from), course.alongM(from) - course.alongM(to)];
      const scale = -Math.sign(across * acrossM) / distanceM(from, to);
      const awayM = distanceToSegmentM(point, a.point, b.point);
      const isOwn =
        !intermediate &&
        layout.runways.every(({ ends }) => distanceToSegmentM(point, ends[0].point, ends[1].point) >= awayM);
      return {
        index,
        point,
        alongM: course.alongM(point),
        acrossM,
        along: along * scale,
        across: across * scale,
        awayM,
        isOwn,
      };
    });
    const bars = all.filter(({ acrossM }) => Math.abs(acrossM) < this.#marginM + HOLDING_SLACK_M);
    const isBeside = ({ acrossM }: Bar): boolean => Math.abs(acrossM) > this.halfWidthM + HOLDING_SLACK_M;
    const own = all.filter(({ isOwn }) => isOwn);
    this.entrances = own.filter(({ awayM }) => awayM <= FURTHEST_ENTRANCE_M);
    this.#entries = own.filter(
      (bar) => !bars.includes(bar) && bar.awayM <= FURTHEST_HOLDING_M && Math.abs(bar.across) >= LEAST_ENTRY_SINE,
    );
    this.#narrowings = all.filter(
      (bar) => isBeside(bar) && Math.abs(bar.acrossM) <= Math.max(FURTHEST_HOLDING_M, this.#marginM + HOLDING_SLACK_M),
    );
    this.hasExits = layout.taxiways.some(({ line }) => line.some((point) => this.isPaved(point)));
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

  isPaved(point: Point): boolean {
    const alongM = this.courses[0].alongM(point);
    return alongM >= 0 && alongM <= this.lengthM && this.offCentreM(point) <= this.halfWidthM;
  }

  /** Within the margin that holds all along the runway, and not only inside a holding position. */
  isWithinMargin(point: Point): boolean {
    return this.offCentreM(point) <= this.#marginM;
  }

  /**
   * How far inside the area a point is; negative outside. The area reaches out to each holding position, and never
   * beyond one.
   *
   *          │  ══  │   holding position
   *     ─────┘      └───────────┐ ══ ┌──   margin
   *     ────────────────────────────────   centre line
   */
  depthM(point: Point): number {
    const alongM = this.courses[0].alongM(point);
    const acrossM = this.courses[0].acrossM(point);
    let depthM = this.#marginM - Math.abs(acrossM);
    if (depthM < -FURTHEST_ENTRANCE_M) return depthM;
    for (const entry of this.#entries) {
      if (entry.acrossM * acrossM <= 0) continue;
      const x = alongM - entry.alongM;
      const y = acrossM - entry.acrossM;
      const pastM = x * entry.along + y * entry.across - HOLDING_SLACK_M;
      depthM = Math.max(depthM, Math.min(pastM, ENTRY_HALF_WIDTH_M - Math.abs(x * entry.across - y * entry.along)));
    }
    for (const bar of this.#narrowings) {
      if (bar.acrossM * acrossM <= 0 || Math.abs(bar.alongM - alongM) > HOLDING_REACH_M) continue;
      depthM = Math.min(depthM, Math.abs(bar.acrossM) - HOLDING_SLACK_M - Math.abs(acrossM));
    }
    return Math.min(depthM, this.#withinEndsM(point));
  }

  #withinEndsM(point: Point): number {
    const alongM = this.courses[0].alongM(point);
    return Math.min(alongM - this.#fromM, this.#toM - alongM);
  }
}
