// Nearly every line of a recording has this shape, with `at` and `rssi` optional, and `sigmaNs` and `echoNs` after them:
//
//   {"at":1790071200.037,"rx":"R01","sec":1790071200,"ns":27806359.5,"hex":"2100009d22edbf","rssi":-23}
//
// Receivers publish the same, without `at` and `rx`. Reading it straight from the bytes costs a fraction of JSON.parse.
// Whatever differs is left to JSON.parse.
import type { Reception } from '@airport-mlat/model';
import { FRAME, NS_PER_S, timingErrorNs, type KnownReceiver } from './items.ts';
import { LATEST_AT } from './marked-lines.ts';

const code = (character: string): number => character.charCodeAt(0);
const [ZERO, MINUS, POINT, QUOTE, COMMA, OPEN, CLOSE] = [...'0-.",{}'].map(code);

/** A piece of text of 4 to 8 bytes, matched by its first four and its last four. */
class Key {
  readonly length: number;
  readonly #head: number;
  readonly #tail: number;

  constructor(text: string) {
    this.length = text.length;
    this.#head = Buffer.from(text).readInt32LE(0);
    this.#tail = Buffer.from(text).readInt32LE(text.length - 4);
  }

  isAt(view: DataView, at: number): boolean {
    return view.getInt32(at, true) === this.#head && view.getInt32(at + this.length - 4, true) === this.#tail;
  }
}

const AT = new Key('"at":');
const RX = new Key('"rx":"');
const SEC = new Key('","sec":');
const OPENING_SEC = new Key('{"sec":');
const NS = new Key(',"ns":');
const HEX = new Key(',"hex":"');
const RSSI = new Key(',"rssi":');
const SIGMA = new Key(',"sigma');
const ECHO = new Key(',"echo');
const IN_NS = new Key('Ns":');

/** The reader looks this far past the end of a line, so the bytes must go on for as long. */
export const LOOK_AHEAD_BYTES = 32;

/** Each of these is exact as a double. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const SHORT_FRAME_DIGITS = 14;
const LONG_FRAME_DIGITS = 28;
/** A frame's text is remembered as seven words of four digits, and its length. */
const SLOT_WORDS = 8;
/** Tuning: at the busiest airport about 200 frames pass between the first and last receptions of one transmission. */
const FRAME_CACHE_BITS = 11;
const GOLDEN_RATIO_32 = 0x9e3779b1;

export class UsualLineReader {
  /** Just past what was last read. */
  end = 0;
  readonly #receivers = new Map<number, { receiver: KnownReceiver; name: Buffer }>();
  /** The receptions of a frame share one string, which saves making it here and hashing it later. */
  readonly #frames = new Array<string>(1 << FRAME_CACHE_BITS).fill('');
  readonly #frameWords = new Int32Array(SLOT_WORDS << FRAME_CACHE_BITS);

  constructor(receivers: readonly KnownReceiver[]) {
    for (const receiver of receivers) {
      const name = Buffer.from(JSON.stringify(receiver.id).slice(1, -1));
      this.#receivers.set(name.reduce(hashByte, 0), { receiver, name });
    }
  }

  /** The reception that starts here, if it has the usual shape and is valid. The line must end in a line break. */
  read(bytes: Buffer, view: DataView, start: number): Reception | undefined {
    if (bytes[start] !== OPEN) return undefined;
    let next = start + 1;
    let at: number | undefined;
    if (AT.isAt(view, next)) {
      at = this.#number(bytes, view, next + AT.length);
      if (!(at <= LATEST_AT) || bytes[this.end] !== COMMA) return undefined;
      next = this.end + 1;
    }
    if (!RX.isAt(view, next)) return undefined;
    const receiver = this.#receiver(bytes, next + RX.length);
    if (!receiver || (at === undefined && receiver.clock === 'free') || !SEC.isAt(view, this.end)) return undefined;
    return this.#readFromSec(bytes, view, this.end + SEC.length, receiver.id, at);
  }

  /** The same for an object as a receiver publishes it. The bytes after the payload must be zeros. */
  readSent(bytes: Buffer, view: DataView, start: number, rx: string, at: number): Reception | undefined {
    return OPENING_SEC.isAt(view, start)
      ? this.#readFromSec(bytes, view, start + OPENING_SEC.length, rx, at)
      : undefined;
  }

