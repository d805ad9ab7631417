import { constants, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { decodeText, Decoder } from './decode.ts';
import { readText, streamText, type StreamOptions } from './files.ts';
import { dataOrRefusal, saved, SAVED_AS } from './saved.fixture.ts';

const TEXT = 'id,name\n1,Peñón 41°17’ €\n';
const LINES = Array.from({ length: 30_000 }, (_, i) => `${i},${Math.sin(i)},é\n`).join('');

async function streamed(path: string, options?: StreamOptions) {
  let text = '';
  for await (const piece of streamText(path, options)) text += piece;
  return text;
}

test.each(Object.keys(SAVED_AS))('%s gives the same text, whole and streamed', async (name) => {
  expect(readText(saved(SAVED_AS[name](TEXT)))).toBe(TEXT);
  expect((await streamed(saved(SAVED_AS[name](TEXT + LINES)))) === TEXT + LINES).toBe(true);
});

test('a stray byte spoils nothing else, and marks between joined files vanish', () => {
  const bytes = Buffer.concat([Buffer.from('Peñón '), Buffer.from([0xe9]), Buffer.from('\n\uFEFFZürich')]);
  expect(decodeText(bytes, 'f')).toBe('Peñón é\nZürich');
});

test('any bytes give the same text or refusal however they are cut into pieces', async () => {
  const starts = fc.constantFrom('', 'fffe', 'feff', 'efbbbf', '504b0304');
  const byte = fc.oneof(fc.constantFrom(0, 10, 13, 0xc3, 0xa9), fc.nat(255));
  await fc.assert(
    fc.asyncProperty(
      starts,
      fc.array(byte, { maxLength: 40 }),
      fc.integer({ min: 1, max: 7 }),
      async (start, rest, size) => {
        const bytes = Buffer.concat([Buffer.from(start, 'hex'), Buffer.from(rest)]);
        const inPieces = () => {
          const decoder = new Decoder('f');
          let text = '';
          for (let at = 0; at < bytes.length; at += size) text += decoder.push(bytes.subarray(at, at + size));
          return text + decoder.push(Buffer.alloc(0), true);
        };
        expect(await dataOrRefusal('f', inPieces)).toBe(await dataOrRefusal('f', () => decodeText(bytes, 'f')));
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['utf8', 'utf16le'] as const)(
  'gzipped %s that is cut off gives its whole lines and a warning',
  async (encoding) => {
    const packed = gzipSync(Buffer.from(LINES, encoding));
    const path = saved(packed.subarray(0, packed.length >> 1));
    const warnings: string[] = [];
    const text = await streamed(path, { onWarning: (message) => warnings.push(message) });
    expect(LINES.startsWith(text) && text.endsWith('\n')).toBe(true);
    expect(text.length / LINES.length).toBeGreaterThan(0.49);
    expect(warnings).toEqual([expect.stringContaining(`${path}: the gzip data is cut off`)]);
    await expect(streamed(path)).rejects.toThrow('cut off');
    expect(() => readText(path)).toThrow('cut off');
  },
);

test.each(
  Object.entries({
    'a damaged member': [gzipSync(LINES), gzipSync('c\n').fill(0xff, 10)],
    'the zeros of a power cut': [gzipSync(LINES, { finishFlush: constants.Z_SYNC_FLUSH }), Buffer.alloc(4096)],
    'a wrong checksum': [gzipSync(LINES).subarray(0, -8), Buffer.alloc(8)],
  }),
)('gzip members follow each other, and every line before %s is read once', async (_, parts) => {
  const warnings: string[] = [];
  const path = saved(Buffer.concat([gzipSync('a\n'), ...parts]));
  const text = await streamed(path, { onWarning: (message) => warnings.push(message) });
  expect(text.length).toBe(2 + LINES.length);
  expect(text === `a\n${LINES}`).toBe(true);
  expect(warnings).toEqual([expect.stringContaining('damaged. All that was whole')]);
});

test('what cannot be read is named, with the cause', async () => {
  expect(() => readText('no/such.csv')).toThrow('no/such.csv: there is no such file');
  await expect(streamed(scratchDir())).rejects.toThrow('this is a folder');
  expect(() => readText(saved(Buffer.from('504b03041400', 'hex'), 'list.xlsx'))).toThrow(
    /list.xlsx: .*save the sheet as CSV/,
  );
});
