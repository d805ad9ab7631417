import { randomBytes } from 'node:crypto';
import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect, MqttClient, type IClientOptions } from 'mqtt';
import type { Log } from '../log.ts';

export interface BrokerAddress {
  protocol: 'mqtt' | 'mqtts';
  host: string;
  port: number;
}

export interface BrokerLogin {
  username?: string;
  password?: string;
  /** PEM: whom to trust, and this client's own certificate. */
  ca?: string;
  cert?: string;
  key?: string;
}

export interface BrokerSettings extends BrokerLogin {
  /** The nodes of one broker, tried in turn. */
  servers: BrokerAddress[];
  /** Where the login may change: the one for the next attempt to connect. */
  latestLogin?: () => BrokerLogin;
  /** Reaches a broker in this process, in place of the network. */
  openStream?: () => Duplex;
}

export interface ConnectOptions extends Pick<IClientOptions, 'will' | 'resubscribe'> {
  /** Starts the client id, which the broker's log shows. */
  name: string;
  log: Log;
}

/** Tuning: short, so that a restart of the broker or the loss of a node costs less than a track's coasting time. */
const RETRY_MS = 250;
/**
 * Tuning: a TLS handshake on a busy small computer takes seconds. It is cut short only where another node can be tried.
 */
const CONNECT_TIMEOUT_MS = { oneNode: 10_000, severalNodes: 3_000 };
/** Tuning: a broker that vanishes without closing the connection is given up after one and a half times this. */
const KEEPALIVE_S = 4;

/** Standard (MQTT 3.1.1, section 3.2.2.3): the return codes for bad credentials and for "not authorised". */
const REFUSED_CREDENTIALS: unknown[] = [4, 5];

const CLOSED_EARLY =
  'it closed the connection without an answer. It may want TLS (mqtts://) or a client certificate, refuse a space ' +
  'or a dot in an id as NATS does, or be no MQTT broker';

export function brokerUrl({ protocol, host, port }: BrokerAddress): string {
  return `${protocol}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function isRefusedLogin(error: Error): boolean {
  return 'code' in error && REFUSED_CREDENTIALS.includes(error.code);
}

/**
 * A client that keeps trying until it is ended, subscribes again by itself and logs each change. While it is not
 * `connected`, what is published at QoS 0 is dropped. It speaks MQTT 3.1.1, which every broker takes.
 */
export function connectBroker(settings: BrokerSettings, { name, log, ...options }: ConnectOptions): MqttClient {
  const clientOptions: IClientOptions = {
    ...settings,
    ...settings.latestLogin?.(),
    ...options,
    protocol: settings.servers[0].protocol,
    protocolVersion: 4,
    clientId: `${name}-${randomBytes(4).toString('hex')}`,
    reconnectPeriod: RETRY_MS,
    reconnectOnConnackError: true,
    connectTimeout: CONNECT_TIMEOUT_MS[settings.servers.length > 1 ? 'severalNodes' : 'oneNode'],
    keepalive: KEEPALIVE_S,
    queueQoSZero: false,
  };
  const { openStream, servers } = settings;
  const client = openStream ? new MqttClient(openStream, { ...clientOptions, ...servers[0] }) : connect(clientOptions);
  const broker = (): string => brokerUrl(client.options as BrokerAddress);
  const causes = new Set<string>();
  let wasConnected = false;
  let hasFailed = false;
  const warnOnce = (advice: string, cause: string): void => {
    if (!causes.has(cause)) log.warn({ broker: broker(), cause }, `${advice}; trying again`);
    causes.add(cause);
  };

  client.on('reconnect', () => Object.assign(client.options, settings.latestLogin?.()));
  client.on('connect', () => {
    if (client.stream instanceof Socket) client.stream.setNoDelay();
    wasConnected = true;
    causes.clear();
    log.info({ broker: broker() }, 'Connected to the broker');
  });
  client.on('close', () => {
    if (wasConnected && !client.disconnecting) log.warn({ broker: broker() }, 'Lost the broker; trying again');
    else if (!hasFailed && !client.disconnecting) warnOnce('The broker did not accept this client', CLOSED_EARLY);
    wasConnected = hasFailed = false;
  });
  client.on('error', (error) => {
    hasFailed = true;
    const advice = isRefusedLogin(error) ? 'The broker refused the user name or password' : 'Cannot reach the broker';
    warnOnce(advice, error.message || String((error as NodeJS.ErrnoException).code));
  });
  return client;
}
