import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { InputError } from '@airport-mlat/site';

const STANDARD_OUTPUT = '-';
/** Tuning: large enough that gzip loses next to nothing by starting afresh with each piece. */
const PIECE_BYTES = 1 << 19;

/**
 * A file of results: gzipped if its name ends in .gz, and standard output if it is `-`. It is written in pieces, each a
 * whole gzip member, so all that has been flushed can be read whatever becomes of the process.
 */
export class OutputFile {
  readonly #path: string;
  readonly #descriptor: number | undefined;
  #pieces: Uint8Array[] = [];
  #pendingBytes = 0;
  #isEmpty = true;

  constructor(path: string) {
    this.#path = path;
    this.#descriptor = path === STANDARD_OUTPUT ? undefined : this.#attempt(() => create(path));
  }

  write(data: string | Uint8Array): void {
    if (data.length === 0) return;
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    this.#pieces.push(bytes);
    this.#pendingBytes += bytes.length;
    if (this.#pendingBytes >= PIECE_BYTES) this.flush();
  }

  /** One JSON object a line. */
  writeJson(values: readonly object[]): void {
    this.write(values.map((value) => `${JSON.stringify(value)}\n`).join(''));
  }

  flush(): void {
    if (this.#pendingBytes > 0) this.#writePiece();
  }

  close(): void {
    // Even an empty gzip file needs its header.
    if (this.#pendingBytes > 0 || this.#isEmpty) this.#writePiece();
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
  }

  #writePiece(): void {
    const bytes = Buffer.concat(this.#pieces);
    const descriptor = this.#descriptor;
    this.#pieces = [];
    this.#pendingBytes = 0;
    this.#isEmpty = false;
    if (descriptor === undefined) process.stdout.write(bytes);
    else this.#attempt(() => writeFileSync(descriptor, /\.gz$/i.test(this.#path) ? gzipSync(bytes) : bytes));
  }

  #attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new InputError(`${this.#path} cannot be written: ${(error as Error).message}`);
    }
  }
}

function create(path: string): number {
  mkdirSync(dirname(path), { recursive: true });
  return openSync(path, 'w');
}
