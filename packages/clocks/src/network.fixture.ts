// A simulated network of receivers whose true clocks are known. It stands in for the grouper and the tracker.
import {
  readingsOf,
  type ArrivalTimes,
  type Calibration,
  type ClockStatus,
  type Reception,
  type Transmission,
} from '@airport-mlat/model';
import { LocalFrame, METRES_PER_NS, type ClockKind, type Receiver, type Vector3 } from '@airport-mlat/site';
import type { CalibrationSource } from './calibration-update.ts';
import { Clocks } from './clocks.ts';

export const START_S = 1_800_000_000;
export const NOISE_NS = 10;
const ORIGIN = { lat: 10, lon: 20, heightM: 0 };
const DELIVERY_S = 0.02;

export const allOf = (kind: ClockKind, count = 6) => new Array<ClockKind>(count).fill(kind);
/** A value for receiver 2, the one that most tests spoil, and zero for the others. */
export const atReceiver2 = (value: (timeS: number) => number) => (receiver: number, timeS: number) =>
  receiver === 2 ? value(timeS) : 0;

interface Options {
  kinds?: ClockKind[];
  /** Of the ring of receivers. */
  radiusM?: number;
  senders?: number;
  calibration?: Calibration;
  seed?: number;
  /** Laid over each receiver's entry in the site file. */
  entry?: (receiver: number) => Partial<Receiver>;
}

/** Times are seconds since the start. */
export interface Conditions {
  /** On top of each receiver's cable delay and, for a free clock, its origin and rate. */
  clockNs?: (receiver: number, timeS: number, sender: number) => number;
  /** From the surveyed place. */
  movedEastM?: (receiver: number, timeS: number) => number;
  noiseNs?: (receiver: number, sender: number) => number;
  /** Optional keys of each reception. */
  keys?: (receiver: number, sender: number) => Pick<Reception, 'rssi' | 'sigmaNs' | 'echoNs'>;
  excessPathM?: (receiver: number, sender: number, timeS: number) => number;
  hears?: (receiver: number, sender: number, timeS: number) => boolean;
  /** The error of the position that the clocks are given for a sender, and the sigma that they are told. */
  adsbEastM?: (sender: number) => number;
  adsbSigmaM?: number;
  /** The clocks are told that it may be this far off, however rough it is stated to be. */
  offM?: number;
  /** Senders give this as an ADS-B position, once a second, and it is used only where the clocks find it borne out. */
  statedM?: (sender: number, positionM: Vector3, timeS: number) => Vector3;
  losProbability?: (receiver: number, sender: number) => number;
  deliveryS?: number;
}

export class Network {
  readonly clocks: Clocks;
  /** Every receiver's status, for each second so far. */
  readonly history: (readonly ClockStatus[])[] = [];
  /** The senders whose ADS-B positions have been borne out, each time. */
  readonly believed: number[] = [];
  onArrivals: ((arrivals: ArrivalTimes, timeS: number) => void) | undefined;
  readonly #kinds: ClockKind[];
  readonly #stationsM: Vector3[];
  readonly #radiusM: number;
  readonly #senders: number;
  readonly #groups = new Map<string, Transmission>();
  #seed: number;
  #conditions: Conditions = {};

  constructor({ kinds = allOf('gps'), radiusM = 2000, senders = 8, calibration, seed = 1, entry }: Options = {}) {
    const frame = new LocalFrame(ORIGIN);
    const receivers = kinds.map((clock, i) => {
      const angle = (2 * Math.PI * i) / kinds.length;
      const place = frame.toGeo(radiusM * Math.sin(angle), radiusM * Math.cos(angle), 10);
      return { id: `R${i}`, ...place, clock, sigmaNs: NOISE_NS, ...entry?.(i) };
    });
    this.clocks = new Clocks({ origin: ORIGIN, receivers, references: [] }, START_S, calibration);
    this.#kinds = kinds;
    this.#stationsM = receivers.map((receiver) => frame.toLocal(receiver));
    this.#radiusM = radiusM;
    this.#senders = senders;
    this.#seed = seed;
  }

