// Tells from its track alone whether an aircraft is approaching, rolling out, taking off or climbing away.
import type { SafetyNetSettings } from '@airport-mlat/site';
import { CLIMBING_MPS, HELICOPTER, type MonitoredTrack, type RunwayUse } from './monitored-track.ts';
import { SLOWEST_APPROACH_MPS } from './occupancy.ts';
import type { Course, ProtectedArea } from './protected-area.ts';

/** Tuning: a target within this angle of the runway's direction is aligned with it. A rapid exit leaves at 30°. */
export const ALIGNED_DEG = 20;

/** Tuning: the approach funnel starts 10 NM from the threshold. */
const FUNNEL_LENGTH_M = 18_500;
/** Tuning: at the threshold the funnel is a little wider than the runway. */
const FUNNEL_HALF_WIDTH_M = 75;
/** Tuning: the half width grows by this much for each metre from the threshold. */
const FUNNEL_SPLAY = 0.08;
/** Tuning: the funnel's ceiling rises at 6° for a descending aircraft, which includes the steepest approaches. */
const DESCENDING_SLOPE = 0.105;
/** Tuning: the ceiling rises at 3.5° for an aircraft that is not descending. */
const LEVEL_SLOPE = 0.06;
/** Tuning: the ceiling at the runway. It allows for a displaced threshold, a sloping airfield and a pressure error. */
const FUNNEL_ROOF_M = 90;
/** Tuning: the slowest approach over the ground: a microlight at 22 m/s against a 20 kt wind. */
const SLOWEST_FLIGHT_MPS = 12;
/** Tuning: a vertical rate below this is a descent. */
export const DESCENDING_MPS = -1;

/** Tuning: a take-off accelerates at 1.2 to 3 m/s², and taxiing at less than 0.8. */
const TAKE_OFF_MPS2 = 1;
/** Tuning: at take-off acceleration, the speed is predicted this far ahead so that the take-off is detected earlier. */
const TAKE_OFF_LEAD_S = 2.5;
/** Tuning: that prediction adds at most a third of the take-off speed, so a target at rest never counts. */
const TAKE_OFF_LEAD_DIVISOR = 3;
/** Tuning: the take-off acceleration of a heavy aircraft at a hot, high airport. */
export const SLOW_TAKE_OFF_MPS2 = 0.6;
/** Tuning: only brakes slow an aircraft this quickly. */
export const BRAKING_MPS2 = -1;
/** Tuning: below this speed an aircraft can stop within one or two lengths, so it counts as taxiing. */
export const ROLL_OUT_END_MPS = 14;
/** Tuning: a track's speed wanders by up to 6 m/s, most at touchdown. A touch-and-go regains more than this. */
const TOUCH_AND_GO_MPS = 10;
/** Tuning: a take-off has been rejected once it has lost this much speed. */
const REJECTED_MPS = 3;
/** Tuning: above this height a departure no longer counts as using the runway. */
const CLIMB_END_M = 300;

export function nextUse(
  target: MonitoredTrack,
  protectedAreas: readonly ProtectedArea[],
  settings: SafetyNetSettings,
): RunwayUse | undefined {
  if (target.report.kind === 'vehicle') return undefined;
  const { use } = target;
  if (use?.phase === 'take-off' || use?.phase === 'climb') return departing(target, use.course);
  const onRunway = isRolling(target) ? courseUnder(target) : undefined;
  if (onRunway && isTakingOff(target, settings)) return { phase: 'take-off', course: onRunway };
  if (target.report.onGround || (onRunway && use)) return rollingOut(target, onRunway, settings);
  const course = approachedCourse(target, protectedAreas);
  return course && { phase: 'approach', course };
}

/** Some transponders report "airborne" whenever they move fast, so height and braking also identify a ground roll. */
function isRolling({ report, isLow, use, accelerationMps2 }: MonitoredTrack): boolean {
  if (report.onGround) return true;
  return (
    isLow && (use?.phase !== 'approach' || accelerationMps2 < BRAKING_MPS2 || report.speedMps < SLOWEST_APPROACH_MPS)
  );
}

/** The course that it is moving along, on the pavement. */
export function courseUnder(target: MonitoredTrack): Course | undefined {
  for (const protectedArea of target.protectedAreas) {
    if (protectedArea.offCentreM(target.point) > protectedArea.clearM) continue;
    const course = protectedArea.courses.find((one) => target.offCourseDeg(one) <= ALIGNED_DEG);
    if (course) return course;
  }
  return undefined;
}

