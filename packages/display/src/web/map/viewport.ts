import { clamp, RADIANS_PER_DEGREE, type Point } from '@airport-mlat/site';

/** CSS pixels from the top left of the canvas. */
export type Pixel = [number, number];

/** Limit: the range of zoom, from a wing tip to a continent. */
const FINEST_M_PER_PX = 0.08;
const COARSEST_M_PER_PX = 4000;

export interface View {
  centre: Point;
  metresPerPx: number;
  /** The bearing that points up the screen. */
  rotationDeg: number;
}

/** A view on a canvas of a certain size. It never changes: moving gives a new one, so it can key a cache. */
export class Viewport implements View {
  readonly centre: Point;
  readonly metresPerPx: number;
  readonly rotationDeg: number;
  readonly width: number;
  readonly height: number;
  readonly #cos: number;
  readonly #sin: number;

  constructor({ centre, metresPerPx, rotationDeg }: View, width: number, height: number) {
    this.centre = centre;
    this.metresPerPx = clamp(metresPerPx, FINEST_M_PER_PX, COARSEST_M_PER_PX);
    this.rotationDeg = ((rotationDeg % 360) + 360) % 360;
    this.width = Math.max(1, width);
    this.height = Math.max(1, height);
    this.#cos = Math.cos(rotationDeg * RADIANS_PER_DEGREE) / this.metresPerPx;
    this.#sin = Math.sin(rotationDeg * RADIANS_PER_DEGREE) / this.metresPerPx;
  }

  toScreen(point: Point): Pixel {
    const eastM = point[0] - this.centre[0];
    const northM = point[1] - this.centre[1];
    return [
      this.width / 2 + eastM * this.#cos - northM * this.#sin,
      this.height / 2 - eastM * this.#sin - northM * this.#cos,
    ];
  }

  toWorld([x, y]: Pixel): Point {
    const right = (x - this.width / 2) * this.metresPerPx ** 2;
    const up = (this.height / 2 - y) * this.metresPerPx ** 2;
    return [this.centre[0] + right * this.#cos + up * this.#sin, this.centre[1] - right * this.#sin + up * this.#cos];
  }

  /** A bearing as an angle clockwise from the top of the screen. */
  screenAngleRad(bearingDeg: number): number {
    return (bearingDeg - this.rotationDeg) * RADIANS_PER_DEGREE;
  }

  /** Makes the context draw in metres east and north. */
  enterWorld(context: CanvasRenderingContext2D): void {
    context.transform(this.#cos, -this.#sin, -this.#sin, -this.#cos, ...this.toScreen([0, 0]));
  }

  shows([x, y]: Pixel, marginPx = 0): boolean {
    return x >= -marginPx && y >= -marginPx && x <= this.width + marginPx && y <= this.height + marginPx;
  }

  with(change: Partial<View>): Viewport {
    return new Viewport({ ...this, ...change }, this.width, this.height);
  }

  panned(rightPx: number, downPx: number): Viewport {
    return this.with({ centre: this.toWorld([this.width / 2 - rightPx, this.height / 2 - downPx]) });
  }

  /** The place under `about` stays there. */
  zoomed(factor: number, about: Pixel = [this.width / 2, this.height / 2]): Viewport {
    const zoomed = this.with({ metresPerPx: this.metresPerPx / factor });
    const [x, y] = zoomed.toScreen(this.toWorld(about));
    return zoomed.panned(about[0] - x, about[1] - y);
  }

  rotated(byDeg: number): Viewport {
    return this.with({ rotationDeg: this.rotationDeg + byDeg });
  }

  /** The closest view at this rotation that shows all the points. */
  fitted(points: readonly Point[], marginPx: number): Viewport {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const [x, y] of points.map((point) => this.toScreen(point))) {
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
    }
    const room = (sizePx: number): number => Math.max(sizePx - 2 * marginPx, sizePx / 2);
    return this.with({
      centre: this.toWorld([(left + right) / 2, (top + bottom) / 2]),
      metresPerPx: this.metresPerPx * Math.max((right - left) / room(this.width), (bottom - top) / room(this.height)),
    });
  }
}