  get statuses(): readonly ClockStatus[] {
    return this.history[this.history.length - 1];
  }

  get states() {
    return this.statuses.map(({ state }) => state);
  }

  /** Every fault that was named, as `R2 step`. */
  get faults(): string[] {
    return [...new Set(this.history.flat().flatMap(({ id, fault }) => (fault ? `${id} ${fault.kind}` : [])))];
  }

  /** Summed over the receivers. */
  get excludedS(): number {
    return this.history.flat().filter(({ state }) => state === 'excluded').length;
  }

  /** The worst error of a TDOA between the receivers in use, without noise or multipath. Infinite if under two are. */
  get tdoaErrorM(): number {
    const { errorsM } = this.arrivalsFrom(0);
    return errorsM.length < 2 ? Infinity : Math.max(...errorsM) - Math.min(...errorsM);
  }

  /** A transmission now, with no noise, and the error of each usable pseudorange against the station that it comes with. */
  arrivalsFrom(sender: number): ArrivalTimes & { errorsM: number[] } {
    const timeS = this.history.length;
    const positionM = this.#positionM(sender, timeS);
    const receivers = this.#kinds.map((_, i) => i);
    const receptions = receivers.map((receiver) => this.#reception(receiver, sender, timeS, 0));
    const commonS = START_S + timeS - this.clocks.skewS;
    const transmission = { message: { address: sender }, readings: readingsOf(receptions), receivers, commonS };
    const arrivals = this.clocks.arrivalTimes(transmission as unknown as Transmission);
    const errorsM = arrivals.pseudorangesM
      .slice(0, arrivals.count)
      .map((rangeM, i) => rangeM - Math.hypot(...positionM.map((m, axis) => m - arrivals.stationsM[3 * i + axis])));
    return { ...arrivals, errorsM };
  }

  /** Each sender transmits twice a second. */
  run(seconds: number, conditions: Conditions = {}): this {
    this.#conditions = conditions;
    const perSecond = 2 * this.#senders;
    for (let left = seconds; left > 0; left--) {
      const second = this.history.length;
      for (let i = 0; i < perSecond; i++) this.#transmit(i % this.#senders, second + i / perSecond);
      const nowS = START_S + second + 1;
      this.clocks.observeSecondOfTraffic();
      this.clocks.advance(nowS, nowS - 0.1);
      this.history.push(this.clocks.review(nowS, () => undefined));
    }
    return this;
  }

  #transmit(sender: number, timeS: number): void {
    const { clocks } = this;
    const { hears, noiseNs, excessPathM, deliveryS = DELIVERY_S } = this.#conditions;
    const nowS = START_S + timeS + deliveryS;
    const heard = this.#kinds.flatMap((_, receiver) => {
      if (hears?.(receiver, sender, timeS) === false) return [];
      const excessNs = (excessPathM?.(receiver, sender, timeS) ?? 0) / METRES_PER_NS;
      const errorNs = excessNs + (noiseNs?.(receiver, sender) ?? NOISE_NS) * this.#normal();
      const reception = this.#reception(receiver, sender, timeS, errorNs);
      const commonS = clocks.observeReception(receiver, reception, nowS);
      return typeof commonS === 'string' ? [] : [{ receiver, reception, commonS, epoch: clocks.epoch }];
    });
    const current = heard.filter(({ epoch }) => epoch === clocks.epoch);
    const [group = []] = current
      .map((first) =>
        current.filter(({ receiver, commonS }) =>
          clocks.areWithinFlight(receiver, first.receiver, Math.abs(commonS - first.commonS), commonS),
        ),
      )
      .sort((a, b) => b.length - a.length);
    for (const one of current) {
      if (group.length < 2 || !group.includes(one)) clocks.observeLoneReception(one.receiver, one.reception, nowS);
    }
    if (group.length > 0) {
      const transmission = {
        message: { address: sender, onGround: true },
        readings: readingsOf(group.map(({ reception }) => reception)),
        receivers: group.map(({ receiver }) => receiver),
        commonS: group[0].commonS,
      } as unknown as Transmission;
      this.#groups.set(group[0].reception.hex, transmission);
      if (group.length > 1) clocks.observeGroup(transmission.receivers, transmission.commonS, nowS);
      this.#calibrate(transmission, sender, timeS);
    }
    clocks.observeRecentGroups(nowS, ({ hex, receiver }, leastReceivers) => {
      const match = this.#groups.get(hex);
      const isFromOthers = match && match.receivers.length >= leastReceivers && !match.receivers.includes(receiver);
      return isFromOthers ? match.commonS : undefined;
    });
  }

  #calibrate(transmission: Transmission, sender: number, timeS: number): void {
    const { clocks } = this;
    const { adsbEastM, statedM, offM, losProbability } = this.#conditions;
    const { adsbSigmaM = statedM ? 15 : 1 } = this.#conditions;
    const [x, y, z] = this.#positionM(sender, timeS);
    const arrivals = clocks.arrivalTimes(transmission);
    this.onArrivals?.(arrivals, timeS);
    clocks.observeSender(sender, arrivals);
    const source: CalibrationSource = {
      address: sender,
      positionM: statedM?.(sender, [x, y, z], timeS) ?? [x + (adsbEastM?.(sender) ?? 0), y, z],
      errorsM: [
        [adsbSigmaM, 0, 0],
        [0, adsbSigmaM, 0],
      ],
      offM,
      adsb: statedM && { surveys: true },
      losProbabilities: losProbability && arrivals.receivers.map((receiver) => losProbability(receiver, sender)),
    };
    if (statedM) {
      if (timeS % 1 >= 0.5 || arrivals.heard < 2) return;
      clocks.observeAdsbPosition(arrivals, source);
      if (!clocks.corroborates(sender)) return;
      this.believed.push(sender);
    }
    const fitted = clocks.observeSource(arrivals, source);
    if (fitted !== undefined) this.clocks.observeFit(sender, fitted);
  }

  /** Senders circle the site, some inside the ring of receivers and some outside it. */
  #positionM(sender: number, timeS: number): Vector3 {
    const angle = 2.4 * sender + 0.03 * timeS + 1;
    const radiusM = this.#radiusM * (0.7 + (1.6 * sender) / this.#senders);
    return [radiusM * Math.sin(angle), radiusM * Math.cos(angle), 50];
  }

  #rangeM(receiver: number, [x, y, z]: Vector3, timeS: number): number {
    const [east, north, up] = this.#stationsM[receiver];
    return Math.hypot(x - east - (this.#conditions.movedEastM?.(receiver, timeS) ?? 0), y - north, z - up);
  }

  #reception(receiver: number, sender: number, timeS: number, errorNs: number): Reception {
    const positionM = this.#positionM(sender, timeS);
    const isFree = this.#kinds[receiver] === 'free';
    const trueNs = timeS * 1e9 + this.#rangeM(receiver, positionM, timeS) / METRES_PER_NS;
    const cableNs = 100 * Math.sin(2 * receiver);
    const freeNs = isFree ? 1.37e8 * receiver + 80e-6 * Math.cos(2 * receiver) * trueNs : 0;
    const ns = trueNs + cableNs + freeNs + errorNs + (this.#conditions.clockNs?.(receiver, timeS, sender) ?? 0);
    const sec = Math.floor(ns / 1e9);
    return {
      rx: `R${receiver}`,
      sec: sec + (isFree ? 1000 * receiver : START_S),
      ns: ns - sec * 1e9,
      hex: `${timeS}`,
      ...this.#conditions.keys?.(receiver, sender),
    };
  }

  /** Box-Muller, on the Park-Miller generator. */
  #normal(): number {
    const uniform = () => (this.#seed = (this.#seed * 48271) % 2147483647) / 2147483647;
    return Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  }
}
