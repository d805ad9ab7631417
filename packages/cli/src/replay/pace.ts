import { setTimeout as sleep } from 'node:timers/promises';
import { timeOf } from '@airport-mlat/ingest';
import type { InputItem } from '@airport-mlat/model';

/** Tuning: a paced replay moves in steps of about this much recorded time. */
const STEP_S = 0.05;
/** Tuning: a longer silence, such as the time between two runs of the service, is cut to this. */
const LONGEST_GAP_S = 5;
/** Tuning: a replay that falls further behind than this does not try to catch up. */
const MOST_BEHIND_MS = 1_000;

/**
 * Keeps a replay at a set speed. It follows the pipeline's pictures, so one receiver's bad timestamp cannot affect it.
 */
export class Pace {
  readonly #speed: number;
  #pictureTime: number | undefined;
  #dueMs = performance.now();

  constructor(speed: number) {
    this.#speed = speed;
  }

  sawPicture(time: number): void {
    const gapS = Math.min(LONGEST_GAP_S, Math.abs(time - (this.#pictureTime ?? time - 1)));
    this.#pictureTime = time;
    this.#dueMs = Math.max(this.#dueMs, performance.now() - MOST_BEHIND_MS) + (1000 * gapS) / this.#speed;
  }

  async *hold(batches: AsyncIterable<InputItem[]>, stop: AbortSignal): AsyncGenerator<InputItem[]> {
    for await (const batch of batches) {
      for (const step of steps(batch)) {
        const waitMs = this.#dueMs - performance.now();
        if (waitMs > 0) await sleep(waitMs, undefined, { signal: stop }).catch(() => undefined);
        yield step;
      }
    }
  }
}

function* steps(batch: InputItem[]): Generator<InputItem[]> {
  let start = 0;
  for (let end = 1; end <= batch.length; end++) {
    if (end < batch.length && Math.abs(timeOf(batch[end]) - timeOf(batch[start])) < STEP_S) continue;
    yield batch.slice(start, end);
    start = end;
  }
}
