// The signal between the samples, with the dongle's phase lag undone. A dongle delays the edges of its band: its phase
// lags by β·f³, so pulses ring afterwards. With u in samples, ν in cycles a sample and a cosine window w:
//
//   z(t) = Σ z[n]·g(t − n)        g(u) = w(u) · 2∫ cos(2πν·(u − β·D) + β·(2.4ν)³) dν,  ν from 0 to ½
//
// With β = 0 this is a windowed sinc. D keeps a usual dongle's pulse where it is when β changes.
import { MOST_CHIPS, USUAL_SAMPLE_RATE } from './format.ts';
import type { NoiseFloor } from './noise-floor.ts';

/** Tuning: the samples on each side that count. `evaluate` takes four taps at a time. */
export const REACH_SAMPLES = 6;
const TAPS = 2 * REACH_SAMPLES;
/** Tuning: steps of 1.6 ns, which average out over a frame's pulses. */
const FRACTION_BITS = 8;
const FRACTIONS = 1 << FRACTION_BITS;
/** Limit: the taps are integers of this scale, so that their sums stay within 31 bits. */
const TAP_SCALE = 1 << 14;
/** Tuning: the integrand turns up to four times. */
const INTEGRATION_STEPS = 32;
/** Tuning: D, in samples for each unit of β. Measured as the shift of whole frames' times. */
const LAG_DELAY_SAMPLES = 0.269;

function tapsFor(lag: number): Int32Array {
  const taps = new Int32Array(FRACTIONS * TAPS);
  const row = new Float64Array(TAPS);
  for (let fraction = 0; fraction < FRACTIONS; fraction++) {
    let total = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      const u = fraction / FRACTIONS + REACH_SAMPLES - 1 - tap;
      let sum = 0;
      for (let step = 0.5; step < INTEGRATION_STEPS; step++) {
        const cycles = step / (2 * INTEGRATION_STEPS);
        const mhz = (cycles * USUAL_SAMPLE_RATE) / 1e6;
        sum += Math.cos(2 * Math.PI * cycles * (u - lag * LAG_DELAY_SAMPLES) + lag * mhz * mhz * mhz);
      }
      total += row[tap] = sum * Math.cos((Math.PI * u) / TAPS);
    }
    for (let tap = 0; tap < TAPS; tap++) taps[fraction * TAPS + tap] = Math.round((TAP_SCALE * row[tap]) / total);
  }
  return taps;
}

export class Interpolator {
  /** What `evaluate` found, in counts. */
  readonly i = new Float64Array(MOST_CHIPS);
  readonly q = new Float64Array(MOST_CHIPS);
  readonly envelope = new Float64Array(MOST_CHIPS);
  readonly #floor: NoiseFloor;
  readonly #samples: Uint16Array;
  readonly #samplesPerChip: number;
  #taps: Int32Array;

  /** Each of the samples has I in its low byte and Q in its high one. `lag` is β, in rad/MHz³. */
  constructor(samples: Uint16Array, samplesPerChip: number, floor: NoiseFloor, lag: number) {
    this.#floor = floor;
    this.#samples = samples;
    this.#samplesPerChip = samplesPerChip;
    this.#taps = tapsFor(lag);
  }

  setLag(lag: number): void {
    this.#taps = tapsFor(lag);
  }

  /** Fills `from` to `to` of the results, with the signal at those of `chips` after the sample `start`. */
  evaluate(start: number, chips: Float64Array, from: number, to: number): void {
    const { i, q, envelope } = this;
    const { zeroI, zeroQ } = this.#floor;
    const samples = this.#samples;
    const taps = this.#taps;
    const origin = start * FRACTIONS + 0.5;
    const fractionsPerChip = this.#samplesPerChip * FRACTIONS;
    // The bundle keeps a module's constants in variables, so the loop takes copies and does not divide by them.
    const fractionBits = FRACTION_BITS | 0;
    const fractionMask = (FRACTIONS - 1) | 0;
    const tapCount = TAPS | 0;
    const before = (REACH_SAMPLES - 1) | 0;
    const countsPerUnit = 1 / TAP_SCALE;
    for (let k = from; k < to; k++) {
      const place = (origin + chips[k] * fractionsPerChip) | 0;
      let n = ((place >> fractionBits) - before) | 0;
      let tap = Math.imul(place & fractionMask, tapCount);
      let sumI = 0;
      let sumQ = 0;
      for (const end = (tap + tapCount) | 0; tap < end; tap = (tap + 4) | 0, n = (n + 4) | 0) {
        const a = samples[n];
        const b = samples[(n + 1) | 0];
        const c = samples[(n + 2) | 0];
        const d = samples[(n + 3) | 0];
        const ga = taps[tap];
        const gb = taps[(tap + 1) | 0];
        const gc = taps[(tap + 2) | 0];
        const gd = taps[(tap + 3) | 0];
        sumI =
          (sumI + Math.imul(ga, a & 255) + Math.imul(gb, b & 255) + Math.imul(gc, c & 255) + Math.imul(gd, d & 255)) |
          0;
        sumQ =
          (sumQ + Math.imul(ga, a >> 8) + Math.imul(gb, b >> 8) + Math.imul(gc, c >> 8) + Math.imul(gd, d >> 8)) | 0;
      }
      const x = sumI * countsPerUnit - zeroI;
      const y = sumQ * countsPerUnit - zeroQ;
      i[k] = x;
      q[k] = y;
      envelope[k] = Math.sqrt(x * x + y * y);
    }
  }
}
