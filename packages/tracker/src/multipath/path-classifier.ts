// Which receptions came by line of sight? A Gaussian-sum filter answers that. It takes the receptions one at a time,
// the earliest first. Each branch of it has classified the receptions so far, and holds a Gaussian over
//
//   s = (east, north, height, emission time), with the innovation of reception i:  eᵢ = jᵢ·s + excess + noise
//
// A reception splits each branch in three: line of sight, the path's known excess, or anything else. The first two
// are Kalman updates, and the third leaves s as it is. Only the likeliest branches are kept. Leaving out the worst
// residual in turn would be cheaper, but one excess path of a kilometre makes every other residual look wrong.
import { excludedDensity, MULTIPATH } from '@airport-mlat/solver';
import { HH, XX, XY, YY, type ArrivalFit } from './arrival-fit.ts';
import type { PathEstimate } from './path-memory.ts';

/** Limit: how many branches are kept, and how much less log-likelihood than the best one they may have. */
const MOST_BRANCHES = 10;
const MARGIN = 8;
/** Limit: a known excess that is less probable than this gets no branch. */
const LEAST_KNOWN_NLOS = 0.05;
/** Tuning: the prior sigma of the emission time. It is wider than any excess path, so it favours none. */
const EMISSION_SIGMA_M = 5000;

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

export const LOS = 0;
export const KNOWN_NLOS = 1;
export const EXCLUDED = 2;

/** A branch is s, its covariance by rows, and the log-likelihoods of all its receptions and of those that updated it. */
const COVARIANCE = 4;
const RANK = 20;
const USED = 21;
const LENGTH = 22;

export class PathClassifier {
  /** For each reception, on the best branch: LOS, KNOWN_NLOS or EXCLUDED. */
  readonly kinds: Uint8Array;
  /** The covariance of the branches' positions about the best one's. */
  readonly spread = { varX: 0, covXy: 0, varY: 0 };
  readonly #order: Int32Array;
  /** For each reception and branch: how it was classified, and the branch that it came from. */
  readonly #choices: Uint8Array;
  readonly #parents: Uint8Array;
  #branches = new Float64Array(MOST_BRANCHES * LENGTH);
  #next = new Float64Array(MOST_BRANCHES * LENGTH);
  #count = 0;
  /** The best continuations of the present branches, in order. */
  readonly #ranks = new Float64Array(MOST_BRANCHES);
  #nextCount = 0;
  /** Of the reception last predicted on each branch: P·jᵀ, then its residual and the variance of the prediction. */
  readonly #predicted = new Float64Array(MOST_BRANCHES * 6);

  constructor(capacity: number) {
    this.kinds = new Uint8Array(capacity);
    this.#order = new Int32Array(capacity);
    this.#choices = new Uint8Array(capacity * MOST_BRANCHES);
    this.#parents = new Uint8Array(capacity * MOST_BRANCHES);
  }

  /** `fit` must have been linearised, and have its prior. */
  classify(fit: ArrivalFit, variancesM2: Float64Array, paths: readonly PathEstimate[]): void {
    this.#sort(fit, paths);
    this.#start(fit);
    for (let level = 0; level < fit.count; level++) {
      const i = this.#order[level];
      this.#propose(level, fit, variancesM2[i], paths[i]);
      this.#extend(level, variancesM2[i], paths[i]);
    }
    this.#finish(fit, variancesM2, paths);
  }

