import { connectBroker, formatPayload, receptionTopic, type BrokerSettings, type Log } from '@airport-mlat/ingest';
import { groupBy } from '../../group-by.ts';
import type { SimulationStep } from '../simulate.ts';
import type { Sink } from './sink.ts';

/** Limit: a broker that has not taken this much has stopped reading, and gets no more until it has. */
const MOST_UNSENT_BYTES = 16 << 20;

/** Publishes as the receivers' agents would. What is heard while the broker is away is lost. */
export class MqttSink implements Sink {
  /** Whether the broker was ever reached. */
  hasPublished = false;
  readonly #siteId: string;
  readonly #log: Log;
  readonly #client: ReturnType<typeof connectBroker>;

  constructor(siteId: string, broker: BrokerSettings, log: Log) {
    this.#siteId = siteId;
    this.#log = log;
    this.#client = connectBroker(broker, { name: 'mlat-simulate', log });
  }

  write({ receptions }: SimulationStep): void {
    if (!this.#client.connected) return;
    if (this.#client.stream.writableLength > MOST_UNSENT_BYTES) {
      this.#log.warn('The broker is not keeping up; simulated receptions are dropped');
      return;
    }
    this.hasPublished = true;
    for (const [rx, batch] of groupBy(receptions, ({ rx }) => rx)) {
      this.#client.publish(receptionTopic(this.#siteId, rx), formatPayload(batch));
    }
  }

  close(): Promise<void> {
    return this.#client.endAsync(true);
  }
}
