import type { Reception } from '@airport-mlat/model';
import { MAX_RECEPTIONS_PER_S } from '../mqtt/subscription.ts';

/** Limit: the largest burst that the server accepts, with room left for new receptions. */
const MOST_RECEPTIONS = MAX_RECEPTIONS_PER_S;
/** Limit: older receptions are dropped, as the server has ended every track that they could belong to. */
const OLDEST_S = 30;

/** Receptions that wait for the broker. When it is full the oldest are dropped. */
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
