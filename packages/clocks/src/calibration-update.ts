import type { ArrivalTimes } from '@airport-mlat/model';
import type { Vector3 } from '@airport-mlat/site';
import { gateRatio, MULTIPATH } from '@airport-mlat/solver';
import type { ClockFilter } from './clock-filter.ts';
import type { ReceiverClock } from './receiver-clock.ts';
import { ResidualSet } from './residual-set.ts';

/** The sender of a transmission that calibrates the clocks, and what is known of its position apart from TDOA. */
export interface CalibrationSource {
  readonly address: number;
  readonly positionM: Readonly<Vector3>;
  /** Errors of that position, each a vector of 1 sigma. With huge ones, only the redundant receptions calibrate. */
  readonly errorsM: readonly Vector3[];
  /** For each usable reception, the probability that it came by line of sight, where a track has estimated that. */
  readonly losProbabilities?: readonly number[];
}

/** One receiver's time of arrival, less what the other receivers and the source's position predict. Late is positive. */
export interface Residual {
  readonly receiver: number;
  readonly residualM: number;
  readonly sigmaM: number;
  /** The unit vector from the receiver to the source. */
  readonly direction: Vector3;
  readonly used: boolean;
}

export interface CalibrationUpdate {
  /** False where too many receptions disagreed, and the clocks were left as they were. */
  readonly fitted: boolean;
  readonly residuals: readonly Residual[];
}

/** Tuning: if a smaller share of the receptions agree, the source is not where it is thought to be. */
const LEAST_SHARE_USED = 0.6;

/**
 * Updates the clock filter from one transmission. For reception i, with u the direction to the source:
 *   pseudorange − range = clock error + u · position error + emission time + noise
 */
export function calibrationUpdate(
  filter: ClockFilter,
  clocks: readonly ReceiverClock[],
  arrivals: ArrivalTimes,
  source: CalibrationSource,
): CalibrationUpdate | undefined {
  const rows = arrivals.receivers.map((_, i) => measurementRow(filter, clocks, arrivals, source, i));
  const eligible = rows.flatMap((row, i) => (row.isEligible ? [i] : []));
  if (eligible.length < 2) return undefined;

  const set = new ResidualSet(
    rows.map(({ innovationM }) => innovationM - rows[eligible[0]].innovationM),
    (i, j) => {
      let sum = filter.covarianceM2(rows[i].receiver, rows[j].receiver) + (i === j ? rows[i].noiseM2 : 0);
      for (let k = 0; k < source.errorsM.length; k++) sum += rows[i].shiftsM[k] * rows[j].shiftsM[k];
      return sum;
    },
    eligible,
  );
  const fitted = leaveOutOutliers(set, Math.max(2, Math.ceil(eligible.length * LEAST_SHARE_USED)));
  const residuals = rows.map(({ receiver, direction, marginM2 }, i) => ({
    receiver,
    residualM: set.residual(i),
    sigmaM: Math.sqrt(Math.max(set.variance(i) - marginM2, clocks[receiver].noiseM ** 2)),
    direction,
    used: set.has(i),
  }));
  if (fitted) {
    const { weights, weightedResiduals } = set.weights();
    const receivers = set.members().map((i) => rows[i].receiver);
    filter.update(receivers, weights, weightedResiduals);
  }
  return { fitted, residuals };
}

interface MeasurementRow {
  receiver: number;
  direction: Vector3;
  innovationM: number;
  /** What each of the source's position errors would do to this range. */
  shiftsM: number[];
  noiseM2: number;
  /** The part of noiseM2 that allows for multipath, and is not the receiver's noise. */
  marginM2: number;
  isEligible: boolean;
}

function measurementRow(
  filter: ClockFilter,
  clocks: readonly ReceiverClock[],
  arrivals: ArrivalTimes,
  source: CalibrationSource,
  i: number,
): MeasurementRow {
  const receiver = arrivals.receivers[i];
  const { stationM, noiseM, isExcluded } = clocks[receiver];
  const x = source.positionM[0] - stationM[0];
  const y = source.positionM[1] - stationM[1];
  const z = source.positionM[2] - stationM[2];
  const rangeM = Math.max(Math.sqrt(x * x + y * y + z * z), 1);
  const clockM2 = filter.covarianceM2(receiver, receiver);
  const losProbability = (i < arrivals.count ? source.losProbabilities?.[i] : undefined) ?? 1;
  // An excess path that is smaller than its clock's uncertainty cannot be detected, so that much is allowed for.
  const marginM2 =
    Math.min(clockM2, MULTIPATH.medianExcessM ** 2) + noiseM ** 2 * (1 / Math.max(losProbability, 0.5) - 1);
  return {
    receiver,
    direction: [x / rangeM, y / rangeM, z / rangeM],
    innovationM: arrivals.pseudorangesM[i] - rangeM,
    shiftsM: source.errorsM.map((error) => (x * error[0] + y * error[1] + z * error[2]) / rangeM),
    noiseM2: noiseM ** 2 + marginM2,
    marginM2,
    // An excluded clock is updated only while it is too uncertain to move the others.
    isEligible: losProbability > 0.5 && (!isExcluded || clockM2 > noiseM ** 2 / 2),
  };
}

/** Leaves out the worst residual until the rest agree. False if that would leave too few. */
function leaveOutOutliers(set: ResidualSet, leastMembers: number): boolean {
  for (;;) {
    const members = set.members();
    let worst = -1;
    let worstRatio = 1;
    for (const i of members) {
      const ratio = gateRatio(set.residual(i), set.variance(i));
      if (!(ratio >= 0)) return false;
      if (ratio > worstRatio) [worst, worstRatio] = [i, ratio];
    }
    if (worst < 0) return true;
    if (members.length <= leastMembers) return false;
    set.toggle(worst);
  }
}
