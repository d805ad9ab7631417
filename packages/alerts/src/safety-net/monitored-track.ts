import type { LostTarget, Report } from '@airport-mlat/model';
import { bearingDeg, distanceM, RADIANS_PER_DEGREE, turnDeg, type Point } from '@airport-mlat/site';
import { Occupancy, type LastPlace } from './occupancy.ts';
import type { Course, ProtectedArea } from './protected-area.ts';

/**
 * Tuning: rates are measured over this time: long enough to smooth one bad report, and short compared with a take-off
 * roll.
 */
const TREND_S = 3;
/** Tuning: below this speed a target counts as at rest, and its direction is noise. */
export const STANDING_MPS = 1.5;
/** Tuning: less than the slowest take-off gains in a second. */
const GAIN_MPS = 0.4;
/** Tuning: below this height an aircraft, or a hovering helicopter, still occupies the runway. */
const LOW_M = 25;
/** Tuning: a helicopter that crosses below this height is in the path of an arrival or of a departure that lifts off. */
const CROSSING_LOW_M = 60;
/** Tuning: a go-around climbs at 5 m/s or more. Turbulence on an approach stays below this. */
export const CLIMBING_MPS = 2.5;
/** Tuning: the heading is the mean direction over about this distance, so the noise of the last slow seconds counts little. */
const HEADING_OVER_M = 15;
/** Tuning: a target that is unheard for this long is called lost, though a track at rest may coast a little longer. */
const LOST_AFTER_S = 22;
export const HELICOPTER = 'A7';
/** Standard (DO-260B): the emitter categories of light aeroplanes, gliders and microlights, and of larger aeroplanes. */
const LIGHT = /^(A1|B1|B4)$/;
const LARGER = /^A[2-6]$/;
/** Tuning: a coasting airborne track is trusted for this long. A target on the ground may turn or stop at once. */
const AIRBORNE_TRUST_S = 10;
/** Tuning: an arrival on final keeps its line and nearly its speed, so for this long its time is known to seconds. */
const APPROACH_TRUST_S = 60;
/** Tuning: an arrival that has been this slow has stopped or turned round, and its landing is over. */
const TURNING_MPS = 5;

/** How an aircraft is using a runway. A rejected take-off is a roll-out too. */
export interface RunwayUse {
  phase: 'approach' | 'roll-out' | 'take-off' | 'climb';
  course: Course;
}

/** The last moment of a landing or take-off on the pavement. */
export interface GroundRoll {
  course: Course;
  speedMps: number;
  offS: number;
}

export interface Excursion {
  course: Course;
  taxiingS: number;
}

/** An aircraft that has stood on a runway, facing along it, and has not turned away or taken off since. */
export interface LineUp {
  course: Course;
  /** Seconds for which it has been waiting; 0 once it moves. */
  waitingS: number;
}

interface Sample {
  time: number;
  point: Point;
  speedMps: number;
  heightM: number;
}

/** What the safety net remembers of one target, through a change of track number and after its track has ended. */
export class MonitoredTrack {
  /** For the keys of its alerts. */
  readonly id: string;
  readonly occupancy = new Occupancy();
  report: Report;
  point: Point;
  /** When its present track began, and when it was last heard. */
  trackedSinceS: number;
  heardS: number;
  /** Set while it is held without a track. */
  lost: LastPlace | undefined;
  use: RunwayUse | undefined;
  /** The course that it landed on, until it has left that runway. */
  landedOn: Course | undefined;
  lineUp: LineUp | undefined;
  groundRoll: GroundRoll | undefined;
  excursion: Excursion | undefined;
  /** An arrival without a track, which goes on by prediction. */
  isLostOnApproach = false;
  readonly #firstPoint: Point;
  #hasMoved = false;
  #phaseWhenHeard: RunwayUse['phase'] | undefined;
  /** Its recent travel east and north, fading with distance. */
  readonly #travelM: Point = [0, 0];
  #samples: Sample[] = [];
  #groundHeightM: number;
  /** Its least speed since it touched down, and its greatest in this take-off. */
  #slowestMps = Infinity;
  #fastestMps = 0;

  constructor(id: string, report: Report, point: Point, airportHeightM: number) {
    this.id = id;
    this.report = report;
    this.point = this.#firstPoint = point;
    this.trackedSinceS = this.heardS = report.time;
    this.#groundHeightM = airportHeightM;
  }

