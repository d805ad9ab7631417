import type { Calibration, ReceiverCalibration, Stamp, Transmission } from '@airport-mlat/model';
import { METRES_PER_NS, roundTo, type LocalFrame, type Receiver } from '@airport-mlat/site';
import { learnFromBeacon, type Beacon, type Lesson } from './beacon.ts';
import { ClockFilter } from './clock-filter.ts';
import { CABLE_SIGMA_M, METRES_PER_S } from './clock-models.ts';
import { ReceiverClock } from './receiver-clock.ts';
import { Timing } from './timing.ts';

/** A clock less certain than this places no target. */
const USABLE_M2 = 1000 ** 2;
/** A clock is calibrated once it is known to this many times its noise. */
const CALIBRATED_SIGMAS = 3;
/** A clock less certain than 2 ms can no longer tell one transmission from its repeat. */
const LOST_M2 = (2e-3 * METRES_PER_S) ** 2;
/** How far a stored offset may have wandered: at once, and per root of the time since. */
const RESTORED_SIGMA_M = 1;
const RESTORED_WANDER_M2_PER_S = 0.01;
/** An offset beyond this is a clock that has jumped, and no cable. */
const LONGEST_CABLE_M = 30_000;

/** A synchronised clock was found this far from where it should be, and has been synchronised again. */
export interface ClockJump {
  receiver: number;
  byS: number;
}

/**
 * Every receiver's clock against one common clock. That is UTC while GPS receivers are heard; otherwise it is a mean
 * of the free clocks, and `skewS` ties it to the server's time.
 */
export class Clocks {
  readonly all: readonly ReceiverClock[];
  /** Unix time less the common clock. */
  skewS = 0;
  /** Counts the changes of the common clock. Times from before one cannot be compared with those after. */
  era = 0;
  /** Whether it began from a stored calibration. */
  readonly isRestored: boolean;
  readonly #filter: ClockFilter;
  readonly #timing: Timing;
  #jumps: ClockJump[] = [];
  #onGps = false;
  #gpsCalibration: Calibration;

