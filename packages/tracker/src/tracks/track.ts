import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes, FormerIndexes, Message, TrackUpdate } from '@airport-mlat/model';
import { hypot, METRES_PER_S } from '@airport-mlat/site';
import { horizontalRadius95M, MULTIPATH } from '@airport-mlat/solver';
import { ConsiderCovariance } from '../filters/consider-covariance.ts';
import { MotionFilter, type Covariance, type Place, type Velocity } from '../filters/motion-filter.ts';
import { IN_THE_AIR, ON_THE_GROUND } from '../filters/motion-models.ts';
import type { Height } from '../heights/heights.ts';
import { VerticalState } from '../heights/vertical-state.ts';
import { calibratedShare, TrackBias, type Activity } from '../multipath/path-bias.ts';
import { PathMemory } from '../multipath/path-memory.ts';
import { isSure, type Prediction, type TdoaMeasurement } from '../multipath/tdoa-measurement.ts';
import type { Cell } from '../surroundings/multipath-map.ts';
import type { Surroundings } from '../surroundings/surroundings.ts';
import { flightLogOdds, isOnGround } from './ground-state.ts';
import type { Identity } from './identity.ts';
import { PlaceEvidence } from './place-evidence.ts';
import { ReflectionDoubt } from './reflection-doubt.ts';
import { renumberUpdate } from './renumber-arrivals.ts';

/** Tuning: a target is surely taxiing below any flying speed, once it has been followed this long and this closely. */
const TAXIING = { mps: 15, followedS: 4, errorM: 40 };
/** Tuning: the speed is taken to lie within this many sigmas. */
const SPEED_SIGMAS = 2;
/** Tuning: two receivers leave a moving target free along a hyperbola. After this long on them alone it may be anywhere. */
const UNFIXED_S = 45;
/** Tuning: a fix that is further than this from a track, beyond their errors, is not the same target. */
const SAME_TARGET_M = 300;
/** Tuning: places this close are one hypothesis, however precise the receivers. */
const SAME_PLACE_M = 10;
/** Tuning: a target is overdue after this many of its longest recent gaps. Each update forgets this share of that gap. */
const OVERDUE = { gaps: 1.25, leastS: 1.3, forgetting: 0.02 };
/** Standard (DO-260B): surface positions come twice a second on the move and every five at rest, so a pause suggests rest. */
const SLOW_SQUITTER = { fromS: 1.5, untilS: 5.3, odds: 5 };
/** Tuning: undetected multipath seldom moves a track by more, 1 sigma. */
const MOST_MULTIPATH_SHIFT_M = 50;
/** Tuning: how far a calibration that had to start over may have moved a track, 1 sigma. */
const MISCALIBRATED_M = 100;
/** Tuning: a track that comes to the ground from higher than this had a wrong height, which moved it by up to as much. */
const WRONG_HEIGHT = { leastM: 60, mostShiftM: 300 };
/** Tuning: the bias of a track that so many paths locate is small and steady, so it is worked out only this often. */
const SURE_BIAS_S = 3;

export interface TrackStart {
  address: number;
  hex: string;
  identity: Identity;
  timeS: number;
  place: Place;
  /** Where something is known of it. */
  velocity?: Velocity;
  height: Height;
  onGround: boolean;
  /** False where it was located in spite of its altitude. */
  usesAltitude: boolean;
}

/** One transponder's position and motion. */
export class Track implements Prediction {
  /** Given at confirmation. */
  number: number | undefined;
  readonly address: number;
  readonly hex: string;
  readonly identity: Identity;
  readonly motion: MotionFilter;
  readonly paths: PathMemory;
  readonly bias: ConsiderCovariance;
  readonly evidence = new PlaceEvidence();
  /** Set by the first update, which follows the start at once. */
  latest!: TrackUpdate;
  readonly bornS: number;
  readonly vertical: VerticalState;
  hasFlown: boolean;
  /** As of the last review of its ground state. */
  isSurelyOnGround = false;
  odometerM = 0;
  /** Of the last transmission that updated it, and of the last that could have fixed it alone. */
  measuredS = NaN;
  fixedS = NaN;
  pathBiasM2 = 0;
  readonly #surroundings: Surroundings;
  readonly #pathBias = new TrackBias();
  readonly #reflectionDoubt: ReflectionDoubt;
  /** The square of the airfield that it is in, and since when. */
  #visit: { cell: Cell | undefined; sinceS: number };
  #isTaxiing = false;
  #longestGapS = 0;
  #biasDueS = -Infinity;
  #clockResets: number | undefined;

