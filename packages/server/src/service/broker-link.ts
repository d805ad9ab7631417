import {
  BrokerNodes,
  brokerUrl,
  startEmbeddedBroker,
  type BrokerSettings,
  type ListenerSettings,
  type Log,
} from '@airport-mlat/ingest';
import type { Site } from '@airport-mlat/site';

export type BrokerChoice = { external: BrokerSettings } | { embedded: ListenerSettings };

/** The service's broker: its own, or one that is there already. */
export interface BrokerLink {
  /** For people. */
  url: string;
  settings: BrokerSettings;
  nodes: BrokerNodes;
  close(): Promise<void>;
}

export async function openBrokerLink(site: Site, choice: BrokerChoice, log: Log): Promise<BrokerLink> {
  const broker =
    'embedded' in choice
      ? await startEmbeddedBroker(site, choice.embedded, log)
      : { url: choice.external.servers.map(brokerUrl).join(', '), inside: choice.external, close: undefined };
  const nodes = new BrokerNodes(broker.inside, 'mlat-server', log);
  return { url: broker.url, settings: broker.inside, nodes, close: () => nodes.close().then(broker.close) };
}
