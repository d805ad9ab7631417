import type { Site } from '@airport-mlat/site';
import { conflictBetween, isFacedBy, type Conflict, type Mover } from './conflicts.ts';
import { DOING, finding, keyOf, levelAt, nameOf, type Finding } from './findings.ts';
import { isStartingRoll } from './line-up.ts';
import { STANDING_MPS, type MonitoredTrack } from './monitored-track.ts';
import type { Persistence } from './persistence.ts';
import type { ProtectedArea } from './protected-area.ts';
import { areDistinct } from './track-table.ts';

/** Limit: conflicts shown for one aircraft, so that a convoy on the runway does not flood the alarm list. */
const MOST_PER_AIRCRAFT = 3;
/** Tuning: a target further than this from the centre line is not about to enter the runway. */
const NEAR_M = { ground: 250, air: 600 };
const TYPE = 'runway-conflict';

export function runwayConflicts(
  targets: readonly MonitoredTrack[],
  protectedAreas: readonly ProtectedArea[],
  site: Site,
  shown: Persistence,
): Finding[] {
  const movers = targets.filter((target): target is Mover => isWithinReach(target, site.safetyNet.infoS));
  return protectedAreas.flatMap((protectedArea) => {
    const users = movers.filter(({ use }) => use.course.protectedArea === protectedArea);
    const linedUp = targets.filter(({ lineUp, lost }) => !lost && lineUp?.course.protectedArea === protectedArea);
    if (users.length + linedUp.length === 0) return [];
    const near = targets.filter((one) => !one.use && one.isObstacle && isNear(one, protectedArea));
    const others = [...movers, ...near];
    return [
      ...users.flatMap((mover) => conflictsOf(mover, others, site, shown)),
      ...linedUp.flatMap((departure) => obstaclesOf(departure, near, protectedArea, site, shown)),
    ];
  });
}

function isNear({ point, report, occupancy }: MonitoredTrack, area: ProtectedArea): boolean {
  return occupancy.since.has(area) || area.offCentreM(point) < NEAR_M[report.onGround ? 'ground' : 'air'];
}

/** On or over its runway, or soon to be. The time is doubled, as an opposing departure doubles the closing speed. */
function isWithinReach({ use, point, report }: MonitoredTrack, infoS: number): boolean {
  return use !== undefined && -use.course.alongM(point) <= 2 * infoS * report.speedMps;
}

function conflictsOf(mover: Mover, others: readonly MonitoredTrack[], site: Site, shown: Persistence): Finding[] {
  const conflicts: Conflict[] = [];
  for (const other of others) {
    if (!areDistinct(mover, other)) continue;
    const conflict = conflictBetween(mover, other, site.safetyNet, shown.isShown(keyOf(TYPE, [mover, other])));
    if (conflict && levelAt(conflict.urgencyS, site.safetyNet)) conflicts.push(conflict);
  }
  const isAlarm = ({ mild, urgencyS }: Conflict): boolean => !mild && levelAt(urgencyS, site.safetyNet) === 'alarm';
  return conflicts
    .sort((a, b) => Number(isAlarm(b)) - Number(isAlarm(a)) || a.urgencyS - b.urgencyS)
    .slice(0, MOST_PER_AIRCRAFT)
    .map((conflict) =>
      finding([mover, conflict.other], site, {
        key: keyOf(TYPE, [mover, conflict.other]),
        type: TYPE,
        timeLeftS: conflict.meetS ?? conflict.urgencyS,
        level: isAlarm(conflict) ? 'alarm' : 'info',
        text: `${describe(mover, site)}, ${describeOther(conflict, site)}`,
        runway: mover.use.course.protectedArea.name,
      }),
    );
}

/** Information while it waits, and an alarm at the first sign of take-off thrust. */
function obstaclesOf(
  departure: MonitoredTrack,
  others: readonly MonitoredTrack[],
  { name }: ProtectedArea,
  site: Site,
  shown: Persistence,
): Finding[] {
  const isRolling = isStartingRoll(departure);
  const doing = `${nameOf(departure, site)} ${isRolling ? DOING['take-off'] : 'lined up on'} ${departure.lineUp?.course.designator}`;
  return others
    .filter((other) => areDistinct(departure, other))
    .filter((other) => isFacedBy(departure, other, shown.isShown(keyOf(TYPE, [departure, other]))))
    .slice(0, MOST_PER_AIRCRAFT)
    .map((other) =>
      finding([departure, other], site, {
        key: keyOf(TYPE, [departure, other]),
        type: TYPE,
        level: isRolling && !other.landedOn ? 'alarm' : 'info',
        text: `${doing}, ${describeFaced(other, departure, site)}`,
        runway: name,
      }),
    );
}

function describeFaced(other: MonitoredTrack, departure: MonitoredTrack, site: Site): string {
  const theirs = other.lineUp?.course;
  return theirs && theirs !== departure.lineUp?.course && other.report.speedMps >= STANDING_MPS
    ? `${nameOf(other, site)} moving on ${theirs.designator}: opposite directions`
    : describeOther({ kind: 'on', other }, site);
}

function describe(mover: Mover, site: Site): string {
  return `${nameOf(mover, site)} ${DOING[mover.use.phase]} ${mover.use.course.designator}`;
}

function describeOther({ kind, other }: Pick<Conflict, 'kind' | 'other'>, site: Site): string {
  switch (kind) {
    case 'on':
      return `${nameOf(other, site)} ${whereIs(other)} the runway`;
    case 'inside':
      return `${nameOf(other, site)} past the holding position`;
    case 'entering':
      return `${nameOf(other, site)} entering the runway`;
    case 'ahead':
      return `closing on ${nameOf(other, site)}`;
    case 'opposite':
      return `${describe(other as Mover, site)}: opposite directions`;
    case 'crossing':
      return `${describe(other as Mover, site)}: crossing runways`;
  }
}

function whereIs({ excursion, isLow, lost }: MonitoredTrack): string {
  if (excursion) return 'has run off';
  return isLow || lost ? 'on' : 'low over';
}
