// An aircraft that leaves a runway, during its landing or take-off, where there is no taxiway.
import type { LayoutIndex, Site } from '@airport-mlat/site';
import { finding, keyOf, nameOf, type Finding } from './findings.ts';
import { STANDING_MPS, type GroundRoll, type MonitoredTrack } from './monitored-track.ts';
import { BRAKING_MPS2, ROLL_OUT_END_MPS, SLOW_TAKE_OFF_MPS2 } from './runway-use.ts';

/** Tuning: beyond the position error, for shoulders, fillets and the error of the map. */
const SIDE_SLACK_M = 12;
/** Tuning: the same at the end, where a turn pad or a stopway may be unmapped. */
const END_SLACK_M = 30;
/** Tuning: an aircraft is watched for this long after it left the pavement. By then it has stopped or is on a taxiway. */
const WATCHED_S = 15;
/** Tuning: one that moves at taxi speed for this long is under control. Sliding to a stop takes less. */
const TAXIING_S = 20;
/** Tuning: faster than this and not braking, it has lifted off, whatever its transponder says. */
const FLYING_MPS = 45;

/** Sets the target's `groundRoll` and `excursion`. An excursion lasts until it is back, taxis away or flies. */
export function watchExcursion(target: MonitoredTrack, layout: LayoutIndex, site: Site): void {
  const { use, point, report, groundRoll } = target;
  const course = (use?.phase === 'take-off' ? use.course : target.landedOn) ?? groundRoll?.course;
  // Unheard, it may have braked for an exit.
  if (report.coasting && groundRoll) groundRoll.speedMps = Math.min(groundRoll.speedMps, ROLL_OUT_END_MPS);
  if (report.coasting || !(course ?? target.excursion)) return;
  if (target.excursion) {
    const isTaxiing = report.speedMps >= STANDING_MPS && report.speedMps < ROLL_OUT_END_MPS;
    const excursion = { ...target.excursion, taxiingS: isTaxiing ? target.excursion.taxiingS + 1 : 0 };
    const isFlying = !target.isLow && report.speedMps > FLYING_MPS;
    const isOver = isFlying || excursion.taxiingS >= TAXIING_S || excursion.course.protectedArea.isPaved(point);
    target.excursion = isOver ? undefined : excursion;
  } else if (course?.protectedArea.isPaved(point) && (use ?? target.landedOn)) {
    target.groundRoll = { course, speedMps: report.speedMps, offS: 0 };
  } else if (groundRoll) {
    target.groundRoll = groundRoll.offS < WATCHED_S ? { ...groundRoll, offS: groundRoll.offS + 1 } : undefined;
    if (hasRunOff(target, groundRoll, layout, site)) target.excursion = { course: groundRoll.course, taxiingS: 0 };
  }
}

function hasRunOff(target: MonitoredTrack, { course, speedMps }: GroundRoll, layout: LayoutIndex, site: Site): boolean {
  const { point, report, accelerationMps2 } = target;
  const { halfWidthM, lengthM, hasExits } = course.protectedArea;
  const isBraking = accelerationMps2 < BRAKING_MPS2;
  const isSlow = report.speedMps < FLYING_MPS;
  const isRolling = report.onGround ? isSlow || isBraking : isSlow && isBraking && target.isLow;
  if (!isRolling || accelerationMps2 >= SLOW_TAKE_OFF_MPS2) return false;
  const isOverrun = course.alongM(point) > lengthM + END_SLACK_M + report.errorM;
  const isBeside = course.protectedArea.offCentreM(point) > halfWidthM + SIDE_SLACK_M + report.errorM;
  // Where the layout has no exits, only the speed tells an excursion from a turn on to a taxiway.
  const leastMps = hasExits || !isBeside ? ROLL_OUT_END_MPS : site.safetyNet.taxiwayTakeOffSpeedMps;
  if (!(isOverrun || isBeside) || Math.max(speedMps, report.speedMps) < leastMps || layout.zoneAt(point) !== 'off')
    return false;
  const line = layout.nearestCentreLine(point, ['taxiway', 'taxilane']);
  if (line && line.distanceM <= line.widthM / 2 + SIDE_SLACK_M + report.errorM) return false;
  return layout.runwayAt(point, report.errorM) === undefined;
}

export function offTheRunway(target: MonitoredTrack, site: Site): Finding | undefined {
  const { excursion, point, report } = target;
  if (!excursion) return undefined;
  const { course } = excursion;
  const { name, lengthM } = course.protectedArea;
  const [alongM, acrossM] = [course.alongM(point), course.acrossM(point)];
  const side = `${Math.round(Math.abs(acrossM))} m ${acrossM > 0 ? 'right' : 'left'} of the centre line`;
  const where =
    alongM > lengthM
      ? `end of ${course.designator}: ${Math.round(alongM - lengthM)} m beyond it`
      : `side of ${course.designator}: ${Math.round(alongM)} m along it`;
  return finding([target], site, {
    key: keyOf('runway-excursion', [target]),
    type: 'runway-excursion',
    level: 'alarm',
    text: `${nameOf(target, site)} ran off the ${where}, ${side}`,
    runway: name,
    place: { lat: report.lat, lon: report.lon },
  });
}
