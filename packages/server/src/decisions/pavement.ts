import type { Pavement } from '@airport-mlat/model';
import {
  bearingDeg,
  distanceToSegmentM,
  LocalFrame,
  turnDeg,
  type Point,
  type Runway,
  type Site,
} from '@airport-mlat/site';

/** Tuning: two maps of one runway differ by less. Parallel runways are at least 120 m apart (ICAO Annex 14). */
const MAX_OFFSET_M = 60;
/** Tuning: two maps of one runway differ by less, and runways that cross by more. */
const MAX_TURN_DEG = 5;

type Line = readonly [Point, Point];

export function pavementOf(runway: Runway, { origin: { lat, lon, heightM } }: Site): Pavement {
  return { origin: { lat, lon, heightM }, ends: lineOf(runway) };
}

/** The site's runway on this pavement. It may have been extended, shortened or surveyed again since. */
export function runwayOn(pavement: Pavement, site: Site): Runway | undefined {
  const line = lineOn(pavement, site);
  return site.layout.runways
    .filter((runway) => areParallel(line, lineOf(runway)))
    .map((runway) => ({ runway, offsetM: Math.min(offsetM(line, lineOf(runway)), offsetM(lineOf(runway), line)) }))
    .sort((a, b) => a.offsetM - b.offsetM)
    .find((match) => match.offsetM <= MAX_OFFSET_M)?.runway;
}

/** The designator for using this pavement from its first end towards its second. */
export function designatorOn(pavement: Pavement, site: Site): string | undefined {
  const runway = runwayOn(pavement, site);
  if (!runway) return undefined;
  const isReversed = Math.abs(turnDeg(directionDeg(lineOn(pavement, site)), directionDeg(lineOf(runway)))) > 90;
  return runway.ends[Number(isReversed)].designator;
}

function lineOn({ origin, ends }: Pavement, site: Site): Line {
  const [from, to] = [new LocalFrame(origin), new LocalFrame(site.origin)];
  return [to.toPlane(from.fromPlane(...ends[0])), to.toPlane(from.fromPlane(...ends[1]))];
}

function directionDeg([from, to]: Line): number {
  return bearingDeg(to[0] - from[0], to[1] - from[1]);
}

function lineOf({ ends }: Runway): Line {
  return [ends[0].point, ends[1].point];
}

function areParallel(a: Line, b: Line): boolean {
  const angleDeg = Math.abs(turnDeg(directionDeg(a), directionDeg(b)));
  return Math.min(angleDeg, 180 - angleDeg) <= MAX_TURN_DEG;
}

/** From the middle of one line to the other line. */
function offsetM([from, to]: Line, other: Line): number {
  return distanceToSegmentM([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], ...other);
}
