import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { connectBroker, createLog } from '@airport-mlat/ingest';
import type { Picture, SurveillanceEvent } from '@airport-mlat/model';
import { InputError, type Outputs } from '@airport-mlat/site';
import { describe, expect, onTestFinished, test } from 'vitest';
import { isListening, startMosquitto } from '../../../../test-support/mosquitto.ts';
import { freePort, scratchDir, until } from '../../../../test-support/processes.ts';
import { AsterixEncoder } from './asterix/asterix-encoder.ts';
import { crowd, landing, pictureOf, siteWith, taxiing, TIME } from './pictures.fixture.ts';
import { sbsLines } from './sbs-lines.ts';
import { startFeeds, type FeedsOptions } from './start-feeds.ts';

const LOOPBACK = '127.0.0.1';
const log = createLog({ write: () => undefined });

async function start(outputs: Outputs, options: Partial<FeedsOptions> = {}) {
  const feeds = await startFeeds(siteWith(outputs), { log, ...options });
  onTestFinished(() => feeds.close());
  const show = (picture: Picture, events: SurveillanceEvent[] = []) =>
    feeds.publish({ picture, events, fixes: [], lastReceptionAt: [] });
  return { ...feeds, show };
}

async function listenUdp(address = LOOPBACK) {
  const socket = createSocket('udp4');
  const datagrams: Buffer[] = [];
  socket.on('message', (datagram) => datagrams.push(datagram));
  await once(socket.bind(0, address), 'listening');
  onTestFinished(() => socket[Symbol.asyncDispose]());
  return { socket, datagrams, port: socket.address().port };
}

async function consumeTcp(port: number) {
  const socket = connect(port, LOOPBACK).setEncoding('utf8');
  const consumer = { socket, text: '' };
  socket.on('data', (text) => (consumer.text += text)).on('error', () => undefined);
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return consumer;
}

const asterixTo = (host: string, port: number, category: 10 | 20 = 20) => ({ host, port, category, ttl: 1 });

describe('ASTERIX', () => {
  test('goes to each destination, a block to a datagram, and ends its tracks on closing', async () => {
    const [dead, first, second] = [await listenUdp(), await listenUdp(), await listenUdp()];
    await dead.socket[Symbol.asyncDispose]();
    const to = [asterixTo(LOOPBACK, dead.port), asterixTo(LOOPBACK, first.port), asterixTo(LOOPBACK, second.port, 10)];
    const outputs = { asterix: { sac: 1, sic: 2, to } };
    const feeds = await start(outputs);
    const picture = pictureOf(crowd(60));
    feeds.show(picture);
    await feeds.close();
    for (const [{ datagrams }, category] of [[first, 20] as const, [second, 10] as const]) {
      const encoder = new AsterixEncoder(siteWith(outputs), category);
      const wanted = [...encoder.encode(picture), ...encoder.shutDown()];
      await until(() => datagrams.length >= wanted.length);
      expect(datagrams).toEqual(wanted);
    }
  });

  test('goes to a multicast group through the interface that is named', async () => {
    const group = '239.255.20.19';
    const { socket, datagrams, port } = await listenUdp(group);
    socket.addMembership(group, LOOPBACK);
    const to = [{ ...asterixTo(group, port), ttl: 0, interface: LOOPBACK }];
    (await start({ asterix: { sac: 1, sic: 2, to } })).show(pictureOf([taxiing]));
    await until(() => datagrams.length === 3);
    expect(datagrams.map(([category]) => category)).toEqual([19, 19, 20]);
  });

  test('goes to a host by its name', async () => {
    const { datagrams, port } = await listenUdp();
    const feeds = await start({ asterix: { sac: 1, sic: 2, to: [asterixTo('localhost', port)] } });
    await until(() => (feeds.show(pictureOf([])), datagrams.length > 0));
    expect(datagrams[0][0]).toBe(19);
  });
});

describe('SBS', () => {
  test('a consumer that stops reading is cut off, and another misses nothing', async () => {
    const port = await freePort();
    const feeds = await start({ sbs: { host: LOOPBACK, port } });
    const [stalled, healthy] = [await consumeTcp(port), await consumeTcp(port)];
    stalled.socket.pause();
    await until(() => (feeds.show(pictureOf([taxiing])), healthy.text !== ''));
    const picture = pictureOf(crowd(1000), 1);
    const lines = sbsLines(picture);
    feeds.show(picture);
    await until(() => healthy.text.endsWith(lines));

    while (feeds.counts()[0].dropped === 0) {
      healthy.text = '';
      feeds.show(picture);
      while (healthy.text.length < lines.length) await once(healthy.socket, 'data');
      expect(healthy.text === lines).toBe(true);
    }
    stalled.socket.resume();
    await until(() => stalled.socket.closed);
    expect(healthy.socket.closed).toBe(false);
  });

  test('a port in use is an error at the start, and is tried again after a takeover', async () => {
    const holder = createServer().listen(0, LOOPBACK);
    await once(holder, 'listening');
    const outputs = { sbs: { host: LOOPBACK, port: (holder.address() as AddressInfo).port } };
    await expect(start(outputs)).rejects.toThrow(InputError);
    await expect(start(outputs)).rejects.toThrow(/"sbs" cannot start: .*EADDRINUSE/);

    const feeds = await start(outputs, { active: false });
    feeds.setActive(true);
    await until(() => (feeds.show(pictureOf([])), feeds.counts()[0].dropped > 0));
    await new Promise((resolve) => holder.close(resolve));
    await until(() => (feeds.show(pictureOf([])), isListening(outputs.sbs.port)));
  });
});

