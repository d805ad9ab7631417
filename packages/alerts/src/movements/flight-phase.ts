// Whether an aircraft is certainly on the ground or certainly flying. A take-off roll and a roll-out are neither.
import { isOverRunway, type Airfield, type Sample } from './airfield.ts';
import { approachSpeedMps, type Run } from './wheel-times.ts';

/** Tuning: a phase needs this many reports in a row, so that no few bad ones make a movement. */
export const CONFIRMING_SAMPLES = 5;
/** Tuning: slower than any aeroplane flies into a strong wind, or rolls in a touch-and-go. */
const STOPPING_MPS = 8;
/** Tuning: the fastest taxiing. */
const TAXI_MPS = 20;
/** Tuning: slower than a light aircraft's approach. */
const SLOWEST_FLIGHT_MPS = 25;
/** Tuning: nothing on wheels is this fast away from a runway, whatever its flag says. */
const BEYOND_WHEELS_MPS = 45;
/** Tuning: further from a runway than a rapid exit or an overrun is fast. */
const AWAY_M = 300;
/** Tuning: below this height an aircraft may be on the ground, given a sloping airfield and an altimeter's error. */
const LOW_M = 20;
/** Tuning: a climb gains at least this much in most seconds. */
const CLIMB_STEP_M = 0.5;
/** Tuning: a take-off has gained this height. Rotation disturbs the pressure altitude by less. */
const TAKE_OFF_GAIN_M = 25;
/** Tuning: a roll on the runway takes the speed below this share of the approach speed. */
const ROLLING_SHARE = 0.9;
/** Tuning: the shortest roll of a touch-and-go, in reports. */
const ROLLING_SAMPLES = 3;

function latest(samples: readonly Sample[], holds: (sample: Sample) => boolean): boolean {
  return (
    samples.length >= CONFIRMING_SAMPLES &&
    holds(samples[samples.length - 1]) &&
    samples.slice(-CONFIRMING_SAMPLES).every(holds)
  );
}

/** A helicopter can be slow and low in the air, so only its flag tells. */
export function isTaxiing(samples: readonly Sample[], airfield: Airfield, isHelicopter: boolean): boolean {
  return latest(samples, ({ onGround, speedMps, heightM, point, direction }) => {
    if (speedMps > (onGround && !direction ? TAXI_MPS : STOPPING_MPS) || !airfield.holds(point)) return false;
    return onGround || (!isHelicopter && heightM < LOW_M && airfield.isPaved(point));
  });
}

export function isFlyingAway(samples: readonly Sample[], airfield: Airfield): boolean {
  return latest(
    samples,
    ({ onGround, speedMps, point }) =>
      speedMps > (onGround ? BEYOND_WHEELS_MPS : SLOWEST_FLIGHT_MPS) && !airfield.isNearRunway(point, AWAY_M),
  );
}

/** A jump in height is no climb. */
export function isClimbingAbove(samples: readonly Sample[], heightM: number): boolean {
  if (!latest(samples, ({ onGround }) => !onGround) || samples[samples.length - 1].heightM < heightM) return false;
  const heightsM = samples.slice(-CONFIRMING_SAMPLES).map((sample) => sample.heightM);
  return heightsM.filter((value, i) => value >= heightsM[i - 1] + CLIMB_STEP_M).length > CONFIRMING_SAMPLES / 2;
}

export function hasClimbedAway(samples: readonly Sample[]): boolean {
  if (!isClimbingAbove(samples, LOW_M)) return false;
  const lowestM = Math.min(...samples.filter(({ onGround }) => !onGround).map(({ heightM }) => heightM));
  return samples[samples.length - 1].heightM >= lowestM + TAKE_OFF_GAIN_M;
}

/** Whether its wheels were on the runway: it was low there, and either lost speed or said "ground" for long. */
export function hasRolled(run: Run): boolean {
  const low = run.samples.filter((sample) => isOverRunway(sample) && (sample.onGround || sample.heightM < LOW_M));
  const rollingMps = ROLLING_SHARE * approachSpeedMps(run);
  const flagSwitched = run.samples.some(({ onGround }) => !onGround);
  return (
    low.filter(({ speedMps }) => speedMps < rollingMps).length >= ROLLING_SAMPLES ||
    (flagSwitched && low.filter(({ onGround }) => onGround).length >= CONFIRMING_SAMPLES)
  );
}
