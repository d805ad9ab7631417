import { decodeFrame, USUAL_SAMPLE_RATE } from '@airport-mlat/ingest';
import { Random } from '../../random.ts';
import { impulseResponse, RESPONSE_US } from './dongle-filter.ts';
import { modeAcPulses, modeSPulses, senderOf, type Pulse, type Sender } from './sender.ts';

export interface DongleSettings {
  sampleRate: number;
  /** The sigma of I and of Q. */
  noiseCounts: number;
  /** The amplitude of each sender's one echo, against the direct signal. */
  echo: number;
  /** Replies that only interfere. */
  modeAcPerS: number;
  /** By default drawn from 1 to 1.1 MHz. A wide filter has little phase lag. */
  cutoffMhz?: number;
}

export const USUAL_DONGLE: DongleSettings = { sampleRate: USUAL_SAMPLE_RATE, noiseCounts: 3, echo: 0, modeAcPerS: 200 };

/** Tuning: a pulse is tabulated in steps of 13 ns, and is straight between them. */
const STEPS_PER_SAMPLE = 32;
/** Tuning: an echo is up to this late, and keeps its delay and phase for this long. */
const ECHO = { latestUs: 1, lastsS: 2 };
/** Tuning: Mode A/C replies come from so many senders, at levels in this range. */
const MODE_AC = { senders: 8, leastDbfs: -26, mostDbfs: 3 };
/** Limit: noise is made once, and taken in pieces from random places. */
const NOISE_SAMPLES = 1 << 17;
const PIECE_SAMPLES = 1 << 14;
/** Limit: senders whose pulses are kept. */
const MOST_SENDERS = 1000;

/** A sender, and its pulses of one and of two chips as they leave the filter: I, Q, I, Q… */
interface Heard {
  sender: Sender;
  shapes: Record<Pulse[1], Float32Array>;
}

/** The samples that one dongle would give for the frames that reach it. */
export class Dongle {
  readonly sampleRate: number;
  /** How many samples have been taken. */
  taken = 0;
  readonly #settings: DongleSettings;
  readonly #seed: number;
  readonly #random: Random;
  readonly #stepUs: number;
  readonly #response: Float64Array;
  readonly #noise = new Float32Array(2 * NOISE_SAMPLES);
  readonly #noiseBytes: Uint8ClampedArray;
  readonly #piece = new Float32Array(2 * PIECE_SAMPLES);
  readonly #heard = new Map<number, Heard>();
  #signals: { first: number; iq: Float32Array }[] = [];
  #modeAcS = 0;

