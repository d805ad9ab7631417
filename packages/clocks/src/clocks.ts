import { isDeepStrictEqual } from 'node:util';
import {
  MAX_DELIVERY_S,
  MAX_LEAD_S,
  stampS,
  type ArrivalTimes,
  type Calibration,
  type ClockReset,
  type ClockStatus,
  type FormerIndexes,
  type Reception,
  type Transmission,
} from '@airport-mlat/model';
import { LocalFrame, METRES_PER_NS, METRES_PER_S, roundTo, type Site } from '@airport-mlat/site';
import { AdsbConsensus } from './adsb-consensus.ts';
import { BiasCovariance, type Sensitivity } from './bias-covariance.ts';
import type { CalibrationSource } from './calibration-update.ts';
import { CommonClock } from './common-clock.ts';
import { DivergenceDetector } from './divergence-detector.ts';
import { FaultDetector } from './fault-detector.ts';
import { SilenceDetector, type FindSender } from './silence-detector.ts';
import { StepDetector } from './step-detector.ts';
import { Synchroniser, type FindMatch } from './synchroniser.ts';

/** Physics: allowed on top of the flight time between two receivers, for 3 km of excess path or cable. */
const EXCESS_DELAY_S = 10e-6;
/** Tuning: two receptions may be further apart than that by this many sigmas of their clocks. */
const GROUPING_SIGMAS = 3;
/** Tuning: no network holds a reception back this long. One that seems older has a wrong time. */
const LONGEST_BACKLOG_S = 3600;
/**
 * Tuning: the sigma that every offset is given when the calibration starts over. After divergence it must cover a false
 * ADS-B position or a very long cable, and after a stored calibration a changed cable.
 */
const RESET_SIGMA_M = { diverged: 400, 'stored-calibration': 90 };

/** What a track needs to know of the clocks to state its own error. */
export type ClockUncertainty = Pick<
  Clocks,
  'receiverCount' | 'canLocate' | 'covarianceM2' | 'noiseM' | 'biasCovariance' | 'resetCount'
>;

type Stamped = Pick<Reception, 'hex' | 'sec' | 'ns'>;
type Network = Pick<Site, 'origin' | 'receivers' | 'references'>;

/**
 * The one owner of every receiver's offset, noise and state. The grouper and the tracker hand it observations and read
 * its results; it alone decides what follows from them.
 */
export class Clocks {
  readonly receiverCount: number;
  /** The longest that a signal can take to reach one receiver after another. */
  readonly longestFlightS: number;
  /** The same for each pair of receivers, by rows. */
  readonly #flightsS: Float64Array;
  readonly #references: ReadonlySet<number>;
  readonly #common: CommonClock;
  readonly #site: Network;
  readonly #divergence: DivergenceDetector;
  /** Whether it began from a calibration that these references had no part in. */
  readonly #isUntested: boolean;
  readonly #faults: FaultDetector[];
  readonly #silences: SilenceDetector[];
  readonly #consensus: AdsbConsensus;
  readonly #biasCovariance: BiasCovariance;
  /** Only where some clock is free. */
  readonly #steps: StepDetector | undefined;
  #synchroniser: Synchroniser;
  readonly #resets: ClockReset[] = [];
  /** The detectors run on data time less this, so that a correction of the time does not disturb them. */
  #correctedByS: number;
  readonly #jumps: { receiver: number; byS: number }[] = [];
  #shared = { all: 0, ofReferences: 0 };
  #resetCount: number;

