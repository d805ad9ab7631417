import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import type { Receiver } from '@airport-mlat/site';

/** Physics: a clock that was right is still right after this long, unless it has failed. */
const VALID_S = { gps: 3600, free: 30 };
/** Tuning: a check that is no older than this shows that it has not failed. A parked sender gives two in that time. */
const FRESH_S = 11;
/** Tuning: a free clock follows whichever sender calibrates it, multipath and all, so it takes two to show it right. */
const FRESH_SENDERS = { gps: 1, free: 2 };
/** Tuning: a GPS clock that is this well known when it is first heard has a stored calibration. */
const STORED_M2 = 15 ** 2;

/** Stands for any source that cannot have misled the clocks: a reference, or a stored calibration. */
export const SURE_SOURCE = -1;

/**
 * - `confirmed`: other senders fit these clocks now.
 * - `unrefuted`: other senders did fit them, and none has missed since.
 * - `doubtful`: other senders did fit them, but the latest missed.
 * - `unchecked`: only this sender can have calibrated them, so a fit would prove nothing.
 */
export type ClockTrust = 'unchecked' | 'doubtful' | 'unrefuted' | 'confirmed';
const RANKS: readonly ClockTrust[] = ['unchecked', 'doubtful', 'unrefuted', 'confirmed'];

/** The latest few distinct senders, and when each was noted. */
class LatestSenders {
  readonly #senders = [NaN, NaN, NaN];
  readonly #timesS = [-Infinity, -Infinity, -Infinity];

  note(sender: number, timeS: number): void {
    let at = 0;
    for (let i = 1; i < this.#senders.length && this.#senders[at] !== sender; i++)
      if (this.#senders[i] === sender || this.#timesS[i] < this.#timesS[at]) at = i;
    this.#senders[at] = sender;
    this.#timesS[at] = timeS;
  }

  /** A sure source counts as any number of senders. */
  countOthers(sender: number, sinceS: number): number {
    let count = 0;
    for (let i = 0; i < this.#senders.length; i++)
      if (this.#senders[i] !== sender && this.#timesS[i] > sinceS)
        count += this.#senders[i] === SURE_SOURCE ? Infinity : 1;
    return count;
  }
}

/** Which senders have lately fitted each receiver's clock. A position is judged only by clocks that others have checked. */
export class ClockChecks {
  readonly #receivers: readonly Receiver[];
  readonly #validS: readonly number[];
  readonly #fitted: LatestSenders[];
  readonly #missed: LatestSenders[];
  readonly #unheard: Set<number>;
  /** When a reference last fitted each clock, and last missed it. */
  readonly #references: { fittedS: number; missedS: number }[];
  readonly #clocks: ClockUncertainty;

  constructor(receivers: readonly Receiver[], clocks: ClockUncertainty) {
    this.#receivers = receivers;
    this.#clocks = clocks;
    this.#validS = receivers.map(({ clock }) => VALID_S[clock]);
    this.#fitted = receivers.map(() => new LatestSenders());
    this.#missed = receivers.map(() => new LatestSenders());
    this.#references = receivers.map(() => ({ fittedS: -Infinity, missedS: -Infinity }));
    this.#unheard = new Set(receivers.flatMap(({ clock }, i) => (clock === 'gps' ? i : [])));
  }

  /** Call for each transmission, before it can calibrate the clocks. */
  noteHeard({ count, receivers, timeS }: ArrivalTimes): void {
    if (this.#unheard.size === 0 || count < 2) return;
    for (let i = 0; i < count; i++) {
      const receiver = receivers[i];
      if (this.#unheard.delete(receiver) && this.#clocks.covarianceM2(receiver, receiver) < STORED_M2)
        this.#fitted[receiver].note(SURE_SOURCE, timeS - FRESH_S);
    }
  }

  noteFit(sender: number, receiver: number, timeS: number): void {
    this.#fitted[receiver].note(sender, timeS);
    if (sender === SURE_SOURCE) this.#references[receiver].fittedS = timeS;
  }

  noteMiss(sender: number, { count, receivers, timeS }: ArrivalTimes): void {
    for (let i = 0; i < count; i++) {
      this.#missed[receivers[i]].note(sender, timeS);
      if (sender === SURE_SOURCE) this.#references[receivers[i]].missedS = timeS;
    }
  }

  /** Whether others have checked this clock at all. Spoofers cannot vouch for each other against the references. */
  isChecked(sender: number, receiver: number, timeS: number): boolean {
    const { fittedS, missedS } = this.#references[receiver];
    if (timeS - missedS < FRESH_S && timeS - fittedS > FRESH_S) return false;
    return this.#fitted[receiver].countOthers(sender, timeS - this.#validS[receiver]) > 0;
  }

  /** That of the worst of a transmission's clocks. Only fits after `sinceS` confirm one, as it may have failed then. */
  trust(sender: number, { count, receivers, timeS }: ArrivalTimes, sinceS: number): ClockTrust {
    let rank = RANKS.length - 1;
    for (let i = 0; i < count; i++)
      rank = Math.min(rank, RANKS.indexOf(this.#trustIn(receivers[i], sender, timeS, sinceS)));
    return RANKS[rank];
  }

  #trustIn(receiver: number, sender: number, timeS: number, sinceS: number): ClockTrust {
    if (!this.isChecked(sender, receiver, timeS)) return 'unchecked';
    const { clock } = this.#receivers[receiver];
    if (this.#fitted[receiver].countOthers(sender, Math.max(sinceS, timeS - FRESH_S)) >= FRESH_SENDERS[clock])
      return 'confirmed';
    return clock === 'gps' && this.#missed[receiver].countOthers(sender, timeS - FRESH_S) === 0
      ? 'unrefuted'
      : 'doubtful';
  }
}
