import type { Vector3 } from '@airport-mlat/site';
import type { CommonClock } from './common-clock.ts';
import type { Terms } from './covariance-kernels.ts';
import { knotAt } from './levels.ts';

/** Limit: a receiver with a smaller squared sensitivity is passed over, to save work. */
const NEGLIGIBLE_SENSITIVITY2 = 1e-5;

/** How a position depends on the receivers. */
export interface Sensitivity {
  /** East and north for each receiver: how far one metre of error in its pseudorange moves the position. */
  readonly perM: ArrayLike<number>;
  readonly positionM: Readonly<Vector3>;
  /** Of each receiver's receptions; NaN where no bias was taken off for their level. */
  readonly levelsDb: ArrayLike<number>;
}

/** Carries the clock filter's covariance into a position:  S H P Hᵀ Sᵀ. */
export class BiasCovariance {
  readonly #common: CommonClock;
  /** S H, and for each state its index there, or -1. */
  readonly #rows: { count: number; states: Int32Array; byX: Float64Array; byY: Float64Array };
  readonly #indexes: Int32Array;
  readonly #terms: Terms = { states: [], factors: [] };
  readonly #direction = new Float64Array(3);

  constructor(common: CommonClock) {
    const size = common.biases.filter.state.length;
    this.#common = common;
    this.#rows = { count: 0, states: new Int32Array(size), byX: new Float64Array(size), byY: new Float64Array(size) };
    this.#indexes = new Int32Array(size).fill(-1);
  }

  of({ perM, positionM, levelsDb }: Sensitivity): [number, number, number] {
    const { biases, receivers } = this.#common;
    const rows = this.#rows;
    const { states, byX, byY } = rows;
    const indexes = this.#indexes;
    const terms = this.#terms;
    let count = 0;
    let xx = 0;
    let xy = 0;
    let yy = 0;
    for (let receiver = 0; receiver < receivers.length; receiver++) {
      const x = perM[2 * receiver];
      const y = perM[2 * receiver + 1];
      if (x * x + y * y < NEGLIGIBLE_SENSITIVITY2) continue;
      if (biases.learnsPlace(receiver)) this.#aim(receivers[receiver].stationM, positionM);
      const termCount = biases.putTerms(receiver, this.#direction, knotAt(levelsDb[receiver]), terms);
      for (let term = 0; term < termCount; term++) {
        const state = terms.states[term];
        if (indexes[state] < 0) {
          states[count] = state;
          byX[count] = byY[count] = 0;
          indexes[state] = count++;
        }
        byX[indexes[state]] += x * terms.factors[term];
        byY[indexes[state]] += y * terms.factors[term];
      }
      const ownM2 = biases.unlearnedM2(receiver);
      xx += x * x * ownM2;
      xy += x * y * ownM2;
      yy += y * y * ownM2;
    }
    for (let i = 0; i < count; i++) indexes[states[i]] = -1;
    rows.count = count;
    const learned = biases.filter.spread(rows);
    return [xx + learned[0], xy + learned[1], yy + learned[2]];
  }

  #aim(fromM: Readonly<Vector3>, toM: Readonly<Vector3>): void {
    const direction = this.#direction;
    for (let axis = 0; axis < 3; axis++) direction[axis] = toM[axis] - fromM[axis];
    const rangeM = Math.max(1, Math.sqrt(direction[0] ** 2 + direction[1] ** 2 + direction[2] ** 2));
    for (let axis = 0; axis < 3; axis++) direction[axis] /= rangeM;
  }
}
