import { renumbered, type ArrivalTimes, type FormerIndexes } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import { MULTIPATH, nlosDensity, transientDensity } from '@airport-mlat/solver';
import { normalDensity } from './normal-density.ts';
import type { BiasSample } from './path-bias.ts';

/** Tuning: a track's own share is that of about so many of its latest receptions. */
const RECENT_RECEPTIONS = 40;
/** Physics: multipath persists while the target stays put, and for about an aircraft's length when it moves. */
const PERSISTENCE_M = 40;
const PERSISTENCE_S = 200;
/** Tuning: how fast an excess path changes as the target moves, in variance per metre. */
const EXCESS_DRIFT_M2_PER_M = 0.2;
/** Tuning: an excess path is taken to be at least this many times the noise, or it could not be told from none. */
const LEAST_EXCESS_SIGMAS = 1.5;
/** Tuning: one shorter than this many sigmas of its residual may go undetected, and bias the track. */
const UNDETECTED_SIGMAS = 2;
/** Tuning: on a path that nothing checks, errorM allows for an excess of up to this. Longer ones are under its 5%. */
const MOST_UNDETECTED_M = 120;
/** Tuning: how well a path can be checked is averaged over about so many receptions. */
const CHECKED_RECEPTIONS = 4;
/** Tuning: with this log-likelihood from signal levels a path is taken for NLOS. No more than the most is accumulated. */
const WEAK = { evidence: 5, most: 10, losProbability: 0.002 };

/** Tuning: two residuals of one path this close in time have the same bias. A parked target is heard every 5 s. */
const BIAS_PAIR_S = 6;

export interface TargetState {
  timeS: number;
  /** How far the target has travelled in all. */
  odometerM: number;
  /** The probability that the path to a receiver is NLOS, from where the target is. */
  nlosShare(receiver: number): number;
  /** The variance of the track's bias. An excess path is estimated from the track, so it is known no better. */
  biasM2: number;
}

/**
 * One path while one reception is weighed: the probability that it is NLOS, and its excess if so. The reception's
 * residual e, against the track and the other receptions, is a mixture of
 *   line of sight: N(e; 0, s²)      the same NLOS path as before: N(e; excess, s² + v)      a new one: late(e)
 */
export class PathEstimate {
  /** Before the reception. */
  sameNlosPrior = NaN;
  newNlosPrior = NaN;
  fadeShare = NaN;
  weakness = NaN;
  excessM = NaN;
  excessM2 = NaN;
  /** The reception: its sigma, and e and s². */
  noiseM = NaN;
  residualM = NaN;
  varianceM2 = NaN;
  /** After it: the probabilities that it came by line of sight, and by the known NLOS path; and its density. */
  losPosterior = NaN;
  sameNlosPosterior = NaN;
  density = NaN;
  /** After it: the path. */
  nlosProbability = NaN;
  revisedExcessM = NaN;
  revisedExcessM2 = NaN;
  /** Its residual in a fit of this transmission alone, and how many times its bias's variance shows in that: 0 for no sample. */
  freeResidualM = NaN;
  biasShare = NaN;
  /** The inverse variance with which the rest could check it: 0 for not at all. */
  check = NaN;

  get lateSigmas(): number {
    return this.residualM / Math.sqrt(this.varianceM2);
  }

  weigh(): void {
    const { sameNlosPrior, newNlosPrior, excessM, excessM2, residualM, varianceM2 } = this;
    const late = nlosDensity(residualM, varianceM2);
    const outlier = transientDensity(residualM, varianceM2, late, this.fadeShare);
    const los = (1 - sameNlosPrior - newNlosPrior) * normalDensity(residualM, varianceM2);
    const fresh = newNlosPrior * late;
    const same = sameNlosPrior * normalDensity(residualM - excessM, varianceM2 + excessM2);
    this.density = los + same + fresh + outlier;
    const perDensity = 1 / this.density;
    this.losPosterior = los * perDensity;
    this.sameNlosPosterior = same * perDensity;

    // The NLOS cases, merged into one Gaussian. An outlier says nothing about the path, which stays as it was.
    const gain = excessM2 * (1 / (varianceM2 + excessM2));
    const sameM = excessM + gain * (residualM - excessM);
    const unchanged = sameNlosPrior * outlier;
    const nlos = same + fresh + unchanged + 1e-200;
    const perNlos = 1 / nlos;
    const meanM = (same * sameM + fresh * residualM + unchanged * excessM) * perNlos;
    this.nlosProbability = nlos * perDensity;
    // The larger of the two, with no branch.
    const leastM = LEAST_EXCESS_SIGMAS * this.noiseM;
    this.revisedExcessM = (meanM + leastM + Math.abs(meanM - leastM)) / 2;
    this.revisedExcessM2 =
      (same * (gain * varianceM2 + (sameM - meanM) * (sameM - meanM)) +
        fresh * (varianceM2 + (residualM - meanM) * (residualM - meanM)) +
        unchanged * (excessM2 + (excessM - meanM) * (excessM - meanM))) *
      perNlos;
  }
}

/**
 * Per receiver. CHECK is the inverse variance of its residual against the other receivers. WEAKNESS is the evidence
 * of NLOS from signal levels, in log-likelihood, and LEVEL the last of those. RESIDUAL is its last line-of-sight one.
 */
const FIELDS = 9;
const PROBABILITY = 0;
const EXCESS = 1;
const VARIANCE = 2;
const CHECK = 3;
const ODOMETER = 4;
const TIME = 5;
const WEAKNESS = 6;
const LEVEL = 7;
const RESIDUAL = 8;

/** What one track remembers of its path to each receiver. */
export class PathMemory {
  #paths: Float64Array;
  #recentShare: number = MULTIPATH.nlosShare.ground;
  /** The bias sample so far. */
  #productsM2 = 0;
  #sampleWeight = 0;

