import type { ArrivalTimes, TrackUpdate } from '@airport-mlat/model';
import type { LocalFrame } from '@airport-mlat/site';
import { gateRatio, horizontalRadius95M } from '@airport-mlat/solver';
import type { PositionInformation } from '../filters/kinematics.ts';
import type { Place } from '../filters/motion-filter.ts';
import { ArrivalFit, HH, XH, XX, XY, YH, YY } from './arrival-fit.ts';
import { PathEstimate, type PathMemory, type TargetState } from './path-memory.ts';

/** Tuning: by the prediction alone, two line-of-sight receptions agree within this many sigmas. */
const AGREEING_SIGMAS = 3.5;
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
const LEAST_LOS_SHARE = 0.4;
const KNOWN_NLOS_WORTH = 0.5;
/** Tuning: above this probability a path has the same excess as before, and is used with that excess subtracted. */
const KNOWN_NLOS = 0.6;
/** Tuning: such a path still shows motion. Its excess was estimated from the track itself, so its variance is multiplied. */
const NLOS_NOISE_FACTOR = 4;
/** Tuning: the ranges are linearised again where the step gives them a second-order error of this many sigmas. */
const MOST_BEND_SIGMAS = 0.3;
/** Tuning: once a target has moved this far its prediction checks a path too, with this share of its stated precision. */
const MOVED_M = 50;
const MOTION_CHECK = 0.5;
/** Tuning: this share of the horizontal prior keeps the height's equations solvable with only two receptions. */
const WEAK_PRIOR = 1e-3;

export interface Prediction extends TargetState {
  motion: Place;
  heightM: number;
  heightM2: number;
  paths: PathMemory;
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
  /** Roughly that of the transmission under this track: the product of each reception's, given the others. */
  logLikelihood = 0;
  /** For each reception. */
  readonly paths: readonly PathEstimate[];
  /** Λ from the line-of-sight paths alone. A known NLOS path shows motion, but not where the target is. */
  readonly los = { lambdaXx: 0, lambdaXy: 0, lambdaYy: 0 };
  /** What one metre of error in each line-of-sight reception would add to η: east, north. Then the same for the predicted height. */
  readonly etaPerM: Float64Array;
  heightEtaX = 0;
  heightEtaY = 0;
  readonly #fit: ArrivalFit;

  constructor(frame: LocalFrame, capacity: number) {
    this.#fit = new ArrivalFit(frame, capacity);
    this.paths = Array.from({ length: capacity }, () => new PathEstimate());
    this.etaPerM = new Float64Array(2 * capacity);
  }

  get rangesM(): Float64Array {
    return this.#fit.rangesM;
  }

  get emissionM(): number {
    return this.#fit.emissionM;
  }

  /** Needs two receptions or more. */
  measure(arrivals: ArrivalTimes, prediction: Prediction): void {
    const fit = this.#fit;
    const { motion, heightM } = prediction;
    let sigmaM = Infinity;
    for (let i = 0; i < arrivals.count; i++) {
      const path = this.paths[i];
      prediction.paths.recall(arrivals.receivers[i], prediction, path);
      this.#count(i, arrivals.sigmasM[i], 1, path.sameNlosPrior > KNOWN_NLOS);
      if (arrivals.sigmasM[i] < sigmaM) sigmaM = arrivals.sigmasM[i];
    }
    const floorM2 = (PRIOR_FLOOR_SIGMAS * sigmaM) ** 2;
    const { varX, covXy, varY } = motion;
    fit.setPrior(
      PRIOR_INFLATION * varX + floorM2,
      PRIOR_INFLATION * covXy,
      PRIOR_INFLATION * varY + floorM2,
      prediction.heightM2,
    );

    fit.linearise(arrivals, motion, heightM, 0, 0);
    fit.solve();
    for (let pass = 0; pass < 3 && this.#isBent(pass, sigmaM, varX + varY); pass++) {
      fit.linearise(arrivals, motion, heightM, fit.step[0], fit.step[1]);
      fit.solve();
    }
    this.fits = this.#leaveOutOutliers(arrivals) && this.#weighPaths(arrivals);
    if (!this.fits) return;
    fit.solveWithoutResiduals();
    this.fits = fit.squaredMahalanobis() < GATE_MAHALANOBIS2;
    this.x = motion.x;
    this.y = motion.y;
    this.#separateHeight();
  }

  /**
   * Call once the transmission is known to be the track's. The others check a reception with precision w(1 − leverage), with
   *   leverage = w / Σw + gᵀ Λ⁻¹ g / w,  where g is its ∂η/∂error
   */
  rememberPaths({ count, receivers, sigmasM }: ArrivalTimes, prediction: Prediction): void {
    const { etaPerM } = this;
    const { lambdaXx, lambdaXy, lambdaYy } = this.los;
    const { weights, totalWeight, predictionsM2 } = this.#fit;
    const inverse = 1 / (lambdaXx * lambdaYy - lambdaXy * lambdaXy);
    const motionShare = prediction.odometerM > MOVED_M ? MOTION_CHECK : 0;
    for (let i = 0; i < count; i++) {
      const x = etaPerM[2 * i];
      const y = etaPerM[2 * i + 1];
      const noiseM2 = sigmasM[i] * sigmasM[i];
      const leverage =
        weights[i] / totalWeight +
        ((lambdaYy * x * x - 2 * lambdaXy * x * y + lambdaXx * y * y) * inverse) / (weights[i] + 1e-30);
      const byOthers = this.losCount > 3 && leverage < 1 ? (1 - leverage) / noiseM2 : 0;
      const check = Math.max(byOthers, motionShare / (noiseM2 + predictionsM2[i]));
      prediction.paths.keep(receivers[i], prediction, this.paths[i], check);
    }
  }

