import type { Area, Situation } from '@airport-mlat/model';
import { distanceM, type Point } from '@airport-mlat/site';
import { middleOf, type Airfield } from './airfield.ts';
import type { Crowding } from './crowding.ts';
import { placeName, type Name } from './name.ts';
import { paintClosedArea } from './paint-layout.ts';
import { SANS } from './palette.ts';
import { between, pathOfPolygon, setStroke, strokeCircle, strokeCross, strokeLine, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

/** Tuning: from further out, the whole airport is too small for them. */
const SHOWN_M_PER_PX = 25;
/** Tuning: from further out, a name would hide its area. */
const NAMED_M_PER_PX = 8;
const CROSS_EVERY_PX = 36;

/** Closed taxiways, work areas and areas with an inhibited alert. Gives the areas' names, to be drawn. */
export function paintRestrictions(pen: Pen, crowding: Crowding, airfield: Airfield, situation: Situation): Name[] {
  const { context, viewport, palette } = pen;
  const { closedTaxiways = [], workAreas = [], inhibitions = [] } = situation;
  if (viewport.metresPerPx > SHOWN_M_PER_PX) return [];
  const ringOf = ({ corners }: Area): Point[] => corners.map((corner) => airfield.frame.toPlane(corner));
  const onScreen = (line: readonly Point[]): Pixel[] => line.map((point) => viewport.toScreen(point));
  const name = (text: string, area: Area, colour: string): Name[] => {
    if (viewport.metresPerPx > NAMED_M_PER_PX) return [];
    const style = { font: `600 10px ${SANS}`, colour, plate: palette.ground, roomPx: 1 };
    const [x, y] = viewport.toScreen(middleOf(ringOf(area)));
    // Its middle may be taken.
    for (const downPx of [0, 14, -14, 28]) {
      const placed = placeName(pen, crowding, text, [x, y + downPx], style);
      if (placed) return [placed];
    }
    return [];
  };

  for (const taxiway of airfield.site.layout.taxiways) {
    if (!closedTaxiways.includes(taxiway.name ?? '')) continue;
    paintClosedTaxiway(pen, onScreen(taxiway.line), taxiway.widthM / viewport.metresPerPx);
  }
  const names: Name[] = [];
  for (const area of workAreas) {
    paintClosedArea(pen, pathOfPolygon([ringOf(area)]));
    names.push(...name(area.name, area, palette.caution));
  }
  for (const { area } of inhibitions) {
    if (!area) continue;
    const ring = onScreen(ringOf(area));
    setStroke(context, palette.notice, 1.5, [8, 3, 2, 3]);
    strokeLine(context, ...ring, ring[0]);
    names.push(...name(`${area.name}: inhibited`, area, palette.notice));
  }
  return names;
}

/** An area that is being drawn. */
export function paintOutline({ context, viewport, palette }: Pen, corners: readonly Point[]): void {
  const ring = corners.map((corner) => viewport.toScreen(corner));
  setStroke(context, palette.selection, 1.5, [5, 4]);
  strokeLine(context, ...ring, ...ring.slice(0, 1));
  setStroke(context, palette.selection, 2);
  for (const corner of ring) strokeCircle(context, corner, 3);
}

function paintClosedTaxiway({ context, viewport, palette }: Pen, line: Pixel[], widthPx: number): void {
  context.globalAlpha = 0.25;
  setStroke(context, palette.caution, Math.max(3, widthPx));
  strokeLine(context, ...line);
  context.globalAlpha = 1;
  setStroke(context, palette.caution, 1.5);
  const stepsPx = line.slice(1).map((to, index) => distanceM(line[index], to));
  const lengthPx = stepsPx.reduce((sum, stepPx) => sum + stepPx, 0);
  const gapPx = lengthPx / Math.max(1, Math.round(lengthPx / Math.max(CROSS_EVERY_PX, 3 * widthPx)));
  let duePx = gapPx / 2;
  stepsPx.forEach((stepPx, index) => {
    for (; duePx < stepPx; duePx += gapPx) {
      const at = between(line[index], line[index + 1], duePx / stepPx);
      if (viewport.shows(at, widthPx)) strokeCross(context, at, Math.max(3, 0.3 * widthPx));
    }
    duePx -= stepPx;
  });
}
