import { expect, test } from 'vitest';
import { parityOf } from '../modes/parity.ts';
import { ParityCheck } from './parity-check.ts';

const ADDRESS = 0x4840d6;

function frameOf(format: number, overlay = 0) {
  const bytes = Buffer.alloc(format < 16 ? 7 : 14, 0x21);
  bytes[0] = format << 3;
  bytes.writeUIntBE(ADDRESS, 1, 3);
  bytes.writeUIntBE(parityOf(bytes, bytes.length - 3) ^ overlay, bytes.length - 3, 3);
  return bytes;
}

function withWrongBit(bytes: Buffer, bit: number) {
  bytes[bit >> 3] ^= 0x80 >> (bit & 7);
  return bytes;
}

function checker() {
  const parity = new ParityCheck();
  return (bytes: Buffer, { doubtful = -1, nowS = 0 } = {}) => {
    const margins = new Float64Array(112).map((_, bit) => (bit === doubtful ? 0.1 : 1));
    return parity.check(bytes, 8 * bytes.length, margins, nowS);
  };
}

test.each([0, 4, 5, 16, 20, 21])('DF%i needs an address that was proved in the last minute', (format) => {
  const check = checker();
  expect(check(frameOf(format, ADDRESS))).toBe('refused');
  expect(check(frameOf(17))).toBe('sound');
  expect([30, 62].map((nowS) => check(frameOf(format, ADDRESS), { nowS }))).toEqual(['sound', 'refused']);
});

test.each([11, 17, 18])('DF%i is repaired only in a doubtful bit, and only to a known address', (format) => {
  const check = checker();
  const damaged = () => withWrongBit(frameOf(format), 20);
  // The first attempt must not make the address known to the second.
  for (let i = 0; i < 2; i++) expect(check(damaged(), { doubtful: 20 })).toBe('refused');
  check(frameOf(format));
  expect(check(damaged())).toBe('refused');
  const bytes = damaged();
  expect([check(bytes, { doubtful: 20 }), bytes]).toEqual(['repaired', frameOf(format)]);
});

test("a doubtful bit of DF11's parity is not taken for a radar's code", () => {
  const check = checker();
  expect(check(frameOf(11, 5))).toBe('refused');
  check(frameOf(11));
  expect(check(frameOf(11, 5))).toBe('sound');
  expect(check(frameOf(11, 5), { doubtful: 55 })).toBe('refused');
  expect(check(frameOf(11, 1), { doubtful: 55 })).toBe('repaired');
});
