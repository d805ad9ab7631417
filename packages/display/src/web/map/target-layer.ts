import { clamp, distanceM } from '@airport-mlat/site';
import { isSearchHit, type DisplayedTarget, type Traffic } from '../traffic.ts';
import { boxAround, boxContains, Crowding, sharedArea, type Box } from './crowding.ts';
import { LabelPlacer, type LabelRequest, type Surroundings } from './label-placer.ts';
import { labelText, type LabelText } from './label-text.ts';
import { isProminent, type Mark } from './paint-targets.ts';
import { between, type Pen } from './pen.ts';
import { badgeOf, roleOf, shapeOf, sizePxOf } from './symbols.ts';
import type { Pixel, Viewport } from './viewport.ts';

export interface TargetStyle {
  selectedTrack?: number;
  /** Targets that match it keep their labels. */
  search: string;
  /** As do the tracks on a runway. */
  occupants: ReadonlySet<number>;
  /** Whether standing targets are labelled, where there is room. */
  standingLabels: boolean;
  /** If given, no other track but the selected one has a label or a pointer. */
  onlyLabels?: ReadonlySet<number>;
  /** The selected target is drawn at least this large. */
  selectedPx?: number;
  /** The picture is no longer being fed. */
  isStale: boolean;
  /** The parts of the canvas that lie under panels. */
  covered: readonly Box[];
}

/** Tuning: labels are placed often enough to part before they touch, and sooner for a target that comes into view. */
const PLACING_MS = { usual: 300, forNewcomer: 100 };

/** Tuning: a label glides to its new place over about this long, so that the eye can follow it. */
const GLIDE_MS = 90;

/** How far from a small symbol a click still takes it. */
const REACH_PX = 12;

const POINTER_PX = 16;

/**
 * Tuning: from further out, the labels of parked aircraft would bury the aprons, and all surface traffic is one spot.
 */
const PARKED_LABELS_M_PER_PX = 3.6;
const SURFACE_M_PER_PX = 25;
/** Tuning: on a map this small, a label for all that taxis would cover the runways. */
const SMALL_MAP_PX = 500;

/**
 * Tuning: well above any approach. Traffic that passes overhead is left out of the inset, and recedes on a surface
 * view.
 */
const OVERHEAD_M = 2000;

/** The targets on one canvas, with their labels. */
export class TargetLayer {
  /** As last drawn. */
  marks: Mark[] = [];
  readonly #traffic: Traffic;
  readonly #isInset: boolean;
  readonly #placer = new LabelPlacer();
  readonly #texts = new WeakMap<DisplayedTarget, LabelText>();
  #offsets = new Map<number, Pixel>();
  #shownOffsets = new Map<number, Pixel>();
  #considered = new Set<number>();
  #placedAtMs = -Infinity;
  #arrangedAtMs = 0;

  /** An inset shows low airborne traffic only, with brief labels. */
  constructor(traffic: Traffic, isInset = false) {
    this.#traffic = traffic;
    this.#isInset = isInset;
  }

  /** Works out `marks` for this frame, and gives the room that they take. */
  arrange(pen: Pen, style: TargetStyle, landmarks: readonly Box[], nowMs: number): Crowding {
    this.marks = [];
    for (const target of this.#traffic.targets.values()) {
      const at = pen.viewport.toScreen(target.shown);
      if (this.#isInset && (target.report.onGround || this.#isOverhead(target))) continue;
      const isHidden = !pen.viewport.shows(at) || style.covered.some((box) => boxContains(box, at));
      if (isHidden && !this.#isInset && mayBeLabelled(target, style) && this.#textOf(target).tone === 'alarm') {
        this.marks.push(asPointer(this.#mark(pen, target, at, style), pen.viewport, style.covered));
      } else if (pen.viewport.shows(at, REACH_PX)) {
        this.marks.push(this.#mark(pen, target, at, style));
      }
    }
    const hasNewcomer = this.marks.some(({ target }) => !this.#considered.has(target.report.track));
    if (nowMs - this.#placedAtMs >= (hasNewcomer ? PLACING_MS.forNewcomer : PLACING_MS.usual)) {
      const requests = this.marks.map((mark) => requestFor(mark, pen.viewport, style));
      this.#offsets = this.#placer.place(requests, this.#surroundings(pen.viewport, [...style.covered, ...landmarks]));
      this.#considered = new Set(requests.map(({ track }) => track));
      this.#placedAtMs = nowMs;
    }
    this.#moveLabels(1 - Math.exp((this.#arrangedAtMs - nowMs) / GLIDE_MS));
    this.#arrangedAtMs = nowMs;

    const taken = new Crowding(pen.viewport.width, pen.viewport.height);
    for (const { at, symbol, label } of this.marks) {
      taken.take(boxAround(at, symbol.sizePx, symbol.sizePx));
      if (label) taken.take(label);
    }
    return taken;
  }

  labelAt(pixel: Pixel): Mark | undefined {
    return this.marks.findLast(({ label }) => label && boxContains(label, pixel));
  }

  symbolAt(pixel: Pixel): Mark | undefined {
    const reached = this.marks.filter(
      ({ at, symbol }) => distanceM(at, pixel) <= Math.max(REACH_PX, symbol.sizePx / 2),
    );
    return reached.sort((a, b) => distanceM(a.at, pixel) - distanceM(b.at, pixel)).at(0);
  }

  dragLabel(track: number, [rightPx, downPx]: Pixel): void {
    const from = this.#shownOffsets.get(track);
    if (!from) return;
    const offset: Pixel = [from[0] + rightPx, from[1] + downPx];
    this.#placer.pin(track, offset);
    this.#offsets.set(track, offset);
    this.#shownOffsets.set(track, offset);
  }

  releaseLabels(track?: number): void {
    this.#placer.release(track);
  }

  #textOf(target: DisplayedTarget): LabelText {
    const text = this.#texts.get(target) ?? labelText(target, this.#traffic, this.#isInset);
    this.#texts.set(target, text);
    return text;
  }

  #isOverhead({ report }: DisplayedTarget): boolean {
    return report.heightM - this.#traffic.airfield.site.origin.heightM > OVERHEAD_M;
  }

  #mark({ viewport, palette }: Pen, target: DisplayedTarget, at: Pixel, style: TargetStyle): Mark {
    const { report, shownNoseDeg } = target;
    const shape = shapeOf(report, target.noseDeg !== undefined);
    const text = this.#textOf(target);
    const isSelected = report.track === style.selectedTrack;
    const symbol = {
      shape,
      colour: style.isStale ? palette.stale : palette[roleOf(report)],
      sizePx: Math.max(
        sizePxOf(shape, report, viewport.metresPerPx, target.isParked || this.#isInset),
        (isSelected && style.selectedPx) || 0,
      ),
      // A vehicle's square is not turned, or it would pass for the diamond of an unknown target.
      angleRad: shape !== 'aircraft' || shownNoseDeg === undefined ? 0 : viewport.screenAngleRad(shownNoseDeg),
      isHollow: report.coasting || style.isStale,
      badge: badgeOf(target),
    };
    const isAside = target.isParked || (this.#isOverhead(target) && viewport.metresPerPx < SURFACE_M_PER_PX);
    return { target, at, symbol, text, isAside, isBeyond: false, isSelected };
  }

  #surroundings(viewport: Viewport, obstacles: readonly Box[]): Surroundings {
    const runways = this.#traffic.airfield.site.layout.runways.map(({ ends, widthM }) => ({
      from: viewport.toScreen(ends[0].point),
      to: viewport.toScreen(ends[1].point),
      halfWidthPx: widthM / 2 / viewport.metresPerPx,
    }));
    return { width: viewport.width, height: viewport.height, obstacles, runways };
  }

