import type { LatLon, LocalFrame } from '../geodesy.ts';
import { distanceM, polygonContains, type Point, type Polygon } from '../plane.ts';
import { roundTo } from '../statistics.ts';
import { RADIANS_PER_DEGREE } from '../units.ts';
import { lengthTagM, placesOf, type Feature, type Tags } from './feature.ts';
import { LayoutIndex } from './layout-index.ts';
import { emptyLayout } from './layout.ts';
import type { Apron, Building, HoldingPosition, Layout, Stand, Taxiway } from './layout.ts';
import { axisOfOutline, isRunway, runwaysOf } from './runways.ts';

/** Standard (ICAO Annex 14): the widths for code E and code C aircraft. */
const DEFAULT_WIDTH_M = { taxiway: 23, taxilane: 15 };
/** Tuning: the height of one storey, for buildings that give no height. */
const STOREY_M = 4;
/** Tuning: a stand drawn both as a point and as a lead-in line has them within an aircraft's length. */
const SAME_STAND_M = 60;

/** Tuning: an outline is a straight taxiway if it is this many widths long, and no wider than two of the widest. */
const STRAIGHT_OUTLINE = { leastWidths: 3, mostWidthM: 70 };

type Shape = Feature<Point>;

function project(feature: Feature, frame: LocalFrame): Shape {
  const toPoint = (place: LatLon): Point => frame.toPlane(place).map((metres) => roundTo(metres, 2)) as Point;
  const toLine = (places: LatLon[]): Point[] =>
    places.map(toPoint).filter((point, i, all) => i === 0 || distanceM(point, all[i - 1]) > 0);
  if (feature.shape === 'point') return { ...feature, point: toPoint(feature.point) };
  if (feature.shape === 'line') return { ...feature, line: toLine(feature.line) };
  return { ...feature, rings: feature.rings.map(toLine) };
}

function named(name: string | undefined): { name?: string } {
  return name === undefined ? {} : { name };
}

function isInUse({ disused, abandoned, location }: Tags): boolean {
  return disused !== 'yes' && abandoned !== 'yes' && location !== 'underground';
}

/** An outline that was left open is closed. */
function polygonsOf(shape: Shape): Polygon[] {
  if (shape.shape === 'point') return [];
  const [outer, ...holes] = (shape.shape === 'area' ? shape.rings : [shape.line]).map((ring) =>
    distanceM(ring[0], ring[ring.length - 1]) === 0 ? ring.slice(0, -1) : ring,
  );
  return outer.length >= 3 ? [[outer, ...holes.filter((ring) => ring.length >= 3)]] : [];
}

function isPavedArea({ shape, tags: { aeroway, area } }: Shape): boolean {
  const isOutline = shape === 'area' || area === 'yes';
  return aeroway === 'apron' || ((aeroway === 'taxiway' || aeroway === 'taxilane') && isOutline);
}

function taxiwaysOf(shape: Shape): Taxiway[] {
  const { aeroway: kind, ref, name, width } = shape.tags;
  if (kind !== 'taxiway' && kind !== 'taxilane') return [];
  if (shape.shape !== 'line' || shape.line.length < 2 || isPavedArea(shape)) return [];
  return [{ ...named(ref ?? name), kind, line: shape.line, widthM: lengthTagM(width) ?? DEFAULT_WIDTH_M[kind] }];
}

/** A straight taxiway that is drawn only as an outline gets its axis as a centre line. */
function axesOf(shape: Shape, drawn: LayoutIndex): Taxiway[] {
  const { aeroway: kind, ref, name } = shape.tags;
  if ((kind !== 'taxiway' && kind !== 'taxilane') || !isPavedArea(shape)) return [];
  return polygonsOf(shape).flatMap((polygon) => {
    const { from, to, widthM = 0 } = axisOfOutline(polygon[0]);
    const along = [0.1, 0.3, 0.5, 0.7, 0.9].map((share): Point => [
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
    ]);
    const isStraight =
      widthM <= STRAIGHT_OUTLINE.mostWidthM &&
      distanceM(from, to) >= STRAIGHT_OUTLINE.leastWidths * widthM &&
      along.every((point) => polygonContains(polygon, point));
    const hasLine = along.every((point) => (drawn.nearestCentreLine(point)?.distanceM ?? Infinity) < widthM / 2);
    const line = [from, to].map((point) => point.map((metres) => roundTo(metres, 2)) as Point);
    return isStraight && !hasLine ? [{ ...named(ref ?? name), kind, line, widthM: roundTo(widthM, 1) }] : [];
  });
}

