import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { beastFrame } from './encode-beast.ts';
import type { WireFrame } from './format.ts';
import { FrameParser } from './frame-parser.ts';
import { hostileBytes, inReads, LONG, SHORT } from './streams.fixture.ts';

function parse(bytes: Uint8Array, readSizes = [Infinity]) {
  const frames: WireFrame[] = [];
  const parser = new FrameParser((frame) => frames.push(frame));
  for (const read of inReads(bytes, readSizes)) parser.push(read);
  parser.end();
  return { frames, garbageBytes: parser.garbageBytes };
}

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const modeS = (timestamp: number, signal: number, hex: string) => ({ type: 'mode-s', timestamp, signal, hex });

describe('real captures, in reads of any size', () => {
  test.for([
    ['beast/ulss7-1522782148.bin', 13_954, 5026, 0],
    ['beast/beast-2021-03-30.bin', 2123, 8, 0],
    ['beast/sample_dump1090.bin', 239, 0, 0],
    ['avr/2021-03-27.avr', 2386, 0, 2],
    ['avr/sample.7C451D.avr', 5825, 0, 0],
  ] as const)('%s has %i frames, %i of them Mode A/C', ([name, frames, modeAc, mostGarbage], context) => {
    const bytes = readFileSync(needShared(context, `data/frames/${name}`));
    const whole = parse(bytes);
    expect(whole.frames).toHaveLength(frames);
    expect(whole.frames.filter(({ type }) => type === 'mode-ac')).toHaveLength(modeAc);
    expect(whole.garbageBytes).toBeLessThanOrEqual(mostGarbage);
    for (const sizes of [[1], [2], [3], [7], [23], [1460], [4096], [5, 1, 17, 300]]) {
      expect(JSON.stringify(parse(bytes, sizes)) === JSON.stringify(whole), `reads of ${sizes}`).toBe(true);
    }
  });
});

describe('Beast', () => {
  const plain = `1a32 000000001000 40 ${SHORT}`;

  test('undoes the escape in the timestamp, the signal and the payload', () => {
    expect(parse(hex('1a32 1a1a 32000000 1a1a 1a1a 5d 1a1a 1a1a 33 0000 1a1a'))).toEqual({
      frames: [modeS(0x1a320000001a, 0x1a, '5d1a1a3300001a')],
      garbageBytes: 0,
    });
  });

  test('reads a status frame, and passes over a position and a receiver id', () => {
    const status = `1a34 000000000000 00 1000ff${'00'.repeat(11)}`;
    expect(parse(hex(`${status} 1a35 ${'41'.repeat(20)}1a1a 1ae3 0102030405060708 ${plain}`))).toEqual({
      frames: [{ type: 'status', settings: 0x10, gps: 0xff }, modeS(0x1000, 0x40, SHORT)],
      garbageBytes: 0,
    });
  });

  test.each([
    ['a frame cut short', '1a33 0000000010', 7],
    ['an unknown type', '1a77 0102', 4],
    ['a stray escape', '1a', 1],
    ['the tail of a frame', '1a1a 0506', 4],
  ])('finds the next frame after %s', (_, before, garbageBytes) => {
    expect(parse(hex(before + plain))).toEqual({ frames: [modeS(0x1000, 0x40, SHORT)], garbageBytes });
  });

  test('does not finish a frame of one connection with the bytes of the next', () => {
    const frames: WireFrame[] = [];
    const parser = new FrameParser((frame) => frames.push(frame));
    parser.push(hex(plain).subarray(0, 10));
    parser.end();
    parser.push(hex(plain).subarray(3));
    expect(frames).toEqual([]);
  });

  test('gives back every frame, whatever lies between them', () => {
    const bytes = (length: number) =>
      fc.array(fc.oneof(fc.constantFrom(0x1a, 0x32, 0x33), fc.nat(255)), { minLength: length, maxLength: length });
    const noise = fc.uint8Array().map((garbage) => garbage.filter((byte) => byte !== 0x1a));
    const frame = fc.tuple(fc.oneof(bytes(14), bytes(21)).map(Buffer.from), noise);
    fc.assert(
      fc.property(fc.array(frame), fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }), (frames, sizes) => {
        const stream = frames.flatMap(([body, garbage]) => [
          garbage,
          beastFrame(body.length === 14 ? 0x32 : 0x33, body.readUIntBE(0, 6), body[6], body.subarray(7)),
        ]);
        const wanted = frames.map(([body]) => modeS(body.readUIntBE(0, 6), body[6], body.toString('hex', 7)));
        expect(parse(Buffer.concat(stream), sizes).frames).toEqual(wanted);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('AVR', () => {
  const lines = [`@0000001a2b3c${LONG.toUpperCase()};`, `%000000001000${SHORT};`, `<000000002000ff${SHORT};`, '*0000;'];
  const frames = [modeS(0x1a2b3c, 0, LONG), modeS(0x1000, 0, SHORT), modeS(0x2000, 255, SHORT), { type: 'mode-ac' }];

  test.each([
    ['LF', Buffer.from(lines.join('\n'))],
    ['CRLF and a byte-order mark', Buffer.from(`\ufeff${lines.join('\r\n')}\r\n`)],
    ['no line ends', Buffer.from(lines.join(''))],
    ['UTF-16', Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le')],
  ])('reads every form of line, with %s', (_, bytes) => {
    expect(parse(bytes)).toEqual({ frames, garbageBytes: 0 });
  });

  test.each([`@000000001000${SHORT}\n`, `@0000001000${SHORT};`, `@000000001000${LONG}${LONG};`, '@0000', '@00zz;'])(
    'skips the broken line %j',
    (broken) => {
      const result = parse(Buffer.from(broken + lines[0]));
      expect(result).toEqual({ frames: [frames[0]], garbageBytes: broken.trim().length });
    },
  );
});

test('any bytes give the same frames and garbage, however they are cut into reads', () => {
  fc.assert(
    fc.property(hostileBytes, fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }), (bytes, sizes) => {
      const whole = parse(bytes);
      expect(parse(bytes, sizes)).toEqual(whole);
      expect(whole.garbageBytes).toBeLessThanOrEqual(bytes.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
