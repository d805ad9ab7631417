import { randomUUID } from 'node:crypto';
import { serversTopic, type BrokerNodes } from '@airport-mlat/ingest';
import type { OperatorAction } from '@airport-mlat/model';
import * as z from 'zod';
import { DECISION_KEYS, type DecisionExchange, type RunwayRequest } from '../decisions/decision-exchange.ts';
import { BEAT_S, Election, ROLES, type Role } from './election.ts';

const MAX_MESSAGE_BYTES = 1 << 16;

const MESSAGE = z.object({
  id: z.string(),
  role: z.enum(ROLES),
  sentAt: z.number(),
  ...DECISION_KEYS.shape,
});
type Message = z.infer<typeof MESSAGE>;

export interface PeersOptions {
  siteId: string;
  now(): number;
  startsActive: boolean;
  exchange: DecisionExchange;
}

/** This server among the others of its site: they agree on which is active, and on what operators have decided. */
export class Peers {
  readonly #id = randomUUID();
  readonly #broker: BrokerNodes;
  readonly #topic: string;
  readonly #options: PeersOptions;
  readonly #election: Election;
  readonly #timer: NodeJS.Timeout;
  #isLeaving = false;
  #hasLeft = false;

  constructor(broker: BrokerNodes, options: PeersOptions) {
    this.#broker = broker;
    this.#topic = serversTopic(options.siteId);
    this.#options = options;
    this.#election = new Election(this.#id, options.now(), options.startsActive ? 'active' : 'listening');
    broker.subscribe(this.#topic, (_topic, payload, isRetained) => {
      const message = isRetained || this.#isLeaving ? undefined : parse(payload);
      if (message) this.#hear(message);
    });
    this.#timer = setInterval(() => {
      this.review();
      this.#send(this.#election.role);
    }, BEAT_S * 1000);
  }

  get isActive(): boolean {
    return this.#election.role === 'active';
  }

  get isStandby(): boolean {
    return !this.isActive && this.#election.hasActivePeer;
  }

  /** How long a message takes to come through the broker. */
  get lagS(): number {
    return this.#broker.connected ? this.#election.lagS : 0;
  }

  /** Call before sending anything outward: a process that was held up may have been replaced meanwhile. */
  review(): void {
    if (!this.#isLeaving) this.#election.update(this.#options.now(), this.#broker.connected);
  }

  /** Tells the others of an action at once. If that message is lost, the next beat carries the decision. */
  tell(action: OperatorAction): void {
    const request = action.kind === 'runway' ? { runway: action.runway, closed: action.closed } : undefined;
    this.review();
    this.#send(this.#hasLeft ? 'leaving' : this.#election.role, request);
  }

  /** Stops taking part, while keeping its role. */
  stop(): void {
    this.#isLeaving = true;
    clearInterval(this.#timer);
  }

  /** Lets a standby take over at once. */
  sayGoodbye(): void {
    this.#hasLeft = true;
    this.#send('leaving');
  }

  #hear(message: Message): void {
    this.#election.hear(message, this.#options.now());
    if (message.id === this.#id) return;
    for (const request of this.#options.exchange.hear(message, this.isActive)) this.#send(this.#election.role, request);
  }

  #send(role: Role, request?: RunwayRequest): void {
    const keys = this.#options.exchange.keys(role === 'active', request);
    const message: Message = { id: this.#id, role, sentAt: this.#options.now(), ...keys };
    this.#broker.broadcast(this.#topic, JSON.stringify(message));
  }
}

function parse(payload: Buffer): Message | undefined {
  try {
    return payload.length > MAX_MESSAGE_BYTES ? undefined : MESSAGE.parse(JSON.parse(payload.toString()));
  } catch {
    return undefined;
  }
}
