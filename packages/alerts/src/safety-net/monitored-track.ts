import type { Report } from '@airport-mlat/model';
import { RADIANS_PER_DEGREE, turnDeg, type Point } from '@airport-mlat/site';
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
/** Tuning: a coasting airborne track is trusted for this long. A target on the ground may turn or stop at once. */
const AIRBORNE_TRUST_S = 10;

/** How an aircraft is using a runway. A rejected take-off is a roll-out too. */
export interface RunwayUse {
  phase: 'approach' | 'roll-out' | 'take-off' | 'climb';
  course: Course;
}

interface Sample {
  time: number;
  point: Point;
  speedMps: number;
  heightM: number;
}

/** What the safety net remembers of one track. */
export class MonitoredTrack {
  report: Report;
  point: Point;
  use: RunwayUse | undefined;
  /** The course that it landed on, until it has left that runway. */
  landedOn: Course | undefined;
  /** The protected areas that it is on. */
  protectedAreas: ProtectedArea[] = [];
  readonly #samples: Sample[] = [];
  #groundHeightM: number;

  constructor(report: Report, point: Point, airportHeightM: number) {
    this.report = report;
    this.point = point;
    this.#groundHeightM = airportHeightM;
  }

  update(report: Report, point: Point): void {
    const { time, speedMps, heightM } = report;
    this.report = report;
    this.point = point;
    if (report.onGround) this.#groundHeightM = heightM;
    this.#samples.push({ time, point, speedMps, heightM });
    while (this.#samples[0].time < time - TREND_S) this.#samples.shift();
  }

  /** Above the ground where it last stood, or else above the airport. */
  get heightM(): number {
    return this.report.heightM - this.#groundHeightM;
  }

  get isLow(): boolean {
    return this.report.onGround || this.heightM < LOW_M;
  }

  /** Whether it has been followed for long enough to have trends. Until then they are zero. */
  get isSettled(): boolean {
    return this.#samples.length > TREND_S;
  }

  /** False if the position is only a prediction: the track is coasting, and is moving on the ground or long unheard. */
  get isTrusted(): boolean {
    const { coasting, onGround, speedMps, ageS } = this.report;
    return !coasting || (onGround ? speedMps < STANDING_MPS : ageS < AIRBORNE_TRUST_S);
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

  #rate(valueOf: (sample: Sample) => number): number {
    return this.isSettled ? (valueOf(this.#samples[TREND_S]) - valueOf(this.#samples[0])) / TREND_S : 0;
  }
}
