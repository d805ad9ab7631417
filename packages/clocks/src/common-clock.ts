import type { ArrivalTimes, Calibration, ReceiverCalibration, TimeOfArrival, Transmission } from '@airport-mlat/model';
import { METRES_PER_NS, METRES_PER_S, roundTo, type LocalFrame, type Receiver } from '@airport-mlat/site';
import { calibrationUpdate, type CalibrationSource, type CalibrationUpdate } from './calibration-update.ts';
import { ClockFilter } from './clock-filter.ts';
import { CABLE_SIGMA_M } from './clock-models.ts';
import { ReceiverClock } from './receiver-clock.ts';

/** Tuning: a clock that is less certain than this is not used to locate targets. */
const LOCATING_M2 = 1000 ** 2;
/** Physics: a transponder may repeat the same bytes within 2 ms, so a clock less certain than that cannot be grouped. */
const LOST_M2 = (2e-3 * METRES_PER_S) ** 2;
/** Tuning: how far a stored offset may have moved since it was stored: a fixed part, and a random walk. */
const RESTORED_SIGMA_M = 1;
const RESTORED_WANDER_M2_PER_S = 0.01;
/** Physics: no cable is longer. A larger offset is a clock that has jumped, and is not stored. */
const LONGEST_CABLE_M = 30_000;
/** Physics: a common clock made of crystals loses at most this much a second against the server's. */
const MOST_SKEW_RATE = 200e-6;
/** Tuning: a clock that has missed the others' calibration updates for this long leaves the filter's basis. */
const IN_BASIS_S = 5;

/**
 * Converts each receiver's times of arrival to one common clock. That is UTC while GPS receivers are heard; otherwise
 * it is a mean of the free clocks, and `skewS` relates it to the server's time.
 */
export class CommonClock {
  readonly receivers: readonly ReceiverClock[];
  /** Whether it began from a stored calibration. */
  readonly isRestored: boolean;
  readonly #filter: ClockFilter;
  /** When each clock last took part in a calibration update. */
  readonly #calibratedS: number[];
  readonly #onNewEpoch: () => void;
  #skewS = 0;
  #epoch = 0;
  #onGps = false;
  #gpsCalibration: Calibration;

