// The first, cheap look at the samples: where may a preamble be? Most of the time there is only noise, so a cell of
// samples is searched only if the cells after it, where the frame's bits would be, are louder than that.
//
// A pulse lies across two samples, so the magnitudes are added in pairs. A candidate has four strong pairs at the
// pulses, and weak ones in the gaps.
import { PREAMBLE_CHIPS, PREAMBLE_PULSES, ZERO_COUNTS } from './format.ts';

/** Magnitudes are integers of this many to a count. */
export const MAGNITUDE_SCALE = 64;

/** By a sample's two bytes. */
export const MAGNITUDES = new Uint16Array(1 << 16);
function fillMagnitudes(): void {
  for (let sample = 0; sample < MAGNITUDES.length; sample++) {
    const i = (sample & 255) - ZERO_COUNTS;
    const q = (sample >> 8) - ZERO_COUNTS;
    MAGNITUDES[sample] = Math.round(MAGNITUDE_SCALE * Math.sqrt(i * i + q * q));
  }
}

/** Tuning: a short frame that starts in one cell fills nearly all of the next four. One sample in four shows that. */
const CELL = { samples: 32, stride: 4, following: 4 };
/** Tuning: their mean magnitude, in sigmas of the noise. Noise gives 1.25 ± 0.12, and the weakest readable frame 2.3. */
const LOUD_SIGMAS = 1.6;
/** Tuning: in sigmas of the noise. Its eight magnitudes add up to 10 ± 2, and those of the weakest readable frame to 19. */
const LEAST_SUM_SIGMAS = 17;
/** Tuning: chips after the middle of the first pulse, far enough from any pulse to be clear of its ringing. */
const GAP_CHIPS = [4.4, 11.7, 13.3];
/** Tuning: the mean pulse against the mean gap. */
const LEAST_CONTRAST = 1.7;
/** Tuning: the weakest pulse against the mean one. A Mode A/C reply matches no more than three. */
const LEAST_EVENNESS = 0.5;

export class PreambleFinder {
  /** Of the last candidate: the sample, with a fraction, at which it starts. */
  start = 0.5;
  readonly #samples: Uint16Array;
  readonly #pairs: Uint16Array;
  readonly #samplesPerChip: number;
  readonly #pulses: number[];
  readonly #gaps: number[];
  /** By cell: its sum of magnitudes, and whether it is searched. */
  readonly #loudness: Int32Array;
  readonly #isSearched: Uint8Array;
  #first = 0;
  #leastSum = 0;

  constructor(samples: Uint16Array, samplesPerChip: number) {
    if (MAGNITUDES[0] === 0) fillMagnitudes();
    this.#samples = samples;
    this.#pairs = new Uint16Array(samples.length);
    this.#loudness = new Int32Array(Math.ceil(samples.length / CELL.samples));
    this.#isSearched = new Uint8Array(this.#loudness.length);
    this.#samplesPerChip = samplesPerChip;
    this.#pulses = PREAMBLE_PULSES.map((chip) => Math.round(chip * samplesPerChip));
    this.#gaps = GAP_CHIPS.map((chip) => Math.round(chip * samplesPerChip));
  }

  /** Makes ready to search these samples. A long frame's worth must follow them. */
  prepare(from: number, to: number, noiseCounts: number): void {
    const { samples: size, stride, following } = CELL;
    const loudness = this.#loudness;
    const cells = Math.ceil((to - from) / size);
    this.#first = from;
    this.#leastSum = Math.round(LEAST_SUM_SIGMAS * MAGNITUDE_SCALE * noiseCounts);
    this.#measureCells(from, cells + following);

    const leastLoudness = (LOUD_SIGMAS * MAGNITUDE_SCALE * noiseCounts * following * size) / stride;
    const reach = size + Math.ceil(PREAMBLE_CHIPS * this.#samplesPerChip);
    let pairedTo = 0;
    let sum = 0;
    for (let cell = 0; cell < following; cell++) sum += loudness[cell];
    for (let cell = 0, start = from; cell < cells; cell++, start += size) {
      sum += loudness[cell + following] - loudness[cell];
      this.#isSearched[cell] = +(sum > leastLoudness);
      if (sum <= leastLoudness) continue;
      this.#addPairs(Math.max(pairedTo, start - 1), start + reach);
      pairedTo = start + reach;
    }
  }

  /** The first candidate from this sample on, or else `to` or more. */
  next(from: number, to: number): number {
    const size = CELL.samples;
    let n = from;
    for (let cell = Math.floor((from - this.#first) / size); n < to; cell++) {
      const end = Math.min(to, this.#first + (cell + 1) * size);
      n = this.#isSearched[cell] ? this.#search(n, end) : end;
      if (n < end) break;
    }
    return n;
  }

  #measureCells(from: number, cells: number): void {
    const { samples: size, stride } = CELL;
    const samples = this.#samples;
    const magnitudes = MAGNITUDES;
    for (let cell = 0, n = from; cell < cells; cell++) {
      let sum = 0;
      for (const end = n + size; n < end; n += stride) sum += magnitudes[samples[n]];
      this.#loudness[cell] = sum;
    }
  }

  #addPairs(from: number, to: number): void {
    const samples = this.#samples;
    const pairs = this.#pairs;
    const magnitudes = MAGNITUDES;
    let last = magnitudes[samples[from]];
    for (let n = from; n < to; n++) {
      const next = magnitudes[samples[n + 1]];
      pairs[n] = last + next;
      last = next;
    }
  }

  #search(from: number, to: number): number {
    const pairs = this.#pairs;
    const leastSum = this.#leastSum | 0;
    const second = this.#pulses[1];
    const third = this.#pulses[2];
    const fourth = this.#pulses[3];
    let n = from;
    for (; n < to; n++) {
      const sum = (pairs[n] + pairs[(n + second) | 0] + pairs[(n + third) | 0] + pairs[(n + fourth) | 0]) | 0;
      if (sum > leastSum && this.#isCandidate(n, sum)) break;
    }
    return n;
  }

  #isCandidate(n: number, sum: number): boolean {
    const pairs = this.#pairs;
    const pulses = this.#pulses;
    const gaps = this.#gaps;
    const gapSum = pairs[n + gaps[0]] + pairs[n + gaps[1]] + pairs[n + gaps[2]];
    // Three gaps against four pulses.
    if (3 * sum < 4 * LEAST_CONTRAST * gapSum) return false;
    const weakest = Math.min(pairs[n], pairs[n + pulses[1]], pairs[n + pulses[2]], pairs[n + pulses[3]]);
    if (weakest < (LEAST_EVENNESS * sum) / 4) return false;
    const before = this.#sumAt(n - 1);
    const after = this.#sumAt(n + 1);
    if (before >= sum || after > sum) return false;
    // The top of the parabola through the three. A pair's middle is half a sample on, and a pulse's half a chip.
    const peak = (after - before) / (2 * (2 * sum - before - after));
    this.start = n + peak + 0.5 - this.#samplesPerChip / 2;
    return true;
  }

  #sumAt(n: number): number {
    const pairs = this.#pairs;
    const pulses = this.#pulses;
    return pairs[n] + pairs[n + pulses[1]] + pairs[n + pulses[2]] + pairs[n + pulses[3]];
  }
}