test('readsb files are always whole, end on the newest picture, and outlive a lost folder', async () => {
  const folder = join(scratchDir(), 'data');
  const feeds = await start({ readsb: { folder } });
  const now = () => JSON.parse(readFileSync(join(folder, 'aircraft.json'), 'utf8')).now;
  for (let second = 0; second <= 100; second++) {
    feeds.show(pictureOf(crowd(100), second));
    await setImmediate();
    if (existsSync(join(folder, 'aircraft.json'))) expect(now()).toBeLessThanOrEqual(TIME + second);
  }
  await until(() => now() === TIME + 100);
  expect(readdirSync(folder)).toEqual(['aircraft.json', 'receiver.json']);

  const { dropped } = feeds.counts()[0];
  rmSync(folder, { recursive: true });
  feeds.show(pictureOf([], 101));
  await until(() => feeds.counts()[0].dropped > dropped);
  mkdirSync(folder);
  feeds.show(pictureOf([], 102));
  await until(() => now() === TIME + 102);
});

test('MQTT carries reports, runways and events; in an outage reports are dropped and events wait', async (context) => {
  const broker = await startMosquitto(context);
  const clientOf = async () => {
    const client = connectBroker(
      { servers: [{ protocol: 'mqtt', host: LOOPBACK, port: broker.port }] },
      { name: 't', log },
    );
    onTestFinished(() => client.endAsync(true));
    await until(() => client.connected);
    return client;
  };
  const [mqtt, consumer] = [await clientOf(), await clientOf()];
  const heard: [string, unknown][] = [];
  consumer.on('message', (topic, payload) => heard.push([topic, JSON.parse(payload.toString())]));
  await consumer.subscribeAsync('mlat/#');
  const feeds = await start({ mqtt: { reports: true, events: true } }, { mqtt });
  const event = { time: TIME, key: 'k', type: 'receiver-silent', state: 'raised', level: 'alarm', text: 'R1' } as const;

  const lights = { entranceLights: { red: true, holdingPositions: [2] }, takeOffHoldLights: { red: false, ends: [] } };
  const runway = { name: '17L/35R', closed: false, occupants: [17], ...lights };
  feeds.show(pictureOf([taxiing, landing], 0, { runways: [runway] }), [event]);
  await until(() => heard.length === 3 && feeds.counts()[0].sent === 3);
  expect(heard).toEqual([
    ['mlat/scel/events', event],
    ['mlat/scel/reports', [taxiing, landing]],
    ['mlat/scel/runways', [{ time: TIME, ...runway }]],
  ]);

  await broker.stop();
  await until(() => !mqtt.connected);
  feeds.show(pictureOf([taxiing]), Array(1001).fill(event));
  expect(feeds.counts()).toEqual([{ output: 'mqtt', sent: 3, dropped: 2 }]);
  await broker.start();
  await until(() => feeds.counts()[0].sent === 1003);
});

test('a standby sends nothing and holds no port until it is active, and nothing again after', async () => {
  const { datagrams, port } = await listenUdp();
  const sbs = { host: LOOPBACK, port: await freePort() };
  const folder = join(scratchDir(), 'data');
  const asterix = { sac: 1, sic: 2, to: [asterixTo(LOOPBACK, port)] };
  const feeds = await start({ asterix, sbs, readsb: { folder } }, { active: false });
  feeds.show(pictureOf([taxiing]));
  expect([await isListening(sbs.port), existsSync(folder), datagrams.length]).toEqual([false, false, 0]);

  feeds.setActive(true);
  feeds.show(pictureOf([taxiing]));
  await until(() => feeds.counts()[0].sent === 3 && datagrams.length === 3 && isListening(sbs.port));

  feeds.setActive(false);
  await until(async () => !(await isListening(sbs.port)));
  const counts = feeds.counts()[0];
  feeds.show(pictureOf([taxiing]));
  await feeds.close();
  expect(feeds.counts()[0]).toEqual(counts);
});

test('a changed site leaves the same outputs alone, and one that cannot start leaves all as they were', async () => {
  const [kept, added] = [await listenUdp(), await listenUdp()];
  const sbs = { host: LOOPBACK, port: await freePort() };
  const asterix = (...ports: number[]) => ({ sac: 1, sic: 2, to: ports.map((port) => asterixTo(LOOPBACK, port)) });
  const feeds = await start({ sbs, asterix: asterix(kept.port) });
  const consumer = await consumeTcp(sbs.port);
  const picture = pictureOf([taxiing]);
  feeds.show(picture);
  await feeds.changeSite(siteWith({ sbs, asterix: asterix(kept.port, added.port) }));
  feeds.show(picture);
  const encoder = new AsterixEncoder(siteWith({ asterix: asterix() }));
  const [first, second] = [encoder.encode(picture), encoder.encode(picture)];
  await until(() => kept.datagrams.length >= first.length + second.length && added.datagrams.length >= first.length);
  expect([kept.datagrams, added.datagrams]).toEqual([[...first, ...second], first]);
  expect(consumer.socket.readyState).toBe('open');

  const busy = createServer().listen(0, LOOPBACK);
  onTestFinished(() => void busy.close());
  await once(busy, 'listening');
  const refused = feeds.changeSite(siteWith({ sbs: { ...sbs, port: (busy.address() as AddressInfo).port } }));
  await expect(refused).rejects.toThrow(/"sbs" cannot start/);
  await until(() => isListening(sbs.port));
  expect(feeds.counts()).toHaveLength(3);
  await feeds.changeSite(siteWith({}));
  expect([feeds.counts(), await isListening(sbs.port)]).toEqual([[], false]);
});
