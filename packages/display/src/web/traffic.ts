import type { ActiveAlarm, LostTarget, Report } from '@airport-mlat/model';
import { METRES_PER_FOOT, RADIANS_PER_DEGREE, turnDeg, type Point } from '@airport-mlat/site';
import type { MapPicture } from '../protocol.ts';
import { emergencyOf, gravity } from '../alarm-kinds.ts';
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

/** Tuning: up to here a height is given above the field: a circuit and a final approach lie below it. */
const LOW_FT = 2500;
/** Tuning: a target further below the field than this is over lower ground, and its height is no mere error. */
const BELOW_FIELD_FT = 200;
/** Tuning: without runways the site may be a wide area, whose origin's height holds only as far as an approach reaches. */
const NEAR_ORIGIN_M = 15_000;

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
  /** It is held where it fell silent. Its report is its last, with the age of now. */
  lost?: LostTarget;
}

type Pose = Pick<DisplayedTarget, 'noseDeg' | 'isParked' | 'mayReverse'>;

/** Tells apart two senders with the same digits. As in readsb, ~ marks an address outside ICAO's space. */
export function addressOf({ address, nonIcao }: Pick<Report, 'address' | 'nonIcao'>): string {
  return nonIcao ? `~${address}` : address;
}

export function involves({ tracks, addresses }: ActiveAlarm, { track, address }: Report): boolean {
  return tracks?.length ? tracks.includes(track) : (addresses?.includes(address) ?? false);
}

export function isSearchHit({ name, report }: DisplayedTarget, query: string): boolean {
  const wanted = query.trim().toLowerCase();
  return [name, report.callsign, addressOf(report), report.squawk].some((text) => text?.toLowerCase().includes(wanted));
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
    const held = (picture.lost ?? []).map((lost) => ({
      lost,
      report: { ...lost.report, time: picture.time, ageS: picture.time - lost.since, speedMps: 0, coasting: true },
    }));
    const entries = [...held, ...picture.reports.map((report) => ({ report, lost: undefined }))];
    const addresses = new Set(entries.map(({ report }) => addressOf(report)));
    for (const { report, lost } of entries) {
      const alarm = alarms.find((candidate) => involves(candidate, report));
      const previous = before?.get(report.track);
      const isSame = previous !== undefined && addressOf(previous.report) === addressOf(report);
      const target = isSame && stepS === 0 ? previous : this.#follow(report, isSame ? previous : undefined, aheadS);
      // The site file names a vehicle by its digits alone, which cannot say which of two is meant.
      const hasTwin = addresses.has(report.address) && addresses.has(`~${report.address}`);
      const name = (!hasTwin && this.airfield.site.vehicles[report.address]) || report.callsign || addressOf(report);
      this.targets.set(report.track, { ...target, name, alarm, lost });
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

  /** Only where it is low. Pressure altitude is hundreds of feet off on most days, which matters most near the ground. */
  aboveFieldFt(report: Report): number | undefined {
    const { origin, layout } = this.airfield.site;
    const aboveFt = (report.heightM - origin.heightM) / METRES_PER_FOOT;
    const hasField = layout.runways.length > 0 || Math.hypot(...this.airfield.frame.toPlane(report)) <= NEAR_ORIGIN_M;
    if (!hasField || aboveFt > LOW_FT || aboveFt < -BELOW_FIELD_FT) return undefined;
    return Math.max(0, Math.round(aboveFt / 25) * 25);
  }

  /** In feet: +400 above the field, or 5000 as an altitude. */
  altitudeText(report: Report): string {
    const aboveFt = this.aboveFieldFt(report);
    return aboveFt === undefined ? String(this.altitudeFt(report)) : `+${aboveFt}`;
  }

  #follow(report: Report, previous: DisplayedTarget | undefined, aheadS: number): Omit<DisplayedTarget, 'name'> {
    const { frame } = this.airfield;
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
      reported,
      shown,
      velocityMps,
      lagM: [shown[0] - due[0], shown[1] - due[1]],
      isMoving,
      ...this.#nose(report, reported, isMoving, previous),
      shownNoseDeg: previous?.shownNoseDeg,
      trail,
      emergency: emergencyOf(report),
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
