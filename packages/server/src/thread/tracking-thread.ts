// For a replay that nobody watches, `tracking` runs on a thread of its own. The caller's thread reads
// the recording, cuts it into steps, and runs `alerting`.
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { InputItem } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Subject } from 'rxjs';
import { inSteps, type InputStep, type TrackedStep, type TrackingOptions } from '../pipeline.ts';
import { fromSent, type SentStep } from './answers.ts';
import { toRequest } from './requests.ts';

/** Limit: a request holds about so many receptions and steps. A message costs as much as a few hundred of them. */
const REQUEST_SIZE = 4_000;
/** Limit: how many requests may be unanswered. That is 8 MB, and keeps the thread busy while SQLite waits for the disk. */
const MOST_UNANSWERED = 32;
/** Limit: each collection copies every track's latest state, so this is twice V8's usual room. More gains nothing. */
const YOUNG_GENERATION_MB = 96;

export interface Job {
  readonly site: Site;
  readonly options: TrackingOptions;
}

/** It starts at once, so as to be ready when it is needed. One that is never used does not keep the process alive. */
export class TrackingThread {
  readonly #worker: Worker;
  readonly #answers: AsyncIterator<[SentStep[]]>;

  /** `entry` is the build of tracking-worker.ts. */
  constructor(entry: URL | string = new URL('./tracking-worker.js', import.meta.url)) {
    this.#worker = new Worker(entry, { resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB } });
    this.#answers = on(this.#worker, 'message') as AsyncIterator<[SentStep[]]>;
    this.#worker.unref();
  }

  /** Node 20 cannot start a thread from TypeScript. */
  static get isAvailable(): boolean {
    return import.meta.url.endsWith('.js');
  }

  /**
   * As `inSteps` and `tracking`, but with no evidence and no latencies. Where the input fails, all that came before is
   * given first. Call it once.
   */
  async *track(
    input: AsyncIterable<readonly InputItem[]>,
    site: Site,
    options: TrackingOptions,
  ): AsyncGenerator<TrackedStep> {
    const worker = this.#worker;
    worker.ref();
    worker.postMessage({ site, options } satisfies Job);
    const failures: unknown[] = [];
    let [askedSite, answeredSite, unanswered] = [site, site, 0];
    try {
      for await (const { steps, isLast } of inPieces(input, site, failures)) {
        const request = toRequest(steps, askedSite);
        askedSite = steps.at(-1)?.site ?? askedSite;
        worker.postMessage(request, [request.rows.buffer, request.receivers.buffer]);
        for (unanswered++; unanswered > (isLast ? 0 : MOST_UNANSWERED); unanswered--) {
          const [answer] = (await this.#answers.next()).value as [SentStep[]];
          for (const sent of answer) {
            const tracked = fromSent(sent, answeredSite);
            answeredSite = tracked.step.site;
            yield tracked;
          }
        }
      }
    } finally {
      await worker.terminate();
    }
    if (failures.length > 0) throw failures[0];
  }
}

/** It does not throw, but adds to `failures` and ends. */
async function* inPieces(
  input: AsyncIterable<readonly InputItem[]>,
  site: Site,
  failures: unknown[],
): AsyncGenerator<{ steps: InputStep[]; isLast: boolean }> {
  const items = new Subject<readonly InputItem[]>();
  const steps: InputStep[] = [];
  items.pipe(inSteps(site)).subscribe({ next: (step) => steps.push(step), error: (error) => failures.push(error) });
  try {
    for await (const batch of input) {
      items.next(batch);
      if (failures.length > 0) break;
      if (steps.reduce((size, { receptions }) => size + 1 + receptions.length, 0) >= REQUEST_SIZE)
        yield { steps: steps.splice(0), isLast: false };
    }
    items.complete();
  } catch (error) {
    failures.push(error);
  }
  yield { steps, isLast: true };
}
