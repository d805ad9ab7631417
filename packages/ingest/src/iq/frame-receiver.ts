import { BitReader } from './bit-reader.ts';
import { CHIP_NS, FULL_SCALE_COUNTS, PREAMBLE_PULSES } from './format.ts';
import { Interpolator } from './interpolator.ts';
import type { NoiseFloor } from './noise-floor.ts';
import { ParityCheck } from './parity-check.ts';
import { PhaseLag } from './phase-lag.ts';
import { PulseShape } from './pulse-shape.ts';
import { PulseTimer } from './pulse-timer.ts';

/** Tuning: pulses whose lag has not been undone peak this many samples late, for each unit of β. */
const RAW_DELAY_SAMPLES = 0.13;
/** Tuning: the first step towards the time uses so many pulses, which saves most frames a second step on all. */
const FIRST_STEP_PULSES = 28;
/** Tuning: bits that fail their parity are read again if their own pulses move the time by more than this. */
const REREAD_CHIPS = 25 / CHIP_NS;
/** Tuning: a frame that noise leaves less sure than this is dropped. Such frames are 4 in 100, and most of the errors' tail. */
const MOST_THERMAL_NS = 9;
/** Tuning: what the differences between dongles' filters add to every time. */
const FLOOR_NS = 2;
/** Tuning: the share of the pulses' scatter that differs between receivers. The rest is the sender's and the bits' own. */
const SCATTER_SHARE = 0.5;
/** Tuning: the mean amplitude, in counts, from which the highest pulses clip. */
const CLIPPING_COUNTS = 118;

export interface TimedFrame {
  /** The sample, with a fraction, at which the preamble starts. */
  start: number;
  hex: string;
  rssi: number;
  sigmaNs: number;
  echoNs: number | undefined;
}

export interface DecodeCounts {
  /** Preambles followed by a whole frame's pulses. */
  heard: number;
  /** Of those, the ones with good parity. */
  decoded: number;
  /** Of those in turn. */
  repaired: number;
  clipped: number;
  tooWeak: number;
}

const tenths = (value: number): number => Math.round(10 * value) / 10 + 0;

/** From a candidate preamble to a frame with its time. */
export class FrameReceiver {
  readonly counts: DecodeCounts = { heard: 0, decoded: 0, repaired: 0, clipped: 0, tooWeak: 0 };
  readonly phase = new PhaseLag();
  readonly #samplesPerChip: number;
  readonly #floor: NoiseFloor;
  readonly #signal: Interpolator;
  readonly #reader: BitReader;
  readonly #timer: PulseTimer;
  readonly #shape: PulseShape;
  readonly #parity = new ParityCheck();

  constructor(samples: Uint16Array, samplesPerChip: number, floor: NoiseFloor) {
    this.#samplesPerChip = samplesPerChip;
    this.#floor = floor;
    this.#signal = new Interpolator(samples, samplesPerChip, floor, this.phase.lag);
    this.#reader = new BitReader(this.#signal);
    this.#timer = new PulseTimer(this.#signal, samplesPerChip);
    this.#shape = new PulseShape(this.#signal);
  }

  /** `nowS` may have any origin, but never goes back. */
  receive(roughStart: number, nowS: number): TimedFrame | undefined {
    const timer = this.#timer;
    const reader = this.#reader;
    timer.setPulses(reader.bytes, 0);
    const byPreamble = timer.step(roughStart - RAW_DELAY_SAMPLES * this.phase.lag, PREAMBLE_PULSES.length);
    const amplitude = 2 * timer.edgeCounts;
    let bits = reader.read(byPreamble, amplitude);
    if (bits === 0) return undefined;
    this.counts.heard++;
    let parity = this.#parity.check(reader.bytes, bits, reader.margins, nowS);
    timer.setPulses(reader.bytes, bits);
    const byBits = timer.step(byPreamble, FIRST_STEP_PULSES);
    if (parity === 'refused' && Math.abs(byBits - byPreamble) > REREAD_CHIPS * this.#samplesPerChip) {
      bits = reader.read(byBits, amplitude);
      if (bits > 0) parity = this.#parity.check(reader.bytes, bits, reader.margins, nowS);
      timer.setPulses(reader.bytes, bits);
    }
    if (parity === 'refused') return undefined;
    this.counts.decoded++;
    if (parity === 'repaired') this.counts.repaired++;
    return this.#time(timer.solve(byBits), bits);
  }

  #time(start: number, bits: number): TimedFrame | undefined {
    const timer = this.#timer;
    const reader = this.#reader;
    const shape = this.#shape;
    const { noiseCounts } = this.#floor;
    const thermalNs = timer.thermalNs(noiseCounts);
    if (thermalNs > MOST_THERMAL_NS) return void this.counts.tooWeak++;
    const randomNs = Math.max(thermalNs, SCATTER_SHARE * timer.scatterNs);
    const isClipped = reader.amplitude > CLIPPING_COUNTS;
    shape.measure(start, timer.edges, timer.edgeCount, noiseCounts);
    if (isClipped) this.counts.clipped++;
    else if (this.phase.observe(this.#parity.address, shape)) this.#signal.setLag(this.phase.lag);
    return {
      start,
      hex: reader.bytes.toString('hex', 0, bits / 8),
      rssi: tenths(20 * Math.log10(reader.amplitude / FULL_SCALE_COUNTS)),
      sigmaNs: tenths(Math.sqrt(randomNs * randomNs + FLOOR_NS * FLOOR_NS)),
      echoNs: shape.echoNs(isClipped),
    };
  }
}
