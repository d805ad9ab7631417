// The state of the runways and of what operators have decided. A key that may be missing is missing only in pictures
// that an earlier release stored, unless its comment says otherwise.
import type { Inhibition, WorkArea } from './decision.ts';
import type { Report } from './report.ts';

/** A target within a runway's protected area. */
export interface Occupant {
  readonly track: number;
  /** As on its label: the vehicle's name, the callsign or the address. */
  readonly name: string;
  /** When it came on, Unix seconds. */
  readonly since: number;
  /** It has no report, and is in `Situation.lost`. */
  readonly lost?: true;
}

/** An aircraft on final approach. */
export interface NextArrival {
  readonly track: number;
  readonly name: string;
  /** The designator of the end that it approaches. */
  readonly end: string;
  /** To the threshold, at its present speed. Both are 0 once it is over the runway. */
  readonly inS: number;
  readonly distanceM: number;
  /** So near that the runway must not be shown as free. */
  readonly shortFinal: boolean;
}

/** Runway entrance lights (REL): red where fast traffic is about to pass, so that it is unsafe to enter or cross. */
export interface EntranceLights {
  /** Anywhere along the runway, whether or not the layout has a holding position there. */
  readonly red: boolean;
  /** Where, as indices into the layout's `holdingPositions`. */
  readonly holdingPositions: readonly number[];
}

/** Take-off hold lights (THL): red in front of an aircraft that is lined up or starting to roll, with the way blocked. */
export interface TakeOffHoldLights {
  readonly red: boolean;
  /** The designators of the directions for which they are red. */
  readonly ends: readonly string[];
}

export interface RunwayStatus {
  readonly name: string;
  readonly closed: boolean;
  /** Tracks on it, lost ones included. */
  readonly occupants: readonly number[];
  /** The same targets, the earliest first. */
  readonly occupiedBy?: readonly Occupant[];
  /** Missing where none approaches. */
  readonly nextArrival?: NextArrival;
  /** The designators of its ends that are in use. Where no runway has any, none is the wrong one. */
  readonly inUse?: readonly string[];
  readonly entranceLights?: EntranceLights;
  readonly takeOffHoldLights?: TakeOffHoldLights;
}

/** A target whose track ended on a runway. It is held there until it is heard again or an operator drops it. */
export interface LostTarget {
  /** The last report that put it on the runway by measurement, or else the first that did so by coasting. */
  readonly report: Report;
  /** When it was last heard, in whole Unix seconds. */
  readonly since: number;
  /** The names of the runways that it occupies. */
  readonly runways: readonly string[];
}

/** What the safety net adds to a picture. */
export interface Situation {
  readonly runways: readonly RunwayStatus[];
  readonly lost?: readonly LostTarget[];
  /** By `Taxiway.name`. */
  readonly closedTaxiways?: readonly string[];
  readonly workAreas?: readonly WorkArea[];
  readonly inhibitions?: readonly Inhibition[];
}
