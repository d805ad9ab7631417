import { AvrParser } from './avr-parser.ts';
import {
  ESCAPE,
  HEADER_BYTES,
  HOST_TIME,
  MODE_AC,
  MODE_S_LONG,
  MODE_S_SHORT,
  POSITION,
  RECEIVER_ID,
  TIMESTAMP_BYTES,
  STATUS,
  type WireFrame,
} from './format.ts';

/** What follows each type, once unescaped. */
const BODY_BYTES = new Map([
  [MODE_AC, HEADER_BYTES + 2],
  [MODE_S_SHORT, HEADER_BYTES + 7],
  [MODE_S_LONG, HEADER_BYTES + 14],
  [STATUS, HEADER_BYTES + 14],
  [POSITION, 21],
  [RECEIVER_ID, 8],
  [HOST_TIME, 8],
]);

/**
 * Finds Beast frames and AVR lines in a stream, however it is cut into reads. Neither can be mistaken for the other, so
 * nothing is guessed: whatever lies outside Beast frames is read as AVR, and what is neither is counted and skipped.
 */
export class FrameParser {
  readonly #onFrame: (frame: WireFrame) => void;
  readonly #avr: AvrParser;
  readonly #body = Buffer.alloc(Math.max(...BODY_BYTES.values()));
  #type = 0;
  /** Of the frame being read; 0 between frames. */
  #wanted = 0;
  #filled = 0;
  #afterEscape = false;
  #skippedBytes = 0;

  constructor(onFrame: (frame: WireFrame) => void) {
    this.#onFrame = onFrame;
    this.#avr = new AvrParser(onFrame);
  }

  get garbageBytes(): number {
    return this.#skippedBytes + this.#avr.garbageBytes;
  }

  push(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (this.#afterEscape) this.#takeEscaped(byte);
      else if (byte === ESCAPE) this.#afterEscape = true;
      else if (this.#wanted > 0) this.#take(byte);
      else this.#avr.push(byte);
    }
  }

  /** At the end of a stream: a frame that it cut short must not be completed from the next. */
  end(): void {
    this.#abandon();
    if (this.#afterEscape) this.#skippedBytes++;
    this.#afterEscape = false;
  }

  #takeEscaped(byte: number): void {
    this.#afterEscape = false;
    if (byte === ESCAPE && this.#wanted > 0) return this.#take(byte);
    this.#abandon();
    this.#type = byte;
    this.#wanted = BODY_BYTES.get(byte) ?? 0;
    if (this.#wanted > 0) return;
    // The escape byte did not start a frame, but this byte may.
    this.#skippedBytes++;
    if (byte === ESCAPE) this.#afterEscape = true;
    else this.#avr.push(byte);
  }

  #take(byte: number): void {
    this.#body[this.#filled++] = byte;
    if (this.#filled < this.#wanted) return;
    const length = this.#filled;
    this.#wanted = this.#filled = 0;
    const frame = this.#frame(length);
    if (frame) this.#onFrame(frame);
  }

  #frame(length: number): WireFrame | undefined {
    const body = this.#body;
    switch (this.#type) {
      case MODE_S_SHORT:
      case MODE_S_LONG: {
        const hex = body.toString('hex', HEADER_BYTES, length);
        return { type: 'mode-s', timestamp: body.readUIntBE(0, TIMESTAMP_BYTES), signal: body[TIMESTAMP_BYTES], hex };
      }
      case MODE_AC:
        return { type: 'mode-ac' };
      case STATUS:
        return { type: 'status', settings: body[HEADER_BYTES], gps: body[HEADER_BYTES + 2] };
      default:
        return undefined;
    }
  }

  #abandon(): void {
    if (this.#wanted > 0) this.#skippedBytes += 2 + this.#filled;
    this.#wanted = this.#filled = 0;
    this.#avr.abandon();
  }
}
