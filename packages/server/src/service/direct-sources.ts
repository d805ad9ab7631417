import {
  feedInThread,
  feedLive,
  parseSource,
  Uplink,
  type BrokerSettings,
  type FeedReport,
  type FeedSink,
  type Log,
  type NetworkSource,
} from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';
import { InputError, type Receiver, type Site } from '@airport-mlat/site';
import { whenAborted } from '../lifetime.ts';
import type { OwnStatus } from './feed-statuses.ts';

/** Tuning: longer than any way through a working broker. */
const RELAY_DELAY_S = 2;

export interface DirectSourceOptions {
  broker: BrokerSettings;
  log: Log;
  now(): number;
  onReceptions(receptions: Reception[], at: number): void;
  onReport(id: string, report: OwnStatus | undefined): void;
}

interface Reading {
  receiver: Receiver;
  stop: AbortController;
  ended: Promise<unknown>;
}

/**
 * The receivers that this server reads itself. It also passes them on to the broker, as a feed would. So a standby
 * has those that it cannot reach, such as a dongle, which serves one client.
 */
export class DirectSources {
  #site: Site;
  readonly #options: DirectSourceOptions;
  readonly #readings = new Map<string, Reading>();
  /** A source is opened only when those stopped before it have closed, as a dongle serves one client. */
  #closing: Promise<unknown> = Promise.resolve();
  readonly #heardAt = new Map<string, number>();

  /** Throws an InputError for a source that is written wrongly. */
  constructor(site: Site, options: DirectSourceOptions) {
    checkSources(site);
    this.#site = site;
    this.#options = options;
  }

  /** While it is, what the broker has from this receiver is a second copy. */
  isReading(id: string): boolean {
    return this.#options.now() - (this.#heardAt.get(id) ?? -Infinity) < RELAY_DELAY_S;
  }

  /** Reads them until the signal. Rejects if one that the service started with cannot be read. */
  async run(signal: AbortSignal): Promise<void> {
    try {
      await new Promise((end, fail) => {
        this.#follow(this.#site, (_id, error) => fail(error));
        void whenAborted(signal).then(end);
      });
    } finally {
      this.changeSite({ ...this.#site, receivers: [] });
      await this.#closing;
    }
  }

  /** A source that is the same is not disturbed. A new one that cannot be read is a problem of its feed alone. */
  changeSite(site: Site): void {
    this.#follow(site, (rx, { message }) => {
      this.#options.log.error({ rx, cause: message }, 'Cannot read a source');
      this.#options.onReport(rx, { problems: [message.replace(/\.$/, '')] });
    });
  }

  #follow(site: Site, onFailure: (id: string, error: Error) => void): void {
    this.#site = site;
    for (const [id, { receiver, stop, ended }] of this.#readings) {
      const { source, clock } = site.receivers.find((one) => one.id === id) ?? {};
      if (source === receiver.source && clock === receiver.clock) continue;
      stop.abort();
      this.#closing = Promise.all([this.#closing, ended]);
      this.#readings.delete(id);
      this.#options.onReport(id, undefined);
    }
    for (const receiver of site.receivers) {
      if (!receiver.source || this.#readings.has(receiver.id)) continue;
      const [source, stop] = [sourceOf(receiver, receiver.source), new AbortController()];
      const read = async (): Promise<void> =>
        stop.signal.aborted ? undefined : this.#read(receiver, source, stop.signal);
      const ended = this.#closing
        .then(read)
        .catch((error: Error) => stop.signal.aborted || onFailure(receiver.id, error));
      this.#readings.set(receiver.id, { receiver, stop, ended });
    }
  }

  async #read({ id, clock }: Receiver, source: NetworkSource, signal: AbortSignal): Promise<void> {
    const { broker, now, onReceptions, onReport } = this.#options;
    const log = this.#options.log.child({ rx: id });
    let relay: Uplink | undefined;
    let latest: FeedReport | undefined;
    const sink: FeedSink = {
      send: (receptions) => {
        if (signal.aborted) return;
        const at = now();
        this.#heardAt.set(id, at);
        onReceptions(
          receptions.map((reception) => ({ ...reception, at })),
          at,
        );
        if (!relay) {
          relay = new Uplink(broker, this.#site.id, { id, clock }, log);
          if (latest) relay.report(latest);
        }
        relay.send(receptions);
      },
      report: (report) => {
        latest = report;
        if (!signal.aborted) onReport(id, report);
        if (report.connected) return relay?.report(report);
        // The status topic is left to whichever server still has the receiver.
        void relay?.close();
        relay = undefined;
      },
    };
    const feed = source.dongle ? feedInThread : feedLive;
    await feed(source, { id, clock }, sink, { log, signal }).finally(() => relay?.close());
  }
}

/** Throws an InputError for a source that is written wrongly. */
export function checkSources({ receivers }: Site): void {
  for (const receiver of receivers) if (receiver.source) sourceOf(receiver, receiver.source);
}

function sourceOf({ id, clock }: Receiver, text: string): NetworkSource {
  try {
    const source = parseSource(text);
    if (source.dongle && clock !== 'free') throw new InputError('A dongle counts its samples, so write clock: free.');
    return source;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`receiver ${id} has the source ${text}. ${error.message}`)
      : error;
  }
}
