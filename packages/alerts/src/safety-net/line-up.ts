import { turnDeg } from '@airport-mlat/site';
import type { LineUp, MonitoredTrack } from './monitored-track.ts';
import type { Course } from './protected-area.ts';

/** Tuning: an aircraft that stops as it turns on to the runway was last seen moving up to this far off its direction. */
const LINED_UP_DEG = 40;
/** Tuning: slower than this, an aircraft on the runway is waiting and not taxiing along it. */
const WAITING_MPS = 3;
/** Tuning: no take-off starts with less than this share of the runway ahead. */
const LEAST_SHARE_AHEAD = 0.25;
/** Tuning: from a line-up, this speed at this acceleration is take-off thrust, seconds before a take-off is certain. */
const FIRST_ROLL = { mps: 7, mps2: 1.3 };

export function nextLineUp(target: MonitoredTrack): LineUp | undefined {
  const { report, lineUp, use } = target;
  if (report.kind === 'vehicle' || !report.onGround || use || target.excursion) return undefined;
  const course = facedCourse(target);
  if (!course) return undefined;
  if (report.speedMps >= WAITING_MPS) return course === lineUp?.course ? { course, waitingS: 0 } : undefined;
  // An arrival that stops on its way to an exit has not lined up.
  return course === target.landedOn ? undefined : { course, waitingS: (lineUp?.waitingS ?? 0) + 1 };
}

export function isStartingRoll({ lineUp, report, accelerationMps2 }: MonitoredTrack): boolean {
  return lineUp !== undefined && report.speedMps >= FIRST_ROLL.mps && accelerationMps2 >= FIRST_ROLL.mps2;
}

/** One that has not been seen to move is taken to face the way with the most runway ahead. */
function facedCourse({ protectedAreas, point, headingDeg, lineUp }: MonitoredTrack): Course | undefined {
  const aheadM = (course: Course): number => course.protectedArea.lengthM - course.alongM(point);
  let best: Course | undefined;
  for (const area of protectedAreas) {
    if (area.offCentreM(point) > area.halfWidthM) continue;
    for (const course of area.courses) {
      if (aheadM(course) < LEAST_SHARE_AHEAD * area.lengthM) continue;
      if (headingDeg !== undefined && Math.abs(turnDeg(course.bearingDeg, headingDeg)) > LINED_UP_DEG) continue;
      if (course === lineUp?.course) return course;
      if (!best || aheadM(course) > aheadM(best)) best = course;
    }
  }
  return best;
}