  /** The receivers that are kept from the `former` clocks, which are then spent, go on as they were. */
  constructor(
    site: Network,
    startS: number,
    calibration?: Calibration,
    former?: { clocks: Clocks; indexes: FormerIndexes },
  ) {
    const { clocks: before, indexes = [] } = former ?? {};
    const onNewEpoch = (): void => void this.#resets.push('new-epoch');
    const common = new CommonClock(
      site.receivers,
      new LocalFrame(site.origin),
      calibration,
      onNewEpoch,
      before && { common: before.#common, indexes },
    );
    const hasSameReferences = before && isDeepStrictEqual(site.references, before.#site.references);
    this.#site = site;
    this.#divergence = hasSameReferences ? before.#divergence : new DivergenceDetector();
    this.#isUntested = hasSameReferences ? before.#isUntested : common.isRestored || before !== undefined;
    this.#correctedByS = before ? before.#correctedByS : 0;
    this.#resetCount = before?.resetCount ?? 0;
    const [faults, silences] = before ? [before.#faults, before.#silences] : [[], []];
    const stations = common.receivers.map(({ stationM }) => stationM);
    this.receiverCount = stations.length;
    this.#flightsS = Float64Array.from(
      stations.flatMap((a) => stations.map((b) => Math.hypot(...a.map((m, axis) => m - b[axis])))),
      (baselineM) => baselineM / METRES_PER_S + EXCESS_DELAY_S,
    );
    this.longestFlightS = this.#flightsS.reduce((a, b) => Math.max(a, b), 0);
    this.#references = new Set(site.references.map(({ address }) => parseInt(address, 16)));
    this.#common = common;
    this.#synchroniser = this.#newSynchroniser();
    this.#faults = stations.map((_, i) => faults[indexes[i]]?.moveTo(common, i) ?? new FaultDetector(common, i));
    this.#consensus = new AdsbConsensus(common.receivers);
    this.#biasCovariance = new BiasCovariance(common);
    if (site.receivers.some(({ clock }) => clock === 'free')) {
      this.#steps = new StepDetector(common.receivers, (receiver, byM, sigmaM) => {
        common.shift(receiver, byM, sigmaM);
        this.#faults[receiver].observeJump(byM / METRES_PER_S);
      });
    }
    this.#silences = stations.map(
      (stationM, i) =>
        silences[indexes[i]] ?? new SilenceDetector(stationM, site.references.length > 0, startS - this.#correctedByS),
    );
  }

  /** Unix time less the common clock. */
  get skewS(): number {
    return this.#common.skewS;
  }

  /** Times on the common clock can be compared only within one epoch. */
  get epoch(): number {
    return this.#common.epoch;
  }

  /** How often the calibration has been found wrong, and started over. */
  get resetCount(): number {
    return this.#resetCount;
  }

  /** 1 sigma. */
  noiseM(receiver: number): number {
    return this.#common.receivers[receiver].noiseM;
  }

  /** Between two receivers' offsets. */
  covarianceM2(a: number, b: number): number {
    return this.#common.covarianceM2(a, b);
  }

  /** The covariance, as xx, xy and yy, that the errors of the clocks and of the receivers' places give a position. */
  biasCovariance(sensitivity: Sensitivity): [number, number, number] {
    return this.#biasCovariance.of(sensitivity);
  }

  /** Whether its place is estimated along with its clock. */
  learnsPlace(receiver: number): boolean {
    return this.#common.biases.learnsPlace(receiver);
  }

  /** Whether its receptions are used to locate targets. */
  canLocate(receiver: number): boolean {
    return this.#common.canLocate(receiver);
  }

