import type { Timing } from '@airport-mlat/clocks';
import type { LocalFrame } from '@airport-mlat/site';
import { horizontalRadius95M } from '@airport-mlat/solver';
import { ArrivalFit, HH, XH, XX, XY, YH, YY } from './arrival-fit.ts';
import type { PositionInformation } from './kinematics.ts';
import type { Place } from './motion-filter.ts';
import { PathBelief, type Journey, type PathMemory } from './path-memory.ts';

/** Reflections are late, so a late copy is left out of the first fit sooner than an early one. In sigmas. */
const LATE_GATE = 2.6;
const EARLY_GATE = 3.5;
/** No reflection explains a copy this early: the track is wrong, or that receiver is. */
const IMPOSSIBLY_EARLY = 4.5;
/** The prediction only helps to judge paths, and is doubted there, lest a manoeuvre pass for reflections. */
const PRIOR_DOUBT = 2;
const PRIOR_FLOOR_SIGMAS = 0.4;
/** The gate, in squared sigmas of the doubted prediction. */
const MOST_STRAIN = 25;
/** A smaller share of direct paths than this is a coincidence, not a fit. */
const LEAST_DIRECT_SHARE = 0.4;
/** A path is taken for the reflection that it was, less its detour, where that is this likely. */
const KNOWN_REFLECTION = 0.6;
/** Such a path still shows motion. Its detour was learned from the track itself, so its noise counts this many times. */
const REFLECTED_NOISE = 4;
/** Ranges are taken afresh where the step bends them by more than this many sigmas. */
const MOST_BEND_SIGMAS = 0.3;
/** A moving target's own motion checks a path too, by this share of what the prediction seems to. */
const MOTION_CHECK = 0.5;
const MOVED_M = 50;

export interface Prediction extends Journey {
  motion: Place;
  heightM: number;
  heightM2: number;
  paths: PathMemory;
}

/** What one transmission says of one track, with its reflected paths weighed out. Filled afresh for each. */
export class Observation implements PositionInformation {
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
  /** How many copies came straight, and how many came impossibly early. */
  directCount = 0;
  earlyCount = 0;
  /** Roughly that of the transmission under this track: the product of each copy's, given the others. */
  logLikelihood = 0;
  /** For each copy. */
  readonly paths: readonly PathBelief[];
  /** Λ from the direct paths alone. A known reflection shows motion, but says nothing of where the target is. */
  readonly direct = { lambdaXx: 0, lambdaXy: 0, lambdaYy: 0 };
  /** What one metre of error in each direct copy would add to η: east, north. Then the same for the predicted height. */
  readonly pulls: Float64Array;
  heightPullX = 0;
  heightPullY = 0;
  readonly #fit: ArrivalFit;

  constructor(frame: LocalFrame, capacity: number) {
    this.#fit = new ArrivalFit(frame, capacity);
    this.paths = Array.from({ length: capacity }, () => new PathBelief());
    this.pulls = new Float64Array(2 * capacity);
  }

  get rangesM(): Float64Array {
    return this.#fit.rangesM;
  }

  get emissionM(): number {
    return this.#fit.emissionM;
  }

  /** Needs two copies or more. */
  observe(timing: Timing, prediction: Prediction): void {
    const fit = this.#fit;
    const { motion, heightM } = prediction;
    let sigmaM = Infinity;
    for (let i = 0; i < timing.count; i++) {
      const path = this.paths[i];
      prediction.paths.recall(timing.receivers[i], prediction, path);
      this.#count(i, timing.sigmasM[i], 1, path.sameChance > KNOWN_REFLECTION);
      if (timing.sigmasM[i] < sigmaM) sigmaM = timing.sigmasM[i];
    }
    const floorM2 = (PRIOR_FLOOR_SIGMAS * sigmaM) ** 2;
    const { varX, covXy, varY } = motion;
    fit.setPrior(PRIOR_DOUBT * varX + floorM2, PRIOR_DOUBT * covXy, PRIOR_DOUBT * varY + floorM2, prediction.heightM2);

    fit.linearise(timing, motion, heightM, 0, 0);
    fit.solve();
    for (let pass = 0; pass < 3 && this.#isBent(pass, sigmaM, varX + varY); pass++) {
      fit.linearise(timing, motion, heightM, fit.step[0], fit.step[1]);
      fit.solve();
    }
    this.fits = this.#leaveOutOutliers(timing) && this.#weighPaths(timing);
    if (!this.fits) return;
    fit.solveWithoutResiduals();
    this.fits = fit.strain() < MOST_STRAIN;
    this.x = motion.x;
    this.y = motion.y;
    this.#separateHeight();
  }

