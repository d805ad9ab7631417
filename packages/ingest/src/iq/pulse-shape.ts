// A pulse that came by one path, through a filter without phase lag, is the same backwards as forwards, but for the
// turn of its carrier. So in a gap of two chips, what follows one pulse mirrors what precedes the next:
//
//   ▇ _ _ ▇       asymmetry = Σ (z₁·z₀* − z₃·z₂*) / Σ ½(|z₀|² + |z₃|²)
//   0 1 2 3
//
// An echo, which is always late, spoils that with a phase of its own. A phase lag spoils it in the real part alone.
import { MOST_CHIPS } from './format.ts';
import type { Interpolator } from './interpolator.ts';

/** Limit: gaps that are measured. A short frame has about 14. */
const MOST_GAPS = 14;
/** Tuning: the asymmetry that transponders and dongles have without any echo, in each part, 1 sigma. */
const USUAL_ASYMMETRY = 0.025;
/** Tuning: noise alone passes this many sigmas in one frame of a hundred. */
const SIGNIFICANT_SIGMAS = 3;
/** Tuning: the error of the time for each unit of asymmetry, 1 sigma, over echoes of any phase up to 1 µs late. */
const NS_PER_ASYMMETRY = 120;

export class PulseShape {
  real = 0.5;
  imaginary = 0.5;
  /** What noise adds to each part, 1 sigma. */
  sigma = 0.5;
  readonly #signal: Interpolator;
  readonly #chips = new Float64Array(MOST_CHIPS);

  constructor(signal: Interpolator) {
    this.#signal = signal;
  }

  /** `edges` are each pulse's start and end, in chips after the sample `start`. */
  measure(start: number, edges: Float64Array, edgeCount: number, noiseCounts: number): void {
    const chips = this.#chips;
    let count = 0;
    for (let k = 1; k < edgeCount - 1 && count < 4 * MOST_GAPS; k += 2) {
      if (edges[k + 1] - edges[k] !== 2) continue;
      for (let chip = -0.5; chip < 3; chip++) chips[count++] = edges[k] + chip;
    }
    this.#signal.evaluate(start, chips, 0, count);
    const { i, q, envelope } = this.#signal;
    let real = 0;
    let imaginary = 0;
    let power = Number.EPSILON;
    for (let k = 0; k < count; k += 4) {
      real += i[k + 1] * i[k] + q[k + 1] * q[k] - i[k + 3] * i[k + 2] - q[k + 3] * q[k + 2];
      imaginary += q[k + 1] * i[k] - i[k + 1] * q[k] - q[k + 3] * i[k + 2] + i[k + 3] * q[k + 2];
      power += (envelope[k] ** 2 + envelope[k + 3] ** 2) / 2;
    }
    this.real = real / power;
    this.imaginary = imaginary / power;
    this.sigma = noiseCounts * Math.sqrt(2 / power);
  }

  /** Undefined where no echo shows. One that is under about 0.2 µs late only moves the pulses, and cannot. */
  echoNs(isClipped: boolean): number | undefined {
    // Clipping spoils the real part.
    const squared = this.imaginary ** 2 + (isClipped ? this.imaginary : this.real) ** 2;
    const variance = (this.sigma ** 2 + USUAL_ASYMMETRY ** 2) * (isClipped ? 2 : 1);
    if (squared < SIGNIFICANT_SIGMAS ** 2 * variance) return undefined;
    return Math.round(NS_PER_ASYMMETRY * Math.sqrt(Math.min(1, squared - 2 * variance))) || undefined;
  }
}
