import { randomUUID } from 'node:crypto';
import { serversTopic, type BrokerNodes } from '@airport-mlat/ingest';
import type { OperatorAction, RunwayStatus } from '@airport-mlat/model';
import { z } from 'zod';
import { BEAT_S, Election, ROLES, type Role } from './election.ts';

const MAX_MESSAGE_BYTES = 1 << 16;

const MESSAGE = z.object({
  id: z.string(),
  role: z.enum(ROLES),
  sentAt: z.number(),
  /** From the active server: whether each runway is closed. A standby follows it. */
  closed: z.record(z.string(), z.boolean()).optional(),
  /** From a standby: what its operator has just asked for. */
  request: z.object({ runway: z.string(), closed: z.boolean() }).optional(),
});
type Message = z.infer<typeof MESSAGE>;

export interface PeersOptions {
  siteId: string;
  now(): number;
  startsActive: boolean;
  /** As in this server's latest picture. */
  runways(): readonly RunwayStatus[];
  /** Gives an action to this server's pipeline. */
  apply(action: OperatorAction): void;
}

/** This server among the others of its site: they agree on which is active, and on which runways are closed. */
export class Peers {
  readonly #id = randomUUID();
  readonly #broker: BrokerNodes;
  readonly #topic: string;
  readonly #options: PeersOptions;
  readonly #election: Election;
  readonly #timer: NodeJS.Timeout;
  /** Changes made since the start. The picture shows one only a second later. */
  readonly #changed = new Map<string, boolean>();
  #isLeaving = false;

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

  /** On a standby a runway change goes to the active server, and comes back with its next beat. */
  act(action: OperatorAction): void {
    if (action.kind === 'runway' && this.isStandby) this.#send(this.#election.role, action);
    else this.#apply(action);
  }

  /** Stops taking part, while keeping its role. */
  stop(): void {
    this.#isLeaving = true;
    clearInterval(this.#timer);
  }

  /** Lets a standby take over at once. */
  sayGoodbye(): void {
    this.#send('leaving');
  }

  #hear(message: Message): void {
    this.#election.hear(message, this.#options.now());
    if (message.id === this.#id) return;
    if (this.isActive) {
      if (message.request) this.#follow(message.request.runway, message.request.closed);
    } else {
      for (const [runway, closed] of Object.entries(message.closed ?? {})) this.#follow(runway, closed);
    }
  }

  #follow(runway: string, closed: boolean): void {
    if (this.#closed().get(runway) === !closed) this.#apply({ kind: 'runway', runway, closed });
  }

  #apply(action: OperatorAction): void {
    if (action.kind === 'runway') this.#changed.set(action.runway, action.closed);
    this.#options.apply(action);
  }

  #closed(): Map<string, boolean> {
    return new Map(this.#options.runways().map(({ name, closed }) => [name, this.#changed.get(name) ?? closed]));
  }

  #send(role: Role, request?: Message['request']): void {
    const closed = role === 'active' ? Object.fromEntries(this.#closed()) : undefined;
    const message: Message = { id: this.#id, role, sentAt: this.#options.now(), closed, request };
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
