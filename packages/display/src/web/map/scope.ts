import type { Point } from '@airport-mlat/site';
import { METRES_PER_NM } from '../format.ts';
import type { Settings } from '../settings.ts';
import type { DisplayedTarget, Traffic } from '../traffic.ts';
import type { WorkingPosition } from '../working-position.ts';
import { beyondEnd, type Airfield } from './airfield.ts';
import { boxContains, type Box } from './crowding.ts';
import { MapView } from './map-view.ts';
import { applyPalette, type Palette, type PaletteName } from './palette.ts';
import { setStroke, strokeLine } from './pen.ts';
import type { Pixel, Viewport } from './viewport.ts';

const CORNERS = ['bottom-left', 'bottom-right', 'top-left', 'top-right'] as const;

export type Corner = (typeof CORNERS)[number];

/** Tuning: about two minutes of a final approach. */
const INSET_APPROACH_NM = 5.5;

/** Tuning: targets move a few pixels a second, so more frames would only waste CPU time. Dragging gets every frame. */
const SHORTEST_FRAME_MS = 30;
const INSET_FRAME_MS = 100;

/** Tuning: frames stop while a tab is hidden, and playback must not leap when it comes back. */
const LONGEST_FRAME_S = 0.5;

const REVEAL_MARGIN_PX = 120;

/** As in the style sheet. */
const INSET_CAPTION: Box[] = [{ left: 0, top: 0, right: 90, bottom: 22 }];

/** The map and its inset, and the loop that draws them. */
export class Scope {
  readonly map: MapView;
  readonly inset: MapView;
  readonly #position: WorkingPosition;
  readonly #airfield: Airfield;
  readonly #resizes: ResizeObserver;
  readonly #listening = new AbortController();
  #palette?: { name: PaletteName; colours: Palette };
  #covered: Box[] = [];
  #frame = 0;
  #painted = { mapAtMs: 0, insetAtMs: 0, viewport: undefined as Viewport | undefined };

