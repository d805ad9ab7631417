import type { LocalFrame } from '@airport-mlat/site';
import type { Arrivals } from '@airport-mlat/solver';
import type { Place } from '../filters/motion-filter.ts';

/** A symmetric 3 × 3 over east, north and height. */
export const XX = 0;
export const XY = 1;
export const XH = 2;
export const YY = 3;
export const YH = 4;
export const HH = 5;

/**
 * Weighted least squares of one transmission's arrival times about a track's prediction, with the prediction as a
 * prior. For reception i, with jᵢ the Jacobian of its range by θ = (east, north, height):
 *   eᵢ = pseudorangeᵢ − rangeᵢ = jᵢ·θ + emission + noise
 * Taking the weighted means from e and j removes the emission time, and leaves Λ = Σ w j jᵀ and η = Σ w j e.
 */
export class ArrivalFit {
  count = 0;
  /** Set by the caller: 1/σ² for a reception to count in full, 0 to leave it out. */
  readonly weights: Float64Array;
  /** Set by the caller too: each reception's excess path, where it is known to have one. */
  readonly excessesM: Float64Array;
  totalWeight = 0;
  /** Three for each reception; centred by the last solve. */
  readonly jacobian: Float64Array;
  readonly lambda = new Float64Array(6);
  readonly eta = new Float64Array(3);
  /** The prior's covariance, and its inverse. Height is independent of the rest. */
  readonly priorCovariance = new Float64Array(6);
  readonly prior = new Float64Array(6);
  /** The estimate of θ. */
  readonly step = new Float64Array(3);
  /** When the signal left, as a pseudorange. */
  emissionM = 0;
  readonly rangesM: Float64Array;
  nearestRangeM = 0;
  /** Each reception's residual against the prediction and the other receptions, and the variance of what they predict for it. */
  readonly residualsM: Float64Array;
  readonly predictionsM2: Float64Array;
  /** j and e themselves. */
  readonly rawJacobian: Float64Array;
  readonly innovationsM: Float64Array;
  readonly #frame: LocalFrame;
  readonly #covariance = new Float64Array(6);
  #meanM = 0;
  readonly #vertical = new Float64Array(3);

  constructor(frame: LocalFrame, capacity: number) {
    this.#frame = frame;
    this.weights = new Float64Array(capacity);
    this.excessesM = new Float64Array(capacity);
    this.rangesM = new Float64Array(capacity);
    this.jacobian = new Float64Array(3 * capacity);
    this.residualsM = new Float64Array(capacity);
    this.predictionsM2 = new Float64Array(capacity);
    this.rawJacobian = new Float64Array(3 * capacity);
    this.innovationsM = new Float64Array(capacity);
  }

  setPrior(varX: number, covXy: number, varY: number, heightM2: number): void {
    const inverse = 1 / (varX * varY - covXy * covXy);
    this.priorCovariance[XX] = varX;
    this.priorCovariance[XY] = covXy;
    this.priorCovariance[YY] = varY;
    this.priorCovariance[HH] = heightM2;
    this.prior[XX] = varY * inverse;
    this.prior[XY] = -covXy * inverse;
    this.prior[YY] = varX * inverse;
    this.prior[HH] = 1 / heightM2;
  }

  /** Takes the ranges and their Jacobian at the prediction, or this far east and north of it. θ counts from the prediction. */
  linearise(arrivals: Arrivals, predicted: Place, heightM: number, eastM: number, northM: number): void {
    const { count, stationsM, pseudorangesM } = arrivals;
    const vertical = this.#vertical;
    const x = predicted.x + eastM;
    const y = predicted.y + northM;
    const z = this.#frame.upAt(x, y, heightM);
    this.#frame.heightAt(x, y, z, vertical);
    const upPerHeight = 1 / vertical[2];
    let nearestM = Infinity;
    for (let i = 0; i < count; i++) {
      const dx = x - stationsM[3 * i];
      const dy = y - stationsM[3 * i + 1];
      const dz = z - stationsM[3 * i + 2];
      const rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9;
      const inverse = 1 / rangeM;
      const byHeight = dz * inverse * upPerHeight;
      const byEast = dx * inverse - byHeight * vertical[0];
      const byNorth = dy * inverse - byHeight * vertical[1];
      this.rawJacobian[3 * i] = byEast;
      this.rawJacobian[3 * i + 1] = byNorth;
      this.rawJacobian[3 * i + 2] = byHeight;
      this.innovationsM[i] = pseudorangesM[i] - rangeM + byEast * eastM + byNorth * northM;
      this.rangesM[i] = rangeM;
      if (rangeM < nearestM) nearestM = rangeM;
    }
    this.count = count;
    this.nearestRangeM = nearestM;
  }

  solve(): void {
    this.solveWithoutResiduals();
    this.#findResiduals();
  }

