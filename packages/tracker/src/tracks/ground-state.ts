// Air or ground, from everything that is known. Each piece of evidence adds to the log-odds of flight, and none can
// decide against all the rest: thousands of aircraft have their ground flag stuck one way or the other.
import { clamp } from '@airport-mlat/site';
import type { Height } from '../heights/heights.ts';

/** Tuning: the log-odds of each piece of evidence. A flag that has been seen to change is not stuck, and counts more. */
const FLAG = { unproved: 2.5, proved: 6.5 };
/** Standard (DO-260B): without a ground sensor the format changes with speed, on the runway, and not at lift-off. */
const AIRBORNE_FORMAT = 1.5;
/** Physics: an aeroplane cannot fly at the first two speeds, even into wind. It seldom rolls at the third, and never at the last. */
const SPEED_MPS = { taxiing: 12, slow: 30, fast: 50, flying: 100 };
const SPEED = { taxiing: -5, slow: -1.5, fast: 1.2, flying: 6 };
/** Physics: helicopters, gliders, balloons, parachutists and drones can stay in the air at any speed. */
const SLOW_FLYERS = /^(A7|B[1-46])/;
const SLOW_FLYER_SHARE = 0.25;
/** Physics: away from a runway no aircraft moves this fast on the ground. */
const FAST_TAXI_MPS = 22;
const FAST_OFF_RUNWAY = 5;
/**
 * Tuning: a height that fits the ground is this much likelier there, and less so as its sigma nears the heights that are
 * flown over an airfield. A wrong altitude must not decide alone.
 */
const HEIGHT = { least: -2, most: 5, slackM: 8, flownM: 200 };
/** Tuning: for a changing altitude, and for one that stays the same while the target is on a runway at its height. */
const CLIMBING = 4;
const LEVEL_ON_RUNWAY = -2.5;
/** Tuning: the state changes only once the log-odds are this far against it. */
const HYSTERESIS = 1;

export interface GroundEvidence {
  /** What the transponder says, and whether it has ever said otherwise. */
  readonly saysOnGround: boolean | undefined;
  readonly isFlagProved: boolean;
  readonly sendsAirborneFormat: boolean;
  readonly category: string | undefined;
  /** Between these the speed lies. */
  readonly leastSpeedMps: number;
  readonly mostSpeedMps: number;
  /** Above the ground: from TDOA, the altitude or both. */
  readonly aboveGround: Height | undefined;
  readonly altitudeTrend: 'changing' | 'level' | undefined;
  /** Undefined where the layout has no runways. */
  readonly isOnRunway: boolean | undefined;
}

export function flightLogOdds(evidence: GroundEvidence): number {
  const { saysOnGround, category, leastSpeedMps, mostSpeedMps, aboveGround, altitudeTrend, isOnRunway } = evidence;
  // Emitter categories C0 to C7 are surface vehicles and obstacles.
  if (category?.startsWith('C') && leastSpeedMps < SPEED_MPS.fast) return -2 * FLAG.proved;
  let sum = 0;
  if (saysOnGround !== undefined)
    sum += (saysOnGround ? -1 : 1) * (evidence.isFlagProved ? FLAG.proved : FLAG.unproved);
  else if (evidence.sendsAirborneFormat) sum += AIRBORNE_FORMAT;

  const slow = mostSpeedMps < SPEED_MPS.taxiing ? SPEED.taxiing : mostSpeedMps < SPEED_MPS.slow ? SPEED.slow : 0;
  sum += slow < 0 && SLOW_FLYERS.test(category ?? '') ? SLOW_FLYER_SHARE * slow : slow;
  if (leastSpeedMps > SPEED_MPS.fast) sum += leastSpeedMps > SPEED_MPS.flying ? SPEED.flying : SPEED.fast;
  // A vehicle that has not sent its category yet has no altitude either.
  if (leastSpeedMps > FAST_TAXI_MPS && isOnRunway === false && (category ?? altitudeTrend)) sum += FAST_OFF_RUNWAY;

  const byHeight = aboveGround ? heightLogOdds(aboveGround) : 0;
  sum += byHeight;
  if (altitudeTrend === 'changing') sum += CLIMBING;
  else if (altitudeTrend === 'level' && isOnRunway && byHeight <= 0) sum += LEVEL_ON_RUNWAY;
  return sum;
}

function heightLogOdds({ valueM, sigmaM }: Height): number {
  const sigmas = Math.max(0, valueM - HEIGHT.slackM) / sigmaM;
  return Math.min(HEIGHT.most, clamp(Math.log(sigmaM / HEIGHT.flownM), HEIGHT.least, 0) + (sigmas * sigmas) / 2);
}

export function isOnGround(logOdds: number, wasOnGround: boolean): boolean {
  return logOdds < (wasOnGround ? HYSTERESIS : -HYSTERESIS);
}
