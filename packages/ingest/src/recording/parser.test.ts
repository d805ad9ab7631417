import type { InputItem } from '@airport-mlat/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyReception, MARKED_ITEMS, RECEIVERS, reception, T0 } from './items.fixture.ts';
import { MAX_LINE_BYTES, RecordingParser } from './parser.ts';
import { formatItems } from './writer.ts';

const SEEDED = { seed: 1, numRuns: 300 };
const GOOD = formatItems([reception(T0)]);

function parse(text: string, pieceLength = Infinity) {
  const refusals: [number, string, string][] = [];
  const parser = new RecordingParser(RECEIVERS, ({ reason, detail }, line) => refusals.push([line, reason, detail]));
  const [bytes, items] = [Buffer.from(text), []] as [Buffer, InputItem[]];
  for (let at = 0; at < bytes.length; at += pieceLength)
    items.push(...parser.push(bytes.subarray(at, at + pieceLength)));
  const end = parser.end();
  return { items: [...items, ...end.items], refusals, isCutOff: end.isCutOff };
}

/** A space before each line keeps it off the fast path. */
const parseByJson = (text: string) => parse(text.replace(/(^|\n)(?=[^])/g, '$1 '));

test('what is written is read back to the last digit, however the text is split', () => {
  const anyItem = fc.oneof({ arbitrary: anyReception, weight: 9 }, fc.constantFrom(...MARKED_ITEMS));
  fc.assert(
    fc.property(fc.array(anyItem), fc.integer({ min: 1, max: 600 }), (items, pieceLength) => {
      expect(parse(formatItems(items), pieceLength)).toEqual({ items, refusals: [], isCutOff: false });
    }),
    SEEDED,
  );
});

test('the fast path takes and refuses exactly what JSON.parse does', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.stringMatching(/^[-+0-9.eEaFg",:{}\\\né ]{0,3}$/));
  fc.assert(
    fc.property(anyReception, fc.array(edit, { maxLength: 2 }), (item, edits) => {
      let line = formatItems([item]);
      for (const [place, cut, put] of edits) {
        line = line.slice(0, place % line.length) + put + line.slice((place % line.length) + cut);
      }
      expect(parse(`${GOOD}${line}\n`)).toEqual(parseByJson(`${GOOD}${line}\n`));
    }),
    { ...SEEDED, numRuns: 1_000 },
  );
});

test('digits beyond what a double holds are rounded as JSON.parse rounds them', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[1-9]\d{0,7}\.\d{1,25}$/), (ns) => {
      expect(parse(GOOD.replace('294106250.5', ns)).items).toEqual([reception(T0, { ns: JSON.parse(ns) })]);
    }),
    SEEDED,
  );
});

test('any text gives items or refusals, and costs the next line nothing', () => {
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.json()), (text) => {
      expect(parse(`${text}\n${GOOD}`).items).toEqual([reception(T0)]);
    }),
    SEEDED,
  );
});

test('other spellings of a line mean the same', () => {
  const line = `\uFEFF { "hex": "5C70DFD19947ED", "ns": 1e9, "note": [], "sec": 4.0, "rx": 17, "at": null, "rssi": null } `;
  expect(parse(`\n\n${line}\n\0\0\n\x1a`)).toEqual({
    items: [{ rx: '17', sec: 5, ns: 0, hex: '5c70dfd19947ed' }],
    refusals: [],
    isCutOff: false,
  });
});

test.for([
  [GOOD.slice(0, 40), 'not-json', 'not JSON'],
  [GOOD.replace('R01', 'R99'), 'unknown-receiver', '"R99"'],
  [GOOD.replace('47ed', '47e'), 'malformed', '"hex" is "5c70dfd19947e"; it must be 14 or 28 hex digits'],
  [GOOD.replace('294106250.5', '1790071200294106250'), 'malformed', '"ns"'],
  [GOOD.replace(`"sec":${T0}`, `"sec":${T0}.5`), 'malformed', 'whole seconds'],
  [GOOD.replace(`"at":${T0}`, `"at":${T0}000`), 'malformed', 'Unix seconds'],
  [GOOD.replace(`"at":${T0},"rx":"R01"`, '"rx":"SDR"'), 'no-arrival-time', 'free-running'],
  ['{"kind":"weather","at":1}', 'unknown-kind', '"weather"'],
  ['{"kind":"runway","at":1,"runway":"07/25"}', 'malformed', '"closed"'],
])('%s is refused with its line and cause', ([line, reason, detail]) => {
  const { items, refusals } = parse(`${GOOD}${line.trim()}\n${GOOD}`);
  expect(items).toHaveLength(2);
  expect(refusals).toEqual([[2, reason, expect.stringContaining(detail)]]);
});

test('an endless line is refused once', () => {
  const { items, refusals } = parse(`${'x'.repeat(3 * MAX_LINE_BYTES)}\n${GOOD}`, 65_536);
  expect(items).toHaveLength(1);
  expect(refusals).toEqual([[1, 'too-long', expect.any(String)]]);
});
