import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import type { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Place } from './motion-filter.ts';

/** Limit: a receiver with a smaller squared sensitivity is passed over, to save work. */
const NEGLIGIBLE_SENSITIVITY2 = 1e-5;

/**
 * The covariance of a track's bias, which no averaging removes: the errors of the clocks, of the height, and excess
 * paths too short to detect. The sensitivity S is how far the position has moved per metre of each. With K = P(I + ΛP)⁻¹:
 *   S ← (I − KΛ) S + K · ∂η/∂error
 */
export class ConsiderCovariance {
  varX = 0;
  covXy = 0;
  varY = 0;
  /** East and north for each receiver, and last for the height. */
  readonly #sensitivities: Float64Array;

  constructor(receiverCount: number) {
    this.#sensitivities = new Float64Array(2 * (receiverCount + 1));
  }

  /** Call before the track takes the measurement. */
  absorb({ varX, covXy, varY }: Place, measurement: TdoaMeasurement, { count, receivers }: ArrivalTimes): void {
    const { etaPerM } = measurement;
    const { lambdaXx, lambdaXy, lambdaYy } = measurement.los;
    const a = 1 + lambdaXx * varX + lambdaXy * covXy;
    const b = lambdaXx * covXy + lambdaXy * varY;
    const c = lambdaXy * varX + lambdaYy * covXy;
    const d = 1 + lambdaXy * covXy + lambdaYy * varY;
    const inverse = 1 / (a * d - b * c);
    const gainXx = (varX * d - covXy * c) * inverse;
    const gainXy = (covXy * a - varX * b) * inverse;
    const gainYy = (varY * a - covXy * b) * inverse;

    // I − KΛ is the transpose of (I + ΛP)⁻¹.
    const S = this.#sensitivities;
    for (let at = 0; at < S.length; at += 2) {
      const x = S[at];
      S[at] = (d * x - c * S[at + 1]) * inverse;
      S[at + 1] = (a * S[at + 1] - b * x) * inverse;
    }
    for (let i = 0; i <= count; i++) {
      const at = i < count ? 2 * receivers[i] : S.length - 2;
      const etaX = i < count ? etaPerM[2 * i] : measurement.heightEtaX;
      const etaY = i < count ? etaPerM[2 * i + 1] : measurement.heightEtaY;
      S[at] += gainXx * etaX + gainXy * etaY;
      S[at + 1] += gainXy * etaX + gainYy * etaY;
    }
  }

  /** The squared metres that the track has been moved per metre of one receiver's error. */
  sensitivity2(receiver: number): number {
    return this.#sensitivities[2 * receiver] ** 2 + this.#sensitivities[2 * receiver + 1] ** 2;
  }

  /** Works out the covariance afresh:  S (clocks' covariance + excess paths' variance) Sᵀ, and the same for the height. */
  assess(clocks: ClockUncertainty, excessM2: (receiver: number) => number, heightM2: number): void {
    const S = this.#sensitivities;
    const last = S.length - 2;
    // A clock that has just been excluded was still good when it moved this track, so its new variance does not apply.
    for (let a = 0; 2 * a < last; a++) if (!clocks.canLocate(a)) S[2 * a] = S[2 * a + 1] = 0;
    let varX = S[last] * S[last] * heightM2;
    let covXy = S[last] * S[last + 1] * heightM2;
    let varY = S[last + 1] * S[last + 1] * heightM2;
    for (let a = 0; 2 * a < last; a++) {
      const x = S[2 * a];
      const y = S[2 * a + 1];
      if (x * x + y * y < NEGLIGIBLE_SENSITIVITY2) continue;
      const ownM2 = excessM2(a);
      let sumX = ownM2 * x;
      let sumY = ownM2 * y;
      for (let b = 0; 2 * b < last; b++) {
        const covariance = clocks.covarianceM2(a, b);
        sumX += covariance * S[2 * b];
        sumY += covariance * S[2 * b + 1];
      }
      varX += x * sumX;
      covXy += x * sumY;
      varY += y * sumY;
    }
    const isSound = varX > 0 && varY > 0;
    this.varX = Math.max(varX, 0);
    this.varY = Math.max(varY, 0);
    this.covXy = isSound ? Math.sign(covXy) * Math.min(Math.abs(covXy), Math.sqrt(varX * varY)) : 0;
  }
}
