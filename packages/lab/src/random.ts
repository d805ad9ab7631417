/** Scrambles 32 bits so that neighbouring inputs give unrelated outputs: MurmurHash3's finaliser. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Seeded random numbers, the same on every machine: Doty-Humphrey's Small Fast Counter generator, sfc32. */
export class Random {
  #a: number;
  #b: number;
  #c: number;
  #counter = 1;
  #spareNormal = NaN;

  /** Each list of whole numbers names its own stream. */
  constructor(...seeds: number[]) {
    this.#a = seeds.reduce((mixed, seed) => scramble(mixed ^ seed) + 0x9e3779b9, 0x243f6a88) | 0;
    this.#b = scramble(this.#a);
    this.#c = scramble(this.#b + 1);
  }

  /** From 0 up to, but never, 1. */
  next(): number {
    const sum = (this.#a + this.#b + this.#counter) | 0;
    this.#counter = (this.#counter + 1) | 0;
    this.#a = this.#b ^ (this.#b >>> 9);
    this.#b = (this.#c + (this.#c << 3)) | 0;
    this.#c = (((this.#c << 21) | (this.#c >>> 11)) + sum) | 0;
    return (sum >>> 0) / 2 ** 32;
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.next();
  }

  /** A whole number from 0 to count − 1. */
  below(count: number): number {
    return Math.floor(count * this.next());
  }

  withProbability(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const keyed = items.map((item) => ({ item, key: this.next() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }

  /** Gaussian about zero, by Marsaglia's polar method, which gives two at a time. */
  normal(sigma = 1): number {
    const spare = this.#spareNormal;
    this.#spareNormal = NaN;
    if (!Number.isNaN(spare)) return sigma * spare;
    for (;;) {
      const x = 2 * this.next() - 1;
      const y = 2 * this.next() - 1;
      const radius2 = x * x + y * y;
      if (radius2 >= 1 || radius2 === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(radius2)) / radius2);
      this.#spareNormal = y * scale;
      return sigma * x * scale;
    }
  }

  exponential(mean: number): number {
    return -mean * Math.log(1 - this.next());
  }

  /** A stream of its own, so that what one part draws does not change what another gets. */
  fork(): Random {
    return new Random(this.below(2 ** 32), this.below(2 ** 32));
  }
}
