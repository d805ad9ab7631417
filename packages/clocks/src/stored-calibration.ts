// What is kept of a receiver across a restart, and how far it is trusted afterwards.
import type { Calibration, ReceiverCalibration } from '@airport-mlat/model';
import { METRES_PER_NS, roundTo } from '@airport-mlat/site';
import { CABLE_SIGMA_M } from './clock-models.ts';
import type { ReceiverBiases } from './receiver-biases.ts';
import type { ReceiverClock } from './receiver-clock.ts';

/** Tuning: how far a stored offset may have moved since it was stored: a fixed part, and a random walk. */
const RESTORED_SIGMA_M = 1;
const RESTORED_WANDER_M2_PER_S = 0.01;
/** Physics: no cable is longer. A larger offset is a clock that has jumped, and is not stored. */
const LONGEST_CABLE_M = 30_000;

interface Estimates {
  readonly receivers: readonly ReceiverClock[];
  readonly biases: ReceiverBiases;
  readonly onGps: boolean;
  offsetM(receiver: number): number;
  varianceM2(receiver: number): number;
}

const inNs = (metres: number): number => roundTo(metres / METRES_PER_NS, 2);

/** Undefined where there is neither a GPS clock's offset nor a learned place to keep. */
export function storeReceiver(common: Estimates, receiver: number): ReceiverCalibration | undefined {
  const clock = common.receivers[receiver];
  const { lat, lon, heightM } = clock.receiver;
  const { firstOffsetM, wholeOffsetS } = clock.origin;
  const offsetM = common.offsetM(receiver);
  const isCableDelay = firstOffsetM === 0 && wholeOffsetS === 0 && Math.abs(offsetM) < LONGEST_CABLE_M;
  const hasOffset = common.onGps && clock.isGps && clock.isSynchronised && !clock.isExcluded && isCableDelay;
  const survey = common.biases.survey(receiver);
  if (!hasOffset && !survey) return undefined;
  return {
    lat,
    lon,
    heightM,
    ...(hasOffset && { offsetNs: inNs(offsetM), offsetSigmaNs: inNs(Math.sqrt(common.varianceM2(receiver))) }),
    noiseNs: inNs(clock.noiseM),
    levelBiasesNs: common.biases.levelBiasesNs(receiver),
    ...(survey && { survey }),
  };
}

/** Undefined where the site file has since moved the receiver, or no longer lets its place be corrected. */
export function storedFor(
  calibration: Calibration,
  common: Estimates,
  receiver: number,
): ReceiverCalibration | undefined {
  const { id, lat, lon, heightM } = common.receivers[receiver].receiver;
  const stored = calibration.receivers[id] as ReceiverCalibration | undefined;
  if (stored?.lat !== lat || stored.lon !== lon || stored.heightM !== heightM) return undefined;
  return stored.survey && !common.biases.learnsPlace(receiver) ? undefined : stored;
}

export function firstGpsOffset(
  stored: ReceiverCalibration | undefined,
  ageS: number,
): { offsetM: number; sigmaM: number } {
  const { offsetNs = 0, offsetSigmaNs = Infinity } = stored ?? {};
  const wanderM2 = RESTORED_SIGMA_M ** 2 + RESTORED_WANDER_M2_PER_S * Math.abs(ageS);
  const sigmaM = Math.sqrt((offsetSigmaNs * METRES_PER_NS) ** 2 + wanderM2);
  return { offsetM: offsetNs * METRES_PER_NS, sigmaM: Math.min(sigmaM, CABLE_SIGMA_M) };
}
