import type { Report } from '@airport-mlat/model';
import { setStroke, type Pen } from './pen.ts';
import type { Pixel } from './viewport.ts';

export type Shape = 'aircraft' | 'disc' | 'vehicle' | 'unknown' | 'pointer';

/** Names a colour of the palette, and a class of the panels. */
export type Role = 'aircraft' | 'arrival' | 'departure' | 'vehicle' | 'unknown';

export interface TargetSymbol {
  shape: Shape;
  colour: string;
  sizePx: number;
  /** Clockwise from the top of the screen. */
  angleRad: number;
  isHollow: boolean;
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

export function paintSymbol({ context, palette }: Pen, at: Pixel, symbol: TargetSymbol): void {
  const { shape, sizePx, angleRad, isHollow } = symbol;
  const colour = shape === 'pointer' ? palette.alarm : symbol.colour;
  const [cos, sin] = [sizePx * Math.cos(angleRad), sizePx * Math.sin(angleRad)];
  context.save();
  context.transform(cos, sin, -sin, cos, ...at);
  context.fillStyle = isHollow ? palette.ground : colour;
  context.fill(OUTLINES[shape]);
  if (isHollow) {
    setStroke(context, colour, 1 / sizePx);
    context.stroke(OUTLINES[shape]);
  }
  context.restore();
}
