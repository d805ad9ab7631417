import { Backdrop, type BackdropContent } from '../map/backdrop.ts';
import { paintLights } from '../map/paint-lights.ts';
import { paintTargets } from '../map/paint-targets.ts';
import { applyPalette, type Palette, type PaletteName } from '../map/palette.ts';
import { prepareCanvas } from '../map/pen.ts';
import { TargetLayer } from '../map/target-layer.ts';
import { Viewport } from '../map/viewport.ts';
import type { DisplayedTarget, Traffic } from '../traffic.ts';
import type { WorkingPosition } from '../working-position.ts';

/** Tuning: the whole ground is drawn again as it moves, which costs a phone's battery. */
const FRAME_MS = 100;
/** Tuning: a standing vehicle's noise moves the view only beyond this. */
const STILL_PX = 1;
/** Tuning: across the screen at first: a runway 400 m ahead is in view. */
const FIRST_WIDTH_M = 900;
/** Tuning: one's own symbol must be found at a glance, at arm's length. */
const OWN_PX = 20;
/** As in the style sheet: the buttons along the bottom. */
const TOOLS_PX = 80;

/** North up and centred on one vehicle. Only it and the runways' traffic have labels. */
export class DriverMap {
  widthM = FIRST_WIDTH_M;
  readonly #canvas: HTMLCanvasElement;
  readonly #position: WorkingPosition;
  readonly #traffic: Traffic;
  readonly #own: () => DisplayedTarget | undefined;
  readonly #backdrop: Backdrop;
  readonly #targets: TargetLayer;
  readonly #timer: number;
  #viewport = new Viewport({ centre: [0, 0], metresPerPx: 1, rotationDeg: 0 }, 1, 1);
  #palette?: { name: PaletteName; colours: Palette };

  constructor(
    canvas: HTMLCanvasElement,
    position: WorkingPosition,
    traffic: Traffic,
    own: () => DisplayedTarget | undefined,
  ) {
    this.#canvas = canvas;
    this.#position = position;
    this.#traffic = traffic;
    this.#own = own;
    this.#backdrop = new Backdrop(traffic.airfield);
    this.#targets = new TargetLayer(traffic);
    this.#timer = window.setInterval(() => document.hidden || this.#paint(performance.now()), FRAME_MS);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #paint(nowMs: number): void {
    const { picture, isStale, settings } = this.#position;
    this.#position.advance(nowMs, FRAME_MS / 1000);
    const own = this.#own();
    const viewport = this.#follow(own);
    if (this.#palette?.name !== settings.palette) {
      this.#palette = { name: settings.palette, colours: applyPalette(settings.palette) };
    }
    const pen = { context: prepareCanvas(this.#canvas, viewport), viewport, palette: this.#palette.colours };
    const runways = picture?.runways ?? [];
    const occupants = new Set(runways.flatMap((runway) => runway.occupants));
    const onlyLabels = new Set([...occupants, ...runways.flatMap(({ nextArrival }) => nextArrival?.track ?? [])]);
    const covered = [{ left: 0, top: viewport.height - TOOLS_PX, right: viewport.width, bottom: viewport.height }];
    const content: BackdropContent = { picture, names: true, covered };
    const style = { selectedTrack: own?.report.track, selectedPx: OWN_PX, search: '', standingLabels: false, covered };
    this.#backdrop.paint(pen, content);
    if (!isStale) paintLights(pen, this.#traffic, runways);
    const taken = this.#targets.arrange(
      pen,
      { ...style, occupants, onlyLabels, isStale },
      this.#backdrop.landmarks,
      nowMs,
    );
    this.#backdrop.paintNames(pen, taken);
    paintTargets(pen, this.#targets.marks, nowMs);
  }

  /** The same viewport for as long as nothing changes, so that the backdrop is not drawn again. */
  #follow(own: DisplayedTarget | undefined): Viewport {
    const before = this.#viewport;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const centre = own?.shown ?? before.centre;
    const metresPerPx = this.widthM / Math.max(1, Math.min(width, height));
    const due = new Viewport({ centre: [...centre], metresPerPx, rotationDeg: 0 }, width, height);
    const [x, y] = before.toScreen(centre);
    const isSame =
      before.width === due.width &&
      before.height === due.height &&
      before.metresPerPx === due.metresPerPx &&
      Math.hypot(x - width / 2, y - height / 2) < STILL_PX;
    return (this.#viewport = isSame ? before : due);
  }
}
