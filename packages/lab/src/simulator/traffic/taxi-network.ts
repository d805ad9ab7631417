import { distanceM, type Point, type Taxiway } from '@airport-mlat/site';
import TinyQueue from 'tinyqueue';
import { alignment, headingOf } from './runway-axis.ts';

export interface Junction {
  point: Point;
  leaving: Edge[];
  /** Something parks too near it, or it is out of bounds. */
  blocked: boolean;
  /** Those that something here would occupy, as bits. */
  runways: number;
}

/** A short piece of centre line, in one direction. */
export interface Edge {
  from: Junction;
  to: Junction;
  heading: Point;
  lengthM: number;
  kind: Taxiway['kind'];
  reverse: Edge;
  /** The edges that can be turned into from it. */
  next: Edge[];
}

/** Tuning: short enough that a stand can be joined to the nearest junction. */
const LONGEST_EDGE_M = 15;
/** Tuning: nothing turns by more than 100° at one point. */
export const SHARPEST_TURN = Math.cos(1.75);
/**
 * Tuning: a square corner costs as much as this detour, so that routes take the curves and go straight where they can.
 */
const SQUARE_TURN_M = 120;

function subdivided(line: readonly Point[]): Point[] {
  return line.flatMap((to, i) => {
    if (i === 0) return [to];
    const from = line[i - 1];
    const pieces = Math.ceil(distanceM(from, to) / LONGEST_EDGE_M);
    return Array.from({ length: pieces }, (_, piece): Point => {
      const back = 1 - (piece + 1) / pieces;
      return [to[0] + back * (from[0] - to[0]), to[1] + back * (from[1] - to[1])];
    });
  });
}

function join(from: Junction, to: Junction, kind: Taxiway['kind']): void {
  const lengthM = distanceM(from.point, to.point);
  const [forth, back] = [
    [from, to],
    [to, from],
  ].map(([a, b]) => ({ from: a, to: b, heading: headingOf(a.point, b.point), lengthM, kind }) as Edge);
  forth.reverse = back;
  back.reverse = forth;
  from.leaving.push(forth);
  to.leaving.push(back);
}

/** The junctions of a layout's taxiways, with their edges. */
export function buildNetwork(taxiways: readonly Taxiway[]): Junction[] {
  const byPlace = new Map<string, Junction>();
  for (const { line, kind } of taxiways) {
    const junctions = subdivided(line).map((point) => {
      const junction = byPlace.get(String(point)) ?? { point, leaving: [], blocked: false, runways: 0 };
      byPlace.set(String(point), junction);
      return junction;
    });
    for (let i = 1; i < junctions.length; i++) join(junctions[i - 1], junctions[i], kind);
  }
  const junctions = [...byPlace.values()];
  for (const edge of junctions.flatMap(({ leaving }) => leaving)) {
    edge.next = edge.to.leaving.filter(({ heading }) => alignment(edge.heading, heading) >= SHARPEST_TURN);
  }
  return junctions;
}

export function reachableFrom(starts: readonly Edge[]): Set<Edge> {
  const reached = new Set(starts.filter(({ to }) => !to.blocked));
  for (const edge of reached) for (const next of edge.next) if (!next.to.blocked) reached.add(next);
  return reached;
}

/** Every edge from which one of the goals can be reached. */
export function leadingTo(goals: readonly Edge[]): Set<Edge> {
  const backwards = reachableFrom(goals.map(({ reverse }) => reverse));
  return new Set([...backwards].map(({ reverse }) => reverse));
}

interface Visit {
  edge: Edge;
  costM: number;
  /** The cost so far plus the straight-line distance to the goals. */
  estimatedCostM: number;
  previous?: Visit;
}

/** The cheapest way from any start to any of the goals, which lie close together, by A* search over edges. */
export function findRoute(
  starts: readonly Edge[],
  goals: readonly Edge[],
  costOf: (edge: Edge) => number,
): Edge[] | undefined {
  const [goalEastM, goalNorthM] = goals[0].to.point;
  const toGoM = ({ to: { point } }: Edge): number =>
    Math.sqrt((point[0] - goalEastM) ** 2 + (point[1] - goalNorthM) ** 2);
  const open = new TinyQueue<Visit>(
    starts.map((edge) => ({ edge, costM: 0, estimatedCostM: toGoM(edge) })),
    (a, b) => a.estimatedCostM - b.estimatedCostM,
  );
  const settled = new Set<Edge>();
  for (let visit = open.pop(); visit; visit = open.pop()) {
    const { edge, costM } = visit;
    if (settled.has(edge)) continue;
    settled.add(edge);
    if (goals.includes(edge)) return routeTo(visit);
    for (const next of edge.next) {
      if (next.to.blocked || settled.has(next)) continue;
      const turnM = SQUARE_TURN_M * (1 - alignment(edge.heading, next.heading));
      const nextCostM = costM + costOf(next) + turnM;
      open.push({ edge: next, costM: nextCostM, estimatedCostM: nextCostM + toGoM(next), previous: visit });
    }
  }
  return undefined;
}

function routeTo(last: Visit): Edge[] {
  const route: Edge[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) route.push(visit.edge);
  return route.reverse();
}
