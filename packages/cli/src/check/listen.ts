import { setTimeout as sleep } from 'node:timers/promises';
import {
  BrokerNodes,
  brokerUrl,
  createLog,
  isRefusedLogin,
  statusTopic,
  subscribeToReceivers,
  type BrokerSettings,
} from '@airport-mlat/ingest';
import { InputError, type Site } from '@airport-mlat/site';
import { Progress } from '../progress.ts';
import { Hearing } from './hearing.ts';

export interface Listening {
  seconds: number;
  /** By receiver id. */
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

/** Subscribes as the server does, publishes nothing, and leaves. */
export async function listen(site: Site, broker: BrokerSettings, seconds: number): Promise<Listening> {
  const hearings = new Map(site.receivers.map(({ id }) => [id, new Hearing()]));
  const listening: Listening = { seconds, hearings, strangers: new Set(), lostBroker: false };
  // Trouble is reported once, in the findings, and not as a log.
  const log = createLog({ write: () => undefined });
  const nodes = new BrokerNodes(broker, 'mlat-check', log);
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
  const progress = new Progress('Listening');
  try {
    await untilSubscribed(nodes, () => subscription.nodes > 0, broker);
    process.stderr.write(`Listening for ${seconds} s.\n`);
    for (const start = performance.now(); performance.now() - start < seconds * 1000; await sleep(POLL_MS)) {
      listening.lostBroker ||= subscription.nodes === 0;
      progress.update((performance.now() - start) / 1000 / seconds);
    }
    return listening;
  } finally {
    progress.end();
    await nodes.close();
  }
}