  /** `onNewEpoch` is called where a new epoch throws away the calibration of free clocks. */
  constructor(
    receivers: readonly Receiver[],
    frame: LocalFrame,
    calibration: Calibration | undefined,
    onNewEpoch: () => void,
  ) {
    this.#calibratedS = receivers.map(() => -Infinity);
    this.#onNewEpoch = onNewEpoch;
    this.receivers = receivers.map((receiver) => new ReceiverClock(receiver, frame.toLocal(receiver)));
    this.#filter = new ClockFilter(this.receivers.map(({ model }) => model));
    this.#gpsCalibration = calibration ?? { time: 0, receivers: {} };
    this.isRestored = receivers.some((receiver) => this.#storedFor(receiver));
  }

  get onGps(): boolean {
    return this.#onGps;
  }

  /** Unix time less the common clock. */
  get skewS(): number {
    return this.#skewS;
  }

  /** Counts how often the common clock has been chosen. Times from different epochs cannot be compared. */
  get epoch(): number {
    return this.#epoch;
  }

  /** Makes UTC the common clock. Free clocks must then be synchronised to it. */
  anchorToGps(nowS: number): void {
    this.#startEpoch(nowS, true);
    this.receivers.forEach((clock, receiver) => {
      if (!clock.isGps) return;
      const stored = this.#storedFor(clock.receiver);
      const wanderM2 = RESTORED_SIGMA_M ** 2 + RESTORED_WANDER_M2_PER_S * Math.abs(nowS - this.#gpsCalibration.time);
      const storedSigmaM = stored ? Math.sqrt((stored.offsetSigmaNs * METRES_PER_NS) ** 2 + wanderM2) : Infinity;
      const offsetM = (stored?.offsetNs ?? 0) * METRES_PER_NS;
      clock.synchronise({ wholeOffsetS: 0, firstOffsetM: 0 });
      this.#filter.reset(receiver, offsetM, Math.min(storedSigmaM, CABLE_SIGMA_M), 0, clock.model.driftSigmaMps);
      if (stored) clock.restoreNoise(stored.noiseNs * METRES_PER_NS);
    });
  }

  /** Makes one receiver's clock the common clock, until others are synchronised to it. */
  anchorTo(receiver: number, arrival: TimeOfArrival, nowS: number): void {
    this.#startEpoch(nowS, false);
    this.synchronise(receiver, arrival, nowS, 0);
    this.#restate();
  }

  /**
   * Sets a clock so that this time of arrival is `commonS` on the common clock. Where its offset had been well known,
   * the clock has jumped, and this returns by how many seconds.
   */
  synchronise(receiver: number, arrival: TimeOfArrival, commonS: number, sigmaS: number): number | undefined {
    const clock = this.receivers[receiver];
    // A free clock that has not been calibrated for long has only drifted away, which is no fault.
    const wasCalibrated =
      this.isCalibrated(receiver) && this.receivers.some((_, other) => other !== receiver && this.isCalibrated(other));
    const wasKnown = clock.isGps ? clock.isSynchronised : wasCalibrated;
    const jumpS = wasKnown ? this.commonS(receiver, arrival) - commonS : undefined;
    const offsetM = (Math.round(commonS) - commonS + arrival.ns * 1e-9) * METRES_PER_S;
    const { driftSigmaMps } = clock.model;
    const driftedM = driftSigmaMps * (this.#filter.timeS - commonS);
    clock.synchronise({ wholeOffsetS: arrival.sec - Math.round(commonS), firstOffsetM: offsetM });
    this.#filter.reset(receiver, offsetM, Math.hypot(sigmaS * METRES_PER_S, driftedM), 0, driftSigmaMps);
    return jumpS;
  }

  /** No reception reaches the server before it was heard, so the least delay seen is the best estimate of the skew. */
  limitSkew(delayS: number): void {
    if (!this.#onGps) this.#skewS = Math.min(this.#skewS, delayS);
  }

  /** Call once a second, so that the skew can grow as well as shrink. */
  relaxSkew(): void {
    if (!this.#onGps) this.#skewS += MOST_SKEW_RATE;
  }

  /** A time of arrival on the common clock, to a fraction of a microsecond. */
  commonS(receiver: number, { sec, ns }: TimeOfArrival): number {
    const roughS = sec - this.receivers[receiver].origin.wholeOffsetS + ns * 1e-9;
    const nearS = roughS - this.#filter.offsetM(receiver, this.#filter.timeS) / METRES_PER_S;
    return roughS - this.#filter.offsetM(receiver, nearS) / METRES_PER_S;
  }

  varianceM2(receiver: number, commonS: number = this.#filter.timeS): number {
    return this.#filter.varianceM2(receiver, commonS);
  }

  covarianceM2(a: number, b: number): number {
    return this.#filter.covarianceM2(a, b);
  }

  isCalibrated(receiver: number): boolean {
    return this.receivers[receiver].isCalibrated(this.varianceM2(receiver));
  }

  canLocate(receiver: number, commonS: number = this.#filter.timeS): boolean {
    const { isSynchronised, isExcluded } = this.receivers[receiver];
    return isSynchronised && !isExcluded && this.#filter.varianceM2(receiver, commonS) < LOCATING_M2;
  }

  offsetM(receiver: number): number {
    return this.#filter.offsetM(receiver, this.#filter.timeS) - this.receivers[receiver].origin.firstOffsetM;
  }

  driftMps(receiver: number): number {
    return this.#filter.driftMps(receiver);
  }

  arrivalTimes({ commonS, receptions, receivers: heardBy }: Transmission): ArrivalTimes {
    const heard = receptions.length;
    const receivers = new Array<number>(heard);
    const stationsM = new Array<number>(3 * heard);
    const pseudorangesM = new Array<number>(heard);
    const sigmasM = new Array<number>(heard);
    const rssiDb = new Array<number>(heard);
    // Unix nanoseconds do not fit a double, so the seconds are subtracted first.
    const baseSec = Math.floor(commonS);
    const baseNs = Math.round((commonS - baseSec) * 1e9);
    let count = 0;
    let unusable = heard;
    for (let i = 0; i < heard; i++) {
      const receiver = heardBy[i];
      const { sec, ns, rssi } = receptions[i];
      const { origin, stationM, noiseM } = this.receivers[receiver];
      const rawNs = (sec - origin.wholeOffsetS - baseSec) * 1e9 + ns - baseNs;
      // The clock drifts on while the signal travels. Over a wide area that matters.
      const rate = 1 - this.#filter.driftMps(receiver) / METRES_PER_S;
      const at = this.canLocate(receiver, commonS) ? count++ : --unusable;
      receivers[at] = receiver;
      stationsM[3 * at] = stationM[0];
      stationsM[3 * at + 1] = stationM[1];
      stationsM[3 * at + 2] = stationM[2];
      pseudorangesM[at] = (rawNs * METRES_PER_NS - this.#filter.offsetM(receiver, commonS)) * rate;
      sigmasM[at] = Math.sqrt(noiseM * noiseM + this.#filter.varianceM2(receiver, commonS));
      rssiDb[at] = rssi ?? NaN;
    }
    return { count, heard, timeS: commonS + this.#skewS, receivers, stationsM, pseudorangesM, sigmasM, rssiDb };
  }

  /** The arrival times must have been made since the last update. */
  calibrate(arrivals: ArrivalTimes, source: CalibrationSource): CalibrationUpdate | undefined {
    this.#filter.predict(arrivals.timeS - this.#skewS);
    const update = calibrationUpdate(this.#filter, this.receivers, arrivals, source);
    if (update?.fitted)
      for (const { receiver, used } of update.residuals) if (used) this.#calibratedS[receiver] = this.#filter.timeS;
    return update;
  }

  /** Shifts one clock, and gives its offset this sigma in place of what was known. */
  recalibrate(receiver: number, byM: number, sigmaM: number): void {
    const { model, isGps } = this.receivers[receiver];
    const offsetM = this.#filter.offsetM(receiver, this.#filter.timeS) + byM;
    if (isGps) this.#filter.reset(receiver, offsetM, sigmaM, 0, model.driftSigmaMps);
    // A free clock's drift keeps its value, but may be off by as much in a second as the offset is.
    else this.#filter.reset(receiver, offsetM, sigmaM, this.driftMps(receiver), sigmaM);
  }

  /** For a free clock whose rate has changed faster than its process noise allowed. */
  inflate(receiver: number, lagM: number): void {
    this.#filter.inflate(receiver, lagM);
  }

  /** Call about once a second, with a time up to which every transmission has been seen. */
  advance(settledS: number): void {
    this.#filter.predict(settledS - this.#skewS);
    this.#restate();
    this.receivers.forEach((_, receiver) => {
      if (!(this.varianceM2(receiver) < LOST_M2)) this.#forget(receiver);
    });
    // Free clocks have then run without GPS for so long that only the server's time says what time it is.
    if (!this.receivers.some(({ isGps, isSynchronised }) => isGps && isSynchronised)) this.#onGps = false;
  }

  /** After a correction of the time. What is known of the GPS clocks is kept for the next epoch. */
  restart(nowS: number): void {
    this.#startEpoch(nowS, false);
  }

  /** What is worth keeping across a restart. A free clock's origin may not survive one. */
  calibration(nowS: number): Calibration {
    if (!this.#onGps) return this.#gpsCalibration;
    const receivers = this.receivers.flatMap((clock, index): [string, ReceiverCalibration][] => {
      const { id, lat, lon, heightM } = clock.receiver;
      const { firstOffsetM, wholeOffsetS } = clock.origin;
      const offsetM = this.offsetM(index);
      const isCableDelay = firstOffsetM === 0 && wholeOffsetS === 0 && Math.abs(offsetM) < LONGEST_CABLE_M;
      if (!clock.isGps || !clock.isSynchronised || clock.isExcluded || !isCableDelay) return [];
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

  #startEpoch(nowS: number, onGps: boolean): void {
    if (this.receivers.filter(({ isGps }, i) => !isGps && this.isCalibrated(i)).length > 1) this.#onNewEpoch();
    this.#gpsCalibration = this.calibration(nowS);
    this.#onGps = onGps;
    this.#epoch++;
    this.#skewS = 0;
    this.#filter.restartAt(nowS);
    this.receivers.forEach((_, receiver) => this.#forget(receiver));
  }

  #forget(receiver: number): void {
    this.receivers[receiver].loseSynchronisation();
    this.#calibratedS[receiver] = -Infinity;
    this.#filter.reset(receiver, 0, 0, 0, 0);
  }

  /**
   * The basis is made of the clocks that are being calibrated. Against one that has died, all the others would seem to
   * drift away. The datum is made of the GPS clocks, dead or not, or they would seem to drift against the free ones.
   */
  #restate(): void {
    const sound = this.receivers.map(({ isSynchronised, isExcluded }) => isSynchronised && !isExcluded);
    const latestS = Math.max(...this.#calibratedS.filter((_, i) => sound[i]));
    const basis = this.#meanOf((i) => sound[i] && this.#calibratedS[i] >= latestS - IN_BASIS_S);
    const hasFree = this.receivers.some(({ isGps }, i) => sound[i] && !isGps);
    const datum = hasFree ? this.#meanOf((i) => sound[i] && this.receivers[i].isGps) : undefined;
    if (basis) this.#filter.restateAgainst(basis, datum);
  }

  /** Weights for a mean of some clocks, in which those that are known best count far more. */
  #meanOf(isMember: (receiver: number) => boolean): number[] | undefined {
    const weights = this.receivers.map(({ noiseM }, i) =>
      isMember(i) ? 1 / (this.varianceM2(i) + noiseM ** 2) ** 2 : 0,
    );
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    return total > 0 ? weights.map((weight) => weight / total) : undefined;
  }
}
