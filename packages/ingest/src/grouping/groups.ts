import { READING } from '@airport-mlat/model';

/** Limit: five times what 1,000 targets need. */
const MAX_GROUPS = 60_000;
/** Limit: only this many recent transmissions of the same bytes are searched. */
export const MAX_REPEATS = 64;
/** Physics: a small integer holds this many bits. */
const RECEIVER_BITS = 30;
/** Limit: a new group has room for this many receptions at most, and grows if it gets more. */
const MOST_FIRST_ROWS = 32;

/** As in a transmission. */
export interface Members {
  receivers: number[];
  readings: number[];
}

/** The receptions of one transmission while they come in, and a record of them afterwards. */
export interface Group {
  hex: string;
  /** Of the first reception to reach the server: its time on the common clock, its receiver, and when it came. */
  commonS: number;
  firstReceiver: number;
  arrivalS: number;
  lastAt: number;
  /** Of the common clock. */
  epoch: number;
  /** Handed on, and gone from here, once the group is complete. */
  members: Members | undefined;
  count: number;
  /** The receivers that heard it, by receiverBit. */
  heardBy: number;
  /** It is complete, and its parity proved the whole frame. */
  isSquitter: boolean;
  /** The previous transmission of the same bytes. */
  earlier: Group | undefined;
  /** No later transmission has had the same bytes. */
  isLatest: boolean;
}

/** Beyond 30 receivers some share a bit, and a late reception may then be counted as a repeat. */
export function receiverBit(receiver: number): number {
  return 1 << (receiver % RECEIVER_BITS);
}

/** Recent transmissions by their bytes. Complete ones stay a while, to recognise late and repeated receptions. */
export class Groups {
  #open: Group[] = [];
  /** In the order of their closing, which is nearly that of their arrival. */
  readonly #complete: Group[] = [];
  readonly #latestByHex = new Map<string, Group>();
  readonly #blankReadings: number[];

  constructor(receiverCount: number) {
    this.#blankReadings = Array.from({ length: Math.min(receiverCount, MOST_FIRST_ROWS) * READING.length }, () => NaN);
  }

  get isFull(): boolean {
    return this.#open.length + this.#complete.length >= MAX_GROUPS;
  }

  get isEmpty(): boolean {
    return this.#latestByHex.size === 0;
  }

  latest(hex: string): Group | undefined {
    return this.#latestByHex.get(hex);
  }

  /** An empty group, for the caller to add its first reception to. */
  open(hex: string, firstReceiver: number, commonS: number, arrivalS: number, epoch: number): Group {
    const earlier = this.latest(hex);
    if (earlier) earlier.isLatest = false;
    const group = {
      hex,
      commonS,
      firstReceiver,
      arrivalS,
      lastAt: arrivalS,
      epoch,
      members: { receivers: [], readings: this.#blankReadings.slice() },
      count: 0,
      heardBy: 0,
      isSquitter: false,
      earlier,
      isLatest: true,
    };
    this.#latestByHex.set(hex, group);
    this.#open.push(group);
    return group;
  }

  /** The open groups that were heard, or that reached the server, before these times; in order. Each must then be closed. */
  takeDue(heardBeforeS: number, arrivedBeforeS: number): Group[] {
    const due: Group[] = [];
    const open: Group[] = [];
    for (const group of this.#open)
      (group.commonS < heardBeforeS || group.arrivalS < arrivedBeforeS ? due : open).push(group);
    this.#open = open;
    return due.sort((a, b) => a.commonS - b.commonS);
  }

  close(group: Group): Members {
    const members = group.members as Members;
    group.members = undefined;
    this.#complete.push(group);
    return members;
  }

  forget(arrivedBeforeS: number): void {
    let count = 0;
    for (const group of this.#complete) {
      if (group.arrivalS >= arrivedBeforeS) break;
      if (group.isLatest) this.#latestByHex.delete(group.hex);
      group.earlier = undefined;
      count++;
    }
    this.#complete.splice(0, count);
  }
}
