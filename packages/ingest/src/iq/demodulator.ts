//   bytes → blocks → noise floor → preambles → bits → parity → time of all pulses → pulse shape → receptions
//                                                ↑                    ↑                  │
//                                                └─── interpolator ───┴──── phase lag ←──┘
import type { Reception } from '@airport-mlat/model';
import { NS_PER_S } from '../recording/items.ts';
import { CHIPS_PER_S, MOST_CHIPS, PREAMBLE_CHIPS, SAMPLE_RATES, ZERO_COUNTS } from './format.ts';
import { FrameReceiver, type DecodeCounts, type TimedFrame } from './frame-receiver.ts';
import { REACH_SAMPLES } from './interpolator.ts';
import { NoiseFloor } from './noise-floor.ts';
import { PreambleFinder } from './preamble-finder.ts';

/** Tuning: 3.4 ms, which stays in the processor's cache. */
const BLOCK_SAMPLES = 8192;
/** Limit: kept on each side of a block, for the interpolator's reach and the farthest that timing can step. */
const MARGIN_SAMPLES = 4 * REACH_SAMPLES;
const BLOCK_END = MARGIN_SAMPLES + BLOCK_SAMPLES;
const HELD_SAMPLES = BLOCK_END + Math.ceil((MOST_CHIPS * SAMPLE_RATES.most) / CHIPS_PER_S) + MARGIN_SAMPLES;

export type SampledReception = Omit<Reception, 'at' | 'rx'>;

/**
 * A dongle's bytes in, receptions out, timed from the first sample. It does no I/O. Blocks lie at fixed places in the
 * stream, so the result is the same however the bytes are cut.
 */
export class Demodulator {
  readonly sampleRate: number;
  readonly floor = new NoiseFloor();
  readonly #onReception: (reception: SampledReception) => void;
  readonly #samples = new Uint16Array(HELD_SAMPLES);
  readonly #bytes = new Uint8Array(this.#samples.buffer);
  readonly #finder: PreambleFinder;
  readonly #receiver: FrameReceiver;
  #filledBytes = 0;
  /** The place in the stream of the first sample held. */
  #firstSample = 0;
  /** Past the last frame, which may reach into this block. */
  #searchFrom = 0;
  #searchedSamples = 0;

  /** `sampleRate` is a whole number of samples a second, within SAMPLE_RATES. */
  constructor(sampleRate: number, onReception: (reception: SampledReception) => void) {
    this.sampleRate = sampleRate;
    this.#onReception = onReception;
    this.#finder = new PreambleFinder(this.#samples, sampleRate / CHIPS_PER_S);
    this.#receiver = new FrameReceiver(this.#samples, sampleRate / CHIPS_PER_S, this.floor);
    this.#moveTo(0);
  }

  get counts(): DecodeCounts & { samples: number } {
    return { ...this.#receiver.counts, samples: this.#searchedSamples };
  }

  /** The dongle's β as it has been learned, in rad/MHz³. */
  get phaseLag(): number {
    return this.#receiver.phase.lag;
  }

  push(bytes: Uint8Array): void {
    for (let taken = 0; taken < bytes.length;) {
      const part = bytes.subarray(taken, taken + this.#bytes.length - this.#filledBytes);
      this.#bytes.set(part, this.#filledBytes);
      taken += part.length;
      this.#filledBytes += part.length;
      if (this.#filledBytes === this.#bytes.length) this.#search(BLOCK_END);
    }
  }

  /** So many bytes are left out. The clock counts them. */
  skip(bytes: number): void {
    const nextByte = 2 * this.#firstSample + this.#filledBytes + bytes;
    this.#flush();
    this.#moveTo(nextByte);
  }

  /** The stream ends. Another starts the clock from zero, and keeps what has been learned. */
  end(): void {
    this.#flush();
    this.#moveTo(0);
  }

  #flush(): void {
    while (this.#filledBytes >> 1 > MARGIN_SAMPLES) {
      this.#bytes.fill(ZERO_COUNTS, this.#filledBytes);
      this.#search(Math.min(BLOCK_END, this.#filledBytes >> 1));
    }
  }

  #moveTo(byte: number): void {
    this.#firstSample = Math.floor(byte / 2) - MARGIN_SAMPLES;
    this.#filledBytes = 2 * MARGIN_SAMPLES + (byte % 2);
    this.#searchFrom = MARGIN_SAMPLES;
    this.#bytes.fill(ZERO_COUNTS, 0, this.#filledBytes);
  }

  #search(to: number): void {
    const finder = this.#finder;
    const nowS = this.#searchedSamples / this.sampleRate;
    this.floor.observe(this.#samples, MARGIN_SAMPLES, to);
    finder.prepare(MARGIN_SAMPLES, to, this.floor.noiseCounts);
    let n = this.#searchFrom;
    while ((n = finder.next(n, to)) < to) {
      const frame = this.#receiver.receive(finder.start, nowS);
      if (frame) this.#give(frame);
      // A digit is eight chips. The next frame may follow without a gap.
      n += frame ? Math.floor(((PREAMBLE_CHIPS + 8 * frame.hex.length - 1) * this.sampleRate) / CHIPS_PER_S) : 1;
    }
    this.#searchedSamples += to - MARGIN_SAMPLES;
    this.#searchFrom = Math.max(MARGIN_SAMPLES, n - BLOCK_SAMPLES);
    this.#samples.copyWithin(0, BLOCK_SAMPLES);
    this.#firstSample += BLOCK_SAMPLES;
    this.#filledBytes -= 2 * BLOCK_SAMPLES;
  }

  /** Whole seconds are taken from the count before the fraction is added, which keeps the time exact for ever. */
  #give({ start, hex, rssi, sigmaNs, echoNs }: TimedFrame): void {
    const { sampleRate } = this;
    const firstSec = Math.floor(this.#firstSample / sampleRate);
    const tenthsOfNs = Math.round(((this.#firstSample - firstSec * sampleRate + start) * 10 * NS_PER_S) / sampleRate);
    const carry = Math.floor(tenthsOfNs / (10 * NS_PER_S));
    const ns = (tenthsOfNs - carry * 10 * NS_PER_S) / 10;
    this.#onReception({ sec: firstSec + carry, ns, hex, rssi, sigmaNs, echoNs });
  }
}