  /** Multipath is late, so the earliest receptions are the likeliest to settle s. Known NLOS paths come last. */
  #sort({ count, innovationsM }: ArrivalFit, paths: readonly PathEstimate[]): void {
    const order = this.#order;
    for (let i = 0; i < count; i++) {
      const isKnown = paths[i].sameNlosPrior > 0.5;
      let at = i;
      for (; at > 0; at--) {
        const other = order[at - 1];
        const isOtherKnown = paths[other].sameNlosPrior > 0.5;
        if (isKnown === isOtherKnown ? innovationsM[other] <= innovationsM[i] : isKnown) break;
        order[at] = other;
      }
      order[at] = i;
    }
  }

  #start({ priorCovariance, innovationsM }: ArrivalFit): void {
    const first = this.#branches;
    first.fill(0, 0, LENGTH);
    first[3] = innovationsM[this.#order[0]];
    first[COVARIANCE] = priorCovariance[XX];
    first[COVARIANCE + 1] = first[COVARIANCE + 4] = priorCovariance[XY];
    first[COVARIANCE + 5] = priorCovariance[YY];
    first[COVARIANCE + 10] = priorCovariance[HH];
    first[COVARIANCE + 15] = EMISSION_SIGMA_M * EMISSION_SIGMA_M;
    this.#count = 1;
  }

  #predict(branch: number, { rawJacobian, innovationsM }: ArrivalFit, i: number): void {
    const branches = this.#branches;
    const predicted = this.#predicted;
    const at = branch * LENGTH;
    const to = 6 * branch;
    const x = rawJacobian[3 * i];
    const y = rawJacobian[3 * i + 1];
    const h = rawJacobian[3 * i + 2];
    for (let k = 0; k < 4; k++) {
      const row = at + COVARIANCE + 4 * k;
      predicted[to + k] = branches[row] * x + branches[row + 1] * y + branches[row + 2] * h + branches[row + 3];
    }
    predicted[to + 4] =
      innovationsM[i] - branches[at] * x - branches[at + 1] * y - branches[at + 2] * h - branches[at + 3];
    predicted[to + 5] = Math.max(
      0,
      predicted[to] * x + predicted[to + 1] * y + predicted[to + 2] * h + predicted[to + 3],
    );
  }

  #propose(level: number, fit: ArrivalFit, noiseM2: number, path: PathEstimate): void {
    const { sameNlosPrior, newNlosPrior, excessM, excessM2 } = path;
    const logLos = Math.log(1 - sameNlosPrior - newNlosPrior);
    const mostLogExcluded = Math.log(mostExcludedDensity(path));
    this.#nextCount = 0;
    for (let branch = 0; branch < this.#count; branch++) {
      this.#predict(branch, fit, this.#order[level]);
      const rank = this.#branches[branch * LENGTH + RANK];
      const residualM = this.#predicted[6 * branch + 4];
      const varianceM2 = this.#predicted[6 * branch + 5] + noiseM2;
      this.#insert(level, branch, LOS, rank + logLos + logNormal(residualM, varianceM2));
      // Most branches would fall out of the margin by excluding one more, whatever its residual.
      if (rank + mostLogExcluded >= this.#ranks[0] - MARGIN)
        this.#insert(level, branch, EXCLUDED, rank + logExcluded(residualM, varianceM2, path));
      if (sameNlosPrior < LEAST_KNOWN_NLOS) continue;
      const known = Math.log(sameNlosPrior) + logNormal(residualM - excessM, varianceM2 + excessM2);
      this.#insert(level, branch, KNOWN_NLOS, rank + known);
    }
    while (this.#ranks[this.#nextCount - 1] < this.#ranks[0] - MARGIN) this.#nextCount--;
  }

  #insert(level: number, parent: number, kind: number, rank: number): void {
    const ranks = this.#ranks;
    const row = level * MOST_BRANCHES;
    if (this.#nextCount === MOST_BRANCHES && !(rank > ranks[MOST_BRANCHES - 1])) return;
    if (this.#nextCount < MOST_BRANCHES) this.#nextCount++;
    let at = this.#nextCount - 1;
    for (; at > 0 && ranks[at - 1] < rank; at--) {
      ranks[at] = ranks[at - 1];
      this.#choices[row + at] = this.#choices[row + at - 1];
      this.#parents[row + at] = this.#parents[row + at - 1];
    }
    ranks[at] = rank;
    this.#choices[row + at] = kind;
    this.#parents[row + at] = parent;
  }

  /** s ← s + P jᵀ r / S,  P ← P − P jᵀ j P / S. */
  #extend(level: number, noiseM2: number, path: PathEstimate): void {
    const before = this.#branches;
    const after = this.#next;
    const predicted = this.#predicted;
    for (let branch = 0; branch < this.#nextCount; branch++) {
      const parent = this.#parents[level * MOST_BRANCHES + branch];
      const kind = this.#choices[level * MOST_BRANCHES + branch];
      const from = parent * LENGTH;
      const to = branch * LENGTH;
      const gain = 6 * parent;
      const ownM2 = kind === LOS ? noiseM2 : noiseM2 + path.excessM2;
      const residualM = predicted[gain + 4] - (kind === LOS ? 0 : path.excessM);
      const inverse = kind === EXCLUDED ? 0 : 1 / (predicted[gain + 5] + ownM2);
      const byX = predicted[gain];
      const byY = predicted[gain + 1];
      const byHeight = predicted[gain + 2];
      const byEmission = predicted[gain + 3];
      for (let row = 0; row < 4; row++) {
        const weight = predicted[gain + row] * inverse;
        const at = COVARIANCE + 4 * row;
        after[to + row] = before[from + row] + weight * residualM;
        after[to + at] = before[from + at] - weight * byX;
        after[to + at + 1] = before[from + at + 1] - weight * byY;
        after[to + at + 2] = before[from + at + 2] - weight * byHeight;
        after[to + at + 3] = before[from + at + 3] - weight * byEmission;
      }
      after[to + RANK] = this.#ranks[branch];
      after[to + USED] = before[from + USED] + (kind === EXCLUDED ? 0 : this.#ranks[branch] - before[from + RANK]);
    }
    this.#branches = after;
    this.#next = before;
    this.#count = this.#nextCount;
  }

  /** An excluded reception was ranked before the later ones had settled s, so it is weighed again. */
  #finish(fit: ArrivalFit, variancesM2: Float64Array, paths: readonly PathEstimate[]): void {
    const [branches, totals] = [this.#branches, this.#ranks];
    let best = 0;
    for (let branch = 0; branch < this.#count; branch++) {
      this.#readKinds(branch, fit.count);
      totals[branch] = branches[branch * LENGTH + USED];
      for (let i = 0; i < fit.count; i++) {
        if (this.kinds[i] !== EXCLUDED) continue;
        this.#predict(branch, fit, i);
        totals[branch] += logExcluded(
          this.#predicted[6 * branch + 4],
          this.#predicted[6 * branch + 5] + variancesM2[i],
          paths[i],
        );
      }
      if (totals[branch] > totals[best]) best = branch;
    }
    this.#readKinds(best, fit.count);

    let [sum, varX, covXy, varY] = [0, 0, 0, 0];
    for (let branch = 0; branch < this.#count; branch++) {
      const weight = Math.exp(totals[branch] - totals[best]);
      const x = branches[branch * LENGTH] - branches[best * LENGTH];
      const y = branches[branch * LENGTH + 1] - branches[best * LENGTH + 1];
      sum += weight;
      varX += weight * x * x;
      covXy += weight * x * y;
      varY += weight * y * y;
    }
    this.spread.varX = varX / sum;
    this.spread.covXy = covXy / sum;
    this.spread.varY = varY / sum;
  }

  #readKinds(branch: number, count: number): void {
    for (let level = count - 1; level >= 0; level--) {
      this.kinds[this.#order[level]] = this.#choices[level * MOST_BRANCHES + branch];
      branch = this.#parents[level * MOST_BRANCHES + branch];
    }
  }
}

function logNormal(residualM: number, varianceM2: number): number {
  return -(residualM * residualM) / (2 * varianceM2) - Math.log(varianceM2) / 2 - LOG_ROOT_TWO_PI;
}

/** An upper bound on the density in `logExcluded`: late(e) is at most 1 / m, and a fade's 1 / (√8 scale). */
function mostExcludedDensity({ newNlosPrior, fadeShare }: PathEstimate): number {
  const lateShare = newNlosPrior + MULTIPATH.passingShare + MULTIPATH.outlierShare;
  return lateShare / MULTIPATH.medianExcessM + fadeShare / (2 * Math.SQRT2 * MULTIPATH.fade.scaleM);
}

function logExcluded(residualM: number, varianceM2: number, { newNlosPrior, fadeShare }: PathEstimate): number {
  return Math.log(excludedDensity(residualM, varianceM2, newNlosPrior, fadeShare));
}
