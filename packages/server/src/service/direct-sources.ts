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

/** Tuning: longer than any way through a working broker. */
const RELAY_DELAY_S = 2;

export interface DirectSourceOptions {
  broker: BrokerSettings;
  log: Log;
  now(): number;
  onReceptions(receptions: Reception[], at: number): void;
  onReport(id: string, report: FeedReport): void;
}

/**
 * The receivers that this server reads itself. It also passes them on to the broker, as a feed would. So a standby
 * has those that it cannot reach, such as a dongle, which serves one client.
 */
export class DirectSources {
  readonly #site: Site;
  readonly #options: DirectSourceOptions;
  readonly #sources: [Receiver, NetworkSource][];
  readonly #heardAt = new Map<string, number>();

  /** Throws an InputError for a source that is written wrongly. */
  constructor(site: Site, options: DirectSourceOptions) {
    this.#site = site;
    this.#options = options;
    this.#sources = site.receivers.flatMap((one) => (one.source ? [[one, sourceOf(one, one.source)]] : []));
  }

  /** While it is, what the broker has from this receiver is a second copy. */
  isReading(id: string): boolean {
    return this.#options.now() - (this.#heardAt.get(id) ?? -Infinity) < RELAY_DELAY_S;
  }

  /** Reads them until the signal. */
  async run(signal: AbortSignal): Promise<void> {
    await Promise.all(this.#sources.map(([receiver, source]) => this.#read(receiver, source, signal)));
  }

  async #read({ id, clock }: Receiver, source: NetworkSource, signal: AbortSignal): Promise<void> {
    const { broker, now, onReceptions, onReport } = this.#options;
    const log = this.#options.log.child({ rx: id });
    let relay: Uplink | undefined;
    let latest: FeedReport | undefined;
    const sink: FeedSink = {
      send: (receptions) => {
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
        onReport(id, report);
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