  /**
   * Once the transmission is known to be the track's. The other copies check a copy by w(1 − leverage), with
   *   leverage = w / Σw + pullᵀ Λ⁻¹ pull / w
   */
  rememberPaths({ count, receivers, sigmasM }: Timing, prediction: Prediction): void {
    const { pulls } = this;
    const { lambdaXx, lambdaXy, lambdaYy } = this.direct;
    const { weights, totalWeight, predictionsM2 } = this.#fit;
    const inverse = 1 / (lambdaXx * lambdaYy - lambdaXy * lambdaXy);
    const motionShare = prediction.odometerM > MOVED_M ? MOTION_CHECK : 0;
    for (let i = 0; i < count; i++) {
      const x = pulls[2 * i];
      const y = pulls[2 * i + 1];
      const noiseM2 = sigmasM[i] * sigmasM[i];
      const leverage =
        weights[i] / totalWeight +
        ((lambdaYy * x * x - 2 * lambdaXy * x * y + lambdaXx * y * y) * inverse) / (weights[i] + 1e-30);
      const byOthers = this.directCount > 3 && leverage < 1 ? (1 - leverage) / noiseM2 : 0;
      const check = Math.max(byOthers, motionShare / (noiseM2 + predictionsM2[i]));
      prediction.paths.keep(receivers[i], prediction, this.paths[i], check);
    }
  }

  /** The 95% radius of a fix from this transmission alone. */
  fixErrorM(): number {
    const { lambdaXx, lambdaXy, lambdaYy } = this.direct;
    const determinant = lambdaXx * lambdaYy - lambdaXy * lambdaXy;
    if (this.directCount < 3 || !(determinant > 0)) return Infinity;
    return horizontalRadius95M(lambdaYy / determinant, -lambdaXy / determinant, lambdaXx / determinant);
  }

