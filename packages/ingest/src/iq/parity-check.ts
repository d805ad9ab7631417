import { parityOf } from '../modes/parity.ts';
import { LONG_BITS, SHORT_BITS } from './format.ts';

const FORMAT_BITS = 5;
const PARITY_BYTES = 3;
const ALL_CALL = 11;

/** Standard (ICAO Annex 10, volume IV): by downlink format, the length of those that the pipeline uses, or 0. */
export const BITS_OF_FORMAT = Uint8Array.from({ length: 1 << FORMAT_BITS }, (_, format) =>
  [0, 4, 5, 11].includes(format) ? SHORT_BITS : [16, 17, 18, 20, 21].includes(format) ? LONG_BITS : 0,
);

/** Standard (ICAO Annex 10, volume IV): DF11's parity is overlaid with a radar's code, in its last 7 bits. */
const CODE_BITS = 7;
const INTERROGATOR_CODES = 5 << 4;
/** Tuning: a bit is doubtful where its chips differ by less than this share of the frame's amplitude. */
const DOUBTFUL_MARGIN = 0.35;
/** Tuning: longer than any transponder goes between squitters, even in a shadow. */
const MEMORY_S = 60;
/** Limit: a random frame passes as one of these addresses once in 8,000. */
const MOST_ADDRESSES = 2000;

function syndromeOf(bytes: Uint8Array, length: number): number {
  const end = length - PARITY_BYTES;
  return parityOf(bytes, end) ^ ((bytes[end] << 16) | (bytes[end + 1] << 8) | bytes[end + 2]);
}

function flip(bytes: Uint8Array, bit: number): void {
  bytes[bit >> 3] ^= 0x80 >> (bit & 7);
}

/** Which one wrong bit gives each syndrome. The format's own bits are never repaired. */
function wrongBits(bits: number): Map<number, number> {
  const bySyndrome = new Map<number, number>();
  for (let bit = FORMAT_BITS; bit < bits; bit++) {
    const bytes = new Uint8Array(bits / 8);
    flip(bytes, bit);
    bySyndrome.set(syndromeOf(bytes, bytes.length), bit);
  }
  return bySyndrome;
}

/**
 * Decides which bits are a frame. Only a flawless DF11, DF17 or DF18 can bring in an address. Overlaid parity and
 * repairs are taken for those addresses alone, so neither can invent an aircraft.
 */
export class ParityCheck {
  readonly #provedS = new Map<number, number>();
  readonly #wrongBits = { short: wrongBits(SHORT_BITS), long: wrongBits(LONG_BITS) };
  #forgotS = 0;

  /** Of the last frame that was accepted. */
  address = 0;

  /** May change `bytes`. `margins` has, for each bit, how far its chips differ as a share of the amplitude. */
  check(bytes: Uint8Array, bits: number, margins: Float64Array, nowS: number): 'sound' | 'repaired' | 'refused' {
    if (nowS - this.#forgotS >= 1) this.#forget(nowS);
    const format = bytes[0] >> 3;
    const syndrome = syndromeOf(bytes, bits / 8);
    if (format !== ALL_CALL && format !== 17 && format !== 18) return this.#knows(syndrome) ? 'sound' : 'refused';

    if (syndrome === 0) {
      this.address = addressOf(bytes);
      // Zero would match any run of silence.
      const hasRoom = this.#provedS.size < MOST_ADDRESSES || this.#provedS.has(this.address);
      if (hasRoom && this.address !== 0) this.#provedS.set(this.address, nowS);
      return 'sound';
    }
    if (format === ALL_CALL && syndrome < INTERROGATOR_CODES && isSure(margins, bits - CODE_BITS, bits)) {
      return this.#knows(addressOf(bytes)) ? 'sound' : 'refused';
    }
    const bit = this.#wrongBits[bits === SHORT_BITS ? 'short' : 'long'].get(syndrome);
    if (bit === undefined || isSure(margins, bit, bit + 1)) return 'refused';
    flip(bytes, bit);
    return this.#knows(addressOf(bytes)) ? 'repaired' : 'refused';
  }

  #knows(address: number): boolean {
    this.address = address;
    return this.#provedS.has(address);
  }

  #forget(nowS: number): void {
    this.#forgotS = nowS;
    for (const [address, provedS] of this.#provedS) if (provedS < nowS - MEMORY_S) this.#provedS.delete(address);
  }
}

function addressOf(bytes: Uint8Array): number {
  return (bytes[1] << 16) | (bytes[2] << 8) | bytes[3];
}

function isSure(margins: Float64Array, from: number, to: number): boolean {
  for (let bit = from; bit < to; bit++) if (margins[bit] < DOUBTFUL_MARGIN) return false;
  return true;
}
