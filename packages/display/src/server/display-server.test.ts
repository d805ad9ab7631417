import { InputError } from '@airport-mlat/site';
import { pino } from 'pino';
import { describe, expect, test } from 'vitest';
import { CONFLICT, report, SITE, startRig, T0, usualReports } from '../display.fixture.ts';
import { startDisplay } from './display-server.ts';
import type { Actions } from './action-routes.ts';

const json = async (url: string) => (await fetch(url)).json();
const post = (url: string, body: unknown) =>
  fetch(`${url}api/actions`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

test("/api/tracks gives each live track's latest report", async () => {
  const rig = await startRig();
  expect(await json(`${rig.url}api/tracks`)).toEqual([]);
  rig.step(2);
  expect(await json(`${rig.url}api/tracks`)).toEqual(usualReports(T0 + 1));
});

test('/healthz tells alive from ready', async () => {
  const health = { alive: true, problems: ['no broker'] };
  const { url } = await startRig({ health: () => health, metrics: () => 'mlat_up 1\n' });
  const statuses = async () => [(await fetch(`${url}healthz`)).status, (await fetch(`${url}healthz?ready`)).status];
  expect(await statuses()).toEqual([200, 503]);
  expect(await json(`${url}healthz`)).toEqual({ alive: true, ready: false, problems: ['no broker'] });
  health.problems = [];
  expect(await statuses()).toEqual([200, 200]);
  health.alive = false;
  expect(await statuses()).toEqual([503, 503]);
  expect(await (await fetch(`${url}metrics`)).text()).toBe('mlat_up 1\n');
});

test("readsb's files are served only where the site asks for them", async () => {
  const off = await startRig();
  expect((await fetch(`${off.url}data/receiver.json`)).status).toBe(404);
  const on = await startRig({ site: { ...SITE, outputs: { readsb: {} } } });
  on.step();
  expect((await json(`${on.url}data/aircraft.json`)).aircraft).toHaveLength(3);
  expect(await json(`${on.url}data/receiver.json`)).toMatchObject({ lat: SITE.origin.lat });
  expect((await json(`${on.url}api/site`)).site).not.toHaveProperty('outputs');
});

test('a port that is taken is a mistake with a remedy', async () => {
  const http = { host: '127.0.0.1', port: Number(new URL((await startRig()).url).port) };
  const second = startDisplay({ site: SITE, log: pino({ enabled: false }), source: 'live', http });
  await expect(second).rejects.toThrow(InputError);
  await expect(second).rejects.toThrow('--http-port');
});

describe('actions', () => {
  test('only what the check gives reaches the pipeline, and its refusals are 404 or 400', async () => {
    const performed: unknown[] = [];
    const good = { kind: 'acknowledge', key: CONFLICT.key } as const;
    const check: Actions['check'] = (body, picture) => {
      const { key } = body as { key?: string };
      if (key === picture?.alarms[0].key) return good;
      throw new InputError(key ? 'No alarm with that key is active.' : 'key: missing.');
    };
    const rig = await startRig({ actions: { check, perform: (action) => performed.push(action) } });
    rig.scene = () => ({ alarms: [CONFLICT] });
    rig.step();
    expect((await post(rig.url, { ...good, at: 1 })).status).toBe(202);
    const unknown = await post(rig.url, { kind: 'acknowledge', key: 'other' });
    expect([unknown.status, await unknown.json()]).toEqual([404, { error: 'No alarm with that key is active.' }]);
    expect((await post(rig.url, { kind: 'start' })).status).toBe(400);
    expect((await post(rig.url, { kind: 'acknowledge', key: 'k'.repeat(5000) })).status).toBe(413);
    expect(performed).toEqual([good]);
  });

  test('one that could not be stored is not answered 202', async () => {
    const action = { kind: 'runway', runway: '09/27', closed: true } as const;
    const perform = () => {
      throw new InputError('The disk is full.');
    };
    const { url } = await startRig({ actions: { check: () => action, perform } });
    const answer = await post(url, action);
    expect([answer.status, await answer.json()]).toEqual([503, { error: 'The disk is full.' }]);
  });

  test('a replay takes none', async () => {
    const { url } = await startRig({ source: 'replay', actions: undefined });
    expect((await post(url, { kind: 'runway', runway: '09/27', closed: true })).status).toBe(409);
  });
});

describe('history', () => {
  test('gives the pictures that were shown, and says where a gap ends', async () => {
    const rig = await startRig();
    rig.step(5);
    rig.time += 100;
    rig.step(1);
    expect(await json(`${rig.url}api/history`)).toEqual({ from: T0, to: T0 + 105 });
    const { pictures, next, last } = await json(`${rig.url}api/history/pictures?from=${T0}&to=${T0 + 20}&step=2`);
    expect(pictures.map(({ time }) => time - T0)).toEqual([0, 2, 4]);
    expect(pictures[1]).toMatchObject({ reports: [{ callsign: 'DEP1' }, {}, {}], runways: [{ occupants: [2] }] });
    expect([next, last]).toEqual([T0 + 105, T0 + 105]);
  });

  test.for([
    ['pictures?from=0&to=120', 'at most 119 s'],
    ['pictures?from=5&to=4', 'before'],
    ['pictures?from=0&to=1&step=0', 'step: '],
    ['pictures?to=4', 'from: give Unix seconds'],
    ['events?from=yesterday&to=4', 'from: give Unix seconds'],
    ['events?from=0&to=99999999', 'at most'],
    ['export?from=0&to=86401&format=csv', 'at most 86400 s'],
    ['export?from=0&to=1&format=xls', 'format: '],
    ['export?from=0&to=1&format=csv&track=1%20OR%201', 'track: '],
  ])('refuses %s', async ([query, words]) => {
    const response = await fetch(`${(await startRig()).url}api/history/${query}`);
    expect(response.status).toBe(400);
    expect((await response.json()).error).toContain(words);
  });

  test('exports one track as a named file', async () => {
    const rig = await startRig();
    rig.step(4);
    const response = await fetch(`${rig.url}api/history/export?from=${T0 + 1}&to=${T0 + 9}&format=csv&track=1`);
    expect(response.headers.get('content-disposition')).toBe('attachment; filename="test-track-1.csv"');
    const rows = (await response.text()).trim().split('\n').slice(1);
    expect(rows).toEqual(Array(3).fill(expect.stringContaining('DEP1')));
  });
});

describe("the engineer's figures", () => {
  test('hold an hour of trends, and the latency', async () => {
    const rig = await startRig({ clock: () => rig.time });
    rig.step(11);
    const { trends } = await json(`${rig.url}api/engineering`);
    expect(trends.times).toEqual([T0, T0 + 5, T0 + 10]);
    expect(trends.receivers.R2).toMatchObject({ offsetNs: [12, 12, 12], residualNs: [null, null, null] });
    expect(trends.latencyMs.p99[2]).toBeCloseTo(40, 1);
    rig.time += 3596;
    rig.step();
    expect((await json(`${rig.url}api/engineering`)).trends.times).toEqual([T0 + 10, T0 + 3607]);
  });

  test('class each place by its median fix, and follow a change', async () => {
    const rig = await startRig();
    const heardWith = (fixErrorM: number | undefined) => (time: number) => ({
      reports: [report(time, 1, [75, -20])],
      evidence: () => ({ used: [], leftOut: [], fixErrorM }),
    });
    const cells = async () => (await json(`${rig.url}api/engineering`)).quality.surface.cells;
    rig.scene = heardWith(undefined);
    rig.step(400);
    expect(await cells()).toEqual([[1, -1, 5]]);
    rig.scene = heardWith(7);
    rig.step(200);
    expect(await cells()).toEqual([[1, -1, 1]]);
  });
});
