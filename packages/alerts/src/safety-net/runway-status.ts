// Each runway's part of the picture. The lights follow the FAA's runway status lights, simplified.
import type { InForce, NextArrival, Occupant, RunwayStatus } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { conflictBetween, isEntering, type Mover } from './conflicts.ts';
import { nameOf } from './findings.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import { SIDEWAYS_MPS } from './occupancy.ts';
import type { Course, ProtectedArea } from './protected-area.ts';
import { courseUnder } from './runway-use.ts';

/** Tuning: a nautical mile. From there on an arrival is on short final, however slow, and the entrance lights are red. */
const SHORT_FINAL_M = 1_852;
/** Tuning: once a roll-out is below 80 kt, only the entrances that it would reach in this time stay red. */
const SLOWED = { mps: 41, aheadS: 30 };

export function runwayStatus(
  area: ProtectedArea,
  targets: readonly MonitoredTrack[],
  { closedRunways, runwaysInUse = [] }: InForce,
  site: Site,
): RunwayStatus {
  const occupiedBy: Occupant[] = [];
  for (const target of targets) {
    const since = target.occupancy.since.get(area);
    if (since === undefined) continue;
    occupiedBy.push({ track: target.report.track, name: nameOf(target, site), since, lost: target.lost && true });
  }
  occupiedBy.sort((a, b) => a.since - b.since);
  const users = targets.filter((target): target is Mover => target.use?.course.protectedArea === area);
  const fast = users.filter(isBearingDown);
  const ends = area.courses.filter((course) => mustHold(course, targets, site)).map(({ designator }) => designator);
  return {
    name: area.name,
    closed: closedRunways.includes(area.name),
    occupants: occupiedBy.map(({ track }) => track),
    occupiedBy,
    nextArrival: nextArrival(users, site),
    inUse: area.courses.map(({ designator }) => designator).filter((end) => runwaysInUse.includes(end)),
    entranceLights: {
      red: fast.length > 0,
      holdingPositions: area.entrances
        .filter(({ point }) => fast.some((mover) => willPass(mover, mover.use.course.alongM(point))))
        .map(({ index }) => index),
    },
    takeOffHoldLights: { red: ends.length > 0, ends },
  };
}

function nextArrival(users: readonly Mover[], site: Site): NextArrival | undefined {
  const next = users
    .filter(({ use }) => use.phase === 'approach')
    .sort((a, b) => a.thresholdS - b.thresholdS)
    .at(0);
  if (!next) return undefined;
  const distanceM = Math.round(Math.max(0, -next.use.course.alongM(next.point)));
  return {
    track: next.report.track,
    name: nameOf(next, site),
    end: next.use.course.designator,
    inS: Math.round(next.thresholdS),
    distanceM,
    shortFinal: distanceM <= SHORT_FINAL_M || next.thresholdS <= site.safetyNet.infoS,
  };
}

function isBearingDown({ use: { phase, course }, point }: Mover): boolean {
  return phase === 'approach' ? course.alongM(point) >= -SHORT_FINAL_M : phase !== 'climb';
}

function willPass({ use, point, report }: Mover, spotM: number): boolean {
  const aheadM = spotM - use.course.alongM(point);
  const isSlowed = use.phase === 'roll-out' && report.speedMps < SLOWED.mps;
  return aheadM >= 0 && (!isSlowed || aheadM <= SLOWED.aheadS * report.speedMps);
}

function mustHold(course: Course, targets: readonly MonitoredTrack[], site: Site): boolean {
  return targets.some(
    (departure) =>
      isInPosition(departure, course) &&
      targets.some((other) => other !== departure && blocks(other, departure, course, site)),
  );
}

function isInPosition(target: MonitoredTrack, course: Course): boolean {
  const { use, lineUp, report } = target;
  if (!report.onGround || report.kind === 'vehicle') return false;
  if (use) return use.phase === 'take-off' && use.course === course;
  return lineUp ? lineUp.course === course : !target.landedOn && courseUnder(target) === course;
}

function blocks(other: MonitoredTrack, departure: MonitoredTrack, course: Course, site: Site): boolean {
  const area = course.protectedArea;
  const { use, point } = other;
  if (use && use.course.protectedArea !== area) {
    if (departure.use) return conflictBetween(departure as Mover, other, site.safetyNet) !== undefined;
    const crossing = course.crossing(use.course);
    if (!crossing || course.alongM(crossing) <= course.alongM(departure.point)) return false;
    return isBearingDown(other as Mover) && willPass(other as Mover, use.course.alongM(crossing));
  }
  if (course.alongM(point) <= course.alongM(departure.point)) return false;
  if (use && use.course !== course) return isBearingDown(other as Mover);
  if (!other.occupancy.since.has(area)) return isEntering(other, course);
  return (
    other.excursion !== undefined || area.offCentreM(point) <= area.clearM || other.outwardMps(course) < SIDEWAYS_MPS
  );
}
