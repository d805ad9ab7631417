import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { createServer as createTlsServer, Server as TlsServer } from 'node:tls';
import { InputError, type Site } from '@airport-mlat/site';
import { Aedes, type Client } from 'aedes';
import type { Log } from '../log.ts';
import { AccessRules } from './access-rules.ts';
import { BoundedConnection, MAX_PACKET_BYTES, UNSENT_BYTES } from './bounded-connection.ts';
import { brokerUrl, type BrokerSettings } from './connect.ts';
import { inProcessConnection } from './in-process.ts';
import { type PasswordCheck } from './passwords.ts';

export interface ListenerSettings {
  host: string;
  port: number;
  /** Without them anyone may do anything. */
  passwords?: ReadonlyMap<string, PasswordCheck>;
  tls?: { cert: string; key: string };
}

export interface EmbeddedBroker {
  url: string;
  /** How this process's own clients get in. */
  inside: BrokerSettings;
  /** Takes up changed receivers, passwords and certificate, and drops the clients whose login no longer holds. */
  reload(site: Site, settings: Pick<ListenerSettings, 'passwords' | 'tls'>): void;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** Limit: open connections. */
const MAX_CONNECTIONS = 1_000;
/** Limit: a client that has not logged in after this long is disconnected. */
const LOGIN_TIMEOUT_MS = 10_000;
/** Tuning: a subscriber whose buffer is full is dropped this soon, as it holds up the receivers meanwhile. */
const FULL_BUFFER_MS = 50;

export async function startEmbeddedBroker(site: Site, settings: ListenerSettings, log: Log): Promise<EmbeddedBroker> {
  const own = { username: randomUUID(), password: randomUUID() };
  const rules = settings.passwords && new AccessRules(site, settings.passwords, own, log);
  const broker = await Aedes.createBroker({
    // With a limit, aedes queues what exceeds it, without bound.
    concurrency: 0,
    connectTimeout: LOGIN_TIMEOUT_MS,
    drainTimeout: FULL_BUFFER_MS,
    preConnect(_client, packet, done) {
      // A kept session would collect messages for as long as its client stayed away.
      packet.clean = true;
      done(null, true);
    },
    ...rules?.hooks,
  });
  const clients = new Set<Client>();
  broker.on('client', (client) => clients.add(client)).on('clientDisconnect', (client) => clients.delete(client));
  broker.on('clientError', (client, { message }) =>
    log.warn({ client: client.id, cause: message }, 'Dropped a client'),
  );
  broker.on('connectionError', (_client, { message }) => log.warn({ cause: message }, 'Refused an MQTT connection'));

  const admit = (socket: Socket): void => {
    const refuse = (): void =>
      log.warn(
        { from: socket.remoteAddress, limitBytes: MAX_PACKET_BYTES },
        'Dropped a client: its packet is too long',
      );
    broker.handle(new BoundedConnection(socket.setNoDelay(), refuse));
  };
  const openStream = (): Duplex => {
    const [near, far] = inProcessConnection(UNSENT_BYTES);
    broker.handle(far);
    return near;
  };
  let listener: Server | undefined;
  const sockets = new Set<Socket>();
  const listen = async (server: Server, host: string, port: number): Promise<number> => {
    listener = server;
    server.maxConnections = MAX_CONNECTIONS;
    server.on('connection', (socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
    await once(server.listen(port, host), 'listening');
    server.on('error', ({ message }) => log.warn({ cause: message }, 'Cannot accept an MQTT connection'));
    return (server.address() as AddressInfo).port;
  };
  const close = async (): Promise<void> => {
    listener?.close();
    await new Promise<void>((resolve) => broker.close(resolve));
    for (const socket of sockets) socket.destroy();
  };

  const { host, tls } = settings;
  try {
    const server = tls ? createTlsServer({ ...tls, handshakeTimeout: LOGIN_TIMEOUT_MS }, admit) : createServer(admit);
    server.on('tlsClientError', ({ code }: NodeJS.ErrnoException, socket: Socket) => {
      log.warn({ cause: code }, 'A TLS handshake failed');
      socket.destroy();
    });
    const port = await listen(server, host, settings.port);
    const address = { protocol: tls ? 'mqtts' : 'mqtt', host, port } as const;
    return {
      url: brokerUrl(address),
      // The certificate need not name this host, and a second listener would be a way in without TLS.
      inside: { servers: [address], ...own, ...((tls || host !== LOOPBACK) && { openStream }) },
      reload(changed, { passwords, tls: renewed }) {
        if (renewed && server instanceof TlsServer) server.setSecureContext(renewed);
        if (!rules || !passwords) return;
        rules.change(changed, passwords);
        for (const client of clients) if (!rules.stillAdmits(client)) client.close();
      },
      close,
    };
  } catch (error) {
    await close();
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new InputError(
      `port ${settings.port} on ${host} is in use. Choose another with --mqtt-port, or use the broker that is ` +
        'there with mlat run --broker.',
    );
  }
}
