import { createReadStream, statSync } from 'node:fs';
import { stampS, type Reception } from '@airport-mlat/model';
import { InputError, streamBytes, type StreamOptions } from '@airport-mlat/site';
import type { Capture } from '../beast/capture.ts';
import { checkCaptureFile } from '../feed/capture-file.ts';
import { Demodulator } from './demodulator.ts';
import { frameCounts, noFramesProblem, notIqProblem, PROBE_BYTES, radioStatus } from './diagnosis.ts';

/** Tuning: a twentieth of a second. */
const READ_BYTES = 1 << 18;

/** Samples may begin with any two bytes, those of gzip too. So only the name says that a file is packed. */
const isPacked = (path: string): boolean => /\.gz$/i.test(path);

function bytesOf(path: string, options: StreamOptions): AsyncIterable<Buffer> {
  const isPlain = !isPacked(path) && statSync(path, { throwIfNoEntry: false })?.isFile();
  return isPlain ? createReadStream(path, { highWaterMark: READ_BYTES }) : streamBytes(path, options);
}

/** Reads as far as the first frame, and gives the number of samples in the file. */
async function survey(path: string, sampleRate: number, options: StreamOptions): Promise<number> {
  let hasFrames = false;
  const trial = new Demodulator(sampleRate, () => (hasFrames = true));
  const firstBytes: Buffer[] = [];
  let length = 0;
  for await (const bytes of bytesOf(path, options)) {
    if (length < PROBE_BYTES) firstBytes.push(bytes);
    length += bytes.length;
    if (!hasFrames) trial.push(bytes);
    if (hasFrames ? !isPacked(path) : length >= PROBE_BYTES && notIqProblem(trial)) break;
  }
  trial.end();
  if (!hasFrames) throw new InputError(`${path}: ${noFramesProblem(trial, firstBytes)}.`);
  return (isPacked(path) ? length : statSync(path).size) / 2;
}

/** Throws an InputError where the file is of no use. `startS` is the time of its first sample. */
export async function openIqCapture(
  path: string,
  rx: string,
  { sampleRate, startS, ...options }: StreamOptions & { sampleRate: number; startS?: number },
): Promise<Capture> {
  await checkCaptureFile(path);
  const lengthS = (await survey(path, sampleRate, options)) / sampleRate;
  // A file was last modified when its capture ended.
  const fromS = startS ?? statSync(path).mtimeMs / 1000 - lengthS;
  const ready: Reception[] = [];
  const demodulator = new Demodulator(sampleRate, (reception) =>
    ready.push({ at: Math.round(1e6 * (fromS + stampS(reception))) / 1e6, rx, ...reception }),
  );
  return {
    fromS,
    toS: fromS + lengthS,
    warnings: [],
    get counts() {
      return frameCounts(demodulator);
    },
    radio: () => radioStatus(demodulator),
    async *receptions() {
      for await (const bytes of bytesOf(path, { onWarning: () => undefined })) {
        demodulator.push(bytes);
        yield ready.splice(0);
      }
      demodulator.end();
      yield ready;
    },
  };
}
