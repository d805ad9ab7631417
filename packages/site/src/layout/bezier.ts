import { horizontalDistanceM, type LatLon } from '../geodesy.ts';
import { clamp } from '../statistics.ts';

/** A point of a path. Its control point shapes the curve that leaves it; mirrored, it shapes the one that arrives. */
export interface PathNode {
  place: LatLon;
  control?: LatLon;
}

/** Tuning: a curve is drawn as straight pieces of about this length. */
const STEP_M = 6;
/** Limit: pieces in one curve. */
const MOST_STEPS = 12;

function between(a: LatLon, b: LatLon, share: number): LatLon {
  return { lat: a.lat + (b.lat - a.lat) * share, lon: a.lon + (b.lon - a.lon) * share };
}

/** De Casteljau's construction. */
function pointOn(controls: LatLon[], share: number): LatLon {
  if (controls.length === 1) return controls[0];
  return pointOn(
    controls.slice(1).map((next, i) => between(controls[i], next, share)),
    share,
  );
}

/** The places from one node to the next, both included: a line, or with control points a quadratic or cubic curve. */
export function curveBetween(from: PathNode, to: PathNode): LatLon[] {
  const inner = [from.control, to.control && between(to.control, to.place, 2)].filter((place) => place !== undefined);
  // A sharp corner is written as several nodes on one spot.
  const chordM = horizontalDistanceM(from.place, to.place);
  const steps = inner.length === 0 || chordM === 0 ? 1 : clamp(Math.ceil(chordM / STEP_M), 2, MOST_STEPS);
  const controls = [from.place, ...inner, to.place];
  return [from.place, ...Array.from({ length: steps - 1 }, (_, i) => pointOn(controls, (i + 1) / steps)), to.place];
}
