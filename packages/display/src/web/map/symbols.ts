import type { Report } from '@airport-mlat/model';
import { setStroke, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

export type Shape = 'aircraft' | 'disc' | 'vehicle' | 'unknown' | 'pointer';

/** Names a colour of the palette, and a class of the panels. */
export type Role = 'aircraft' | 'arrival' | 'departure' | 'vehicle' | 'unknown';

/** What a position rests on: times of arrival, or the target's own ADS-B with or without their support. */
export type Basis = 'located' | 'verified' | 'unverified';

/** Beside a symbol. A located target has none. */
export type Badge = Exclude<Basis, 'located'> | 'lost';

export interface TargetSymbol {
  shape: Shape;
  colour: string;
  sizePx: number;
  /** Clockwise from the top of the screen. */
  angleRad: number;
  isHollow: boolean;
  badge?: Badge;
}

/** A typical length for each ADS-B emitter category. Close up, an aircraft is drawn this large. */
const LENGTHS_M: Record<string, number> = { A1: 12, A2: 26, A3: 38, A4: 47, A5: 64, A7: 14 };
const USUAL_LENGTH_M = 36;
const VEHICLE_LENGTH_M = 6;

/** The right half of an airliner, nose up, one unit long. */
const HALF_AIRLINER: Pixel[] = [
  [0, -0.5],
  [0.04, -0.465],
  [0.066, -0.38],
  [0.066, -0.15],
  [0.48, 0.1],
  [0.48, 0.18],
  [0.066, 0.06],
  [0.052, 0.31],
  [0.2, 0.43],
  [0.2, 0.5],
  [0, 0.455],
];

/** SVG paths, for the canvas and the panels alike. */
export const SHAPE_PATHS: Record<Shape, string> = {
  aircraft: `M${[...HALF_AIRLINER, ...HALF_AIRLINER.map(([x, y]) => [-x, y]).reverse()].join('L')}z`,
  disc: 'M-.5 0a.5 .5 0 0 0 1 0a.5 .5 0 0 0-1 0z',
  vehicle: 'M-.44 -.44h.88v.88h-.88z',
  pointer: 'M0 -.5L.5 .1L.5 .5L0 -.05L-.5 .5L-.5 .1z',
  unknown: 'M0 -.5L.5 0L0 .5L-.5 0z',
};

const OUTLINES = Object.fromEntries(Object.entries(SHAPE_PATHS).map(([shape, path]) => [shape, new Path2D(path)]));

/** Strokes about the middle of a badge, in pixels. */
export const BADGE_PATHS: Record<Badge, string> = {
  verified: 'M-2.8 .2L-.8 2.3L2.8 -2.2',
  unverified: 'M-2 -1.6a2 2 0 1 1 3 1.5q-1 .5-1 1.3M0 3.2v.1',
  lost: 'M-2.3 -2.3L2.3 2.3M2.3 -2.3L-2.3 2.3',
};
export const BADGE_RADIUS_PX = 5.5;

/** An unverified symbol is an outline with this much of its colour inside. */
const UNVERIFIED_FILL = 0.4;

const BADGES = Object.fromEntries(Object.entries(BADGE_PATHS).map(([badge, path]) => [badge, new Path2D(path)]));

export function basisOf({ source, verified }: Report): Basis {
  return source !== 'adsb' ? 'located' : verified ? 'verified' : 'unverified';
}

export function badgeOf({ report, lost }: { report: Report; lost?: unknown }): Badge | undefined {
  const basis = basisOf(report);
  return lost ? 'lost' : basis === 'located' ? undefined : basis;
}

export function roleOf({ kind, movement }: Report): Role {
  return kind === 'aircraft' ? (movement ?? kind) : kind;
}

/** An aircraft whose heading is unknown is a disc, as a silhouette would imply one. */
export function shapeOf({ kind }: Report, hasHeading: boolean): Shape {
  return kind === 'aircraft' && !hasHeading ? 'disc' : kind;
}

/** True size where that is large enough to read. A slight symbol may become smaller than the others. */
export function sizePxOf(shape: Shape, { category = '' }: Report, metresPerPx: number, isSlight: boolean): number {
  if (shape === 'vehicle') return Math.max(9, VEHICLE_LENGTH_M / metresPerPx);
  if (shape !== 'aircraft') return shape === 'disc' ? 8 : 12;
  const lengthM = LENGTHS_M[category] ?? USUAL_LENGTH_M;
  const smallestPx = (isSlight ? 12 : 18) * (lengthM / USUAL_LENGTH_M) ** 0.3;
  return Math.max(smallestPx, lengthM / metresPerPx);
}

export function paintSymbol(pen: Pen, at: Pixel, symbol: TargetSymbol): void {
  const { context, palette } = pen;
  const { shape, sizePx, angleRad, isHollow, badge } = symbol;
  const colour = shape === 'pointer' ? palette.alarm : symbol.colour;
  const [cos, sin] = [sizePx * Math.cos(angleRad), sizePx * Math.sin(angleRad)];
  const isFaint = badge === 'unverified' && shape !== 'pointer';
  context.save();
  context.transform(cos, sin, -sin, cos, ...at);
  context.fillStyle = isHollow || isFaint ? palette.ground : colour;
  context.fill(OUTLINES[shape]);
  if (isHollow || isFaint) {
    setStroke(context, colour, 1 / sizePx);
    context.stroke(OUTLINES[shape]);
  }
  if (isFaint && !isHollow) {
    context.globalAlpha *= UNVERIFIED_FILL;
    context.fillStyle = colour;
    context.fill(OUTLINES[shape]);
  }
  context.restore();
  const asidePx = 0.4 * sizePx + 4;
  if (badge) paintBadge(pen, [at[0] + asidePx, at[1] - asidePx], badge, symbol.colour);
}

/** Doubt is a solid disc, so that it stands out. A verified target has only its tick. */
function paintBadge({ context, palette }: Pen, at: Pixel, badge: Badge, colour: string): void {
  const [disc, ink] = badge === 'verified' ? [palette.ground, colour] : [colour, palette.ground];
  context.save();
  context.translate(...at);
  context.fillStyle = disc;
  context.beginPath();
  context.arc(0, 0, BADGE_RADIUS_PX, 0, 2 * Math.PI);
  context.fill();
  context.lineCap = 'round';
  setStroke(context, ink, 1.5);
  context.stroke(BADGES[badge]);
  context.restore();
}
