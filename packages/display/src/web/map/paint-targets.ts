import { clamp, distanceM } from '@airport-mlat/site';
import type { DisplayedTarget } from '../traffic.ts';
import type { Box } from './crowding.ts';
import { LABEL, type LabelText } from './label-text.ts';
import { MONO, type Palette } from './palette.ts';
import { between, setStroke, strokeCircle, strokeLine, type Pen } from './pen.ts';
import { paintSymbol, type TargetSymbol } from './symbols.ts';
import type { Pixel } from './viewport.ts';

/** A target as it stands on the canvas in one frame. */
export interface Mark {
  target: DisplayedTarget;
  at: Pixel;
  symbol: TargetSymbol;
  text: LabelText;
  /** Missing while the label is hidden. */
  label?: Box;
  isSelected: boolean;
  /** Parked, or far overhead. */
  isAside: boolean;
  /** Out of view and in danger. The mark is a pointer at the edge of the map, not its position. */
  isBeyond: boolean;
}

/** The speed vector ends where the target will be after this long: on an airport, its approaches, or a wide area. */
function vectorS(metresPerPx: number): number {
  return metresPerPx < 25 ? 5 : metresPerPx < 150 ? 30 : 60;
}

/**
 * Tuning: trail dots are a whole number of seconds apart, chosen so that typical traffic leaves this gap between them.
 */
const TRAIL = { dots: 8, gapPx: 6, groundMps: 7, airMps: 70, longestStepS: 20 };

/** Parked and overflying targets are dimmed, so that moving and waiting ones stand out. */
const RECEDING_ALPHA = 0.66;

const PULSE_PERIOD_MS = 1000;

const INK_ON = { alarm: 'onAlarm', caution: 'onCaution', notice: 'onNotice' } as const;

/** Symbols go on top of labels: in a crowd a name may be hard to read, but no target is ever covered. */
export function paintTargets(pen: Pen, marks: readonly Mark[], nowMs: number): void {
  const { context } = pen;
  const inView = marks.filter(({ isBeyond }) => !isBeyond);
  for (const mark of inView) paintTrail(pen, mark);
  context.globalAlpha = 0.6;
  for (const mark of marks) paintLines(pen, mark);
  context.globalAlpha = 1;

  const ordinary = marks.filter((mark) => mark.label && !isProminent(mark));
  context.textAlign = 'left';
  paintLabels(pen, ordinary);
  for (const mark of marks.filter(isProminent)) paintLabels(pen, [mark]);

  for (const mark of marks) {
    context.globalAlpha = recedes(mark) ? RECEDING_ALPHA : 1;
    paintSymbol(pen, mark.at, mark.symbol);
  }
  context.globalAlpha = 1;
  for (const mark of inView) paintRings(pen, mark, nowMs);
}

export function isProminent({ text, isSelected }: Mark): boolean {
  return isSelected || text.tone !== undefined;
}

function recedes(mark: Mark): boolean {
  return mark.isAside && !isProminent(mark);
}

function paintTrail({ context, viewport }: Pen, { target, symbol, at }: Mark): void {
  const { trail, report } = target;
  const typicalMps = report.onGround ? TRAIL.groundMps : TRAIL.airMps;
  const stepS = clamp(Math.round((TRAIL.gapPx * viewport.metresPerPx) / typicalMps), 1, TRAIL.longestStepS);
  context.fillStyle = symbol.colour;
  for (let index = trail.length - 1; index >= 0; index--) {
    const { time, place } = trail[index];
    const age = (report.time - time) / (stepS * TRAIL.dots);
    if (age >= 1) break;
    if (time % stepS !== 0) continue;
    const dot = viewport.toScreen(place);
    if (distanceM(dot, at) < symbol.sizePx / 2) continue;
    context.globalAlpha = 0.75 - 0.6 * age;
    context.fillRect(dot[0] - 1, dot[1] - 1, 2, 2);
  }
}

