import { once } from 'node:events';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { CONFLICT, makeUsers, PASSWORD, startRig, TOKEN } from '../display.fixture.ts';
import { LoginQueue } from './login-queue.ts';
import { parseUsers, withUser } from './users.ts';

const users = await makeUsers();
const http = { host: '127.0.0.1', port: 0, token: TOKEN, users };
const SILENT = { ...CONFLICT, key: 'receiver-silent R1', type: 'receiver-silent' };

const basic = (name: string, password = PASSWORD) => ({
  authorization: `Basic ${Buffer.from(`${name}:${password}`).toString('base64')}`,
});
const post = (url: string, body: unknown, headers = {}) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
const logIn = async (url: string, user: string) => ({
  cookie: (await post(`${url}login`, { user, password: PASSWORD })).headers.get('set-cookie')!.split(';')[0],
});

test('each role has its powers, the token has all, and each action carries its user', async () => {
  const rig = await startRig({ http });
  rig.scene = () => ({ alarms: [CONFLICT, SILENT] });
  rig.step();
  const actions = [
    { kind: 'runway', runway: '09/27', closed: true, user: 'somebody else' },
    { kind: 'acknowledge', key: CONFLICT.key },
    { kind: 'acknowledge', key: SILENT.key },
  ];
  const statuses = async (headers: Record<string, string>) => {
    const answers = [await fetch(`${rig.url}metrics`, { headers })];
    for (const action of actions) answers.push(await post(`${rig.url}api/actions`, action, headers));
    return answers.map(({ status }) => status);
  };
  expect(await statuses(basic('viewer'))).toEqual([200, 403, 403, 403]);
  expect(await statuses(basic('engineer'))).toEqual([200, 403, 403, 202]);
  expect(await statuses(await logIn(rig.url, 'Controller'))).toEqual([200, 202, 202, 202]);
  expect(await statuses({ authorization: `Bearer ${TOKEN}` })).toEqual([200, 202, 202, 202]);
  const names = ['engineer', ...Array(3).fill('controller'), ...Array(3).fill('token')];
  expect(rig.actions).toMatchObject(names.map((user) => ({ user })));
});

test('a wrong login is logged without what was typed, and the file cannot make a cookie', async () => {
  const { url, logged } = await startRig({ http: { ...http, token: undefined } });
  expect((await fetch(`${url}api/tracks`, { headers: basic('viewer') })).status).toBe(200);
  expect((await fetch(`${url}api/tracks`, { headers: basic('viewer', 'my-guess') })).status).toBe(401);
  expect((await post(`${url}login`, { user: 'my-guess', password: PASSWORD })).status).toBe(401);
  expect(logged.map((line) => JSON.parse(line))).toMatchObject([
    { from: '127.0.0.1', user: 'viewer', failures: 1 },
    { failures: 2 },
  ]);
  expect(logged.join()).not.toContain('my-guess');

  const { cookie } = await logIn(url, 'viewer');
  const asController = Buffer.from('controller').toString('base64url');
  const made = [
    cookie.replace(/\..*/, `.${asController}`),
    `mlat-test=${users[1].hash.split('$').at(-1)}.${asController}`,
  ];
  for (const one of made) expect((await fetch(`${url}api/tracks`, { headers: { cookie: one } })).status).toBe(401);
});

test('guesses from one address wait longer and longer, one at a time, and hold up no other address', async () => {
  const waits: { delayMs: number; end(value?: unknown): void }[] = [];
  const queue = new LoginQueue(
    pino({ enabled: false }),
    (delayMs) => new Promise((end) => waits.push({ delayMs, end })),
  );
  let checks = 0;
  const guess = () => queue.attempt('a', undefined, async () => void checks++);
  const guesses = Array.from({ length: 8 }, guess);
  await expect(guess()).rejects.toMatchObject({ statusCode: 429 });
  expect(await queue.attempt('b', undefined, async () => 'in')).toBe('in');
  for (const [index, one] of guesses.entries()) {
    await new Promise(setImmediate);
    expect(checks).toBe(index + 1);
    waits[index].end();
    await one;
  }
  expect(waits.map(({ delayMs }) => delayMs)).toEqual([250, 500, 750, 1000, 1250, 1500, 1750, 2000]);
});

test('a login outlasts a restart, and a reload ends only those that changed', async () => {
  const rig = await startRig({ http });
  const logins = await Promise.all(users.map(({ name }) => logIn(rig.url, name)));
  await rig.display.close();
  await rig.restart();
  const sockets = logins.map((headers) => new WebSocket(`${rig.url.replace('http', 'ws')}api/live`, { headers }));
  await Promise.all(sockets.map((socket) => once(socket, 'open')));

  expect(() => rig.display.reload({ token: 'short', users: [] })).toThrow('16 or more');
  rig.display.reload({ users: [users[0], { ...users[1], roles: ['viewer'] }, (await makeUsers())[2]] });
  await Promise.all(sockets.slice(1).map((socket) => once(socket, 'close')));
  const sites = await Promise.all(
    logins.map(async (headers) => (await fetch(`${rig.url}api/site`, { headers })).json()),
  );
  expect(sites.map(({ user }) => user?.roles)).toEqual([['viewer'], ['viewer'], undefined]);
  expect(sockets[0].readyState).toBe(WebSocket.OPEN);
});

test('a users file keeps its comments, and a bad line is named but not quoted', () => {
  const text = withUser(withUser('# Tower\r\n', 'viewer', users[0]), 'controller', users[1]);
  expect(parseUsers(text, 'f')).toEqual(users.slice(0, 2));
  expect(withUser(text, 'VIEWER', undefined)).toBe(`# Tower\ncontroller:controller:${users[1].hash}\n`);
  const problems = [
    ['anna:viewer:her-password', /^f, line 4: it is not NAME:ROLE:HASH\. Use "mlat user add"\.$/],
    [`anna:pilot:${users[0].hash}`, /line 4: a role is one of/],
    [`Viewer:viewer:${users[0].hash}`, /listed twice/],
    [`token:viewer:${users[0].hash}`, /kept for the token/],
  ] as const;
  for (const [line, problem] of problems) expect(() => parseUsers(text + line, 'f')).toThrow(problem);
});
