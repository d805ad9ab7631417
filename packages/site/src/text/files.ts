import { createReadStream, readFileSync, statSync, type ReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../input-error.ts';
import { decodeText, Decoder } from './decode.ts';
import { gunzip } from './gunzip.ts';

/** Takes a sentence that names the file and says what was passed over or looks wrong. */
export type Warn = (message: string) => void;

/** Limit: a file that is read whole must fit one string. An airport's layout is a few megabytes. */
const MOST_WHOLE_BYTES = 400 * 2 ** 20;

/** Tuning: the size of one read, as in Node's file streams. */
const CHUNK_BYTES = 64 * 1024;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  ENOTDIR: 'there is no such file. Check the path',
  EISDIR: 'this is a folder. Name a file in it',
  EACCES: 'permission to read it is denied',
  ERR_BUFFER_TOO_LARGE: `it unpacks to over ${MOST_WHOLE_BYTES / 2 ** 20} MB, which is too large`,
  Z_BUF_ERROR: 'the gzip data is cut off. Copy the file again',
  Z_DATA_ERROR: 'the gzip data is damaged. Copy the file again',
};

function unreadable(path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`${path}: ${CAUSES[code] ?? message}.`);
}

function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

function isFile(path: string): Promise<boolean> {
  return stat(path).then(
    (found) => found.isFile(),
    () => false,
  );
}

/** A whole file, unpacked if it is gzipped. */
export function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MOST_WHOLE_BYTES) {
      throw new InputError(`${path}: it is over ${MOST_WHOLE_BYTES / 2 ** 20} MB, which is too large.`);
    }
    const bytes = readFileSync(path);
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MOST_WHOLE_BYTES }) : bytes;
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A whole file, gzipped or not, in any encoding that Decoder reads. */
export function readText(path: string): string {
  return decodeText(readBytes(path), path);
}

export interface StreamOptions {
  /**
   * Called for gzip data that is cut off or damaged, once all before it has been given. Without it that is an error.
   */
  onWarning?: Warn;
  /** How many of the file's bytes, as stored, have been read so far. */
  onBytesRead?: (bytes: number) => void;
}

/** A file's bytes in pieces, unpacked if it is gzipped. */
export async function* streamBytes(
  path: string,
  { onWarning, onBytesRead }: StreamOptions = {},
): AsyncGenerator<Buffer> {
  const open = (): ReadStream => createReadStream(path, { highWaterMark: CHUNK_BYTES });
  const again = onWarning && (await isFile(path)) ? open : undefined;
  const file = open();
  const reader: AsyncIterator<Buffer> = file[Symbol.asyncIterator]();
  try {
    const first = await reader.next();
    const stored = (async function* () {
      for (let next = first; !next.done; next = await reader.next()) {
        onBytesRead?.(file.bytesRead);
        yield next.value;
      }
    })();
    yield* !first.done && isGzip(first.value) ? gunzip(stored, again) : stored;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!onWarning || (code !== 'Z_BUF_ERROR' && code !== 'Z_DATA_ERROR')) throw unreadable(path, error);
    const cause = code === 'Z_BUF_ERROR' ? 'cut off' : 'damaged';
    const outcome =
      again || code === 'Z_BUF_ERROR'
        ? 'All that was whole before that point has been read'
        : 'From a pipe, the last part before that point is lost. Give it as a file';
    onWarning(`${path}: the gzip data is ${cause}. ${outcome}.`);
  } finally {
    file.destroy();
  }
}

/** As readText, in pieces, for files of any size. Only the last piece, or a huge line, ends inside a line. */
export async function* streamText(path: string, options: StreamOptions = {}): AsyncGenerator<string> {
  const decoder = new Decoder(path);
  let isCut = false;
  const onWarning: Warn = (message) => {
    isCut = true;
    options.onWarning?.(message);
  };
  for await (const bytes of streamBytes(path, { ...options, onWarning: options.onWarning && onWarning })) {
    const text = decoder.push(bytes);
    if (text) yield text;
  }
  const rest = decoder.push(Buffer.alloc(0), true);
  // The line that a cut fell in could be misread: 41.2 for 41.297.
  const whole = isCut ? rest.slice(0, rest.lastIndexOf('\n') + 1) : rest;
  if (whole) yield whole;
}

/** The first lines, from which to tell a file's format. Empty for a pipe, which is read only once, and a workbook. */
export async function startOf(path: string): Promise<string> {
  if (!(await isFile(path))) return '';
  for await (const bytes of streamBytes(path)) return isZip(bytes) ? '' : new Decoder(path).push(bytes, true);
  return '';
}
