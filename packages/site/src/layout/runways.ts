import { bearingDeg, distanceM, turnDeg, type Point } from '../plane.ts';
import { lengthTagM, placesOf, type Feature, type Tags } from './feature.ts';
import type { Runway } from './layout.ts';

/** Standard (ICAO Annex 14): the runway width for the airliners that most airports serve. */
const DEFAULT_WIDTH_M = 45;
/** Tuning: pieces of one runway lie this close to one straight line. Parallel runways are over 100 m apart. */
const IN_LINE_M = 20;
/** Tuning: a piece with no ref belongs to a runway that it continues within this gap. */
const MOST_GAP_M = 100;
/** Tuning: a shorter runway with no designator is for helicopters or model aircraft, or is a mapping error. */
const LEAST_UNNAMED_LENGTH_M = 400;

interface RunwayPiece {
  from: Point;
  to: Point;
  designators: string[];
  helicopter: boolean;
  widthM?: number;
}

/** A stopway or blast pad is not for take-off or landing; the part before a displaced threshold is. */
export function isRunway({ aeroway, runway }: Tags): boolean {
  if (aeroway === 'displaced_threshold') return true;
  return aeroway === 'runway' && runway !== 'stopway' && runway !== 'blast_pad';
}

/** 7l as 07L. Undefined where it is no designator. */
export function designatorOf(text: string): string | undefined {
  const [, number, side] = /^(\d\d?) ?([LCRG]?)$/.exec(text.trim().toUpperCase()) ?? [];
  return Number(number) >= 1 && Number(number) <= 36 ? number.padStart(2, '0') + side : undefined;
}

function reciprocalOf(designator: string): string {
  const side = designator.slice(2);
  return String(((parseInt(designator) + 17) % 36) + 1).padStart(2, '0') + ({ L: 'R', R: 'L' }[side] ?? side);
}

/** How far along a stretch from its start, and how far to its right. */
function offsetsM({ from, to }: Pick<RunwayPiece, 'from' | 'to'>, [x, y]: Point): Point {
  const lengthM = distanceM(from, to);
  const [east, north] = [(to[0] - from[0]) / lengthM, (to[1] - from[1]) / lengthM];
  return [(x - from[0]) * east + (y - from[1]) * north, (x - from[0]) * north - (y - from[1]) * east];
}

/** The centre line and width of a runway drawn as an outline: the narrowest box along one of its long edges. */
export function axisOfOutline(ring: Point[]): Pick<RunwayPiece, 'from' | 'to' | 'widthM'> {
  const edges = ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length] }));
  const edge = edges.reduce((a, b) => (distanceM(b.from, b.to) > distanceM(a.from, a.to) ? b : a));
  const [along, across] = [0, 1].map((axis) => ring.map((point) => offsetsM(edge, point)[axis]).sort((a, b) => a - b));
  const lengthM = distanceM(edge.from, edge.to);
  const [east, north] = [(edge.to[0] - edge.from[0]) / lengthM, (edge.to[1] - edge.from[1]) / lengthM];
  const middleM = (across[0] + across[ring.length - 1]) / 2;
  const at = (alongM: number): Point => [
    edge.from[0] + alongM * east + middleM * north,
    edge.from[1] + alongM * north - middleM * east,
  ];
  return { from: at(along[0]), to: at(along[ring.length - 1]), widthM: across[ring.length - 1] - across[0] };
}

function stripOf(feature: Feature<Point>): RunwayPiece {
  const { ref, name, width, description, note, runway } = feature.tags;
  const points = placesOf(feature);
  const [from, to] = [points[0], points[points.length - 1]];
  const isOutline = feature.shape === 'area' || distanceM(from, to) === 0;
  const axis = isOutline ? axisOfOutline(feature.shape === 'area' ? feature.rings[0] : points) : { from, to };
  const words = (ref ?? name ?? '').split(/[/\-–;,]|runway|rwy/i).map((word) => word.trim());
  const designators = words.map(designatorOf).filter((designator) => designator !== undefined);
  const isCalledSo = /\b(FATO|h[eé]li)/i.test([name, description, note, runway].join());
  return {
    ...axis,
    designators,
    helicopter: (isCalledSo && designators.length === 0) || words.some((word) => /^(H\d*|\d+H|FATO.*)$/i.test(word)),
    widthM: lengthTagM(width) ?? ('widthM' in axis ? axis.widthM : undefined),
  };
}

