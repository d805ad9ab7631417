import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { encodeBeast } from '@airport-mlat/ingest';
import { captureOf, madeUpFrames } from '@airport-mlat/lab';
import { expect, onTestFinished, test } from 'vitest';
import { isListening } from '../../../../test-support/mosquitto.ts';
import { distPath, freePort, readNdjson, runMlat, scratchDir, until } from '../../../../test-support/processes.ts';

const FRAMES = madeUpFrames(1, 0.4, 800);
const CAPTURE = captureOf(FRAMES, 1);

const feedArgs = (from: string, out: string) => ['feed', '--from', from, '--rx', 'A', '--clock', 'free', '--out', out];

function saved(name: string, bytes: Uint8Array) {
  const path = join(scratchDir(), name);
  writeFileSync(path, bytes);
  return path;
}

test('a file and standard input give the same receptions, which the Beast port serves too', async () => {
  const path = saved('a.cu8.gz', gzipSync(CAPTURE, { level: 1 }));
  const { status, stderr } = await runMlat([...feedArgs(path, `${path}.ndjson`), '--start', 1000]);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Noise 3\.\d counts; \d+% of the frames/)]);
  const fromFile = readNdjson(`${path}.ndjson`);
  expect(fromFile.length).toBeGreaterThan(FRAMES.length / 2);
  expect(fromFile[0]).toMatchObject({ at: expect.closeTo(1000 + fromFile[0].ns / 1e9), sigmaNs: expect.any(Number) });

  const [port, out] = [await freePort(), `${path}.piped.ndjson`];
  const feed = spawn(process.execPath, [distPath('cli.js'), ...feedArgs('-', out), '--beast-port', String(port)]);
  onTestFinished(() => void feed.kill('SIGKILL'));
  await until(() => isListening(port));
  const served: Buffer[] = [];
  const client = connect(port, '127.0.0.1').on('data', (bytes) => served.push(bytes));
  // The first heartbeat shows that the feed has this client.
  await until(() => served.length > 0);
  feed.stdin.end(CAPTURE);
  const [[exitStatus]] = await Promise.all([once(feed, 'close'), once(client, 'close')]);
  expect(exitStatus).toBe(0);
  expect(readNdjson(out)).toEqual(fromFile.map((reception) => ({ ...reception, at: expect.any(Number) })));
  for (const reception of fromFile) expect(Buffer.concat(served).includes(encodeBeast(reception, 'free'))).toBe(true);
});

test('a wrong sample rate is named, from a file and from a pipe', async () => {
  const slow = captureOf(FRAMES.slice(0, 60), 1, { sampleRate: 2_048_000 });
  const path = saved('slow.cu8', slow);
  const piped = spawnSync(process.execPath, [distPath('cli.js'), ...feedArgs('-', '-')], {
    input: slow,
    encoding: 'utf8',
  });
  for (const { status, stderr } of [await runMlat(feedArgs(path, `${path}.ndjson`)), piped]) {
    expect([status, stderr]).toEqual([2, expect.stringContaining('not 2.4 MS/s. Give --sample-rate 2048000')]);
  }
  expect(existsSync(`${path}.ndjson`)).toBe(false);
});

test.each([
  ['signed.cu8', CAPTURE.map((byte) => byte ^ 0x80), /no I\/Q in unsigned bytes/],
  ['samples.bin', CAPTURE, /neither Beast binary nor AVR.*--format iq/],
])('%s is refused with the cause', async (name, bytes, words) => {
  const { status, stderr } = await runMlat(feedArgs(saved(name, bytes), '-'));
  expect([status, stderr]).toEqual([2, expect.stringMatching(words)]);
});

test('mlat timing measures two dongles, and says when they have nothing in common', async () => {
  const [first, second] = [saved('a.cu8', CAPTURE), saved('b.cu8', captureOf(FRAMES, 2))];
  const { status, stdout } = await runMlat(['timing', first, second]);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/timing noise is [34]\.\d ns/)]);
  const elsewhere = saved('c.cu8', captureOf(madeUpFrames(2, 0.1, 800), 2));
  expect(await runMlat(['timing', first, elsewhere])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('0 in common'),
  });
});

test('the feed needs no SQLite', async () => {
  const hook = `export const resolve = (name, context, next) => name.includes('sqlite') ? Promise.reject(new Error(name)) : next(name, context);`;
  const asUrl = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
  const preload = `import { register } from 'node:module'; register(${JSON.stringify(asUrl(hook))});`;
  const env = { ...process.env, NODE_OPTIONS: `--import=${asUrl(preload)}` };
  expect((await runMlat(feedArgs(saved('a.cu8', CAPTURE), '-'), { env })).status).toBe(0);
});

test("mlat simulate writes samples that hold its recording's frames", async () => {
  const out = scratchDir();
  const args = ['simulate', '--out', out, '--iq', '--duration', 2, '--targets', 20, '--masts', 4];
  expect((await runMlat([...args, '--receivers', 'raw-samples'])).status).toBe(0);
  const sent = gunzipSync(readFileSync(join(out, 'recording.ndjson.gz'))).toString();
  const [name] = readdirSync(out).filter((file) => file.endsWith('.cu8'));
  await runMlat(feedArgs(join(out, name), join(out, 'found')));
  const found = readNdjson(join(out, 'found'));
  expect(found.length).toBeGreaterThan(5);
  for (const { hex } of found) expect(sent).toContain(hex);
});
