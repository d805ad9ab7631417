import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';

/** Limit: small writes bound what one of them can unpack to: deflate expands at most about 1,000 times. */
const WRITE_BYTES = 32 * 1024;
/** Tuning: room for all that one write of a recording unpacks to, as each refill wakes two threads. */
const OUTPUT_BYTES = 512 * 1024;

/**
 * Throws zlib's error for data that is cut off or damaged. Zlib drops the output of the write in which it meets damage,
 * so where the data can be read `again`, that write is repeated byte by byte.
 */
export async function* gunzip(
  chunks: AsyncIterable<Buffer>,
  again?: () => AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const latest = { offset: 0 };
  let givenBytes = 0;
  try {
    for await (const bytes of unpack(writesOf(chunks, Infinity, latest))) {
      givenBytes += bytes.length;
      yield bytes;
    }
  } catch (error) {
    if (!again || (error as NodeJS.ErrnoException).code !== 'Z_DATA_ERROR') throw error;
    for await (const bytes of unpack(writesOf(again(), latest.offset))) {
      if (givenBytes < bytes.length) yield bytes.subarray(givenBytes);
      givenBytes = Math.max(0, givenBytes - bytes.length);
    }
    throw error;
  }
}

/** Keeps in `latest` where the latest write began. */
async function* writesOf(
  chunks: AsyncIterable<Buffer>,
  singlyFrom: number,
  latest = { offset: 0 },
): AsyncGenerator<Buffer> {
  let offset = 0;
  for await (const chunk of chunks) {
    for (let rest = chunk; rest.length > 0;) {
      const write = rest.subarray(0, Math.max(1, Math.min(WRITE_BYTES, singlyFrom - offset)));
      latest.offset = offset;
      yield write;
      offset += write.length;
      rest = rest.subarray(write.length);
    }
  }
}

/** Takes output as it comes, because a stream that fails drops what it still holds. */
async function* unpack(writes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const stream = createGunzip({ chunkSize: OUTPUT_BYTES });
  const unpacked: Buffer[] = [];
  let failure: unknown;
  let wake = (): void => {};
  stream.on('data', (bytes: Buffer) => unpacked.push(bytes));
  const closed = finished(stream)
    .catch((error: unknown) => (failure = error))
    .then(() => wake());
  try {
    for await (const write of writes) {
      const written = new Promise<void>((resolve) => {
        wake = resolve;
        stream.write(write, () => resolve());
      });
      // The next part unpacks on another thread while the caller works on this one.
      yield* unpacked.splice(0);
      await written;
      if (stream.destroyed) break;
    }
    stream.end();
    await closed;
    yield* unpacked;
    if (failure) throw failure;
  } finally {
    stream.destroy();
  }
}
