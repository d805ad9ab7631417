import type { Reception } from '@airport-mlat/model';

/** Receptions on their way to the server, which stamps them to the millisecond. */
export class Network {
  readonly #startMs: number;
  readonly #byMs = new Map<number, Reception[]>();
  #deliveredMs = 0;

  constructor(start: number) {
    this.#startMs = start * 1000;
  }

  carry(reception: Reception, deliveryS: number): void {
    const ms = Math.max(this.#deliveredMs + 1, Math.ceil(deliveryS * 1000));
    const stamped = { ...reception, at: (this.#startMs + ms) / 1000 };
    const due = this.#byMs.get(ms);
    if (due) due.push(stamped);
    else this.#byMs.set(ms, [stamped]);
  }

  /** What has arrived since the last call, in order. */
  deliver(untilS: number): Reception[] {
    const arrived: Reception[] = [];
    while (this.#deliveredMs < untilS * 1000) {
      const due = this.#byMs.get(++this.#deliveredMs);
      if (!due) continue;
      this.#byMs.delete(this.#deliveredMs);
      for (const reception of due) arrived.push(reception);
    }
    return arrived;
  }
}