/** Extends the stretch over the piece, if that is part of the same runway. */
function absorb(stretch: RunwayPiece, piece: RunwayPiece): boolean {
  const ends = [piece.from, piece.to].map((point) => ({ point, offsets: offsetsM(stretch, point) }));
  const [near, far] = ends.sort((a, b) => a.offsets[0] - b.offsets[0]);
  const lengthM = distanceM(stretch.from, stretch.to);
  const sameName = piece.designators.some((designator) => stretch.designators.includes(designator));
  const gapM = Math.max(near.offsets[0] - lengthM, -far.offsets[0]);
  if (ends.some(({ offsets }) => Math.abs(offsets[1]) > IN_LINE_M) || (gapM > MOST_GAP_M && !sameName)) return false;
  if (near.offsets[0] < 0) stretch.from = near.point;
  if (far.offsets[0] > lengthM) stretch.to = far.point;
  if (stretch.designators.length < Math.min(2, piece.designators.length)) stretch.designators = piece.designators;
  stretch.helicopter ||= piece.helicopter && stretch.designators.length === 0;
  stretch.widthM ??= piece.widthM;
  return true;
}

function joinStrips(pieces: RunwayPiece[]): RunwayPiece[] {
  let left = pieces.toSorted((a, b) => distanceM(a.from, a.to) - distanceM(b.from, b.to));
  const stretches: RunwayPiece[] = [];
  for (let stretch = left.pop(); stretch; stretch = left.pop()) {
    for (let before = Infinity; left.length < before;) {
      before = left.length;
      left = left.filter((piece) => !absorb(stretch, piece));
    }
    stretches.push(stretch);
  }
  return stretches;
}

/** Ways run in either direction, so each designator goes to the end from which the runway has that heading. */
function runwayOf({ from, to, designators, widthM = DEFAULT_WIDTH_M }: RunwayPiece): Runway {
  const headingDeg = bearingDeg(to[0] - from[0], to[1] - from[1]);
  const first = designators[0] ?? String(Math.round(headingDeg / 10) || 36).padStart(2, '0');
  const forwards = Math.abs(turnDeg(headingDeg, parseInt(first) * 10)) <= 90;
  const one = { designator: first, point: forwards ? from : to };
  const other = { designator: designators[1] ?? reciprocalOf(first), point: forwards ? to : from };
  const ends: Runway['ends'] = one.designator < other.designator ? [one, other] : [other, one];
  return { name: `${ends[0].designator}/${ends[1].designator}`, ends, widthM };
}

/** Whole runways, from the pieces that a map draws them in. */
export function runwaysOf(features: Feature<Point>[], warn: (problem: string) => void): Runway[] {
  const pieces = features.map(stripOf).filter(({ from, to }) => distanceM(from, to) > 0);
  const runways: Runway[] = [];
  for (const stretch of joinStrips(pieces)) {
    const named = stretch.designators.length > 0;
    if (stretch.helicopter || (!named && distanceM(stretch.from, stretch.to) < LEAST_UNNAMED_LENGTH_M)) continue;
    const runway = runwayOf(stretch);
    const { name } = runway;
    for (let copy = 2; runways.some((other) => other.name === runway.name); copy++) runway.name = `${name} (${copy})`;
    if (!named) warn(`a runway has no ref tag, and is called ${runway.name} after its true heading. Add its ref`);
    else if (runway.name !== name) warn(`two runways have the ref ${name}; the shorter is called ${runway.name}`);
    runways.push(runway);
  }
  return runways.sort((a, b) => (a.name < b.name ? -1 : 1));
}
