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
  totalWeight = NaN;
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
  emissionM = NaN;
  readonly rangesM: Float64Array;
  nearestRangeM = NaN;
  /** What is left of each reception's innovation after the last solve: its noise, bias and excess path. */
  readonly misfitsM: Float64Array;
  /** Each reception's residual against the prediction and the other receptions, and the variance of what they predict for it. */
  readonly residualsM: Float64Array;
  readonly predictionsM2: Float64Array;
  /** j and e themselves. */
  readonly rawJacobian: Float64Array;
  readonly innovationsM: Float64Array;
  readonly #frame: LocalFrame;
  readonly #covariance = new Float64Array(6);
  readonly #vertical = new Float64Array(3);

  constructor(frame: LocalFrame, capacity: number) {
    this.#frame = frame;
    this.weights = new Float64Array(capacity);
    this.excessesM = new Float64Array(capacity);
    this.rangesM = new Float64Array(capacity);
    this.jacobian = new Float64Array(3 * capacity);
    this.misfitsM = new Float64Array(capacity);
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
    const { rawJacobian, innovationsM, rangesM } = this;
    const vertical = this.#vertical;
    const x = predicted.x + eastM;
    const y = predicted.y + northM;
    const z = this.#frame.upAt(x, y, heightM);
    this.#frame.heightAt(x, y, z, vertical);
    const upPerHeight = 1 / vertical[2];
    const { 0: tiltEast, 1: tiltNorth } = vertical;
    let nearestM = Infinity;
    for (let i = 0; i < count; i++) {
      const dx = x - stationsM[3 * i];
      const dy = y - stationsM[3 * i + 1];
      const dz = z - stationsM[3 * i + 2];
      const rangeM = Math.sqrt(dx * dx + dy * dy + dz * dz) + 1e-9;
      const inverse = 1 / rangeM;
      const byHeight = dz * inverse * upPerHeight;
      const byEast = dx * inverse - byHeight * tiltEast;
      const byNorth = dy * inverse - byHeight * tiltNorth;
      rawJacobian[3 * i] = byEast;
      rawJacobian[3 * i + 1] = byNorth;
      rawJacobian[3 * i + 2] = byHeight;
      innovationsM[i] = pseudorangesM[i] - rangeM + byEast * eastM + byNorth * northM;
      rangesM[i] = rangeM;
      if (rangeM < nearestM) nearestM = rangeM;
    }
    this.count = count;
    this.nearestRangeM = nearestM;
  }

  solve(): void {
    this.solveWithoutResiduals();
    this.#findResiduals();
  }

  /** Λ, η, the step and the misfits, by the present weights. */
  solveWithoutResiduals(): void {
    const { count, weights, excessesM, jacobian, misfitsM, lambda, eta, prior, step } = this;
    const raw = this.rawJacobian;
    const innovationsM = this.innovationsM;
    const firstM = innovationsM[0];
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
      meanM += weight * (innovationsM[i] - excessesM[i] - firstM);
    }
    this.totalWeight = total;
    const meanM2 = 1 / total;
    meanX *= meanM2;
    meanY *= meanM2;
    meanH *= meanM2;
    meanM = meanM * meanM2 + firstM;

    let xx = 0;
    let xy = 0;
    let xh = 0;
    let yy = 0;
    let yh = 0;
    let hh = 0;
    let etaX = 0;
    let etaY = 0;
    let etaH = 0;
    for (let i = 0; i < count; i++) {
      const x = (jacobian[3 * i] = raw[3 * i] - meanX);
      const y = (jacobian[3 * i + 1] = raw[3 * i + 1] - meanY);
      const h = (jacobian[3 * i + 2] = raw[3 * i + 2] - meanH);
      const weight = weights[i];
      const weighted = weight * (innovationsM[i] - excessesM[i] - meanM);
      xx += weight * x * x;
      xy += weight * x * y;
      xh += weight * x * h;
      yy += weight * y * y;
      yh += weight * y * h;
      hh += weight * h * h;
      etaX += weighted * x;
      etaY += weighted * y;
      etaH += weighted * h;
    }
    lambda[XX] = xx;
    lambda[XY] = xy;
    lambda[XH] = xh;
    lambda[YY] = yy;
    lambda[YH] = yh;
    lambda[HH] = hh;
    eta[0] = etaX;
    eta[1] = etaY;
    eta[2] = etaH;

    // C = (Λ + prior)⁻¹, by cofactors.
    xx += prior[XX];
    xy += prior[XY];
    yy += prior[YY];
    hh += prior[HH];
    const inverse = 1 / (xx * (yy * hh - yh * yh) + xy * (xh * yh - xy * hh) + xh * (xy * yh - xh * yy));
    const C = this.#covariance;
    C[XX] = (yy * hh - yh * yh) * inverse;
    C[XY] = (xh * yh - xy * hh) * inverse;
    C[XH] = (xy * yh - xh * yy) * inverse;
    C[YY] = (xx * hh - xh * xh) * inverse;
    C[YH] = (xy * xh - xx * yh) * inverse;
    C[HH] = (xx * yy - xy * xy) * inverse;
    const stepX = (step[0] = C[XX] * etaX + C[XY] * etaY + C[XH] * etaH);
    const stepY = (step[1] = C[XY] * etaX + C[YY] * etaY + C[YH] * etaH);
    const stepH = (step[2] = C[XH] * etaX + C[YH] * etaY + C[HH] * etaH);
    this.emissionM = meanM - meanX * stepX - meanY * stepY - meanH * stepH;
    for (let i = 0; i < count; i++)
      misfitsM[i] =
        innovationsM[i] - meanM - jacobian[3 * i] * stepX - jacobian[3 * i + 1] * stepY - jacobian[3 * i + 2] * stepH;
  }

  /** Leaving a reception out scales its misfit and its prediction's variance by 1 / (1 − leverage). */
  #findResiduals(): void {
    const { count, weights, excessesM, jacobian, misfitsM, residualsM, predictionsM2 } = this;
    const C = this.#covariance;
    const meanM2 = 1 / this.totalWeight;
    for (let i = 0; i < count; i++) {
      const x = jacobian[3 * i];
      const y = jacobian[3 * i + 1];
      const h = jacobian[3 * i + 2];
      const fittedM2 =
        meanM2 + x * (C[XX] * x + 2 * (C[XY] * y + C[XH] * h)) + y * (C[YY] * y + 2 * C[YH] * h) + C[HH] * h * h;
      const leftOut = 1 / Math.max(1 - weights[i] * fittedM2, 1e-9);
      residualsM[i] = (misfitsM[i] - excessesM[i]) * leftOut + excessesM[i];
      predictionsM2[i] = fittedM2 * leftOut;
    }
  }

  /** Of the horizontal step, against the prior. */
  squaredMahalanobis(): number {
    const { prior, step } = this;
    return step[0] * (prior[XX] * step[0] + 2 * prior[XY] * step[1]) + prior[YY] * step[1] * step[1];
  }
}
