import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { encodeBeast, encodeAllCall } from '@airport-mlat/ingest';
import { BeastServers, play, simulateLive, writeSite } from '@airport-mlat/lab';
import { expect, onTestFinished, test } from 'vitest';
import { startMosquitto } from '../../../../test-support/mosquitto.ts';
import { readNdjson, runMlat, scratchDir, until } from '../../../../test-support/processes.ts';
import {
  connectPublisher,
  expectReplayToEqualLive,
  SITE,
  startService,
  TRAFFIC,
  workplace,
} from './service.fixture.ts';

/** A port that greets each client with these bytes, or else turns it away. */
async function listening(greeting?: Buffer) {
  const server = createServer((socket) => (greeting ? socket.on('error', () => {}).write(greeting) : socket.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

const siteWith = (sourceOf: (id: string) => string | undefined, receivers = SITE.receivers, dir = scratchDir()) =>
  writeSite({ ...SITE, receivers: receivers.map((one) => ({ ...one, source: sourceOf(one.id) })) }, dir);

test('sources work beside MQTT, reach a standby that cannot read them, and replay', async (context) => {
  const { url } = await startMosquitto(context);
  // Two receivers alone locate nothing.
  const beast = await BeastServers.listen(SITE.receivers.slice(2), 0);
  const place = workplace();
  const nowhere = new Map<string, string>();
  for (const id of beast.urls.keys()) nowhere.set(id, await listening());
  const site = siteWith((id) => beast.urls.get(id), SITE.receivers, place.dir);
  const active = await startService(site, ['--broker', url, '--db', place.db, '--record', place.record]);
  const standby = await startService(
    siteWith((id) => nowhere.get(id)),
    ['--broker', url],
  );
  const publisher = await connectPublisher(url);
  const overMqtt: Parameters<typeof play>[1][number] = {
    write: ({ receptions }) => receptions.forEach((one) => beast.urls.has(one.rx) || publisher.send(one.rx, one)),
    close() {},
  };
  const stop = new AbortController();
  const played = play(simulateLive(SITE, TRAFFIC), [beast, overMqtt], stop.signal);
  onTestFinished(() => (stop.abort(), played));

  await Promise.all([active.seesTraffic(), standby.seesTraffic()]);
  for (const { id } of SITE.receivers) {
    await until(() => active.metric(`mlat_receiver_messages_per_second{receiver="${id}"}`));
  }
  await standby.clears('feed-problem');
  expect((await active.stop()).status).toBe(0);
  expect(readNdjson(await expectReplayToEqualLive(place)).length).toBeGreaterThan(0);
});

test("one receiver is enough to be ready, is counted once, and its feed's problem is shown", async () => {
  const [receiver] = SITE.receivers;
  const sec = Math.floor(Date.now() / 1000);
  const frames = [1, 2, 3].map((i) => {
    return encodeBeast({ sec, ns: 1e8 * i, hex: encodeAllCall({ address: i, onGround: true }) }, 'gps');
  });
  const noSatellites = Buffer.from(`1a34${'00'.repeat(7)}1000b0${'00'.repeat(11)}`, 'hex');
  const source = await listening(Buffer.concat([noSatellites, ...frames]));
  const service = await startService(siteWith(() => source, [receiver]));
  await until(() => service.metric('mlat_ready'));
  expect((await service.raises('feed-problem')).text).toMatch(new RegExp(`^${receiver.id}: .*faulty GPS antenna`));
  expect(await service.metric('mlat_receptions_total')).toBe(frames.length);
});

test('a source without a port is refused by name', async () => {
  const site = siteWith(() => 'tcp://127.0.0.1');
  const { status, stderr } = await runMlat(['run', '--site', site, '--mqtt-port', 0, '--http-port', 0]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('tcp://host:port')]);
});
