// Alerts that involve a single target.
import type { Condition } from '@airport-mlat/model';
import {
  distanceToSegmentM,
  polygonContains,
  turnDeg,
  type LayoutIndex,
  type Point,
  type Polygon,
  type RestrictedArea,
  type Site,
} from '@airport-mlat/site';
import { DOING, finding, keyOf, levelAt, nameOf, type Finding } from './findings.ts';
import { STANDING_MPS, type MonitoredTrack } from './monitored-track.ts';
import type { Persistence } from './persistence.ts';
import type { ProtectedArea } from './protected-area.ts';
import { ALIGNED_DEG, courseUnder, SLOW_TAKE_OFF_MPS2 } from './runway-use.ts';

/** Tuning: real aircraft at rest go unheard for over a minute at times. After this long, someone must look. */
const LOST_ALARM_S = 180;
/** Tuning: taxiways lie about this far apart, so a report with a larger error is on none in particular. */
const TAXIWAY_SPACING_M = 100;

/** A works vehicle that is switched off on a closed runway stays information. */
export function lostOnRunway(
  target: MonitoredTrack,
  time: number,
  closedRunways: readonly string[],
  site: Site,
): Condition {
  const { heardS, occupancy } = target;
  const { report, areas } = occupancy.lastPlace ?? { report: target.report, areas: [] };
  const names = areas.map(({ name }) => name);
  const isOverdue = time - heardS >= LOST_ALARM_S && names.some((name) => !closedRunways.includes(name));
  return finding([target], site, {
    key: keyOf('target-lost', [target]),
    type: 'target-lost',
    level: isOverdue ? 'alarm' : 'info',
    text: `${nameOf(target, site)} lost on runway ${names.join(' and ')}`,
    runway: names[0],
    place: { lat: report.lat, lon: report.lon },
  }).condition;
}

/** Landing, taking off or lining up on a closed runway is an alarm. A crossing or a vehicle is only information. */
export function onClosedRunway(target: MonitoredTrack, protectedArea: ProtectedArea, site: Site): Finding | undefined {
  const { use, report, lineUp } = target;
  const condition = (level: Condition['level'], doing: string): Finding =>
    finding([target], site, {
      timeLeftS: target.thresholdS || undefined,
      key: keyOf('closed-runway', [target], protectedArea.name),
      type: 'closed-runway',
      level,
      text: `${nameOf(target, site)} ${doing} closed runway ${protectedArea.name}`,
      runway: protectedArea.name,
    });
  if (use) {
    if (use.course.protectedArea !== protectedArea || use.phase === 'climb') return undefined;
    const level = levelAt(target.thresholdS, site.safetyNet);
    return level && condition(level, `${DOING[use.phase]} on`);
  }
  if (!target.protectedAreas.includes(protectedArea)) return undefined;
  if (lineUp?.course.protectedArea === protectedArea) return condition('alarm', 'lined up on');
  const isTaxiingAlong = report.speedMps >= STANDING_MPS && courseUnder(target)?.protectedArea === protectedArea;
  return condition(report.kind !== 'vehicle' && isTaxiingAlong ? 'alarm' : 'info', 'on');
}

/**
 * Hysteresis: the alarm starts when the target is inside by more than its position error, and ends when it is outside.
 */
export function inRestrictedArea(
  target: MonitoredTrack,
  area: RestrictedArea,
  type: 'restricted-area' | 'work-area',
  site: Site,
  shown: Persistence,
): Finding | undefined {
  const { report, point } = target;
  if (!report.onGround || !polygonContains(area.polygon, point) || area.allowed.includes(report.address))
    return undefined;
  const key = keyOf(type, [target], area.name);
  if (!shown.isShown(key) && distanceToEdgeM(area.polygon, point) < report.errorM) return undefined;
  const text = `${nameOf(target, site)} in ${type.replace('-', ' ')} ${area.name}`;
  return finding([target], site, { key, type, level: 'alarm', text });
}

function distanceToEdgeM(polygon: Polygon, point: Point): number {
  return Math.min(
    ...polygon.flatMap((ring) => ring.map((corner, i) => distanceToSegmentM(point, corner, ring.at(i - 1) ?? corner))),
  );
}

/** Too fast for taxiing and still gaining speed, along a taxiway. An arrival on a rapid exit is losing speed. */
export function takingOffFromTaxiway(
  target: MonitoredTrack,
  layout: LayoutIndex,
  site: Site,
  shown: Persistence,
): Finding | undefined {
  const { report, point } = target;
  // A light aircraft has lifted off by the speed that marks an airliner's take-off.
  const { takeOffSpeedMps, taxiwayTakeOffSpeedMps } = site.safetyNet;
  if (report.speedMps < (target.isLight ? takeOffSpeedMps : taxiwayTakeOffSpeedMps) || report.kind === 'vehicle')
    return undefined;
  if (!target.isLow || target.use || target.protectedAreas.length > 0) return undefined;
  const key = keyOf('taxiway-take-off', [target]);
  // Some transponders say that they fly as soon as they are fast. Only a helicopter may really leave a taxiway so.
  const rolling =
    (report.onGround || target.isFixedWing) && target.isGainingSpeed && target.accelerationMps2 >= SLOW_TAKE_OFF_MPS2;
  if (!(rolling && report.errorM < TAXIWAY_SPACING_M) && !shown.isShown(key)) return undefined;
  const line = layout.nearestCentreLine(point, ['taxiway', 'taxilane']);
  if (!line || line.distanceM > line.widthM + report.errorM || layout.runwayAt(point, report.errorM)) return undefined;
  const offLineDeg = Math.abs(turnDeg(line.directionDeg, report.trackDeg));
  if (Math.min(offLineDeg, 180 - offLineDeg) > ALIGNED_DEG) return undefined;
  const text = `${nameOf(target, site)} taking off from ${line.name ? `taxiway ${line.name}` : 'a taxiway'}`;
  return finding([target], site, { key, type: 'taxiway-take-off', level: 'alarm', text });
}
