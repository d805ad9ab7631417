import type { DisplayedTarget, Traffic } from '../traffic.ts';
import type { WorkingPosition } from '../working-position.ts';
import { Backdrop, type BackdropContent } from './backdrop.ts';
import type { Box } from './crowding.ts';
import { EvidenceLayer } from './evidence-layer.ts';
import { listenForGestures } from './gestures.ts';
import { paintLights } from './paint-lights.ts';
import { paintOutline } from './paint-restrictions.ts';
import { paintTargets } from './paint-targets.ts';
import type { Palette } from './palette.ts';
import { prepareCanvas } from './pen.ts';
import { TargetLayer, type TargetStyle } from './target-layer.ts';
import { Viewport, type Pixel } from './viewport.ts';

export interface MapViewOptions {
  isInset: boolean;
  home(viewport: Viewport): Viewport;
  onMove(): void;
  /** Ends its listening to the canvas. */
  signal: AbortSignal;
}

/** One canvas that shows the site and its traffic: the map itself, or the inset. */
export class MapView {
  viewport = new Viewport({ centre: [0, 0], metresPerPx: 1, rotationDeg: 0 }, 1, 1);
  /** Until it is moved, the view follows the size of the canvas. */
  isAtHome = true;
  readonly canvas: HTMLCanvasElement;
  readonly targets: TargetLayer;
  readonly #position: WorkingPosition;
  readonly #options: MapViewOptions;
  readonly #backdrop: Backdrop;
  readonly #evidence: EvidenceLayer;
  #content?: BackdropContent;

  constructor(canvas: HTMLCanvasElement, position: WorkingPosition, traffic: Traffic, options: MapViewOptions) {
    this.canvas = canvas;
    this.targets = new TargetLayer(traffic, options.isInset);
    this.#position = position;
    this.#options = options;
    this.#backdrop = new Backdrop(traffic.airfield);
    this.#evidence = new EvidenceLayer(traffic.airfield);
    listenForGestures(
      canvas,
      {
        move: (change) => this.move(change),
        grab: (at) => {
          if (position.drawing) return undefined;
          const track = this.targets.labelAt(at)?.target.report.track;
          return track === undefined ? undefined : (by) => this.targets.dragLabel(track, by);
        },
        click: (at) => this.#onClick(at),
        doubleClick: (at) => this.#onDoubleClick(at),
      },
      options.signal,
    );
    this.resize();
  }

  resize(): void {
    this.viewport = new Viewport(this.viewport, this.canvas.clientWidth, this.canvas.clientHeight);
    if (this.isAtHome) this.viewport = this.#options.home(this.viewport);
  }

  move(change: (viewport: Viewport) => Viewport): void {
    this.viewport = change(this.viewport);
    this.isAtHome = false;
    this.#options.onMove();
  }

  goHome(): void {
    this.isAtHome = true;
    this.resize();
    this.#options.onMove();
  }

  centreOn({ shown }: DisplayedTarget): void {
    this.move((viewport) => viewport.with({ centre: [...shown] }));
  }

  shows({ report }: DisplayedTarget): boolean {
    return this.targets.marks.some(({ target, isBeyond }) => target.report.track === report.track && !isBeyond);
  }

  /** `covered` are the parts of the canvas that lie under panels. */
  paint(palette: Palette, covered: readonly Box[], nowMs: number): CanvasRenderingContext2D {
    const position = this.#position;
    const { selected, evidence, selectedTrack, search, isStale } = position;
    const pen = { context: prepareCanvas(this.canvas, this.viewport), viewport: this.viewport, palette };
    const occupants = new Set(position.picture?.runways.flatMap((runway) => runway.occupants));
    const style: TargetStyle = {
      selectedTrack,
      search,
      occupants,
      isStale,
      covered,
      standingLabels: position.shows('standing'),
    };
    this.#backdrop.paint(pen, this.#backdropContent(covered));
    if (position.picture && position.traffic && !isStale) paintLights(pen, position.traffic, position.picture.runways);
    const taken = this.targets.arrange(pen, style, this.#backdrop.landmarks, nowMs);
    if (selected && evidence && !isStale && !this.#options.isInset) {
      this.#evidence.paint(pen, selected, evidence, position.settings.hyperbolas, taken);
    }
    this.#backdrop.paintNames(pen, taken);
    paintTargets(pen, this.targets.marks, nowMs);
    if (position.drawing && !this.#options.isInset) paintOutline(pen, position.drawing.corners);
    return pen.context;
  }

  /** The same object for as long as nothing in it changes. */
  #backdropContent(covered: readonly Box[]): BackdropContent {
    const { picture } = this.#position;
    const { isInset } = this.#options;
    const [names, receivers] = [this.#position.shows('names'), this.#position.shows('receivers')];
    const content = {
      picture,
      covered,
      names,
      sensors: isInset ? undefined : receivers ? 'by-scale' : 'hidden',
    } as const;
    const before = this.#content;
    const keys = Object.keys(content) as (keyof BackdropContent)[];
    return (this.#content = before && keys.every((key) => before[key] === content[key]) ? before : content);
  }

  #onClick(at: Pixel): void {
    const { drawing } = this.#position;
    if (!drawing) this.#position.select((this.targets.labelAt(at) ?? this.targets.symbolAt(at))?.target);
    else if (!this.#options.isInset)
      this.#position.draw({ ...drawing, corners: [...drawing.corners, this.viewport.toWorld(at)] });
  }

  #onDoubleClick(at: Pixel): void {
    if (this.#position.drawing) return;
    const label = this.targets.labelAt(at);
    if (label) this.targets.releaseLabels(label.target.report.track);
    else if (this.#options.isInset) this.goHome();
    else this.move((viewport) => viewport.zoomed(2, at));
  }
}
