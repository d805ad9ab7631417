// Recordings are unpacked and parsed on a thread of their own, while the caller works on what came before. Whatever the
// reader would call there is called here, in the same order.
import { on, once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parentPort, Worker, type MessagePort } from 'node:worker_threads';
import type { InputItem } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import { Refusal } from './items.ts';
import { ItemPacker, ItemUnpacker, type PackedItems } from './packed-items.ts';
import { readRecordings, type ReadOptions, type RecordingFile } from './reader.ts';

/** Limit: how many messages the thread may be ahead. That is 2.5 MB from one file, and 16 MB from a merge. */
const MOST_AHEAD = 64;
/** Limit: on the news in one message, for a file whose every line is refused. */
const MOST_NEWS = 1_000;
/** Limit: little that the thread makes outlives a message, so V8's 48 MB would be wasted. */
const YOUNG_GENERATION_MB = 6;

/** The words that the threads share: how many messages the caller has yet to finish, and its last answer. */
const UNFINISHED = 0;
const FOLLOWS_SITE = 1;

type News =
  | { items: PackedItems }
  | { readBytes: number }
  | { refusal: Refusal; path: string; line: number }
  | { warning: string }
  | { site: Parameters<NonNullable<ReadOptions['followsSite']>>[0] }
  | { end: true; mistake?: string };

interface Job extends Pick<ReadOptions, 'receivers'> {
  files: readonly RecordingFile[];
  shared: Int32Array;
}

/** As `readRecordings`, for files that are already chosen. Call it once. */
export type Reader = (options: ReadOptions) => AsyncGenerator<InputItem[]>;

/** It reads on another core where that is possible. The thread starts now, so that it is ready when it is needed. */
export function prepareReader(files: readonly RecordingFile[]): Reader {
  // Node 20 cannot start a thread from TypeScript, and none can be stopped while it waits on a pipe.
  const canUseThread = import.meta.url.endsWith('.js') && files.every(({ bytes }) => bytes !== undefined);
  return canUseThread && availableParallelism() > 1
    ? startReaderThread(new URL('./reader-worker.js', import.meta.url), files)
    : (options) => readRecordings(files, options);
}

/** `entry` is the build of reader-worker.ts. A thread that is never used does not keep the process alive. */
export function startReaderThread(entry: URL | string, files: readonly RecordingFile[]): Reader {
  const worker = new Worker(entry, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB } });
  const messages = on(worker, 'message') as AsyncIterable<[News[]]>;
  worker.unref();
  return (options) => readInThread(worker, messages, files, options);
}

async function* readInThread(
  worker: Worker,
  messages: AsyncIterable<[News[]]>,
  files: readonly RecordingFile[],
  options: ReadOptions,
): AsyncGenerator<InputItem[]> {
  const shared = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  worker.ref();
  worker.postMessage({ files, receivers: options.receivers, shared } satisfies Job);
  const unpacker = new ItemUnpacker(options.receivers?.map(({ id }) => id));
  try {
    for await (const [message] of messages) {
      for (const news of message) {
        if ('items' in news) yield unpacker.unpack(news.items);
        else if ('readBytes' in news) options.onRead?.(news.readBytes);
        else if ('refusal' in news)
          options.onRefusal?.(new Refusal(news.refusal.reason, news.refusal.detail), news.path, news.line);
        else if ('warning' in news) options.onWarning?.(news.warning);
        else if ('site' in news) Atomics.store(shared, FOLLOWS_SITE, options.followsSite?.(news.site) ? 1 : 0);
        else if (news.mistake === undefined) return;
        else throw new InputError(news.mistake);
      }
      // Waking the thread is dear, so it is woken once there is room for many messages.
      if (Atomics.sub(shared, UNFINISHED, 1) <= MOST_AHEAD / 2) Atomics.notify(shared, UNFINISHED);
      // Node hands on up to 1,000 messages in one turn of its loop, which would keep Ctrl-C waiting.
      await nextTurn();
    }
  } finally {
    await worker.terminate();
  }
}

/** The thread's side. */
export async function runReaderThread(): Promise<void> {
  const [{ files, receivers, shared }] = (await once(parentPort as MessagePort, 'message')) as [Job];
  const packer = new ItemPacker();
  const message: News[] = [];
  const send = (last: News, mostAhead = MOST_AHEAD): void => {
    Atomics.add(shared, UNFINISHED, 1);
    parentPort?.postMessage([...message.splice(0), last], 'items' in last ? [last.items.rows.buffer] : []);
    for (let ahead; (ahead = Atomics.load(shared, UNFINISHED)) > mostAhead;) Atomics.wait(shared, UNFINISHED, ahead);
  };
  const note = (news: News): void => (message.length < MOST_NEWS ? void message.push(news) : send(news));
  const batches = readRecordings(files, {
    receivers,
    onRead: (readBytes) => note({ readBytes }),
    onRefusal: (refusal, path, line) => note({ refusal, path, line }),
    onWarning: (warning) => note({ warning }),
    followsSite(site) {
      send({ site }, 0);
      return Atomics.load(shared, FOLLOWS_SITE) === 1;
    },
  });
  try {
    for await (const batch of batches) send({ items: packer.pack(batch) });
    send({ end: true });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ end: true, mistake: error.message });
  }
}
