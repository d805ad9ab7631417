import { boxOf, polygonContains, type Point, type Site } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { ParkingSurvey, type Parking } from './parking.ts';
import { alignment, RunwayAxis } from './runway-axis.ts';
import { chooseRunways, UnworkableLayout, type RunwayInUse } from './runways-in-use.ts';
import { buildNetwork, leadingTo, reachableFrom, type Edge } from './taxi-network.ts';

/**
 * A place to park, with the ways to leave it: each is the stretch of taxiway that is reversed along, in forward order.
 */
export interface Berth extends Parking {
  tails: Edge[][];
}

/**
 * Tuning: beyond the safety net's own margin, a runway is kept clear by this much, and traffic waits this much further
 * back.
 */
const PROTECTION_M = 15;
const WAITING_M = 50;
/** Tuning: the length of taxiway that an aircraft or a vehicle reverses along. */
const TAIL_M = { stand: 40, bay: 14 };

/** Whether a point is in a restricted area or a building. */
function forbiddenGround({ restrictedAreas, layout }: Site): (point: Point) => boolean {
  const areas = [...restrictedAreas, ...layout.buildings].map(({ polygon }) => ({ polygon, box: boxOf(polygon[0]) }));
  return ([x, y]) =>
    areas.some(
      ({ polygon, box }) => x > box[0] && y > box[1] && x < box[2] && y < box[3] && polygonContains(polygon, [x, y]),
    );
}

/** Backwards from an edge, as straight as the network allows. */
function tailOf(last: Edge, lengthM: number): Edge[] {
  const tail = [last];
  for (let coveredM = last.lengthM; coveredM < lengthM; coveredM += tail[0].lengthM) {
    const { reverse } = tail[0];
    const [straightest] = reverse.next
      .filter(({ to }) => !to.blocked)
      .sort((a, b) => alignment(b.heading, reverse.heading) - alignment(a.heading, reverse.heading));
    if (!straightest) break;
    tail.unshift(straightest.reverse);
  }
  return tail;
}

/** What a layout offers traffic: the runways in use, and the stands and bays that can be reached and left. */
export class Airfield {
  readonly arrivals: RunwayInUse;
  readonly departures: RunwayInUse;
  readonly stands: Berth[];
  readonly bays: Berth[];
  /** As bits. */
  readonly closedRunways: number;
  readonly #axes: RunwayAxis[];
  readonly #marginM: number;

  constructor(site: Site, mostBays: number, random: Random) {
    const { layout, closedRunways } = site;
    this.#axes = layout.runways.map((runway, i) => new RunwayAxis(runway, i));
    this.#marginM = site.safetyNet.runwayMarginM;
    this.closedRunways = this.#axes
      .filter((_, i) => closedRunways.includes(layout.runways[i].name))
      .reduce((bits, { bit }) => bits | bit, 0);

    const isForbidden = forbiddenGround(site);
    const junctions = buildNetwork(layout.taxiways);
    for (const junction of junctions) {
      junction.blocked = isForbidden(junction.point);
      junction.runways = this.runwaysAt(junction.point);
    }
    const edges = junctions.flatMap(({ leaving }) => leaving);
    const { arrivals, departures } = chooseRunways(site, edges, random.withProbability(0.5));

    const outbound = leadingTo(departures.entries);
    const through = new Set([...reachableFrom(arrivals.exits)].filter((e) => outbound.has(e)).map(({ to }) => to));
    const isOutOfBounds = (point: Point): boolean => isForbidden(point) || !this.mayWaitAt(point);
    const survey = new ParkingSurvey(layout, junctions, through, isOutOfBounds, random);
    const [stands, bays] = [survey.stands(), survey.bays(mostBays)];

    // Parking has blocked some dead ends.
    const [reached, leading] = [reachableFrom(arrivals.exits), leadingTo(departures.entries)];
    const usable = (places: Parking[], tailM: number): Berth[] =>
      places
        .map((place) => ({
          ...place,
          approaches: place.approaches.filter((edge) => reached.has(edge)),
          tails: place.approaches
            .map((edge) => tailOf(edge, tailM))
            .filter((tail) => leading.has(tail[0]) && this.mayWaitAt(tail[0].from.point)),
        }))
        .filter(({ approaches, tails }) => approaches.length > 0 && tails.length > 0);
    this.arrivals = { ...arrivals, exits: arrivals.exits.filter((edge) => leading.has(edge)) };
    this.departures = { ...departures, entries: departures.entries.filter((edge) => reached.has(edge)) };
    this.stands = usable(stands, TAIL_M.stand);
    this.bays = usable(bays, TAIL_M.bay);
    if (this.stands.length === 0 || this.arrivals.exits.length === 0 || this.departures.entries.length === 0) {
      throw new UnworkableLayout('the layout has no stand or apron that its taxiways join to a runway.');
    }
  }

  /** The runways that something at this point occupies, as bits. */
  runwaysAt(point: Point): number {
    let bits = 0;
    for (const axis of this.#axes) if (axis.isNear(point, this.#marginM + PROTECTION_M)) bits |= axis.bit;
    return bits;
  }

  mayWaitAt(point: Point): boolean {
    return !this.#axes.some((axis) => axis.isNear(point, this.#marginM + WAITING_M));
  }
}
