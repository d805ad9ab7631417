import { distanceM, type Point, type Runway } from '@airport-mlat/site';

/** A runway as used in one direction. */
export class RunwayAxis {
  /** Its place in a set of runways, which is kept as bits. */
  readonly bit: number;
  readonly lengthM: number;
  /** The unit vector along it. */
  readonly heading: Point;
  readonly #threshold: Point;

  constructor({ ends }: Runway, index: number, reversed = false) {
    const [from, to] = (reversed ? ends.toReversed() : ends).map(({ point }) => point);
    this.bit = 1 << index;
    this.lengthM = distanceM(from, to);
    this.heading = [(to[0] - from[0]) / this.lengthM, (to[1] - from[1]) / this.lengthM];
    this.#threshold = from;
  }

  /** Past the threshold. */
  alongM(point: Point): number {
    return (point[0] - this.#threshold[0]) * this.heading[0] + (point[1] - this.#threshold[1]) * this.heading[1];
  }

  /** To either side of the centre line. */
  asideM(point: Point): number {
    return Math.abs(
      (point[0] - this.#threshold[0]) * this.heading[1] - (point[1] - this.#threshold[1]) * this.heading[0],
    );
  }

  pointAt(alongM: number): Point {
    return [this.#threshold[0] + alongM * this.heading[0], this.#threshold[1] + alongM * this.heading[1]];
  }

  isNear(point: Point, marginM: number): boolean {
    const alongM = this.alongM(point);
    return this.asideM(point) <= marginM && alongM >= -marginM && alongM <= this.lengthM + marginM;
  }
}

/** The cosine of the turn from one unit vector to another. */
export function alignment(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

export function headingOf(from: Point, to: Point): Point {
  const lengthM = distanceM(from, to);
  return [(to[0] - from[0]) / lengthM, (to[1] - from[1]) / lengthM];
}
