import type { Movement, Picture, PipelineOutput, SurveillanceEvent } from '@airport-mlat/model';

/** Limit: about 25 MB: 100 s of 1,000 targets, or a quarter of an hour of a busy airport. */
const MAX_ROWS = 100_000;
/** Limit: events and movements are few and matter most, so each has this limit and is kept when pictures are shed. */
const MAX_EVENTS = 10_000;

function rowsOf({ reports, receivers, alarms }: Picture): number {
  return 1 + reports.length + receivers.length + alarms.length;
}

export interface Batch {
  pictures: Picture[];
  events: SurveillanceEvent[];
  movements: Movement[];
}

/** What waits to be written. Beyond its bounds the oldest is shed, and counted. */
export class Backlog {
  lostSeconds = 0;
  lostEvents = 0;
  readonly #pictures: Picture[] = [];
  readonly #events: SurveillanceEvent[] = [];
  readonly #movements: Movement[] = [];
  #rows = 0;

  get seconds(): number {
    return this.#pictures.length;
  }

  get isEmpty(): boolean {
    return this.#pictures.length === 0 && this.#events.length === 0 && this.#movements.length === 0;
  }

  add({ events, movements = [], picture }: PipelineOutput): void {
    for (const event of events) this.#events.push(event);
    this.lostEvents += this.#events.splice(0, this.#events.length - MAX_EVENTS).length;
    this.#movements.push(...movements);
    this.lostEvents += this.#movements.splice(0, this.#movements.length - MAX_EVENTS).length;
    if (!picture) return;
    this.#pictures.push(picture);
    this.#rows += rowsOf(picture);
    for (; this.#rows > MAX_ROWS; this.lostSeconds++)
      this.remove({ pictures: [this.#pictures[0]], events: [], movements: [] });
  }

  /**
   * Every event and movement, and the oldest picture with about this many rows after it, so that a backlog shrinks however large
   * the pictures are. They stay until they are removed.
   */
  oldest(moreRows: number): Batch {
    let count = 1;
    for (let rows = 0; count < this.#pictures.length && rows < moreRows; count++) rows += rowsOf(this.#pictures[count]);
    return { pictures: this.#pictures.slice(0, count), events: [...this.#events], movements: [...this.#movements] };
  }

  remove({ pictures, events, movements }: Batch): void {
    this.#movements.splice(0, movements.length);
    this.#events.splice(0, events.length);
    for (const picture of this.#pictures.splice(0, pictures.length)) this.#rows -= rowsOf(picture);
  }
}
