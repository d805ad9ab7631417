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

  constructor(residuals: readonly number[], covariance: (i: number, j: number) => number, members: readonly number[]) {
    const count = residuals.length;
    const width = count + 2;
    this.#count = count;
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

  /** W by rows, and W·y, over the members. */
  weights(): { weights: Float64Array; weightedResiduals: Float64Array } {
    const members = this.members();
    const weights = new Float64Array(members.length ** 2);
    const weightedResiduals = new Float64Array(members.length);
    members.forEach((i, row) => {
      members.forEach((j, column) => (weights[row * members.length + column] = -this.#table[i * this.#width + j]));
      weightedResiduals[row] = this.#table[i * this.#width + this.#count + 1];
    });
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
