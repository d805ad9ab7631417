import { DECISION } from '@airport-mlat/ingest';
import type { Decision } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import * as z from 'zod';
import type { LiveDecisions } from './live-decisions.ts';

/** The decisions' part of a message between servers. A first-release server knows only `closed` and `request`. */
export const DECISION_KEYS = z.object({
  /** From the active server: whether each runway is closed. */
  closed: z.record(z.string(), z.boolean()).optional(),
  /** A change for the active server to make. */
  request: z.object({ runway: z.string(), closed: z.boolean() }).optional(),
  /** All that the sender holds. Each is checked alone, as a later version may send kinds that this one lacks. */
  decisions: z.array(z.unknown()).optional(),
});
export type DecisionKeys = z.infer<typeof DECISION_KEYS>;
export type RunwayRequest = NonNullable<DecisionKeys['request']>;

/** What this server tells the others of its decisions, and what it takes from them. */
export class DecisionExchange {
  #runways!: readonly string[];
  readonly #decisions: LiveDecisions;
  /** Runways whose latest change no active first-release server has shown yet. It is asked, and not followed. */
  readonly #unconfirmed = new Set<string>();

  constructor(site: Site, decisions: LiveDecisions) {
    this.changeSite(site);
    this.#decisions = decisions;
    // A stored closure may never have reached that server. Version 0 marks those from a first-release database.
    this.#awaitConfirmation(decisions.all().filter((one) => one.kind === 'runway' && one.closed && one.version > 0));
  }

  changeSite(site: Site): void {
    this.#runways = site.layout.runways.map(({ name }) => name);
  }

  /** For a beat, or with the change that this server's operator has just made. */
  keys(isActive: boolean, request?: RunwayRequest): DecisionKeys {
    if (request) this.#unconfirmed.add(request.runway);
    const { closedRunways } = this.#decisions.inForce();
    const closed = Object.fromEntries(this.#runways.map((name) => [name, closedRunways.includes(name)]));
    return { closed: isActive ? closed : undefined, request, decisions: this.#decisions.all() };
  }

  /** Returns the requests to send in answer. */
  hear({ decisions, request, closed = {} }: DecisionKeys, isActive: boolean): RunwayRequest[] {
    if (decisions) {
      this.#awaitConfirmation(this.#decisions.merge(decisions.flatMap((one) => DECISION.safeParse(one).data ?? [])));
      return [];
    }
    // A standby takes a request too, as the active server may just have died.
    if (request && this.#differs(request)) {
      this.#decisions.act({ kind: 'runway', ...request });
      this.#unconfirmed.add(request.runway);
    }
    if (isActive) return [];
    const requests: RunwayRequest[] = [];
    for (const [runway, isClosed] of Object.entries(closed)) {
      if (!this.#differs({ runway, closed: isClosed })) this.#unconfirmed.delete(runway);
      else if (this.#unconfirmed.has(runway)) requests.push({ runway, closed: !isClosed });
      else this.#decisions.act({ kind: 'runway', runway, closed: isClosed });
    }
    return requests;
  }

  #differs({ runway, closed }: RunwayRequest): boolean {
    return this.#runways.includes(runway) && this.#decisions.inForce().closedRunways.includes(runway) !== closed;
  }

  #awaitConfirmation(decisions: readonly Decision[]): void {
    for (const decision of decisions) if (decision.kind === 'runway') this.#unconfirmed.add(decision.runway);
  }
}
