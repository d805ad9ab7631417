import { METRES_PER_S, Synchroniser, type Clocks, type FindTwin } from '@airport-mlat/clocks';
import {
  stampS,
  type Message,
  type Copies,
  type CountDrop,
  type DropReason,
  type Reception,
  type Step,
  type Transmission,
} from '@airport-mlat/model';
import { decodeFrame } from '../modes/index.ts';
import { Delays, MAX_WAIT_S } from './delays.ts';
import { Groups, MAX_REPEATS, receiverBit, type Group } from './groups.ts';
import { KnownAddresses } from './known-addresses.ts';

/** Beyond the flight between two receivers: 3 km of reflection or cable. */
const DETOUR_S = 10e-6;
/** A frame lasts at least this long, so the same bytes again within it are an echo or a repeat, not a new transmission. */
const SHORTEST_FRAME_S = 64e-6;
/** How far a stamp may be ahead of its arrival, for the error of the server's clock. */
const MAX_LEAD_S = 0.25;
/** Stamps further behind than this are no backlog. */
const WILD_S = 3600;
/** How far apart two receivers' copies may reach the server and still be matched without their stamps. */
const TWIN_WINDOW_S = 1;
/** A common clock made of crystals loses at most this much a second against the server's. */
const SKEW_LEAK = 200e-6;

/** Gathers the copies of each transmission, by their bytes and their time on the common clock. */
export class Grouper {
  readonly delays: Delays;
  /** Every transmission before this time has been given out. */
  settledS = -Infinity;
  /** Per receiver, how many of its copies came too late to be used. */
  readonly lateCounts: Float64Array;
  readonly #clocks: Clocks;
  readonly #countDrop: CountDrop;
  readonly #synchroniser: Synchroniser;
  readonly #addresses = new KnownAddresses();
  /** Between each pair of receivers, by rows. */
  readonly #flightsS: Float64Array;
  readonly #groups: Groups;
  #agedS = -Infinity;

