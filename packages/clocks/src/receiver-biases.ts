// What the clock filter estimates beside the clocks. The error of a pseudorange at receiver i, from a sender in
// direction u at level l, is
//
//   offsetᵢ − u · correctionᵢ + curve(l) + slopeᵢ · (l − middle)
//
// Receivers of one kind share a curve, which is therefore learned many times sooner than each one's slope on top of it.
import { renumbered, type FormerIndexes, type ReceiverCalibration, type SurveyCorrection } from '@airport-mlat/model';
import { METRES_PER_NS, roundTo, type Receiver } from '@airport-mlat/site';
import { ClockFilter } from './clock-filter.ts';
import { CLOCK_MODELS } from './clock-models.ts';
import type { Terms } from './covariance-kernels.ts';
import { interpolate, KNOT_COUNT, MIDDLE_KNOT } from './levels.ts';

/** Physics: short echoes hide a smaller error in a receiver's place. It counts in errorM, but is not estimated. */
const LEAST_LEARNED_SURVEY_M = 0.3;
/** Physics: GNSS gives a height half as well as a horizontal coordinate. */
const AXIS_FACTORS = [1, 1, 2];
/** Tuning: the level's bias per knot, 1 sigma, as shares of the noise: the curve's slope, its bends, and a receiver's own slope. */
const LEVEL_BIAS = { slope: 0.25, bend: 0.12, ownSlope: 0.06 };
/** Tuning: echoes that repeat from day to day leave this much error in a learned place, however much traffic there is. */
const LEAST_SIGMA_M = 0.2;

export class ReceiverBiases {
  readonly filter: ClockFilter;
  /** By receiver and knot: all of the level's bias. */
  readonly #levelBiasM: Float64Array;
  readonly #unlearnedM2: Float64Array;
  readonly #receivers: readonly Receiver[];
  /** Indexes into the filter's state, by receiver. The first of three, or -1, for a place. */
  readonly #placeAt: number[];
  readonly #curveAt: number[];
  readonly #slopeAt: number[];
  /** The level's bias as it was stored, by receiver and knot. The filter estimates what is left. */
  readonly #storedBiasM: Float64Array;

