import type { Message } from '@airport-mlat/model';

/** Longer than any transponder goes between squitters, even in a shadow. */
const MEMORY_S = 60;
/** Twenty times the aircraft of a busy continent's receiver. */
const MAX_ADDRESSES = 20_000;

/** The addresses that a frame's own parity has proved. Only these may be recovered from other frames' parity. */
export class KnownAddresses {
  readonly #provedS = new Map<number, number>();

  /** Whether the message's address can be believed. */
  admits({ address, parity }: Message, copies: number, nowS: number): boolean {
    if (parity === 'overlaid' || (parity === 'interrogator' && copies < 2)) return this.#provedS.has(address);
    if (this.#provedS.size < MAX_ADDRESSES || this.#provedS.has(address)) this.#provedS.set(address, nowS);
    return true;
  }

  forgetOld(nowS: number): void {
    const memoryS = this.#provedS.size < MAX_ADDRESSES ? MEMORY_S : 2;
    for (const [address, provedS] of this.#provedS) if (provedS < nowS - memoryS) this.#provedS.delete(address);
  }
}