  #readFromSec(
    bytes: Buffer,
    view: DataView,
    start: number,
    rx: string,
    at: number | undefined,
  ): Reception | undefined {
    const sec = this.#number(bytes, view, start);
    if (!Number.isInteger(sec) || !NS.isAt(view, this.end)) return undefined;
    const ns = this.#number(bytes, view, this.end + NS.length);
    if (!(ns < NS_PER_S) || !HEX.isAt(view, this.end)) return undefined;
    const hex = this.#frame(bytes, view, this.end + HEX.length);
    if (hex === undefined) return undefined;
    let rssi: number | undefined;
    if (RSSI.isAt(view, this.end)) {
      const next = this.end + RSSI.length;
      rssi = bytes[next] === MINUS ? 0 - this.#number(bytes, view, next + 1) : this.#number(bytes, view, next);
      if (Number.isNaN(rssi)) return undefined;
    }
    if (bytes[this.end] === CLOSE) {
      this.end++;
      return { at, rx, sec, ns, hex, rssi };
    }
    const sigmaNs = this.#timingError(bytes, view, SIGMA);
    const echoNs = this.#timingError(bytes, view, ECHO);
    if (Number.isNaN(sigmaNs) || Number.isNaN(echoNs)) return undefined;
    return bytes[this.end++] === CLOSE ? { at, rx, sec, ns, hex, rssi, sigmaNs, echoNs } : undefined;
  }

  /** Undefined where the key is not there, and NaN where its value is not the usual kind. */
  #timingError(bytes: Buffer, view: DataView, key: Key): number | undefined {
    if (!key.isAt(view, this.end) || !IN_NS.isAt(view, this.end + key.length)) return undefined;
    return timingErrorNs(this.#number(bytes, view, this.end + key.length + IN_NS.length)) ?? NaN;
  }

  /**
   * An unsigned decimal, or NaN. While its digits make a safe integer, both that and the power of ten are exact, so
   * their quotient is rounded once and equals what JSON.parse gives (Clinger, 1990).
   */
  #number(bytes: Buffer, view: DataView, start: number): number {
    let digits = 0;
    let next = start;
    let digit: number;
    for (let four; (four = fourDigits(view.getInt32(next, true))) >= 0; next += 4) digits = digits * 10_000 + four;
    while ((digit = bytes[next] - ZERO) >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      next++;
    }
    this.end = next;
    if (next === start || (bytes[start] === ZERO && next > start + 1)) return NaN;
    if (bytes[next] !== POINT) return digits <= Number.MAX_SAFE_INTEGER ? digits : NaN;
    const fraction = ++next;
    while ((digit = bytes[next] - ZERO) >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      next++;
    }
    this.end = next;
    if (next === fraction) return NaN;
    const isExact = digits <= Number.MAX_SAFE_INTEGER && next - fraction < POWERS_OF_TEN.length;
    return isExact ? digits / POWERS_OF_TEN[next - fraction] : Number(bytes.toString('latin1', start, next));
  }

  #receiver(bytes: Buffer, start: number): KnownReceiver | undefined {
    let hash = 0;
    let next = start;
    // Stops at the closing quote, and at a line break or any other control character.
    for (let byte = bytes[next]; byte !== QUOTE && byte >= 0x20; byte = bytes[++next]) hash = hashByte(hash, byte);
    this.end = next;
    const known = this.#receivers.get(hash);
    if (known?.name.length !== next - start) return undefined;
    for (let i = 0; i < known.name.length; i++) if (known.name[i] !== bytes[start + i]) return undefined;
    return known.receiver;
  }

  /** The digits are checked only when they are not those of a remembered frame. */
  #frame(bytes: Buffer, view: DataView, start: number): string | undefined {
    const length = bytes[start + SHORT_FRAME_DIGITS] === QUOTE ? SHORT_FRAME_DIGITS : LONG_FRAME_DIGITS;
    const end = start + length;
    if (bytes[end] !== QUOTE) return undefined;
    this.end = end + 1;

    // A frame ends in its parity, which is as good as a hash.
    const last = view.getInt32(end - 4, true);
    const slot = Math.imul(last, GOLDEN_RATIO_32) >>> (32 - FRAME_CACHE_BITS);
    const words = this.#frameWords;
    const first = slot * SLOT_WORDS;
    let difference = (words[first] ^ length) | (words[first + 1] ^ last);
    for (let at = start, i = first + 2; at < end - 4; at += 4) difference |= words[i++] ^ view.getInt32(at, true);
    if (difference === 0) return this.#frames[slot];

    const hex = bytes.toString('latin1', start, end);
    if (!FRAME.test(hex)) return undefined;
    words[first] = length;
    words[first + 1] = last;
    for (let at = start, i = first + 2; at < end - 4; at += 4) words[i++] = view.getInt32(at, true);
    return (this.#frames[slot] = hex.toLowerCase());
  }
}

/**
 * The value of four ASCII digits that were read as one little-endian word, or -1. A byte is a digit if its high half
 * is 3, also after adding 6. Neighbouring digits are then joined into two pairs, and the pairs into one number.
 */
function fourDigits(word: number): number {
  if ((word & 0xf0f0f0f0) !== 0x30303030 || ((word + 0x06060606) & 0xf0f0f0f0) !== 0x30303030) return -1;
  const pairs = (Math.imul(word & 0x0f0f0f0f, 10) + ((word >> 8) & 0x000f000f)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

/** Kept to 30 bits, which a Map holds without allocating. */
function hashByte(hash: number, byte: number): number {
  return (Math.imul(hash, 131) + byte) & 0x3fffffff;
}