  constructor(receivers: readonly Receiver[], frame: LocalFrame, calibration?: Calibration) {
    this.all = receivers.map((receiver) => new ReceiverClock(receiver, frame.toLocal(receiver)));
    this.#filter = new ClockFilter(this.all.map(({ model }) => model));
    this.#timing = new Timing(receivers.length);
    this.#gpsCalibration = calibration ?? { time: 0, receivers: {} };
    this.isRestored = receivers.some((receiver) => this.#storedFor(receiver));
  }

  get onGps(): boolean {
    return this.#onGps;
  }

  /** Makes UTC the common clock. Free clocks must then be synchronised to it. */
  anchorToGps(nowS: number): void {
    this.#startEra(nowS, true);
    this.all.forEach((clock, receiver) => {
      if (clock.receiver.clock !== 'gps') return;
      const stored = this.#storedFor(clock.receiver);
      const wanderM2 = RESTORED_SIGMA_M ** 2 + RESTORED_WANDER_M2_PER_S * Math.abs(nowS - this.#gpsCalibration.time);
      const storedSigmaM = stored ? Math.sqrt((stored.offsetSigmaNs * METRES_PER_NS) ** 2 + wanderM2) : Infinity;
      this.#place(receiver, 0, (stored?.offsetNs ?? 0) * METRES_PER_NS, Math.min(storedSigmaM, CABLE_SIGMA_M));
      clock.firstOffsetM = 0;
      if (stored) clock.restoreNoise(stored.noiseNs * METRES_PER_NS);
    });
  }

  /** Makes one receiver's clock the common clock, until others are synchronised to it. */
  anchorTo(receiver: number, stamp: Stamp, nowS: number): void {
    this.#startEra(nowS, false);
    this.synchronise(receiver, stamp, nowS, 0);
    this.#restate();
  }

  /** Takes it that this stamp was made at about this time on the common clock. */
  synchronise(receiver: number, stamp: Stamp, commonS: number, sigmaS: number): void {
    const clock = this.all[receiver];
    // A free clock that has long gone untaught has only wandered off.
    const wasInStep =
      this.isCalibrated(receiver) && this.all.some((_, other) => other !== receiver && this.isCalibrated(other));
    const wasKnown = clock.receiver.clock === 'gps' ? clock.synchronised : wasInStep;
    if (wasKnown) this.#jumps.push({ receiver, byS: this.commonS(receiver, stamp) - commonS });
    const wholeOffsetS = stamp.sec - Math.round(commonS);
    const offsetM = (Math.round(commonS) - commonS + stamp.ns * 1e-9) * METRES_PER_S;
    const driftedM = clock.model.driftSigmaMps * (this.#filter.timeS - commonS);
    this.#place(receiver, wholeOffsetS, offsetM, Math.hypot(sigmaS * METRES_PER_S, driftedM));
  }

  /** A stamp's time on the common clock, to a fraction of a microsecond. */
  commonS(receiver: number, { sec, ns }: Stamp): number {
    const roughS = sec - this.all[receiver].wholeOffsetS + ns * 1e-9;
    const nearS = roughS - this.#filter.offsetM(receiver, this.#filter.timeS) / METRES_PER_S;
    return roughS - this.#filter.offsetM(receiver, nearS) / METRES_PER_S;
  }

  varianceM2(receiver: number, commonS: number = this.#filter.timeS): number {
    return this.#filter.varianceM2(receiver, commonS);
  }

  isCalibrated(receiver: number): boolean {
    const { synchronised, noiseM } = this.all[receiver];
    return synchronised && this.varianceM2(receiver) < (CALIBRATED_SIGMAS * noiseM) ** 2;
  }

  /** Whether it may place targets. */
  isUsable(receiver: number): boolean {
    const { synchronised, setAside } = this.all[receiver];
    return synchronised && !setAside && this.#filter.covarianceM2(receiver, receiver) < USABLE_M2;
  }

  covarianceM2(a: number, b: number): number {
    return this.#filter.covarianceM2(a, b);
  }

  offsetM(receiver: number): number {
    return this.#filter.offsetM(receiver, this.#filter.timeS) - this.all[receiver].firstOffsetM;
  }

  driftMps(receiver: number): number {
    return this.#filter.driftMps(receiver);
  }

  /** The exact arrival times of a transmission, by what is known now. Good until the next call. */
  time({ commonS, copies }: Transmission): Timing {
    const timing = this.#timing;
    const baseSec = Math.floor(commonS);
    const baseNs = Math.round((commonS - baseSec) * 1e9);
    timing.timeS = commonS + this.skewS;
    timing.count = 0;
    timing.heard = copies.count;
    let unusable = copies.count;
    for (let i = 0; i < copies.count; i++) {
      const receiver = copies.receivers[i];
      const clock = this.all[receiver];
      const rawNs = (copies.sec[i] - clock.wholeOffsetS - baseSec) * 1e9 + copies.ns[i] - baseNs;
      // The clock drifts on during the flight, which across a wide area counts.
      const rate = 1 - this.#filter.driftMps(receiver) / METRES_PER_S;
      const pseudorangeM = (rawNs * METRES_PER_NS - this.#filter.offsetM(receiver, commonS)) * rate;
      const clockM2 = this.#filter.varianceM2(receiver, commonS);
      const copy = clock.synchronised && !clock.setAside && clockM2 < USABLE_M2 ? timing.count++ : --unusable;
      timing.set(copy, receiver, clock.stationM, pseudorangeM, Math.sqrt(clock.noiseM * clock.noiseM + clockM2));
      timing.rssiDb[copy] = copies.rssiDb[i];
    }
    return timing;
  }

  /** Corrects the clocks by the transmission that was timed last. */
  learn(timing: Timing, beacon: Beacon): Lesson | undefined {
    this.#filter.predict(timing.timeS - this.skewS);
    return learnFromBeacon(this.#filter, this.all, timing, beacon);
  }

  /** Shifts one clock, and forgets what was known of it beyond this sigma. */
  recalibrate(receiver: number, byM: number, sigmaM: number): void {
    const { model } = this.all[receiver];
    const offsetM = this.#filter.offsetM(receiver, this.#filter.timeS) + byM;
    const isFree = model.driftMemoryS === Infinity;
    // A free clock's drift keeps its value, but may be off by as much in a second as the offset is.
    this.#filter.reset(
      receiver,
      offsetM,
      sigmaM,
      isFree ? this.driftMps(receiver) : 0,
      isFree ? sigmaM : model.driftSigmaMps,
    );
  }

  /** For a free clock that has changed its rate faster than was expected of it. */
  loosen(receiver: number, lagM: number): void {
    this.#filter.loosen(receiver, lagM);
  }

  /** Call about once a second, with a time up to which every transmission has been seen. */
  age(settledS: number): void {
    this.#filter.predict(settledS - this.skewS);
    this.#restate();
    this.all.forEach((clock, receiver) => {
      if (!(this.varianceM2(receiver) < LOST_M2)) this.#forget(receiver);
    });
  }

  drainJumps(): ClockJump[] {
    const jumps = this.#jumps;
    this.#jumps = [];
    return jumps;
  }

  /** What is worth keeping across a restart. A free clock's origin may not survive one. */
  calibration(nowS: number): Calibration {
    if (!this.#onGps) return this.#gpsCalibration;
    const receivers = this.all.flatMap((clock, index): [string, ReceiverCalibration][] => {
      const { id, lat, lon, heightM } = clock.receiver;
      const offsetM = this.offsetM(index);
      const isCable = clock.firstOffsetM === 0 && clock.wholeOffsetS === 0 && Math.abs(offsetM) < LONGEST_CABLE_M;
      if (clock.receiver.clock !== 'gps' || !clock.synchronised || clock.setAside || !isCable) return [];
      const [offsetNs, offsetSigmaNs, noiseNs] = [offsetM, Math.sqrt(this.varianceM2(index)), clock.noiseM].map(
        (metres) => roundTo(metres / METRES_PER_NS, 2),
      );
      return [[id, { lat, lon, heightM, offsetNs, offsetSigmaNs, noiseNs }]];
    });
    return { time: nowS, receivers: Object.fromEntries(receivers) };
  }

  #storedFor({ id, lat, lon, heightM }: Receiver): ReceiverCalibration | undefined {
    const stored = this.#gpsCalibration.receivers[id] as ReceiverCalibration | undefined;
    return stored?.lat === lat && stored.lon === lon && stored.heightM === heightM ? stored : undefined;
  }

  #startEra(nowS: number, onGps: boolean): void {
    this.#gpsCalibration = this.calibration(nowS);
    this.#onGps = onGps;
    this.era++;
    this.skewS = 0;
    this.#filter.timeS = nowS;
    this.all.forEach((_, receiver) => this.#forget(receiver));
  }

  #forget(receiver: number): void {
    this.all[receiver].synchronised = false;
    this.#filter.reset(receiver, 0, 0, 0, 0);
  }

  #place(receiver: number, wholeOffsetS: number, offsetM: number, sigmaM: number): void {
    const clock = this.all[receiver];
    clock.synchronised = true;
    clock.wholeOffsetS = wholeOffsetS;
    clock.firstOffsetM = offsetM;
    this.#filter.reset(receiver, offsetM, sigmaM, 0, clock.model.driftSigmaMps);
  }

  /** Uncertainties are stated against the well-known clocks, so that a clock's own variance tells how far to trust it. */
  #restate(): void {
    const sound = this.all.filter(({ synchronised, setAside }) => synchronised && !setAside);
    // Against a mean that held free clocks, a GPS clock would seem to drift.
    const gps = sound.filter(({ receiver }) => receiver.clock === 'gps');
    const basis = gps.length > 0 ? gps : sound;
    const weights = this.all.map((clock, receiver) =>
      basis.includes(clock) ? 1 / (this.varianceM2(receiver) + clock.noiseM ** 2) ** 2 : 0,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (total > 0) this.#filter.restateAgainst(weights.map((weight) => weight / total));
  }
}
