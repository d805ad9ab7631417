// A frame's time of arrival, from all its pulses. With the envelope e, and the nominal start a and end b of each pulse,
// it is the root of
//
//   F(τ) = Σ [e(τ + b) − e(τ + a)]
//
// which is the peak of the envelope's correlation with square pulses. It does not depend on the level, on the pulses'
// width or on the carrier's phase, which some transponders do not hold through a frame.
import { clamp } from '@airport-mlat/site';
import { CHIP_NS, MOST_CHIPS, PREAMBLE_CHIPS, PREAMBLE_PULSES } from './format.ts';
import type { Interpolator } from './interpolator.ts';

/** Physics: at an edge, a band of ±1 MHz lets the envelope change by about this many times its value in a chip. */
const EDGE_SLOPE_PER_CHIP = 2;
/** Tuning: steps end when one is this small. What it leaves is a tenth of that. */
const SETTLED_CHIPS = 6 / CHIP_NS;
/** Limit: for a frame that another overlaps. */
const MOST_STEPS = 4;
/** Tuning: the measured slope is kept within this factor of the expected one. */
const SLOPE_RANGE = 2;

export class PulseTimer {
  /** Each pulse's start and end, in chips. */
  readonly edges = new Float64Array(MOST_CHIPS);
  edgeCount = 0;
  /** Of the last step: the envelope's mean at the edges, in counts, and the scatter of the time that F's terms show. */
  edgeCounts = 0.5;
  scatterNs = 0.5;
  readonly #signal: Interpolator;
  readonly #samplesPerChip: number;
  #sum = 0.5;

  constructor(signal: Interpolator, samplesPerChip: number) {
    this.#signal = signal;
    this.#samplesPerChip = samplesPerChip;
    for (const [k, chip] of PREAMBLE_PULSES.entries()) this.edges.set([chip, chip + 1], 2 * k);
  }

  /** Takes the pulses of the preamble and of so many bits. */
  setPulses(bytes: Uint8Array, bits: number): void {
    const { edges } = this;
    let count = 2 * PREAMBLE_PULSES.length;
    let last = 1;
    for (let bit = 0; bit < bits; bit++) {
      const value = (bytes[bit >> 3] >> (7 - (bit & 7))) & 1;
      const chip = PREAMBLE_CHIPS + 2 * bit + 1 - value;
      // Without branches, as the bits are random. A pulse that joins the last only moves that one's end.
      const isNew = 1 - (value & ~last);
      edges[count] = chip;
      count += 2 * isNew;
      edges[count - 1] = chip + 1;
      last = value;
    }
    this.edgeCount = count;
  }

  /** One step of Newton's method from this sample, with the expected slope, on no more than so many pulses. */
  step(start: number, pulses: number): number {
    const count = Math.min(this.edgeCount, 2 * pulses);
    this.#measure(start, count);
    return start + (this.#samplesPerChip * this.#sum) / this.#slope(count);
  }

  /** The root, by the secant method. */
  solve(start: number): number {
    let stepChips = 0;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const lastSum = this.#sum;
      this.#measure(start, this.edgeCount);
      const expected = this.#slope(this.edgeCount);
      const slope = steps === 0 ? expected : (lastSum - this.#sum) / stepChips;
      stepChips = this.#sum / clamp(slope, expected / SLOPE_RANGE, expected * SLOPE_RANGE);
      start += stepChips * this.#samplesPerChip;
      if (Math.abs(stepChips) < SETTLED_CHIPS) break;
    }
    return start;
  }

  /** What white noise does to the time, 1 sigma. */
  thermalNs(noiseCounts: number): number {
    return (CHIP_NS * noiseCounts * Math.sqrt(this.edgeCount)) / this.#slope(this.edgeCount);
  }

  #slope(count: number): number {
    return EDGE_SLOPE_PER_CHIP * count * this.edgeCounts;
  }

  #measure(start: number, count: number): void {
    const { envelope } = this.#signal;
    this.#signal.evaluate(start, this.edges, 0, count);
    let total = Number.EPSILON;
    let sum = 0;
    let squares = 0;
    for (let k = 0; k < count; k += 2) {
      const term = envelope[k + 1] - envelope[k];
      total += envelope[k + 1] + envelope[k];
      sum += term;
      squares += term * term;
    }
    this.#sum = sum;
    this.edgeCounts = total / count;
    this.scatterNs = (CHIP_NS * Math.sqrt(Math.max(0, squares - (2 * sum * sum) / count))) / this.#slope(count);
  }
}