  constructor(start: TrackStart, surroundings: Surroundings) {
    const { timeS, place, onGround } = start;
    this.address = start.address;
    this.hex = start.hex;
    this.identity = start.identity;
    this.bornS = this.measuredS = this.fixedS = timeS;
    this.hasFlown = false;
    this.motion = new MotionFilter(onGround ? ON_THE_GROUND : IN_THE_AIR, timeS, place, start.velocity);
    this.paths = new PathMemory(surroundings.receiverCount);
    this.bias = new ConsiderCovariance(surroundings.receiverCount);
    this.vertical = new VerticalState(surroundings.heights, this.motion, start);
    this.#surroundings = surroundings;
    this.#reflectionDoubt = new ReflectionDoubt(surroundings);
    this.#visit = { cell: this.#cell(), sinceS: timeS };
    this.pathBiasM2 = surroundings.pathBias.varianceM2(onGround ? 'standing' : 'flying');
  }

  get onGround(): boolean {
    return this.vertical.onGround;
  }

  get timeS(): number {
    return this.motion.timeS;
  }

  get heightM(): number {
    return this.vertical.filter.heightM;
  }

  get heightM2(): number {
    return this.vertical.filter.varianceM2;
  }

  get biasM2(): number {
    return this.bias.varX + this.bias.varY;
  }

  get height(): Height {
    return { valueM: this.heightM, sigmaM: Math.sqrt(this.heightM2) };
  }

  get aboveGroundM(): number {
    return this.heightM - this.#surroundings.heights.onGround(this.motion).valueM;
  }

  get climbMps(): number {
    return this.vertical.filter.climbMps;
  }

  get fromOriginM(): number {
    return hypot(this.motion.x, this.motion.y);
  }

  /**
   * On the surface, with too few paths to show that none of them is late. A track that jumps between reflections gains
   * a speed that passes for flight, so what the transponder says counts too.
   */
  get isUnchecked(): boolean {
    return (this.onGround || this.identity.onGround === true) && !this.evidence.isChecked;
  }

  /** How many more line-of-sight paths it has had here than its position takes. A height that nothing gives takes one. */
  get redundancy(): number {
    return Math.max(0, this.evidence.redundancy - (this.onGround || this.vertical.usesAltitude ? 0 : 1));
  }

  /** It is in the air although its transponder says otherwise, or has set its altitude aside. */
  get overrulesTransponder(): boolean {
    return !this.vertical.usesAltitude || (!this.onGround && this.identity.onGround === true);
  }

  get isOnRunway(): boolean {
    return this.#surroundings.isOnRunway([this.motion.x, this.motion.y], 0) === true;
  }

  /** The 95% radius, for the filter's covariance at its own time or at another. */
  errorM({ varX, covXy, varY }: Covariance = this.motion): number {
    const { bias } = this;
    return horizontalRadius95M(varX + bias.varX, covXy + bias.covXy, varY + bias.varY);
  }

  hasDrifted(nowS: number): boolean {
    return nowS - this.fixedS > UNFIXED_S && !this.motion.isStanding;
  }

  nlosShare(receiver: number): number {
    return this.onGround ? this.#surroundings.multipath.nlosShare(this.#visit.cell, receiver) : MULTIPATH.nlosShare.air;
  }

  apartM({ motion }: Track): number {
    return hypot(motion.x - this.motion.x, motion.y - this.motion.y);
  }

  isNear(x: number, y: number, errorM: number): boolean {
    return hypot(x - this.motion.x, y - this.motion.y) < SAME_TARGET_M + errorM + this.errorM();
  }

  /** Whether noise alone could put a fix with this error there. */
  covers(x: number, y: number, errorM: number): boolean {
    const { fixErrorM } = this.latest;
    const reachM = Math.max(SAME_PLACE_M, errorM, Number.isFinite(fixErrorM) ? fixErrorM : 0);
    return hypot(x - this.motion.x, y - this.motion.y) < reachM;
  }

