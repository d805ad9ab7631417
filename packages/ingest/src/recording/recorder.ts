import { accessSync, constants, mkdirSync } from 'node:fs';
import { mkdir, open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { InputItem, Start } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import { RecordingFolder } from './recording-folder.ts';
import { formatItems } from './writer.ts';

/**
 * Tuning: each piece is a whole gzip member, so a file can be read at any moment and a crash loses no more than this.
 */
const PIECE_S = 0.5;
/** Limit: what may wait in memory for a disk that is full or stalled: a minute of 1,000 targets, 20 minutes of 50. */
const MAX_WAITING_BYTES = 32 << 20;
/** Tuning: nearly as small as the default level gives, for a third of the time. */
const GZIP_LEVEL = 3;

export interface RecorderOptions {
  folder: string;
  /** Starts each file's name. */
  siteId: string;
  /** Files change at multiples of this. */
  fileS: number;
  /** This site's files in the folder are deleted once this much has been recorded after them. */
  keepDays?: number;
}

interface Piece {
  path: string;
  /** The line that starts a file is a piece by itself, and is never dropped. */
  startsAt?: number;
  items: number;
  bytes: number;
  packed: Promise<Buffer>;
}

/** Writes the live service's rotating recording, without ever making its caller wait. Each start line begins a file. */
export class Recorder {
  /** Why the recording is behind, until it has caught up. */
  trouble: string | undefined;
  /** Dropped because too much was waiting. */
  lostItems = 0;
  keepDays: number | undefined;
  readonly #options: RecorderOptions;
  readonly #files: RecordingFolder;
  readonly #waiting: Piece[] = [];
  #path = '';
  #fileEndsAt = Infinity;
  #pieceEndsAt = -Infinity;
  #texts: Buffer[] = [];
  #items = 0;
  #writing: Promise<void> | undefined;

  constructor(options: RecorderOptions) {
    this.#options = options;
    this.keepDays = options.keepDays;
    try {
      mkdirSync(options.folder, { recursive: true });
      accessSync(options.folder, constants.W_OK);
      this.#files = new RecordingFolder(options);
    } catch (error) {
      throw new InputError(
        `cannot record in ${options.folder} (${causeOf(error)}). Give a folder that can be written.`,
      );
    }
  }

  /** Whether the next item should be a start line. */
  isFileDue(at: number): boolean {
    return at >= this.#fileEndsAt;
  }

  /** `at` is that of the last item. A start line must be the first of its batch. */
  write(items: readonly InputItem[], at: number): void {
    if (items[0].kind === 'start') {
      this.#beginFile(items[0]);
      items = items.slice(1);
    }
    this.#texts.push(Buffer.from(formatItems(items)));
    this.#items += items.length;
    if (at < this.#pieceEndsAt) return;
    this.#pieceEndsAt = at + PIECE_S;
    this.#endPiece();
    void this.#catchUp();
  }

  /** Writes what waits. Throws an InputError if that cannot be done. */
  async close(): Promise<void> {
    await this.#writing;
    this.#endPiece();
    await this.#catchUp();
    if (this.trouble) throw new InputError(`the end of ${this.#path} was not recorded: ${this.trouble}.`);
  }

  #beginFile(start: Start): void {
    const { fileS } = this.#options;
    this.#endPiece();
    const { path, file } = this.#files.add(start.at);
    this.#path = path;
    this.#fileEndsAt = (Math.floor(start.at / fileS) + 1) * fileS;
    // The number comes first, where it can be read without the rest of a long line.
    const line = Object.assign({ kind: start.kind, file }, start, { file });
    this.#queue(Buffer.from(formatItems([line])), 1, start.at);
  }

  #endPiece(): void {
    if (this.#items > 0) this.#queue(Buffer.concat(this.#texts), this.#items);
    this.#texts = [];
    this.#items = 0;
  }

  #queue(text: Buffer, items: number, startsAt?: number): void {
    // zlib's result may be a small part of a large buffer, which copying it frees.
    const packed = promisify(gzip)(text, { level: GZIP_LEVEL }).then((bytes) => Buffer.from(bytes));
    const piece = { path: this.#path, startsAt, items, bytes: text.length, packed };
    void packed.then(({ length }) => (piece.bytes = length));
    this.#waiting.push(piece);

    let excess = this.#waiting.reduce((sum, { bytes }) => sum + bytes, -MAX_WAITING_BYTES);
    // The first piece may be on its way to the disk.
    for (let i = 1; excess > 0 && i < this.#waiting.length; i++) {
      if (this.#waiting[i].startsAt !== undefined) continue;
      const [dropped] = this.#waiting.splice(i--, 1);
      excess -= dropped.bytes;
      this.lostItems += dropped.items;
      this.trouble ??= 'the disk is too slow';
    }
  }

  #catchUp(): Promise<void> {
    return (this.#writing ??= this.#writeWaiting().finally(() => (this.#writing = undefined)));
  }

  async #writeWaiting(): Promise<void> {
    try {
      while (this.#waiting.length > 0) {
        const { path, startsAt, packed } = this.#waiting[0];
        await mkdir(this.#options.folder, { recursive: true });
        if (startsAt !== undefined) await this.#deleteExpired(startsAt);
        await appendWhole(path, await packed);
        this.#waiting.shift();
      }
      this.trouble = undefined;
    } catch (error) {
      this.trouble = causeOf(error);
      // A file that has expired since may free the room.
      await this.#deleteExpired(this.#pieceEndsAt);
    }
  }

  async #deleteExpired(now: number): Promise<void> {
    if (this.keepDays !== undefined) await this.#files.deleteOlder(this.keepDays * 86_400, now, this.#waiting[0]?.path);
  }
}

/** Half a gzip member would make all that follows it unreadable. */
async function appendWhole(path: string, bytes: Buffer): Promise<void> {
  const file = await open(path, 'a');
  try {
    const { size } = await file.stat();
    await file.appendFile(bytes).catch(async (error: unknown) => {
      await file.truncate(size);
      throw error;
    });
  } finally {
    await file.close();
  }
}

function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : message;
}