  constructor(seed: number, settings: Partial<DongleSettings> = {}) {
    this.#settings = { ...USUAL_DONGLE, ...settings };
    this.#seed = seed;
    const random = (this.#random = new Random(seed, 2832));
    const { sampleRate, noiseCounts, cutoffMhz = random.between(1, 1.1) } = this.#settings;
    this.sampleRate = sampleRate;
    this.#stepUs = 1e6 / sampleRate / STEPS_PER_SAMPLE;
    this.#response = impulseResponse(cutoffMhz, this.#stepUs);

    const taps = this.#response.filter((_, step) => step % STEPS_PER_SAMPLE === 0);
    const sigma = noiseCounts / Math.hypot(...taps);
    const white = new Float32Array(this.#noise.length + 2 * taps.length).map(() => random.normal(sigma));
    const zeros = [random.between(127.1, 127.7), random.between(127.1, 127.7)];
    for (let n = 0; n < this.#noise.length; n++) {
      let sum = zeros[n & 1];
      for (let tap = 0; tap < taps.length; tap++) sum += taps[tap] * white[n + 2 * tap];
      this.#noise[n] = sum;
    }
    this.#noiseBytes = new Uint8ClampedArray(this.#noise);
  }

  /** `timeS` counts from the first sample. The filter adds about 1.2 µs. What lies before the samples taken is lost. */
  hear(timeS: number, hex: string, levelDbfs: number): void {
    const message = decodeFrame(hex);
    const address = typeof message === 'string' ? 0 : message.address;
    const heard = this.#heardFrom(address);
    const pulses = modeSPulses(hex, heard.sender);
    const phaseRad = this.#random.between(0, 2 * Math.PI);
    this.#add(timeS, pulses, heard, levelDbfs, phaseRad);
    if (this.#settings.echo === 0) return;
    const path = new Random(this.#seed, address, Math.floor(timeS / ECHO.lastsS));
    const echoDbfs = levelDbfs + 20 * Math.log10(this.#settings.echo);
    this.#add(
      timeS + path.between(0, ECHO.latestUs) / 1e6,
      pulses,
      heard,
      echoDbfs,
      phaseRad + path.between(0, 2 * Math.PI),
    );
  }

  /** The bytes from the last call up to this time. */
  takeUntil(timeS: number): Uint8Array {
    const [from, to] = [this.taken, Math.max(this.taken, Math.floor(timeS * this.sampleRate))];
    this.#addModeAc(timeS);
    // Assignment rounds and clips, as the converter does.
    const bytes = new Uint8ClampedArray(2 * (to - from));
    for (let first = from; first < to; first += PIECE_SAMPLES) {
      this.#fill(bytes.subarray(2 * (first - from), 2 * (first - from + PIECE_SAMPLES)), first);
    }
    this.#signals = this.#signals.filter(({ first, iq }) => first + iq.length / 2 > to);
    this.taken = to;
    return new Uint8Array(bytes.buffer);
  }

  /** As `takeUntil`, where nobody is listening. */
  skipUntil(timeS: number): void {
    this.taken = Math.max(this.taken, Math.floor(timeS * this.sampleRate));
    this.#modeAcS = Math.max(this.#modeAcS, timeS);
  }

  /** Most samples are noise alone, and are only copied. */
  #fill(bytes: Uint8ClampedArray, first: number): void {
    const piece = this.#piece;
    const place = 2 * this.#random.below(NOISE_SAMPLES - PIECE_SAMPLES);
    bytes.set(this.#noiseBytes.subarray(place, place + bytes.length));
    const parts = this.#signals
      .map(({ first: start, iq }) => {
        const shift = 2 * (start - first);
        return { iq, shift, from: Math.max(0, shift), to: Math.min(bytes.length, shift + iq.length) };
      })
      .filter(({ from, to }) => from < to);
    for (const { from, to } of parts) piece.set(this.#noise.subarray(place + from, place + to), from);
    for (const { iq, shift, from, to } of parts) for (let n = from; n < to; n++) piece[n] += iq[n - shift];
    for (const { from, to } of parts) bytes.set(piece.subarray(from, to), from);
  }

  #addModeAc(untilS: number): void {
    const random = this.#random;
    const { modeAcPerS } = this.#settings;
    for (; modeAcPerS > 0 && this.#modeAcS < untilS; this.#modeAcS += random.exponential(1 / modeAcPerS)) {
      const heard = this.#heardFrom(random.below(MODE_AC.senders));
      const levelDbfs = random.between(MODE_AC.leastDbfs, MODE_AC.mostDbfs);
      this.#add(this.#modeAcS, modeAcPulses(random), heard, levelDbfs, random.between(0, 2 * Math.PI));
    }
  }

  #add(timeS: number, pulses: Pulse[], { sender, shapes }: Heard, levelDbfs: number, phaseRad: number): void {
    const samplesPerUs = this.sampleRate / 1e6;
    const first = Math.floor(timeS * this.sampleRate) - 1;
    const pulseSamples = Math.floor(shapes[1].length / 2 / STEPS_PER_SAMPLE) - 2;
    const iq = new Float32Array(2 * (Math.ceil(pulses[pulses.length - 1][0] * samplesPerUs) + pulseSamples + 3));
    const amplitude = 127.5 * 10 ** (levelDbfs / 20);
    for (const [startUs, chips, ownRad] of pulses) {
      const start = timeS * this.sampleRate - first + startUs * samplesPerUs;
      const place = (Math.ceil(start) - start) * STEPS_PER_SAMPLE;
      const share = place % 1;
      const angle = phaseRad + ownRad + 2 * Math.PI * sender.carrierMhz * startUs;
      const cos = amplitude * Math.cos(angle);
      const sin = amplitude * Math.sin(angle);
      const shape = shapes[chips];
      let step = 2 * Math.floor(place);
      for (let n = 2 * Math.ceil(start), end = n + 2 * pulseSamples; n < end; n += 2, step += 2 * STEPS_PER_SAMPLE) {
        const i = shape[step] + share * (shape[step + 2] - shape[step]);
        const q = shape[step + 1] + share * (shape[step + 3] - shape[step + 1]);
        iq[n] += i * cos - q * sin;
        iq[n + 1] += i * sin + q * cos;
      }
    }
    this.#signals.push({ first, iq });
  }

  #heardFrom(address: number): Heard {
    let heard = this.#heard.get(address);
    if (heard) return heard;
    if (this.#heard.size >= MOST_SENDERS) this.#heard.clear();
    const sender = senderOf(address);
    heard = { sender, shapes: { 1: this.#shapeOf(sender, 0.5), 2: this.#shapeOf(sender, 1) } };
    this.#heard.set(address, heard);
    return heard;
  }

  /** The envelope times the carrier, convolved with the filter. */
  #shapeOf({ carrierMhz, riseUs, fallUs, widenUs }: Sender, widthUs: number): Float32Array {
    const [stepUs, response] = [this.#stepUs, this.#response];
    const shape = new Float32Array(2 * Math.ceil((RESPONSE_US + 1) / stepUs));
    const edge = (timeUs: number, lastsUs: number): number => 1 - 9 ** (-Math.max(0, timeUs) / lastsUs);
    for (let step = 0; step * stepUs < widthUs + 4 * fallUs; step++) {
      const timeUs = step * stepUs;
      const envelope = edge(timeUs, riseUs) * (1 - edge(timeUs - widthUs - widenUs, fallUs));
      const i = envelope * Math.cos(2 * Math.PI * carrierMhz * timeUs);
      const q = envelope * Math.sin(2 * Math.PI * carrierMhz * timeUs);
      for (let k = 0, n = 2 * step; k < response.length && n < shape.length; k++, n += 2) {
        shape[n] += i * response[k];
        shape[n + 1] += q * response[k];
      }
    }
    return shape;
  }
}
