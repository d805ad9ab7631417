import {
  distanceM,
  distanceToSegmentM,
  polygonContains,
  type Point,
  type Polygon,
  type Runway,
} from '@airport-mlat/site';
import { METRES_PER_NM } from '../format.ts';
import { beyondEnd, lengthM, middleOf, type Airfield } from './airfield.ts';
import type { Crowding } from './crowding.ts';
import { placeName, type Name } from './name.ts';
import { rangeRingsNm } from './paint-layout.ts';
import { MONO, SANS } from './palette.ts';
import { between, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

/** Tuning: names of each kind appear from these scales inwards. */
const NAMED_M_PER_PX = { runways: 40, taxiways: 7, buildings: 7, stands: 1.3, holdingPositions: 0.9 };

/** A long taxiway or runway repeats its name about this often. */
const REPEAT_PX = 380;

/** A shorter piece of taxiway is left unnamed until the view comes closer. */
const SHORTEST_NAMED_PX = 30;

/** How far along a piece its name is tried, in turn. */
const NAME_SHARES = [0.5, 0.35, 0.65, 0.2, 0.8];

export function runwayNames(pen: Pen, crowding: Crowding, airfield: Airfield): Name[] {
  if (pen.viewport.metresPerPx > NAMED_M_PER_PX.runways) return [];
  return airfield.site.layout.runways.flatMap((runway) => namesOfRunway(pen, crowding, runway));
}

/** Everything else, the more important first, each only where it touches no other. */
export function placeNames(pen: Pen, crowding: Crowding, airfield: Airfield): Name[] {
  const { viewport, palette } = pen;
  const { layout, restrictedAreas } = airfield.site;
  const name = (
    text: string | undefined,
    place: Point | undefined,
    colour: string,
    plate?: string,
  ): Name | undefined => {
    const style = { font: `400 10px ${SANS}`, colour, plate, roomPx: 2 };
    return text && place ? placeName(pen, crowding, text, viewport.toScreen(place), style) : undefined;
  };
  const ifNamed = <T>(kind: keyof typeof NAMED_M_PER_PX, features: T[]): T[] =>
    viewport.metresPerPx <= NAMED_M_PER_PX[kind] ? features : [];
  const past = (from: Point | undefined, to: Point, byPx: number): Point =>
    from ? between(from, to, 1 + (byPx * viewport.metresPerPx) / distanceM(from, to)) : to;

  return [
    ...rangeRingsNm(pen, airfield).map((radiusNm) =>
      name(`${radiusNm} NM`, onRing(pen, radiusNm), palette.faintName, palette.ground),
    ),
    ...ifNamed('buildings', restrictedAreas).map((area) =>
      name(area.name, middleOf(area.polygon[0]), palette.caution, palette.ground),
    ),
    ...ifNamed('buildings', layout.buildings).map((building) =>
      name(building.name, roomInside(pen, building.polygon, building.name), palette.name),
    ),
    ...(viewport.metresPerPx <= NAMED_M_PER_PX.taxiways ? taxiwayNames(pen, crowding, airfield) : []),
    ...ifNamed('holdingPositions', layout.holdingPositions).map((hold) =>
      name(hold.name, past(...hold.line, 16), palette.hold),
    ),
    ...ifNamed('stands', layout.stands).map((stand) =>
      name(stand.name, past(stand.line?.at(-2), stand.point, 10), palette.faintName),
    ),
  ].filter((placed) => placed !== undefined);
}

/** Towards the farthest corner of the view, as that line crosses the most rings. */
function onRing({ viewport }: Pen, radiusNm: number): Point {
  const [x, y] = viewport.toScreen([0, 0]);
  const corner = viewport.toWorld([
    x > viewport.width / 2 ? 0 : viewport.width,
    y > viewport.height / 2 ? 0 : viewport.height,
  ]);
  return between([0, 0], corner, (radiusNm * METRES_PER_NM) / Math.hypot(...corner));
}

/** Its designators beyond its ends, or where neither end is in view, its name along it. */
function namesOfRunway(pen: Pen, crowding: Crowding, runway: Runway): Name[] {
  const { viewport, palette } = pen;
  const style = {
    font: `500 12px ${MONO}`,
    colour: palette.text,
    plate: palette.ground,
    edge: palette.marking,
    roomPx: 0,
  };
  const designators = runway.ends.flatMap(({ designator }, end) => {
    const at = viewport.toScreen(beyondEnd(runway, end, 26 * viewport.metresPerPx));
    return placeName(pen, crowding, designator, at, style) ?? [];
  });
  if (designators.length > 0) return designators;
  const steps = Math.round(lengthM(runway) / viewport.metresPerPx / (2 * REPEAT_PX));
  return Array.from({ length: steps }, (_, step) => {
    const at = viewport.toScreen(between(runway.ends[0].point, runway.ends[1].point, (step + 0.5) / steps));
    return placeName(pen, crowding, runway.name, at, style) ?? [];
  }).flat();
}

/** The longest pieces first, and clear of holding positions and runways. */
function taxiwayNames(pen: Pen, crowding: Crowding, airfield: Airfield): Name[] {
  const { viewport, palette } = pen;
  const { taxiways, holdingPositions, runways } = airfield.site.layout;
  const font = `600 ${viewport.metresPerPx < 2 ? 11 : 10}px ${SANS}`;
  const style = { font, colour: palette.name, plate: palette.taxiway, roomPx: 7 };
  const keptClear = [
    ...holdingPositions.map(({ line }) => ({ from: line[0], to: line[1], halfWidthM: 0 })),
    ...runways.map(({ ends, widthM }) => ({ from: ends[0].point, to: ends[1].point, halfWidthM: widthM / 2 })),
  ];
  const isClear = (place: Point): boolean =>
    keptClear.every(
      ({ from, to, halfWidthM }) => distanceToSegmentM(place, from, to) > halfWidthM + 9 * viewport.metresPerPx,
    );
  const pieces = taxiways
    .flatMap(({ name, line }) => (name ? { name, line, pieceM: lineLengthM(line) } : []))
    .filter(({ pieceM }) => pieceM / viewport.metresPerPx >= SHORTEST_NAMED_PX)
    .sort((a, b) => b.pieceM - a.pieceM);

  const names: Name[] = [];
  for (const { name, line, pieceM } of pieces) {
    const steps = Math.ceil(pieceM / viewport.metresPerPx / (REPEAT_PX / 2));
    const shares = NAME_SHARES.flatMap((share) => Array.from({ length: steps }, (_, step) => (step + share) / steps));
    for (const place of shares.map((share) => pointAlong(line, share * pieceM))) {
      const at = viewport.toScreen(place);
      const isRepeat = ({ text, box }: Name): boolean =>
        text === name && distanceM([box.left, box.top], at) < REPEAT_PX;
      if (!viewport.shows(at) || names.some(isRepeat) || !isClear(place)) continue;
      const placed = placeName(pen, crowding, name, at, style);
      if (placed) names.push(placed);
    }
  }
  return names;
}

/** The middle of a building, if its name would lie inside it there. */
function roomInside({ viewport }: Pen, polygon: Polygon, name: string | undefined): Point | undefined {
  if (!name) return undefined;
  const middle = middleOf(polygon[0]);
  const [x, y] = viewport.toScreen(middle);
  const corners = [-3, 3].flatMap((perLetterPx) =>
    [-5, 5].map((downPx): Pixel => [x + perLetterPx * name.length, y + downPx]),
  );
  return corners.every((corner) => polygonContains(polygon, viewport.toWorld(corner))) ? middle : undefined;
}

function lineLengthM(line: readonly Point[]): number {
  return line.slice(1).reduce((total, point, index) => total + distanceM(line[index], point), 0);
}

function pointAlong(line: readonly Point[], alongM: number): Point {
  let leftM = alongM;
  for (let index = 1; index < line.length; index++) {
    const stepM = distanceM(line[index - 1], line[index]);
    if (leftM < stepM) return between(line[index - 1], line[index], leftM / stepM);
    leftM -= stepM;
  }
  return line[line.length - 1];
}
