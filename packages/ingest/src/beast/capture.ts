import { statSync } from 'node:fs';
import type { Reception } from '@airport-mlat/model';
import { InputError, streamBytes, type StreamOptions } from '@airport-mlat/site';
import { checkCaptureFile } from '../feed/capture-file.ts';
import type { RadioStatus } from '../iq/diagnosis.ts';
import { DAY_S } from './format.ts';
import { ReceptionReader, type FeedReceiver, type FrameCounts } from './reception-reader.ts';
import { daysTowardsS } from './timestamp-clock.ts';

const ALREADY_WARNED: StreamOptions = { onWarning: () => undefined };

/** A file that has been found fit for use. */
export interface Capture {
  /** The times of its first and last frames, Unix seconds. */
  fromS: number;
  toS: number;
  /** For I/Q, these two cover what has been read so far. */
  readonly counts: FrameCounts;
  radio?(): RadioStatus;
  warnings: string[];
  /** In order of `at`, which is worked out from the timestamps. */
  receptions(): AsyncGenerator<Reception[]>;
}

/** The time of a capture's first frame, where a survey from time 0 found it to cover this span. */
function placeInTime(
  { clock }: FeedReceiver,
  { fromS, toS }: { fromS: number; toS: number },
  startS: number | undefined,
  modifiedS: number,
): number {
  // A file was last modified when its capture ended.
  const guessS = startS ?? modifiedS - (toS - fromS);
  if (clock === 'free') return guessS;
  // A date without a time means any time in that day, not the time nearest to its midnight.
  return fromS + daysTowardsS(fromS, guessS === startS && startS % DAY_S === 0 ? startS + DAY_S / 2 : guessS);
}

async function* withArrivalTimes(
  path: string,
  receiver: FeedReceiver,
  startS: number,
  secondAhead: boolean,
): AsyncGenerator<Reception[]> {
  const ready: Reception[] = [];
  let held: Reception | undefined;
  let reachedS = startS;
  // The clock validates a frame's timestamp only after it has seen the next frame.
  const release = (next?: Reception): void => {
    reachedS = Math.max(reachedS, reader.clock.span?.toS ?? reachedS);
    if (held) ready.push({ ...held, at: Math.round(1e6 * reachedS) / 1e6 });
    held = next;
  };
  const reader: ReceptionReader = new ReceptionReader(receiver, startS, release);
  reader.clock.secondAhead = secondAhead;
  for await (const bytes of streamBytes(path, ALREADY_WARNED)) {
    reader.push(bytes);
    yield ready.splice(0);
  }
  reader.end();
  release();
  yield ready;
}

/** Throws an InputError where the file is of no use. `startS` is the time of its first frame. */
export async function openCapture(
  path: string,
  receiver: FeedReceiver,
  { startS, ...options }: StreamOptions & { startS?: number },
): Promise<Capture> {
  await checkCaptureFile(path);
  const surveyWith = async (secondAhead: boolean, streamOptions: StreamOptions): Promise<ReceptionReader> => {
    const reader = new ReceptionReader(receiver, 0, () => undefined);
    reader.clock.secondAhead = secondAhead;
    for await (const bytes of streamBytes(path, streamOptions)) reader.push(bytes);
    reader.end();
    return reader;
  };
  let survey = await surveyWith(false, options);
  const { secondAhead } = survey.clock;
  // That holds for the frames before the first status frame too.
  if (secondAhead) survey = await surveyWith(true, ALREADY_WARNED);
  const problem = survey.review();
  const counts = survey.counts();
  if (problem !== undefined || counts.receptions === 0) {
    throw new InputError(`${path}: ${problem ?? 'it holds no Mode S frames with timestamps'}.`);
  }
  const { span = { fromS: 0, toS: 0 } } = survey.clock;
  const fromS = placeInTime(receiver, span, startS, statSync(path).mtimeMs / 1000);
  return {
    fromS,
    toS: fromS + span.toS - span.fromS,
    counts,
    warnings: survey.warnings,
    receptions: () => withArrivalTimes(path, receiver, fromS, secondAhead),
  };
}
