import type { Reception } from './input.ts';
import type { Message } from './message.ts';

/** A time by one receiver's own clock. */
export interface Stamp {
  sec: number;
  ns: number;
}

/** The stamps of one transmission, at most one a receiver. Lists are reused, so that receptions can die young. */
export class Copies {
  count = 0;
  readonly receivers: Int32Array;
  readonly sec: Float64Array;
  readonly ns: Float64Array;
  /** NaN where the receiver gave none. */
  readonly rssiDb: Float64Array;

  constructor(receiverCount: number) {
    this.receivers = new Int32Array(receiverCount);
    this.sec = new Float64Array(receiverCount);
    this.ns = new Float64Array(receiverCount);
    this.rssiDb = new Float64Array(receiverCount);
  }

  indexOf(receiver: number): number {
    for (let i = 0; i < this.count; i++) if (this.receivers[i] === receiver) return i;
    return -1;
  }

  set(copy: number, receiver: number, { sec, ns, rssi }: Reception): void {
    this.receivers[copy] = receiver;
    this.sec[copy] = sec;
    this.ns[copy] = ns;
    this.rssiDb[copy] = rssi ?? NaN;
  }
}

/** One frame, sent once. */
export interface Transmission {
  message: Message;
  copies: Copies;
  /** When the first copy to reach the server was heard, on the common clock. */
  commonS: number;
  /** The `at` of the last copy to reach the server. */
  lastAt: number;
}
