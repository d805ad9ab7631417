import type { Clocks, FindMatch } from '@airport-mlat/clocks';
import {
  MAX_DELIVERY_S,
  MAX_LEAD_S,
  putReading,
  readingAt,
  type CountDrop,
  type DeliveryStatus,
  type DropReason,
  type FormerIndexes,
  type Heard,
  type Message,
  type Step,
  type Transmission,
} from '@airport-mlat/model';
import { decodeFrame } from '../modes/index.ts';
import { Delays } from './delays.ts';
import { DeliveryRates } from './delivery-rates.ts';
import { Groups, MAX_REPEATS, receiverBit, type Group } from './groups.ts';
import { KnownAddresses } from './known-addresses.ts';

/** Standard (ICAO Annex 10): a Mode S frame lasts at least this long, so the same bytes again sooner are an echo. */
const SHORTEST_FRAME_S = 64e-6;
/** Tuning: how far apart two receptions may reach the server and still be matched without their times of arrival. */
const MATCH_WINDOW_S = 1;

/** Gathers the receptions of each transmission, by their bytes and their time on the common clock. */
export class Grouper {
  readonly #clocks: Clocks;
  readonly #countDrop: CountDrop;
  #addresses = new KnownAddresses();
  readonly #groups: Groups;
  readonly #delays: Delays;
  readonly #rates: DeliveryRates[];
  #settledS = -Infinity;
  #agedS = -Infinity;

  constructor(clocks: Clocks, countDrop: CountDrop) {
    this.#clocks = clocks;
    this.#countDrop = countDrop;
    this.#groups = new Groups(clocks.receiverCount);
    this.#delays = new Delays(clocks.receiverCount, clocks.longestFlightS);
    this.#rates = Array.from({ length: clocks.receiverCount }, () => new DeliveryRates());
  }

  /** Every transmission before this time has been handed on. */
  get settledS(): number {
    return this.#settledS;
  }

