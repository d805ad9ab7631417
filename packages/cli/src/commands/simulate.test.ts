import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { writeSite } from '@airport-mlat/lab';
import { loadSite } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { startMosquitto } from '../../../../test-support/mosquitto.ts';
import { freePort, readNdjson, runMlat, scratchDir, startMlat, until } from '../../../../test-support/processes.ts';
import { connectPublisher, SITE } from '../service/service.fixture.ts';

test('a simulated folder replays, alarms its incursion in time, and meets the accuracy of ED-117', async () => {
  const dir = scratchDir();
  const inDir = (...args: string[]) => runMlat(args, { cwd: dir });
  const made = await inDir('simulate', '--out', '.', '--duration', '90', '--targets', '12', '--incursion-at', '40');
  expect(made).toMatchObject({ status: 0, stdout: '' });
  await inDir('replay', 'recording.ndjson.gz', '--site', 'site.yaml', '--reports', 'reports', '--events', 'events');

  const { kind, events } = JSON.parse(readFileSync(join(dir, 'expected.json'), 'utf8'));
  const alarms = readNdjson(join(dir, 'events')).filter(({ state, level }) => state === 'raised' && level === 'alarm');
  expect(kind).toBe('incursion');
  expect(alarms).toMatchObject([{ type: 'runway-conflict', addresses: expect.arrayContaining(events[0].addresses) }]);
  expect(alarms[0].time).toBeGreaterThanOrEqual(events[0].from);
  expect(alarms[0].time).toBeLessThanOrEqual(events[0].by);

  const scored = await inDir('evaluate', 'reports', '--truth', 'truth.csv.gz', '--site', 'site.yaml');
  expect(scored.stdout).toMatch(/Accuracy at 95% +Runways and taxiways +≤ 7.5 m .* Pass/);
});

test('live, it publishes just what it records, as batches on each receiver’s topic', async (context) => {
  const { url } = await startMosquitto(context);
  const { client } = await connectPublisher(url);
  const heard: string[] = [];
  client.on('message', (topic, payload) => {
    for (const { sec, ns, hex } of JSON.parse(String(payload))) heard.push(`${topic} ${sec} ${ns} ${hex}`);
  });
  await client.subscribeAsync('mlat/#');
  const dir = scratchDir();
  const simulator = startMlat(['simulate', '--broker', url, '--targets', 0, '--out', dir]);
  await until(() => heard.length > 100);
  expect((await simulator.stop()).status).toBe(0);
  const lines = String(gunzipSync(readFileSync(join(dir, 'recording.ndjson.gz'))))
    .trim()
    .split('\n');
  const recorded = lines
    .map((line) => JSON.parse(line))
    .map(({ rx, sec, ns, hex }) => `mlat/demo/rx/${rx} ${sec} ${ns} ${hex}`);
  expect(recorded).toEqual(expect.arrayContaining(heard));
});

test('--beast-port lists a source for each receiver, and serves it', async () => {
  const simulator = startMlat(['simulate', '--beast-port', 0, '--targets', 0]);
  const [, port] = (await until(() => /^R20 +gps +tcp:\/\/127.0.0.1:(\d+)$/m.exec(simulator.output.stdout)))!;
  const socket = connect(Number(port), '127.0.0.1');
  const [bytes] = await once(socket, 'data');
  socket.destroy();
  expect([...bytes.subarray(0, 2)], 'a status frame comes first').toEqual([0x1a, 0x34]);
  expect((await simulator.stop()).status).toBe(0);
});

test('it spares files that are not its own', async () => {
  const dir = scratchDir();
  writeFileSync(join(dir, 'site.yaml'), 'mine');
  const other = await runMlat(['simulate', '--out', dir, '--targets', 0]);
  expect(other).toMatchObject({ status: 2, stderr: expect.stringContaining('not from a simulation') });
  expect(readFileSync(join(dir, 'site.yaml'), 'utf8')).toBe('mine');
  const input = await runMlat(['simulate', '--out', dir, '--site', writeSite(SITE, dir)]);
  expect(input).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
});

test('it fails where there is nowhere to send to', async () => {
  expect(await runMlat(['simulate'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--out') });
  const broker = `mqtt://127.0.0.1:${await freePort()}`;
  const unreached = await runMlat(['simulate', '--broker', broker, '--targets', 0, '--duration', 1]);
  expect(unreached).toMatchObject({ status: 2, stderr: expect.stringContaining('never reached') });
});

test('chosen conditions reach the written site, the recording and the expected events', async () => {
  const dir = scratchDir();
  const conditions = ['--realistic', '--masts', 6, '--receivers', 'raw-samples', '--survey-error', 2];
  const faults = ['--fault', 'fixed-transmitters', '--fault', 'spoofing,at=2'];
  const made = await runMlat(['simulate', '--out', dir, '--duration', 5, '--targets', 0, ...conditions, ...faults]);
  expect(made.status).toBe(0);
  const { receivers, layout } = loadSite(join(dir, 'site.yaml'), () => {});
  expect(receivers).toMatchObject(Array(6).fill({ clock: 'free', timing: 'pulses', surveyM: 2 }));
  expect(layout.buildings).toHaveLength(12);
  expect(String(gunzipSync(readFileSync(join(dir, 'recording.ndjson.gz'))))).toContain('"90f2fff1');
  expect(readFileSync(join(dir, 'expected.json'), 'utf8')).toContain('adsb-mismatch');
});

test('it refuses conditions that cannot be met, with the cause', async () => {
  const refusal = (cause: string) => ({ status: 2, stderr: expect.stringContaining(cause) });
  const withFault = (text: string) => runMlat(['simulate', '--out', scratchDir(), '--targets', 0, '--fault', text]);
  expect(await withFault('clock-step,receiver=R01')).toMatchObject(refusal('needs ns='));
  expect(await withFault('dead-receiver,receiver=R99,at=200')).toMatchObject(refusal('R99'));
  expect(await runMlat(['simulate', '--beast-port', 0, '--masts', 4])).toMatchObject(refusal('changes the site'));
});
