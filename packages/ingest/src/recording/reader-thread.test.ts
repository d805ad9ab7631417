import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import type { InputItem } from '@airport-mlat/model';
import { loadSite } from '@airport-mlat/site';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distPath, scratchDir } from '../../../../test-support/processes.ts';
import { anyReception, MARKED_ITEMS, RECEIVERS, reception, T0 } from './items.fixture.ts';
import { ItemPacker, ItemUnpacker } from './packed-items.ts';
import { startReaderThread } from './reader-thread.ts';
import { findRecordings, readRecordings } from './reader.ts';
import { asRecorded } from './recorded-site.ts';
import { formatItems } from './writer.ts';

const inThread: typeof readRecordings = (files, options) =>
  startReaderThread(distPath('reader-worker.js'), files)(options);

/** Each has a frame of its own. */
const series = (count: number, rx = 'R01'): InputItem[] =>
  Array.from({ length: count }, (_, i) => reception(T0 + i / 8, { rx, hex: i.toString(16).padStart(14, '0') }));

function saved(content: string | Buffer): string {
  const path = join(scratchDir(), 'a.ndjson');
  writeFileSync(path, content);
  return path;
}

/** All that a reader gives, calls and throws, in order. */
async function transcript(read: typeof readRecordings, paths: string[], follows = false): Promise<unknown[]> {
  const all: unknown[] = [];
  const batches = read(findRecordings(paths), {
    receivers: RECEIVERS,
    followsSite: (site) => all.push({ site }) > 0 && follows,
    onWarning: (warning) => all.push({ warning }),
    onRefusal: (refusal, path, line) => all.push({ refusal, path, line }),
  });
  try {
    for await (const batch of batches) all.push(...batch);
  } catch (error) {
    all.push(error);
  }
  return all;
}

test('any items come out of their packing as they went in', () => {
  const batch = fc.array(fc.oneof(anyReception, fc.constantFrom(...MARKED_ITEMS)));
  fc.assert(
    fc.property(fc.array(batch, { maxLength: 4 }), (batches) => {
      const [packer, unpacker] = [new ItemPacker(), new ItemUnpacker()];
      for (const items of batches) expect(unpacker.unpack(structuredClone(packer.pack(items)))).toEqual(items);
    }),
    { seed: 1, numRuns: 50 },
  );
});

const TEXT = formatItems([...MARKED_ITEMS, ...series(6_000)]);
const PACKED = gzipSync(TEXT);
test.for(
  Object.entries({
    'a sound file': [[PACKED], /"hex"/],
    'two files': [[PACKED, formatItems(series(900, '17'))], /"rx":"17"/],
    'cut-off gzip': [[PACKED.subarray(0, 9_000)], /cut off/],
    'damaged gzip': [[Buffer.from(PACKED).fill(255, 9_000, 9_100)], /damaged/],
    'a cut-off line': [[TEXT.slice(0, 5_000)], /cut off in line/],
    'more bad lines than a message holds': [[`{"rx":1}\n${'nonsense\n'.repeat(2_500)}`], /not-json/],
    'a file that is no text': [[Buffer.from('504b03040000000000', 'hex')], /InputError/],
  } satisfies Record<string, [(string | Buffer)[], RegExp]>),
)('the thread gives the same for %s', async ([, [contents, sign]]) => {
  const paths = contents.map(saved);
  const there = await transcript(inThread, paths);
  expect(there).toEqual(await transcript(readRecordings, paths));
  expect(JSON.stringify(there)).toMatch(sign);
});

test.for([true, false])('the caller says whether a recorded site is followed: %s', async (follows) => {
  const site = asRecorded(loadSite('fixtures/format-1/site.yaml'));
  const paths = [
    saved(formatItems([{ kind: 'start', at: T0, firstTrack: 1, site }, ...series(1, site.receivers[1].id)])),
  ];
  const there = await transcript(inThread, paths, follows);
  expect(there).toEqual(await transcript(readRecordings, paths, follows));
  expect(JSON.stringify(there).includes('unknown-receiver')).toBe(!follows);
});

test('the thread does not run ahead of a slow caller to the end of the file', async () => {
  const path = saved(TEXT.repeat(10));
  const batches = inThread(findRecordings([path]), { receivers: RECEIVERS });
  await batches.next();
  await sleep(500);
  const added = reception(T0 + 1e6);
  appendFileSync(path, formatItems([added]));
  let last: InputItem | undefined;
  for await (const batch of batches) last = batch.at(-1);
  expect(last).toEqual(added);
});
