import { InputError, type Site } from '@airport-mlat/site';
import { alignment, RunwayAxis } from './runway-axis.ts';
import { leadingTo, reachableFrom, SHARPEST_TURN, type Edge } from './taxi-network.ts';

/** A runway, and the edges by which traffic leaves and joins its centre line, in order along it. */
export interface RunwayInUse {
  axis: RunwayAxis;
  exits: Edge[];
  entries: Edge[];
}

/** The layout lacks something that traffic needs. */
export class UnworkableLayout extends InputError {}

/** Tuning: a mapped junction on a runway lies this near the straight line between its ends. */
const ON_CENTRE_LINE_M = 5;
/** Tuning: shorter runways are for helicopters. */
export const SHORTEST_RUNWAY_M = 600;
/** Tuning: a turn of under 60° is a curve, which is taken rather than a square corner this near it. */
const CURVED = 0.5;
const SAME_TURN_OFF_M = 80;
/** Tuning: two runways are worked at once only if they stay this far apart. */
const INDEPENDENT_M = 200;
/** Tuning: where less of the network than this lies between a landing and a take-off, they meet only in a dead end. */
const LEAST_THROUGH_SHARE = 0.1;

/** Edges that leave the centre line for something moving along it: forwards if `sense` is 1, backwards if -1. */
function turnOffs(axis: RunwayAxis, edges: readonly Edge[], sense: number): Edge[] {
  const ease = ({ heading }: Edge): number => sense * alignment(heading, axis.heading);
  const alongM = ({ from }: Edge): number => axis.alongM(from.point);
  const all = edges.filter(
    (edge) =>
      axis.isNear(edge.from.point, ON_CENTRE_LINE_M) &&
      axis.asideM(edge.to.point) > ON_CENTRE_LINE_M &&
      ease(edge) >= SHARPEST_TURN,
  );
  const hasCurve = (edge: Edge): boolean =>
    all.some((other) => ease(other) >= CURVED && Math.abs(alongM(other) - alongM(edge)) < SAME_TURN_OFF_M);
  return all.filter((edge) => ease(edge) >= CURVED || !hasCurve(edge)).sort((a, b) => alongM(a) - alongM(b));
}

function inUse(axis: RunwayAxis, edges: readonly Edge[]): RunwayInUse {
  const entries = turnOffs(axis, edges, -1).map(({ reverse }) => reverse);
  return { axis, exits: turnOffs(axis, edges, 1), entries };
}

function isWorkable({ axis, exits, entries }: RunwayInUse): boolean {
  return (
    axis.lengthM >= SHORTEST_RUNWAY_M &&
    exits.some(({ from }) => axis.alongM(from.point) >= axis.lengthM / 2) &&
    entries.some(({ to }) => axis.alongM(to.point) <= axis.lengthM / 2)
  );
}

function areIndependent(a: RunwayAxis, b: RunwayAxis): boolean {
  for (let alongM = 0; alongM <= a.lengthM; alongM += INDEPENDENT_M / 4) {
    if (b.isNear(a.pointAt(alongM), INDEPENDENT_M)) return false;
  }
  return true;
}

interface RunwayChoice {
  arrivals: RunwayInUse;
  departures: RunwayInUse;
}

/**
 * The best first. Arrivals take the longest open runway, and departures the next that points the same way and is clear
 * of it.
 */
function runwayChoices({ layout, closedRunways }: Site, edges: readonly Edge[], reversed: boolean): RunwayChoice[] {
  const workable = layout.runways
    .flatMap((runway, i) => (closedRunways.includes(runway.name) ? [] : [{ runway, i }]))
    .flatMap(({ runway, i }) => [reversed, !reversed].map((way) => inUse(new RunwayAxis(runway, i, way), edges)))
    .filter(isWorkable)
    .sort((a, b) => b.axis.lengthM - a.axis.lengthM);
  if (workable.length === 0) {
    throw new UnworkableLayout('the layout has no open runway with a taxiway joined to each half of it.');
  }
  return workable.flatMap((arrivals) => {
    const others = workable.filter(
      ({ axis }) => alignment(axis.heading, arrivals.axis.heading) > 0 && areIndependent(axis, arrivals.axis),
    );
    return [...others, arrivals].map((departures) => ({ arrivals, departures }));
  });
}

/**
 * The best that the taxiways serve. A runway that is used in one direction only may have no way off in the other, and
 * no way to its threshold for the vehicle of an incursion.
 */
export function chooseRunways(site: Site, edges: readonly Edge[], reversed: boolean): RunwayChoice {
  const choices = runwayChoices(site, edges, reversed);
  const share = (some: Iterable<Edge>, others: ReadonlySet<Edge>): number =>
    [...some].filter((edge) => others.has(edge)).length / edges.length;
  const isServed = ({ arrivals, departures }: RunwayChoice): boolean => {
    const reached = reachableFrom(arrivals.exits);
    return [arrivals.entries.slice(0, 1), departures.entries].every(
      (entries) => share(leadingTo(entries), reached) >= LEAST_THROUGH_SHARE,
    );
  };
  return choices.find(isServed) ?? choices[0];
}
