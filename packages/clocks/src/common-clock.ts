import type { ArrivalTimes, Calibration, FormerIndexes, TimeOfArrival, Transmission } from '@airport-mlat/model';
import { METRES_PER_NS, METRES_PER_S, type LocalFrame, type Receiver } from '@airport-mlat/site';
import type { AdsbSample } from './adsb-consensus.ts';
import { arrivalTimes } from './arrival-times.ts';
import { CalibrationUpdater, type CalibrationSource, type CalibrationUpdate } from './calibration-update.ts';
import type { ClockFilter } from './clock-filter.ts';
import { PulseOffsets } from './pulse-offsets.ts';
import { ReceiverBiases } from './receiver-biases.ts';
import { ReceiverClock } from './receiver-clock.ts';
import { firstGpsOffset, storedFor, storeReceiver } from './stored-calibration.ts';

/** Tuning: a clock that is less certain than this is not used to locate targets. */
const LOCATING_M2 = 1000 ** 2;
/** Physics: a transponder may repeat the same bytes within 2 ms, so a clock less certain than that cannot be grouped. */
const LOST_M2 = (2e-3 * METRES_PER_S) ** 2;
/** Tuning: a clock is calibrated once its offset is known to this many times its noise. */
const CALIBRATED_SIGMAS = 3;
/** Physics: fewer receivers have no receptions to spare, and ADS-B calibrates them no better than this. */
const SMALL_SITE = { receivers: 4, calibratedM: 20 };
/** Tuning: a free clock that was known this well, and is found elsewhere, has jumped and not just drifted away. */
const KNOWN_M2 = 300 ** 2;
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
  readonly biases: ReceiverBiases;
  readonly pulses: PulseOffsets;
  readonly #filter: ClockFilter;
  readonly #updater: CalibrationUpdater;
  /** Of the latest transmission, Unix seconds. */
  #latestS = -Infinity;
  /** When each clock last took part in a calibration update. */
  readonly #calibratedS: number[];
  readonly #onNewEpoch: () => void;
  #skewS = 0;
  #epoch = 0;
  #onGps = false;
  #stored: Calibration;

  /** `onNewEpoch` is called where a new epoch throws away the calibration of free clocks. */
  constructor(
    receivers: readonly Receiver[],
    frame: LocalFrame,
    calibration: Calibration | undefined,
    onNewEpoch: () => void,
    former?: { common: CommonClock; indexes: FormerIndexes },
  ) {
    this.#calibratedS = receivers.map(() => -Infinity);
    this.#onNewEpoch = onNewEpoch;
    this.receivers = receivers.map(
      (receiver, i) =>
        former?.common.receivers[former.indexes[i]] ?? new ReceiverClock(receiver, frame.toLocal(receiver)),
    );
    this.biases = new ReceiverBiases(receivers);
    this.pulses = new PulseOffsets(receivers);
    this.#filter = this.biases.filter;
    this.#updater = new CalibrationUpdater(this.receivers, this.biases, this.pulses);
    this.#stored = calibration ?? { time: 0, receivers: {} };
    const stored = former ? [] : receivers.map((_, receiver) => storedFor(this.#stored, this, receiver));
    this.biases.restore(stored);
    stored.forEach((one, receiver) => one && this.receivers[receiver].noise.restore(one.noiseNs * METRES_PER_NS));
    this.isRestored = stored.some((one) => one?.offsetNs !== undefined);
    if (former) this.#takeOver(former.common, former.indexes);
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
      if (clock.isGps) this.#setToUtc(receiver, nowS);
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
    const isKnown = (i: number): boolean => this.receivers[i].isSynchronised && this.varianceM2(i) < KNOWN_M2;
    const wasKnown = clock.isGps
      ? clock.isSynchronised
      : isKnown(receiver) && this.receivers.some((_, other) => other !== receiver && isKnown(other));
    const jumpS = wasKnown ? this.commonS(receiver, arrival) - commonS : undefined;
    clock.noteChange(this.#latestS);
    if (jumpS !== undefined && clock.canHaveLost(jumpS)) {
      this.shift(receiver, jumpS * METRES_PER_S, sigmaS * METRES_PER_S);
      return jumpS;
    }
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

  /** Of a typical range to the receiver: its offset, its place and its level's bias together. */
  rangeVarianceM2(receiver: number, commonS: number = this.#filter.timeS): number {
    const offsetM2 = this.#filter.varianceM2(receiver, commonS);
    return Math.max(0, offsetM2 + this.receivers[receiver].biasM2) + this.biases.unlearnedM2(receiver);
  }

  /** The part of an offset that cannot be told from the receiver's place does not count against it. */
  isCalibrated(receiver: number): boolean {
    const { isSynchronised, noiseM } = this.receivers[receiver];
    const leastM = this.receivers.length < SMALL_SITE.receivers ? SMALL_SITE.calibratedM : 0;
    const limitM2 = Math.max(CALIBRATED_SIGMAS * noiseM, leastM) ** 2 + 2 * this.biases.placeM2(receiver);
    return isSynchronised && this.varianceM2(receiver) < limitM2;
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

  arrivalTimes(transmission: Transmission): ArrivalTimes {
    this.#latestS = transmission.commonS + this.#skewS;
    return arrivalTimes(this, transmission);
  }

  adsbSample(arrivals: ArrivalTimes, source: CalibrationSource): AdsbSample {
    return this.#updater.adsbSample(arrivals, source, arrivals.timeS - this.#skewS);
  }

  /** The arrival times must have been made since the last update. */
  calibrate(arrivals: ArrivalTimes, source: CalibrationSource, isReference: boolean): CalibrationUpdate | undefined {
    this.#filter.predict(arrivals.timeS - this.#skewS);
    const update = this.#updater.update(arrivals, source, isReference);
    if (update?.fitted)
      for (const { receiver, used } of update.residuals) if (used) this.#calibratedS[receiver] = this.#filter.timeS;
    return update;
  }

  /** For a clock that has stepped by about this much, and keeps its rate. */
  shift(receiver: number, byM: number, sigmaM: number): void {
    this.#filter.shift(receiver, byM, sigmaM);
    this.receivers[receiver].noteChange(this.#latestS);
  }

  /** Gives every offset this sigma in place of what was known, and forgets what was learned along with them. */
  startOver(sigmaM: number): void {
    this.#updater.startOver();
    this.receivers.forEach(({ isSynchronised }, receiver) => {
      if (isSynchronised) this.recalibrate(receiver, 0, sigmaM);
    });
  }

  /** Shifts one clock, and gives its offset this sigma in place of what was known. */
  recalibrate(receiver: number, byM: number, sigmaM: number): void {
    const { model, isGps } = this.receivers[receiver];
    const offsetM = this.#filter.offsetM(receiver, this.#filter.timeS) + byM;
    if (byM !== 0) this.receivers[receiver].noteChange(this.#latestS);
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
    this.biases.refresh();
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

  /** What is worth keeping across a restart. Until GPS receivers are heard, theirs stays as it was. */
  calibration(nowS: number): Calibration {
    const isWaiting = !this.#onGps && Object.values(this.#stored.receivers).some((one) => one.offsetNs !== undefined);
    if (isWaiting) return this.#stored;
    const entries = this.receivers.flatMap(({ receiver: { id } }, receiver) => {
      const stored = storeReceiver(this, receiver);
      return stored ? [[id, stored] as const] : [];
    });
    return { time: nowS, receivers: Object.fromEntries(entries) };
  }

  #setToUtc(receiver: number, nowS: number): void {
    const clock = this.receivers[receiver];
    const { offsetM, sigmaM } = firstGpsOffset(storedFor(this.#stored, this, receiver), nowS - this.#stored.time);
    clock.synchronise({ wholeOffsetS: 0, firstOffsetM: 0 });
    this.#filter.reset(receiver, offsetM, sigmaM, 0, clock.model.driftSigmaMps);
  }

  #takeOver(former: CommonClock, formerIndexes: FormerIndexes): void {
    const kept = this.receivers.flatMap(({ receiver: { id } }, i) => (formerIndexes[i] < 0 ? [] : id));
    const stored = Object.entries(former.#stored.receivers).filter(([id]) => kept.includes(id));
    this.#stored = { time: former.#stored.time, receivers: Object.fromEntries(stored) };
    this.biases.takeOver(former.biases, formerIndexes);
    this.#latestS = former.#latestS;
    this.#skewS = former.#skewS;
    this.#onGps = former.#onGps && this.receivers.some(({ isGps }) => isGps);
    // With no clock to keep the common one, the first that is heard sets it, as at a cold start.
    this.#epoch = this.#onGps || this.receivers.some(({ isSynchronised }) => isSynchronised) ? former.#epoch : 0;
    formerIndexes.forEach((index, receiver) => {
      if (index >= 0) this.#calibratedS[receiver] = former.#calibratedS[index];
      else if (this.#onGps && this.receivers[receiver].isGps) this.#setToUtc(receiver, this.#latestS);
    });
    this.#restate();
  }

  #startEpoch(nowS: number, onGps: boolean): void {
    if (this.receivers.filter(({ isGps }, i) => !isGps && this.isCalibrated(i)).length > 1) this.#onNewEpoch();
    this.#stored = this.calibration(nowS);
    this.#latestS = nowS;
    this.#onGps = onGps;
    this.#epoch++;
    this.#skewS = 0;
    this.#filter.restartAt(nowS);
    this.receivers.forEach((_, receiver) => this.#forget(receiver));
  }

  #forget(receiver: number): void {
    this.receivers[receiver].loseSynchronisation();
    this.receivers[receiver].noteChange(this.#latestS);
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