/** The speed vector and the leader, each from the symbol's rim. */
function paintLines({ context, viewport }: Pen, { target, at, symbol, label, isBeyond }: Mark): void {
  const fromRim = (to: Pixel): void => {
    const share = symbol.sizePx / 2 / distanceM(at, to);
    if (share < 1) strokeLine(context, between(at, to, share), to);
  };
  setStroke(context, symbol.colour, 1, symbol.isHollow ? [3, 3] : []);
  if (target.isMoving && !isBeyond) {
    const { shown, velocityMps } = target;
    const aheadS = vectorS(viewport.metresPerPx);
    fromRim(viewport.toScreen([shown[0] + velocityMps[0] * aheadS, shown[1] + velocityMps[1] * aheadS]));
  }
  context.lineWidth = 0.7;
  if (label) fromRim([clamp(at[0], label.left, label.right), clamp(at[1], label.top, label.bottom)]);
}

function paintRings({ context, viewport, palette }: Pen, mark: Mark, nowMs: number): void {
  const { target, at, symbol, text, isSelected } = mark;
  const radiusPx = symbol.sizePx / 2 + 5;
  if (text.tone) {
    setStroke(context, palette[text.tone], text.tone === 'alarm' ? 2 : 1.5, text.tone === 'caution' ? [4, 3] : []);
    strokeCircle(context, at, radiusPx);
  }
  const isWaiting = target.alarm?.level === 'alarm' && !target.alarm.acknowledged;
  if (text.tone && (isWaiting || (target.report.ident && !target.lost))) {
    const phase = (nowMs % PULSE_PERIOD_MS) / PULSE_PERIOD_MS;
    context.globalAlpha = 1 - phase;
    strokeCircle(context, at, radiusPx + 16 * phase);
    context.globalAlpha = 1;
  }
  if (!isSelected) return;
  const [reachPx, armPx] = [radiusPx + 2, 5];
  setStroke(context, palette.selection, 1.5);
  for (const right of [-1, 1]) {
    for (const down of [-1, 1]) {
      const [x, y] = [at[0] + right * reachPx, at[1] + down * reachPx];
      strokeLine(context, [x - right * armPx, y], [x, y], [x, y - down * armPx]);
    }
  }
  paintErrorCircle(context, palette, at, target.report.errorM / viewport.metresPerPx);
}

/** Dark under light, so that it shows on the symbol as well as beside it. */
function paintErrorCircle(context: CanvasRenderingContext2D, palette: Palette, at: Pixel, radiusPx: number): void {
  setStroke(context, palette.ground, 3);
  strokeCircle(context, at, radiusPx);
  setStroke(context, palette.selection, 1);
  strokeCircle(context, at, radiusPx);
}

/** Plates, then names, then small print: a change of font costs more than the text. */
function paintLabels({ context, palette }: Pen, marks: readonly Mark[]): void {
  const write = (words: string, { label, text }: Mark, line: number): void => {
    const belowTagsPx = line >= text.tags.length && text.tags.length > 0 ? 3 : 0;
    if (label)
      context.fillText(words, label.left + LABEL.padPx, label.top + (line + 1) * LABEL.linePx + belowTagsPx - 1);
  };
  for (const mark of marks) paintPlate(context, palette, mark);
  context.font = `500 ${LABEL.namePx}px ${MONO}`;
  for (const mark of marks) {
    const { text, symbol } = mark;
    context.globalAlpha = recedes(mark) ? RECEDING_ALPHA : 1;
    context.fillStyle = symbol.colour;
    write(text.name, mark, text.tags.length);
  }
  context.font = `500 ${LABEL.detailPx}px ${MONO}`;
  for (const mark of marks) {
    const { tags, tone, detail } = mark.text;
    context.globalAlpha = 0.8;
    context.fillStyle = mark.symbol.colour;
    if (detail) write(detail, mark, tags.length + 1);
    context.globalAlpha = 1;
    context.fillStyle = palette[INK_ON[tone ?? 'caution']];
    tags.forEach((tag, line) => write(tag, mark, line));
  }
  context.globalAlpha = 1;
}

function paintPlate(context: CanvasRenderingContext2D, palette: Palette, { label, text, isSelected }: Mark): void {
  if (!label) return;
  const edge = text.tone ? palette[text.tone] : isSelected ? palette.selection : undefined;
  context.fillStyle = edge ? palette.ground : palette.label;
  context.fillRect(label.left, label.top, text.width, text.height);
  if (!edge) return;
  setStroke(context, edge, 1);
  context.strokeRect(label.left + 0.5, label.top + 0.5, text.width - 1, text.height - 1);
  context.fillStyle = edge;
  if (text.tags.length > 0) context.fillRect(label.left, label.top, text.width, text.tags.length * LABEL.linePx + 3);
}
