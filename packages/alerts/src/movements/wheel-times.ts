// When the wheels touched or left the runway. Most transponders change between "ground" and "airborne" at 80 to 100 kt,
// which is 10 to 20 s from either, and some never do. So the flag is only a bound, and the shapes of height and speed
// give the time. Heights count from the run's own lowest, which cancels the error of the pressure altitude.
//
//   height  ‾‾--..__________        ________..--‾‾
//   speed   ‾‾‾‾‾‾‾‾‾‾--..__        __..--‾‾‾‾‾‾‾‾
//                  ^ touchdown              ^ lift-off
import { clamp, median } from '@airport-mlat/site';
import { isOverRunway, type RunwayDirection, type Sample } from './airfield.ts';

/** Standard (ICAO Annex 10): altitude comes in steps of 25 ft, so a height within one step of the lowest is level with it. */
const LEVEL_M = 7.6;
/** Tuning: an aircraft does not touch down in the first part of a runway, before the first touchdown zone marking. */
const AIMING_POINT = { shareOfLength: 0.06, mostM: 150 };
/** Tuning: where a lift-off was not seen, it is put this far along the runway. */
const LIFT_OFF_SHARE = 0.6;
/** Tuning: below this share of its flying speed an aircraft has begun to brake, or is still accelerating. */
const FLYING_SHARE = 0.95;
/** Tuning: below this share of its approach speed no aircraft flies. */
const STALLED_SHARE = 0.75;
/** Tuning: the longest flare, from levelling out to braking. */
const FLARE_S = 10;
/** Tuning: an aircraft lifts off within this time of reaching its flying speed. */
const ROTATION_S = 3;
/** Tuning: a speed is the median of this many reports. */
const SPEED_SAMPLES = 5;
/** Tuning: an event counts as seen if the reports on both sides of it are no further apart than this. */
export const SEEN_GAP_S = 10;
/** Tuning: reports along one runway with a longer break between them are of separate runs. */
const RUN_BREAK_S = 60;

/** One pass along a runway and its corridor. */
export interface Run {
  readonly direction: RunwayDirection;
  readonly samples: readonly Sample[];
}

/** The latest. Its direction is that of the highest speed over a runway, as a backtrack is slower. */
export function latestRun(samples: readonly Sample[]): Run | undefined {
  const aligned = samples.filter(({ direction }) => direction);
  const start = aligned.findLastIndex(({ time }, i) => i === 0 || time - aligned[i - 1].time > RUN_BREAK_S);
  const latest = aligned.slice(start);
  const [fastest] = latest.filter(isOverRunway).sort((a, b) => b.speedMps - a.speedMps);
  const direction = (fastest ?? latest.at(-1))?.direction;
  return direction && { direction, samples: latest.filter((sample) => sample.direction === direction) };
}

/** From the nearest report, at that report's speed. */
export function timeAt({ samples }: Run, alongM: number): number {
  const nearest = samples.reduce((a, b) => (Math.abs(b.alongM - alongM) < Math.abs(a.alongM - alongM) ? b : a));
  return nearest.time + (alongM - nearest.alongM) / nearest.speedMps;
}

export function wasSeen(samples: readonly Sample[], time: number): boolean {
  const next = samples.findIndex((sample) => sample.time >= time);
  return next > 0 && samples[next].time - samples[next - 1].time <= SEEN_GAP_S;
}

/** As it came over the start of the runway, or as near to there as it was seen. */
export function approachSpeedMps({ samples }: Run): number {
  const first = samples.findIndex(({ alongM }) => alongM >= 0);
  const end = Math.max(SPEED_SAMPLES, first < 0 ? samples.length : first);
  return median(samples.slice(end - SPEED_SAMPLES, end).map(({ speedMps }) => speedMps));
}

function timeBefore({ samples }: Run, index: number): number {
  return index > 0 ? samples[index - 1].time : -Infinity;
}

/** Those that may be on the ground. */
export function atLowest(samples: readonly Sample[]): Sample[] {
  const lowestM = Math.min(...samples.filter(({ onGround }) => !onGround).map(({ heightM }) => heightM));
  return samples.filter(({ onGround, heightM }) => onGround || heightM <= lowestM + LEVEL_M);
}

/** Halfway between levelling out and braking, and no later than the flag says. */
export function touchdownTime(run: Run): number {
  const aimingM = Math.min(AIMING_POINT.mostM, AIMING_POINT.shareOfLength * run.direction.lengthM);
  const over = run.samples.filter((sample) => isOverRunway(sample) && sample.alongM >= aimingM);
  const level = atLowest(over).at(0);
  const before = level && run.samples.findLast(({ time }) => time < level.time);
  if (!level || !before || level.time - before.time > SEEN_GAP_S) return timeAt(run, aimingM);
  const approachMps = approachSpeedMps(run);
  const slowerThan = (share: number): number =>
    over.find((_, i) => over.slice(i, i + SPEED_SAMPLES).every(({ speedMps }) => speedMps < share * approachMps))
      ?.time ?? Infinity;
  const brakingAt = clamp(slowerThan(FLYING_SHARE), level.time, level.time + FLARE_S);
  const flaggedAt = over.find(({ onGround }) => onGround)?.time ?? Infinity;
  return Math.min((level.time + brakingAt) / 2, flaggedAt, slowerThan(STALLED_SHARE));
}

/** Half a flare after levelling out, and no later than the flag says. */
export function touchdownTimeOffRunway(descent: readonly Sample[]): number {
  const low = atLowest(descent);
  return Math.min(low[0].time + FLARE_S / 2, low.find(({ onGround }) => onGround)?.time ?? Infinity);
}

/** Where the height leaves its lowest, and no later than the end of the acceleration allows. */
export function liftOffTime(run: Run): number {
  const over = run.samples.filter(isOverRunway);
  const level = atLowest(over).at(-1);
  // Where it was unheard until it flew, its lowest report is already well into the climb.
  const heardAgain = run.samples.findIndex(
    ({ time, onGround }, i) =>
      !onGround && time >= (level?.time ?? -Infinity) - ROTATION_S && time - timeBefore(run, i) > SEEN_GAP_S,
  );
  const wasClimbing = (sample: Sample): boolean => level !== undefined && sample.time > level.time + ROTATION_S;
  if (!level || (heardAgain >= 0 && !run.samples.slice(0, heardAgain).some(wasClimbing))) {
    const first = run.samples[Math.max(0, heardAgain)];
    const guess = timeAt({ ...run, samples: [first] }, LIFT_OFF_SHARE * run.direction.lengthM);
    return clamp(guess, timeBefore(run, heardAgain) + 1, first.time - 1);
  }
  const flyingMps = median(over.slice(-SPEED_SAMPLES).map(({ speedMps }) => speedMps));
  const accelerating = over.findLast(({ speedMps }) => speedMps < FLYING_SHARE * flyingMps);
  return Math.min(level.time, (accelerating?.time ?? Infinity) + 1 + ROTATION_S);
}
