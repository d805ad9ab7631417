import { isAscii } from 'node:buffer';
import { readdirSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import type { InputItem } from '@airport-mlat/model';
import { InputError, streamBytes, streamText, type Site, type StreamOptions, type Warn } from '@airport-mlat/site';
import type { KnownReceiver, Refusal } from './items.ts';
import { mergeByTime, timeOf, type Strand } from './merge.ts';
import { RecordingParser } from './parser.ts';
import { siteIn } from './recorded-site.ts';

const RECORDING_NAME = /^[^.].*\.(ndjson|jsonl)(\.gz)?$/i;

export interface RecordingFile {
  path: string;
  /** Undefined for a pipe, which can be read only once. */
  bytes: number | undefined;
}

export interface ReadOptions {
  receivers: readonly KnownReceiver[];
  /** Whether a site that a start line carries is given too. Its receivers then replace `receivers`. */
  followsSite?: (site: Site) => boolean;
  /** A line was skipped. */
  onRefusal?(refusal: Refusal, path: string, line: number): void;
  /** A file is cut off or damaged, and all before that point has been given. */
  onWarning?: Warn;
  /** This many more bytes of the files have been read. */
  onRead?(bytes: number): void;
}

/** The files that these paths stand for, each once. A folder stands for the recordings in it. */
export function findRecordings(paths: readonly string[]): RecordingFile[] {
  const files = new Map<string, RecordingFile>();
  for (const path of paths.flatMap((given) => (statOf(given).isDirectory() ? recordingsIn(given) : [given]))) {
    const stats = statOf(path);
    const identity = stats.ino === 0 ? path : `${stats.dev}:${stats.ino}`;
    if (!files.has(identity)) files.set(identity, { path, bytes: stats.isFile() ? stats.size : undefined });
  }
  return [...files.values()];
}

/** The items of these recordings, plain or gzipped, in batches, merged by time. */
export async function* readRecordings(
  files: readonly RecordingFile[],
  options: ReadOptions,
): AsyncGenerator<InputItem[]> {
  if (files.length === 1) return yield* readFile(files[0], options);
  const strands: Strand[] = [];
  for (const file of files) {
    const from = file.bytes === undefined ? -Infinity : await startOf(file, options.receivers);
    strands.push({ from, open: () => readFile(file, options) });
  }
  yield* mergeByTime(strands);
}

/** The site that heads each file, where one does. A pipe is passed over. */
export async function* recordedSites(files: readonly RecordingFile[]): AsyncGenerator<{ at: number; site: Site }> {
  for (const { path } of files.filter(({ bytes }) => bytes !== undefined)) {
    const parser = new RecordingParser(
      [],
      () => {},
      () => true,
    );
    for await (const text of streamText(path, { onWarning() {} })) {
      const [first] = parser.push(Buffer.from(text.slice(0, text.indexOf('\n') + 1 || undefined))) as (
        InputItem | undefined
      )[];
      const site = first?.kind === 'start' && siteIn(first);
      if (site) yield { at: first.at, site };
      if (parser.lines > 0) break;
    }
  }
}

function statOf(path: string): Stats {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new InputError(`${path}: there is no such recording. Give a file, or a folder of them.`);
  return stats;
}

function recordingsIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => RECORDING_NAME.test(name));
  if (names.length === 0) {
    throw new InputError(`${folder}: the folder has no .ndjson or .ndjson.gz file. Name the recordings one by one.`);
  }
  return names.sort().map((name) => join(folder, name));
}

/** The earliest of a file's first times: the very first may be an outlier. */
async function startOf(file: RecordingFile, receivers: readonly KnownReceiver[]): Promise<number> {
  for await (const batch of readFile(file, { receivers })) {
    return batch.reduce((earliest, item) => Math.min(earliest, timeOf(item)), Infinity);
  }
  return -Infinity;
}

async function* readFile(file: RecordingFile, options: ReadOptions): AsyncGenerator<InputItem[]> {
  const { path } = file;
  const parser = new RecordingParser(
    options.receivers,
    (refusal, line) => options.onRefusal?.(refusal, path, line),
    options.followsSite,
  );
  let warning: string | undefined;
  let bytesRead = 0;
  const chunks = utf8Of(file, options.receivers, {
    onWarning: (message) => (warning = message),
    onBytesRead(total) {
      options.onRead?.(total - bytesRead);
      bytesRead = total;
    },
  });
  for await (const chunk of chunks) {
    const items = parser.push(chunk);
    if (items.length > 0) yield items;
  }
  const { items, isCutOff } = parser.end();
  if (items.length > 0) yield items;
  if (isCutOff) warning ??= `${path}: it is cut off in line ${parser.lines + 1}. The lines before that have been read.`;
  if (warning) options.onWarning?.(warning);
}

/**
 * Decoding costs a third as much as parsing, so a file that begins as programs write it goes to the parser as it is.
 * Where the ids are ASCII, so is every part of a reception that is read.
 */
async function* utf8Of(
  { path, bytes }: RecordingFile,
  receivers: readonly KnownReceiver[],
  options: StreamOptions,
): AsyncGenerator<Buffer> {
  if (bytes !== undefined && receivers.every(({ id }) => isAscii(Buffer.from(id)))) {
    let isPlain = false;
    for await (const chunk of streamBytes(path, options)) {
      isPlain ||= chunk.toString('latin1', 0, 2) === '{"' && !chunk.includes('\r');
      if (!isPlain) break;
      yield chunk;
    }
    if (isPlain) return;
  }
  for await (const text of streamText(path, options)) yield Buffer.from(text);
}
