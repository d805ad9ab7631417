import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { until } from '../../../../test-support/processes.ts';
import { pictureAt, report, SITE, startRig, T0 } from '../display.fixture.ts';
import type { ServerMessage } from '../protocol.ts';
import { Audience, MOST_VIEWERS } from './audience.ts';

async function listen(url: string) {
  const socket = new WebSocket(url);
  const messages: ServerMessage[] = [];
  const closed = once(socket, 'close').then(([code]) => code);
  socket.on('message', (data) => messages.push(JSON.parse(String(data))));
  onTestFinished(() => socket.terminate());
  await once(socket, 'open');
  const times = () => messages.flatMap((message) => (message.type === 'picture' ? message.picture.time - T0 : []));
  return { socket, messages, closed, times };
}

const liveUrl = (url: string) => `${url.replace('http', 'ws')}api/live`;

test('a newcomer gets the site and the present picture at once, and evidence when it selects', async () => {
  const rig = await startRig();
  rig.step(3);
  const { socket, messages } = await listen(liveUrl(rig.url));
  await until(() => messages.length >= 3);
  expect(messages.slice(0, 3)).toMatchObject([
    { type: 'hello', site: { name: 'Testfield' }, takesActions: true },
    { type: 'picture', picture: { time: T0 + 2, acquiring: true } },
    { type: 'pulse' },
  ]);
  socket.send(JSON.stringify({ type: 'select', track: 2 }));
  rig.run();
  const evidence = await until(() => messages.find(({ type }) => type === 'evidence'));
  expect(evidence).toMatchObject({ track: 2, evidence: { leftOut: ['R4'] } });
});

test.for([
  ['nonsense', 1008],
  ['x'.repeat(5000), 1009],
] as const)('a bad message closes the socket and nothing else (%#)', async ([message, code]) => {
  const rig = await startRig();
  const { socket, closed } = await listen(liveUrl(rig.url));
  socket.send(message);
  expect(await closed).toBe(code);
  expect((await fetch(`${rig.url}healthz`)).status).toBe(200);
});

test('one viewer too many is asked to try later', async () => {
  const url = liveUrl((await startRig()).url);
  await Promise.all(Array.from({ length: MOST_VIEWERS }, () => listen(url)));
  expect(await (await listen(url)).closed).toBe(1013);
});

/** An audience on real sockets whose pulses the test gives, with one viewer that reads and one that has stopped. */
async function withStalledViewer() {
  const audience = new Audience(pino({ enabled: false }));
  const description = {
    site: SITE,
    source: 'live',
    takesActions: false,
    hasHistory: false,
    user: { roles: [] },
  } as const;
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  server.on('connection', (socket) => audience.admit(socket, 'ok', description));
  await once(server, 'listening');
  const url = `ws://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const [reader, stalled] = [await listen(url), await listen(url)];
  const [readerEnd, stalledEnd] = server.clients;
  stalled.socket.pause();
  let second = 0;
  const play = async (seconds: number) => {
    for (const end = second + seconds; second < end; second++) {
      const reports = Array.from({ length: 300 }, (_, track) => report(T0 + second, track, [track, 0]));
      audience.show(pictureAt(T0 + second, { reports }), 'ok', second * 1000);
      audience.pulse('ok');
      await once(readerEnd, 'pong');
    }
  };
  return { audience, reader, stalled, stalledEnd, play };
}

test('a viewer that stops reading is sent no more, holds up nobody, and comes back to the present', async () => {
  const { audience, reader, stalled, play } = await withStalledViewer();
  await play(20);
  expect(reader.times()).toHaveLength(20);
  stalled.socket.resume();
  await until(() => (audience.pulse('ok'), stalled.times().includes(19)));
  expect(stalled.times()).toEqual([0, 1, 2, 3, 19]);
});

test('a viewer that stays away is cut off', async () => {
  const { reader, stalledEnd, play } = await withStalledViewer();
  await play(32);
  await until(() => stalledEnd.readyState === WebSocket.CLOSED);
  expect(reader.times()).toHaveLength(32);
});
