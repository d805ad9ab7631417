import { setTimeout as sleep } from 'node:timers/promises';
import type { IClientPublishOptions, MqttClient } from 'mqtt';
import type { Log } from '../log.ts';
import { connectBroker, type BrokerSettings } from './connect.ts';

/**
 * Tuning: a topic is taken from another node once its own has been silent on it this long. Nodes differ by
 * milliseconds.
 */
const HANDOVER_MS = 300;
/** Limit: topics remembered, so that unexpected ones cannot fill the memory. */
const MAX_TOPICS = 10_000;
/** Limit: how long a shutdown waits for the last messages to be acknowledged. */
const GOODBYE_MS = 1_000;
/** What mqtt.js tells the sender of a message that is taken out of its queue. */
const WITHDRAWN = 'Message removed';

export interface Subscription {
  /** The number of nodes on which the subscription is active. */
  readonly nodes: number;
  /** Resolves when the first node grants it. */
  readonly begun: Promise<void>;
}

/**
 * A connection to every node of a broker at once, which gives each message once. A cluster that has just lost a node
 * may take no new client for many seconds, while those that it has go on being served.
 */
export class BrokerNodes {
  /** The latest failure to connect to any node. */
  failure: NodeJS.ErrnoException | undefined;
  readonly #clients: MqttClient[];
  readonly #log: Log;
  /** The node that each topic is being taken from. */
  readonly #sources = new Map<string, { client: MqttClient; heardMs: number }>();

  /** Subscribe before the next turn of the event loop. */
  constructor(settings: BrokerSettings, name: string, log: Log) {
    this.#log = log;
    this.#clients = settings.servers.map((server) =>
      connectBroker({ ...settings, servers: [server] }, { name, log, resubscribe: false })
        .on('error', (error) => (this.failure = error as Error))
        .on('connect', () => this.#moveUnsent())
        .on('close', () => this.#moveUnsent()),
    );
  }

  get connected(): boolean {
    return this.#preferred().connected;
  }

  /** The connection that `publish` uses. */
  get stream(): MqttClient['stream'] {
    return this.#preferred().stream;
  }

  /** `filter` is a topic, or a start of topics followed by #. */
  subscribe(filter: string, onMessage: (topic: string, payload: Buffer, isRetained: boolean) => void): Subscription {
    const start = filter.endsWith('#') ? filter.slice(0, -1) : undefined;
    const granted = new Set<MqttClient>();
    const begun = new Promise<void>((begin) => {
      for (const client of this.#clients) {
        client.on('close', () => granted.delete(client));
        client.on('connect', () =>
          client.subscribe(filter, (error) => {
            if (error) return this.#log.warn({ topic: filter, cause: error.message }, 'Could not subscribe');
            granted.add(client);
            begin();
          }),
        );
        client.on('message', (topic, payload, { retain }) => {
          const isMatch = start === undefined ? topic === filter : topic.startsWith(start);
          if (isMatch && this.#isSource(client, topic)) onMessage(topic, payload, retain);
        });
      }
    });
    return {
      begun,
      get nodes() {
        return granted.size;
      },
    };
  }

  /** Through one node. At QoS 1 it goes through another if that one is lost first. */
  publish(topic: string, payload: string, options: IClientPublishOptions, done: (error?: Error) => void): void {
    this.#preferred().publish(topic, payload, options, (error) => {
      if (error?.message === WITHDRAWN) queueMicrotask(() => this.publish(topic, payload, options, done));
      else done(error);
    });
  }

  /** Through every node, for a message that must get through and may come twice. */
  broadcast(topic: string, payload: string): void {
    for (const client of this.#clients) if (client.connected) client.publish(topic, payload);
  }

  async close(): Promise<void> {
    const ended = Promise.all(this.#clients.map((client) => client.endAsync(!client.connected)));
    await Promise.race([ended, sleep(GOODBYE_MS, undefined, { ref: false })]);
    for (const { stream } of this.#clients) stream.destroy();
  }

  #preferred(): MqttClient {
    return this.#clients.find(({ connected }) => connected) ?? this.#clients[0];
  }

  #isSource(client: MqttClient, topic: string): boolean {
    const nowMs = performance.now();
    const source = this.#sources.get(topic);
    if (source && source.client !== client && source.client.connected && nowMs - source.heardMs < HANDOVER_MS) {
      return false;
    }
    if (this.#sources.size >= MAX_TOPICS) this.#sources.clear();
    this.#sources.set(topic, { client, heardMs: nowMs });
    return true;
  }

  #moveUnsent(): void {
    if (!this.connected) return;
    for (const client of this.#clients.filter(({ connected }) => !connected)) {
      for (const id of Object.keys(client.outgoing)) client.removeOutgoingMessage(Number(id));
    }
  }
}
