// Checks what came from outside, and gives it the one shape that the pipeline is promised.
import type { InputItem, Reception } from '@airport-mlat/model';
import type { Receiver } from '@airport-mlat/site';
import { LATEST_AT, MARKED_LINES } from './marked-lines.ts';

/** Why input was left out before it reached the pipeline, in words for the engineer. */
export const SKIP_REASONS = {
  'not-json': 'it is not JSON',
  malformed: 'a key is missing or has a wrong value',
  'unknown-receiver': 'the site file has no such receiver',
  'no-arrival-time': 'it has no "at", which a free-running clock needs',
  'unknown-kind': 'this version does not know its "kind"',
  'too-long': 'it is longer than the limit',
  retained: 'the broker had kept it from an earlier time',
  'over-rate': 'its receiver sent more than the limit',
  overload: 'the server could not keep up',
};

export type SkipReason = keyof typeof SKIP_REASONS;

export class Refusal {
  readonly reason: SkipReason;
  readonly detail: string;

  constructor(reason: SkipReason, detail: string = SKIP_REASONS[reason]) {
    this.reason = reason;
    this.detail = detail;
  }
}

export type KnownReceiver = Pick<Receiver, 'id' | 'clock'>;

export const NS_PER_S = 1e9;
export const FRAME = /^(?:[0-9a-f]{14}){1,2}$/i;
/** Physics: a time that is less certain than a bit is long cannot come from a frame that was decoded. */
const MAX_TIMING_ERROR_NS = 1000;
/** Limit: how much of a bad value an error message quotes. */
const SHOWN_CHARACTERS = 40;

/** One parsed line of a recording. */
export function toItem(value: unknown, receivers: ReadonlyMap<unknown, KnownReceiver>): InputItem | Refusal {
  if (!isObject(value)) return new Refusal('malformed', 'a line must hold one JSON object, and no list');
  if (value.kind !== undefined && (MARKED_LINES.has(value.kind) || value.hex === undefined)) return toMarked(value);

  const at = value.at ?? undefined;
  if (at !== undefined && !(typeof at === 'number' && at >= 0 && at <= LATEST_AT)) {
    return wrongValue('at', at, 'Unix seconds');
  }
  // An id such as 17 may have been written as a number.
  const id = typeof value.rx === 'number' ? String(value.rx) : value.rx;
  if (typeof id !== 'string') return wrongValue('rx', id, "a receiver's id");
  const receiver = receivers.get(id);
  if (!receiver) return unknownReceiver(id);
  if (at === undefined && receiver.clock === 'free') return new Refusal('no-arrival-time');
  return toReception(value, receiver.id, at);
}

/** One object as a receiver publishes it. */
export function toReception(value: unknown, rx: string, at: number | undefined): Reception | Refusal {
  if (!isObject(value)) return new Refusal('malformed', 'a reception must be a JSON object');
  const { sec, ns, hex, rssi, sigmaNs, echoNs } = value;
  if (typeof sec !== 'number' || !Number.isSafeInteger(sec)) return wrongValue('sec', sec, 'whole seconds');
  if (typeof ns !== 'number' || !(ns >= 0 && ns <= NS_PER_S)) return wrongValue('ns', ns, 'a number from 0 to 1e9');
  if (typeof hex !== 'string' || !FRAME.test(hex)) return wrongValue('hex', hex, '14 or 28 hex digits');
  // A sender that rounds can reach a whole second. Adding zero turns -0, which JSON.stringify cannot write, into 0.
  const carry = ns === NS_PER_S ? 1 : 0;
  const reception = {
    at,
    rx,
    sec: sec + carry,
    ns: ns - carry * NS_PER_S + 0,
    hex: hex.toLowerCase(),
    rssi: typeof rssi === 'number' && Number.isFinite(rssi) ? rssi + 0 : undefined,
  };
  if (sigmaNs === undefined && echoNs === undefined) return reception;
  return { ...reception, sigmaNs: timingErrorNs(sigmaNs), echoNs: timingErrorNs(echoNs) };
}

/** Undefined for what cannot be one. The reception is then weighted as if its receiver had not said. */
export function timingErrorNs(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 && value <= MAX_TIMING_ERROR_NS ? value : undefined;
}

export function unknownReceiver(id: string): Refusal {
  return new Refusal('unknown-receiver', `the site file has no receiver ${shown(id)}`);
}

function toMarked(value: Record<string, unknown>): InputItem | Refusal {
  const result = MARKED_LINES.get(value.kind)?.safeParse(value);
  if (!result) return new Refusal('unknown-kind', `this version does not know the kind ${shown(value.kind)}`);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  return new Refusal('malformed', `${shown(path.join('.'))}: ${message}`);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function wrongValue(key: string, value: unknown, wanted: string): Refusal {
  const quotes = typeof value === 'string' && key !== 'hex' ? ', without quotes' : '';
  return new Refusal(
    'malformed',
    `"${key}" is ${value === undefined ? 'missing' : shown(value)}; it must be ${wanted}${quotes}`,
  );
}

function shown(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value.slice(0, SHOWN_CHARACTERS)) : String(value);
}
