import { ZERO_COUNTS } from './format.ts';
import { MAGNITUDE_SCALE, MAGNITUDES } from './preamble-finder.ts';

/** Tuning: one sample in this many is looked at. A prime, so that it keeps step with no pulses. */
const STRIDE = 23;
/** Tuning: the estimates are means over about this many blocks. */
const MEMORY_BLOCKS = 32;
/** Tuning: the histogram's bins are a quarter of a count wide. */
const BINS_PER_COUNT = 4;
/** Physics: the lower quartile of a Rayleigh distribution, √(−2 ln ¾). Frames, which are louder, hardly move it. */
const QUARTILE_SIGMAS = 0.7585;
/** Physics: rounding to whole counts gives 0.29 by itself, and the quartile cannot show less than about this. */
const LEAST_NOISE_COUNTS = 0.6;
/** Tuning: samples within this many sigmas give the zero. */
const QUIET_SIGMAS = 4;

/** The noise and the zero of a dongle's samples, followed from block to block. */
export class NoiseFloor {
  /** The sigma of I and of Q. */
  noiseCounts = LEAST_NOISE_COUNTS;
  zeroI = ZERO_COUNTS;
  zeroQ = ZERO_COUNTS;
  #blocks = 0;
  readonly #histogram = new Uint16Array(BINS_PER_COUNT * 256);

  observe(samples: Uint16Array, from: number, to: number): void {
    const histogram = this.#histogram.fill(0);
    const quietBelow = QUIET_SIGMAS * MAGNITUDE_SCALE * this.noiseCounts;
    const binsPerMagnitude = BINS_PER_COUNT / MAGNITUDE_SCALE;
    let seen = 0;
    let quiet = 0;
    let sumI = 0;
    let sumQ = 0;
    for (let n = from; n < to; n += STRIDE, seen++) {
      const sample = samples[n];
      const magnitude = MAGNITUDES[sample];
      histogram[(magnitude * binsPerMagnitude) | 0]++;
      if (magnitude > quietBelow) continue;
      quiet++;
      sumI += sample & 255;
      sumQ += sample >> 8;
    }
    let [bin, left] = [0, seen / 4];
    while (left > histogram[bin]) left -= histogram[bin++];
    const noiseCounts = (bin + left / histogram[bin]) / BINS_PER_COUNT / QUARTILE_SIGMAS;
    const weight = 1 / Math.min(++this.#blocks, MEMORY_BLOCKS);
    this.noiseCounts += weight * (Math.max(LEAST_NOISE_COUNTS, noiseCounts) - this.noiseCounts);
    if (quiet < seen / 4) return;
    this.zeroI += weight * (sumI / quiet - this.zeroI);
    this.zeroQ += weight * (sumQ / quiet - this.zeroQ);
  }
}
