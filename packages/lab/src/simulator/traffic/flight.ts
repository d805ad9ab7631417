// The airborne parts of a movement.
import { RADIANS_PER_DEGREE, type Point } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Keyframe } from '../motion/trajectory.ts';
import type { Moment } from './planner.ts';
import type { RunwayAxis } from './runway-axis.ts';

/** Tuning: the usual 3° glide path. */
const GLIDE_SLOPE = Math.tan(3 * RADIANS_PER_DEGREE);
/** Tuning: how much of an approach is simulated. */
export const APPROACH_S = 150;
/** Tuning: the approach is flown this much faster at its start, and is stable for its last minute. */
const APPROACH_SLOWING = { mps2: 0.15, untilS: 60 };
/** Tuning: a runway is reserved from this long before a touchdown, and until a departure is this high. */
const RUNWAY_RESERVED_S = 58;
const RUNWAY_RESERVED_HEIGHT_M = 120;
/** Tuning: the take-off and climb of a typical airliner. */
const TAKE_OFF_MPS2 = 2;
const SPOOL_UP_S = 4;
/** Tuning: on a short runway an aircraft lifts off by this share of its length. */
const LIFT_OFF_BY_SHARE = 0.8;
const CLIMB = { durationS: 110, mps: 11, pitchUpS: 6, mps2: 0.35, turnAboveM: 250, turnRadPerS: 0.03 };
/** Tuning: the area, levels and speeds of traffic that passes overhead. */
const OVERFLIGHT = { radiusM: 25_000, lowestM: 1500, levelM: 300, levels: 24, slowestMps: 110, mpsPerLevel: 5 };
/** Successive levels are flown on headings a golden angle apart. */
const LEVEL_HEADING_RAD = 2.39996;

function onCentreLine(
  axis: RunwayAxis,
  alongM: number,
  speedMps: number,
  aboveGroundM: number,
  reservedRunways: number,
): Moment {
  const [eastM, northM] = axis.pointAt(alongM);
  const [east, north] = axis.heading;
  return { eastM, northM, aboveGroundM, eastMps: east * speedMps, northMps: north * speedMps, reservedRunways };
}

/** The seconds up to, but without, that of touchdown. */
export function approach(axis: RunwayAxis, touchdownM: number, speedMps: number): Moment[] {
  return Array.from({ length: APPROACH_S }, (_, i) => {
    const toGoS = APPROACH_S - i;
    const slowingS = Math.max(0, toGoS - APPROACH_SLOWING.untilS);
    const toGoM = speedMps * toGoS + (APPROACH_SLOWING.mps2 * slowingS ** 2) / 2;
    const reservedRunways = toGoS <= RUNWAY_RESERVED_S ? axis.bit : 0;
    return onCentreLine(
      axis,
      touchdownM - toGoM,
      speedMps + APPROACH_SLOWING.mps2 * slowingS,
      toGoM * GLIDE_SLOPE,
      reservedRunways,
    );
  });
}

/** The seconds after `from`: it pitches up, gathers speed and turns by `turnRad`, clockwise, once it is high enough. */
function climbOut(axis: RunwayAxis, from: Moment, startClimbMps: number, turnRad: number): Moment[] {
  let { eastM, northM, aboveGroundM, eastMps, northMps } = from;
  let speedMps = Math.hypot(eastMps, northMps);
  let headingRad = Math.atan2(eastMps, northMps);
  const finalRad = headingRad + turnRad;
  return Array.from({ length: CLIMB.durationS }, (_, i) => {
    aboveGroundM += startClimbMps + (CLIMB.mps - startClimbMps) * Math.min(1, (i + 0.5) / CLIMB.pitchUpS);
    speedMps += CLIMB.mps2;
    if (aboveGroundM > CLIMB.turnAboveM) {
      headingRad += Math.sign(turnRad) * Math.min(CLIMB.turnRadPerS, Math.abs(finalRad - headingRad));
    }
    const [nextEastMps, nextNorthMps] = [speedMps * Math.sin(headingRad), speedMps * Math.cos(headingRad)];
    eastM += (eastMps + nextEastMps) / 2;
    northM += (northMps + nextNorthMps) / 2;
    [eastMps, northMps] = [nextEastMps, nextNorthMps];
    const isOverRunway = axis.alongM([eastM, northM]) < axis.lengthM && aboveGroundM < RUNWAY_RESERVED_HEIGHT_M;
    return { eastM, northM, aboveGroundM, eastMps, northMps, reservedRunways: isOverRunway ? axis.bit : 0 };
  });
}

/** From rest on the centre line. It lifts off at `speedMps`, or sooner on a short runway. */
export function takeOff(axis: RunwayAxis, fromM: number, speedMps: number, turnRad: number): Moment[] {
  const roll: Moment[] = [];
  let [alongM, nowMps] = [fromM, 0];
  do {
    const gainMps = TAKE_OFF_MPS2 * Math.min(1, (roll.length + 1) / SPOOL_UP_S);
    alongM += nowMps + gainMps / 2;
    nowMps += gainMps;
    roll.push(onCentreLine(axis, alongM, nowMps, 0, axis.bit));
  } while (nowMps < speedMps && alongM < LIFT_OFF_BY_SHARE * axis.lengthM);
  return [...roll, ...climbOut(axis, roll[roll.length - 1], 0, turnRad)];
}

/** An approach that is broken off this long before touchdown. */
export function goAround(axis: RunwayAxis, touchdownM: number, speedMps: number, beforeS: number): Moment[] {
  const descent = approach(axis, touchdownM, speedMps).slice(0, -beforeS);
  return [...descent, ...climbOut(axis, descent[descent.length - 1], -speedMps * GLIDE_SLOPE, 0)];
}

/** Straight and level across the terminal area. Each level has one heading and speed, so those on it never close. */
export function overflight(random: Random, nowS: number, doneShare: number): Keyframe[] {
  const level = random.below(OVERFLIGHT.levels);
  const speedMps = OVERFLIGHT.slowestMps + level * OVERFLIGHT.mpsPerLevel;
  const [east, north]: Point = [Math.sin(level * LEVEL_HEADING_RAD), Math.cos(level * LEVEL_HEADING_RAD)];
  const asideM = random.between(-0.8, 0.8) * OVERFLIGHT.radiusM;
  const halfM = Math.sqrt(OVERFLIGHT.radiusM ** 2 - asideM ** 2);
  const fromM = halfM * (2 * doneShare - 1);
  return [fromM, halfM].map((alongM) => ({
    timeS: nowS + (alongM - fromM) / speedMps,
    eastM: alongM * east + asideM * north,
    northM: alongM * north - asideM * east,
    aboveGroundM: OVERFLIGHT.lowestM + level * OVERFLIGHT.levelM,
    eastMps: east * speedMps,
    northMps: north * speedMps,
  }));
}
