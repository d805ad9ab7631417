import type { Condition } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { DOING, finding, keyOf, levelAt, nameOf, type Finding } from './findings.ts';
import { isStartingRoll } from './line-up.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import type { Persistence } from './persistence.ts';

/** Tuning: an aircraft that waits this long, this near the start of a runway, means to take off and is not taxiing. */
const AT_THE_START = { s: 5, m: 300 };

/** A line-up, take-off or approach on a runway end that is not in use. Taxiing along such a runway is ordinary. */
export function onWrongRunway(
  target: MonitoredTrack,
  inUse: readonly string[],
  site: Site,
  shown: Persistence,
): Finding | undefined {
  const { use, lineUp, point } = target;
  const course = use?.course ?? lineUp?.course;
  if (!course || inUse.length === 0 || inUse.includes(course.designator)) return undefined;
  const { name, courses } = course.protectedArea;
  const key = keyOf('wrong-runway', [target], course.designator);
  const level = levelOf(target, site) ?? (shown.isShown(key) && use?.phase !== 'climb' ? 'info' : undefined);
  if (!level) return undefined;
  const opposite = courses.find(({ designator }) => inUse.includes(designator));
  const phase = isStartingRoll(target) ? 'take-off' : use?.phase;
  const doing = `${nameOf(target, site)} ${phase ? DOING[phase] : 'lined up on'} ${course.designator}`;
  const text = opposite ? `${doing}, against ${opposite.designator} in use` : `${doing}, which is not in use`;
  const timeLeftS = use?.phase === 'approach' && course.alongM(point) < 0 ? target.thresholdS : undefined;
  return finding([target], site, { key, type: 'wrong-runway', level, text, runway: name, timeLeftS });
}

function levelOf(target: MonitoredTrack, site: Site): Condition['level'] | undefined {
  const { use, lineUp, point } = target;
  if (use?.phase === 'take-off' || isStartingRoll(target)) return 'alarm';
  if (use?.phase === 'approach') return levelAt(target.thresholdS, site.safetyNet);
  if (!lineUp || lineUp.waitingS < AT_THE_START.s) return undefined;
  return lineUp.course.alongM(point) <= AT_THE_START.m ? 'alarm' : 'info';
}