  constructor(clocks: Clocks, countDrop: CountDrop) {
    this.#clocks = clocks;
    this.#countDrop = countDrop;
    const stations = clocks.all.map(({ stationM }) => stationM);
    this.#flightsS = Float64Array.from(
      stations.flatMap((a) => stations.map((b) => Math.hypot(...a.map((m, axis) => m - b[axis])))),
      (baselineM) => baselineM / METRES_PER_S + DETOUR_S,
    );
    const longestFlightS = this.#flightsS.reduce((a, b) => Math.max(a, b), 0);
    this.#groups = new Groups(stations.length);
    this.delays = new Delays(stations.length, longestFlightS);
    this.lateCounts = new Float64Array(stations.length);
    this.#synchroniser = new Synchroniser(clocks, longestFlightS);
  }

  /** The transmissions that this step completes, in order of time. They are good until the next step. */
  group({ nowS, receptions, receivers, isLast }: Step): Transmission[] {
    for (let i = 0; i < receptions.length; i++) this.#add(receptions[i], receivers[i], nowS);
    if (nowS >= this.#agedS + 1) this.#age(nowS);
    this.settledS = Math.max(this.settledS, this.delays.completeUntilS(nowS));

    const transmissions: Transmission[] = [];
    for (const group of this.#groups.takeDue(
      isLast ? Infinity : this.settledS - this.#clocks.skewS,
      nowS - MAX_WAIT_S,
    )) {
      const copies = this.#groups.close(group);
      const message = this.#read(group, nowS);
      if (typeof message === 'string') {
        this.#countDrop(message, copies.count);
      } else {
        this.#synchroniseBy(group, copies);
        transmissions.push({ message, copies, commonS: group.commonS, lastAt: group.lastAt });
      }
    }
    this.#synchroniser.matchStrays(nowS, this.#findTwin);
    return transmissions;
  }

  #add(reception: Reception, receiver: number, nowS: number): void {
    const clocks = this.#clocks;
    const clock = clocks.all[receiver];
    if (!clocks.onGps && clock.receiver.clock === 'gps' && isOnTime(stampS(reception), nowS))
      this.#synchroniser.anchorToGps(nowS);

    const commonS = clocks.commonS(receiver, reception);
    const heardS = commonS + clocks.skewS;
    if (!clock.synchronised || !isOnTime(heardS, nowS)) {
      const isLate = heardS < nowS && heardS > nowS - WILD_S;
      if (clock.synchronised && isLate) this.#dropLate(receiver);
      else this.#countDrop(clock.synchronised ? 'wild-time' : 'clock-unknown');
      this.#synchroniser.addStray(receiver, reception, nowS);
      this.#synchroniser.considerAnchoring(receiver, reception, nowS);
      return;
    }
    this.#synchroniser.noteOnTime();
    this.delays.observe(receiver, heardS, nowS);
    this.#join(reception, receiver, commonS, nowS);
  }

  #join(reception: Reception, receiver: number, commonS: number, nowS: number): void {
    const { era, skewS } = this.#clocks;
    const sinceS = commonS + skewS - MAX_LEAD_S;
    let nearest: Group | undefined;
    let group = this.#groups.latest(reception.hex);
    for (let left = MAX_REPEATS; group && group.arrivalS > sinceS && left > 0; group = group.earlier, left--) {
      const apartS = Math.abs(commonS - group.commonS);
      if (group.era !== era || !this.#isWithinFlight(receiver, group, apartS)) continue;
      const { copies } = group;
      if ((group.heardBy & receiverBit(receiver)) !== 0) {
        if (!copies) return this.#countDrop('repeat');
        const own = copies.indexOf(receiver);
        if (own >= 0) {
          const laterS = reception.sec - copies.sec[own] + (reception.ns - copies.ns[own]) * 1e-9;
          if (Math.abs(laterS) > SHORTEST_FRAME_S) continue;
          if (laterS < 0) copies.set(own, receiver, reception);
          return this.#countDrop('repeat');
        }
      }
      if (!nearest || apartS < Math.abs(commonS - nearest.commonS)) nearest = group;
    }

    if (!nearest && this.#groups.isFull) return this.#countDrop('overload');
    nearest ??= this.#groups.open(reception, receiver, commonS, nowS, era);
    if (!nearest.copies) return this.#dropLate(receiver);
    nearest.copies.set(nearest.copies.count++, receiver, reception);
    nearest.count++;
    nearest.heardBy |= receiverBit(receiver);
    nearest.lastAt = reception.at ?? nowS;
  }

  #isWithinFlight(receiver: number, group: Group, apartS: number): boolean {
    const first = group.firstReceiver;
    const beyondM = (apartS - this.#flightsS[receiver * this.#clocks.all.length + first]) * METRES_PER_S;
    if (beyondM <= 0) return true;
    const clocksM2 = this.#clocks.varianceM2(receiver, group.commonS) + this.#clocks.varianceM2(first, group.commonS);
    return beyondM * beyondM < 9 * clocksM2;
  }

  #dropLate(receiver: number): void {
    this.lateCounts[receiver]++;
    this.#countDrop('late');
  }

  #read(group: Group, nowS: number): Message | DropReason {
    const message = decodeFrame(group.hex);
    if (typeof message === 'string') return message;
    if (group.era !== this.#clocks.era) return 'clock-unknown';
    if (message.relayed) return 'relayed';
    if (!this.#addresses.admits(message, group.count, nowS)) return 'unconfirmed-address';
    group.isSquitter = message.parity === 'checked';
    return message;
  }

  #synchroniseBy({ hex, isSquitter, arrivalS, commonS }: Group, copies: Copies): void {
    if (copies.count > 1) {
      this.#synchroniser.noteGrouped(copies);
      // The quickest copy to arrive shows where the server's time stands against the common clock.
      if (!this.#clocks.onGps) this.#clocks.skewS = Math.min(this.#clocks.skewS, arrivalS - commonS);
    } else if (isSquitter) {
      this.#synchroniser.addStray(copies.receivers[0], { hex, sec: copies.sec[0], ns: copies.ns[0] }, arrivalS);
    }
  }

  /** Squitters only: replies to a radar repeat at its own steady rate, which would mimic a clock's offset. */
  readonly #findTwin: FindTwin = ({ receiver, hex, arrivalS }, leastCopies) => {
    let twin: Group | undefined;
    let nearestS = TWIN_WINDOW_S;
    let group = this.#groups.latest(hex);
    for (let left = MAX_REPEATS; group && left > 0; group = group.earlier, left--) {
      const apartS = Math.abs(group.arrivalS - arrivalS);
      const isOthers = group.count >= leastCopies && (group.heardBy & receiverBit(receiver)) === 0;
      if (group.isSquitter && group.era === this.#clocks.era && isOthers && apartS < nearestS) {
        [twin, nearestS] = [group, apartS];
      }
    }
    return twin?.commonS;
  };

  #age(nowS: number): void {
    if (!this.#clocks.onGps && !this.#groups.isEmpty) this.#clocks.skewS += SKEW_LEAK;
    this.#agedS = nowS;
    this.delays.age();
    this.#addresses.forgetOld(nowS);
    this.#groups.forget(nowS - MAX_WAIT_S);
  }
}

function isOnTime(heardS: number, nowS: number): boolean {
  return heardS < nowS + MAX_LEAD_S && heardS > nowS - MAX_WAIT_S;
}
