import { distanceM, InputError, type Site } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { eachSecond, Trajectory } from '../motion/trajectory.ts';
import type { Registry, SimulatedTarget } from '../target.ts';
import { Airfield } from './airfield.ts';
import { Fleet } from './fleet.ts';
import { AIRCRAFT, GroundControl, VEHICLE } from './ground-control.ts';
import { planIncursion, reserveIncursion, type IncursionPlan } from './incursion.ts';

/** A staged runway conflict, and when it must be alarmed. */
export interface Incursion {
  addresses: string[];
  fromS: number;
  byS: number;
}

export interface Newcomers {
  joined: SimulatedTarget[];
  incursions: Incursion[];
}

/** Tuning: shares of the targets, as far as the airfield has room, and the share of its berths that may be taken. */
const SHARE = { aircraft: 0.72, vehicles: 0.22, berths: 0.8 };
/** Tuning: how long aircraft and vehicles stay parked. */
const TURNAROUND_S = [90, 300] as const;
const VEHICLE_REST_S = [20, 240] as const;
/** Tuning: intervals that keep a runway close to its capacity. */
const ARRIVAL_GAP_S = [95, 120] as const;
const DEPARTURE_GAP_S = [80, 115] as const;
/** Tuning: more vehicles on the move than this would hold the aircraft up. */
const VEHICLE_GAP_S = 25;
/** Tuning: the wait before a movement that did not fit is tried again. */
const RETRY_S = 4;
/** Tuning: departures slow down when arrivals are further behind than this, or the airport would empty. */
const USUAL_SHORTFALL = 1.5;
/** Tuning: an alarm is due this long before the aircraft would reach the vehicle. */
const WARNING_S = 10;

/** The aircraft and vehicles of one airport. */
export class Airport {
  readonly #airfield: Airfield;
  readonly #control: GroundControl;
  readonly #registry: Registry;
  readonly #random: Random;
  readonly #emptySky: boolean;
  readonly #aircraft: Fleet;
  readonly #vehicles: Fleet;
  readonly #size: { aircraft: number; vehicles: number };
  readonly #nextS = { arrival: -Infinity, departure: -Infinity, vehicle: -Infinity };
  #departing: SimulatedTarget[] = [];
  #intruder: { target: SimulatedTarget; plan: IncursionPlan; enteredS: number } | undefined;