  /** What a long reflection that nothing can detect may have done to it. */
  get reflectionErrorM(): number {
    return this.onGround || this.overrulesTransponder ? this.#reflectionDoubt.errorM : 0;
  }

  isOverdue(timeS: number): boolean {
    return timeS - this.measuredS > Math.max(OVERDUE.leastS, OVERDUE.gaps * this.#longestGapS);
  }

  predictTo(timeS: number): void {
    const dtS = timeS - this.timeS;
    if (dtS <= 0) return;
    this.motion.predictTo(timeS);
    const movedM = this.motion.speedMps * (1 - this.motion.standingProbability) * dtS;
    this.odometerM += movedM;
    this.evidence.move(movedM);
    this.vertical.advance(dtS, movedM);
  }

  /** Call before a measurement. A place that came from wrong clocks would make the corrected ones look like multipath. */
  followClockResets(resetCount: number): void {
    if (resetCount !== (this.#clockResets ?? resetCount)) this.#doubtPlace(MISCALIBRATED_M);
    this.#clockResets = resetCount;
  }

  /** Takes in what the transponder says, which may be that it has taken off or landed. */
  hear(message: Message, { timeS, heard }: ArrivalTimes): void {
    const { identity } = this;
    const saidOnGround = identity.onGround;
    const hasAltitude = identity.hear(message, timeS, heard);
    if (identity.onGround !== saidOnGround) this.#reviewGroundState(timeS);
    if (hasAltitude) this.hearAltitude(message);
  }

  /** Takes the altitude of a message that its identity has heard. */
  hearAltitude({ altitudeFt, altitudeStepFt = 100 }: Message): void {
    if (altitudeFt !== undefined && altitudeFt === this.identity.altitudeFt)
      this.vertical.hearAltitude(this.identity, altitudeStepFt, this.#isTaxiing);
  }

  update(measurement: TdoaMeasurement, arrivals: ArrivalTimes): void {
    const { lambdaHeight, etaHeight, losCount, spread } = measurement;
    measurement.rememberPaths(arrivals, this);
    this.bias.absorb(this.motion, measurement, arrivals);
    this.motion.update(measurement);
    if (spread) this.motion.inflate(spread.varX, spread.varY, spread.covXy);
    this.vertical.absorb(lambdaHeight, etaHeight, losCount, this.identity, this.timeS, this.number !== undefined);
    this.#longestGapS = Math.max(arrivals.timeS - this.measuredS, this.#longestGapS * (1 - OVERDUE.forgetting));
    this.measuredS = arrivals.timeS + measurement.emissionM / METRES_PER_S;
    if (losCount >= 3) this.fixedS = this.measuredS;
    this.evidence.update(arrivals, losCount, this.motion, this.heightM, this.odometerM);
    this.latest = measurement.describe(arrivals);
    if (!isSure(measurement, arrivals)) this.#biasDueS = -Infinity;
  }

  /** Takes a signal level's evidence that a path is NLOS. If that path had been used, the position is less certain. */
  suspect(receiver: number, evidence: number): void {
    const hiddenM = this.paths.suspect(receiver, evidence);
    if (hiddenM > 0)
      this.motion.inflate(Math.min((2 * hiddenM) ** 2 * this.bias.sensitivity2(receiver), MOST_MULTIPATH_SHIFT_M ** 2));
  }

  /** Call after the surroundings have changed. */
  renumber(formerIndexes: FormerIndexes): void {
    const { bias } = this;
    // The errors of a receiver that has gone stay in the position until new receptions have replaced them.
    if (this.latest.arrivals.receivers.some((receiver) => !formerIndexes.includes(receiver)))
      this.motion.inflate(bias.varX, bias.varY, bias.covXy);
    bias.renumber(formerIndexes);
    this.paths.renumber(formerIndexes);
    this.evidence.renumber(formerIndexes);
    this.latest = renumberUpdate(this.latest, formerIndexes);
    this.#visit = { cell: this.#cell(), sinceS: this.timeS };
  }

  /** Call once a second. */
  age(nowS: number, clocks: ClockUncertainty): void {
    const pauseS = nowS - this.identity.surfaceSquitterS;
    if (pauseS > SLOW_SQUITTER.fromS && pauseS < SLOW_SQUITTER.untilS) this.motion.favourStanding(SLOW_SQUITTER.odds);
    this.#reviewGroundState(nowS);
    this.#learnSurroundings(nowS, clocks);
    if (nowS >= this.#biasDueS) {
      this.assessBias(clocks);
      this.#biasDueS = nowS + (isSure(this.latest, this.latest.arrivals) ? SURE_BIAS_S : 0);
    }
    if (this.number !== undefined) this.#reflectionDoubt.review(nowS, this);
  }

  /** The residuals show the clocks' errors too, which are counted already. */
  assessBias(clocks: ClockUncertainty): void {
    const ownM2 = (receiver: number): number =>
      Math.max(
        this.paths.undetectedExcessM2(receiver, this),
        this.pathBiasM2 - clocks.covarianceM2(receiver, receiver),
      );
    this.bias.assess(clocks, ownM2, this.heightM2);
  }

  #learnSurroundings(nowS: number, clocks: ClockUncertainty): void {
    const { multipath, pathBias, receiverCount } = this.#surroundings;
    const isChecked = this.number !== undefined && this.evidence.isChecked;
    const activity: Activity = this.onGround ? (this.motion.isStanding ? 'standing' : 'taxiing') : 'flying';
    const sample = this.paths.takeBiasSample(calibratedShare(this.latest.arrivals, clocks));
    if (isChecked) pathBias.add(activity, sample);
    this.#pathBias.add(sample);
    this.pathBiasM2 = this.#pathBias.varianceM2(pathBias.varianceM2(activity));

    const cell = this.#cell();
    const { cell: left, sinceS } = this.#visit;
    if (cell === left) return;
    this.#visit = { cell, sinceS: nowS };
    if (!left || !isChecked || this.motion.isStanding) return;
    for (let receiver = 0; receiver < receiverCount; receiver++) {
      const probability = this.paths.nlosProbabilitySince(receiver, sinceS);
      if (probability !== undefined) multipath.learn(left, receiver, probability);
    }
  }

  #doubtPlace(sigmaM: number): void {
    this.motion.inflate(sigmaM ** 2);
    this.paths.forget();
    this.#biasDueS = -Infinity;
  }

  #cell(): Cell | undefined {
    return this.onGround ? this.#surroundings.multipath.cellAt(this.motion.x, this.motion.y) : undefined;
  }

  #reviewGroundState(timeS: number): void {
    const { identity, motion, vertical } = this;
    const doubtMps = SPEED_SIGMAS * motion.speedSigmaMps;
    const logOdds = flightLogOdds({
      saysOnGround: identity.onGround,
      isFlagProved: identity.isFlagProved,
      sendsAirborneFormat: identity.sendsAirborneFormat,
      category: identity.category,
      leastSpeedMps: motion.speedMps - doubtMps,
      mostSpeedMps: motion.speedMps + doubtMps,
      aboveGround: vertical.aboveGround(identity, timeS),
      altitudeTrend: vertical.usesAltitude ? identity.altitudeTrend(timeS) : undefined,
      isOnRunway: this.#surroundings.isOnRunway([motion.x, motion.y], this.errorM()),
    });
    const onGround = isOnGround(logOdds, this.onGround);
    const isWellKnown = timeS - this.bornS > TAXIING.followedS && this.errorM() < TAXIING.errorM;
    this.isSurelyOnGround = onGround && isWellKnown;
    this.#isTaxiing = this.isSurelyOnGround && motion.speedMps + doubtMps < TAXIING.mps;
    this.hasFlown ||= !onGround && this.number !== undefined;
    if (onGround === this.onGround) return;
    const fallM = onGround ? this.aboveGroundM : 0;
    if (fallM > WRONG_HEIGHT.leastM) this.#doubtPlace(Math.min(fallM, WRONG_HEIGHT.mostShiftM));
    motion.changeModels(onGround ? ON_THE_GROUND : IN_THE_AIR);
    vertical.setOnGround(onGround, timeS);
  }
}
