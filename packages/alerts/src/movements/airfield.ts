import type { Report } from '@airport-mlat/model';
import {
  bearingDeg,
  distanceM,
  distanceToSegmentM,
  LayoutIndex,
  LocalFrame,
  turnDeg,
  type Point,
  type Runway,
  type Site,
  type Stand,
} from '@airport-mlat/site';

/** Tuning: below this speed a target on a runway is taxiing, and its direction says nothing of its use. */
const RUN_MPS = 12;
/** Tuning: a target within this angle of a runway's direction runs along it. A rapid exit leaves at 30°. */
const ALIGNED_DEG = 20;
/** Tuning: the corridor of a runway reaches this far beyond both ends, where a 3° approach is 300 m up. */
const CORRIDOR_M = 6_000;
/** Tuning: its half width grows by this much for each metre beyond an end. */
const CORRIDOR_SPLAY = 0.08;
/** Tuning: an aircraft's tail is on the runway until its antenna is this far beyond the edge. */
const TAIL_M = 20;
/** Limit: a position's error widens a corridor by no more than this, which is less than parallel runways are apart. */
const MOST_SLACK_M = 80;
/** Tuning: the airport reaches this far from its runways, or from its origin where the layout has none. */
const AIRPORT_REACH_M = 2_500;
/** Tuning: a parked aircraft's antenna is up to this far behind where its nose wheel stops. */
const ANTENNA_SETBACK_M = 25;
/** Tuning: and this near to the lead-in line. Stands are about 40 m apart. */
const STAND_REACH_M = 18;
/** Tuning: an apron with no stand mapped within this distance is one where aircraft park anywhere. */
const UNMARKED_APRON_M = 150;

/** A runway in one direction of use. */
export interface RunwayDirection {
  readonly runway: Runway;
  readonly designator: string;
  readonly start: Point;
  readonly bearingDeg: number;
  readonly lengthM: number;
  /** The unit vector along it. */
  readonly along: Point;
}

/** One measured report, in the airfield's terms. */
export interface Sample extends Pick<Report, 'time' | 'onGround' | 'speedMps' | 'errorM'> {
  readonly point: Point;
  /** Above the airport. In the air it has the error of the pressure altitude, which is steady over one landing. */
  readonly heightM: number;
  /** Set while it runs along a runway, or along the corridor before or after it. */
  readonly direction?: RunwayDirection;
  /** From the start of that direction. */
  readonly alongM: number;
}

/** Where an aircraft may park. It has no name on an unmarked apron, or where the position is too rough to tell. */
export interface Parking {
  readonly isStand: boolean;
  readonly name?: string;
}

function offsetsM({ start, along }: RunwayDirection, [east, north]: Point): { alongM: number; acrossM: number } {
  const [x, y] = [east - start[0], north - start[1]];
  return { alongM: x * along[0] + y * along[1], acrossM: Math.abs(x * along[1] - y * along[0]) };
}

export function isOverRunway({ direction, alongM }: Sample): boolean {
  return direction !== undefined && alongM >= 0 && alongM <= direction.lengthM;
}

export function occupies({ point }: Sample, direction: RunwayDirection): boolean {
  const { alongM, acrossM } = offsetsM(direction, point);
  return acrossM <= direction.runway.widthM / 2 + TAIL_M && alongM >= -TAIL_M && alongM <= direction.lengthM + TAIL_M;
}

function directionsOf(runway: Runway): RunwayDirection[] {
  return runway.ends.map(({ designator, point: start }, end) => {
    const [x, y] = runway.ends[1 - end].point;
    const lengthM = distanceM(start, [x, y]);
    const along: Point = [(x - start[0]) / lengthM, (y - start[1]) / lengthM];
    return { runway, designator, start, lengthM, along, bearingDeg: bearingDeg(...along) };
  });
}

/** From where the antenna of an aircraft on this stand would be. */
function offStandM({ point: stop, line = [] }: Stand, point: Point): number {
  const behind = line.findLast((other) => distanceM(other, stop) >= ANTENNA_SETBACK_M) ?? line[0] ?? stop;
  const share = Math.min(1, ANTENNA_SETBACK_M / distanceM(behind, stop));
  const tail: Point = [stop[0] + share * (behind[0] - stop[0]), stop[1] + share * (behind[1] - stop[1])];
  return distanceToSegmentM(point, tail, stop);
}

/** What the movement log asks of the site's layout. */
export class Airfield {
  readonly #site: Site;
  readonly #frame: LocalFrame;
  readonly #index: LayoutIndex;
  readonly #directions: RunwayDirection[];

  constructor(site: Site) {
    this.#site = site;
    this.#frame = new LocalFrame(site.origin);
    this.#index = LayoutIndex.of(site.layout);
    this.#directions = site.layout.runways.flatMap(directionsOf);
  }

  /** Where the corridors of parallel runways overlap, the nearest centre line counts. */
  sampleOf(report: Report): Sample {
    const { time, onGround, speedMps, errorM, trackDeg } = report;
    const point = this.#frame.toPlane(report);
    let best: { direction?: RunwayDirection; alongM: number; acrossM: number } = { alongM: 0, acrossM: Infinity };
    for (const direction of speedMps >= RUN_MPS ? this.#directions : []) {
      if (Math.abs(turnDeg(direction.bearingDeg, trackDeg)) > ALIGNED_DEG) continue;
      const { alongM, acrossM } = offsetsM(direction, point);
      const beyondM = Math.max(0, -alongM, alongM - direction.lengthM);
      const halfWidthM = direction.runway.widthM / 2 + TAIL_M + Math.min(errorM, MOST_SLACK_M);
      if (beyondM > CORRIDOR_M || acrossM > halfWidthM + CORRIDOR_SPLAY * beyondM) continue;
      if (acrossM < best.acrossM) best = { direction, alongM, acrossM };
    }
    const heightM = report.heightM - this.#site.origin.heightM;
    return { time, onGround, speedMps, errorM, point, heightM, direction: best.direction, alongM: best.alongM };
  }

  holds(point: Point): boolean {
    if (this.#directions.length === 0) return Math.hypot(...point) <= AIRPORT_REACH_M;
    return this.isNearRunway(point, AIRPORT_REACH_M);
  }

  isNearRunway(point: Point, marginM: number): boolean {
    return this.#index.runwayAt(point, marginM) !== undefined;
  }

  isPaved(point: Point): boolean {
    return this.#index.zoneAt(point) !== 'off';
  }

  taxiwayAt({ point }: Sample): string | undefined {
    const line = this.#index.nearestCentreLine(point, ['taxiway']);
    return line && line.distanceM <= line.widthM ? line.name : undefined;
  }

  parkingAt({ point, errorM }: Sample): Parking | undefined {
    const zone = this.#index.zoneAt(point);
    if (zone === 'runway' || zone === 'taxiway') return undefined;
    const [nearest] = this.#site.layout.stands
      .filter((stand) => distanceM(stand.point, point) <= UNMARKED_APRON_M)
      .map((stand) => ({ name: stand.name, offM: offStandM(stand, point) }))
      .sort((a, b) => a.offM - b.offM);
    if (!nearest) return this.#index.isOnApron(point) ? { isStand: false } : undefined;
    if (nearest.offM > STAND_REACH_M && zone !== 'stand') return undefined;
    return { isStand: true, name: errorM <= 2 * STAND_REACH_M ? nearest.name : undefined };
  }
}
