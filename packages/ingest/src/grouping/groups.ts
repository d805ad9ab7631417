import { Copies, type Reception } from '@airport-mlat/model';

/** Five times what 1,000 targets need. */
const MAX_GROUPS = 60_000;
/** Of the same bytes, only this many recent transmissions are searched. */
export const MAX_REPEATS = 64;

/** The copies of one transmission while they gather, and a trace of them afterwards. */
export interface Group {
  hex: string;
  /** When the first copy to reach the server was heard, on the common clock; by whom; and when it reached the server. */
  commonS: number;
  firstReceiver: number;
  arrivalS: number;
  lastAt: number;
  /** Of the common clock. */
  era: number;
  /** Gone once it is complete. */
  copies: Copies | undefined;
  count: number;
  /** The receivers that heard it, by receiverBit. */
  heardBy: number;
  /** It is complete, and its parity proved the whole frame. */
  isSquitter: boolean;
  /** The previous transmission of the same bytes. */
  earlier: Group | undefined;
}

/** Beyond 30 receivers some share a bit, and a late copy may then be counted as a repeat. */
export function receiverBit(receiver: number): number {
  return 1 << (receiver % 30);
}

/** Recent transmissions by their bytes. Complete ones stay a while, to recognise late and repeated copies. */
export class Groups {
  readonly #receiverCount: number;
  readonly #latestByHex = new Map<string, Group>();
  #open: Group[] = [];
  #complete: Group[] = [];
  readonly #spareCopies: Copies[] = [];

  constructor(receiverCount: number) {
    this.#receiverCount = receiverCount;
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

  /** An empty group, for the caller to add its first copy to. */
  open({ hex }: Reception, firstReceiver: number, commonS: number, arrivalS: number, era: number): Group {
    const copies = this.#spareCopies.pop() ?? new Copies(this.#receiverCount);
    copies.count = 0;
    const earlier = this.#latestByHex.get(hex);
    const group = {
      hex,
      commonS,
      firstReceiver,
      arrivalS,
      lastAt: arrivalS,
      era,
      copies,
      count: 0,
      heardBy: 0,
      isSquitter: false,
      earlier,
    };
    this.#latestByHex.set(hex, group);
    this.#open.push(group);
    return group;
  }

  /** The open groups that were heard, or that arrived, before these times; in order. Each must then be closed. */
  takeDue(heardBeforeS: number, arrivedBeforeS: number): Group[] {
    const due: Group[] = [];
    const open: Group[] = [];
    for (const group of this.#open)
      (group.commonS < heardBeforeS || group.arrivalS < arrivedBeforeS ? due : open).push(group);
    this.#open = open;
    return due.sort((a, b) => a.commonS - b.commonS);
  }

  /** The copies are good until the next group is opened. */
  close(group: Group): Copies {
    const copies = group.copies as Copies;
    group.copies = undefined;
    this.#spareCopies.push(copies);
    this.#complete.push(group);
    return copies;
  }

  forget(arrivedBeforeS: number): void {
    this.#complete = this.#complete.filter((group) => {
      if (group.arrivalS >= arrivedBeforeS) return true;
      if (this.#latestByHex.get(group.hex) === group) this.#latestByHex.delete(group.hex);
      group.earlier = undefined;
      return false;
    });
  }
}
