import { distanceM } from '@airport-mlat/site';
import { Path } from '../motion/path.ts';
import type { Airfield, Berth } from './airfield.ts';
import { APPROACH_S, goAround } from './flight.ts';
import { AIRCRAFT, LANDING_MPS, leadIn, touchdownM, VEHICLE, type GroundControl } from './ground-control.ts';
import { runPath, type Moment } from './planner.ts';

/** A vehicle's trip along the arrival runway, and the approach that it spoils. Times count from its entering. */
export interface IncursionPlan {
  vehicle: { moments: Moment[]; startS: number };
  aircraft: { moments: Moment[]; startS: number };
  /** When the aircraft would have reached the vehicle. */
  meetingS: number;
}

/** Tuning: the vehicle enters this long before touchdown, and the aircraft goes around this long before it. */
const ENTERS_BEFORE_S = 50;
const GOES_AROUND_BEFORE_S = 14;
/** Tuning: the vehicle drives this far down the runway, and stops there as if to pick something up. */
const STOPS_AFTER_M = 35;
const STOPS_FOR_S = 45;

/** Undefined where the layout gives a vehicle no way onto the runway and back to its bay. */
export function planIncursion(airfield: Airfield, control: GroundControl, bay: Berth): IncursionPlan | undefined {
  const { axis, entries, exits } = airfield.arrivals;
  const way = control.leave(bay, entries.slice(0, 1), VEHICLE, Infinity);
  const spotM = axis.alongM(entries[0].to.point) + STOPS_AFTER_M;
  const exit = exits.find(({ from }) => axis.alongM(from.point) > spotM + STOPS_AFTER_M / 2);
  const home = exit && control.route([exit], bay.approaches, Infinity);
  if (!way || !home) return undefined;

  const spot = axis.pointAt(spotM);
  const path = new Path([
    ...control.waypoints(way.route, VEHICLE),
    ...[entries[0].to.point, spot].map((point) => ({ point, limitMps: VEHICLE.taxiMps[1] })),
    ...control.waypoints(home, VEHICLE),
    ...leadIn(bay, VEHICLE),
  ]);
  const gapsM = path.points.map((point) => distanceM(point, spot));
  const stop = gapsM.indexOf(gapsM.reduce((least, gapM) => Math.min(least, gapM)));
  const run = runPath({ path, startMps: 0, pausesS: new Map([[stop, STOPS_FOR_S]]) });
  const lastOutside = run.findLastIndex(
    ({ eastM, northM, index }) => index < stop && !(airfield.runwaysAt([eastM, northM]) & axis.bit),
  );

  const [speedMps] = LANDING_MPS;
  const aimM = touchdownM(axis.lengthM);
  const flight = goAround(axis, aimM, speedMps, GOES_AROUND_BEFORE_S);
  return {
    vehicle: { moments: [...way.reversing, ...run], startS: -way.reversing.length - lastOutside },
    aircraft: { moments: flight, startS: ENTERS_BEFORE_S - APPROACH_S },
    meetingS: Math.floor(ENTERS_BEFORE_S + (spotM - aimM) / speedMps),
  };
}

/** Reserves the plan for the first time from `wishS` at which nobody else is in its way, and gives that time. */
export function reserveIncursion(
  { vehicle, aircraft }: IncursionPlan,
  { planner }: GroundControl,
  wishS: number,
): number {
  const parts = [
    { ...vehicle, radiusM: VEHICLE.radiusM },
    { ...aircraft, radiusM: AIRCRAFT.radiusM },
  ];
  let entersS = wishS;
  while (!parts.every(({ moments, radiusM, startS }) => planner.isClear(moments, radiusM, entersS + startS))) entersS++;
  for (const { moments, radiusM, startS } of parts) planner.reserve(moments, radiusM, entersS + startS);
  return entersS;
}
