// A dongle's clock is its count of samples, so lost samples make every later reception early by the same time. That
// shows between two transmissions of any one sender, with no position needed:
//
//   one sender jumps: held ─┬─ others jump alike: the clock is corrected, and used at once
//                           └─ another does not: it was multipath that ended
import type { ArrivalTimes } from '@airport-mlat/model';
import { median } from '@airport-mlat/site';
import type { ReceiverClock } from './receiver-clock.ts';

/** Physics: half of one sample at 2.4 MS/s. */
const LEAST_STEP_M = 62;
/** Tuning: a change of so many sigmas is a jump, and two jumps within as many are alike. */
const JUMP_SIGMAS = 3;
/** Physics: how fast a TDOA changes, 1 sigma. */
const TDOA_RATE_MPS = { ground: 25, air: 150 };
/** Standard (DO-260B): a parked aircraft squitters every 5 s. Older transmissions are not compared. */
const MEMORY_S = 6;
/** Tuning: so many senders prove a step at once. Fewer are waited on for this long. */
const PROOF = { senders: 3, waitS: 0.6 };
/** Physics: multipath is seldom longer, so one sender is enough where no other is heard. */
const BEYOND_MULTIPATH_M = 600;

interface Jump {
  readonly sender: number;
  readonly byM: number;
  readonly sigmaM: number;
}

interface Suspicion {
  readonly sinceS: number;
  readonly jumps: Jump[];
}

export class StepDetector {
  readonly #clocks: readonly ReceiverClock[];
  readonly #onStep: (receiver: number, byM: number, sigmaM: number) => void;
  readonly #bySender = new Map<number, { last: ArrivalTimes; before: ArrivalTimes | undefined }>();
  readonly #suspicions = new Map<number, Suspicion>();
  /** By receiver, from the latest comparison: the change against the other receivers, or NaN, and its variance. */
  readonly #changesM: Float64Array;
  readonly #variancesM2: Float64Array;
  readonly #slots: Int32Array;

  constructor(clocks: readonly ReceiverClock[], onStep: (receiver: number, byM: number, sigmaM: number) => void) {
    this.#clocks = clocks;
    this.#onStep = onStep;
    this.#changesM = new Float64Array(clocks.length);
    this.#variancesM2 = new Float64Array(clocks.length);
    this.#slots = new Int32Array(clocks.length);
  }