  constructor(site: Site, targets: number, emptySky: boolean, registry: Registry, random: Random) {
    const vehicles = emptySky ? Math.ceil(targets * (1 - SHARE.aircraft)) : Math.round(targets * SHARE.vehicles);
    // The spare bays give the vehicles somewhere to go.
    this.#airfield = new Airfield(site, 2 * vehicles + 20, random);
    const { stands, bays } = this.#airfield;
    this.#control = new GroundControl(this.#airfield, random);
    this.#registry = registry;
    this.#random = random;
    this.#emptySky = emptySky;
    this.#aircraft = new Fleet(stands, TURNAROUND_S, random);
    this.#vehicles = new Fleet(bays, VEHICLE_REST_S, random);
    this.#size = {
      aircraft: Math.min(Math.round(targets * SHARE.aircraft), Math.ceil(stands.length * SHARE.berths)),
      vehicles: Math.min(vehicles, Math.floor(bays.length * SHARE.berths)),
    };
  }

  /** About how many targets it has at any time. */
  get size(): number {
    return this.#size.aircraft + this.#size.vehicles;
  }

  /** Parks everyone. Where incursions will be staged, one vehicle is kept for them, as near the runway as may be. */
  open(nowS: number, withIntruder: boolean): SimulatedTarget[] {
    const targets = withIntruder ? [this.#parkIntruder(nowS)] : [];
    const fill = (fleet: Fleet, count: number, kind: 'aircraft' | 'vehicle'): void => {
      for (let berth; fleet.occupants.length < count && (berth = fleet.freeBerth(nowS));) {
        targets.push(fleet.admit(this.#registry[kind](), berth, nowS));
      }
    };
    fill(this.#aircraft, this.#size.aircraft, 'aircraft');
    fill(this.#vehicles, this.#size.vehicles, 'vehicle');
    return targets;
  }

  /** Call it for each second in turn. Gives the aircraft that begin their approach. */
  advance(nowS: number): SimulatedTarget[] {
    this.#control.planner.forget(nowS - 1);
    if (nowS >= this.#nextS.vehicle) {
      this.#nextS.vehicle = nowS + VEHICLE_GAP_S;
      this.#vehicles.shuttle(this.#control, VEHICLE, nowS);
      if (this.#emptySky) this.#aircraft.shuttle(this.#control, AIRCRAFT, nowS);
    }
    if (this.#emptySky) return [];
    if (nowS >= this.#nextS.departure) this.#depart(nowS);
    return nowS >= this.#nextS.arrival ? this.#arrive(nowS) : [];
  }

  /** Must be called further ahead than any movement lasts. It waits for the vehicle to be back from the last one. */
  stageIncursion(wishS: number): Newcomers {
    if (!this.#intruder) throw new Error('The airport was opened without a vehicle for incursions.');
    const { target: vehicle, plan, enteredS } = this.#intruder;
    const entersS = reserveIncursion(plan, this.#control, Math.max(wishS, enteredS + plan.vehicle.moments.length));
    this.#intruder.enteredS = entersS;
    vehicle.trajectory.append(eachSecond(plan.vehicle.moments, entersS + plan.vehicle.startS));
    const trajectory = new Trajectory(eachSecond(plan.aircraft.moments, entersS + plan.aircraft.startS)).close();
    const aircraft = { ...this.#registry.aircraft(), trajectory };
    const addresses = [aircraft.address, vehicle.address];
    return {
      joined: [aircraft],
      incursions: [{ addresses, fromS: entersS, byS: entersS + plan.meetingS - WARNING_S }],
    };
  }

  #parkIntruder(nowS: number): SimulatedTarget {
    const threshold = this.#airfield.arrivals.axis.pointAt(0);
    const bays = this.#airfield.bays.toSorted((a, b) => distanceM(a.point, threshold) - distanceM(b.point, threshold));
    for (const bay of bays) {
      const plan = planIncursion(this.#airfield, this.#control, bay);
      if (!plan) continue;
      const target = this.#vehicles.admit(this.#registry.vehicle(), bay, nowS);
      this.#vehicles.occupants[0].readyS = Infinity;
      this.#intruder = { target, plan, enteredS: -Infinity };
      return target;
    }
    throw new InputError('No incursion can be staged: the layout gives a vehicle no way from an apron to the runway.');
  }

  /** How many aircraft too few there are. */
  #shortfall(nowS: number): number {
    this.#departing = this.#departing.filter(({ trajectory }) => trajectory.endS > nowS);
    return this.#size.aircraft - this.#aircraft.occupants.length - this.#departing.length;
  }

  #depart(nowS: number): void {
    const occupant = this.#aircraft.nextReady(nowS);
    const moments = occupant && this.#control.depart(occupant.berth, nowS);
    const slowing = Math.max(1, this.#shortfall(nowS) / USUAL_SHORTFALL);
    this.#nextS.departure = nowS + (moments ? slowing * this.#random.between(...DEPARTURE_GAP_S) : RETRY_S);
    if (!moments) return;
    this.#aircraft.release(occupant, moments, nowS);
    this.#departing.push(occupant.target);
  }

  #arrive(nowS: number): SimulatedTarget[] {
    const stand = this.#shortfall(nowS) > 0 ? this.#aircraft.freeBerth(nowS) : undefined;
    const moments = stand && this.#control.arrive(stand, nowS);
    this.#nextS.arrival = nowS + (moments ? this.#random.between(...ARRIVAL_GAP_S) : RETRY_S);
    return moments ? [this.#aircraft.admit(this.#registry.aircraft(), stand, nowS, moments)] : [];
  }
}
