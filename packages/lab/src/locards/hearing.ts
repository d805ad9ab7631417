// From a row to the sensors that can have heard one transmission, by the same clock.
import { clamp, type LocalFrame, type Vector3 } from '@airport-mlat/site';
import type { Row } from './rows.ts';
import type { Sensor, Sensors } from './sensors.ts';

export interface Heard {
  sensor: Sensor;
  positionM: Vector3;
  pseudorangeM: number;
}

export interface Hearing {
  row: Row;
  /** Undefined where no known sensor heard it. */
  frame?: LocalFrame;
  heard: Heard[];
}

/** Why a measurement was not used. */
export type Omission = 'not listed' | 'no position' | 'out of step' | 'erratic';
export type OnOmission = (serial: string, why: Omission) => void;

/** Physics: the speed of light. */
const VACUUM_METRES_PER_NS = 0.299792458;
/**
 * Standard (ITU-R P.453): the reference atmosphere's refractivity at sea level, and the height in which it falls by
 * 1/e.
 */
const SURFACE_REFRACTIVITY = 315e-6;
const SCALE_HEIGHT_M = 7350;
/** Tuning: where a row has no altitude: most of what several sensors hear at once is between 3 and 11 km up. */
export const TYPICAL_ALTITUDE_M = 7000;
/** Tuning: how far a TDOA may exceed the distance between its two sensors, to allow for offsets not yet calibrated. */
const SLACK_M = 3000;
/** Physics: no two sensors farther apart than this both see one aircraft. */
const LONGEST_BASELINE_M = 1_200_000;

/** The speed of radio waves, averaged over the air between the ground and an altitude. */
function metresPerNs(altitudeM: number): number {
  const depth = clamp(altitudeM / SCALE_HEIGHT_M, 0.01, Infinity);
  return VACUUM_METRES_PER_NS / (1 + (SURFACE_REFRACTIVITY * (1 - Math.exp(-depth))) / depth);
}

export function hear(row: Row, sensors: Sensors, omit: OnOmission): Hearing {
  const speed = metresPerNs(row.baroAltitudeM ?? TYPICAL_ALTITUDE_M);
  const earliest = new Map<Sensor, number>();
  for (const { serial, afterNs } of row.measurements ?? []) {
    const sensor = sensors.get(serial);
    if (sensor) earliest.set(sensor, Math.min(afterNs * speed, earliest.get(sensor) ?? Infinity));
    else omit(serial, sensors.has(serial) ? 'no position' : 'not listed');
  }
  const timed = inStep(
    [...earliest].map(([sensor, pseudorangeM]) => ({ sensor, pseudorangeM })),
    omit,
  );
  const frame = timed.at(0)?.sensor.frame;
  const heard = frame
    ? timed.map(({ sensor, pseudorangeM }) => ({ sensor, pseudorangeM, positionM: frame.toLocal(sensor) }))
    : [];
  return { row, frame, heard };
}

type Timed = Pick<Heard, 'sensor' | 'pseudorangeM'>;

/** Drops the sensor that contradicts the most others until none does. A free-running clock contradicts them all. */
function inStep(timed: Timed[], omit: OnOmission): Timed[] {
  const conflicts = new Map(timed.map((one) => [one, timed.filter((other) => contradict(one, other))]));
  const conflictCount = (one: Timed): number => conflicts.get(one)?.filter((other) => conflicts.has(other)).length ?? 0;
  const faultScore = (one: Timed): number => conflictCount(one) + (one.sensor.doubted ? 0.5 : 0);
  while (conflicts.size > 1) {
    const worst = [...conflicts.keys()].reduce((sofar, one) => (faultScore(one) > faultScore(sofar) ? one : sofar));
    if (conflictCount(worst) === 0) break;
    omit(worst.sensor.serial, 'out of step');
    conflicts.delete(worst);
  }
  return [...conflicts.keys()];
}

function contradict(one: Timed, other: Timed): boolean {
  const [[ax, ay, az], [bx, by, bz]] = [one.sensor.centredM, other.sensor.centredM];
  const baselineM = Math.sqrt((ax - bx) ** 2 + (ay - by) ** 2 + (az - bz) ** 2);
  return baselineM > LONGEST_BASELINE_M || Math.abs(one.pseudorangeM - other.pseudorangeM) > baselineM + SLACK_M;
}
