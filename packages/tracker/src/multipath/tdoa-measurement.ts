import type { ArrivalTimes, TrackUpdate } from '@airport-mlat/model';
import type { LocalFrame } from '@airport-mlat/site';
import { excludedDensity, fadeShare, gateRatio, horizontalRadius95M } from '@airport-mlat/solver';
import type { PositionInformation } from '../filters/kinematics.ts';
import type { Covariance, Place } from '../filters/motion-filter.ts';
import { ArrivalFit, HH, XH, XX, XY, YH, YY } from './arrival-fit.ts';
import { normalDensity } from './normal-density.ts';
import { EXCLUDED, isBeyondDoubt, KNOWN_NLOS, PathClassifier } from './path-classifier.ts';
import { PathEstimate, type PathMemory, type TargetState } from './path-memory.ts';

/** Tuning: noise does not make a reception this many sigmas early, so the track or that receiver is wrong. */
const IMPOSSIBLY_EARLY = 4.5;
/** Tuning: a transmission still fits with this share of its receptions that early, as receivers may be at fault. */
const MOST_EARLY_SHARE = 1 / 5;
/** Tuning: the prediction's covariance is inflated while paths are classified, so that a manoeuvre is not taken for multipath. */
const PRIOR_INFLATION = 2;
const PRIOR_FLOOR_SIGMAS = 0.4;
/** Tuning: the gate on the squared Mahalanobis distance from that inflated prediction. */
const GATE_MAHALANOBIS2 = 25;
/** Tuning: a fit with a smaller share of line-of-sight paths is a coincidence. A known NLOS path counts as half of one. */
const LEAST_LOS_SHARE = 0.3;
const KNOWN_NLOS_WORTH = 0.5;
/** Tuning: above this probability a path has the same excess as before, and is used with that excess subtracted. */
const SURELY_SAME_NLOS = 0.6;
/** Tuning: such a path still shows motion. Its excess was estimated from the track itself, so its variance is multiplied. */
const NLOS_NOISE_FACTOR = 4;
/** Tuning: the ranges are linearised again where the step gives them a second-order error of this many sigmas. */
const MOST_BEND_SIGMAS = 0.3;
/** Limit: on how often. */
const MOST_PASSES = 3;
/** Tuning: once a target has moved this far its prediction checks a path too, with this share of its stated precision. */
const MOVED_M = 50;
const MOTION_CHECK = 0.5;
/**
 * Tuning: a path that was left out within so many sigmas is a sample of the biases. A standing target repeats its bias
 * until even a small one passes for NLOS. Such a path's residual holds the others' biases too.
 */
const BIAS_SAMPLE = { sigmas: { standing: 4, moving: 3 }, leftOutShare: 2 };
/** Tuning: this share of the horizontal prior keeps the height's equations solvable with only two receptions. */
const WEAK_PRIOR = 1e-3;

export interface Prediction extends TargetState {
  motion: Place & { isStanding: boolean };
  isSurelyOnGround: boolean;
  heightM: number;
  heightM2: number;
  paths: PathMemory;
  /** The variance of a line-of-sight path's bias. */
  pathBiasM2: number;
}

/**
 * One transmission's TDOA as a measurement of one track, in information form, with its NLOS paths weighted down. It is
 * scratch space: `measure` fills it again for each transmission and track.
 */
export class TdoaMeasurement implements PositionInformation {
  x = 0;
  y = 0;
  lambdaXx = 0;
  lambdaXy = 0;
  lambdaYy = 0;
  etaX = 0;
  etaY = 0;
  /** The same for the height's change. */
  lambdaHeight = 0;
  etaHeight = 0;
  /** Whether the transmission can be this track's. */
  fits = false;
  /** How many receptions came by line of sight, and how many impossibly early. */
  losCount = 0;
  earlyCount = 0;
  /** For each reception. */
  readonly paths: readonly PathEstimate[];
  /** Λ from the line-of-sight paths alone. A known NLOS path shows motion, but not where the target is. */
  readonly los = { lambdaXx: 0, lambdaXy: 0, lambdaYy: 0 };
  /** What one metre of error in each line-of-sight reception would add to η: east, north. Then the same for the predicted height. */
  readonly etaPerM: Float64Array;
  heightEtaX = 0;
  heightEtaY = 0;
  /** The covariance that other plausible choices of line-of-sight paths add to the position. */
  spread: Covariance | undefined;
  #likelihood = NaN;
  readonly #fit: ArrivalFit;
  readonly #classifier: PathClassifier;
  /** Of each reception, on a line-of-sight path: its noise, its clock's error and its path's bias. */
  readonly #variancesM2: Float64Array;
  /** The same, with the error of the linearisation. */
  readonly #widenedM2: Float64Array;

