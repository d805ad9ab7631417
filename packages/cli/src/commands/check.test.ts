import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { encodeIdentification } from '@airport-mlat/ingest';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { startMosquitto } from '../../../../test-support/mosquitto.ts';
import { runMlat, scratchDir, startMlat } from '../../../../test-support/processes.ts';

const SITE = `id: test
origin: { lat: 41.297, lon: 2.078, heightM: 53 }
receivers:
  - { id: A, lat: 41.293, lon: 2.056, heightM: 82, clock: gps }
  - { id: B, lat: 41.314, lon: 2.091, heightM: 62, clock: gps }
  - { id: C, lat: 41.305, lon: 2.107, heightM: 69, clock: gps }
  - { id: D, lat: 41.284, lon: 2.096, heightM: 78, clock: gps }
  - { id: E, lat: 41.283, lon: 2.064, heightM: 62, clock: gps }
  - { id: F, lat: 41.305, lon: 2.064, heightM: 62, clock: gps }
references:
  - { address: f00001, lat: 41.295, lon: 2.069, heightM: 66 }
`;

function siteFile(text = SITE) {
  const path = join(scratchDir(), 'site.yaml');
  writeFileSync(path, text);
  return path;
}

test.each([
  ['a likely mistake', SITE.replace('82', '269'), 0, /warning: .*:4: receivers\[A\].heightM: .*in feet/],
  [
    'a site that cannot work',
    SITE.replace('lat: 41.314, lon: 2.091', 'lat: 2.091, lon: 41.314'),
    1,
    /problem: .*:5: .*swapped/,
  ],
  ['poor geometry', SITE.replace(/(id: ., lat: )[\d.]+/g, '$141.28'), 1, /problem: .*geometry is too poor.*one line/],
  [
    'a source’s wrong setting',
    SITE.replace('clock: gps', 'clock: free, source: "rtltcp://127.0.0.1:1?gain=99"'),
    1,
    /problem: .*source of A: The gain/,
  ],
  ['a file that is not valid', SITE.replace('id: B', 'id: A'), 2, /^mlat: .*:5: .*duplicate id[^\n]*\n$/],
])('%s is said, with its own exit status', async (_, text, expected, message) => {
  const { status, stdout, stderr } = await runMlat(['check', '--site', siteFile(text), '--no-listen']);
  expect([status, stdout + stderr]).toEqual([expected, expect.stringMatching(message)]);
});

test('with a broker it says what each receiver sent, and what is wrong with it', async (context) => {
  const { url } = await startMosquitto(context);
  const client = await connectAsync(url);
  onTestFinished(() => client.endAsync(true));
  await client.publishAsync('mlat/test/status/E', '{"state":"offline"}', { retain: true, qos: 1 });
  const frames = Array.from({ length: 20 }, (_, i) =>
    encodeIdentification({ address: 0x400000 + i, onGround: true }, 'TEST', 'A3'),
  );
  const timer = setInterval(() => {
    const sec = Math.floor(Date.now() / 1000);
    const send = (id: string, stamp: object) =>
      client.publish(`mlat/test/rx/${id}`, JSON.stringify(frames.map((hex) => ({ sec, hex, ...stamp }))));
    send('A', { ns: 1_000 });
    send('B', { ns: 4_000 });
    send('C', { ns: 57_000 });
    send('D', { sec: 5, ns: 0 });
    send('F', { ns: 'x' });
    send('Z', { ns: 0 });
  }, 100);
  onTestFinished(() => clearInterval(timer));

  const { status, stdout } = await startMlat(['check', siteFile(), '--broker', url, '--seconds', 2]).exited;
  expect(status).toBe(1);
  expect(stdout).toMatch(/^A +- +[\d.]+ +0% +20 +100% +0 /m);
  expect(stdout).toMatch(/problem: D: its stamps are not today’s UTC/);
  expect(stdout).toMatch(/problem: E: nothing was heard. Its feed has stopped/);
  expect(stdout).toMatch(/problem: C: its stamps differ from those of \d other receivers/);
  expect(stdout).toMatch(/warning: F: .*"ns" is "x"/);
  expect(stdout).toMatch(/warning: .*no receiver "Z"/);
  expect(stdout).toMatch(/warning: reference f00001 was heard by 0 receivers/);
});

test('a refused login is said at once, without the password', async (context) => {
  const { port } = await startMosquitto(context, { config: ({ listener }) => `${listener}\nallow_anonymous false` });
  const { status, stdout, stderr } = await runMlat([
    'check',
    siteFile(),
    '--broker',
    `mqtt://me:hunter2@127.0.0.1:${port}`,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('refused the login')]);
  expect(stdout + stderr).not.toContain('hunter2');
});

test('a check of a few seconds names a Radarcape’s faulty antenna', async () => {
  const status = Buffer.from(`1a34${'00'.repeat(7)}1500b0${'00'.repeat(11)}`, 'hex');
  const frame = Buffer.from(`1a33${'00'.repeat(5)}01808d4840d6202cc371c32ce0576098`, 'hex');
  const receiver = createServer((socket) => socket.on('error', () => undefined).write(Buffer.concat([status, frame])));
  onTestFinished(() => void receiver.close());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  const source = `tcp://127.0.0.1:${(receiver.address() as AddressInfo).port}`;
  const site = siteFile(SITE.replace('clock: gps', `clock: gps, source: "${source}"`));
  const { stdout } = await runMlat(['check', site, '--seconds', 3]);
  expect(stdout).toContain('a faulty GPS antenna');
});
