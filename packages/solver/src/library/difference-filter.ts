// A Kalman filter on each range difference, ahead of the fix. The state is (difference, rate, bias), and the sum of
// difference and bias is measured.
//
// Jiao, Wu, Xue, Liu and Ji (2023), "5G millimeter wave indoor positioning based on Kalman-Chan algorithm", give the
// bias no decay, and then no data can tell it from the difference. Here it fades, so it absorbs only transient errors.
//
// Shi, Wang and Hong, "A KFL-TDOA UWB positioning method based on hybrid location algorithm", have no bias. Their
// printed transition adds x to y and never observes y; constant velocity takes its place.
import { Matrix } from 'ml-matrix';
import { times } from '../algebra/least-squares.ts';
import { add, dot, scale } from '../algebra/vector.ts';
import type { DifferenceFilter, DifferenceFilterSettings } from './api.d.ts';
import {
  badArgument,
  requireNumber,
  requireNumbers,
  requireObject,
  requireOneOf,
  requirePositive,
  requireStations,
} from './arguments.ts';
import { locate } from './locate.ts';
import { attempt } from './results.ts';

const OBSERVED = [1, 0, 1];
/** Tuning: a difference changes at up to twice the sender's speed, so this covers any aircraft. */
const FIRST_RATE_SIGMA_MPS = 1000;
/** Tuning: the time constant of the bias, where the caller gives none. */
const DEFAULT_BIAS_LASTING_S = 1;

/** Every difference has the same noise and timing, so one covariance serves them all. */
interface Belief {
  timeS: number;
  states: number[][];
  covariance: Matrix;
}

type Epoch = Parameters<DifferenceFilter['update']>[0];

export function createDifferenceFilter(settings: DifferenceFilterSettings): DifferenceFilter {
  let belief: Belief | undefined;
  let last: number[] | undefined;
  return {
    update(epoch) {
      const filtered = attempt(() => {
        check(settings, epoch, belief);
        belief = belief ? correct(predict(belief, epoch.timeS, settings), epoch, settings) : begin(epoch, settings);
        const rangeDifferencesM = belief.states.map(([differenceM]) => differenceM);
        return { rangeDifferencesM, sigmaM: Math.sqrt(belief.covariance.get(0, 0) / 2) };
      });
      if (!filtered.ok) return filtered;
      const { stations, height, model, start } = settings;
      const { rangeDifferencesM, sigmaM } = filtered;
      const method = model === 'jiao' ? 'chan' : 'chan-taylor';
      const fix = locate({ stations, rangeDifferencesM, sigmaM, height, method, start: last ?? start });
      if (!fix.ok) return fix;
      last = [...fix.position];
      return { ...fix, rangeDifferencesM };
    },
  };
}

function check(settings: DifferenceFilterSettings, epoch: Epoch, belief?: Belief): void {
  requireStations(settings);
  requireOneOf('model', settings.model, ['jiao', 'shi']);
  requirePositive('sigmaM', settings.sigmaM);
  requirePositive('accelerationMps2', settings.accelerationMps2);
  if (settings.bias) {
    requirePositive('bias.sigmaM', settings.bias.sigmaM);
    requirePositive('bias.lastingS', settings.bias.lastingS);
  }
  requireObject('The epoch', epoch);
  requireNumber('timeS', epoch.timeS);
  requireNumbers('rangeDifferencesM', epoch.rangeDifferencesM, settings.stations.length - 1);
  if (belief && epoch.timeS < belief.timeS) throw badArgument('timeS', 'no earlier than that of the last update');
}

function biasVarianceM2({ model, bias, sigmaM }: DifferenceFilterSettings): number {
  return model === 'jiao' ? (bias?.sigmaM ?? sigmaM) ** 2 : 0;
}

function begin({ timeS, rangeDifferencesM }: Epoch, settings: DifferenceFilterSettings): Belief {
  const bias = biasVarianceM2(settings);
  const covariance = new Matrix([
    [2 * settings.sigmaM ** 2 + bias, 0, -bias],
    [0, FIRST_RATE_SIGMA_MPS ** 2, 0],
    [-bias, 0, bias],
  ]);
  return { timeS, states: rangeDifferencesM.map((differenceM) => [differenceM, 0, 0]), covariance };
}

function predict({ timeS, states, covariance }: Belief, nowS: number, settings: DifferenceFilterSettings): Belief {
  const stepS = nowS - timeS;
  const kept = Math.exp(-stepS / (settings.bias?.lastingS ?? DEFAULT_BIAS_LASTING_S));
  const transition = new Matrix([
    [1, stepS, 0],
    [0, 1, 0],
    [0, 0, kept],
  ]);
  const push = Matrix.columnVector(scale([(stepS * stepS) / 2, stepS, 0], settings.accelerationMps2));
  const noise = push.mmul(push.transpose()).set(2, 2, (1 - kept * kept) * biasVarianceM2(settings));
  return {
    timeS: nowS,
    states: states.map((state) => times(transition, state)),
    covariance: transition.mmul(covariance).mmul(transition.transpose()).add(noise),
  };
}

function correct({ timeS, states, covariance }: Belief, epoch: Epoch, { sigmaM }: DifferenceFilterSettings): Belief {
  const shared = times(covariance, OBSERVED);
  const gain = scale(shared, 1 / (dot(shared, OBSERVED) + 2 * sigmaM * sigmaM));
  return {
    timeS,
    states: states.map((state, i) => add(state, gain, epoch.rangeDifferencesM[i] - dot(state, OBSERVED))),
    covariance: Matrix.sub(covariance, Matrix.columnVector(gain).mmul(Matrix.rowVector(shared))),
  };
}
