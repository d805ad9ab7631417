import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { InputItem } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { scratchDir, until } from '../../../../test-support/processes.ts';
import { reception, T0 } from './items.fixture.ts';
import { Recorder } from './recorder.ts';
import { formatItems } from './writer.ts';

const FIRST_FILE = 'test-20260922T100000.000Z.ndjson.gz';
const start = (at: number): InputItem => ({ kind: 'start', at, firstTrack: 1 });
const textOf = (folder: string, name: string) => String(gunzipSync(readFileSync(join(folder, name))));

function recorderIn(folder: string, keepDays?: number) {
  const recorder = new Recorder({ folder, siteId: 'test', fileS: 60, keepDays });
  recorder.write([start(T0)], T0);
  return recorder;
}

/** A file in the folder's place makes every write fail. */
async function block(folder: string, recorder: Recorder) {
  await until(() => textOf(folder, FIRST_FILE));
  renameSync(folder, `${folder}-away`);
  writeFileSync(folder, '');
  recorder.write([reception(T0 + 1)], T0 + 1);
  await until(() => recorder.trouble);
  return () => (rmSync(folder), renameSync(`${folder}-away`, folder));
}

test('files change on the minute, each begins with its start line, and each can be read while it grows', async () => {
  const folder = join(scratchDir(), 'new');
  const recorder = recorderIn(folder);
  recorder.write([reception(T0 + 59)], T0 + 59);
  await until(() => textOf(folder, FIRST_FILE) === formatItems([start(T0), reception(T0 + 59)]));
  expect([recorder.isFileDue(T0 + 59.999), recorder.isFileDue(T0 + 60)]).toEqual([false, true]);
  recorder.write([reception(T0 + 59.1)], T0 + 59.1);
  recorder.write([start(T0 + 60.5), reception(T0 + 60.5)], T0 + 60.5);
  await recorder.close();
  expect(readdirSync(folder).map((name) => [name, textOf(folder, name)])).toEqual([
    [FIRST_FILE, formatItems([start(T0), reception(T0 + 59), reception(T0 + 59.1)])],
    ['test-20260922T100100.500Z.ndjson.gz', formatItems([start(T0 + 60.5), reception(T0 + 60.5)])],
  ]);
});

test("retention deletes this site's expired recordings and nothing else", async () => {
  const folder = scratchDir();
  const kept = { 'test-20260921T000000.000Z.ndjson.gz': 1.9, 'test-2-20200101T000000.000Z.ndjson.gz': 9, 'mine.gz': 9 };
  for (const [name, days] of Object.entries({ ...kept, 'test-20260920T000000.000Z.ndjson.gz': 2.1 })) {
    writeFileSync(join(folder, name), '');
    utimesSync(join(folder, name), T0 - days * 86_400, T0 - days * 86_400);
  }
  await recorderIn(folder, 2).close();
  expect(readdirSync(folder)).toEqual([...Object.keys(kept), FIRST_FILE].sort());
});

test('a clock that is years ahead costs only the oldest few recordings', async () => {
  const folder = scratchDir();
  const names = Array.from({ length: 20 }, (_, day) => `test-202001${10 + day}T000000.000Z.ndjson.gz`);
  for (const name of names) {
    writeFileSync(join(folder, name), '');
    utimesSync(join(folder, name), T0 - 2000 * 86_400, T0 - 2000 * 86_400);
  }
  await recorderIn(folder, 2).close();
  expect(readdirSync(folder)).toEqual([...names.slice(10), FIRST_FILE]);
});

test('while the disk fails the oldest is dropped beyond a bound, and the rest is written afterwards', async () => {
  const folder = join(scratchDir(), 'recordings');
  const recorder = recorderIn(folder);
  const unblock = await block(folder, recorder);
  const key = randomBytes(3 << 20).toString('base64');
  for (let s = 2; s < 12; s++) recorder.write([{ kind: 'acknowledge', at: T0 + s, key }], T0 + s);
  unblock();
  await recorder.close();
  const times = [...textOf(folder, FIRST_FILE).matchAll(/"at":(\d+)/g)].map(([, at]) => Number(at) - T0);
  expect(times).toEqual([0, 1, 5, 6, 7, 8, 9, 10, 11]);
  expect(recorder).toMatchObject({ lostItems: 3, trouble: undefined });
});

test('what cannot be written at the start or the end is an error', async () => {
  const folder = join(scratchDir(), 'recordings');
  const recorder = recorderIn(folder);
  await block(folder, recorder);
  await expect(recorder.close()).rejects.toThrow(/was not recorded/);
  expect(() => recorderIn(folder)).toThrow(/cannot record in .*recordings/);
});
