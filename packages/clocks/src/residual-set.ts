import { gateRatio } from '@airport-mlat/solver';

/** Physics: chi-square with k degrees of freedom passes k + 3.5 √(2k) + 3 about one time in a thousand. */
const chiSquareLimit = (freedom: number): number => freedom + 3.5 * Math.sqrt(2 * freedom) + 3;

/**
 * Residuals y with covariance S and one unknown offset in common, from which members can be taken in and out. At any
 * time it gives each residual against what the other members predict for it. It is Goodnight's sweep operator on
 *
 *   | S   1   y |
 *   | 1ᵀ  0   0 |
 *
 * Once swept on the members and the offset, the members' block holds −W and their last column W·y, where W is the
 * inverse of S with the offset eliminated. A non-member's entries are its residual and variance given the members.
 */
export class ResidualSet {
  readonly #count: number;
  readonly #width: number;
  readonly #table: Float64Array;
  readonly #swept: boolean[];
  readonly #residuals: readonly number[];

  constructor(residuals: readonly number[], covariance: (i: number, j: number) => number, members: readonly number[]) {
    const count = residuals.length;
    const width = count + 2;
    this.#count = count;
    this.#residuals = residuals;
    this.#width = width;
    this.#table = new Float64Array((count + 1) * width);
    this.#swept = new Array<boolean>(count + 1).fill(false);
    for (let i = 0; i < count; i++) {
      for (let j = i; j < count; j++) this.#table[i * width + j] = this.#table[j * width + i] = covariance(i, j);
      this.#table[i * width + count] = this.#table[count * width + i] = 1;
      this.#table[i * width + count + 1] = residuals[i];
    }
    for (const member of members) this.toggle(member);
    this.toggle(count);
  }

  has(i: number): boolean {
    return this.#swept[i];
  }

  members(): number[] {
    const members: number[] = [];
    for (let i = 0; i < this.#count; i++) if (this.#swept[i]) members.push(i);
    return members;
  }

  /** Against the other members. */
  residual(i: number): number {
    const last = this.#table[i * this.#width + this.#count + 1];
    return this.#swept[i] ? last * this.variance(i) : last;
  }

  variance(i: number): number {
    const diagonal = this.#table[i * (this.#width + 1)];
    return this.#swept[i] ? -1 / diagonal : diagonal;
  }

  /** The variance of that residual from independent errors with these variances alone. */
  varianceFrom(i: number, variances: readonly number[]): number {
    let sum = 0;
    for (let j = 0; j < this.#count; j++)
      if (j !== i && this.#swept[j]) sum += this.#table[i * this.#width + j] ** 2 * variances[j];
    return variances[i] + (this.#swept[i] ? sum * this.variance(i) ** 2 : sum);
  }

  /** Leaves out the worst residual until the rest agree. False if that would leave too few. */
  leaveOutOutliers(leastMembers: number): boolean {
    for (;;) {
      let members = 0;
      let worst = -1;
      let worstRatio = 1;
      for (let i = 0; i < this.#count; i++) {
        if (!this.#swept[i]) continue;
        members++;
        const ratio = gateRatio(this.residual(i), this.variance(i));
        if (!(ratio >= 0)) return false;
        if (ratio <= worstRatio) continue;
        worst = i;
        worstRatio = ratio;
      }
      if (worst < 0) return true;
      if (members <= leastMembers) return false;
      this.toggle(worst);
    }
  }

  /** Tests yᵀW y over the members. */
  passesChiSquare(): boolean {
    const members = this.members();
    let sum = 0;
    for (const i of members) sum += this.#residuals[i] * this.#table[i * this.#width + this.#count + 1];
    return sum < chiSquareLimit(members.length - 1);
  }

  /** W by rows, and W·y, over the members. */
  weights(): { weights: Float64Array; weightedResiduals: Float64Array } {
    const members = this.members();
    const weights = new Float64Array(members.length ** 2);
    const weightedResiduals = new Float64Array(members.length);
    for (let row = 0; row < members.length; row++) {
      const from = members[row] * this.#width;
      for (let column = 0; column < members.length; column++)
        weights[row * members.length + column] = -this.#table[from + members[column]];
      weightedResiduals[row] = this.#table[from + this.#count + 1];
    }
    return { weights, weightedResiduals };
  }

  /** Takes a member out, or another in. At least one must stay. */
  toggle(k: number): void {
    const table = this.#table;
    const width = this.#width;
    const inverse = 1 / table[k * width + k];
    const signed = this.#swept[k] ? -inverse : inverse;
    for (let i = 0; i <= this.#count; i++) {
      if (i === k) continue;
      const entry = table[i * width + k];
      const factor = entry * inverse;
      for (let j = 0; j < width; j++) table[i * width + j] -= factor * table[k * width + j];
      table[i * width + k] = entry * signed;
    }
    for (let j = 0; j < width; j++) table[k * width + j] *= signed;
    table[k * width + k] = -inverse;
    this.#swept[k] = !this.#swept[k];
  }
}