  /** Λ, η and the step, by the present weights. */
  solveWithoutResiduals(): void {
    const { count, weights, excessesM, jacobian, lambda, eta, prior, step } = this;
    const raw = this.rawJacobian;
    const innovationsM = this.innovationsM;
    let total = 1e-12;
    let meanX = 0;
    let meanY = 0;
    let meanH = 0;
    let meanM = 0;
    for (let i = 0; i < count; i++) {
      const weight = weights[i];
      total += weight;
      meanX += weight * raw[3 * i];
      meanY += weight * raw[3 * i + 1];
      meanH += weight * raw[3 * i + 2];
      meanM += weight * (innovationsM[i] - excessesM[i] - innovationsM[0]);
    }
    this.totalWeight = total;
    const meanM2 = 1 / total;
    meanX *= meanM2;
    meanY *= meanM2;
    meanH *= meanM2;
    meanM = meanM * meanM2 + innovationsM[0];

    for (let k = 0; k < 6; k++) lambda[k] = 0;
    eta[0] = eta[1] = eta[2] = 0;
    for (let i = 0; i < count; i++) {
      const x = (jacobian[3 * i] = raw[3 * i] - meanX);
      const y = (jacobian[3 * i + 1] = raw[3 * i + 1] - meanY);
      const h = (jacobian[3 * i + 2] = raw[3 * i + 2] - meanH);
      const weight = weights[i];
      const weighted = weight * (innovationsM[i] - excessesM[i] - meanM);
      lambda[XX] += weight * x * x;
      lambda[XY] += weight * x * y;
      lambda[XH] += weight * x * h;
      lambda[YY] += weight * y * y;
      lambda[YH] += weight * y * h;
      lambda[HH] += weight * h * h;
      eta[0] += weighted * x;
      eta[1] += weighted * y;
      eta[2] += weighted * h;
    }

    // C = (Λ + prior)⁻¹, by cofactors.
    const xx = lambda[XX] + prior[XX];
    const xy = lambda[XY] + prior[XY];
    const yy = lambda[YY] + prior[YY];
    const hh = lambda[HH] + prior[HH];
    const xh = lambda[XH];
    const yh = lambda[YH];
    const inverse = 1 / (xx * (yy * hh - yh * yh) + xy * (xh * yh - xy * hh) + xh * (xy * yh - xh * yy));
    const C = this.#covariance;
    C[XX] = (yy * hh - yh * yh) * inverse;
    C[XY] = (xh * yh - xy * hh) * inverse;
    C[XH] = (xy * yh - xh * yy) * inverse;
    C[YY] = (xx * hh - xh * xh) * inverse;
    C[YH] = (xy * xh - xx * yh) * inverse;
    C[HH] = (xx * yy - xy * xy) * inverse;
    const stepX = (step[0] = C[XX] * eta[0] + C[XY] * eta[1] + C[XH] * eta[2]);
    const stepY = (step[1] = C[XY] * eta[0] + C[YY] * eta[1] + C[YH] * eta[2]);
    const stepH = (step[2] = C[XH] * eta[0] + C[YH] * eta[1] + C[HH] * eta[2]);
    this.emissionM = meanM - meanX * stepX - meanY * stepY - meanH * stepH;
    this.#meanM = meanM;
  }

  /** Leaving a reception out scales its misfit and its prediction's variance by 1 / (1 − leverage). */
  #findResiduals(): void {
    const { count, weights, excessesM, jacobian } = this;
    const C = this.#covariance;
    const meanM2 = 1 / this.totalWeight;
    for (let i = 0; i < count; i++) {
      const x = jacobian[3 * i];
      const y = jacobian[3 * i + 1];
      const h = jacobian[3 * i + 2];
      const fittedM2 =
        meanM2 + x * (C[XX] * x + 2 * (C[XY] * y + C[XH] * h)) + y * (C[YY] * y + 2 * C[YH] * h) + C[HH] * h * h;
      const leftOut = 1 / Math.max(1 - weights[i] * fittedM2, 1e-9);
      this.residualsM[i] = (this.misfitM(i) - excessesM[i]) * leftOut + excessesM[i];
      this.predictionsM2[i] = fittedM2 * leftOut;
    }
  }

  /** What is left of a reception's innovation after the last solve: its noise, bias and excess path. */
  misfitM(i: number): number {
    const { jacobian, step } = this;
    const fittedM = jacobian[3 * i] * step[0] + jacobian[3 * i + 1] * step[1] + jacobian[3 * i + 2] * step[2];
    return this.innovationsM[i] - this.#meanM - fittedM;
  }

  /** Of the horizontal step, against the prior. */
  squaredMahalanobis(): number {
    const { prior, step } = this;
    return step[0] * (prior[XX] * step[0] + 2 * prior[XY] * step[1]) + prior[YY] * step[1] * step[1];
  }
}
