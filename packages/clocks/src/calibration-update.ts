import type { ArrivalTimes } from '@airport-mlat/model';
import type { Vector3 } from '@airport-mlat/site';
import { MULTIPATH } from '@airport-mlat/solver';
import type { AdsbSample } from './adsb-consensus.ts';
import type { Terms } from './covariance-kernels.ts';
import { CoverageGrid } from './coverage-grid.ts';
import { knotAt, MIDDLE_KNOT } from './levels.ts';
import type { PulseOffsets } from './pulse-offsets.ts';
import type { ReceiverBiases } from './receiver-biases.ts';
import type { ReceiverClock } from './receiver-clock.ts';
import { ResidualSet } from './residual-set.ts';

/** The sender of a transmission that calibrates the clocks, and what is known of its position apart from TDOA. */
export interface CalibrationSource {
  readonly address: number;
  readonly positionM: Readonly<Vector3>;
  /** Errors of that position, each a vector of 1 sigma. With huge ones, only the redundant receptions calibrate. */
  readonly errorsM: readonly Vector3[];
  /** Where those are huge: how far off the position may really be, 1 sigma. The ranges are linearised about it. */
  readonly offM?: number;
  /** Set for an ADS-B position. Its error lasts, so few of one sender's may be used to estimate the receivers' places. */
  readonly adsb?: { readonly surveys: boolean };
  /** For each usable reception, the probability that it came by line of sight, where a track has estimated that. */
  readonly losProbabilities?: readonly number[];
}

/** One receiver's time of arrival, less what the other receivers and the source's position predict. Late is positive. */
export interface Residual {
  readonly receiver: number;
  readonly residualM: number;
  readonly sigmaM: number;
  /** The part of that which differs from one transmission to the next, and the receiver's own noise within it. */
  readonly whiteM: number;
  readonly noiseM: number;
  /** Its level, and the noise that it stated or NaN. */
  readonly knot: number;
  readonly statedM: number;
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
/** Physics: echoes too short to detect bias a path by about this much, 1 sigma, for as long as the sender stays put. */
export const SHORT_ECHO_M = 1;
/** Limit: one place says no more about the receivers' places after this many updates, however noisy they are. */
const MOST_UPDATES_PER_PLACE = 20;

interface Row extends Pick<Residual, 'receiver' | 'direction' | 'noiseM' | 'knot' | 'statedM'> {
  innovationM: number;
  terms: Terms;
  /** What each of the source's errors would do to this range. */
  shiftsM: number[];
  /** The variance of errors that last: those that a sound receiver's residuals show, and a margin for multipath. */
  biasM2: number;
  marginM2: number;
  isEligible: boolean;
}

/**
 * Updates the clock filter from one transmission. For reception i, with u the direction to the source:
 *   pseudorange − range = clock and receiver errors + u · position error + emission time + noise
 */
export class CalibrationUpdater {
  readonly #clocks: readonly ReceiverClock[];
  readonly #biases: ReceiverBiases;
  readonly #pulses: PulseOffsets;
  readonly #coverage = new CoverageGrid();

  constructor(clocks: readonly ReceiverClock[], biases: ReceiverBiases, pulses: PulseOffsets) {
    this.#clocks = clocks;
    this.#biases = biases;
    this.#pulses = pulses;
  }

  update(arrivals: ArrivalTimes, source: CalibrationSource, isReference: boolean): CalibrationUpdate | undefined {
    const { filter } = this.#biases;
    const rows: Row[] = [];
    const eligible: number[] = [];
    for (let i = 0; i < arrivals.heard; i++) {
      rows.push(this.#row(arrivals, source, i));
      if (rows[i].isEligible) eligible.push(i);
    }
    if (eligible.length < 2) return undefined;

    const terms = rows.map((row) => row.terms);
    const statesM2 = filter.project(terms);
    const noisesM2 = rows.map(({ noiseM }) => noiseM * noiseM);
    const set = new ResidualSet(
      rows.map(({ innovationM }) => innovationM - rows[eligible[0]].innovationM),
      (i, j) => {
        const a = rows[i].shiftsM;
        const b = rows[j].shiftsM;
        let sum = statesM2[i * rows.length + j] + (i === j ? noisesM2[i] + rows[i].biasM2 + rows[i].marginM2 : 0);
        for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
        return sum;
      },
      eligible,
    );
    // Many precise receptions absorb a wrong position between them, and only their sum shows that it is too far off.
    const fitted =
      set.leaveOutOutliers(Math.max(2, Math.ceil(eligible.length * LEAST_SHARE_USED))) &&
      (!source.adsb || set.passesChiSquare());
    const residuals = rows.map(({ receiver, direction, noiseM, knot, statedM, marginM2 }, i) => {
      const sigmaM = Math.sqrt(Math.max(set.variance(i) - marginM2, noisesM2[i]));
      const whiteM = source.adsb ? sigmaM : Math.sqrt(set.varianceFrom(i, noisesM2));
      const residualM = set.residual(i);
      return { receiver, residualM, sigmaM, whiteM, noiseM, knot, statedM, direction, used: set.has(i) };
    });
    if (!fitted) return { fitted, residuals };

    // A reference's direction says nothing of the others, in which the targets lie.
    if (!isReference && !source.adsb)
      rows.forEach(({ receiver }, i) =>
        this.#clocks[receiver].observeBiasM2(statesM2[i * (rows.length + 1)] - filter.covarianceM2(receiver, receiver)),
      );
    const members = set.members();
    const { weights, weightedResiduals } = set.weights();
    const isNew = this.#isNew(source, noisesM2, arrivals.timeS);
    filter.update(terms, members, weights, weightedResiduals, isNew);
    if (isNew) this.#biases.refresh();
    this.#updatePulseOffset(
      source.address,
      members.map((i) => rows[i].receiver),
      weights,
      weightedResiduals,
    );
    return { fitted, residuals };
  }

