import type { Point } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { Path, type Waypoint } from '../motion/path.ts';
import type { Airfield, Berth } from './airfield.ts';
import { approach, takeOff } from './flight.ts';
import { Planner, type Moment, type Movement } from './planner.ts';
import { findRoute, type Edge } from './taxi-network.ts';

/** How one kind of traffic moves on the ground. */
export interface Manner {
  radiusM: number;
  taxiMps: readonly [number, number];
  apronMps: number;
  leadInMps: number;
  reverseMps: number;
  /** Between reversing out and moving off: for an aircraft, while the tug leaves. */
  turnAboutS: readonly [number, number];
}

export const AIRCRAFT: Manner = {
  radiusM: 33,
  taxiMps: [9, 12.5],
  apronMps: 6.5,
  leadInMps: 3,
  reverseMps: 1.7,
  turnAboutS: [15, 30],
};

export const VEHICLE: Manner = {
  radiusM: 13,
  taxiMps: [10, 14],
  apronMps: 8,
  leadInMps: 4,
  reverseMps: 2.5,
  turnAboutS: [2, 5],
};

/** Tuning: the speeds and braking of typical airliners. */
export const LANDING_MPS = [64, 72] as const;
const LIFT_OFF_MPS = [70, 80] as const;
const LANDING_BRAKING_MPS2 = [1.4, 2] as const;
/** Tuning: a rapid exit is taken at up to 45 knots, if its curve allows. */
const EXIT_MPS = 23;
/** Tuning: an arrival rolls this far past the first exit that it could take, for one that suits its stand better. */
const ROLL_ON_M = 400;
/** Tuning: the centre line is left and joined over this distance. */
const MERGE_M = 30;
const LINE_UP_M = 60;
/** Tuning: a departure takes any entry this near the first. */
const FULL_LENGTH_M = 150;
/** Tuning: how long a departure waits at the holding position, and on the runway. */
const HOLD_SHORT_S = [4, 12] as const;
const LINE_UP_S = [6, 14] as const;
const MOST_DEPARTURE_TURN_RAD = 1.2;
/** Tuning: cost factors for a route's length on a runway, on an apron, or against oncoming traffic. */
const DETOUR = { closedRunway: 1000, runway: 10, taxilane: 1.6, oncoming: 2.5 };

export function touchdownM(runwayLengthM: number): number {
  return Math.min(350, runwayLengthM / 8);
}

/** Gives routes and fits them into the traffic. Each method gives a movement's seconds, or nothing if it must wait. */
export class GroundControl {
  readonly planner: Planner;
  readonly #airfield: Airfield;
  readonly #random: Random;
  readonly #busyUntilS = new Map<Edge, number>();

  constructor(airfield: Airfield, random: Random) {
    this.planner = new Planner(airfield);
    this.#airfield = airfield;
    this.#random = random;
  }

  arrive(stand: Berth, startS: number): Moment[] | undefined {
    const { axis, exits } = this.#airfield.arrivals;
    const fromM = touchdownM(axis.lengthM);
    const rollM = (exit: Edge): number => axis.alongM(exit.from.point) - MERGE_M - fromM;
    const wishMps = this.#random.between(...LANDING_MPS);
    const brakingMps2 = this.#random.between(...LANDING_BRAKING_MPS2);
    const first = exits.find((edge) => rollM(edge) >= wishMps ** 2 / (2 * brakingMps2)) ?? exits[exits.length - 1];
    // A short runway gets slower aircraft.
    const startMps = Math.min(wishMps, Math.sqrt(2 * LANDING_BRAKING_MPS2[1] * rollM(first)));
    const before = approach(axis, fromM, startMps);
    const choice = exits.filter((edge) => rollM(edge) >= rollM(first) && rollM(edge) < rollM(first) + ROLL_ON_M);
    const route =
      this.planner.isClear(before, AIRCRAFT.radiusM, startS) && this.route(choice, stand.approaches, startS);
    if (!route) return undefined;
    const [exit] = route;
    const clear = route.findIndex(({ from }) => from.runways === 0);
    const path = new Path([
      { point: axis.pointAt(fromM), limitMps: startMps, brakingMps2: startMps ** 2 / (2 * rollM(exit)) },
      { point: axis.pointAt(fromM + rollM(exit)), limitMps: EXIT_MPS, brakingMps2: 1 },
      ...route.slice(0, clear).map(({ from }) => ({ point: from.point, limitMps: EXIT_MPS, brakingMps2: 1 })),
      ...this.waypoints(route.slice(clear), AIRCRAFT),
      ...leadIn(stand, AIRCRAFT),
    ]);
    return this.#fit({ ...AIRCRAFT, before, path, startMps, pausesS: new Map(), after: [] }, route, startS);
  }

