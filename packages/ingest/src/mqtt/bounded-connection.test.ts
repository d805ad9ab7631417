import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_PACKET_BYTES, PacketLengths } from './bounded-connection.ts';

function header(length: number) {
  const digits = [];
  do digits.push((length % 128) | ((length = Math.floor(length / 128)) > 0 ? 0x80 : 0));
  while (length > 0);
  return Buffer.from([0x30, ...digits]);
}

test('only a packet over the limit is refused, however the stream is split', () => {
  const lengths = fc.array(fc.constantFrom(0, 1, 127, 128, 16_384), { maxLength: 5 });
  fc.assert(
    fc.property(lengths, fc.integer({ min: 1, max: 300 }), fc.nat(1), (before, readBytes, excess) => {
      const packets = before.flatMap((length) => [header(length), Buffer.alloc(length, 0xff)]);
      const stream = Buffer.concat([...packets, header(MAX_PACKET_BYTES + excess)]);
      const scanner = new PacketLengths();
      const allowed = [];
      for (let at = 0; at < stream.length; at += readBytes) {
        allowed.push(scanner.allow(stream.subarray(at, at + readBytes)));
      }
      expect(allowed.indexOf(false)).toBe(excess ? allowed.length - 1 : -1);
    }),
    { seed: 1 },
  );
});
