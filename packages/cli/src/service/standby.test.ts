import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { startMosquitto } from '../../../../test-support/mosquitto.ts';
import { startNatsCluster } from '../../../../test-support/nats.ts';
import { until } from '../../../../test-support/processes.ts';
import { query, RUNWAY, startService, startTraffic, workplace } from './service.fixture.ts';

/** A tower system that takes ASTERIX, and a site file that sends to it. */
async function consumer() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  onTestFinished(() => void socket.close());
  await once(socket, 'listening');
  const heardAt: number[] = [];
  socket.on('message', () => heardAt.push(performance.now()));
  const to = `{ category: 20, host: 127.0.0.1, port: ${socket.address().port} }`;
  return { heardAt, ...workplace(`outputs:\n  asterix: { sac: 1, sic: 1, to: [${to}] }\n`) };
}

test('on a NATS cluster one server feeds, through the loss of a node; its standby takes over', async (context) => {
  const nodes = await startNatsCluster(context);
  const broker = nodes.map(({ url }) => url).join();
  const [first, second] = [await consumer(), await consumer()];
  const active = await startService(first.site, ['--broker', broker]);
  startTraffic(broker);
  await until(() => first.heardAt.length > 0);
  const standby = await startService(second.site, ['--broker', broker]);
  await standby.raises('standby');
  await standby.act({ kind: 'runway', runway: RUNWAY, closed: true });
  for (const server of [active, standby]) {
    await until(async () => (await server.metric('mlat_broker_connected')) === nodes.length);
    await until(() => server.output.stderr.includes('runway-status raised'));
  }

  await nodes[0].stop('SIGKILL');
  await Promise.all([active.seesTraffic(), standby.seesTraffic()]);
  expect(second.heardAt).toEqual([]);

  await active.stop('SIGKILL');
  await until(() => second.heardAt.length > 0);
  expect(await standby.metric('mlat_active')).toBe(1);
  await standby.clears('standby');
});

test('a closure on the standby just after the active server died outlives both, with one event on each', async (context) => {
  const { url } = await startMosquitto(context);
  const places = [workplace(), workplace()];
  const start = (i: number) => startService(places[i].site, ['--broker', url, '--db', places[i].db]);
  const showsClosed = (i: number, since: number) =>
    until(() => {
      const [latest] = query(places[i].db, 'SELECT time, runways FROM situations ORDER BY time DESC LIMIT 1');
      return latest?.time >= Math.floor(since / 1000) && JSON.parse(latest.runways)[0].closed;
    });
  const active = await start(0);
  await until(() => active.metric('mlat_active'));
  const standby = await start(1);
  await standby.raises('standby');

  await active.stop('SIGKILL');
  expect((await standby.act({ kind: 'runway', runway: RUNWAY, closed: true })).status).toBe(202);
  await showsClosed(1, 0);
  await standby.stop('SIGKILL');

  // The server that missed the closure comes back first, and is the active one again.
  const stale = await start(0);
  await until(() => stale.metric('mlat_active'));
  const restartedAt = Date.now();
  const restarted = await start(1);
  await Promise.all([showsClosed(0, restartedAt), showsClosed(1, restartedAt)]);
  await Promise.all([stale.stop(), restarted.stop()]);
  for (const { db } of places) {
    expect(query(db, "SELECT text FROM events WHERE type = 'runway-status' AND state = 'raised'")).toEqual([
      { text: `Runway ${RUNWAY} closed by an operator` },
    ]);
  }
});

test('a closure that was answered 202 outlives a kill -9 at that moment', async () => {
  const { site, db } = workplace();
  const server = await startService(site, ['--db', db]);
  expect((await server.act({ kind: 'runway', runway: RUNWAY, closed: true })).status).toBe(202);
  await server.stop('SIGKILL');
  const [{ value }] = query(db, "SELECT value FROM state WHERE key = 'decisions'");
  expect(JSON.parse(value)).toMatchObject([{ runway: RUNWAY, closed: true }]);
});
