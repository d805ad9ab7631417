// Whether an aircraft that is landing or taking off will meet another target, and how soon.
import type { SafetyNetSettings } from '@airport-mlat/site';
import { STANDING_MPS, type RunwayUse, type MonitoredTrack } from './monitored-track.ts';
import { SIDEWAYS_MPS } from './occupancy.ts';
import type { Course } from './protected-area.ts';
import { firstSecond, Run } from './run.ts';
import { ALIGNED_DEG, SLOW_TAKE_OFF_MPS2 } from './runway-use.ts';

/**
 * Tuning: how far ahead to predict. Longer than any aircraft takes from short final, or from rest, to a runway's far
 * end.
 */
const HORIZON_S = 120;
/**
 * Tuning: two targets that pass one point this far apart are not in conflict. If the first stops, there is time to
 * alarm.
 */
const PASSING_S = 15;
/** Tuning: the least separation of two aircraft in line on a runway. */
const IN_LINE_M = 300;
/**
 * Tuning: from this long before the threshold, an aircraft ahead on the runway is shown even if no collision is
 * predicted.
 */
const SHORT_FINAL_S = 8;
/** Tuning: a roll-out predicted to end nearer than this to another target is a conflict. */
const STOPPING_SHORT_M = 100;
/** Tuning: the speed at which a landed aircraft rolls towards its exit. */
const EXIT_MPS = 10;
/** Tuning: hard braking. A target that cannot stop before the protected area at this rate counts as entering it. */
const STOPPING_MPS2 = { aircraft: 2.5, vehicle: 4, unknown: 4 };

export type Mover = MonitoredTrack & { use: RunwayUse };

export interface Conflict {
  other: MonitoredTrack;
  kind: 'on' | 'inside' | 'entering' | 'ahead' | 'opposite' | 'crossing';
  /** The time until they meet, or less if the aircraft must act long before that. */
  urgencyS: number;
  /** The time until they meet, where that is not `urgencyS`. Infinity if they are not expected to. */
  meetS?: number;
  /** True if the conflict should resolve itself or may not be real. It is then information, not an alarm. */
  mild?: boolean;
}

/** A conflict that is already shown lasts until the danger has gone, and not only until it is expected to go. */
export function conflictBetween(
  mover: Mover,
  other: MonitoredTrack,
  settings: SafetyNetSettings,
  isShown = false,
): Conflict | undefined {
  const { course, phase } = mover.use;
  const theirs = other.use?.course;
  if (theirs && theirs.protectedArea !== course.protectedArea) return atCrossing(mover, other as Mover);
  if (course.alongM(other.point) <= course.alongM(mover.point)) return undefined;
  if (theirs && theirs !== course) return headOn(mover, other as Mover);
  if (phase === 'climb' || !other.isObstacle || other.use?.phase === 'approach') return undefined;
  return onRunwayAhead(mover, other, settings, isShown);
}

function expectedRun(target: MonitoredTrack, course: Course, finalMps = 0): Run {
  const run = new Run(target, course);
  const phase = target.use?.phase;
  if (phase === 'take-off' || phase === 'climb') return run.accelerating(target.accelerationMps2);
  return run.braking(finalMps, phase === 'approach');
}

function atCrossing(mover: Mover, other: Mover): Conflict | undefined {
  const point = mover.use.course.crossing(other.use.course);
  if (!point) return undefined;
  const [mine, theirs] = [mover, other].map((one) => {
    const { course, phase } = one.use;
    const run = expectedRun(one, course);
    const alongM = course.alongM(point);
    if (phase === 'climb' || run.alongM(0) > alongM + course.protectedArea.clearM) return Infinity;
    return firstSecond(HORIZON_S, (afterS) => run.alongM(afterS) >= alongM - course.protectedArea.clearM);
  });
  // Both Infinity gives NaN, which is no conflict either.
  return Math.abs(mine - theirs) < PASSING_S
    ? { other, kind: 'crossing', urgencyS: Math.min(mine, theirs) }
    : undefined;
}

function headOn(mover: Mover, other: Mover): Conflict {
  const { course } = mover.use;
  const mine = expectedRun(mover, course);
  const theirs = expectedRun(other, other.use.course);
  const meet = (afterS: number): boolean =>
    mine.alongM(afterS) + theirs.alongM(afterS) >= course.protectedArea.lengthM - IN_LINE_M;
  // Two arrivals may each stop before they meet, but neither may land.
  const bothOnItS = Math.max(
    ...[mine, theirs].map((run) => firstSecond(HORIZON_S, (afterS) => run.alongM(afterS) >= 0)),
  );
  return { other, kind: 'opposite', urgencyS: Math.min(firstSecond(HORIZON_S, meet), bothOnItS) };
}