  depart(stand: Berth, startS: number): Moment[] | undefined {
    const { axis, entries } = this.#airfield.departures;
    const alongM = ({ to }: Edge): number => axis.alongM(to.point);
    const fullLength = entries.filter((entry) => alongM(entry) < alongM(entries[0]) + FULL_LENGTH_M);
    const way = this.leave(stand, fullLength, AIRCRAFT, startS);
    if (!way) return undefined;
    const joinedM = alongM(way.route[way.route.length - 1]);
    const onRunway = [MERGE_M, LINE_UP_M].map((m) => ({
      point: axis.pointAt(joinedM + m),
      limitMps: AIRCRAFT.apronMps,
    }));
    const path = new Path([...this.waypoints(way.route, AIRCRAFT), ...onRunway]);
    const pausesS = new Map([[path.points.length - 1, this.#seconds(LINE_UP_S)]]);
    for (const holdingPoint of this.planner.stopsOn(path).slice(0, 1)) {
      pausesS.set(holdingPoint, this.#seconds(HOLD_SHORT_S));
    }
    const turnRad = this.#random.between(0, MOST_DEPARTURE_TURN_RAD) * this.#sideAwayFromArrivals();
    const after = takeOff(axis, joinedM + LINE_UP_M, this.#random.between(...LIFT_OFF_MPS), turnRad);
    return this.#fit({ ...AIRCRAFT, before: way.reversing, path, startMps: 0, pausesS, after }, way.route, startS);
  }

  transfer(from: Berth, to: Berth, manner: Manner, startS: number): Moment[] | undefined {
    const way = this.leave(from, to.approaches, manner, startS);
    if (!way) return undefined;
    const path = new Path([...this.waypoints(way.route, manner), ...leadIn(to, manner)]);
    const movement = { ...manner, before: way.reversing, path, startMps: 0, pausesS: new Map(), after: [] };
    return this.#fit(movement, way.route, startS);
  }

  /** Reverses out of a berth, to face the best way to the goals. */
  leave(berth: Berth, goals: Edge[], manner: Manner, nowS: number): { reversing: Moment[]; route: Edge[] } | undefined {
    const starts = berth.tails.map(([first]) => first);
    const route = this.route(starts, goals, nowS);
    if (!route) return undefined;
    const tail = berth.tails[starts.indexOf(route[0])].map(({ from }) => from.point);
    const backwards = [...tail, ...berth.leadIn].reverse();
    const moving = new Path(backwards.map((point) => ({ point, limitMps: manner.reverseMps }))).drive();
    const waiting = Array.from({ length: this.#seconds(manner.turnAboutS) }, () => moving[moving.length - 1]);
    return { reversing: [...moving, ...waiting], route };
  }

  route(starts: Edge[], goals: Edge[], nowS: number): Edge[] | undefined {
    return findRoute(starts, goals, (edge) => {
      const { runways } = edge.to;
      if (runways !== 0)
        return edge.lengthM * (runways & this.#airfield.closedRunways ? DETOUR.closedRunway : DETOUR.runway);
      const isOncoming = (this.#busyUntilS.get(edge.reverse) ?? -Infinity) > nowS;
      return edge.lengthM * (edge.kind === 'taxilane' ? DETOUR.taxilane : 1) * (isOncoming ? DETOUR.oncoming : 1);
    });
  }

  waypoints(route: readonly Edge[], { taxiMps, apronMps }: Manner): Waypoint[] {
    const cruiseMps = this.#random.between(...taxiMps);
    return route.map(({ from, kind }) => ({ point: from.point, limitMps: kind === 'taxilane' ? apronMps : cruiseMps }));
  }

  #fit(movement: Movement, route: readonly Edge[], startS: number): Moment[] | undefined {
    const moments = this.planner.plan(movement, startS);
    if (moments) for (const edge of route) this.#busyUntilS.set(edge, startS + moments.length);
    return moments;
  }

  #seconds([least, most]: readonly [number, number]): number {
    return Math.round(this.#random.between(least, most));
  }

  /** 1 for the right, -1 for the left. */
  #sideAwayFromArrivals(): number {
    const { arrivals, departures } = this.#airfield;
    const [east, north] = departures.axis.heading;
    const [from, to]: Point[] = [departures.axis.pointAt(0), arrivals.axis.pointAt(0)];
    return (to[0] - from[0]) * north - (to[1] - from[1]) * east > 0 ? -1 : 1;
  }
}

export function leadIn({ leadIn: line }: Berth, { leadInMps }: Manner): Waypoint[] {
  return line.map((point) => ({ point, limitMps: leadInMps }));
}
