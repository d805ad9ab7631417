import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  BrokerNodes,
  brokerUrl,
  createLog,
  feedLive,
  isRefusedLogin,
  parseSource,
  statusTopic,
  subscribeToReceivers,
  type BrokerSettings,
  type Log,
} from '@airport-mlat/ingest';
import { InputError, type Receiver, type Site } from '@airport-mlat/site';
import { Progress } from '../progress.ts';
import { Hearing } from './hearing.ts';

export interface Listening {
  seconds: number;
  /** By receiver id. Without a broker, only those that have a source. */
  hearings: Map<string, Hearing>;
  /** A message for each sender that is not in the site file. */
  strangers: Set<string>;
  lostBroker: boolean;
}

/** Tuning: long enough for a second attempt over a slow link. */
const CONNECT_PATIENCE_MS = 8_000;
/** Tuning: how often the wait for the broker is checked. */
const POLL_MS = 100;
/** Limit: unknown senders remembered. */
const MOST_STRANGERS = 20;

async function untilSubscribed(nodes: BrokerNodes, isGranted: () => boolean, broker: BrokerSettings): Promise<void> {
  const where = broker.servers.map(brokerUrl).join(', ');
  for (let waitedMs = 0; !isGranted(); waitedMs += POLL_MS) {
    const { failure } = nodes;
    if (failure && isRefusedLogin(failure)) {
      throw new InputError(`${where} refused the login. Give --broker-user and --broker-password-file.`);
    }
    if (waitedMs >= CONNECT_PATIENCE_MS) {
      const cause = failure?.message || failure?.code || 'no answer';
      throw new InputError(
        nodes.connected
          ? `${where} does not let this user subscribe to the receivers' topics. Log in as the server does.`
          : `Cannot reach the broker at ${where} (${cause}). Start it, or mlat run, and check the address.`,
      );
    }
    await sleep(POLL_MS);
  }
}

/** Subscribes as the server does, and publishes nothing. Gives a test of whether the subscription holds. */
async function subscribe(
  nodes: BrokerNodes,
  broker: BrokerSettings,
  site: Site,
  listening: Listening,
): Promise<() => boolean> {
  const hearings = new Map(site.receivers.flatMap(({ id, source }) => (source ? [] : [[id, new Hearing()] as const])));
  for (const [id, hearing] of hearings) listening.hearings.set(id, hearing);
  const subscription = subscribeToReceivers(nodes, site, {
    now: () => Date.now() / 1000,
    onReceptions: (receptions, at) => hearings.get(receptions[0].rx)?.add(receptions, at),
    onRefusal({ detail }, receiver, count) {
      const hearing = receiver === undefined ? undefined : hearings.get(receiver);
      if (hearing) {
        hearing.refused += count;
        hearing.firstRefusal ??= detail;
      } else if (listening.strangers.size < MOST_STRANGERS) listening.strangers.add(detail);
    },
  });
  const byStatusTopic = new Map([...hearings].map(([id, hearing]) => [statusTopic(site.id, id), hearing]));
  nodes.subscribe(statusTopic(site.id, '#'), (topic, payload) => byStatusTopic.get(topic)?.setStatus(payload));
  await untilSubscribed(nodes, () => subscription.nodes > 0, broker);
  return () => subscription.nodes > 0;
}

/** Reads a receiver as the server does, until the signal. */
async function readSource(
  receiver: Receiver,
  source: string,
  hearing: Hearing,
  log: Log,
  signal: AbortSignal,
): Promise<unknown> {
  const report = ({ problems }: { problems: readonly string[] }): void => {
    hearing.status = { state: 'source', problems: [...problems] };
  };
  return feedLive(
    // The server's Beast output is not opened: its readers would be cut off again at once.
    { ...parseSource(source), beastOut: undefined },
    receiver,
    {
      send: (receptions) => hearing.add(receptions, Date.now() / 1000),
      report,
      lastReport: report,
    },
    { log, signal },
  );
}

/** Listens to the receivers that have a source, and with a broker to the others. */
export async function listen(site: Site, broker: BrokerSettings | undefined, seconds: number): Promise<Listening> {
  const listening: Listening = { seconds, hearings: new Map(), strangers: new Set(), lostBroker: false };
  // Trouble is reported once, in the findings, and not as a log.
  const log = createLog({ write: () => undefined });
  const nodes = broker && new BrokerNodes(broker, 'mlat-check', log);
  const stop = new AbortController();
  const progress = new Progress('Listening');
  try {
    const isSubscribed = nodes ? await subscribe(nodes, broker, site, listening) : () => true;
    setMaxListeners(0, stop.signal);
    const reads = site.receivers.flatMap((receiver) => {
      if (receiver.source === undefined) return [];
      const hearing = new Hearing();
      listening.hearings.set(receiver.id, hearing);
      return readSource(receiver, receiver.source, hearing, log, stop.signal).catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        hearing.status = { state: 'source', problems: [error.message] };
      });
    });
    process.stderr.write(`Listening for ${seconds} s.\n`);
    for (const start = performance.now(); performance.now() - start < seconds * 1000; await sleep(POLL_MS)) {
      listening.lostBroker ||= !isSubscribed();
      progress.update((performance.now() - start) / 1000 / seconds);
    }
    stop.abort();
    await Promise.all(reads);
    return listening;
  } finally {
    stop.abort();
    progress.end();
    await nodes?.close();
  }
}
