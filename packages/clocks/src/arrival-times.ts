import { READING, type ArrivalTimes, type Transmission } from '@airport-mlat/model';
import { METRES_PER_NS, METRES_PER_S } from '@airport-mlat/site';
import { knotAt, MIDDLE_KNOT } from './levels.ts';
import type { PulseOffsets } from './pulse-offsets.ts';
import type { ReceiverBiases } from './receiver-biases.ts';
import type { ReceiverClock } from './receiver-clock.ts';

interface Corrections {
  readonly receivers: readonly ReceiverClock[];
  readonly biases: ReceiverBiases;
  readonly pulses: PulseOffsets;
  readonly skewS: number;
  canLocate(receiver: number, commonS: number): boolean;
  rangeVarianceM2(receiver: number, commonS: number): number;
}

/** Corrects each reception for all that is known of its receiver, and weights it by what is not. */
export function arrivalTimes(common: Corrections, transmission: Transmission): ArrivalTimes {
  const { commonS, readings, receivers: heardBy, message } = transmission;
  const { biases, pulses } = common;
  const { filter } = biases;
  const heard = heardBy.length;
  const receivers = new Array<number>(heard);
  const stationsM = new Array<number>(3 * heard);
  const pseudorangesM = new Array<number>(heard);
  const sigmasM = new Array<number>(heard);
  const rssiDb = new Array<number>(heard);
  let statedM: number[] | undefined;
  let biasSigmasM: number[] | undefined;
  const pulseOffset = pulses.of(message.address);
  // Unix nanoseconds do not fit a double, so the seconds are subtracted first.
  const baseSec = Math.floor(commonS);
  const baseNs = Math.round((commonS - baseSec) * 1e9);
  let count = 0;
  let unusable = heard;
  for (let i = 0; i < heard; i++) {
    const receiver = heardBy[i];
    const row = i * READING.length;
    const rssi = readings[row + READING.rssi];
    const sigmaNs = readings[row + READING.sigmaNs];
    const { origin, stationM, noise, isHeld } = common.receivers[receiver];
    const at = !isHeld && common.canLocate(receiver, commonS) ? count++ : --unusable;
    receivers[at] = receiver;
    rssiDb[at] = rssi;
    stationsM[3 * at] = stationM[0];
    stationsM[3 * at + 1] = stationM[1];
    stationsM[3 * at + 2] = stationM[2];
    biases.correct(receiver, stationsM, 3 * at);

    // A receiver that states its noise times whole pulses, which has no bias with level.
    const knot = sigmaNs >= 0 ? MIDDLE_KNOT : knotAt(rssi);
    const hasPulseOffset = pulses.applies[receiver];
    const lateM = biases.levelBiasM(receiver, knot) + (hasPulseOffset ? pulseOffset.valueM : 0);
    const rawNs =
      (readings[row + READING.sec] - origin.wholeOffsetS - baseSec) * 1e9 + readings[row + READING.ns] - baseNs;
    // The clock drifts on while the signal travels. Over a wide area that matters.
    const rate = 1 - filter.driftMps(receiver) / METRES_PER_S;
    pseudorangesM[at] = (rawNs * METRES_PER_NS - filter.offsetM(receiver, commonS)) * rate - lateM;

    const noiseM = noise.sigmaM(knot, sigmaNs * METRES_PER_NS);
    const echoM = (readings[row + READING.echoNs] || 0) * METRES_PER_NS;
    const biasM2 = echoM * echoM + (hasPulseOffset ? pulseOffset.varianceM2 : 0);
    sigmasM[at] = Math.sqrt(noiseM * noiseM + biasM2 + common.rangeVarianceM2(receiver, commonS));
    if (sigmaNs >= 0) (statedM ??= new Array<number>(heard).fill(NaN))[at] = sigmaNs * METRES_PER_NS;
    if (biasM2 > 0) (biasSigmasM ??= new Array<number>(heard).fill(0))[at] = Math.sqrt(biasM2);
  }
  const timeS = commonS + common.skewS;
  return { count, heard, timeS, receivers, stationsM, pseudorangesM, sigmasM, rssiDb, statedM, biasSigmasM };
}