  #moveLabels(share: number): void {
    const shown = new Map<number, Pixel>();
    for (const mark of this.marks) {
      const { track } = mark.target.report;
      const due = this.#offsets.get(track);
      if (!due) continue;
      const offset = between(this.#shownOffsets.get(track) ?? due, due, share);
      shown.set(track, offset);
      // On whole pixels, where text is sharp.
      const left = Math.round(mark.at[0] + offset[0] - mark.text.width / 2);
      const top = Math.round(mark.at[1] + offset[1] - mark.text.height / 2);
      mark.label = { left, top, right: left + mark.text.width, bottom: top + mark.text.height };
    }
    this.#shownOffsets = shown;
  }
}

function mayBeLabelled({ report: { track } }: DisplayedTarget, { onlyLabels, selectedTrack }: TargetStyle): boolean {
  return !onlyLabels || onlyLabels.has(track) || track === selectedTrack;
}

/** A pointer at the edge of the view, as near to the target as possible. */
function asPointer(mark: Mark, viewport: Viewport, covered: readonly Box[]): Mark {
  const { width, height } = viewport;
  const edge: Pixel = [
    clamp(mark.at[0], POINTER_PX, width - POINTER_PX),
    clamp(mark.at[1], POINTER_PX, height - POINTER_PX),
  ];
  const at =
    Array.from({ length: 50 }, (_, step) => between(edge, [width / 2, height / 2], step / 50)).find(
      (pixel) => !covered.some((box) => sharedArea(box, boxAround(pixel, POINTER_PX, POINTER_PX)) > 0),
    ) ?? edge;
  const angleRad = Math.atan2(mark.at[0] - at[0], at[1] - mark.at[1]);
  const symbol = { ...mark.symbol, shape: 'pointer', sizePx: POINTER_PX, angleRad } as const;
  return { ...mark, at, symbol, isBeyond: true };
}

function requestFor(mark: Mark, viewport: Viewport, style: TargetStyle): LabelRequest {
  const { target, at, symbol, text } = mark;
  const { report, isMoving, isParked } = target;
  const isWanted = style.search.trim() !== '' && isSearchHit(target, style.search);
  const hasRoom =
    Math.min(viewport.width, viewport.height) > SMALL_MAP_PX || viewport.metresPerPx < PARKED_LABELS_M_PER_PX;
  const isEssential = style.onlyLabels
    ? mayBeLabelled(target, style)
    : (isMoving && hasRoom) || isProminent(mark) || isWanted || !report.onGround || style.occupants.has(report.track);
  const isWorthwhile =
    (isMoving && !style.onlyLabels) ||
    (style.standingLabels && viewport.metresPerPx < (isParked ? PARKED_LABELS_M_PER_PX : SURFACE_M_PER_PX));
  return {
    track: report.track,
    at,
    radiusPx: symbol.sizePx / 2 + (isProminent(mark) || symbol.badge ? 6 : 0),
    width: text.width,
    height: text.height,
    priority: (isProminent(mark) ? 4 : 0) + (isEssential ? 2 : 0) + (report.kind === 'aircraft' && !isParked ? 1 : 0),
    need: isEssential ? 'always' : isWorthwhile ? 'if-room' : 'never',
    courseRad: isMoving ? viewport.screenAngleRad(report.trackDeg) : undefined,
  };
}
