import { distanceM, distanceToSegmentM, LayoutIndex, type Layout, type Point, type Stand } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { alignment, headingOf } from './runway-axis.ts';
import { SHARPEST_TURN, type Edge, type Junction } from './taxi-network.ts';

/** An aircraft's stand or a vehicle's bay. It is so far from every route that what stands on it is in nobody's way. */
export interface Parking {
  point: Point;
  /** From a junction to the point. */
  leadIn: Point[];
  /** The edges from which the lead-in line can be turned into. */
  approaches: Edge[];
}

/** Tuning: from anything parked to a centre line, to a parked aircraft, and to another's lead-in line. */
const CENTRE_LINE_CLEARANCE_M = 30;
const STAND_CLEARANCE_M = { stand: 36, bay: 22 };
const BAY_CLEARANCE_M = 13;
/** Tuning: the longest link from a stand to the taxi network. */
const LONGEST_LINK_M = 100;
const SPOT_DEPTH_M = { stand: 60, bay: 38 };
/** Tuning: a link that the layout does not draw must be paved at points this far apart, and this far to each side. */
const PAVEMENT_CHECK_M = 5;

function distanceToLineM(point: Point, line: readonly Point[]): number {
  let leastM = Infinity;
  for (let i = 1; i < line.length; i++) leastM = Math.min(leastM, distanceToSegmentM(point, line[i - 1], line[i]));
  return leastM;
}

function isApart(a: Parking, others: readonly Parking[], clearanceM: number): boolean {
  return others.every(
    (b) => Math.min(distanceToLineM(a.point, b.leadIn), distanceToLineM(b.point, a.leadIn)) >= clearanceM,
  );
}

function parkingAt(junction: Junction, rest: Point[]): Parking {
  const heading = headingOf(junction.point, rest[0]);
  const approaches = junction.leaving
    .map(({ reverse }) => reverse)
    .filter((edge) => alignment(edge.heading, heading) >= SHARPEST_TURN);
  return { point: rest[rest.length - 1], leadIn: [junction.point, ...rest], approaches };
}

/** Finds places to park. Each that it gives out blocks the dead ends of the network beside it. */
export class ParkingSurvey {
  readonly #layout: Layout;
  readonly #index: LayoutIndex;
  readonly #junctions: readonly Junction[];
  readonly #through: ReadonlySet<Junction>;
  readonly #isOutOfBounds: (point: Point) => boolean;
  readonly #random: Random;
  readonly #stands: Parking[] = [];
  readonly #bays: Parking[] = [];

  /** The `through` junctions lie on some way from a landing to a take-off, and must stay open. */
  constructor(
    layout: Layout,
    junctions: readonly Junction[],
    through: ReadonlySet<Junction>,
    isOutOfBounds: (point: Point) => boolean,
    random: Random,
  ) {
    this.#layout = layout;
    this.#index = LayoutIndex.of(layout);
    this.#junctions = junctions;
    this.#through = through;
    this.#isOutOfBounds = isOutOfBounds;
    this.#random = random;
  }

  /** The layout's stands, or where it has none, spots on its aprons. */
  stands(): Parking[] {
    const drawn = this.#random.shuffled(this.#layout.stands).flatMap((stand) => this.#joined(stand) ?? []);
    for (const stand of drawn.length > 0 ? drawn : this.#spots(SPOT_DEPTH_M.stand)) {
      if (isApart(stand, this.#stands, STAND_CLEARANCE_M.stand) && this.#reserve(stand)) this.#stands.push(stand);
    }
    return this.#stands;
  }

  /** Spots on the aprons, between the stands. */
  bays(most: number): Parking[] {
    for (const bay of this.#spots(SPOT_DEPTH_M.bay)) {
      if (this.#bays.length >= most) break;
      const fits = isApart(bay, this.#stands, STAND_CLEARANCE_M.bay) && isApart(bay, this.#bays, BAY_CLEARANCE_M);
      if (fits && this.#reserve(bay)) this.#bays.push(bay);
    }
    return this.#bays;
  }

  /** Joins a stand to the junction nearest the start of its lead-in line. */
  #joined({ point, line = [point] }: Stand): Parking | undefined {
    let nearest: Junction | undefined;
    let gapM = LONGEST_LINK_M;
    for (const junction of this.#junctions) {
      const hereM = distanceM(junction.point, line[0]);
      if (hereM >= gapM || distanceM(junction.point, point) <= CENTRE_LINE_CLEARANCE_M) continue;
      [nearest, gapM] = [junction, hereM];
    }
    if (!nearest) return undefined;
    const depthM = distanceM(nearest.point, point);
    const rest = line.filter((corner) => distanceM(corner, point) < depthM - PAVEMENT_CHECK_M);
    return this.#isDrivable(nearest.point, rest[0]) ? parkingAt(nearest, rest) : undefined;
  }

  /** Square to each side of every junction, where that is on an apron. */
  *#spots(depthM: number): Generator<Parking> {
    for (const junction of this.#random.shuffled(this.#junctions)) {
      const [east, north] = junction.leaving[0].heading;
      for (const sideM of [depthM, -depthM]) {
        const point: Point = [junction.point[0] + sideM * north, junction.point[1] - sideM * east];
        if (this.#index.isOnApron(point) && this.#isDrivable(junction.point, point)) yield parkingAt(junction, [point]);
      }
    }
  }

  #isDrivable(from: Point, to: Point): boolean {
    const checks = Math.ceil(distanceM(from, to) / PAVEMENT_CHECK_M);
    const [east, north] = headingOf(from, to);
    for (let i = 1; i <= checks; i++) {
      for (const sideM of [-PAVEMENT_CHECK_M, 0, PAVEMENT_CHECK_M]) {
        const alongM = (distanceM(from, to) * i) / checks;
        const point: Point = [from[0] + east * alongM + north * sideM, from[1] + north * alongM - east * sideM];
        if (this.#index.zoneAt(point) === 'off' || this.#isOutOfBounds(point)) return false;
      }
    }
    return true;
  }

  #reserve({ point, leadIn }: Parking): boolean {
    const near = this.#junctions.filter((junction) => distanceM(junction.point, point) < CENTRE_LINE_CLEARANCE_M);
    if (leadIn.some(this.#isOutOfBounds) || near.some((junction) => this.#through.has(junction))) return false;
    for (const junction of near) junction.blocked = true;
    return true;
  }
}
