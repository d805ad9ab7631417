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
import { normalDensity } from './normal-density.ts';
import type { PathEstimate } from './path-memory.ts';

/** Limit: how many branches are kept, and the least share of the best one's likelihood that they may have. */
const MOST_BRANCHES = 10;
const LEAST_LIKELIHOOD = Math.exp(-8);
/** Limit: a first search keeps only so many, and is enough where it ends beyond doubt. */
const FEW_BRANCHES = 2;
/** Limit: with so many line-of-sight paths, and this share, no other choice of paths could fit as well, so none is sought. */
const BEYOND_DOUBT = { paths: 8, share: 0.55 };
/** Limit: a known excess that is less probable than this gets no branch. */
const LEAST_KNOWN_NLOS = 0.05;
/** Tuning: the prior sigma of the emission time. It is wider than any excess path, so it favours none. */
const EMISSION_SIGMA_M = 5000;

export const LOS = 0;
export const KNOWN_NLOS = 1;
export const EXCLUDED = 2;

/** A branch is s, its covariance by rows, and its likelihood as a share of the best branch's. */
const COVARIANCE = 4;
const LIKELIHOOD = 20;
const LENGTH = 21;

export function isBeyondDoubt(losCount: number, count: number): boolean {
  return losCount >= BEYOND_DOUBT.paths && losCount >= BEYOND_DOUBT.share * count;
}

export class PathClassifier {
  /** For each reception, on the best branch: LOS, KNOWN_NLOS or EXCLUDED. */
  readonly kinds: Uint8Array;
  /** The covariance of the branches' positions about the best one's. */
  readonly spread = { varX: 0, covXy: 0, varY: 0 };
  readonly #order: Int32Array;
  /** For each reception and branch: how it was classified, the branch that it came from, and its density there. */
  readonly #choices: Uint8Array;
  readonly #parents: Uint8Array;
  readonly #densities: Float64Array;
  #branches = new Float64Array(MOST_BRANCHES * LENGTH);
  #next = new Float64Array(MOST_BRANCHES * LENGTH);
  #count = 0;
  #mostBranches = MOST_BRANCHES;
  /** Of the best continuations of the present branches, in order. */
  readonly #likelihoods = new Float64Array(MOST_BRANCHES);
  #nextCount = 0;
  /** Of the reception last predicted on each branch: P·jᵀ, then its residual and the variance of the prediction. */
  readonly #predicted = new Float64Array(MOST_BRANCHES * 6);

  constructor(capacity: number) {
    this.kinds = new Uint8Array(capacity);
    this.#order = new Int32Array(capacity);
    this.#choices = new Uint8Array(capacity * MOST_BRANCHES);
    this.#parents = new Uint8Array(capacity * MOST_BRANCHES);
    this.#densities = new Float64Array(capacity * MOST_BRANCHES);
  }

  /** `fit` must have been linearised, and have its prior. */
  classify(fit: ArrivalFit, variancesM2: Float64Array, paths: readonly PathEstimate[]): void {
    this.#sort(fit, paths);
    if (isBeyondDoubt(fit.count, fit.count)) {
      this.#search(FEW_BRANCHES, fit, variancesM2, paths);
      let losCount = 0;
      for (let i = 0; i < fit.count; i++) if (this.kinds[i] === LOS) losCount++;
      if (isBeyondDoubt(losCount, fit.count)) return;
    }
    this.#search(MOST_BRANCHES, fit, variancesM2, paths);
  }