  constructor(receivers: readonly Receiver[]) {
    this.#receivers = receivers;
    this.#storedBiasM = new Float64Array(receivers.length * KNOT_COUNT);
    this.#levelBiasM = new Float64Array(receivers.length * KNOT_COUNT);
    this.#unlearnedM2 = Float64Array.from(
      receivers,
      ({ surveyM = 0 }) => (surveyM < LEAST_LEARNED_SURVEY_M ? surveyM : LEAST_SIGMA_M) ** 2,
    );
    const blocks: number[][][] = [];
    let next = ClockFilter.firstConstant(receivers.length);
    const add = (covariance: number[][]): number => {
      blocks.push(covariance);
      return (next += covariance.length) - covariance.length;
    };
    const curves = new Map<string, number>();
    this.#curveAt = receivers.map(({ clock, timing = 'edge', sigmaNs }) => {
      const kind = `${clock} ${timing}`;
      if (!curves.has(kind)) curves.set(kind, add(curvePrior(sigmaNs * METRES_PER_NS)));
      return curves.get(kind) as number;
    });
    this.#slopeAt = receivers.map(({ sigmaNs }) => add([[(LEVEL_BIAS.ownSlope * sigmaNs * METRES_PER_NS) ** 2]]));
    this.#placeAt = receivers.map(({ surveyM = 0 }) =>
      surveyM < LEAST_LEARNED_SURVEY_M
        ? -1
        : add(AXIS_FACTORS.map((factor, i) => AXIS_FACTORS.map((_, j) => (i === j ? (factor * surveyM) ** 2 : 0)))),
    );
    this.filter = new ClockFilter(
      receivers.map(({ clock }) => CLOCK_MODELS[clock]),
      blocks,
    );
  }

  learnsPlace(receiver: number): boolean {
    return this.#placeAt[receiver] >= 0;
  }

  /** Moves a station, at this index of a list of coordinates, from the site file's place to the estimated one. */
  correct(receiver: number, stationsM: number[], index: number): void {
    const at = this.#placeAt[receiver];
    if (at >= 0) for (let axis = 0; axis < 3; axis++) stationsM[index + axis] += this.filter.state[at + axis];
  }

  /** How late a reception at this level is stamped. */
  levelBiasM(receiver: number, knot: number): number {
    return interpolate(this.#levelBiasM, receiver * KNOT_COUNT, knot);
  }

  /** Call when the filter's constants have changed. */
  refresh(): void {
    const { state } = this.filter;
    for (let receiver = 0, at = 0; receiver < this.#receivers.length; receiver++) {
      const slopeM = state[this.#slopeAt[receiver]];
      for (let knot = 0; knot < KNOT_COUNT; knot++, at++)
        this.#levelBiasM[at] =
          this.#storedBiasM[at] + state[this.#curveAt[receiver] + knot] + slopeM * (knot - MIDDLE_KNOT);
    }
  }

  /** The variance of its place on one horizontal axis. */
  placeM2(receiver: number): number {
    const at = this.#placeAt[receiver];
    if (at < 0) return this.unlearnedM2(receiver);
    return (this.filter.stateCovariance(at, at) + this.filter.stateCovariance(at + 1, at + 1)) / 2;
  }

  /** The variance that its place adds to a range, beyond what the filter holds. */
  unlearnedM2(receiver: number): number {
    return this.#unlearnedM2[receiver];
  }

  /** The equation above, as a row of the measurement matrix. It overwrites the first terms, and gives how many. */
  putTerms(receiver: number, direction: ArrayLike<number>, knot: number, { states, factors }: Terms): number {
    const at = this.#placeAt[receiver];
    const above = knot - (knot | 0);
    const curveAt = this.#curveAt[receiver] + (knot | 0);
    states[0] = 2 * receiver;
    factors[0] = 1;
    states[1] = curveAt;
    factors[1] = 1 - above;
    states[2] = curveAt + 1;
    factors[2] = above;
    states[3] = this.#slopeAt[receiver];
    factors[3] = knot - MIDDLE_KNOT;
    if (at < 0) return 4;
    for (let axis = 0; axis < 3; axis++) {
      states[4 + axis] = at + axis;
      factors[4 + axis] = -direction[axis];
    }
    return 7;
  }

  terms(receiver: number, direction: ArrayLike<number>, knot: number): Terms {
    const terms = { states: [0, 0, 0, 0], factors: [NaN, NaN, NaN, NaN] };
    this.putTerms(receiver, direction, knot, terms);
    return terms;
  }

  survey(receiver: number): SurveyCorrection | undefined {
    const at = this.#placeAt[receiver];
    if (at < 0) return undefined;
    const valueM = (axis: number): number => roundTo(this.filter.state[at + axis], 2);
    const sigmaM = (axis: number): number =>
      roundTo(Math.sqrt(Math.max(this.filter.stateCovariance(at + axis, at + axis), LEAST_SIGMA_M ** 2)), 2);
    return {
      eastM: valueM(0),
      northM: valueM(1),
      upM: valueM(2),
      eastSigmaM: sigmaM(0),
      northSigmaM: sigmaM(1),
      upSigmaM: sigmaM(2),
    };
  }

  levelBiasesNs(receiver: number): number[] {
    const biasesM = this.#levelBiasM.subarray(receiver * KNOT_COUNT, (receiver + 1) * KNOT_COUNT);
    return Array.from(biasesM, (biasM) => roundTo(biasM / METRES_PER_NS, 1));
  }

  /**
   * Only each place's own variance is stored. Part of it is a shift of the whole network, which no traffic shows. That
   * part is made common again, or each restart would seem to average it away.
   */
  restore(stored: readonly (ReceiverCalibration | undefined)[]): void {
    stored.forEach((one, receiver) => {
      if (one?.levelBiasesNs?.length !== KNOT_COUNT) return;
      this.#storedBiasM.set(
        one.levelBiasesNs.map((ns) => ns * METRES_PER_NS),
        receiver * KNOT_COUNT,
      );
    });
    this.refresh();
    const places = stored.flatMap((one, i) => (one?.survey && this.learnsPlace(i) ? { ...one.survey, i } : []));
    const shiftM2 = 1 / places.reduce((sum, { i }) => sum + (this.#receivers[i].surveyM as number) ** -2, 0);
    (['east', 'north', 'up'] as const).forEach((name, axis) => {
      const variancesM2 = places.map((place) => place[`${name}SigmaM`] ** 2);
      const commonM2 = Math.min(shiftM2 * AXIS_FACTORS[axis] ** 2, 0.9 * Math.min(...variancesM2));
      this.filter.setConstants(
        places.map(({ i }) => this.#placeAt[i] + axis),
        places.map((place) => place[`${name}M`]),
        (a, b) => (a === b ? variancesM2[a] : commonM2),
      );
    });
  }

  /** All that the filter of an earlier list knew of the receivers that are kept, their clocks included. */
  takeOver(former: ReceiverBiases, formerIndexes: FormerIndexes): void {
    const constants = new Map<number, number>();
    const keep = (at: number, formerAt: number, count: number): void => {
      for (let k = 0; k < count; k++) constants.set(at + k, formerAt + k);
    };
    formerIndexes.forEach((index, receiver) => {
      if (index < 0) return;
      keep(this.#curveAt[receiver], former.#curveAt[index], KNOT_COUNT);
      keep(this.#slopeAt[receiver], former.#slopeAt[index], 1);
      if (this.learnsPlace(receiver)) keep(this.#placeAt[receiver], former.#placeAt[index], AXIS_FACTORS.length);
    });
    this.filter.takeOver(former.filter, formerIndexes, [...constants]);
    this.#storedBiasM.set(renumbered(former.#storedBiasM, formerIndexes, KNOT_COUNT));
    this.refresh();
  }

  /** Back to what the site file says. */
  forget(): void {
    this.#storedBiasM.fill(0);
    this.filter.fadeConstants(0);
    this.refresh();
  }
}

/** A slope, and a random walk outwards from the middle knot. */
function curvePrior(noiseM: number): number[][] {
  const fromMiddle = Array.from({ length: KNOT_COUNT }, (_, knot) => knot - MIDDLE_KNOT);
  return fromMiddle.map((a) =>
    fromMiddle.map((b) => {
      const sharedSteps = a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
      return noiseM ** 2 * (LEVEL_BIAS.slope ** 2 * a * b + LEVEL_BIAS.bend ** 2 * sharedSteps);
    }),
  );
}
