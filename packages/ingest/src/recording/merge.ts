import type { InputItem } from '@airport-mlat/model';
import { median } from '@airport-mlat/site';
import { NS_PER_S } from './items.ts';

/** A recording that is opened only when the merge reaches its start, so that a year of rotated files can be given. */
export interface Strand {
  from: number;
  open(): AsyncGenerator<InputItem[]>;
}

/** Tuning: a time this far ahead of most of the items that follow it is an outlier, and must not delay them. */
const OUTLIER_LEAD_S = 10;
/** Tuning: how many following items that test looks at. */
const LOOK_AHEAD_ITEMS = 32;
/** Limit: items in one merged batch. */
const BATCH_ITEMS = 4_096;

/** When an item reached the server, or failing that when it was received. */
export function timeOf(item: InputItem): number {
  return item.kind === undefined ? (item.at ?? item.sec + item.ns / NS_PER_S) : item.at;
}

class Cursor {
  /** Of the next item. */
  time = -Infinity;
  readonly batches: AsyncGenerator<InputItem[]>;
  #items: InputItem[] = [];
  #next = 0;
  #hasEnded = false;

  constructor(strand: Strand) {
    this.batches = strand.open();
  }

  get needsFilling(): boolean {
    return !this.#hasEnded && this.#items.length - this.#next <= LOOK_AHEAD_ITEMS;
  }

  get isSpent(): boolean {
    return this.#hasEnded && this.#next === this.#items.length;
  }

  async fill(): Promise<void> {
    while (this.needsFilling) {
      const batch = await this.batches.next();
      this.#hasEnded = batch.done === true;
      this.#items = this.#items.slice(this.#next).concat(batch.done ? [] : batch.value);
      this.#next = 0;
    }
    this.#updateTime();
  }

  take(): InputItem {
    const item = this.#items[this.#next++];
    if (!this.needsFilling) this.#updateTime();
    return item;
  }

  #updateTime(): void {
    if (this.isSpent) return;
    const time = timeOf(this.#items[this.#next]);
    const isWild =
      time - this.time > OUTLIER_LEAD_S &&
      time - median(this.#items.slice(this.#next + 1, this.#next + LOOK_AHEAD_ITEMS).map(timeOf)) > OUTLIER_LEAD_S;
    if (!isWild) this.time = time;
  }
}

/** Each strand keeps its own order. Of two items with one time, that of the strand which began earlier goes first. */
export async function* mergeByTime(strands: readonly Strand[]): AsyncGenerator<InputItem[]> {
  const waiting = strands.toSorted((a, b) => a.from - b.from || 0);
  const open: Cursor[] = [];
  let batch: InputItem[] = [];
  try {
    while (open.length > 0 || waiting.length > 0) {
      let cursor: Cursor | undefined = open[0];
      for (const other of open) if (other.time < cursor.time) cursor = other;
      if (!cursor || (waiting.length > 0 && waiting[0].from < cursor.time)) {
        cursor = new Cursor(waiting[0]);
        waiting.shift();
        open.push(cursor);
      } else {
        batch.push(cursor.take());
      }
      if (cursor.needsFilling) await cursor.fill();
      if (cursor.isSpent) open.splice(open.indexOf(cursor), 1);
      if (batch.length === BATCH_ITEMS) {
        yield batch;
        batch = [];
      }
    }
    if (batch.length > 0) yield batch;
  } finally {
    await Promise.all(open.map(({ batches }) => batches.return(undefined)));
  }
}
