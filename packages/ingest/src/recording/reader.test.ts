import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constants, gunzipSync, gzipSync } from 'node:zlib';
import type { InputItem } from '@airport-mlat/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { RECEIVERS, reception, T0 } from './items.fixture.ts';
import { findRecordings, readRecordings } from './reader.ts';
import { formatItems, RecordingWriter } from './writer.ts';

const series = (count: number, rx = 'R01', from = T0) =>
  Array.from({ length: count }, (_, i) => reception(from + i / 8, { rx, ns: (i * 7_919_113) % 1e9 }));

async function read(...paths: string[]) {
  const items: InputItem[] = [];
  const warnings: string[] = [];
  const batches = readRecordings(findRecordings(paths), {
    receivers: RECEIVERS,
    onWarning: (message) => warnings.push(message),
    onRefusal: ({ detail }) => warnings.push(detail),
  });
  for await (const batch of batches) items.push(...batch);
  return { items, warnings };
}

function saved(content: string | Buffer, dir = scratchDir(), name = 'a.ndjson') {
  writeFileSync(join(dir, name), content);
  return join(dir, name);
}

test.for(['a.ndjson', 'new/folder/a.ndjson.gz'])('%s is read as it was written', async (name) => {
  const path = join(scratchDir(), name);
  const items = series(7_000);
  const writer = new RecordingWriter(path);
  for (const item of items) writer.write([item]);
  writer.close();
  expect(await read(path)).toEqual({ items, warnings: [] });
});

const ACCENTED = series(20, 'Zürich "Süd"');
const TEXT = formatItems(ACCENTED);
test.for(
  Object.entries({
    'a byte-order mark': `\uFEFF${TEXT}`,
    CRLF: TEXT.replaceAll('\n', '\r\n'),
    'no last line break': TEXT.trimEnd(),
    'empty lines': `\n${TEXT.replaceAll('\n', '\n\n')}`,
    'Windows-1252': Buffer.from(TEXT, 'latin1'),
    'UTF-16': Buffer.from(`\uFEFF${TEXT}`, 'utf16le'),
    'gzipped big-endian UTF-16 under a plain name': gzipSync(Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()),
  }),
)('a recording saved with %s gives the same', async ([, content]) => {
  expect(await read(saved(content))).toEqual({ items: ACCENTED, warnings: [] });
});

test('a recording cut anywhere gives every whole line, and one warning', async () => {
  const dir = scratchDir();
  const items = series(300);
  const plain = Buffer.from(formatItems(items));
  const packed = gzipSync(plain);
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.double({ min: 0.01, max: 0.9999, noNaN: true }), async (isPacked, share) => {
      const whole = isPacked ? packed : plain;
      const cut = whole.subarray(0, Math.floor(whole.length * share));
      const text = String(isPacked ? gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH }) : cut);
      fc.pre(!/\}\n?$/.test(text));
      expect(await read(saved(cut, dir))).toEqual({
        items: items.slice(0, text.split('\n').length - 1),
        warnings: [expect.stringMatching(/a\.ndjson: .*cut off/)],
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('any bytes give items or a typed error', async () => {
  const dir = scratchDir();
  const heads = ['', '1f8b', '1f8b0800000000000003', 'fffe', '504b0304'].map((hex) => Buffer.from(hex, 'hex'));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...heads), fc.uint8Array({ maxLength: 200 }), async (head, rest) => {
      const outcome = await read(saved(Buffer.concat([head, rest]), dir)).then(
        ({ items }) => items.length,
        (error) => error.name,
      );
      expect([0, 'InputError']).toContain(outcome);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test('several recordings are merged by time, whatever their order, and one given twice counts once', async () => {
  const dir = scratchDir();
  const lists = [series(3_000), series(2_000, '17', T0 + 100.01), series(10, 'SDR', T0 - 0.99), []];
  const paths = lists.map((list, i) => saved(formatItems(list), dir, `${i}.ndjson`));
  const merged = lists.flat().sort((a, b) => a.at! - b.at!);
  expect((await read(...paths)).items).toEqual(merged);
  expect((await read(...paths.toReversed(), paths[0])).items).toEqual(merged);
});

test('without arrival times they merge by stamp, and a wild one holds nothing up', async () => {
  const dir = scratchDir();
  const stamped = (rx: string, ns: number) =>
    Array.from({ length: 200 }, (_, i) => reception(T0 + i, { at: undefined, rx, ns }));
  const [a, b] = [stamped('R01', 1e8), stamped('17', 2e8)];
  a[0].sec = a[50].sec = a[51].sec = T0 + 1e8;
  b[90].sec = 5;
  const { items } = await read(saved(formatItems(a), dir), saved(formatItems(b), dir, 'b.ndjson'));
  const sane = items.flatMap((item) => (!item.kind && Math.abs(item.sec - T0) < 200 ? [item.sec + item.ns / 1e9] : []));
  expect(items).toHaveLength(400);
  expect(sane).toEqual(sane.toSorted((x, y) => x - y));
});

test('a folder of rotated files is read in order, also where a file ends at the time that the next begins', async () => {
  const dir = scratchDir();
  const lists = Array.from({ length: 30 }, (_, i) => series(9, i % 2 ? 'R01' : '17', T0 + i));
  lists.forEach((list, i) => saved(gzipSync(formatItems(list)), dir, `${i}.ndjson.gz`));
  saved('not a recording', dir, 'notes.txt');
  expect(await read(dir)).toEqual({ items: lists.flat(), warnings: [] });
});

test('a missing file or an empty folder is named', () => {
  const dir = join(scratchDir(), 'recordings');
  expect(() => findRecordings([dir])).toThrow(/recordings: there is no such recording/);
  mkdirSync(dir);
  expect(() => findRecordings([dir])).toThrow(/recordings: the folder has no \.ndjson/);
});
