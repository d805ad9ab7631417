import type { Reception } from '@airport-mlat/model';
import { MAX_RECEPTIONS_PER_S } from '../mqtt/subscription.ts';

/** What the server takes in one burst, with room left for what is heard meanwhile. */
const MOST_RECEPTIONS = MAX_RECEPTIONS_PER_S;
/** By then the server has ended every track that they could belong to. */
const OLDEST_S = 30;

/** Receptions that wait for the broker. The oldest make way. */
export class Backlog {
  dropped = 0;
  #waiting: Reception[] = [];

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  add(receptions: Reception[]): void {
    for (const reception of receptions) this.#waiting.push(reception);
    this.#drop(this.#waiting.length - MOST_RECEPTIONS);
  }

  expire(nowS: number): void {
    const firstFresh = this.#waiting.findIndex(({ at = nowS }) => nowS - at <= OLDEST_S);
    this.#drop(firstFresh < 0 ? this.#waiting.length : firstFresh);
  }

  take(most: number): Reception[] {
    return this.#waiting.splice(0, most);
  }

  #drop(count: number): void {
    if (count > 0) this.dropped += this.take(count).length;
  }
}
