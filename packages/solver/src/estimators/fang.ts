// Fang (1990), "Simple solutions for hyperbolic and related position fixes". In a frame with A at the origin, B at
// (b, 0, 0) and C at (cx, cy, 0), two differences R = r_A − r confine the sender to a conic:
//
//   x = (b² − Rb² + 2·Rb·r_A) / 2b      y = (cx² + cy² − Rc² + 2·Rc·r_A − 2·cx·x) / 2cy      z² = r_A² − x² − y²
//
// A fourth station or a known height adds a plane, which cuts it twice. Fang follows the conic by x; following it by
// r_A is the same, but does not divide by Rb. The equations hold unchanged for sums, R = r_A + r.
import { product, quadraticRoots, total, valueAt } from '../algebra/polynomial.ts';
import { add, cross, dot, norm, subtract, unit, type Vector } from '../algebra/vector.ts';
import { Refused } from '../refusal.ts';
import { differencesM, dimensionOf, inSpace, type Stations } from './problem.ts';
import { wellPlaced } from './subsets.ts';

/** Tuning: c nearer the line AB than this share of the baseline leaves the frame undefined. */
const COLLINEAR_SHARE = 1e-9;

/** A function of position that is linear on the conic: a polynomial in r_A, plus a multiple of z. */
export interface Linear {
  inRange: number[];
  perZ: number;
}

export interface Root {
  position: number[];
  /** r_A, which is negative for a root of the squared equations only. */
  rangeM: number;
}

export class Conic {
  /** As a polynomial in r_A. */
  readonly zSquared: number[];
  readonly #origin: Vector;
  readonly #axes: Vector[];
  readonly #x: number[];
  readonly #y: number[];

  constructor([a, b, c]: readonly Vector[], [rb, rc]: Vector) {
    const toB = subtract(b, a);
    const toC = subtract(c, a);
    const xAxis = unit(toB);
    const zAxis = unit(cross(toB, toC));
    const yAxis = cross(zAxis, xAxis);
    const [bx, cx, cy] = [norm(toB), dot(toC, xAxis), dot(toC, yAxis)];
    if (!(cy > COLLINEAR_SHARE * bx)) throw new Refused('poor-geometry');
    this.#origin = a;
    this.#axes = [xAxis, yAxis, zAxis];
    this.#x = [(bx * bx - rb * rb) / (2 * bx), rb / bx];
    this.#y = [(dot(toC, toC) - rc * rc - 2 * cx * this.#x[0]) / (2 * cy), (rc - cx * this.#x[1]) / cy];
    this.zSquared = total([0, 0, 1], product([-1], this.#x, this.#x), product([-1], this.#y, this.#y));
  }

  /** normal·(p − A) + constant + perRange·r_A */
  linear(normal: Vector, constant: number, perRange = 0): Linear {
    const [perX, perY, perZ] = this.#axes.map((axis) => dot(axis, normal));
    return { inRange: total([constant, perRange], product([perX], this.#x), product([perY], this.#y)), perZ };
  }

  rootAt(rangeM: number, z: number): Root {
    const local = [valueAt(this.#x, rangeM), valueAt(this.#y, rangeM), z];
    return {
      position: this.#axes.reduce<number[]>((point, axis, i) => add(point, axis, local[i]), [...this.#origin]),
      rangeM,
    };
  }

  /** Where a linear function is zero. That is a line in (r_A, z), followed by t so that it may run along either. */
  cut({ inRange: [constant, perRange], perZ }: Linear): Root[] {
    const foot = -constant / (perRange * perRange + perZ * perZ);
    const range = [foot * perRange, perZ];
    const z = [foot * perZ, -perRange];
    const [f, e, d] = this.zSquared;
    const equation = total([f], product([e], range), product([d], range, range), product([-1], z, z));
    return quadraticRoots(equation).map((t) => this.rootAt(valueAt(range, t), valueAt(z, t)));
  }

  /** Where the third coordinate has this value. */
  atHeight(heightM: number): Root[] {
    return this.cut(this.linear([0, 0, 1], this.#origin[2] - heightM));
  }
}

function exactFix(stations: Stations): number[][] {
  const points = stations.map(inSpace);
  const shorterM = differencesM(stations).map((differenceM) => -differenceM);
  const conic = new Conic(points, shorterM);
  const toFourth = points[3] && subtract(points[3], points[0]);
  const roots = toFourth
    ? conic.cut(conic.linear(toFourth, (shorterM[2] ** 2 - dot(toFourth, toFourth)) / 2, -shorterM[2]))
    : conic.atHeight(0);
  return roots.filter(({ rangeM }) => rangeM >= 0).map(({ position }) => position.slice(0, dimensionOf(stations)));
}

export function fang(stations: Stations): number[][] {
  return exactFix(wellPlaced(stations, exactFix));
}