  /** Carries on from the grouper of an earlier list of receivers, with the transmissions that it had begun. */
  takeOver(former: Grouper, formerIndexes: FormerIndexes, nowS: number): void {
    this.#addresses = former.#addresses;
    this.#settledS = former.#settledS;
    this.#agedS = former.#agedS;
    for (const group of former.#groups.takeDue(Infinity, Infinity)) {
      const { readings, receivers } = former.#groups.close(group);
      receivers.forEach((formerIndex, i) => {
        const receiver = formerIndexes.indexOf(formerIndex);
        if (receiver >= 0) this.#add({ ...readingAt(readings, i), hex: group.hex, at: group.lastAt }, receiver, nowS);
        else this.#countDrop('clock-unknown');
      });
    }
    this.#delays.takeOver(former.#delays, formerIndexes);
    formerIndexes.forEach((index, receiver) => index >= 0 && (this.#rates[receiver] = former.#rates[index]));
  }

  /** The transmissions that this step completes, in order of time. */
  group({ nowS, receptions, receivers, isLast }: Step): Transmission[] {
    for (let i = 0; i < receptions.length; i++) this.#add(receptions.at(i) as Heard, receivers[i], nowS);
    if (nowS >= this.#agedS + 1) this.#age(nowS);
    this.#settledS = Math.max(this.#settledS, this.#delays.completeUntilS(nowS));

    const heardBeforeS = isLast ? Infinity : this.#settledS - this.#clocks.skewS;
    const transmissions: Transmission[] = [];
    for (const group of this.#groups.takeDue(heardBeforeS, nowS - MAX_DELIVERY_S)) {
      const transmission = this.#complete(group, nowS);
      if (transmission) transmissions.push(transmission);
    }
    this.#clocks.observeRecentGroups(nowS, this.#findMatch);
    return transmissions;
  }

  /** Call once a second. */
  deliveries(): DeliveryStatus[] {
    return this.#rates.map((rates, receiver) => ({ ...rates.review(), delayS: this.#delays.peakS(receiver) }));
  }

  #add(reception: Heard, receiver: number, nowS: number): void {
    this.#rates[receiver].countReception();
    const commonS = this.#clocks.observeReception(receiver, reception, nowS);
    if (typeof commonS === 'string') return this.#drop(commonS, receiver);
    this.#delays.observe(receiver, commonS + this.#clocks.skewS, nowS);
    this.#join(reception, receiver, commonS, nowS);
  }

  #join(reception: Heard, receiver: number, commonS: number, nowS: number): void {
    const clocks = this.#clocks;
    const { epoch } = clocks;
    const sinceS = commonS + clocks.skewS - MAX_LEAD_S;
    let nearest: Group | undefined;
    let group = this.#groups.latest(reception.hex);
    for (let left = MAX_REPEATS; group && group.arrivalS > sinceS && left > 0; group = group.earlier, left--) {
      const apartS = Math.abs(commonS - group.commonS);
      if (group.epoch !== epoch || !clocks.areWithinFlight(receiver, group.firstReceiver, apartS, group.commonS))
        continue;
      const { members } = group;
      if ((group.heardBy & receiverBit(receiver)) !== 0) {
        if (!members) return this.#drop('repeat', receiver);
        const own = members.receivers.indexOf(receiver);
        if (own >= 0) {
          const { sec, ns } = readingAt(members.readings, own);
          const laterS = reception.sec - sec + (reception.ns - ns) * 1e-9;
          if (Math.abs(laterS) > SHORTEST_FRAME_S) continue;
          // Multipath is late, so the earlier of the two is kept.
          if (laterS < 0) putReading(members.readings, own, reception);
          return this.#drop('repeat', receiver);
        }
      }
      if (!nearest || apartS < Math.abs(commonS - nearest.commonS)) nearest = group;
    }

    if (!nearest && this.#groups.isFull) return this.#drop('overload', receiver);
    nearest ??= this.#groups.open(reception.hex, receiver, commonS, nowS, epoch);
    if (!nearest.members) return this.#drop('late', receiver);
    putReading(nearest.members.readings, nearest.count++, reception);
    nearest.members.receivers.push(receiver);
    nearest.heardBy |= receiverBit(receiver);
    nearest.lastAt = reception.at ?? nowS;
  }

  #drop(reason: DropReason, receiver: number): void {
    if (reason === 'late') this.#rates[receiver].countLate();
    this.#countDrop(reason);
  }

  #complete(group: Group, nowS: number): Transmission | undefined {
    const { readings, receivers } = this.#groups.close(group);
    const { hex, count, commonS, arrivalS, lastAt } = group;
    const message = this.#decode(group, nowS);
    if (typeof message === 'string') return void this.#countDrop(message, count);
    group.isSquitter = message.parity === 'checked';
    if (count > 1) this.#clocks.observeGroup(receivers, commonS, arrivalS);
    else if (group.isSquitter)
      this.#clocks.observeLoneReception(receivers[0], { ...readingAt(readings, 0), hex }, arrivalS);
    return { message, receivers, readings, commonS, lastAt };
  }

  #decode({ hex, epoch, count }: Group, nowS: number): Message | DropReason {
    const message = decodeFrame(hex);
    if (typeof message === 'string') return message;
    if (epoch !== this.#clocks.epoch) return 'clock-unknown';
    if (message.relayed) return 'relayed';
    return this.#addresses.admits(message, count, nowS) ? message : 'unconfirmed-address';
  }

  /** Squitters only: replies to a radar repeat at its own steady rate, which would look like a clock's offset. */
  readonly #findMatch: FindMatch = ({ receiver, hex, arrivalS }, leastReceivers) => {
    let match: Group | undefined;
    let nearestS = MATCH_WINDOW_S;
    let group = this.#groups.latest(hex);
    for (let left = MAX_REPEATS; group && left > 0; group = group.earlier, left--) {
      const apartS = Math.abs(group.arrivalS - arrivalS);
      const isFromOthers = group.count >= leastReceivers && (group.heardBy & receiverBit(receiver)) === 0;
      if (group.isSquitter && group.epoch === this.#clocks.epoch && isFromOthers && apartS < nearestS) {
        [match, nearestS] = [group, apartS];
      }
    }
    return match?.commonS;
  };

  #age(nowS: number): void {
    if (!this.#groups.isEmpty) this.#clocks.observeSecondOfTraffic();
    this.#agedS = nowS;
    this.#delays.age();
    this.#addresses.forgetOld(nowS);
    this.#groups.forget(nowS - MAX_DELIVERY_S);
  }
}
