import type { Report } from '@airport-mlat/model';
import type { Point } from '@airport-mlat/site';
import type { Course, ProtectedArea } from './protected-area.ts';

/** Tuning: slower sideways motion than this may be noise. */
export const SIDEWAYS_MPS = 1;

/**
 * Tuning: light aircraft approach at 30 m/s, less the wind. Anything slower in the air is not a fixed-wing aircraft.
 */
export const SLOWEST_APPROACH_MPS = 22;

interface Occupant {
  readonly report: Report;
  readonly point: Point;
  readonly isObstacle: boolean;
  readonly isTrusted: boolean;
  readonly use: { readonly phase: 'approach' | 'roll-out' | 'take-off' | 'climb' } | undefined;
  readonly excursion: { readonly course: Course } | undefined;
  outwardMps(course: Course): number;
}

/** Where a target is held if its track ends now. */
export interface LastPlace {
  report: Report;
  point: Point;
  areas: ProtectedArea[];
  /** It was certainly on the runway, and was neither taking off nor already past the pavement's edge on its way off. */
  isSure: boolean;
  /** Nor was it moving towards the edge. */
  isStaying?: boolean;
}

/** Which runways one target occupies. A prediction can put it on a runway, but only a measurement takes it off. */
export class Occupancy {
  /** Those that it is on by more than its position error. */
  certain: ProtectedArea[] = [];
  /** Those and any whose pavement holds its position, however doubtful, with the time at which it came on. */
  readonly since = new Map<ProtectedArea, number>();
  lastPlace: LastPlace | undefined;

  update(target: Occupant, all: readonly ProtectedArea[]): void {
    const { report, point, isObstacle, excursion } = target;
    const kept = report.coasting ? (this.lastPlace?.areas ?? []) : [];
    const isBlocked = (area: ProtectedArea): boolean => area === excursion?.course.protectedArea;
    this.certain = all.filter(
      (area) =>
        isBlocked(area) ||
        (kept.includes(area) && this.certain.includes(area)) ||
        (isObstacle && this.#isWithin(target, area)),
    );
    for (const area of all) {
      const isOn = this.certain.includes(area) || kept.includes(area) || (isObstacle && area.isPaved(point));
      if (!isOn) this.since.delete(area);
      else if (!this.since.has(area)) this.since.set(area, report.time);
    }
    if (kept.length === 0) this.lastPlace = this.since.size > 0 ? this.#placeOf(target) : undefined;
  }

  /** It was last heard on this runway and has been moving since, so it cannot be said to be leaving. */
  isKept({ isTrusted }: Occupant, area: ProtectedArea): boolean {
    return !isTrusted && this.lastPlace?.areas.includes(area) === true;
  }

  /** Leaves the runways that it had only coasted on to. */
  keepOnly(areas: readonly ProtectedArea[]): void {
    this.certain = [...areas];
    for (const area of this.since.keys()) if (!areas.includes(area)) this.since.delete(area);
  }

  /** Keeps the times at which an earlier track of the same target came on. */
  inherit(earlier: Occupancy): void {
    for (const [area, since] of this.since) this.since.set(area, Math.min(since, earlier.since.get(area) ?? since));
  }

  correctTime(byS: number): void {
    for (const [area, since] of this.since) this.since.set(area, Math.round(since + byS));
    const place = this.lastPlace;
    if (place) this.lastPlace = { ...place, report: { ...place.report, time: Math.round(place.report.time + byS) } };
  }

  /** To come on, it must be inside by more than its error, and not by coasting. It then stays on until it is outside. */
  #isWithin({ point, report, isTrusted }: Occupant, area: ProtectedArea): boolean {
    const depthM = area.depthM(point);
    return this.certain.includes(area) ? depthM >= 0 : depthM >= report.errorM && isTrusted;
  }

  #placeOf(target: Occupant): LastPlace | undefined {
    const { report, point, use, excursion } = target;
    const isDeparting = use?.phase === 'take-off' || use?.phase === 'climb';
    // What is flying and is not landing will be gone before its track ends.
    if (!report.onGround && (isDeparting || (!use && report.speedMps > SLOWEST_APPROACH_MPS))) return undefined;
    const isLeaving = (area: ProtectedArea): boolean =>
      !excursion && target.outwardMps(area.courses[0]) >= SIDEWAYS_MPS;
    const areas = [...this.since.keys()].filter((area) => !isLeaving(area) || area.offCentreM(point) <= area.clearM);
    const isSurelyOn = (area: ProtectedArea): boolean =>
      this.certain.includes(area) && (!isLeaving(area) || area.isPaved(point));
    const isSure = !isDeparting && !report.coasting && areas.every(isSurelyOn);
    const isStaying = isSure && !areas.some(isLeaving);
    return areas.length > 0 ? { report, point, areas, isSure, isStaying } : undefined;
  }
}
