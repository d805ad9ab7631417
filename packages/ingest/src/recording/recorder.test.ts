import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { InputItem } from '@airport-mlat/model';
import { describe, expect, test } from 'vitest';
import { scratchDir, until } from '../../../../test-support/processes.ts';
import { reception, T0 } from './items.fixture.ts';
import { Recorder } from './recorder.ts';
import { formatItems } from './writer.ts';

const FIRST_FILE = 'test-20260922T100000.000Z.ndjson.gz';
const start = (at: number, file?: number): InputItem => ({ kind: 'start', file, at, firstTrack: 1 });
const textOf = (folder: string, name: string) => String(gunzipSync(readFileSync(join(folder, name))));

function recorderIn(folder: string) {
  const recorder = new Recorder({ folder, siteId: 'test', fileS: 60 });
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
  await until(() => textOf(folder, FIRST_FILE) === formatItems([start(T0, 1), reception(T0 + 59)]));
  expect([recorder.isFileDue(T0 + 59.999), recorder.isFileDue(T0 + 60)]).toEqual([false, true]);
  recorder.write([reception(T0 + 59.1)], T0 + 59.1);
  recorder.write([start(T0 + 60.5), reception(T0 + 60.5)], T0 + 60.5);
  await recorder.close();
  expect(readdirSync(folder).map((name) => [name, textOf(folder, name)])).toEqual([
    [FIRST_FILE, formatItems([start(T0, 1), reception(T0 + 59), reception(T0 + 59.1)])],
    ['test-20260922T100100.500Z.ndjson.gz', formatItems([start(T0 + 60.5, 2), reception(T0 + 60.5)])],
  ]);
});

describe('retention of two minutes', () => {
  const YEAR_S = 365 * 86_400;

  /** A run of the service that writes a file each minute. The files get the times that its host's clock would give. */
  async function run(folder: string, from: number, minutes: number) {
    const before = readdirSync(folder);
    const recorder = new Recorder({ folder, siteId: 'test', fileS: 60, keepDays: 2 / 1440 });
    const names = Array.from({ length: minutes }, (_, minute) => {
      const at = from + 60 * minute;
      recorder.write([start(at)], at);
      return `test-${new Date(at * 1000).toISOString().replace(/[-:]/g, '')}.ndjson.gz`;
    });
    await recorder.close();
    for (const name of readdirSync(folder).filter((one) => !before.includes(one))) {
      const endedAt = from + 60 * (names.indexOf(name) + 1);
      utimesSync(join(folder, name), endedAt, endedAt);
    }
    return names;
  }

  test("deletes this site's expired recordings and nothing else", async () => {
    const folder = scratchDir();
    const [others, unnumbered] = [
      ['mine.gz', 'test-2-20200101T000000.000Z.ndjson.gz'],
      'test-20200101T000000.000Z.ndjson.gz',
    ];
    for (const name of [...others, unnumbered]) {
      writeFileSync(join(folder, name), '');
      utimesSync(join(folder, name), T0 - YEAR_S, T0 - YEAR_S);
    }
    const first = await run(folder, T0, 5);
    expect(readdirSync(folder)).toEqual([...others, ...first.slice(2)]);
    const second = await run(folder, T0 + 300, 2);
    expect(readdirSync(folder)).toEqual([...others, first[4], ...second]);
  });

  test('deletes nothing that a restart with a clock years ahead makes look old', async () => {
    const folder = scratchDir();
    const names = [...(await run(folder, T0, 2)), ...(await run(folder, T0 + 5 * YEAR_S, 1))];
    expect(readdirSync(folder)).toEqual(names);
  });

  test('keeps what was recorded under a clock years behind for its full time', async () => {
    const folder = scratchDir();
    await run(folder, T0, 3);
    const behind = await run(folder, T0 - 20 * YEAR_S, 1);
    const corrected = await run(folder, T0 + 240, 2);
    expect(readdirSync(folder)).toEqual([...behind, ...corrected]);
  });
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
