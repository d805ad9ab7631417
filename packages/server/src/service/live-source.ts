import type { InputItem, Notice, OperatorAction, Reception, UntimedDecisionLine } from '@airport-mlat/model';
import { Observable, type Subscriber } from 'rxjs';

/** Tuning: the longest that the pipeline waits to learn that no more receptions of a transmission are coming. */
const TICK_S = 0.025;
/** Tuning: a second's reports fall due once input later than 0.2 s past it has been seen. */
const REPORTS_DUE_S = 0.201;
/** Tuning: after this long without a reception every track has ended, and a tick a second is enough. */
const RECENT_TRAFFIC_S = 35;

/** Limit: about 10 ms of work. Sockets are read between slices, so a backlog collects here, where it is measured. */
const SLICE_ITEMS = 2_000;
/**
 * Limit: the longest wait before input is shed. Far above any pause of a healthy process, and within a track's coasting
 * time.
 */
const MAX_WAIT_S = 1;
/** Limit: about 30 MB. */
const MAX_WAITING_ITEMS = 200_000;

export type Announcement = OperatorAction | UntimedDecisionLine | Omit<Notice, 'at'>;

/** Items that arrived together. */
export interface Batch {
  items: readonly InputItem[];
  /** That of the last item. */
  at: number;
}

/** The live pipeline's input: all that arrives, in order, with ticks in the gaps. Under overload the oldest is shed. */
export class LiveSource {
  /** For one subscriber. What arrives before it subscribes waits for it. */
  readonly batches = new Observable<Batch>((subscriber) => {
    this.#subscriber = subscriber;
    this.#tick();
    this.#schedule();
  });
  #subscriber: Subscriber<Batch> | undefined;
  readonly #now: () => number;
  readonly #onShed: (receptions: number) => void;
  #waiting: Batch[] = [];
  #waitingItems = 0;
  #lastItemAt: number;
  #lastReceptionAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #slice: NodeJS.Immediate | undefined;
  #isClosed = false;

  constructor(now: () => number, onShed: (receptions: number) => void) {
    this.#now = now;
    this.#onShed = onShed;
    this.#lastItemAt = now();
  }

  /** How long the oldest item has been waiting. */
  get backlogS(): number {
    return this.#waiting.length > 0 ? this.#now() - this.#waiting[0].at : 0;
  }

  receive(receptions: readonly Reception[], at: number): void {
    this.#lastReceptionAt = at;
    this.#add({ items: receptions, at });
    if (this.#waitingItems > MAX_WAITING_ITEMS) this.#shed();
  }

  /** An announcement is never shed. */
  announce(announcement: Announcement): void {
    const at = this.#now();
    this.#add({ items: [{ ...announcement, at }], at });
  }

  /** Gives all that waits, at once. */
  flush(): void {
    clearImmediate(this.#slice);
    this.#slice = undefined;
    while (this.#waiting.length > 0) this.#giveSlice();
  }

  /** Gives all that waits, and completes. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.flush();
    this.#subscriber?.complete();
  }

  #add(batch: Batch): void {
    if (this.#isClosed) return;
    this.#waiting.push(batch);
    this.#waitingItems += batch.items.length;
    this.#lastItemAt = batch.at;
    this.#schedule();
  }

  #schedule(): void {
    if (this.#subscriber && this.#waiting.length > 0) this.#slice ??= setImmediate(() => this.#work());
  }

  #work(): void {
    if (this.#waitingItems > 2 * SLICE_ITEMS && this.backlogS > MAX_WAIT_S) this.#shed();
    this.#giveSlice();
    this.#slice = undefined;
    this.#schedule();
  }

  #giveSlice(): void {
    const items: InputItem[] = [];
    let taken = 0;
    while (taken < this.#waiting.length && items.length < SLICE_ITEMS) items.push(...this.#waiting[taken++].items);
    const { at } = this.#waiting.splice(0, taken)[taken - 1];
    this.#waitingItems -= items.length;
    this.#subscriber?.next({ items, at });
  }

  /** Drops all but the newest slice. Thinning the backlog instead would remove receptions from every transmission. */
  #shed(): void {
    let keptFrom = this.#waiting.length;
    for (let kept = 0; kept < SLICE_ITEMS;) kept += this.#waiting[--keptFrom].items.length;
    const before = this.#waitingItems;
    this.#waiting = this.#waiting.filter(({ items }, index) => index >= keptFrom || items[0].kind !== undefined);
    this.#waitingItems = this.#waiting.reduce((sum, { items }) => sum + items.length, 0);
    if (before > this.#waitingItems) this.#onShed(before - this.#waitingItems);
  }

  #tick(): void {
    const at = this.#now();
    if (at >= this.#tickDueAt()) this.#add({ items: [{ kind: 'tick', at }], at });
    // In a silence too, so that the first reception after it is followed promptly.
    this.#timer = setTimeout(() => this.#tick(), Math.ceil(Math.min(TICK_S, this.#tickDueAt() - at) * 1000));
  }

  #tickDueAt(): number {
    // Half a millisecond, the rounding of `at`, keeps the comparisons clear of floating-point error.
    const dueS = REPORTS_DUE_S - 0.0005;
    const reportsDueAt = Math.floor(this.#lastItemAt - dueS) + 1 + dueS;
    const isBusy = this.#lastItemAt - this.#lastReceptionAt < RECENT_TRAFFIC_S;
    return isBusy ? Math.min(reportsDueAt, this.#lastItemAt + TICK_S) : reportsDueAt;
  }
}
