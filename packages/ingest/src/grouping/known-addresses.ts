import type { Message } from '@airport-mlat/model';

/** Tuning: longer than any transponder goes between squitters, even in a shadow. */
const MEMORY_S = 60;
/** Limit: twenty times the aircraft of a receiver in the busiest airspace. */
const MAX_ADDRESSES = 20_000;
/** Limit: while the list is full, an address is kept only this long, so that a flood cannot keep real ones out. */
const FULL_MEMORY_S = 2;

/** The addresses that a frame's own parity has proved. Only these may be recovered from other frames' parity. */
export class KnownAddresses {
  readonly #provedS = new Map<number, number>();

  /** Whether the message's address can be believed. */
  admits({ address, parity }: Message, receptions: number, nowS: number): boolean {
    if (parity === 'overlaid' || (parity === 'interrogator' && receptions < 2)) return this.#provedS.has(address);
    if (this.#provedS.size < MAX_ADDRESSES || this.#provedS.has(address)) this.#provedS.set(address, nowS);
    return true;
  }

  forgetOld(nowS: number): void {
    const memoryS = this.#provedS.size < MAX_ADDRESSES ? MEMORY_S : FULL_MEMORY_S;
    for (const [address, provedS] of this.#provedS) if (provedS < nowS - memoryS) this.#provedS.delete(address);
  }
}
