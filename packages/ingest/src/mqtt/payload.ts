import type { Reception } from '@airport-mlat/model';
import { Refusal, toReception } from '../recording/items.ts';
import { LOOK_AHEAD_BYTES, UsualLineReader } from '../recording/usual-line.ts';

/** Limit: a receiver at the busiest airport hears about 2,000 frames a second, and sends them many times a second. */
export const MAX_BATCH_RECEPTIONS = 10_000;
/** Limit: room for the largest batch. */
export const MAX_PAYLOAD_BYTES = 2 << 20;

const [LIST_START, COMMA, LIST_END] = Buffer.from('[,]');
/** One for all receivers, so that their receptions of a frame share a string. A larger payload goes to JSON.parse. */
const usual = { reader: new UsualLineReader([]), bytes: Buffer.alloc(1 << 16) };
const usualView = new DataView(usual.bytes.buffer);

/** What a receiver publishes: one object or an array. A bad member is refused alone, and the rest is kept. */
export function parsePayload(payload: Buffer, rx: string, at: number, refuse: (refusal: Refusal) => void): Reception[] {
  const quick = readUsual(payload, rx, at);
  if (quick) return quick;
  const values = valuesOf(payload);
  if (values instanceof Refusal) {
    refuse(values);
    return [];
  }
  const receptions: Reception[] = [];
  for (const value of values) {
    const result = toReception(value, rx, at);
    if (result instanceof Refusal) refuse(result);
    else receptions.push(result);
  }
  return receptions;
}

/** Undefined unless the whole payload has the usual shape and is valid. */
function readUsual(payload: Buffer, rx: string, at: number): Reception[] | undefined {
  const { reader, bytes } = usual;
  if (payload.length + LOOK_AHEAD_BYTES > bytes.length) return undefined;
  bytes.fill(0, payload.copy(bytes), payload.length + LOOK_AHEAD_BYTES);
  const isList = bytes[0] === LIST_START;
  const receptions: Reception[] = [];
  do {
    const start = receptions.length > 0 ? reader.end + 1 : Number(isList);
    const reception = reader.readSent(bytes, usualView, start, rx, at);
    if (!reception) return undefined;
    receptions.push(reception);
  } while (isList && bytes[reader.end] === COMMA);
  const isWhole = reader.end + Number(isList) === payload.length && (!isList || bytes[reader.end] === LIST_END);
  return isWhole ? receptions : undefined;
}

function valuesOf(payload: Buffer): unknown[] | Refusal {
  if (payload.length > MAX_PAYLOAD_BYTES) {
    return new Refusal('too-long', `the payload has ${payload.length} bytes; the limit is ${MAX_PAYLOAD_BYTES}`);
  }
  let value: unknown;
  try {
    // trimStart also takes off a byte-order mark.
    value = JSON.parse(payload.toString().trimStart());
  } catch {
    return new Refusal('not-json');
  }
  if (!Array.isArray(value)) return [value];
  return value.length > MAX_BATCH_RECEPTIONS
    ? new Refusal('too-long', `the batch has ${value.length} receptions; the limit is ${MAX_BATCH_RECEPTIONS}`)
    : value;
}