  #search(mostBranches: number, fit: ArrivalFit, variancesM2: Float64Array, paths: readonly PathEstimate[]): void {
    this.#mostBranches = mostBranches;
    this.#start(fit);
    for (let level = 0; level < fit.count; level++) {
      const path = paths[this.#order[level]];
      this.#propose(level, fit, variancesM2, path);
      this.#extend(level, variancesM2, path);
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
    first[LIKELIHOOD] = 1;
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

  #propose(level: number, fit: ArrivalFit, variancesM2: Float64Array, path: PathEstimate): void {
    const { sameNlosPrior, newNlosPrior, excessM, excessM2 } = path;
    const i = this.#order[level];
    const likelihoods = this.#likelihoods;
    const mostExcluded = mostExcludedDensity(path);
    this.#nextCount = 0;
    for (let branch = 0; branch < this.#count; branch++) {
      this.#predict(branch, fit, i);
      const likelihood = this.#branches[branch * LENGTH + LIKELIHOOD];
      const residualM = this.#predicted[6 * branch + 4];
      const varianceM2 = this.#predicted[6 * branch + 5] + variancesM2[i];
      for (let kind = LOS; kind <= EXCLUDED; kind++) {
        const least = this.#leastKept();
        let density: number;
        if (kind === LOS) {
          density = (1 - sameNlosPrior - newNlosPrior) * normalDensity(residualM, varianceM2);
        } else if (kind === KNOWN_NLOS) {
          if (sameNlosPrior < LEAST_KNOWN_NLOS) continue;
          density = sameNlosPrior * normalDensity(residualM - excessM, varianceM2 + excessM2);
        } else {
          // Most branches would be dropped for excluding one more, whatever its residual.
          if (likelihood * mostExcluded <= least) continue;
          density = excludedDensity(residualM, varianceM2, newNlosPrior, path.fadeShare);
        }
        if (likelihood * density <= least) continue;

        const row = level * MOST_BRANCHES;
        if (this.#nextCount < this.#mostBranches) this.#nextCount++;
        let at = this.#nextCount - 1;
        for (; at > 0 && likelihoods[at - 1] < likelihood * density; at--) this.#moveDown(row, at);
        likelihoods[at] = likelihood * density;
        this.#choices[row + at] = kind;
        this.#parents[row + at] = branch;
        this.#densities[row + at] = density;
      }
    }
    while (likelihoods[this.#nextCount - 1] < likelihoods[0] * LEAST_LIKELIHOOD) this.#nextCount--;
  }

  /** The likelihood that a continuation must exceed. The first is kept whatever it has. */
  #leastKept(): number {
    if (this.#nextCount === 0) return -1;
    const isFull = this.#nextCount === this.#mostBranches;
    return isFull ? this.#likelihoods[this.#nextCount - 1] : this.#likelihoods[0] * LEAST_LIKELIHOOD;
  }

  #moveDown(row: number, to: number): void {
    this.#likelihoods[to] = this.#likelihoods[to - 1];
    this.#choices[row + to] = this.#choices[row + to - 1];
    this.#parents[row + to] = this.#parents[row + to - 1];
    this.#densities[row + to] = this.#densities[row + to - 1];
  }

  /** s ← s + P jᵀ r / S,  P ← P − P jᵀ j P / S. */
  #extend(level: number, variancesM2: Float64Array, path: PathEstimate): void {
    const noiseM2 = variancesM2[this.#order[level]];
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
      after[to + LIKELIHOOD] = this.#likelihoods[branch] / this.#likelihoods[0];
    }
    this.#branches = after;
    this.#next = before;
    this.#count = this.#nextCount;
  }

  /** An excluded reception was ranked before the later ones had settled s, so it is weighed again. */
  #finish(fit: ArrivalFit, variancesM2: Float64Array, paths: readonly PathEstimate[]): void {
    const branches = this.#branches;
    const totals = this.#likelihoods;
    let best = 0;
    for (let branch = 0; branch < this.#count; branch++) {
      totals[branch] = branches[branch * LENGTH + LIKELIHOOD];
      for (let level = fit.count - 1, at = branch; level >= 0; at = this.#parents[level-- * MOST_BRANCHES + at]) {
        if (this.#choices[level * MOST_BRANCHES + at] !== EXCLUDED) continue;
        const i = this.#order[level];
        this.#predict(branch, fit, i);
        const varianceM2 = this.#predicted[6 * branch + 5] + variancesM2[i];
        const density = excludedDensity(
          this.#predicted[6 * branch + 4],
          varianceM2,
          paths[i].newNlosPrior,
          paths[i].fadeShare,
        );
        totals[branch] *= density / this.#densities[level * MOST_BRANCHES + at];
      }
      if (totals[branch] > totals[best]) best = branch;
    }
    this.#readKinds(best, fit.count);

    let sum = 0;
    let varX = 0;
    let covXy = 0;
    let varY = 0;
    for (let branch = 0; branch < this.#count; branch++) {
      const weight = totals[branch];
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

/** An upper bound on `excludedDensity`: late(e) is at most 1 / m, and a fade's 1 / (√8 scale). */
function mostExcludedDensity({ newNlosPrior, fadeShare }: PathEstimate): number {
  const lateShare = newNlosPrior + MULTIPATH.passingShare + MULTIPATH.outlierShare;
  return lateShare / MULTIPATH.medianExcessM + fadeShare / (2 * Math.SQRT2 * MULTIPATH.fade.scaleM);
}