  constructor(frame: LocalFrame, capacity: number) {
    this.#fit = new ArrivalFit(frame, capacity);
    this.#classifier = new PathClassifier(capacity);
    this.#variancesM2 = new Float64Array(capacity);
    this.#widenedM2 = new Float64Array(capacity);
    this.paths = Array.from({ length: capacity }, () => new PathEstimate());
    this.etaPerM = new Float64Array(2 * capacity);
  }

  /** Roughly that of the transmission under this track: the product of each reception's, given the others. */
  get logLikelihood(): number {
    return Math.log(this.#likelihood + Number.MIN_VALUE);
  }

  get rangesM(): Float64Array {
    return this.#fit.rangesM;
  }

  get emissionM(): number {
    return this.#fit.emissionM;
  }

  /** Needs two receptions or more. A track that starts from a fix gives the `losReceivers` of that fix. */
  measure(arrivals: ArrivalTimes, prediction: Prediction, losReceivers?: readonly number[]): void {
    const fit = this.#fit;
    const { motion, heightM } = prediction;
    prediction.paths.recall(arrivals, prediction, this.paths);
    const leastM2 = this.#weighByPriors(arrivals, prediction, losReceivers);
    const floorM2 = PRIOR_FLOOR_SIGMAS ** 2 * leastM2;
    const { varX, covXy, varY } = motion;
    fit.setPrior(
      PRIOR_INFLATION * varX + floorM2,
      PRIOR_INFLATION * covXy,
      PRIOR_INFLATION * varY + floorM2,
      prediction.heightM2,
    );

    fit.linearise(arrivals, motion, heightM, 0, 0);
    for (let pass = 0; ; pass++) {
      this.spread = undefined;
      fit.solve();
      if (!losReceivers && this.#hasOutlier()) this.#classify(pass === 0 ? varX + varY : 0);
      if (pass === MOST_PASSES || !this.#isBent(pass, Math.sqrt(leastM2), varX + varY)) break;
      fit.linearise(arrivals, motion, heightM, fit.step[0], fit.step[1]);
    }
    const hasEnoughPaths = this.#weighPaths();
    fit.solveWithoutResiduals();
    this.fits = hasEnoughPaths && fit.squaredMahalanobis() < GATE_MAHALANOBIS2;
    this.x = motion.x;
    this.y = motion.y;
    this.#separateHeight();
  }

  /**
   * The log-likelihood of the transmission at the fitted position, taking nothing from the track's memory of its paths:
   * any place fits well once the excess paths that it needs have been estimated. `levels` are those of any one track.
   */
  snapshotLogLikelihood({ count, receivers }: ArrivalTimes, prediction: Prediction, levels: PathMemory): number {
    let sum = -Math.min(this.#fit.squaredMahalanobis(), GATE_MAHALANOBIS2) / 2;
    for (let i = 0; i < count; i++) {
      const misfitM = this.#fit.misfitsM[i];
      const varianceM2 = this.#variancesM2[i];
      const share = prediction.nlosShare(receivers[i]);
      const nlos = share * levels.nlosOddsByLevel(receivers[i]);
      const excluded = excludedDensity(misfitM, varianceM2, nlos, this.paths[i].fadeShare);
      sum += Math.log((1 - share) * normalDensity(misfitM, varianceM2) + excluded);
    }
    return sum;
  }

  /**
   * Call once the transmission is known to be the track's. With g a reception's ∂η/∂error and m its misfit, the others
   * check it with precision w(1 − leverage), and a fit without the prediction would leave it a residual r:
   *   leverage = w / Σw + gᵀ Λ⁻¹ g / w        r = m − gᵀ Λ⁻¹ Σ g m / w
   */
  rememberPaths(arrivals: ArrivalTimes, prediction: Prediction): void {
    const { etaPerM } = this;
    const { lambdaXx, lambdaXy, lambdaYy } = this.los;
    const { count, weights, totalWeight, misfitsM } = this.#fit;
    const inverse = 1 / (lambdaXx * lambdaYy - lambdaXy * lambdaXy);
    const motionShare = prediction.odometerM > MOVED_M ? MOTION_CHECK : 0;
    const nearSigmas = prediction.motion.isStanding ? BIAS_SAMPLE.sigmas.standing : BIAS_SAMPLE.sigmas.moving;
    let pullX = 0;
    let pullY = 0;
    for (let i = 0; i < count; i++) {
      pullX += etaPerM[2 * i] * misfitsM[i];
      pullY += etaPerM[2 * i + 1] * misfitsM[i];
    }
    for (let i = 0; i < count; i++) {
      const path = this.paths[i];
      const scale = inverse / (weights[i] + 1e-30);
      const etaX = etaPerM[2 * i];
      const etaY = etaPerM[2 * i + 1];
      const x = (lambdaYy * etaX - lambdaXy * etaY) * scale;
      const y = (lambdaXx * etaY - lambdaXy * etaX) * scale;
      const leverage = weights[i] * (1 / totalWeight) + x * etaX + y * etaY;
      const noiseM2 = this.#variancesM2[i];
      const redundancy = this.losCount > 3 && leverage < 1 ? 1 - leverage : 0;
      path.freeResidualM = misfitsM[i] - x * pullX - y * pullY;
      // Leaving out the paths that are only a little late would hide the very biases that made them look NLOS.
      const isNear = redundancy > 0 && path.freeResidualM ** 2 < nearSigmas ** 2 * noiseM2;
      path.biasShare = path.losPosterior > 0.5 ? redundancy : isNear ? BIAS_SAMPLE.leftOutShare : 0;
      path.check = Math.max(redundancy / noiseM2, motionShare / path.varianceM2);
    }
    prediction.paths.keep(arrivals, prediction, this.paths);
  }

  /** A record of it that outlasts the next transmission. */
  describe(arrivals: ArrivalTimes): TrackUpdate {
    const losProbabilities = new Array<number>(arrivals.count);
    for (let i = 0; i < arrivals.count; i++) losProbabilities[i] = this.paths[i].losPosterior;
    const { losCount, earlyCount } = this;
    return { arrivals, losProbabilities, losCount, earlyCount, fixErrorM: this.#fixErrorM() };
  }

  #fixErrorM(): number {
    const { lambdaXx, lambdaXy, lambdaYy } = this.los;
    const determinant = lambdaXx * lambdaYy - lambdaXy * lambdaXy;
    if (this.losCount < 3 || !(determinant > 0)) return Infinity;
    return horizontalRadius95M(lambdaYy / determinant, -lambdaXy / determinant, lambdaXx / determinant);
  }

  /** Gives the least of the receptions' variances. */
  #weighByPriors(
    { count, receivers, sigmasM }: ArrivalTimes,
    { isSurelyOnGround, pathBiasM2 }: Prediction,
    losReceivers?: readonly number[],
  ): number {
    let leastM2 = Infinity;
    for (let i = 0; i < count; i++) {
      const path = this.paths[i];
      const sigmaM = (path.noiseM = sigmasM[i]);
      // Fades come from what stands near a target. For any other, allowing for them would only hide a wrong prediction.
      path.fadeShare = isSurelyOnGround ? fadeShare(sigmaM) : 0;
      const varianceM2 = (this.#variancesM2[i] = sigmaM * sigmaM + pathBiasM2);
      this.#weigh(
        i,
        !losReceivers || losReceivers.includes(receivers[i]) ? 1 : 0,
        path.sameNlosPrior > SURELY_SAME_NLOS,
      );
      if (varianceM2 < leastM2) leastM2 = varianceM2;
    }
    return leastM2;
  }

  /** Weights a reception by this probability: as a line-of-sight path, or with its known excess subtracted. */
  #weigh(i: number, probability: number, asNlos: boolean): void {
    const { excessM, excessM2 } = this.paths[i];
    const varianceM2 = this.#variancesM2[i];
    this.#fit.weights[i] = probability / (asNlos ? NLOS_NOISE_FACTOR * (varianceM2 + excessM2) : varianceM2);
    this.#fit.excessesM[i] = asNlos ? excessM : 0;
  }

  /** A step d across a range r bends it by d² / 2r. Only an uncertain prediction can rightly take a long step. */
  #isBent(pass: number, sigmaM: number, predictionM2: number): boolean {
    const { step, nearestRangeM } = this.#fit;
    const stepM2 = Math.min(step[0] * step[0] + step[1] * step[1], GATE_MAHALANOBIS2 * predictionM2);
    return stepM2 > 2 * nearestRangeM * MOST_BEND_SIGMAS * sigmaM * 100 ** pass;
  }

  #hasOutlier(): boolean {
    const { count, weights, residualsM, excessesM, predictionsM2 } = this.#fit;
    for (let i = 0; i < count; i++) {
      if (weights[i] === 0 || gateRatio(residualsM[i] - excessesM[i], 1 / weights[i] + predictionsM2[i]) > 1)
        return true;
    }
    return false;
  }

