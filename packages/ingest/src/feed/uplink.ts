import { setTimeout as sleep } from 'node:timers/promises';
import type { Reception } from '@airport-mlat/model';
import { InputError, type ClockKind } from '@airport-mlat/site';
import type { MqttClient } from 'mqtt';
import type { FeedReceiver, FrameCounts } from '../beast/reception-reader.ts';
import type { Log } from '../log.ts';
import { connectBroker, type BrokerSettings } from '../mqtt/connect.ts';
import { MAX_RECEPTIONS_PER_S } from '../mqtt/subscription.ts';
import { receptionTopic, statusTopic } from '../mqtt/topics.ts';
import { Backlog } from './backlog.ts';
import type { FeedReport } from './report.ts';

/** Tuning: a small part of the 250 ms in which a reception must reach a report. */
const BATCH_MS = 10;
/** Limit: about 16 kB in one message. */
const BATCH_RECEPTIONS = 200;
/** Limit: beyond this, receptions wait in the backlog, where they are bounded and counted. */
const MOST_UNSENT_BYTES = 1 << 16;
/** Limit: half the rate that the server takes from one receiver. */
const FILE_RECEPTIONS_PER_S = MAX_RECEPTIONS_PER_S / 2;
/** Limit: how long sending a file waits for the broker. */
const FILE_PATIENCE_MS = 15_000;
/** Limit: how long a shutdown waits for the broker. */
const FAREWELL_PATIENCE_MS = 2_000;

/** The retained message on a receiver's status topic. The last will has `state` alone. */
interface FeedStatus extends FeedReport {
  state: 'online' | 'offline';
  time: number;
  clock: ClockKind;
  counts: FrameCounts & { unsent: number };
}

/** A batch as a receiver publishes it. */
export function formatPayload(receptions: Reception[]): string {
  return JSON.stringify(
    receptions.map(({ sec, ns, hex, rssi, sigmaNs, echoNs }) => ({ sec, ns, hex, rssi, sigmaNs, echoNs })),
  );
}

/** Whether the work was done in time. */
async function within(patienceMs: number, work: Promise<unknown>): Promise<boolean> {
  const done = work.then(() => true);
  const timer = new AbortController();
  return Promise.race([done, sleep(patienceMs, false, { signal: timer.signal })])
    .catch(() => false)
    .finally(() => timer.abort());
}

/** One receiver's connection to the broker. */
export class Uplink {
  readonly #client: MqttClient;
  readonly #clock: ClockKind;
  readonly #receptionTopic: string;
  readonly #statusTopic: string;
  readonly #log: Log;
  readonly #backlog = new Backlog();
  #timer: NodeJS.Timeout | undefined;
  #report: FeedReport | undefined;
  #droppedAtReport = 0;

  constructor(broker: BrokerSettings, siteId: string, receiver: FeedReceiver, log: Log) {
    this.#clock = receiver.clock;
    this.#receptionTopic = receptionTopic(siteId, receiver.id);
    this.#statusTopic = statusTopic(siteId, receiver.id);
    this.#log = log;
    const payload = Buffer.from(JSON.stringify({ state: 'offline' }));
    const will = { topic: this.#statusTopic, payload, qos: 1, retain: true } as const;
    this.#client = connectBroker(broker, { name: `mlat-feed-${receiver.id}`, log, will });
    this.#client.on('connect', () => {
      this.#announce();
      this.#flush();
    });
  }

  /** Receptions that never reached the broker, as the backlog was full or they had grown old. */
  get unsent(): number {
    return this.#backlog.dropped;
  }

  /** For live receptions: never waits, and sends each at most once. */
  send(receptions: Reception[]): void {
    this.#backlog.add(receptions);
    this.#flushSoon();
  }

  /** For a file's receptions: waits until the broker has them all. Throws an InputError if it does not take them. */
  async deliver(receptions: Reception[]): Promise<void> {
    for (let first = 0; first < receptions.length; first += BATCH_RECEPTIONS) {
      const batch = receptions.slice(first, first + BATCH_RECEPTIONS);
      const pause = sleep((1000 * batch.length) / FILE_RECEPTIONS_PER_S);
      const sent = this.#client.publishAsync(this.#receptionTopic, formatPayload(batch), { qos: 1 });
      if (!(await within(FILE_PATIENCE_MS, sent))) {
        throw new InputError(`the broker took nothing for ${FILE_PATIENCE_MS / 1000} s. Check --broker and the login.`);
      }
      await pause;
    }
  }

  /** Replaces the retained status. */
  report(report: FeedReport): void {
    this.#report = report;
    this.#backlog.expire(Date.now() / 1000);
    if (this.unsent > this.#droppedAtReport) {
      this.#log.warn({ unsent: this.unsent }, 'The broker is not taking receptions; dropping the oldest');
    }
    this.#droppedAtReport = this.unsent;
    this.#announce();
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    const client = this.#client;
    if (client.connected) while (!this.#backlog.isEmpty) this.#publishBatch();
    this.#backlog.expire(Infinity);
    const saidGoodbye =
      client.connected &&
      (await within(
        FAREWELL_PATIENCE_MS,
        client.publishAsync(this.#statusTopic, this.#status('offline'), { qos: 1, retain: true }),
      ));
    // If the connection is cut instead, the MQTT last will publishes the final status.
    await within(FAREWELL_PATIENCE_MS, client.endAsync(!saidGoodbye));
    client.stream.destroy();
  }

  get #canSend(): boolean {
    return this.#client.connected && this.#client.stream.writableLength < MOST_UNSENT_BYTES;
  }

  #status(state: FeedStatus['state']): string {
    const report = this.#report && { ...this.#report, counts: { ...this.#report.counts, unsent: this.unsent } };
    const status: Partial<FeedStatus> = { state, time: Math.floor(Date.now() / 1000), clock: this.#clock, ...report };
    return JSON.stringify(status);
  }

  #announce(): void {
    if (this.#canSend) this.#client.publish(this.#statusTopic, this.#status('online'), { retain: true });
  }

  #flushSoon(): void {
    if (this.#backlog.isEmpty || !this.#client.connected) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#flush();
    }, BATCH_MS);
  }

  #flush(): void {
    this.#backlog.expire(Date.now() / 1000);
    while (!this.#backlog.isEmpty && this.#canSend) this.#publishBatch();
    this.#flushSoon();
  }

  #publishBatch(): void {
    this.#client.publish(this.#receptionTopic, formatPayload(this.#backlog.take(BATCH_RECEPTIONS)));
  }
}
