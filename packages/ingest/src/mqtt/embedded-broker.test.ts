import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import type { Reception } from '@airport-mlat/model';
import { siteWithDefaults } from '@airport-mlat/site';
import { connectAsync, type IClientOptions, type MqttClient } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { makeCertificate } from '../../../../test-support/certificate.ts';
import { scratchDir, until } from '../../../../test-support/processes.ts';
import { createLog } from '../log.ts';
import { MAX_PACKET_BYTES } from './bounded-connection.ts';
import { BrokerNodes } from './broker-nodes.ts';
import { startEmbeddedBroker } from './embedded-broker.ts';
import { parsePasswords } from './passwords.ts';
import { subscribeToReceivers } from './subscription.ts';

const origin = { lat: 0, lon: 0, heightM: 0 };
const receivers = ['R01', 'R02'].map((id) => ({ id, ...origin, clock: 'gps' as const, sigmaNs: 8 }));
const SITE = siteWithDefaults({ id: 'test', origin, receivers });
const PAYLOAD = '{"sec":1,"ns":2,"hex":"5c70dfd19947ed"}';

const closed = (client: MqttClient) => new Promise<void>((resolve) => client.once('close', resolve));

/** A broker, and the service's subscription to it. Each user's password is `secret of` and the name. */
async function started() {
  const seen = { log: '', receptions: [] as Reception[] };
  const log = createLog({ write: (line) => (seen.log += line) });
  const passwords = parsePasswords(['R01', 'R02', 'tower'].map((user) => `${user}:secret of ${user}`).join('\n'), '');
  const broker = await startEmbeddedBroker(SITE, { host: '127.0.0.1', port: 0, passwords }, log);
  const server = new BrokerNodes(broker.inside, 'server', log);
  onTestFinished(() => server.close().then(broker.close));
  await subscribeToReceivers(server, SITE, {
    now: () => 0,
    onReceptions: (receptions) => seen.receptions.push(...receptions),
    onRefusal: () => undefined,
  }).begun;
  const login = async (username?: string, more: IClientOptions = {}) => {
    const password = username && `secret of ${username}`;
    const client = await connectAsync(broker.url, { username, password, reconnectPeriod: 0, ...more });
    onTestFinished(() => void client.stream.destroy());
    return client;
  };
  return { broker, seen, log, login };
}

test("with TLS there is one listener, and the service's own client still gets in", async (context) => {
  const paths = makeCertificate(context, scratchDir());
  const tls = { cert: readFileSync(paths.cert, 'utf8'), key: readFileSync(paths.key, 'utf8') };
  const log = createLog({ write: () => undefined });
  const listeners = () => process.getActiveResourcesInfo().filter((kind) => kind === 'TCPServerWrap').length;
  const before = listeners();
  const broker = await startEmbeddedBroker(SITE, { host: '127.0.0.1', port: 0, tls }, log);
  const server = new BrokerNodes(broker.inside, 'server', log);
  onTestFinished(() => server.close().then(broker.close));
  const heard: string[] = [];
  await server.subscribe('a', (_topic, payload) => heard.push(payload.toString())).begun;
  expect(listeners() - before).toBe(1);

  const client = await connectAsync(broker.url, { ca: tls.cert });
  onTestFinished(() => client.endAsync(true));
  const sent = Array.from({ length: 2000 }, (_, i) => String(i).repeat(500));
  for (const payload of sent) client.publish('a', payload);
  await until(() => heard.length === sent.length);
  expect(heard).toEqual(sent);
});

test('a broker that closes before it accepts is logged, once', async () => {
  let [attempts, lines] = [0, ''];
  const rude = createServer((socket) => socket.once('data', () => (attempts++, socket.end()))).listen(0, '127.0.0.1');
  await once(rude, 'listening');
  const servers = [{ protocol: 'mqtt' as const, host: '127.0.0.1', port: (rude.address() as AddressInfo).port }];
  const client = new BrokerNodes({ servers }, 'feed', createLog({ write: (line) => (lines += line) }));
  onTestFinished(() => client.close().then(() => void rude.close()));
  await until(() => attempts >= 3);
  expect(lines.match(/closed the connection without an answer/g)).toHaveLength(1);
});

test('a login without the right password is refused, and no password is logged', async () => {
  const { login, seen } = await started();
  for (const attempt of [() => login(), () => login('R01', { password: 'secret of R02' }), () => login('secret')]) {
    await expect(attempt()).rejects.toThrow('Not authorized');
  }
  expect(seen.log).toContain('Refused an MQTT login');
  expect(seen.log).not.toContain('secret');
});

test.for([
  ['R01', 'mlat/test/rx/R02'],
  ['R01', 'mlat/test/servers'],
  ['R01', 'mlat/test/reports'],
  ['tower', 'mlat/test/rx/R02'],
])('%s may not publish to %s, now or as its last will', async ([user, topic]) => {
  const { login, seen } = await started();
  const topics: string[] = [];
  await (await login('tower')).on('message', (heard) => topics.push(heard)).subscribeAsync('mlat/#');
  const client = await login(user, { will: { topic, payload: PAYLOAD } });
  await closed(client.publish(topic, PAYLOAD));
  (await login('R01')).publish('mlat/test/status/R01', '{}').publish('mlat/test/rx/R01', PAYLOAD);
  await until(() => topics.includes('mlat/test/rx/R01'));
  expect([...new Set(topics)]).toEqual(['mlat/test/status/R01', 'mlat/test/rx/R01']);
  expect(seen.log).toContain(`user ${user} may not publish to ${topic}`);
});

test("a receiver may not subscribe, nor throw another off by taking its client's id", async () => {
  const { login, seen } = await started();
  const first = await login('R01', { clientId: 'same' });
  await expect((await login('R02', { clientId: 'same' })).subscribeAsync('#')).rejects.toThrow('Subscribe error');
  await first.publishAsync('mlat/test/rx/R01', PAYLOAD, { qos: 1 });
  await until(() => seen.receptions.length === 1);
});

test('a packet over the limit ends its connection', async () => {
  const { login, seen } = await started();
  await closed((await login('R01')).publish('mlat/test/rx/R01', Buffer.alloc(MAX_PACKET_BYTES)));
  expect(seen.log).toContain('its packet is too long');
});

test('what a receiver sends just before it leaves still arrives', async () => {
  const { login, seen } = await started();
  const client = await login('R01');
  for (let i = 0; i < 5_000; i++) client.publish('mlat/test/rx/R01', PAYLOAD);
  client.end();
  await until(() => seen.receptions.length === 5_000);
});

test('a subscriber that stops reading is dropped, and the receivers go on', async () => {
  const { login, seen } = await started();
  const stuck = await login('tower');
  await stuck.subscribeAsync('mlat/test/#');
  stuck.stream.unpipe().pause();
  const receiver = await login('R01');
  await until(async () => {
    await receiver.publishAsync('mlat/test/status/R01', Buffer.alloc(MAX_PACKET_BYTES / 2), { qos: 1 });
    return seen.log.includes('drain timeout');
  });
  expect(seen.log).not.toContain('Lost the broker');
  receiver.publish('mlat/test/rx/R01', PAYLOAD);
  await until(() => seen.receptions.length === 1);
});

test('a port that is in use gets advice', async () => {
  const { broker, log } = await started();
  await expect(startEmbeddedBroker(SITE, broker.inside.servers[0], log)).rejects.toThrow(/in use.*--mqtt-port/);
});
