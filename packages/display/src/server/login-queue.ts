import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Refusal } from './refusal.ts';

/** Tuning: each wrong login from an address waits this much longer than the last, up to half a page's patience. */
const DELAY_STEP_MS = 250;
const LONGEST_DELAY_MS = 5000;
/** Tuning: an address is forgiven this long after its last wrong login. */
const FORGIVEN_MS = 15 * 60_000;
/** Limit: attempts that may wait from one address, and addresses that are remembered. */
const MOST_WAITING = 8;
const MOST_ADDRESSES = 1000;

interface Client {
  failures: number;
  failedAtMs: number;
  waiting: number;
  turn: Promise<unknown>;
}

/**
 * Slows guessing. Attempts from one address are checked one at a time, and a wrong one holds up those behind it, so
 * neither sending many at once nor hanging up early helps. No account is ever locked: that could exclude a controller.
 */
export class LoginQueue {
  readonly #clients = new Map<string, Client>();
  readonly #log: Pick<Logger, 'warn'>;
  readonly #wait: (delayMs: number) => Promise<unknown>;

  constructor(
    log: Pick<Logger, 'warn'>,
    wait = (delayMs: number): Promise<unknown> => sleep(delayMs, 0, { ref: false }),
  ) {
    this.#log = log;
    this.#wait = wait;
  }

  /** `check` gives undefined for a wrong login. `user` is logged, so it must be a name that exists. */
  async attempt<T>(
    from: string,
    user: string | undefined,
    check: () => Promise<T | undefined>,
  ): Promise<T | undefined> {
    const client = this.#clientAt(from);
    if (client.waiting >= MOST_WAITING) throw new Refusal(429, 'Too many logins from this address. Try again soon.');
    const result = client.turn.then(async () => {
      const admitted = await check();
      if (admitted !== undefined) return admitted;
      client.failures = performance.now() - client.failedAtMs < FORGIVEN_MS ? client.failures + 1 : 1;
      client.failedAtMs = performance.now();
      this.#log.warn({ from, user, failures: client.failures }, 'A wrong login was refused');
      await this.#wait(Math.min(client.failures * DELAY_STEP_MS, LONGEST_DELAY_MS));
      return undefined;
    });
    client.waiting++;
    client.turn = result.catch(() => undefined).then(() => client.waiting--);
    return result;
  }

  #clientAt(address: string): Client {
    const client = this.#clients.get(address) ?? { failures: 0, failedAtMs: 0, waiting: 0, turn: Promise.resolve() };
    // A map keeps the order of insertion, so its first key is the one least recently seen.
    this.#clients.delete(address);
    this.#clients.set(address, client);
    if (this.#clients.size > MOST_ADDRESSES) this.#clients.delete(this.#clients.keys().next().value as string);
    return client;
  }
}
