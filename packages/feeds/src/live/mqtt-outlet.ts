import type { BrokerNodes } from '@airport-mlat/ingest';
import type { PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Outlet, Tally } from './outlet.ts';

export type Publisher = Pick<BrokerNodes, 'connected' | 'stream' | 'publish'>;

/** Limit: several seconds of reports for 500 targets. */
const MOST_WAITING_BYTES = 1 << 20;
/** Limit: events kept while the broker is unreachable. */
const MOST_WAITING_EVENTS = 1000;

/** Reports, the runways' state and events as JSON. An old picture is worth nothing and is dropped; an event waits for the broker. */
export class MqttOutlet implements Outlet {
  #site: Site;
  readonly #client: Publisher;
  readonly #tally: Tally;
  #waitingEvents = 0;

  constructor(site: Site, client: Publisher, tally: Tally) {
    this.#site = site;
    this.#client = client;
    this.#tally = tally;
  }

  /** The connection is its owner's to open and close. */
  async open(): Promise<void> {}

  async close(): Promise<void> {}

  changeSite(site: Site): void {
    this.#site = site;
  }

  send({ picture, events }: PipelineOutput): void {
    const wanted = this.#site.outputs.mqtt;
    if (wanted?.events) for (const event of events) this.#sendEvent(JSON.stringify(event));
    if (wanted?.reports && picture) this.#sendCurrent('reports', picture.reports);
    // Every second and never retained, so that a consumer cannot take an old state of the lights for the present one.
    if (picture?.runways.length)
      this.#sendCurrent(
        'runways',
        picture.runways.map((runway) => ({ time: picture.time, ...runway })),
      );
  }

  #sendCurrent(topic: string, items: readonly object[]): void {
    if (!this.#client.connected) return this.#tally.drop('the broker is not connected');
    if (this.#client.stream.writableLength > MOST_WAITING_BYTES) return this.#tally.drop('the broker does not keep up');
    this.#client.publish(`mlat/${this.#site.id}/${topic}`, JSON.stringify(items), { qos: 0 }, this.#tally.settle);
  }

  #sendEvent(payload: string): void {
    if (this.#waitingEvents >= MOST_WAITING_EVENTS) return this.#tally.drop('too many events wait for the broker');
    this.#waitingEvents++;
    this.#client.publish(`mlat/${this.#site.id}/events`, payload, { qos: 1 }, (error) => {
      this.#waitingEvents--;
      this.#tally.settle(error);
    });
  }
}
