import type { Log, Refusal, SkipReason } from '@airport-mlat/ingest';

/** Counts and logs the input that is left out before the pipeline. */
export class SkipCounter {
  readonly counts: Partial<Record<SkipReason, number>> = {};
  readonly #log: Log;

  constructor(log: Log) {
    this.#log = log;
  }

  /** `where` names its source in the log: a file and line, or a receiver. */
  add({ reason, detail }: Refusal, where: object, count = 1): void {
    this.counts[reason] = (this.counts[reason] ?? 0) + count;
    this.#log.warn({ ...where, cause: detail }, `Skipped input (${reason})`);
  }
}
