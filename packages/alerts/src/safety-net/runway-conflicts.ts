import type { Condition } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { conflictBetween, type Conflict, type Mover } from './conflicts.ts';
import { DOING, finding, keyOf, levelAt, nameOf } from './findings.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import type { ProtectedArea } from './protected-area.ts';

/** Limit: conflicts shown for one aircraft, so that a convoy on the runway does not flood the alarm list. */
const MOST_PER_AIRCRAFT = 3;
/** Tuning: a target further than this from the centre line is not about to enter the runway. */
const NEAR_M = 200;

export function runwayConflicts(
  targets: readonly MonitoredTrack[],
  protectedAreas: readonly ProtectedArea[],
  site: Site,
): Condition[] {
  const movers = targets.filter((target): target is Mover => isWithinReach(target, site.safetyNet.infoS));
  return protectedAreas.flatMap((protectedArea) => {
    const users = movers.filter(({ use }) => use.course.protectedArea === protectedArea);
    if (users.length === 0) return [];
    const near = targets.filter((one) => !one.use && one.isLow && protectedArea.offCentreM(one.point) < NEAR_M);
    const others = [...movers, ...near];
    return users.flatMap((mover) => conflictsOf(mover, others, site));
  });
}

/** On or over its runway, or soon to be. The time is doubled, as an opposing departure doubles the closing speed. */
function isWithinReach({ use, point, report }: MonitoredTrack, infoS: number): boolean {
  return use !== undefined && -use.course.alongM(point) <= 2 * infoS * report.speedMps;
}

function conflictsOf(mover: Mover, others: readonly MonitoredTrack[], site: Site): Condition[] {
  const conflicts: Conflict[] = [];
  for (const other of others) {
    // A second track with the same address is far more often a false track than another aircraft.
    if (other.report.address === mover.report.address) continue;
    const conflict = conflictBetween(mover, other, site.safetyNet);
    if (conflict && levelAt(conflict.urgencyS, site.safetyNet)) conflicts.push(conflict);
  }
  const isAlarm = ({ mild, urgencyS }: Conflict): boolean => !mild && levelAt(urgencyS, site.safetyNet) === 'alarm';
  return conflicts
    .sort((a, b) => Number(isAlarm(b)) - Number(isAlarm(a)) || a.urgencyS - b.urgencyS)
    .slice(0, MOST_PER_AIRCRAFT)
    .map((conflict) =>
      finding([mover, conflict.other], {
        key: keyOf('runway-conflict', [mover, conflict.other]),
        type: 'runway-conflict',
        level: isAlarm(conflict) ? 'alarm' : 'info',
        text: `${describe(mover, site)}, ${describeOther(conflict, site)}`,
        runway: mover.use.course.protectedArea.name,
      }),
    );
}

function describe(mover: Mover, site: Site): string {
  return `${nameOf(mover, site)} ${DOING[mover.use.phase]} ${mover.use.course.designator}`;
}

function describeOther({ kind, other }: Conflict, site: Site): string {
  switch (kind) {
    case 'on':
      return `${nameOf(other, site)} on the runway`;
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
