import { statusTopic, type BrokerNodes, type FeedReport } from '@airport-mlat/ingest';
import type { Site } from '@airport-mlat/site';
import * as z from 'zod';

/** Tuning: a feed renews its status every 5 s. One that has missed three renewals no longer counts. */
const STALE_S = 20;
/** Limit: how much of a status is read, and how much of it is shown. */
const MAX_STATUS_BYTES = 1 << 14;
const MOST_PROBLEMS = 4;
const MOST_CHARACTERS = 300;

const STATUS = z.object({ state: z.literal('online'), problems: z.array(z.string()) });

export type OwnStatus = Pick<FeedReport, 'problems' | 'connected'>;

/** What each receiver's feed says of itself: over MQTT, or directly where this server reads the receiver. */
export class FeedStatuses {
  #site: Site;
  readonly #now: () => number;
  readonly #own = new Map<string, OwnStatus>();
  readonly #published = new Map<string, { problems: string[]; at: number }>();

  constructor(site: Site, broker: Pick<BrokerNodes, 'subscribe'>, now: () => number) {
    this.#site = site;
    this.#now = now;
    const prefix = statusTopic(site.id, '');
    broker.subscribe(`${prefix}#`, (topic, payload) => {
      const id = topic.slice(prefix.length);
      if (this.#site.receivers.some((receiver) => receiver.id === id)) this.#hear(id, payload);
    });
  }

  changeSite(site: Site): void {
    this.#site = site;
  }

  /** Without a report, this server no longer reads the receiver. */
  setOwn(id: string, report: OwnStatus | undefined): void {
    if (report) this.#own.set(id, report);
    else this.#own.delete(id);
  }

  /** By receiver, in the site's order, for each feed that is running. */
  problems(): Map<string, string[]> {
    const problems = new Map<string, string[]>();
    for (const { id } of this.#site.receivers) {
      const [own, published] = [this.#own.get(id), this.#published.get(id)];
      // A source that this server cannot reach is no problem while another passes it on.
      const status = !own?.connected && published && this.#now() - published.at < STALE_S ? published : own;
      if (status) problems.set(id, status.problems);
    }
    return problems;
  }

  #hear(id: string, payload: Buffer): void {
    const status = parse(payload);
    if (!status) return void this.#published.delete(id);
    const problems = status.problems.slice(0, MOST_PROBLEMS).map((problem) => problem.slice(0, MOST_CHARACTERS));
    this.#published.set(id, { problems, at: this.#now() });
  }
}

function parse(payload: Buffer): z.infer<typeof STATUS> | undefined {
  try {
    return payload.length > MAX_STATUS_BYTES ? undefined : STATUS.parse(JSON.parse(payload.toString()));
  } catch {
    return undefined;
  }
}