  constructor(receiverCount: number) {
    this.#paths = new Float64Array(FIELDS * receiverCount);
  }

  renumber(formerIndexes: FormerIndexes): void {
    this.#paths = renumbered(this.#paths, formerIndexes, FIELDS);
  }

  /** Sets what is known of each reception's path before it is weighed. */
  recall({ count, receivers }: ArrivalTimes, target: TargetState, estimates: readonly PathEstimate[]): void {
    const paths = this.#paths;
    const { odometerM, timeS, biasM2 } = target;
    for (let i = 0; i < count; i++) {
      const path = estimates[i];
      const own = FIELDS * receivers[i];
      const movedM = odometerM - paths[own + ODOMETER];
      const change = movedM * (1 / PERSISTENCE_M) + (timeS - paths[own + TIME]) * (1 / PERSISTENCE_S);
      const kept = 1 / (1 + change * (1 + change / 2));
      path.sameNlosPrior = paths[own + PROBABILITY] * kept;
      path.newNlosPrior = (1 - kept) * this.#nlosShare(receivers[i], target);
      path.weakness = paths[own + WEAKNESS] * kept;
      if (path.weakness > WEAK.evidence) path.newNlosPrior = Math.max(0, 1 - WEAK.losProbability - path.sameNlosPrior);
      path.excessM = paths[own + EXCESS];
      path.excessM2 = Math.max(paths[own + VARIANCE] + EXCESS_DRIFT_M2_PER_M * movedM, biasM2);
    }
  }

  /** Once the transmission has proved to be this track's. */
  keep(
    { count, receivers }: ArrivalTimes,
    { odometerM, timeS }: TargetState,
    estimates: readonly PathEstimate[],
  ): void {
    const paths = this.#paths;
    for (let i = 0; i < count; i++) {
      const path = estimates[i];
      const own = FIELDS * receivers[i];
      const isSample = path.biasShare > 0;
      if (isSample && paths[own + RESIDUAL] !== 0 && timeS - paths[own + TIME] < BIAS_PAIR_S) {
        this.#productsM2 += path.freeResidualM * paths[own + RESIDUAL];
        this.#sampleWeight += path.biasShare;
      }
      paths[own + RESIDUAL] = isSample ? path.freeResidualM : 0;
      paths[own + PROBABILITY] = path.nlosProbability;
      paths[own + EXCESS] = path.revisedExcessM;
      paths[own + VARIANCE] = path.revisedExcessM2;
      paths[own + CHECK] += (path.check - paths[own + CHECK]) * (paths[own + TIME] === 0 ? 1 : 1 / CHECKED_RECEPTIONS);
      paths[own + WEAKNESS] = path.weakness;
      paths[own + ODOMETER] = odometerM;
      paths[own + TIME] = timeS;
      this.#recentShare += (path.nlosProbability - this.#recentShare) * (1 / RECENT_RECEPTIONS);
    }
  }

  forget(): void {
    this.#paths.fill(0);
  }

  /** What its paths have shown of their bias since the last call, with this share of its weight. */
  takeBiasSample(share: number): BiasSample {
    const sample = { productsM2: share * this.#productsM2, weight: share * this.#sampleWeight };
    this.#productsM2 = this.#sampleWeight = 0;
    return sample;
  }

  /** Undefined unless the path has been heard since then. */
  nlosProbabilitySince(receiver: number, sinceS: number): number | undefined {
    const own = FIELDS * receiver;
    return this.#paths[own + TIME] > sinceS ? this.#paths[own + PROBABILITY] : undefined;
  }

  /** How much likelier the path's signal levels are if it is NLOS. */
  nlosOddsByLevel(receiver: number): number {
    return Math.exp(Math.min(this.#paths[FIELDS * receiver + WEAKNESS], WEAK.evidence));
  }

  /** Stores a reception's signal level, and gives the one before. */
  swapLevel(receiver: number, levelDb: number): number {
    const beforeDb = this.#paths[FIELDS * receiver + LEVEL];
    this.#paths[FIELDS * receiver + LEVEL] = levelDb;
    return beforeDb;
  }

  /** Adds evidence from a signal level. If that shows a path in use to be NLOS, gives the excess that it may have. */
  suspect(receiver: number, evidence: number): number {
    const paths = this.#paths;
    const own = FIELDS * receiver;
    paths[own + WEAKNESS] = clamp(paths[own + WEAKNESS] + evidence, -WEAK.evidence, WEAK.most);
    if (paths[own + WEAKNESS] <= WEAK.evidence || paths[own + PROBABILITY] > 0.5) return 0;
    const hiddenM = this.#undetectedLimitM(receiver);
    paths[own + PROBABILITY] = 1 - WEAK.losProbability;
    paths[own + EXCESS] = hiddenM;
    paths[own + VARIANCE] = hiddenM * hiddenM;
    return hiddenM;
  }

  /** The variance of an excess too short to have been detected on this path. */
  undetectedExcessM2(receiver: number, target: TargetState): number {
    const limitM = this.#undetectedLimitM(receiver);
    return (this.#nlosShare(receiver, target) * (limitM / (limitM + MULTIPATH.medianExcessM)) * limitM * limitM) / 3;
  }

  #undetectedLimitM(receiver: number): number {
    return Math.min(MOST_UNDETECTED_M, UNDETECTED_SIGMAS / Math.sqrt(this.#paths[FIELDS * receiver + CHECK]));
  }

  /** Multipath is local: where many of a target's paths are NLOS, the next is likelier to be. */
  #nlosShare(receiver: number, target: TargetState): number {
    return (this.#recentShare + target.nlosShare(receiver)) / 2;
  }
}
