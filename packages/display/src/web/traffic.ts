import type { ActiveAlarm, Report } from '@airport-mlat/model';
import { METRES_PER_FOOT, RADIANS_PER_DEGREE, turnDeg, type Point } from '@airport-mlat/site';
import type { MapPicture } from '../protocol.ts';
import { emergencyOf, gravity } from './alarm-kinds.ts';
import type { Airfield } from './map/airfield.ts';

/** Tuning: slower than this, a tracker's speed is mostly noise. */
const MOVING_MPS = 0.5;

/** Tuning: no tug pushes faster. */
const PUSHBACK_MPS = 4;

/** Tuning: how much of a target's past is kept for its trail. */
const TRAIL_S = 180;

/** Tuning: the step between prediction and the next report is taken up over about this long. */
const SETTLING_S = 0.35;

/** Tuning: pictures further apart than this are a jump in time, to be shown as one. */
const LONGEST_STEP_S = 10;

export interface DisplayedTarget {
  report: Report;
  name: string;
  /** As reported, and as drawn just now. */
  reported: Point;
  shown: Point;
  velocityMps: Point;
  /** What is left of the last step between the two. */
  lagM: Point;
  isMoving: boolean;
  /** Where the nose points, and that as drawn just now. Unknown until it has moved, unless it is on a stand. */
  noseDeg?: number;
  shownNoseDeg?: number;
  /** Standing on a stand. */
  isParked: boolean;
  /** On a stand, or being pushed back from one. */
  mayReverse: boolean;
  trail: { time: number; place: Point }[];
  /** The gravest that involves it. */
  alarm?: ActiveAlarm;
  emergency?: string;
}

type Pose = Pick<DisplayedTarget, 'noseDeg' | 'isParked' | 'mayReverse'>;

export function involves({ tracks, addresses }: ActiveAlarm, { track, address }: Report): boolean {
  return tracks?.length ? tracks.includes(track) : (addresses?.includes(address) ?? false);
}

export function isSearchHit({ name, report }: DisplayedTarget, query: string): boolean {
  const wanted = query.trim().toLowerCase();
  return [name, report.callsign, report.address, report.squawk].some((text) => text?.toLowerCase().includes(wanted));
}

/** The targets of the picture on show, moved smoothly between one picture and the next. */
export class Traffic {
  readonly airfield: Airfield;
  targets = new Map<number, DisplayedTarget>();
  #time = -Infinity;

  constructor(airfield: Airfield) {
    this.airfield = airfield;
  }

  clear(): void {
    this.targets = new Map();
    this.#time = -Infinity;
  }

  /** `aheadS` is how far past the picture's instant the display already is. */
  update(picture: MapPicture, aheadS = 0): void {
    const stepS = picture.time - this.#time;
    const before = stepS >= 0 && stepS <= LONGEST_STEP_S ? this.targets : undefined;
    const alarms = picture.alarms.toSorted((a, b) => gravity(b) - gravity(a));
    this.#time = picture.time;
    this.targets = new Map();
    for (const report of picture.reports) {
      const alarm = alarms.find((candidate) => involves(candidate, report));
      const previous = before?.get(report.track);
      const isSame = previous?.report.address === report.address;
      const target = isSame && stepS === 0 ? previous : this.#follow(report, isSame ? previous : undefined, aheadS);
      this.targets.set(report.track, { ...target, alarm });
    }
  }

  /** Puts earlier pictures' positions behind the targets, so that a page just opened has trails. */
  addPast(pictures: readonly MapPicture[]): void {
    for (const report of pictures.toReversed().flatMap(({ reports }) => reports)) {
      const trail = this.targets.get(report.track)?.trail;
      if (trail && report.time < trail[0].time) {
        trail.unshift({ time: report.time, place: this.airfield.frame.toPlane(report) });
      }
    }
  }

  /** Moves each target to where it should be this long after its report. */
  advance(aheadS: number, elapsedS: number): void {
    const remaining = Math.exp(-elapsedS / SETTLING_S);
    for (const target of this.targets.values()) {
      const { reported, velocityMps, lagM, shown, noseDeg, shownNoseDeg } = target;
      for (const axis of [0, 1]) {
        lagM[axis] *= remaining;
        shown[axis] = reported[axis] + velocityMps[axis] * aheadS + lagM[axis];
      }
      if (noseDeg !== undefined) target.shownNoseDeg = noseDeg + turnDeg(noseDeg, shownNoseDeg ?? noseDeg) * remaining;
    }
  }

  /** Pressure altitude where the transponder gives it, else the measured height above sea level. */
  altitudeFt({ altitudeFt, heightM }: Report): number {
    return Math.round((altitudeFt ?? (heightM - (this.airfield.site.geoidM ?? 0)) / METRES_PER_FOOT) / 25) * 25 + 0;
  }

  #follow(report: Report, previous: DisplayedTarget | undefined, aheadS: number): DisplayedTarget {
    const { frame, site } = this.airfield;
    const reported = frame.toPlane(report);
    const isMoving = report.speedMps >= MOVING_MPS;
    const speedMps = isMoving ? report.speedMps : 0;
    const trackRad = report.trackDeg * RADIANS_PER_DEGREE;
    const velocityMps: Point = [speedMps * Math.sin(trackRad), speedMps * Math.cos(trackRad)];
    const due: Point = [reported[0] + velocityMps[0] * aheadS, reported[1] + velocityMps[1] * aheadS];
    const shown = previous?.shown ?? due;
    const trail = previous?.trail ?? [];
    trail.push({ time: report.time, place: reported });
    while (trail[0].time < report.time - TRAIL_S) trail.shift();
    return {
      report,
      name: site.vehicles[report.address] || report.callsign || report.address,
      reported,
      shown,
      velocityMps,
      lagM: [shown[0] - due[0], shown[1] - due[1]],
      isMoving,
      ...this.#nose(report, reported, isMoving, previous),
      shownNoseDeg: previous?.shownNoseDeg,
      trail,
      emergency: emergencyOf(report.squawk),
    };
  }

  /** A report gives the direction of motion, which in a pushback is the tail's. */
  #nose(report: Report, place: Point, isMoving: boolean, previous?: DisplayedTarget): Pose {
    const { trackDeg, speedMps, kind, onGround } = report;
    if (isMoving) {
      const isBackwards = Math.abs(turnDeg(previous?.noseDeg ?? trackDeg, trackDeg)) > 90;
      const isPushback = isBackwards && speedMps < PUSHBACK_MPS && previous?.mayReverse === true;
      return { noseDeg: isPushback ? trackDeg + 180 : trackDeg, isParked: false, mayReverse: isPushback };
    }
    if (previous && !previous.isMoving && previous.report.kind === kind) {
      return { noseDeg: previous.noseDeg, isParked: previous.isParked, mayReverse: previous.mayReverse };
    }
    const stand = kind === 'aircraft' && onGround ? this.airfield.standAt(place) : undefined;
    // A track that has never moved reports a direction of 0.
    const noseDeg = stand?.facingDeg ?? previous?.noseDeg ?? (trackDeg === 0 ? undefined : trackDeg);
    const isParked = stand !== undefined;
    return { noseDeg, isParked, mayReverse: isParked || previous?.mayReverse === true };
  }
}