function onRunwayAhead(
  mover: Mover,
  other: MonitoredTrack,
  settings: SafetyNetSettings,
  isShown: boolean,
): Conflict | undefined {
  const { course } = mover.use;
  const { protectedArea } = course;
  const isOn = other.protectedAreas.includes(protectedArea);
  const doubtful = !isOn && other.occupancy.since.has(protectedArea);
  if (!isOn && !doubtful && !isEntering(other, course)) return undefined;

  const outwardMps = other.excursion || other.occupancy.isKept(other, protectedArea) ? 0 : other.outwardMps(course);
  const meetS = secondsToSpot(mover, other);
  const offCentreM = protectedArea.offCentreM(other.point);
  if (outwardMps >= SIDEWAYS_MPS) {
    const clearS = (protectedArea.clearM - offCentreM) / outwardMps;
    if (clearS <= 0 || (clearS + PASSING_S <= meetS && !isShown)) return undefined;
  }
  const { thresholdS } = mover;
  if (isLeader(other, course)) {
    const catchS = secondsToCatch(mover, other);
    if (catchS <= settings.infoS) return { other, kind: 'ahead', urgencyS: catchS };
    const isNear = thresholdS <= SHORT_FINAL_S || (isShown && !other.use);
    return isNear ? { other, kind: 'on', urgencyS: settings.infoS, meetS: Infinity, mild: true } : undefined;
  }
  if (meetS === Infinity) return undefined;

  // A go-around must start before the threshold and a stop at once, however far down the runway the obstacle is.
  const urgencyS = Math.min(meetS, thresholdS + settings.alarmS / 2);
  const inward = outwardMps <= -SIDEWAYS_MPS;
  const crossedS = inward ? (protectedArea.clearM + offCentreM) / -outwardMps : Infinity;
  const isWellClear =
    !other.excursion && !protectedArea.isWithinMargin(other.point) && !(inward && isEntering(other, course));
  const willBeGone =
    outwardMps >= SIDEWAYS_MPS && (protectedArea.clearM - offCentreM) / outwardMps + PASSING_S <= meetS;
  const mild = doubtful || isWellClear || willBeGone || crossedS <= Math.min(thresholdS, meetS - PASSING_S);
  const isOutside = offCentreM > protectedArea.halfWidthM;
  return { other, kind: inward && isOutside ? 'entering' : isWellClear ? 'inside' : 'on', urgencyS, meetS, mild };
}

/** Too fast to stop outside the protected area. A low helicopter counts too. */
export function isEntering(target: MonitoredTrack, course: Course): boolean {
  const { report, point, use } = target;
  const inwardMps = -target.outwardMps(course);
  if (inwardMps < SIDEWAYS_MPS || !course.protectedArea.spans(point)) return false;
  if (!report.onGround && (use || !target.isObstacle)) return false;
  const stoppingM = inwardMps ** 2 / (2 * STOPPING_MPS2[report.onGround ? report.kind : 'aircraft']);
  return course.protectedArea.depthM(point) + stoppingM > report.errorM;
}

/** What stands or drives on the pavement ahead of a line-up. Traffic that crosses, lands or departs will soon be gone. */
export function isFacedBy({ lineUp, point }: MonitoredTrack, other: MonitoredTrack, isShown: boolean): boolean {
  if (!lineUp || other.use) return false;
  const { course } = lineUp;
  const { protectedArea } = course;
  if (!other.protectedAreas.includes(protectedArea) || course.alongM(other.point) <= course.alongM(point)) return false;
  if (!other.excursion && protectedArea.offCentreM(other.point) > protectedArea.clearM) return false;
  const isVacating = other.landedOn !== undefined && other.report.speedMps >= STANDING_MPS;
  return isShown || !(isVacating || isLeader(other, course) || Math.abs(other.outwardMps(course)) >= SIDEWAYS_MPS);
}

/** An aircraft that landed ahead and is still rolling, or one that has begun its take-off. It will soon be gone. */
function isLeader(target: MonitoredTrack, course: Course): boolean {
  if (target.use) return true;
  if (target.report.kind === 'vehicle' || target.excursion || target.report.speedMps < STANDING_MPS) return false;
  return target.landedOn === course ? target.alongMps(course) > 0 : isSettingOff(target, course);
}

function isSettingOff(target: MonitoredTrack, course: Course): boolean {
  const thrusting = target.isGainingSpeed && target.accelerationMps2 >= SLOW_TAKE_OFF_MPS2;
  return thrusting && !target.landedOn && target.offCourseDeg(course) <= ALIGNED_DEG;
}

/** Time to reach the other target. An approach keeps its speed, as it may land long. Infinity if it stops short. */
function secondsToSpot(mover: Mover, other: MonitoredTrack): number {
  const { course, phase } = mover.use;
  const run = phase === 'approach' ? new Run(mover, course) : expectedRun(mover, course);
  const spotM = course.alongM(other.point) - (phase === 'roll-out' ? STOPPING_SHORT_M : 0);
  const oncomingMps = Math.max(0, -other.alongMps(course));
  const horizonS = phase === 'roll-out' ? mover.report.speedMps : HORIZON_S;
  return firstSecond(horizonS, (afterS) => run.alongM(afterS) >= spotM - oncomingMps * afterS);
}

function secondsToCatch(mover: Mover, leader: MonitoredTrack): number {
  const { course } = mover.use;
  const behind = expectedRun(mover, course);
  const ahead =
    !leader.use && isSettingOff(leader, course)
      ? new Run(leader, course).accelerating(leader.accelerationMps2)
      : expectedRun(leader, course, EXIT_MPS);
  return firstSecond(HORIZON_S, (afterS) => {
    const leaderM = ahead.alongM(afterS);
    return leaderM <= course.protectedArea.lengthM && leaderM - behind.alongM(afterS) < IN_LINE_M;
  });
}