  /** A record of it that outlasts the next transmission. */
  describe(arrivals: ArrivalTimes): TrackUpdate {
    const losProbabilities: number[] = [];
    for (let i = 0; i < arrivals.count; i++) losProbabilities.push(this.paths[i].losPosterior);
    const { losCount, earlyCount } = this;
    return { arrivals, losProbabilities, losCount, earlyCount, fixErrorM: this.#fixErrorM() };
  }

  #fixErrorM(): number {
    const { lambdaXx, lambdaXy, lambdaYy } = this.los;
    const determinant = lambdaXx * lambdaYy - lambdaXy * lambdaXy;
    if (this.losCount < 3 || !(determinant > 0)) return Infinity;
    return horizontalRadius95M(lambdaYy / determinant, -lambdaXy / determinant, lambdaXx / determinant);
  }

  /** Weights a reception by this probability: as a line-of-sight path, or with its known excess subtracted. */
  #count(i: number, sigmaM: number, probability: number, asNlos: boolean): void {
    const { excessM, excessM2 } = this.paths[i];
    this.#fit.weights[i] = probability / (asNlos ? NLOS_NOISE_FACTOR * (sigmaM * sigmaM + excessM2) : sigmaM * sigmaM);
    this.#fit.excessesM[i] = asNlos ? excessM : 0;
  }

  /** A step d across a range r bends it by d² / 2r. Only an uncertain prediction can rightly take a long step. */
  #isBent(pass: number, sigmaM: number, predictionM2: number): boolean {
    const { step, nearestRangeM } = this.#fit;
    const stepM2 = Math.min(step[0] * step[0] + step[1] * step[1], GATE_MAHALANOBIS2 * predictionM2);
    return stepM2 > 2 * nearestRangeM * MOST_BEND_SIGMAS * sigmaM * 100 ** pass;
  }

  /** Leaves out the worst until the rest agree. False if that would leave too few. */
  #leaveOutOutliers({ count, sigmasM }: ArrivalTimes): boolean {
    const fit = this.#fit;
    for (let round = 0; ; round++) {
      let members = 0;
      let worst = -1;
      let worstRatio = 1;
      for (let i = 0; i < count; i++) {
        if (fit.weights[i] === 0) continue;
        members++;
        const ratio = gateRatio(fit.residualsM[i] - fit.excessesM[i], 1 / fit.weights[i] + fit.predictionsM2[i]);
        if (ratio > worstRatio) {
          worst = i;
          worstRatio = ratio;
        }
      }
      if (worst < 0) return true;
      // Several NLOS paths mask one another in a fit, so at the second outlier they are sorted by the prediction instead.
      if (round === 1 && count > 4) fit.keepEarliest(sigmasM, AGREEING_SIGMAS, leastLos(count));
      else if (members > leastLos(count)) fit.weights[worst] = 0;
      else return false;
      fit.solve();
    }
  }

  /** Residual weighting: each reception is weighted by the probability of its kind of path. False if too few are known. */
  #weighPaths({ count, sigmasM }: ArrivalTimes): boolean {
    const { residualsM, predictionsM2 } = this.#fit;
    let likelihood = 1;
    let knownCount = 0;
    this.losCount = this.earlyCount = 0;
    for (let i = 0; i < count; i++) {
      const path = this.paths[i];
      const varianceM2 = sigmasM[i] * sigmasM[i] + predictionsM2[i];
      path.weigh(residualsM[i], varianceM2, sigmasM[i]);
      likelihood *= path.density;
      const isKnown = path.sameNlosPosterior > KNOWN_NLOS;
      this.#count(i, sigmasM[i], isKnown ? path.sameNlosPosterior : path.losPosterior, isKnown);
      if (path.losPosterior > 0.5) this.losCount++;
      else if (isKnown) knownCount++;
      else if (residualsM[i] < -IMPOSSIBLY_EARLY * Math.sqrt(varianceM2)) this.earlyCount++;
    }
    this.logLikelihood = Math.log(likelihood + Number.MIN_VALUE);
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
    los.lambdaXx = shareX * shareX * prior[HH];
    los.lambdaXy = shareX * shareY * prior[HH];
    los.lambdaYy = shareY * shareY * prior[HH];
    for (let i = 0; i < count; i++) {
      const x = jacobian[3 * i] - shareX * jacobian[3 * i + 2];
      const y = jacobian[3 * i + 1] - shareY * jacobian[3 * i + 2];
      const weight = excessesM[i] === 0 ? weights[i] : 0;
      etaPerM[2 * i] = weight * x;
      etaPerM[2 * i + 1] = weight * y;
      los.lambdaXx += weight * x * x;
      los.lambdaXy += weight * x * y;
      los.lambdaYy += weight * y * y;
    }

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

function leastLos(count: number): number {
  return Math.max(count < 5 ? 2 : 3, Math.ceil(count * LEAST_LOS_SHARE));
}