  /** Whether two receivers can have heard one transmission this far apart, at about this time on the common clock. */
  areWithinFlight(a: number, b: number, apartS: number, commonS: number): boolean {
    const beyondM = (apartS - this.#flightsS[a * this.receiverCount + b]) * METRES_PER_S;
    if (beyondM <= 0) return true;
    const clocksM2 = this.#common.varianceM2(a, commonS) + this.#common.varianceM2(b, commonS);
    return beyondM * beyondM < GROUPING_SIGMAS ** 2 * clocksM2;
  }

  /** By what is known now. Each transmission is first searched for lost samples, so that no track sees them. */
  arrivalTimes(transmission: Transmission): ArrivalTimes {
    const arrivals = this.#common.arrivalTimes(transmission);
    const { address, onGround = false } = transmission.message;
    return this.#steps?.observe(address, onGround, arrivals) ? this.#common.arrivalTimes(transmission) : arrivals;
  }

  /** What is worth keeping across a restart. */
  calibration(nowS: number): Calibration {
    return this.#common.calibration(nowS);
  }

  /** Takes each reception as it reaches the server. Gives its time on the common clock, or why it has none. */
  observeReception(
    receiver: number,
    reception: Stamped,
    nowS: number,
  ): number | 'late' | 'wild-time' | 'clock-unknown' {
    const common = this.#common;
    const clock = common.receivers[receiver];
    this.#silences[receiver].observeReception(nowS - this.#correctedByS);
    if (!common.onGps && clock.isGps && isOnTime(stampS(reception), nowS)) this.#synchroniser.anchorToGps(nowS);

    const commonS = common.commonS(receiver, reception);
    const heardS = commonS + common.skewS;
    if (clock.isSynchronised && isOnTime(heardS, nowS)) {
      this.#synchroniser.noteOnTime();
      return commonS;
    }
    const isBacklog = heardS < nowS && heardS > nowS - LONGEST_BACKLOG_S;
    const reason = clock.isSynchronised ? (isBacklog ? 'late' : 'wild-time') : 'clock-unknown';
    this.observeLoneReception(receiver, reception, nowS);
    this.#synchroniser.considerAnchoring(receiver, reception, nowS);
    return reason;
  }

  /** These receivers' receptions were grouped. The first reached the server at `arrivalS`. */
  observeGroup(receivers: readonly number[], commonS: number, arrivalS: number): void {
    this.#synchroniser.noteGrouped(receivers);
    this.#common.limitSkew(arrivalS - commonS);
  }

  /** A reception was grouped with no other, perhaps because its clock is off. */
  observeLoneReception(receiver: number, { hex, sec, ns }: Stamped, arrivalS: number): void {
    this.#synchroniser.addLone({ receiver, hex, sec, ns, arrivalS });
  }

  /** Takes the transmissions that the grouper still remembers, to match the lone receptions against. */
  observeRecentGroups(nowS: number, findMatch: FindMatch): void {
    this.#synchroniser.matchLone(nowS, findMatch);
  }

  /** A second has passed in which there was traffic. */
  observeSecondOfTraffic(): void {
    this.#common.relaxSkew();
  }

  /** Takes who heard each transmission. */
  observeSender(sender: number, { heard, receivers, timeS }: ArrivalTimes): void {
    const isReference = this.#references.has(sender);
    // Three receivers, or at a smaller site all but the one that may have failed.
    if (heard >= Math.min(3, this.receiverCount - 1)) {
      this.#shared.all++;
      if (isReference) this.#shared.ofReferences++;
    }
    for (let i = 0; i < heard; i++)
      this.#silences[receivers[i]].observeSender(sender, isReference, timeS - this.#correctedByS);
  }

  /** Takes an ADS-B position, to be compared with others. It changes no clock. */
  observeAdsbPosition(arrivals: ArrivalTimes, source: CalibrationSource): void {
    if (this.#consensus.hasRoomFor(source.address))
      this.#consensus.observe(source.address, this.#common.adsbSample(arrivals, source));
  }

  /** Whether other senders, or its own motion, bear out this sender's latest ADS-B position, whatever the clocks are. */
  corroborates(sender: number): boolean {
    const support = this.#consensus.judge(sender);
    if (support === 'others') this.#common.biases.filter.noteAdsbShiftShown();
    return support !== undefined;
  }

  /**
   * Takes the latest transmission, with what is known of its sender's position, as a measurement of the clocks. Gives
   * whether it fitted, or undefined where too few of its receptions could be used.
   */
  observeSource(arrivals: ArrivalTimes, source: CalibrationSource): boolean | undefined {
    const isReference = this.#references.has(source.address);
    const update = this.#common.calibrate(arrivals, source, isReference);
    if (!update) return undefined;
    const origin = { timeS: arrivals.timeS - this.#correctedByS, sender: source.address, isReference };
    for (const residual of update.residuals) this.#faults[residual.receiver].observe(residual, origin, update.fitted);
    return update.fitted;
  }

  /** Takes whether a transmission with receptions to spare fitted any position. */
  observeFit(sender: number, fitted: boolean): void {
    this.#divergence.observe(fitted, sender);
  }

  /** Takes whether a reference transponder's transmission fitted its surveyed place. */
  observeReferenceFit(fitted: boolean): void {
    if (this.#isUntested && this.#divergence.refutesStoredCalibration(fitted)) this.#resetAll('stored-calibration');
  }

  /** Call once a second. No transmission from before `settledS` is still to come. */
  advance(nowS: number, settledS: number): void {
    this.#steps?.review(settledS);
    this.#consensus.forgetOld(nowS);
    this.#common.advance(settledS);
    if (this.#divergence.hasDiverged(nowS - this.#correctedByS)) this.#resetAll('diverged');
  }

  /** Call once a second: decides each receiver's state, and gives it. */
  review(nowS: number, findSender: FindSender): ClockStatus[] {
    for (const { receiver, byS } of this.#jumps.splice(0)) this.#faults[receiver].observeJump(byS);
    const steadyS = nowS - this.#correctedByS;
    const activities = this.#common.receivers.map((clock, receiver) => {
      clock.age();
      this.#faults[receiver].review(steadyS);
      const activity = this.#silences[receiver].review(steadyS, this.#shared, findSender);
      clock.setSilent(activity !== 'heard');
      return activity;
    });
    const isAlone = activities.filter((activity) => activity === 'heard').length === 1;
    const statuses = activities.map((activity, receiver) => this.#status(receiver, activity === 'failed', isAlone));
    this.#shared = { all: 0, ofReferences: 0 };
    return statuses;
  }

  /** Why the calibration has started over since the last call, once for each time. */
  takeResets(): ClockReset[] {
    return this.#resets.splice(0);
  }

  /** Data time has been corrected by this much. Each receiver keeps its state, and a GPS receiver its calibration. */
  observeTimeCorrection(nowS: number, byS: number): void {
    this.#correctedByS += byS;
    this.#common.restart(nowS);
    this.#synchroniser = this.#newSynchroniser();
  }

  #newSynchroniser(): Synchroniser {
    return new Synchroniser(this.#common, this.longestFlightS, (receiver, byS) => this.#jumps.push({ receiver, byS }));
  }

  #resetAll(cause: keyof typeof RESET_SIGMA_M): void {
    this.#resets.push(cause);
    this.#resetCount++;
    this.#common.startOver(RESET_SIGMA_M[cause]);
  }

  /** A receiver that alone is heard has nothing to be calibrated against. */
  #status(receiver: number, missesTraffic: boolean, isAlone: boolean): ClockStatus {
    const common = this.#common;
    const clock = common.receivers[receiver];
    const varianceM2 = common.varianceM2(receiver);
    const inNs = (metres: number): number | undefined =>
      clock.isSynchronised ? roundTo(metres / METRES_PER_NS, 1) : undefined;
    return {
      id: clock.receiver.id,
      state: clock.state(isAlone || common.isCalibrated(receiver)),
      missesTraffic,
      fault: clock.fault,
      offsetNs: inNs(common.offsetM(receiver)),
      offsetSigmaNs: inNs(Math.sqrt(varianceM2)),
      driftNsPerS: inNs(common.driftMps(receiver)),
      noiseNs: roundTo(clock.noiseM / METRES_PER_NS, 1),
      residualNs: inNs(this.#faults[receiver].meanResidualM),
      rejectedShare: roundTo(this.#faults[receiver].rejectedShare, 3),
      survey: common.biases.survey(receiver),
      steps: clock.steps,
    };
  }
}

function isOnTime(heardS: number, nowS: number): boolean {
  return heardS < nowS + MAX_LEAD_S && heardS > nowS - MAX_DELIVERY_S;
}
