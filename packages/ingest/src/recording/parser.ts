import type { InputItem, Start } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Refusal, toItem, type KnownReceiver } from './items.ts';
import { siteIn } from './recorded-site.ts';
import { LOOK_AHEAD_BYTES, UsualLineReader } from './usual-line.ts';

/** Limit: the longest real line is a start line, with a layout of a few megabytes. */
export const MAX_LINE_BYTES = 16 << 20;

const NEWLINE = 0x0a;
/** Files joined by `cat` keep their byte-order marks, a crash can leave zeros, and DOS ends a file with Ctrl-Z. */
// eslint-disable-next-line no-control-regex
const LEADING_FILLER = /^[\s\0\x1a]+/;

/** Turns a recording's UTF-8, split anywhere, into items. It does no I/O. */
export class RecordingParser {
  /** How many lines have ended. */
  lines = 0;
  #receivers: ReadonlyMap<string, KnownReceiver>;
  #usual: UsualLineReader;
  readonly #followsSite: ((site: Site) => boolean) | undefined;
  readonly #refuse: (refusal: Refusal, line: number) => void;
  /** Used again for each chunk. Between chunks it begins with the line that is not yet finished. */
  #bytes = Buffer.alloc(0);
  #unfinishedBytes = 0;

  /** A start line keeps its site only if `followsSite` says so. That site's receivers then replace those given. */
  constructor(
    receivers: readonly KnownReceiver[],
    refuse: (refusal: Refusal, line: number) => void,
    followsSite?: (site: Site) => boolean,
  ) {
    this.#followsSite = followsSite;
    this.#receivers = new Map(receivers.map((receiver) => [receiver.id, receiver]));
    this.#usual = new UsualLineReader(receivers);
    this.#refuse = refuse;
  }

  /** The items on the lines that this chunk finishes. */
  push(chunk: Buffer): InputItem[] {
    const held = this.#unfinishedBytes;
    const length = held + chunk.length;
    if (this.#bytes.length < length + LOOK_AHEAD_BYTES) {
      this.#bytes = Buffer.concat([this.#bytes.subarray(0, held)], 2 * length + LOOK_AHEAD_BYTES);
    }
    chunk.copy(this.#bytes, held);
    const lastBreak = chunk.lastIndexOf(NEWLINE);
    const end = lastBreak < 0 ? 0 : held + lastBreak + 1;
    const items = this.#readLines(end);
    // Of an endless line, only enough is kept to refuse it.
    this.#unfinishedBytes = Math.min(length - end, MAX_LINE_BYTES + 1);
    this.#bytes.copyWithin(0, end, end + this.#unfinishedBytes);
    return items;
  }

  /** Reads a last line that has no line break. An object that is not whole means that the file was cut off. */
  end(): { items: InputItem[]; isCutOff: boolean } {
    const line = this.#bytes.subarray(0, this.#unfinishedBytes);
    const last = this.#parse(line);
    const isCutOff = last instanceof Refusal && last.reason === 'not-json' && /^\s*\{/.test(line.toString());
    const items: InputItem[] = [];
    if (last && !isCutOff) this.#take(last, items);
    return { items, isCutOff };
  }

  #readLines(length: number): InputItem[] {
    const items: InputItem[] = [];
    const bytes = this.#bytes;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let start = 0;
    while (start < length) {
      const usual = this.#usual.read(bytes, view, start);
      let end = this.#usual.end;
      if (usual !== undefined && bytes[end] === NEWLINE) {
        this.lines++;
        items.push(usual);
      } else {
        end = bytes.indexOf(NEWLINE, start);
        this.#take(this.#parse(bytes.subarray(start, end)), items);
      }
      start = end + 1;
    }
    return items;
  }

  #take(result: InputItem | Refusal | undefined, items: InputItem[]): void {
    this.lines++;
    if (result instanceof Refusal) this.#refuse(result, this.lines);
    else if (result) items.push(result.kind === 'start' ? this.#start(result) : result);
  }

  #start(start: Start): Start {
    const site = siteIn(start);
    if (!site) return start;
    if (!this.#followsSite?.(site)) return { ...start, site: undefined };
    this.#receivers = new Map(site.receivers.map((receiver) => [receiver.id, receiver]));
    this.#usual = new UsualLineReader(site.receivers);
    return start;
  }

  #parse(line: Buffer): InputItem | Refusal | undefined {
    if (line.length > MAX_LINE_BYTES) return new Refusal('too-long', `the line is longer than ${MAX_LINE_BYTES} bytes`);
    const text = line.toString().replace(LEADING_FILLER, '').trimEnd();
    if (text === '') return undefined;
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      return new Refusal(
        'not-json',
        text === '[' ? 'a JSON list begins here; jq -c ".[]" turns one into lines' : undefined,
      );
    }
    return toItem(value, this.#receivers);
  }
}
