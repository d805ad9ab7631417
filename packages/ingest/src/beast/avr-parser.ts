// AVR is a frame in hex digits, between a mark and a semicolon:
//
//   *frame;      @timestamp frame;      %timestamp frame;      <timestamp signal frame;
import { TIMESTAMP_BYTES, type WireFrame } from './format.ts';

const TIMESTAMP_DIGITS = 2 * TIMESTAMP_BYTES;

/** By mark: how many digits come before the frame. */
const HEADER_DIGITS = new Map([
  ['*', 0],
  ['@', TIMESTAMP_DIGITS],
  ['%', TIMESTAMP_DIGITS],
  ['<', TIMESTAMP_DIGITS + 2],
]);

const MODE_AC_DIGITS = 4;
const MODE_S_DIGITS = [14, 28];
const MOST_DIGITS = TIMESTAMP_DIGITS + 2 + 28;

const DIGIT = /[0-9a-f]/i;
/** White space, and the bytes of byte-order marks. */
const HARMLESS = /[\s\xef\xbb\xbf\xfe\xff]/;

export class AvrParser {
  garbageBytes = 0;
  readonly #onFrame: (frame: WireFrame) => void;
  /** Undefined between lines. */
  #headerDigits: number | undefined;
  #digits = '';

  constructor(onFrame: (frame: WireFrame) => void) {
    this.#onFrame = onFrame;
  }

  push(byte: number): void {
    // Without its zeros, text that Windows saved as UTF-16 is ASCII.
    if (byte === 0) return;
    const character = String.fromCharCode(byte);
    if (this.#headerDigits !== undefined) {
      if (DIGIT.test(character) && this.#digits.length < MOST_DIGITS) {
        this.#digits += character;
        return;
      }
      const frame = character === ';' ? frameOf(this.#digits, this.#headerDigits) : undefined;
      if (frame) {
        this.#headerDigits = undefined;
        return this.#onFrame(frame);
      }
      this.abandon();
    }
    this.#digits = '';
    this.#headerDigits = HEADER_DIGITS.get(character);
    if (this.#headerDigits === undefined && !HARMLESS.test(character)) this.garbageBytes++;
  }

  /** Gives up the line being read. */
  abandon(): void {
    if (this.#headerDigits !== undefined) this.garbageBytes += 1 + this.#digits.length;
    this.#headerDigits = undefined;
  }
}

function frameOf(digits: string, headerDigits: number): WireFrame | undefined {
  const hex = digits.slice(headerDigits).toLowerCase();
  if (hex.length === MODE_AC_DIGITS) return { type: 'mode-ac' };
  if (!MODE_S_DIGITS.includes(hex.length)) return undefined;
  const header = digits.slice(0, headerDigits);
  const field = (from: number, to?: number): number => parseInt(header.slice(from, to) || '0', 16);
  return { type: 'mode-s', timestamp: field(0, TIMESTAMP_DIGITS), signal: field(TIMESTAMP_DIGITS), hex };
}
