// Tells from its track alone whether an aircraft is approaching, rolling out, taking off or climbing away.
import type { SafetyNetSettings } from '@airport-mlat/site';
import type { RunwayUse, MonitoredTrack } from './monitored-track.ts';
import type { Course, ProtectedArea } from './protected-area.ts';

/** Within this of the runway's direction. A rapid exit leaves at 30°. */
export const ALIGNED_DEG = 20;

/** The approach funnel: from 10 NM out, narrowing to a little more than the runway. */
const FUNNEL_LENGTH_M = 18_500;
const FUNNEL_HALF_WIDTH_M = 75;
const FUNNEL_SPLAY = 0.08;
/** Its roof: 6° takes in the steepest approaches; an aircraft that is not descending must be under 3.5°. */
const DESCENDING_SLOPE = 0.105;
const LEVEL_SLOPE = 0.06;
/** The roof's height at the runway: room for a displaced threshold, a sloping airfield and a wrong pressure offset. */
const FUNNEL_ROOF_M = 90;
const DESCENDING_MPS = -1;
/** A go-around climbs at 5 m/s or more; a bump in the approach does not. */
const CLIMBING_MPS = 2.5;
/** Light aircraft approach at 30 m/s, less the wind. What is slower can stop in the air. */
const SLOWEST_APPROACH_MPS = 22;
const HELICOPTER = 'A7';

/** Take-offs gain 1.2 to 3 m/s each second. Taxiing gains less than 0.8. */
const TAKE_OFF_MPS2 = 1;
/** At that thrust, an aircraft is taken to have the speed that it will have this much later. */
const TAKE_OFF_LEAD_S = 2.5;
/** A heavy aircraft on a hot, high field. */
export const SLOW_TAKE_OFF_MPS2 = 0.6;
/** Only brakes slow an aircraft this quickly. */
const BRAKING_MPS2 = -1;
/** At this speed an aircraft stops in its own length or two: it is taxiing. */
const ROLL_OUT_END_MPS = 14;
/** Above this a departure is no longer the tower's to keep apart. */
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

/** Some transponders claim to be airborne whenever they move fast, so a roll is also told by height and by braking. */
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
  // One that has just landed may hurry to its exit. Only a touch-and-go gets faster than anyone taxis.
  if (target.landedOn) return gain >= TAKE_OFF_MPS2 && report.speedMps >= taxiwayTakeOffSpeedMps;
  const leadMps = gain >= TAKE_OFF_MPS2 ? Math.min(gain * TAKE_OFF_LEAD_S, takeOffSpeedMps / 3) : 0;
  return report.speedMps + leadMps >= takeOffSpeedMps;
}

function departing(target: MonitoredTrack, course: Course): RunwayUse | undefined {
  const { point, report } = target;
  if (target.offCourseDeg(course) > ALIGNED_DEG) return undefined;
  if (target.isLow && target.protectedAreas.includes(course.protectedArea)) {
    const rejected = target.accelerationMps2 < BRAKING_MPS2;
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
  // Some transponders claim to be on the ground a little before they are.
  const shortOfRunway = use?.phase === 'approach' && use.course.alongM(point) < 0;
  if (shortOfRunway && target.offCourseDeg(use.course) <= ALIGNED_DEG) return use;
  // A track may also begin during the roll-out.
  const landed = use !== undefined || (target.isSettled && report.speedMps > settings.taxiwayTakeOffSpeedMps);
  return onRunway && landed ? { phase: 'roll-out', course: onRunway } : undefined;
}

/** Of parallel runways whose funnels overlap, the one whose centre line is nearest. */
function approachedCourse(target: MonitoredTrack, protectedAreas: readonly ProtectedArea[]): Course | undefined {
  const { report, point } = target;
  if (report.speedMps < SLOWEST_APPROACH_MPS || report.category === HELICOPTER) return undefined;
  if (!target.isSettled || target.climbMps > CLIMBING_MPS) return undefined;
  let best: Course | undefined;
  for (const protectedArea of protectedAreas) {
    const course = protectedArea.courses.find((one) => isInFunnel(target, one));
    if (course && (!best || protectedArea.offCentreM(point) < best.protectedArea.offCentreM(point))) best = course;
  }
  return best;
}

function isInFunnel(target: MonitoredTrack, course: Course): boolean {
  if (target.offCourseDeg(course) > ALIGNED_DEG) return false;
  const alongM = course.alongM(target.point);
  const outM = Math.max(0, -alongM);
  if (outM > FUNNEL_LENGTH_M || alongM > course.protectedArea.lengthM) return false;
  if (Math.abs(course.acrossM(target.point)) > FUNNEL_HALF_WIDTH_M + FUNNEL_SPLAY * outM) return false;
  const established = target.use?.course === course;
  const descending = target.climbMps < DESCENDING_MPS;
  // Level flight is an approach only as a pause in one, or right down at the runway.
  if (!descending && !established && target.heightM > FUNNEL_ROOF_M) return false;
  return target.heightM <= FUNNEL_ROOF_M + outM * (descending ? DESCENDING_SLOPE : LEVEL_SLOPE);
}
