import type { Point, Runway } from '@airport-mlat/site';
import { METRES_PER_NM } from '../format.ts';
import type { RunwayState } from '../runway-state.ts';
import { beyondEnd, lengthM, type Airfield } from './airfield.ts';
import { between, setStroke, strokeCircle, strokeLine, type Pen } from './pen.ts';

/** Tuning: finer detail would be a blur beyond these scales. */
const DETAIL_M_PER_PX = { guidelines: 9, holdingPositions: 9, leadIns: 5, intermediateHolds: 2 };

/** Tuning: range rings take the place of a layout that is missing or too small to see. */
const RINGS_FROM_M_PER_PX = 25;

const APPROACH_NM = 10;

/** Where runways cross, the later of these is drawn on top. */
const LOOKS_UPWARDS: RunwayState['look'][] = ['free', 'approached', 'occupied', 'caution', 'alarm'];

/** The ground and everything fixed on it, without words. */
export function paintLayout(pen: Pen, airfield: Airfield, runwayStates?: ReadonlyMap<string, RunwayState>): void {
  const { context, viewport, palette } = pen;
  const { runways } = airfield.site.layout;
  context.fillStyle = palette.ground;
  context.fillRect(0, 0, viewport.width, viewport.height);
  paintRangeRings(pen, airfield);
  for (const runway of runways) paintApproaches(pen, runway);

  context.save();
  viewport.enterWorld(context);
  context.lineJoin = 'round';
  paintPavement(pen, airfield);
  paintBuildings(pen, airfield);
  context.lineCap = 'butt';
  // All pavement first, so that no runway hides the markings or the state of one that it crosses.
  for (const runway of runways) strokeAlong(pen, runway, palette.runway, shownWidthM(pen, runway));
  const rank = ({ name }: Runway): number => LOOKS_UPWARDS.indexOf(runwayStates?.get(name)?.look ?? 'free');
  for (const runway of runways.toSorted((a, b) => rank(a) - rank(b)))
    paintRunwayMarkings(pen, runway, runwayStates?.get(runway.name));
  paintHoldingPositions(pen, airfield);
  context.restore();
  for (const area of airfield.restrictedAreas) paintClosedArea(pen, area);
}

/** The largest of 1, 2, 5, 10, 20... that is no more than the limit. */
export function roundStep(limit: number): number {
  const decade = 10 ** Math.floor(Math.log10(limit));
  return decade * ([5, 2].find((step) => step * decade <= limit) ?? 1);
}

/** The radii of the range rings in this view, in nautical miles. */
export function rangeRingsNm({ viewport }: Pen, airfield: Airfield): number[] {
  if (airfield.hasLayout && viewport.metresPerPx < RINGS_FROM_M_PER_PX) return [];
  const stepNm = roundStep((220 * viewport.metresPerPx) / METRES_PER_NM);
  const centreNm = Math.hypot(...viewport.centre) / METRES_PER_NM;
  const reachNm = (Math.hypot(viewport.width, viewport.height) * viewport.metresPerPx) / 2 / METRES_PER_NM;
  const radii = [];
  for (let ring = Math.max(1, Math.ceil((centreNm - reachNm) / stepNm)); ring * stepNm < centreNm + reachNm; ring++) {
    radii.push(Number((ring * stepNm).toPrecision(6)));
  }
  return radii;
}

function paintRangeRings(pen: Pen, airfield: Airfield): void {
  const { context, viewport, palette } = pen;
  setStroke(context, palette.grid, 1);
  for (const radiusNm of rangeRingsNm(pen, airfield)) {
    strokeCircle(context, viewport.toScreen([0, 0]), (radiusNm * METRES_PER_NM) / viewport.metresPerPx);
  }
}

/** Extended centre lines: a dash for every other nautical mile from afar, a faint line from close by. */
function paintApproaches({ context, viewport, palette }: Pen, runway: Runway): void {
  const isFar = viewport.metresPerPx >= RINGS_FROM_M_PER_PX;
  setStroke(context, isFar ? palette.guideline : palette.grid, 1);
  for (const end of [0, 1]) {
    const at = (outNm: number): Point => viewport.toScreen(beyondEnd(runway, end, outNm * METRES_PER_NM));
    if (!isFar) strokeLine(context, at(0), at(APPROACH_NM));
    else for (let outNm = 1; outNm < APPROACH_NM; outNm += 2) strokeLine(context, at(outNm), at(outNm + 1));
  }
}

function paintPavement({ context, viewport: { metresPerPx }, palette }: Pen, airfield: Airfield): void {
  context.fillStyle = palette.apron;
  for (const apron of airfield.aprons) context.fill(apron, 'evenodd');
  context.lineCap = 'round';
  for (const [widthM, lines] of airfield.taxiways) {
    setStroke(context, palette.taxiway, Math.max(widthM, metresPerPx));
    context.stroke(lines);
  }
  if (metresPerPx > DETAIL_M_PER_PX.guidelines) return;
  setStroke(context, palette.guideline, Math.max(0.3, metresPerPx * (metresPerPx < 2 ? 1 : 0.6)));
  for (const lines of airfield.taxiways.values()) context.stroke(lines);
  if (metresPerPx > DETAIL_M_PER_PX.leadIns) return;
  context.lineWidth *= 0.7;
  context.stroke(airfield.leadIns);
}

function paintBuildings({ context, viewport, palette }: Pen, airfield: Airfield): void {
  context.fillStyle = palette.building;
  setStroke(context, palette.buildingEdge, viewport.metresPerPx);
  for (const building of airfield.buildings) {
    context.fill(building, 'evenodd');
    if (viewport.metresPerPx < RINGS_FROM_M_PER_PX) context.stroke(building);
  }
}

