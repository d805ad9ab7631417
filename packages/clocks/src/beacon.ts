import type { Vector3 } from '@airport-mlat/site';
import type { ClockFilter } from './clock-filter.ts';
import type { ReceiverClock } from './receiver-clock.ts';
import { ResidualSet } from './residual-set.ts';
import type { Timing } from './timing.ts';

/** A transmission to learn the clocks from: how well its place is known apart from its arrival times. */
export interface Beacon {
  positionM: Vector3;
  /** Errors of that position, each a vector of 1 sigma. Huge ones leave only the redundancy to learn from. */
  errorsM: readonly Vector3[];
  /** For each copy that may place a target, the chance that it came straight, where a track has judged that. */
  directChance?: ArrayLike<number>;
}

/** One receiver's arrival time against what the others and the beacon's place predict for it. Late is positive. */
export interface Residual {
  receiver: number;
  residualM: number;
  sigmaM: number;
  /** The unit vector from the receiver to the beacon. */
  direction: Vector3;
  used: boolean;
}

export interface Lesson {
  /** False where too many copies disagreed, and nothing was learned. */
  fitted: boolean;
  residuals: Residual[];
}

/** Reflections are late, so a late residual is left out sooner than an early one. */
const LATE_GATE = 3;
const EARLY_GATE = 3.7;
/** A beacon with a smaller share of its copies in agreement is not where it is thought to be. */
const LEAST_SHARE_USED = 0.6;
/**
 * While a clock is uncertain, a reflection that small cannot be seen, nor the error of linearising at a wrong place.
 * So a copy counts as no better than its clock is known, up to the size of a typical reflection.
 */
const HIDDEN_ERROR_M2 = 40 ** 2;

/**
 * Corrects the clocks by one beacon. For copy i, with u the direction to the beacon:
 *   pseudorange − range = clock error + u · position error + emission time + noise
 */
export function learnFromBeacon(
  filter: ClockFilter,
  clocks: readonly ReceiverClock[],
  timing: Timing,
  beacon: Beacon,
): Lesson | undefined {
  const copies = Array.from({ length: timing.heard }, (_, i) => describeCopy(filter, clocks, timing, beacon, i));
  const candidates = copies.flatMap((copy, i) => (copy.isCandidate ? [i] : []));
  if (candidates.length < 2) return undefined;

  const set = new ResidualSet(
    copies.map(({ excessM }) => excessM - copies[candidates[0]].excessM),
    (i, j) => {
      let sum = filter.covarianceM2(copies[i].receiver, copies[j].receiver) + (i === j ? copies[i].noiseM2 : 0);
      for (let k = 0; k < beacon.errorsM.length; k++) sum += copies[i].shiftsM[k] * copies[j].shiftsM[k];
      return sum;
    },
    candidates,
  );
  const fitted = leaveOutOutliers(set, Math.max(2, Math.ceil(candidates.length * LEAST_SHARE_USED)));
  const residuals = copies.map(({ receiver, direction, extraM2 }, i) => ({
    receiver,
    residualM: set.residual(i),
    sigmaM: Math.sqrt(Math.max(set.variance(i) - extraM2, clocks[receiver].noiseM ** 2)),
    direction,
    used: set.has(i),
  }));
  if (fitted) {
    const { weights, weightedResiduals } = set.weights();
    const receivers = set.members().map((i) => copies[i].receiver);
    filter.update(receivers, weights, weightedResiduals);
  }
  return { fitted, residuals };
}

interface Copy {
  receiver: number;
  direction: Vector3;
  excessM: number;
  /** What each of the beacon's errors would do to this range. */
  shiftsM: number[];
  noiseM2: number;
  /** The part of noiseM2 that is caution, not the receiver's noise. */
  extraM2: number;
  isCandidate: boolean;
}

function describeCopy(
  filter: ClockFilter,
  clocks: readonly ReceiverClock[],
  timing: Timing,
  beacon: Beacon,
  i: number,
): Copy {
  const receiver = timing.receivers[i];
  const { stationM, noiseM, setAside } = clocks[receiver];
  const x = beacon.positionM[0] - stationM[0];
  const y = beacon.positionM[1] - stationM[1];
  const z = beacon.positionM[2] - stationM[2];
  const rangeM = Math.max(Math.sqrt(x * x + y * y + z * z), 1);
  const clockM2 = filter.covarianceM2(receiver, receiver);
  const directChance = (i < timing.count ? beacon.directChance?.[i] : undefined) ?? 1;
  const extraM2 = Math.min(clockM2, HIDDEN_ERROR_M2) + noiseM ** 2 * (1 / Math.max(directChance, 0.5) - 1);
  return {
    receiver,
    direction: [x / rangeM, y / rangeM, z / rangeM],
    excessM: timing.pseudorangesM[i] - rangeM,
    shiftsM: beacon.errorsM.map((error) => (x * error[0] + y * error[1] + z * error[2]) / rangeM),
    noiseM2: noiseM ** 2 + extraM2,
    extraM2,
    // A clock that is set aside learns only while it is too uncertain to sway the others.
    isCandidate: directChance > 0.5 && (!setAside || clockM2 > noiseM ** 2 / 2),
  };
}

/** Whether all that remain agree. */
function leaveOutOutliers(set: ResidualSet, leastMembers: number): boolean {
  for (;;) {
    const members = set.members();
    let worst = -1;
    let worstExcess = 1;
    for (const i of members) {
      const deviate = set.residual(i) / Math.sqrt(set.variance(i));
      if (Number.isNaN(deviate)) return false;
      const excess = deviate > 0 ? deviate / LATE_GATE : -deviate / EARLY_GATE;
      if (excess > worstExcess) [worst, worstExcess] = [i, excess];
    }
    if (worst < 0) return true;
    if (members.length <= leastMembers) return false;
    set.toggle(worst);
  }
}
