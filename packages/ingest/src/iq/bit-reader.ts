import { LONG_BITS, PREAMBLE_CHIPS } from './format.ts';
import type { Interpolator } from './interpolator.ts';
import { BITS_OF_FORMAT } from './parity-check.ts';

/** The middle of each chip of the data. */
const MIDDLES = Float64Array.from({ length: 2 * LONG_BITS }, (_, chip) => PREAMBLE_CHIPS + chip + 0.5);
/** Tuning: a candidate is given up once the pulses of one byte are this weak against the preamble's. */
const FADED = 0.45;

/** A bit is 1 where the envelope is higher in its first chip than in its second. */
export class BitReader {
  readonly bytes = Buffer.alloc(LONG_BITS / 8);
  /** For each bit, how far its chips differ, as a share of the amplitude. */
  readonly margins = new Float64Array(LONG_BITS);
  /** The mean of the pulses, in counts. */
  amplitude = 0.5;
  readonly #signal: Interpolator;

  constructor(signal: Interpolator) {
    this.#signal = signal;
  }

  /** How many bits the frame that starts at this sample has, or 0 if there is none. */
  read(start: number, preambleAmplitude: number): number {
    const { bytes, margins } = this;
    const { envelope } = this.#signal;
    let bits = 8;
    let total = 0;
    for (let first = 0; first < bits; first += 8) {
      this.#signal.evaluate(start, MIDDLES, 2 * first, 2 * first + 16);
      let byte = 0;
      let sum = 0;
      for (let bit = first; bit < first + 8; bit++) {
        const difference = envelope[2 * bit] - envelope[2 * bit + 1];
        byte = (byte << 1) | +(difference > 0);
        margins[bit] = Math.abs(difference);
        sum += (envelope[2 * bit] + envelope[2 * bit + 1] + margins[bit]) / 2;
      }
      if (sum < 8 * FADED * preambleAmplitude) return 0;
      bytes[first >> 3] = byte;
      total += sum;
      if (first === 0) bits = BITS_OF_FORMAT[byte >> 3];
    }
    if (bits === 0) return 0;
    this.amplitude = total / bits;
    const scale = bits / total;
    for (let bit = 0; bit < bits; bit++) margins[bit] *= scale;
    return bits;
  }
}