  /** An ADS-B position's receptions, with the clocks' present offsets taken out again. */
  adsbSample(arrivals: ArrivalTimes, source: CalibrationSource, commonS: number): AdsbSample {
    const receptions = new Array<AdsbSample['receptions'][number]>(this.#clocks.length);
    for (let i = 0; i < arrivals.heard; i++) {
      const receiver = arrivals.receivers[i];
      const { direction, rangeM, shiftsM } = this.#geometry(arrivals, source, i);
      const noiseM = this.#clocks[receiver].noise.sigmaM(knotAt(arrivals.rssiDb[i]), arrivals.statedM?.[i] ?? NaN);
      const clockM = arrivals.pseudorangesM[i] - rangeM + this.#biases.filter.offsetM(receiver, commonS);
      receptions[receiver] = { clockM, noiseM2: noiseM ** 2 + this.#biases.placeM2(receiver), direction, shiftsM };
    }
    return { timeS: arrivals.timeS, commonS, receptions };
  }

  /** The receivers' places and biases are estimated afresh. */
  startOver(): void {
    this.#biases.forget();
    this.#coverage.clear();
  }

  #geometry(
    { stationsM, receivers }: ArrivalTimes,
    { positionM, errorsM, address }: CalibrationSource,
    i: number,
  ): { direction: Vector3; rangeM: number; shiftsM: number[] } {
    const x = positionM[0] - stationsM[3 * i];
    const y = positionM[1] - stationsM[3 * i + 1];
    const z = positionM[2] - stationsM[3 * i + 2];
    const rangeM = Math.max(Math.sqrt(x * x + y * y + z * z), 1);
    const shiftsM = errorsM.map((error) => (x * error[0] + y * error[1] + z * error[2]) / rangeM);
    const pulseM2 = this.#pulses.of(address).varianceM2;
    if (pulseM2 > 0) shiftsM.push(this.#pulses.applies[receivers[i]] ? Math.sqrt(pulseM2) : 0);
    return { direction: [x / rangeM, y / rangeM, z / rangeM], rangeM, shiftsM };
  }

  #row(arrivals: ArrivalTimes, source: CalibrationSource, i: number): Row {
    const { filter } = this.#biases;
    const receiver = arrivals.receivers[i];
    const { noise, isExcluded, isHeld } = this.#clocks[receiver];
    const { direction, rangeM, shiftsM } = this.#geometry(arrivals, source, i);
    const statedM = arrivals.statedM?.[i] ?? NaN;
    const knot = statedM >= 0 ? MIDDLE_KNOT : knotAt(arrivals.rssiDb[i]);
    const noiseM = noise.sigmaM(knot, statedM);
    const terms = this.#biases.terms(receiver, direction, knot);
    let innovationM = arrivals.pseudorangesM[i] - rangeM;
    if (source.adsb) {
      for (const axis of [0, 1]) {
        terms.states.push(filter.adsbShiftAt + axis);
        terms.factors.push(-direction[axis]);
        innovationM += direction[axis] * filter.state[filter.adsbShiftAt + axis];
      }
    }
    const clockM2 = Math.max(0, filter.covarianceM2(receiver, receiver) - 2 * this.#biases.placeM2(receiver));
    const losProbability = (i < arrivals.count ? source.losProbabilities?.[i] : undefined) ?? 1;
    // A step d across a range r bends it by d² / 2r.
    const bendM = (source.offM ?? 0) ** 2 / (2 * rangeM);
    const pulseM2 = this.#pulses.applies[receiver] ? this.#pulses.of(source.address).varianceM2 : 0;
    const echoM2 = Math.max(0, (arrivals.biasSigmasM?.[i] ?? 0) ** 2 - pulseM2);
    return {
      receiver,
      direction,
      noiseM,
      knot,
      statedM,
      innovationM,
      terms,
      shiftsM,
      biasM2: SHORT_ECHO_M ** 2 + echoM2 + bendM * bendM + this.#biases.unlearnedM2(receiver),
      // An excess path that is smaller than its clock's uncertainty cannot be detected, so that much is allowed for.
      marginM2: Math.min(clockM2, MULTIPATH.medianExcessM ** 2) + noiseM ** 2 * (1 / Math.max(losProbability, 0.5) - 1),
      // An excluded clock is updated only while it is too uncertain to move the others.
      isEligible: losProbability > 0.5 && !isHeld && (!isExcluded || clockM2 > noiseM ** 2 / 2),
    };
  }

  /** Whether its errors are new ones. A place is, until the noise of its updates has averaged down to its echoes. */
  #isNew({ positionM, adsb }: CalibrationSource, noisesM2: readonly number[], timeS: number): boolean {
    if (adsb) return adsb.surveys;
    const noiseM2 = noisesM2.reduce((sum, one) => sum + one, 0) / noisesM2.length;
    const isNew = this.#coverage.countAt(positionM) < Math.min(noiseM2 / SHORT_ECHO_M ** 2, MOST_UPDATES_PER_PLACE);
    this.#coverage.add(positionM, timeS);
    return isNew;
  }

  #updatePulseOffset(sender: number, receivers: number[], weights: Float64Array, weighted: Float64Array): void {
    const { applies } = this.#pulses;
    if (!receivers.some((receiver) => applies[receiver])) return;
    let [weightedResidual, weight] = [0, 0];
    receivers.forEach((a, i) => {
      if (!applies[a]) return;
      weightedResidual += weighted[i];
      receivers.forEach((b, j) => (weight += applies[b] ? weights[i * receivers.length + j] : 0));
    });
    this.#pulses.update(sender, weightedResidual, weight);
  }
}
