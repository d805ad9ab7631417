import type { Vector3 } from '@airport-mlat/site';
import type { CommonClock } from './common-clock.ts';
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
  /** S H, by state. */
  readonly #byX: Float64Array;
  readonly #byY: Float64Array;
  readonly #isListed: Uint8Array;

  constructor(common: CommonClock) {
    const size = common.biases.filter.state.length;
    this.#common = common;
    this.#byX = new Float64Array(size);
    this.#byY = new Float64Array(size);
    this.#isListed = new Uint8Array(size);
  }

  of({ perM, positionM, levelsDb }: Sensitivity): [number, number, number] {
    const { biases, receivers } = this.#common;
    const [byX, byY, isListed] = [this.#byX.fill(0), this.#byY.fill(0), this.#isListed.fill(0)];
    const listed: number[] = [];
    const direction = [0, 0, 0];
    let [xx, xy, yy] = [0, 0, 0];
    for (let receiver = 0; receiver < receivers.length; receiver++) {
      const x = perM[2 * receiver];
      const y = perM[2 * receiver + 1];
      if (x * x + y * y < NEGLIGIBLE_SENSITIVITY2) continue;
      if (biases.learnsPlace(receiver)) {
        for (let axis = 0; axis < 3; axis++) direction[axis] = positionM[axis] - receivers[receiver].stationM[axis];
        const rangeM = Math.max(1, Math.sqrt(direction[0] ** 2 + direction[1] ** 2 + direction[2] ** 2));
        for (let axis = 0; axis < 3; axis++) direction[axis] /= rangeM;
      }
      const { states, factors } = biases.terms(receiver, direction, knotAt(levelsDb[receiver]));
      for (let term = 0; term < states.length; term++) {
        const state = states[term];
        if (!isListed[state]) listed.push(state);
        isListed[state] = 1;
        byX[state] += x * factors[term];
        byY[state] += y * factors[term];
      }
      const ownM2 = biases.unlearnedM2(receiver);
      xx += x * x * ownM2;
      xy += x * y * ownM2;
      yy += y * y * ownM2;
    }
    const learned = biases.filter.spread(listed, byX, byY);
    return [xx + learned[0], xy + learned[1], yy + learned[2]];
  }
}
