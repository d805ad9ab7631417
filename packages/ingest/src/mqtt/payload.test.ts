import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatPayload } from '../feed/uplink.ts';
import { MAX_BATCH_RECEPTIONS, MAX_PAYLOAD_BYTES, parsePayload } from './payload.ts';

const SENT = { sec: 1790071207, ns: 294106250.5, hex: '5C70DFD19947ED', rssi: -23 };
const TAKEN = { ...SENT, hex: '5c70dfd19947ed', rx: 'R01', at: 9 };

function parse(payload: unknown) {
  const reasons: string[] = [];
  const bytes = Buffer.from(payload instanceof Uint8Array ? payload : JSON.stringify(payload));
  return { receptions: parsePayload(bytes, 'R01', 9, ({ reason }) => reasons.push(reason)), reasons };
}

test('a bad member of a batch is refused alone', () => {
  expect(parse([SENT, { ...SENT, ns: -1 }, null, SENT])).toEqual({
    receptions: [TAKEN, TAKEN],
    reasons: ['malformed', 'malformed'],
  });
});

test("a reception's own timing errors come through, and one that is impossible is left out", () => {
  const timed = { ...TAKEN, sigmaNs: 3.5, echoNs: 12 };
  expect(parse(Buffer.from(formatPayload([timed]))).receptions).toEqual([timed]);
  for (const sigmaNs of [0, -1, 1e9, '4']) expect(parse({ ...SENT, sigmaNs }).receptions).toEqual([TAKEN]);
});

test('the fast path takes and refuses exactly what JSON.parse does', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.stringMatching(/^[-0-9.e",{}[\]\0 ]{0,2}$/));
  const payload = fc.constantFrom<unknown>(
    SENT,
    [{ ...SENT, sigmaNs: 3.5, echoNs: 12 }],
    [SENT, { ...SENT, hex: SENT.hex.repeat(2), rssi: undefined }],
  );
  fc.assert(
    fc.property(payload, edit, (value, [place, cut, put]) => {
      const whole = JSON.stringify(value);
      const at = place % (whole.length + 1);
      const text = whole.slice(0, at) + put + whole.slice(at + cut);
      // A leading space keeps it off the fast path.
      expect(parse(Buffer.from(text))).toEqual(parse(Buffer.from(` ${text}`)));
    }),
    { seed: 1, numRuns: 3_000 },
  );
});

test('a receiver cannot speak for another, choose its arrival time or send an action', () => {
  expect(parse({ ...SENT, rx: 'R02', at: 1, kind: 'runway', closed: true }).receptions).toEqual([TAKEN]);
});

test('payloads and batches have limits', () => {
  expect(parse(Array(MAX_BATCH_RECEPTIONS).fill(SENT)).receptions).toHaveLength(MAX_BATCH_RECEPTIONS);
  expect(parse(Array(MAX_BATCH_RECEPTIONS + 1).fill(SENT))).toEqual({ receptions: [], reasons: ['too-long'] });
  expect(parse({ ...SENT, note: 'x'.repeat(MAX_PAYLOAD_BYTES) })).toEqual({ receptions: [], reasons: ['too-long'] });
});

test('any bytes give receptions or a typed refusal', () => {
  const anyPayload = fc.oneof(fc.uint8Array(), fc.jsonValue()).filter((value) => JSON.stringify(value) !== '[]');
  fc.assert(
    fc.property(anyPayload, (payload) => void expect(parse(payload).reasons).not.toEqual([])),
    { seed: 1, numRuns: 500 },
  );
  expect(parse(Buffer.from('['.repeat(200_000) + ']'.repeat(200_000))).reasons).toHaveLength(1);
});