  /** Gives whether a receiver has been held, released or corrected, so that the arrival times are out of date. */
  observe(sender: number, onGround: boolean, arrivals: ArrivalTimes): boolean {
    if (arrivals.heard < 2) return false;
    const history = this.#bySender.get(sender);
    if (!history) {
      this.#bySender.set(sender, { last: arrivals, before: undefined });
      return false;
    }
    const { last, before } = history;
    history.before = last;
    history.last = arrivals;
    const rateMps = TDOA_RATE_MPS[onGround ? 'ground' : 'air'];
    const earliest = this.#compare(arrivals, last, rateMps);

    let hasChanged = false;
    const isSuspect = this.#suspicions.has(earliest);
    for (const [receiver, suspicion] of this.#suspicions) {
      if (last.timeS < suspicion.sinceS) this.#weigh(receiver, suspicion, sender);
      hasChanged = this.#decide(receiver, suspicion, arrivals.timeS) || hasChanged;
    }
    if (earliest < 0 || isSuspect || this.#clocks[earliest].isGps || !before) return hasChanged;
    const jump = this.#jumpOf(earliest, sender);
    if (!jump) return hasChanged;
    // After one late reception the next looks early, but not against the one before.
    this.#compare(arrivals, before, rateMps);
    if (!(this.#changesM[earliest] < jump.byM / 2)) return hasChanged;
    this.#suspicions.set(earliest, { sinceS: arrivals.timeS, jumps: [jump] });
    this.#clocks[earliest].setHeld(true);
    return true;
  }

  /** Call once a second. */
  review(nowS: number): void {
    for (const [receiver, suspicion] of this.#suspicions) this.#decide(receiver, suspicion, nowS);
    for (const [sender, { last }] of this.#bySender)
      if (Math.abs(nowS - last.timeS) > MEMORY_S) this.#bySender.delete(sender);
  }

  /** Fills the changes, and gives the receiver whose change is earliest, or -1. */
  #compare(now: ArrivalTimes, then: ArrivalTimes, rateMps: number): number {
    const changesM = this.#changesM.fill(NaN);
    const slots = this.#slots.fill(-1);
    for (let i = 0; i < then.heard; i++) slots[then.receivers[i]] = i;
    let count = 0;
    let sumM = 0;
    let sumM2 = 0;
    let earliest = -1;
    let latestM = -Infinity;
    for (let i = 0; i < now.heard; i++) {
      const receiver = now.receivers[i];
      const slot = slots[receiver];
      if (slot < 0 || !this.#clocks[receiver].isContinuousSince(then.timeS)) continue;
      const changeM = (changesM[receiver] = now.pseudorangesM[i] - then.pseudorangesM[slot]);
      sumM2 += this.#variancesM2[receiver] = now.sigmasM[i] ** 2 + then.sigmasM[slot] ** 2;
      sumM += changeM;
      count++;
      if (earliest < 0 || changeM < changesM[earliest]) earliest = receiver;
      if (changeM > latestM) latestM = changeM;
    }
    if (count < 2) {
      changesM.fill(NaN);
      return -1;
    }
    // The change in the time of emission is the mean without the earliest, and without the latest, which may be multipath.
    const others = Math.max(1, count - 2);
    const commonM = (sumM - changesM[earliest] - (count > 2 ? latestM : 0)) / others;
    const commonM2 = sumM2 / count / others + (rateMps * (now.timeS - then.timeS)) ** 2;
    for (let i = 0; i < now.heard; i++) {
      changesM[now.receivers[i]] -= commonM;
      this.#variancesM2[now.receivers[i]] += commonM2;
    }
    return earliest;
  }

  #jumpOf(receiver: number, sender: number): Jump | undefined {
    const byM = this.#changesM[receiver];
    const sigmaM = Math.sqrt(this.#variancesM2[receiver]);
    return byM < -Math.max(LEAST_STEP_M, JUMP_SIGMAS * sigmaM) ? { sender, byM, sigmaM } : undefined;
  }

  /** Takes a comparison that reaches back to before the first jump. */
  #weigh(receiver: number, { jumps }: Suspicion, sender: number): void {
    const [first] = jumps;
    const apartM = Math.abs(this.#changesM[receiver] - first.byM);
    const sigmaM = Math.sqrt(this.#variancesM2[receiver] + first.sigmaM ** 2);
    const jump = this.#jumpOf(receiver, sender);
    if (jump && apartM < JUMP_SIGMAS * sigmaM) jumps.push(jump);
    else if (apartM > JUMP_SIGMAS * sigmaM || (!jump && apartM > 2 * sigmaM)) jumps.length = 0;
  }

  /** Whether the suspicion has ended, one way or the other. */
  #decide(receiver: number, { sinceS, jumps }: Suspicion, nowS: number): boolean {
    const isProved = jumps.length >= PROOF.senders;
    if (jumps.length > 0 && !isProved && Math.abs(nowS - sinceS) < PROOF.waitS) return false;
    this.#suspicions.delete(receiver);
    this.#clocks[receiver].setHeld(false);
    if (jumps.length < 2 && !(jumps[0]?.byM < -BEYOND_MULTIPATH_M)) return true;
    const byM = median(jumps.map((jump) => jump.byM));
    // On less than proof the offset is left so uncertain that the filter can undo the correction.
    this.#onStep(receiver, byM, isProved ? median(jumps.map(({ sigmaM }) => sigmaM)) : -byM / 2);
    return true;
  }
}