  constructor(map: HTMLCanvasElement, inset: HTMLCanvasElement, position: WorkingPosition, traffic: Traffic) {
    const { airfield } = traffic;
    this.#position = position;
    this.#airfield = airfield;
    this.map = new MapView(map, position, traffic, {
      signal: this.#listening.signal,
      isInset: false,
      home: (viewport) => airfield.home(viewport),
      onMove: () => this.#onMapMove(),
    });
    this.inset = new MapView(inset, position, traffic, {
      signal: this.#listening.signal,
      isInset: true,
      home: (viewport) => viewport.rotated(this.#mapTurnDeg(viewport)).fitted(approaches(airfield), 10),
      onMove: () => undefined,
    });
    this.#restore(position.settings);
    this.#resizes = new ResizeObserver(() => {
      this.map.resize();
      this.inset.resize();
      position.changed();
    });
    for (const canvas of [map, inset]) this.#resizes.observe(canvas);
    this.#frame = requestAnimationFrame((nowMs) => this.#paint(nowMs));
  }

  close(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#listening.abort();
  }

  /** Brings a target into sight. For one in the air the view widens, so that the airport stays in it. */
  reveal(target: DisplayedTarget): void {
    if (this.map.shows(target) || (this.#hasInset() && this.inset.shows(target))) return;
    if (target.report.onGround) return this.map.centreOn(target);
    this.map.move((viewport) => viewport.fitted([target.shown, ...this.#airfield.extent], REVEAL_MARGIN_PX));
  }

  /** Tells the map which panels lie over it, so that no label hides beneath one. */
  setCovered(panels: Iterable<Element>): void {
    const { x, y } = this.map.canvas.getBoundingClientRect();
    const covered = Array.from(panels, (panel) => {
      const { left, top, right, bottom } = panel.getBoundingClientRect();
      return { left: left - x, top: top - y, right: right - x, bottom: bottom - y };
    });
    if (JSON.stringify(covered) !== JSON.stringify(this.#covered)) this.#covered = covered;
  }

  /** The corner in which the inset hides least of the whole airport. */
  freestCorner(): Corner {
    const home = this.#airfield.home(this.map.viewport);
    const { width, height } = this.inset.viewport;
    const runwayPoints = this.#airfield.site.layout.runways.flatMap((runway) =>
      Array.from({ length: 200 }, (_, step) => beyondEnd(runway, step % 2, 400 - 12 * step)),
    );
    const pixels = [...this.#airfield.extent, ...runwayPoints].map((point) => home.toScreen(point));
    const hidden = CORNERS.map((corner) => {
      const left = corner.endsWith('left') ? 0 : home.width - width - 30;
      const top = corner.startsWith('top') ? 0 : home.height - height - 50;
      return pixels.filter((pixel) =>
        boxContains({ left, top, right: left + width + 30, bottom: top + height + 50 }, pixel),
      ).length;
    });
    return CORNERS[hidden.indexOf(Math.min(...hidden))];
  }

  #hasInset(): boolean {
    return this.inset.viewport.width > 1;
  }

  #mapTurnDeg(inset: Viewport): number {
    return this.map.viewport.rotationDeg - inset.rotationDeg;
  }

  #restore({ centre, widthM, rotationDeg }: Settings): void {
    if (centre === undefined && widthM === undefined && rotationDeg === undefined) return;
    const { frame } = this.#airfield;
    this.map.move((viewport) => {
      const whole = this.#airfield.home(viewport, rotationDeg);
      return whole.with({
        centre: centre ? frame.toPlane(centre) : whole.centre,
        metresPerPx: widthM === undefined ? whole.metresPerPx : widthM / whole.width,
      });
    });
  }

  #onMapMove(): void {
    const { centre, metresPerPx, width, rotationDeg } = this.map.viewport;
    const turnDeg = this.#mapTurnDeg(this.inset.viewport);
    if (turnDeg !== 0 && this.inset.isAtHome) this.inset.resize();
    else if (turnDeg !== 0) this.inset.move((viewport) => viewport.rotated(turnDeg));
    this.#position.set(
      this.map.isAtHome
        ? { centre: undefined, widthM: undefined, rotationDeg: undefined }
        : { centre: this.#airfield.frame.fromPlane(...centre), widthM: metresPerPx * width, rotationDeg },
    );
  }

  #paint(nowMs: number): void {
    this.#frame = requestAnimationFrame((nextMs) => this.#paint(nextMs));
    const painted = this.#painted;
    if (nowMs - painted.mapAtMs < SHORTEST_FRAME_MS && painted.viewport === this.map.viewport) return;
    const { palette: name } = this.#position.settings;
    if (this.#palette?.name !== name) this.#palette = { name, colours: applyPalette(name) };

    this.#position.advance(nowMs, Math.min(LONGEST_FRAME_S, (nowMs - painted.mapAtMs) / 1000));
    this.map.paint(this.#palette.colours, this.#covered, nowMs);
    [painted.mapAtMs, painted.viewport] = [nowMs, this.map.viewport];
    if (!this.#hasInset() || nowMs - painted.insetAtMs < INSET_FRAME_MS) return;
    this.#paintInset(this.#palette.colours, nowMs);
    painted.insetAtMs = nowMs;
  }

  /** With the outline of what the map shows. */
  #paintInset(palette: Palette, nowMs: number): void {
    const context = this.inset.paint(palette, INSET_CAPTION, nowMs);
    const { width, height } = this.map.viewport;
    const outline: Pixel[] = [
      [0, 0],
      [width, 0],
      [width, height],
      [0, height],
      [0, 0],
    ];
    setStroke(context, palette.guideline, 1, [2, 3]);
    strokeLine(context, ...outline.map((corner) => this.inset.viewport.toScreen(this.map.viewport.toWorld(corner))));
  }
}

function approaches({ site, extent }: Airfield): Point[] {
  const outM = INSET_APPROACH_NM * METRES_PER_NM;
  return [...extent, ...site.layout.runways.flatMap((runway) => [0, 1].map((end) => beyondEnd(runway, end, outM)))];
}