function buildingKindOf({ aeroway, building }: Tags): Building['kind'] | undefined {
  const kinds = [aeroway, building];
  if (kinds.includes('terminal')) return 'terminal';
  if (kinds.includes('hangar')) return 'hangar';
  if (kinds.includes('tower') || kinds.includes('control_tower')) return 'tower';
  return building && building !== 'no' ? 'other' : undefined;
}

function buildingsOf(shape: Shape): Building[] {
  const { tags } = shape;
  const kind = buildingKindOf(tags);
  if (!kind) return [];
  const heightM = lengthTagM(tags.height) ?? Number(tags['building:levels']) * STOREY_M;
  const height = heightM > 0 && Number.isFinite(heightM) ? { heightM } : {};
  return polygonsOf(shape).map((polygon) => ({ ...named(tags.name), kind, polygon, ...height }));
}

/** A holding position mapped as a node gets a bar across the taxiway that it lies on. */
function holdingPositionsOf(shape: Shape, routes: LayoutIndex): HoldingPosition[] {
  const { ref, name, 'holding_position:type': type = '' } = shape.tags;
  const about = { ...named(ref ?? name), ...(type.toLowerCase() === 'intermediate' && { intermediate: true }) };
  if (shape.shape === 'line' && shape.line.length > 1)
    return [{ ...about, line: [shape.line[0], shape.line[shape.line.length - 1]] }];
  const [[x, y]] = placesOf(shape);
  const taxiway = routes.nearestCentreLine([x, y], ['taxiway', 'taxilane']);
  if (!taxiway) return [];
  const angle = taxiway.directionDeg * RADIANS_PER_DEGREE;
  const end = (sideM: number): Point => [
    roundTo(x + sideM * Math.cos(angle), 2),
    roundTo(y - sideM * Math.sin(angle), 2),
  ];
  return [{ ...about, line: [end(-taxiway.widthM / 2), end(taxiway.widthM / 2)] }];
}

/** A lead-in line should end where the aircraft stops, but many are drawn from there out to the taxiway. */
function standOf(shape: Shape, routes: LayoutIndex): Stand {
  const name = named(shape.tags.ref ?? shape.tags.name);
  const points = placesOf(shape);
  if (shape.shape !== 'line' || points.length < 2) {
    const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
    return { ...name, point: [mean(0), mean(1)] };
  }
  const fromRouteM = (point: Point): number => routes.nearestCentreLine(point)?.distanceM ?? Infinity;
  const line = fromRouteM(points[0]) > fromRouteM(points[points.length - 1]) ? points.toReversed() : points;
  return { ...name, point: line[line.length - 1], line };
}

function withoutDoubles(stands: Stand[]): Stand[] {
  const drawn = stands.filter(({ line, name }) => line && name);
  const isDouble = ({ name, point }: Stand): boolean =>
    drawn.some((other) => other.name === name && distanceM(other.point, point) < SAME_STAND_M);
  return stands.filter((stand) => stand.line ?? !isDouble(stand));
}

/** An outline may be tagged itself and also be a member of a tagged relation. The first is kept. */
function distinct<Area extends { polygon: Polygon }>(areas: Area[]): Area[] {
  const seen = new Set<string>();
  return areas.filter(({ polygon }) => seen.size < seen.add(polygon[0].map(String).sort().join()).size);
}

function apronsOf(shape: Shape): Apron[] {
  const about = { ...named(shape.tags.name), ...(shape.tags.aeroway === 'taxiway' && { taxiway: true }) };
  return isPavedArea(shape) ? polygonsOf(shape).map((polygon) => ({ ...about, polygon })) : [];
}

/** Tagged shapes to a layout in the frame's plane. */
export function buildLayout(features: Feature[], frame: LocalFrame, warn: (problem: string) => void): Layout {
  const shapes = features.filter(({ tags }) => isInUse(tags)).map((feature) => project(feature, frame));
  const tagged = (aeroway: string): Shape[] => shapes.filter(({ tags }) => tags.aeroway === aeroway);
  const lines = shapes.flatMap(taxiwaysOf);
  const drawn = new LayoutIndex({ ...emptyLayout(), taxiways: lines });
  const taxiways = [...lines, ...shapes.flatMap((shape) => axesOf(shape, drawn))];
  const routes = new LayoutIndex({ ...emptyLayout(), taxiways });
  const runwayPieces = shapes.filter(({ shape, tags }) => shape !== 'point' && isRunway(tags));
  return {
    runways: runwaysOf(runwayPieces, warn),
    taxiways,
    holdingPositions: tagged('holding_position').flatMap((shape) => holdingPositionsOf(shape, routes)),
    aprons: distinct(shapes.flatMap(apronsOf)),
    stands: withoutDoubles(tagged('parking_position').map((shape) => standOf(shape, routes))),
    buildings: distinct(shapes.flatMap(buildingsOf)),
  };
}