function isTakingOff(target: MonitoredTrack, { takeOffSpeedMps, taxiwayTakeOffSpeedMps }: SafetyNetSettings): boolean {
  const { accelerationMps2: gain, report } = target;
  if (!target.isGainingSpeed || gain < SLOW_TAKE_OFF_MPS2 || report.category === HELICOPTER) return false;
  // An aircraft that has just landed may speed up towards its exit. Only a touch-and-go exceeds every taxi speed.
  const isFast = report.speedMps > taxiwayTakeOffSpeedMps;
  if (target.hasJustLanded || target.use || isFast) return isFast && target.speedRegainedMps >= TOUCH_AND_GO_MPS;
  const leadMps = gain >= TAKE_OFF_MPS2 ? Math.min(gain * TAKE_OFF_LEAD_S, takeOffSpeedMps / TAKE_OFF_LEAD_DIVISOR) : 0;
  return report.speedMps + leadMps >= takeOffSpeedMps;
}

function departing(target: MonitoredTrack, course: Course): RunwayUse | undefined {
  const { point, report } = target;
  if (target.offCourseDeg(course) > ALIGNED_DEG) return undefined;
  if (target.isLow && target.protectedAreas.includes(course.protectedArea)) {
    const rejected = target.accelerationMps2 < BRAKING_MPS2 && target.speedShedMps >= REJECTED_MPS;
    if (report.speedMps < ROLL_OUT_END_MPS && target.accelerationMps2 < SLOW_TAKE_OFF_MPS2) return undefined;
    return { phase: rejected ? 'roll-out' : 'take-off', course };
  }
  const beyondM = Math.max(0, course.alongM(point) - course.protectedArea.lengthM);
  const inLine = Math.abs(course.acrossM(point)) <= FUNNEL_HALF_WIDTH_M + FUNNEL_SPLAY * beyondM;
  return !report.onGround && inLine && target.heightM < CLIMB_END_M ? { phase: 'climb', course } : undefined;
}

function rollingOut(
  target: MonitoredTrack,
  onRunway: Course | undefined,
  settings: SafetyNetSettings,
): RunwayUse | undefined {
  const { use, report, point } = target;
  if (report.speedMps < ROLL_OUT_END_MPS) return undefined;
  // Some transponders report "on the ground" shortly before touchdown.
  const shortOfRunway = use?.phase === 'approach' && use.course.alongM(point) < 0;
  if (shortOfRunway && target.offCourseDeg(use.course) <= ALIGNED_DEG) return use;
  // A track may also begin during the roll-out.
  const landed = use !== undefined || (target.isSettled && report.speedMps > settings.taxiwayTakeOffSpeedMps);
  return onRunway && landed ? { phase: 'roll-out', course: onRunway } : undefined;
}

/** Of parallel runways whose funnels overlap, the one whose centre line is nearest. */
function approachedCourse(target: MonitoredTrack, protectedAreas: readonly ProtectedArea[]): Course | undefined {
  const { report, point } = target;
  if (report.speedMps < slowestApproachMps(target) || report.category === HELICOPTER) return undefined;
  if (!target.isSettled || target.climbMps > CLIMBING_MPS) return undefined;
  let best: Course | undefined;
  for (const protectedArea of protectedAreas) {
    const course = protectedArea.courses.find((one) => isInFunnel(target, one));
    if (course && (!best || protectedArea.offCentreM(point) < best.protectedArea.offCentreM(point))) best = course;
  }
  return best;
}

/** A microlight, or a light aircraft against a strong wind, is as slow as fast taxiing. So it must be known to fly. */
function slowestApproachMps({ use, isLight, isLow }: MonitoredTrack): number {
  const isFlying = use?.phase === 'approach' || (!isLow && isLight);
  return isFlying ? SLOWEST_FLIGHT_MPS : SLOWEST_APPROACH_MPS;
}

function isInFunnel(target: MonitoredTrack, course: Course): boolean {
  if (target.offCourseDeg(course) > ALIGNED_DEG) return false;
  const alongM = course.alongM(target.point);
  const outM = Math.max(0, -alongM);
  if (outM > FUNNEL_LENGTH_M || alongM > course.protectedArea.lengthM) return false;
  if (Math.abs(course.acrossM(target.point)) > FUNNEL_HALF_WIDTH_M + FUNNEL_SPLAY * outM) return false;
  const established = target.use?.course === course;
  const descending = target.climbMps < DESCENDING_MPS;
  // Level flight counts as an approach only if the approach was already established, or the aircraft is very low.
  if (!descending && !established && target.heightM > FUNNEL_ROOF_M) return false;
  return target.heightM <= FUNNEL_ROOF_M + outM * (descending ? DESCENDING_SLOPE : LEVEL_SLOPE);
}
