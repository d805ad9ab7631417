import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Logger } from 'pino';

/** Limit: a lasting problem is logged once in this time. */
const WARN_EVERY_MS = 60_000;

/** One output feed. No method may wait for a consumer. */
export interface Outlet {
  /** Rejects where this machine refuses: a port in use, a folder that cannot be written. It may be tried again. */
  open(): Promise<void>;
  changeSite?(site: Site): void;
  send(output: PipelineOutput): void;
  /** `stopping` is false where another instance carries on, and consumers need not be told. */
  close(stopping: boolean): Promise<void>;
}

/** Counts what an outlet sends and drops. Trouble is logged when it starts and then at intervals, not each time. */
export class Tally {
  readonly name: string;
  sent = 0;
  dropped = 0;
  readonly #log: Logger;
  #warnedMs = -Infinity;

  constructor(name: string, log: Logger) {
    this.name = name;
    this.#log = log;
  }

  drop(why: string): void {
    this.dropped++;
    if (performance.now() - this.#warnedMs < WARN_EVERY_MS) return;
    this.#warnedMs = performance.now();
    this.#log.warn({ output: this.name, dropped: this.dropped }, `${this.name}: ${why}`);
  }

  /** The callback of a write. */
  readonly settle = (error?: Error | null): void => {
    if (error) this.drop(error.message);
    else this.sent++;
  };
}
