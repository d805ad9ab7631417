import type { FeedState } from '../protocol.ts';

/** Tuning: after this many busy seconds in a row, one whole second without a message means that the feed has stopped. */
const STEADY_S = 3;

/** Tuning: one receiver and one aircraft give fewer receptions a second than this, and often none for a second. */
const BUSY_PER_S = 8;

/** Tuning: the silence allowed in thinner traffic: twice the 5 s between a parked transponder's squitters. */
const LONGEST_LULL_S = 10;

/** Tuning: one picture missed. With the delay of the next heartbeat, a page knows within 3 s. */
const STALLED_MS = 2200;

/** Tells whether the picture is still being fed, from the pictures' counts and from when they come. */
export class FeedWatch {
  readonly #isPaced: boolean;
  #receptions = 0;
  #heardTime = -Infinity;
  #steadyS = 0;
  #state: FeedState = 'waiting';
  #pictureAtMs = 0;
  #intervalMs = 0;

  /** Paced pictures are those of a replay, which may come more slowly than one a second. */
  constructor(isPaced: boolean) {
    this.#isPaced = isPaced;
  }

  sawPicture(time: number, receptions: number, nowMs: number): void {
    if (this.#isPaced && this.#state !== 'waiting') this.#intervalMs = nowMs - this.#pictureAtMs;
    this.#pictureAtMs = nowMs;
    if (receptions > 0 && receptions !== this.#receptions) {
      const busyBeforeS = time - this.#heardTime <= 1 ? this.#steadyS : 0;
      this.#steadyS = receptions - this.#receptions >= BUSY_PER_S ? busyBeforeS + 1 : 0;
      this.#heardTime = time;
      this.#state = 'ok';
    } else if (this.#state === 'ok' && (this.#steadyS >= STEADY_S || time - this.#heardTime >= LONGEST_LULL_S)) {
      this.#state = 'silent';
    }
    this.#receptions = receptions;
  }

  end(): void {
    this.#state = 'ended';
  }

  state(nowMs: number): FeedState {
    const isLate = nowMs - this.#pictureAtMs > Math.max(STALLED_MS, 2 * this.#intervalMs);
    return this.#state === 'ok' && isLate ? 'stalled' : this.#state;
  }
}
