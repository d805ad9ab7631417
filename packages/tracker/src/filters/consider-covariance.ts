import type { ClockUncertainty } from '@airport-mlat/clocks';
import { renumbered, type ArrivalTimes, type FormerIndexes } from '@airport-mlat/model';
import type { Vector3 } from '@airport-mlat/site';
import type { TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Place } from './motion-filter.ts';

/**
 * The covariance of a track's bias, which no averaging removes: the errors of the clocks, of the receivers' places, of
 * the height, and excess paths too short to detect. The sensitivity S is how far the position has moved per metre of each. With K = P(I + ΛP)⁻¹:
 *   S ← (I − KΛ) S + K · ∂η/∂error
 */
export class ConsiderCovariance {
  varX = 0;
  covXy = 0;
  varY = 0;
  /** East and north for each receiver, and last for the height. */
  #sensitivities: Float64Array;
  /** By receiver, from its latest reception. The errors depend on its level, and on the direction to the target. */
  #levelsDb: Float64Array;
  #biasSigmasM: Float64Array;
  readonly #positionM: Vector3 = [0, 0, 0];

  constructor(receiverCount: number) {
    this.#sensitivities = new Float64Array(2 * (receiverCount + 1));
    this.#levelsDb = new Float64Array(receiverCount);
    this.#biasSigmasM = new Float64Array(receiverCount);
  }

  renumber(formerIndexes: FormerIndexes): void {
    this.#sensitivities = renumbered(this.#sensitivities, [...formerIndexes, this.#levelsDb.length], 2);
    this.#levelsDb = renumbered(this.#levelsDb, formerIndexes);
    this.#biasSigmasM = renumbered(this.#biasSigmasM, formerIndexes);
  }

  /** Call before the track takes the measurement. */
  absorb(place: Place, measurement: TdoaMeasurement, arrivals: ArrivalTimes): void {
    const { varX, covXy, varY } = place;
    const { count, receivers } = arrivals;
    this.#remember(place, measurement, arrivals);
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

  /** Works out the covariance afresh:  S (receivers' covariance + excess paths' variance) Sᵀ, and the same for the height. */
  assess(clocks: ClockUncertainty, excessM2: (receiver: number) => number, heightM2: number): void {
    const S = this.#sensitivities;
    const last = S.length - 2;
    // A clock that has just been excluded was still good when it moved this track, so its new variance does not apply.
    for (let a = 0; 2 * a < last; a++) if (!clocks.canLocate(a)) S[2 * a] = S[2 * a + 1] = 0;
    const ofClocks = clocks.biasCovariance({ perM: S, positionM: this.#positionM, levelsDb: this.#levelsDb });
    let varX = ofClocks[0];
    let covXy = ofClocks[1];
    let varY = ofClocks[2];
    for (let at = 0; at <= last; at += 2) {
      const x = S[at];
      const y = S[at + 1];
      if (x === 0 && y === 0) continue;
      const ownM2 = at < last ? excessM2(at >> 1) + this.#biasSigmasM[at >> 1] ** 2 : heightM2;
      varX += x * x * ownM2;
      covXy += x * y * ownM2;
      varY += y * y * ownM2;
    }
    const isSound = varX > 0 && varY > 0;
    this.varX = Math.max(varX, 0);
    this.varY = Math.max(varY, 0);
    this.covXy = isSound ? Math.sign(covXy) * Math.min(Math.abs(covXy), Math.sqrt(varX * varY)) : 0;
  }

  /** The target's height above the first receiver follows from its range. */
  #remember({ x, y }: Place, { rangesM }: TdoaMeasurement, arrivals: ArrivalTimes): void {
    const { count, receivers, stationsM, rssiDb, statedM, biasSigmasM } = arrivals;
    const aboveM2 = rangesM[0] ** 2 - (x - stationsM[0]) ** 2 - (y - stationsM[1]) ** 2;
    this.#positionM[0] = x;
    this.#positionM[1] = y;
    this.#positionM[2] = stationsM[2] + Math.sqrt(Math.max(0, aboveM2));
    for (let i = 0; i < count; i++) {
      this.#levelsDb[receivers[i]] = statedM && statedM[i] >= 0 ? NaN : rssiDb[i];
      if (biasSigmasM) this.#biasSigmasM[receivers[i]] = biasSigmasM[i];
    }
  }
}