  update(report: Report, point: Point): void {
    const { time, speedMps, heightM } = report;
    // A new filter's first speeds are no trend.
    if (report.track !== this.report.track) [this.trackedSinceS, this.#samples] = [time, []];
    this.#hasMoved ||= distanceM(point, this.#firstPoint) > HEADING_OVER_M + report.errorM;
    if (speedMps >= STANDING_MPS && !report.coasting) this.#addTravel(report);
    this.report = report;
    this.point = point;
    this.heardS = Math.round(time - report.ageS);
    this.lost = undefined;
    if (report.onGround) this.#groundHeightM = heightM;
    this.#samples.push({ time, point, speedMps, heightM });
    while (this.#samples[0].time < time - TREND_S) this.#samples.shift();
  }

  setUse(use: RunwayUse | undefined): void {
    this.use = use;
    if (!this.report.coasting) this.#phaseWhenHeard = use?.phase;
    if (use) this.landedOn = use.phase === 'roll-out' ? use.course : undefined;
    else if (this.landedOn && !this.protectedAreas.includes(this.landedOn.protectedArea)) this.landedOn = undefined;
    if (!this.landedOn) this.#slowestMps = Infinity;
    else if (this.isSettled) this.#slowestMps = Math.min(this.#slowestMps, this.#meanSpeedMps);
    this.#fastestMps = use?.phase === 'take-off' ? Math.max(this.#fastestMps, this.#meanSpeedMps) : 0;
  }

  /** Its track has ended. If that was on a runway it is held there, at rest. */
  hold(): void {
    this.lost = this.occupancy.lastPlace;
    if (!this.lost) return;
    this.report = { ...this.lost.report, track: this.report.track, speedMps: 0, coasting: true };
    this.point = this.lost.point;
    this.occupancy.keepOnly(this.lost.areas);
    this.use = undefined;
    this.#samples = [];
  }

  /** One second along its runway's direction, for an arrival that has no track any more. */
  flyOn(): void {
    if (!this.use) return;
    const [[east, north], { speedMps }] = [this.point, this.report];
    const radians = this.use.course.bearingDeg * RADIANS_PER_DEGREE;
    this.point = [east + speedMps * Math.sin(radians), north + speedMps * Math.cos(radians)];
    this.report = { ...this.report, ageS: this.report.ageS + 1 };
    this.isLostOnApproach = true;
  }

  asLost(): LostTarget | undefined {
    const place = this.lost && this.occupancy.lastPlace;
    if (!place) return undefined;
    const report = { ...place.report, track: this.report.track };
    return { report, since: this.heardS, runways: place.areas.map(({ name }) => name) };
  }

  correctTime(byS: number): void {
    this.heardS = Math.round(this.heardS + byS);
    this.trackedSinceS += byS;
    this.#samples = [];
    this.occupancy.correctTime(byS);
  }

  /** The protected areas that it is certainly on. */
  get protectedAreas(): readonly ProtectedArea[] {
    return this.occupancy.certain;
  }

  /** Unknown until it has moved. */
  get headingDeg(): number | undefined {
    return this.#hasMoved ? bearingDeg(...this.#travelM) : undefined;
  }

  /** Held, or about to be. */
  get isLostOnRunway(): boolean {
    return this.lost !== undefined || (this.report.ageS > LOST_AFTER_S && this.occupancy.lastPlace !== undefined);
  }

  /** Above the ground where it last stood, or else above the airport. */
  get heightM(): number {
    return this.report.heightM - this.#groundHeightM;
  }

  get isLight(): boolean {
    return LIGHT.test(this.report.category ?? '');
  }

  /** False also where it gives no category. */
  get isFixedWing(): boolean {
    return this.isLight || LARGER.test(this.report.category ?? '');
  }

  get isLow(): boolean {
    return this.report.onGround || this.heightM < LOW_M;
  }

  /** Low, or flying level not far above. An aircraft that is using a runway is judged by that use instead. */
  get isObstacle(): boolean {
    if (this.isLow || this.lost) return true;
    if (this.use || !this.isSettled || this.heightM >= CROSSING_LOW_M) return false;
    return this.report.category === HELICOPTER || Math.abs(this.climbMps) < CLIMBING_MPS;
  }

  /** To the start of the runway that it approaches, at its present speed. Otherwise 0. */
  get thresholdS(): number {
    if (this.use?.phase !== 'approach') return 0;
    return Math.max(0, -this.use.course.alongM(this.point)) / this.report.speedMps;
  }

  /** Whether it has been followed for long enough to have trends. Until then they are zero. */
  get isSettled(): boolean {
    return this.#samples.length > TREND_S;
  }

  /** False if the position is only a prediction: the track is coasting, and is moving on the ground or long unheard. */
  get isTrusted(): boolean {
    if (this.lost) return this.lost.isSure;
    const { coasting, onGround, speedMps, ageS } = this.report;
    return !coasting || (onGround ? speedMps < STANDING_MPS : ageS < AIRBORNE_TRUST_S);
  }

  /** It was last heard on final or in its take-off, so it is coming down that runway although it is unheard. */
  get isCommitted(): boolean {
    const phase = this.use?.phase;
    if (phase !== this.#phaseWhenHeard) return false;
    return phase === 'take-off' || (this.thresholdS > 0 && this.report.ageS < APPROACH_TRUST_S);
  }

  /** It was last heard staying on a runway, and is taken to be there still. */
  get isLeftOnRunway(): boolean {
    return !this.use && this.occupancy.lastPlace?.isStaying === true;
  }

  /** On its way to an exit, and not yet stopped or turned round. */
  get hasJustLanded(): boolean {
    return this.landedOn !== undefined && this.#slowestMps >= TURNING_MPS;
  }

  get accelerationMps2(): number {
    return this.#rate(({ speedMps }) => speedMps);
  }

  /** Whether it gained speed in most recent seconds. One bad report can neither cause nor hide this. */
  get isGainingSpeed(): boolean {
    const samples = this.#samples;
    const gains = samples.filter(({ speedMps }, i) => i > 0 && speedMps - samples[i - 1].speedMps >= GAIN_MPS);
    return this.isSettled && gains.length > TREND_S / 2;
  }

  /** Since its slowest moment after touchdown. */
  get speedRegainedMps(): number {
    return this.#meanSpeedMps - this.#slowestMps;
  }

  /** Since the fastest moment of its take-off. */
  get speedShedMps(): number {
    return this.#fastestMps - this.#meanSpeedMps;
  }

  get climbMps(): number {
    return this.report.onGround ? 0 : (this.report.climbMps ?? this.#rate(({ heightM }) => heightM));
  }

  /** How far its direction of motion is from a course's, 0 to 180. */
  offCourseDeg(course: Course): number {
    return Math.abs(turnDeg(course.bearingDeg, this.report.trackDeg));
  }

  alongMps(course: Course): number {
    return this.report.speedMps * Math.cos(this.offCourseDeg(course) * RADIANS_PER_DEGREE);
  }

  /**
   * Its speed away from a centre line, negative towards it: the smaller of the values from velocity and from positions.
   */
  outwardMps(course: Course): number {
    const side = Math.sign(course.acrossM(this.point));
    const turn = turnDeg(course.bearingDeg, this.report.trackDeg) * RADIANS_PER_DEGREE;
    const byVelocity = side * this.report.speedMps * Math.sin(turn);
    const byPath = side * this.#rate(({ point }) => course.acrossM(point));
    if (byVelocity * byPath <= 0) return 0;
    return Math.abs(byVelocity) < Math.abs(byPath) ? byVelocity : byPath;
  }

  #addTravel({ speedMps, trackDeg }: Report): void {
    const kept = Math.exp(-speedMps / HEADING_OVER_M);
    const radians = trackDeg * RADIANS_PER_DEGREE;
    this.#travelM[0] = kept * this.#travelM[0] + speedMps * Math.sin(radians);
    this.#travelM[1] = kept * this.#travelM[1] + speedMps * Math.cos(radians);
  }

  get #meanSpeedMps(): number {
    return this.#samples.reduce((sum, { speedMps }) => sum + speedMps, 0) / this.#samples.length;
  }

  #rate(valueOf: (sample: Sample) => number): number {
    return this.isSettled ? (valueOf(this.#samples[TREND_S]) - valueOf(this.#samples[0])) / TREND_S : 0;
  }
}