function paintHoldingPositions({ context, viewport: { metresPerPx }, palette }: Pen, airfield: Airfield): void {
  if (metresPerPx > DETAIL_M_PER_PX.holdingPositions) return;
  setStroke(context, palette.hold, Math.max(1.5, 1.5 * metresPerPx));
  context.stroke(airfield.holdingPositions);
  if (metresPerPx > DETAIL_M_PER_PX.intermediateHolds) return;
  setStroke(context, palette.hold, Math.max(0.5, metresPerPx), [3, 2]);
  context.stroke(airfield.intermediateHolds);
}

/** True width, but never too thin to see. */
function shownWidthM({ viewport }: Pen, runway: Runway): number {
  return Math.max(runway.widthM, 2 * viewport.metresPerPx);
}

function strokeAlong({ context }: Pen, { ends }: Runway, colour: string, widthM: number): void {
  setStroke(context, colour, widthM);
  strokeLine(context, ends[0].point, ends[1].point);
}

function paintRunwayMarkings(pen: Pen, runway: Runway, state?: RunwayState): void {
  const { context, viewport, palette } = pen;
  const { metresPerPx } = viewport;
  const [from, to] = runway.ends.map(({ point }) => point);
  const [runwayM, widthM] = [lengthM(runway), shownWidthM(pen, runway)];
  const look = state?.look ?? 'free';
  const tint = (colour: string, alpha: number): void => {
    context.fillStyle = colour;
    context.globalAlpha = alpha;
    context.fillRect(0, -widthM / 2, runwayM, widthM);
    context.globalAlpha = 1;
  };
  context.save();
  // From here on x runs along the runway and y across it.
  context.translate(...from);
  context.rotate(Math.atan2(to[1] - from[1], to[0] - from[0]));

  if (state?.closed || look === 'caution' || look === 'alarm') tint(palette.ground, 0.65);
  if (look === 'occupied') tint(palette.occupied, 0.07);
  if (look === 'caution' || look === 'alarm') tint(palette[look], 0.3);
  if (state?.closed) {
    paintClosure(pen, runwayM, widthM);
  } else if (widthM / metresPerPx > 7) {
    // Painted stripes are 30 m long with 20 m between them.
    const stretch = Math.max(1, metresPerPx / 3);
    setStroke(context, palette.marking, Math.max(0.9, 0.8 * metresPerPx), [30 * stretch, 20 * stretch]);
    strokeLine(context, [widthM, 0], [runwayM - widthM, 0]);
  }
  if (look === 'free') setStroke(context, palette.marking, Math.max(0.5, 0.5 * metresPerPx));
  else if (look === 'approached')
    setStroke(context, palette.occupied, 1.25 * metresPerPx, [6 * metresPerPx, 4 * metresPerPx]);
  else setStroke(context, palette[look], (look === 'occupied' ? 1.25 : 2) * metresPerPx);
  context.strokeRect(0, -widthM / 2, runwayM, widthM);
  runway.ends.forEach(({ designator }, end) => {
    if (metresPerPx < RINGS_FROM_M_PER_PX && state?.inUse.includes(designator))
      paintInUse(pen, end * runwayM, end === 0 ? 1 : -1, widthM);
  });
  context.restore();
}

/** Chevrons inside the runway's start, which point the way it is used. They are dim, as aircraft line up on them. */
function paintInUse(
  { context, viewport: { metresPerPx }, palette }: Pen,
  atM: number,
  way: number,
  widthM: number,
): void {
  const armM = Math.max(0.3 * widthM, 4 * metresPerPx);
  setStroke(context, palette.name, Math.max(1, 1.25 * metresPerPx));
  for (const step of [1, 2.2, 3.4]) {
    const x = atM + way * step * armM;
    strokeLine(context, [x, -armM], [x + way * armM, 0], [x, armM]);
  }
}

/** The crosses that mark a closed runway on the ground. */
function paintClosure({ context, viewport: { metresPerPx }, palette }: Pen, runwayM: number, widthM: number): void {
  const armM = Math.max(0.36 * widthM, 2.5 * metresPerPx);
  // Longer than wide, or on a slanting runway it would read as a plus.
  const alongM = 1.8 * armM;
  const gaps = Math.max(1, Math.round(runwayM / Math.max(300, 60 * metresPerPx)));
  setStroke(context, palette.caution, Math.max(2, 1.5 * metresPerPx));
  for (let cross = 0; cross <= gaps; cross++) {
    const [x] = between([2 * alongM, 0], [runwayM - 2 * alongM, 0], cross / gaps);
    strokeLine(context, [x - alongM, -armM], [x + alongM, armM]);
    strokeLine(context, [x - alongM, armM], [x + alongM, -armM]);
  }
}

export function paintClosedArea({ context, viewport, palette }: Pen, area: Path2D): void {
  const hatchPx = 8;
  context.save();
  const onScreen = context.getTransform();
  viewport.enterWorld(context);
  context.globalAlpha = 0.7;
  setStroke(context, palette.caution, viewport.metresPerPx);
  context.stroke(area);
  context.clip(area, 'evenodd');
  context.setTransform(onScreen);
  context.globalAlpha = 0.25;
  context.lineWidth = 1;
  context.beginPath();
  for (let x = 0; x < viewport.width + viewport.height; x += hatchPx) {
    context.moveTo(x, 0);
    context.lineTo(x - viewport.height, viewport.height);
  }
  context.stroke();
  context.restore();
}
