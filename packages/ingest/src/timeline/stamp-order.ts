import { stampS, type CountDrop, type Reception } from '@airport-mlat/model';

/** Limit: several minutes of one busy receiver. Beyond it, the receptions furthest in the future are dropped. */
const MAX_WAITING = 100_000;
/** Tuning: at the end of a recording, timestamps this far beyond the time that two receivers reached are outliers. */
const TAIL_S = 60;

/**
 * Gives receptions that have no `at` a time from their GPS timestamps. Time advances only as far as two receivers have
 * reached, so one receiver's outliers cannot move it.
 */
export class StampOrder {
  readonly #latestS: Float64Array;
  readonly #countDrop: CountDrop;
  readonly #release: (reception: Reception, timeS: number) => void;
  /** Sorted by timestamp. */
  readonly #waiting: Reception[] = [];
  #reachedS = -Infinity;

  constructor(receiverCount: number, countDrop: CountDrop, release: (reception: Reception, timeS: number) => void) {
    this.#latestS = new Float64Array(receiverCount).fill(-Infinity);
    this.#countDrop = countDrop;
    this.#release = release;
  }

  add(reception: Reception, receiver: number): void {
    this.#latestS[receiver] = stampS(reception);
    this.#insert(reception);
    this.#reachedS = Math.max(this.#reachedS, this.#secondLatestS());
    this.#releaseUntil(this.#reachedS);
  }

  flush(): void {
    if (this.#waiting.length === 0) return;
    this.#releaseUntil(this.#reachedS === -Infinity ? Infinity : this.#reachedS + TAIL_S);
    if (this.#waiting.length > 0) this.#countDrop('wild-time', this.#waiting.splice(0).length);
  }

  #insert(reception: Reception): void {
    let low = 0;
    for (let high = this.#waiting.length; low < high;) {
      const middle = (low + high) >> 1;
      if (stampS(this.#waiting[middle]) <= stampS(reception)) low = middle + 1;
      else high = middle;
    }
    this.#waiting.splice(low, 0, reception);
    if (this.#waiting.length > MAX_WAITING) {
      this.#waiting.pop();
      this.#countDrop('wild-time');
    }
  }

  #secondLatestS(): number {
    let latestS = -Infinity;
    let secondS = -Infinity;
    for (const timeS of this.#latestS) {
      secondS = Math.max(secondS, Math.min(latestS, timeS));
      latestS = Math.max(latestS, timeS);
    }
    return secondS;
  }

  #releaseUntil(timeS: number): void {
    let count = 0;
    while (count < this.#waiting.length && stampS(this.#waiting[count]) <= timeS) count++;
    if (count > 0) for (const reception of this.#waiting.splice(0, count)) this.#release(reception, stampS(reception));
  }
}