  /** Lets a copy count in the fit, as far as this chance: as a direct path, or as its known reflection. */
  #count(i: number, sigmaM: number, chance: number, asReflection: boolean): void {
    const { detourM, detourM2 } = this.paths[i];
    this.#fit.weights[i] = chance / (asReflection ? REFLECTED_NOISE * (sigmaM * sigmaM + detourM2) : sigmaM * sigmaM);
    this.#fit.detoursM[i] = asReflection ? detourM : 0;
  }

  /** A step d across a range r bends it by d² / 2r. Only a loose prediction can honestly take a long step. */
  #isBent(pass: number, sigmaM: number, predictionM2: number): boolean {
    const { step, nearestRangeM } = this.#fit;
    const stepM2 = Math.min(step[0] * step[0] + step[1] * step[1], MOST_STRAIN * predictionM2);
    return stepM2 > 2 * nearestRangeM * MOST_BEND_SIGMAS * sigmaM * 100 ** pass;
  }

  /** The worst first, until the rest agree. Whether enough are left. */
  #leaveOutOutliers({ count, sigmasM }: Timing): boolean {
    const fit = this.#fit;
    for (let round = 0; ; round++) {
      let members = 0;
      let worst = -1;
      let worstExcess = 1;
      for (let i = 0; i < count; i++) {
        if (fit.weights[i] === 0) continue;
        members++;
        const residualM = fit.residualsM[i] - fit.detoursM[i];
        const gate = residualM > 0 ? LATE_GATE : EARLY_GATE;
        const excess = (residualM * residualM) / (gate * gate * (1 / fit.weights[i] + fit.predictionsM2[i]));
        if (excess > worstExcess) {
          worst = i;
          worstExcess = excess;
        }
      }
      if (worst < 0) return true;
      // Several reflections mask one another in a fit, so with a second outlier the prediction is asked instead.
      if (round === 1 && count > 4) fit.keepEarliest(sigmasM, EARLY_GATE, leastDirect(count));
      else if (members > leastDirect(count)) fit.weights[worst] = 0;
      else return false;
      fit.solve();
    }
  }

  /** Residual weighting: each copy counts by the chance that it came as supposed. Whether enough did. */
  #weighPaths({ count, sigmasM }: Timing): boolean {
    const { residualsM, predictionsM2 } = this.#fit;
    let likelihood = 1;
    let knownCount = 0;
    this.directCount = this.earlyCount = 0;
    for (let i = 0; i < count; i++) {
      const path = this.paths[i];
      const varianceM2 = sigmasM[i] * sigmasM[i] + predictionsM2[i];
      path.weigh(residualsM[i], varianceM2, sigmasM[i]);
      likelihood *= path.density;
      const isKnown = path.cameAsBefore > KNOWN_REFLECTION;
      this.#count(i, sigmasM[i], isKnown ? path.cameAsBefore : path.cameStraight, isKnown);
      if (path.cameStraight > 0.5) this.directCount++;
      else if (isKnown) knownCount++;
      else if (residualsM[i] < -IMPOSSIBLY_EARLY * Math.sqrt(varianceM2)) this.earlyCount++;
    }
    this.logLikelihood = Math.log(likelihood + Number.MIN_VALUE);
    // A known reflection is half a witness, and one receiver in five may be at fault.
    return this.directCount + knownCount / 2 >= leastDirect(count) && this.earlyCount <= count / 5;
  }

  /** Position and height go to separate filters, each with the other marginalised out (a Schur complement). */
  #separateHeight(): void {
    const { lambda, eta, prior, slopes, weights, detoursM, count } = this.#fit;
    const heightM2 = 1 / (lambda[HH] + prior[HH]);
    const shareX = lambda[XH] * heightM2;
    const shareY = lambda[YH] * heightM2;
    this.lambdaXx = lambda[XX] - shareX * lambda[XH];
    this.lambdaXy = lambda[XY] - shareX * lambda[YH];
    this.lambdaYy = lambda[YY] - shareY * lambda[YH];
    this.etaX = eta[0] - shareX * eta[2];
    this.etaY = eta[1] - shareY * eta[2];
    this.heightPullX = shareX * prior[HH];
    this.heightPullY = shareY * prior[HH];
    const { direct, pulls } = this;
    direct.lambdaXx = shareX * shareX * prior[HH];
    direct.lambdaXy = shareX * shareY * prior[HH];
    direct.lambdaYy = shareY * shareY * prior[HH];
    for (let i = 0; i < count; i++) {
      const x = slopes[3 * i] - shareX * slopes[3 * i + 2];
      const y = slopes[3 * i + 1] - shareY * slopes[3 * i + 2];
      const weight = detoursM[i] === 0 ? weights[i] : 0;
      pulls[2 * i] = weight * x;
      pulls[2 * i + 1] = weight * y;
      direct.lambdaXx += weight * x * x;
      direct.lambdaXy += weight * x * y;
      direct.lambdaYy += weight * y * y;
    }

    // The height is judged on this transmission's own position, as the track's was made with the same height.
    const xx = lambda[XX] + prior[XX] * 1e-3;
    const xy = lambda[XY] + prior[XY] * 1e-3;
    const yy = lambda[YY] + prior[YY] * 1e-3;
    const inverse = 1 / (xx * yy - xy * xy);
    const byX = (yy * lambda[XH] - xy * lambda[YH]) * inverse;
    const byY = (xx * lambda[YH] - xy * lambda[XH]) * inverse;
    this.lambdaHeight = Math.max(0, lambda[HH] - byX * lambda[XH] - byY * lambda[YH]);
    this.etaHeight = eta[2] - byX * eta[0] - byY * eta[1];
  }
}

function leastDirect(count: number): number {
  return Math.max(count < 5 ? 2 : 3, Math.ceil(count * LEAST_DIRECT_SHARE));
}
