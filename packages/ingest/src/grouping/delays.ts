import { MAX_DELIVERY_S, renumbered, type FormerIndexes } from '@airport-mlat/model';
import { percentile } from '@airport-mlat/site';

/** Tuning: what a receiver's delay is taken to be until it is known. */
const FIRST_DELAY_S = 0.1;
/** Tuning: a peak of delay is forgotten over this long. */
const PEAK_MEMORY_S = 20;
/** Tuning: waiting a little beyond the peak catches the rare slower reception. */
const WAIT_FACTOR = 1.2;
/** Tuning: one slow receiver is waited for only this much longer than this share of them, so it cannot delay the picture. */
const SLOW_RECEIVER_S = 0.12;
const MOST_RECEIVERS = 0.75;

/** How long each receiver's receptions take to reach the server, and so when a transmission can get no more. */
export class Delays {
  readonly #peakS: Float64Array;
  /** The latest time of arrival from each. A receiver sends in order, so it has nothing earlier left. */
  readonly #reachedS: Float64Array;
  readonly #longestFlightS: number;
  #waitLimitS = FIRST_DELAY_S + SLOW_RECEIVER_S;

  constructor(receiverCount: number, longestFlightS: number) {
    this.#peakS = new Float64Array(receiverCount).fill(FIRST_DELAY_S);
    this.#reachedS = new Float64Array(receiverCount);
    this.#longestFlightS = longestFlightS;
  }

  takeOver(former: Delays, formerIndexes: FormerIndexes): void {
    this.#peakS.set(renumbered(former.#peakS, formerIndexes, 1, FIRST_DELAY_S));
    this.#reachedS.set(renumbered(former.#reachedS, formerIndexes));
    this.#waitLimitS = former.#waitLimitS;
  }

  observe(receiver: number, heardS: number, nowS: number): void {
    this.#reachedS[receiver] = heardS;
    if (nowS - heardS > this.#peakS[receiver]) this.#peakS[receiver] = nowS - heardS;
  }

  peakS(receiver: number): number {
    return this.#peakS[receiver];
  }

  /** Every transmission heard before this is complete. */
  completeUntilS(nowS: number): number {
    let untilS = nowS;
    for (let receiver = 0; receiver < this.#peakS.length; receiver++) {
      const waitS = Math.min(this.#peakS[receiver] * WAIT_FACTOR, this.#waitLimitS);
      untilS = Math.min(untilS, Math.max(this.#reachedS[receiver], nowS - waitS));
    }
    return untilS - this.#longestFlightS;
  }

  /** Call once a second. */
  age(): void {
    // Every receiver may be out for maintenance, and the limit is passed on when they come back.
    if (this.#peakS.length === 0) return;
    this.#waitLimitS = Math.min(
      MAX_DELIVERY_S,
      percentile(this.#peakS, MOST_RECEIVERS) * WAIT_FACTOR + SLOW_RECEIVER_S,
    );
    this.#peakS.forEach((peakS, receiver) => (this.#peakS[receiver] = peakS * (1 - 1 / PEAK_MEMORY_S)));
  }
}
