import {
  BrokerNodes,
  brokerUrl,
  startEmbeddedBroker,
  type BrokerLogin,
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
  /** A connection to an external broker stays, and uses the new login when it is next made. */
  reload(site: Site, choice: BrokerChoice): void;
  close(): Promise<void>;
}

export async function openBrokerLink(site: Site, choice: BrokerChoice, log: Log): Promise<BrokerLink> {
  const link = 'embedded' in choice ? await embeddedLink(site, choice.embedded, log) : externalLink(choice.external);
  const nodes = new BrokerNodes(link.settings, 'mlat-server', log);
  return { ...link, nodes, close: () => nodes.close().then(link.close) };
}

async function embeddedLink(site: Site, listener: ListenerSettings, log: Log): Promise<Omit<BrokerLink, 'nodes'>> {
  const { url, inside, reload, close } = await startEmbeddedBroker(site, listener, log);
  return {
    url,
    settings: inside,
    reload(changed, choice) {
      if ('embedded' in choice) reload(changed, choice.embedded);
    },
    close,
  };
}

function externalLink(settings: BrokerSettings): Omit<BrokerLink, 'nodes'> {
  let login: BrokerLogin = {};
  return {
    url: settings.servers.map(brokerUrl).join(', '),
    settings: { ...settings, latestLogin: () => login },
    reload(_site, choice) {
      if (!('external' in choice)) return;
      const { username, password, ca, cert, key } = choice.external;
      login = { username, password, ca, cert, key };
    },
    async close() {},
  };
}