  /** `offM2` is how far the target may be from where the ranges were linearised. */
  #classify(offM2: number): void {
    const fit = this.#fit;
    const { kinds, spread } = this.#classifier;
    for (let i = 0; i < fit.count; i++) this.#widenedM2[i] = this.#variancesM2[i] + (offM2 / (2 * fit.rangesM[i])) ** 2;
    this.#classifier.classify(fit, this.#widenedM2, this.paths);
    for (let i = 0; i < fit.count; i++) this.#weigh(i, Number(kinds[i] !== EXCLUDED), kinds[i] === KNOWN_NLOS);
    this.spread = spread;
    fit.solve();
  }

  /** Residual weighting: each reception is weighted by the probability of its kind of path. False if too few are known. */
  #weighPaths(): boolean {
    const { count, residualsM, predictionsM2 } = this.#fit;
    let likelihood = 1;
    let knownCount = 0;
    this.losCount = this.earlyCount = 0;
    for (let i = 0; i < count; i++) {
      const path = this.paths[i];
      path.residualM = residualsM[i];
      path.varianceM2 = this.#variancesM2[i] + predictionsM2[i];
      path.weigh();
      likelihood *= path.density;
      const isKnown = path.sameNlosPosterior > SURELY_SAME_NLOS;
      this.#weigh(i, isKnown ? path.sameNlosPosterior : path.losPosterior, isKnown);
      if (path.losPosterior > 0.5) this.losCount++;
      else if (isKnown) knownCount++;
      else if (path.lateSigmas < -IMPOSSIBLY_EARLY) this.earlyCount++;
    }
    this.#likelihood = likelihood;
    return (
      this.losCount + KNOWN_NLOS_WORTH * knownCount >= leastLos(count) && this.earlyCount <= MOST_EARLY_SHARE * count
    );
  }

  /** Position and height go to separate filters, each with the other marginalised out (a Schur complement). */
  #separateHeight(): void {
    const { lambda, eta, prior, jacobian, weights, excessesM, count } = this.#fit;
    const heightM2 = 1 / (lambda[HH] + prior[HH]);
    const shareX = lambda[XH] * heightM2;
    const shareY = lambda[YH] * heightM2;
    this.lambdaXx = lambda[XX] - shareX * lambda[XH];
    this.lambdaXy = lambda[XY] - shareX * lambda[YH];
    this.lambdaYy = lambda[YY] - shareY * lambda[YH];
    this.etaX = eta[0] - shareX * eta[2];
    this.etaY = eta[1] - shareY * eta[2];
    this.heightEtaX = shareX * prior[HH];
    this.heightEtaY = shareY * prior[HH];
    const { los, etaPerM } = this;
    let losXx = shareX * shareX * prior[HH];
    let losXy = shareX * shareY * prior[HH];
    let losYy = shareY * shareY * prior[HH];
    for (let i = 0; i < count; i++) {
      const x = jacobian[3 * i] - shareX * jacobian[3 * i + 2];
      const y = jacobian[3 * i + 1] - shareY * jacobian[3 * i + 2];
      const weight = excessesM[i] === 0 ? weights[i] : 0;
      etaPerM[2 * i] = weight * x;
      etaPerM[2 * i + 1] = weight * y;
      losXx += weight * x * x;
      losXy += weight * x * y;
      losYy += weight * y * y;
    }
    los.lambdaXx = losXx;
    los.lambdaXy = losXy;
    los.lambdaYy = losYy;

    // The height is measured at this transmission's own position, as the track's was made with the same height.
    const xx = lambda[XX] + prior[XX] * WEAK_PRIOR;
    const xy = lambda[XY] + prior[XY] * WEAK_PRIOR;
    const yy = lambda[YY] + prior[YY] * WEAK_PRIOR;
    const inverse = 1 / (xx * yy - xy * xy);
    const byX = (yy * lambda[XH] - xy * lambda[YH]) * inverse;
    const byY = (xx * lambda[YH] - xy * lambda[XH]) * inverse;
    this.lambdaHeight = Math.max(0, lambda[HH] - byX * lambda[XH] - byY * lambda[YH]);
    this.etaHeight = eta[2] - byX * eta[0] - byY * eta[1];
  }
}

/** Whether a transmission's paths leave no doubt of where it was sent from. */
export function isSure(
  { earlyCount, losCount }: Pick<TrackUpdate, 'earlyCount' | 'losCount'>,
  { count }: ArrivalTimes,
): boolean {
  return earlyCount === 0 && isBeyondDoubt(losCount, count);
}

function leastLos(count: number): number {
  return Math.max(count < 5 ? 2 : 3, Math.ceil(count * LEAST_LOS_SHARE));
}
