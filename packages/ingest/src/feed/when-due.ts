import { setTimeout as sleep } from 'node:timers/promises';
import type { Reception } from '@airport-mlat/model';

/** Tuning: short enough for Ctrl-C to take effect at once. */
const LONGEST_SLEEP_MS = 100;
/** Tuning: receptions that fall due within this of each other go together. */
const SHORTEST_SLEEP_MS = 10;

/** Holds each reception back until the wall clock reaches its `at`. What lies in the past goes at once. */
export async function* whenDue(batches: AsyncIterable<Reception[]>, signal: AbortSignal): AsyncGenerator<Reception[]> {
  for await (const batch of batches) {
    while (batch.length > 0) {
      if (signal.aborted) return;
      const nowS = Date.now() / 1000;
      const due = batch.findIndex(({ at = nowS }) => at > nowS);
      if (due !== 0) {
        yield batch.splice(0, due < 0 ? batch.length : due);
      } else {
        const waitMs = 1000 * ((batch[0].at ?? nowS) - nowS);
        await sleep(Math.min(LONGEST_SLEEP_MS, Math.max(SHORTEST_SLEEP_MS, waitMs)));
      }
    }
  }
}
