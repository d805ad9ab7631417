// Whether a transmission can have come from a given position. It needs no track, and two receptions will do.
// For reception i, with u the direction from its receiver to the position and v the sender's velocity:
//
//   pseudorange − range = emission time + u · (error of the position + v · lag) + noise
//
// A Kalman filter takes the receptions from the earliest on, as multipath is late. Each must pass a gate, and must
// leave the position's error and the lag within what a truthful sender has.
import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import type { Vector3 } from '@airport-mlat/site';
import { MOST_LEAD_S, mostLagS } from './lag.ts';

/** Tuning: the gate, and the bounds of a truthful sender, in sigmas. */
const GATE_SIGMAS = 3;
/** Physics: short echoes, and the air's refraction as a share of the range. */
const PATH_SIGMA = { m: 2, share: 5e-5 };
/** Tuning: the share of receptions that must fit. The rest are taken for multipath. */
const FITTING_SHARE = 0.7;
/** Tuning: so large that the first reception alone sets the time of emission. */
const UNKNOWN_M2 = 1e9;

/** The states: the time of emission in metres, then east, north, up and the lag, each in units of its own sigma. */
const STATES = 5;
const LAG = 4;

// Scratch space. None of it leaves this file.
const state = new Float64Array(STATES);
/** Its lower triangle, by rows. */
const covariance = new Float64Array((STATES * (STATES + 1)) / 2);
const cross = new Float64Array(STATES);
/** The earliest first. */
const paths: Path[] = [];

export interface StatedPosition {
  readonly positionM: Readonly<Vector3>;
  /** The radius within which a truthful sender's antenna is. */
  readonly allowedM: number;
  readonly heightSigmaM: number;
  readonly vx: number;
  readonly vy: number;
  /** Widens the bounds of the lag, both ways. */
  readonly slackS?: number;
}

export interface PositionFit {
  readonly fits: boolean;
  /** The receptions that fit, as indexes into the arrival times. */
  readonly used: readonly number[];
  /** How far out the sender is, where 1 is the edge of what a truthful one may be. */
  readonly share: number;
  /** East and north from the position to where the receptions put the sender. Noise shrinks it towards zero. */
  readonly offsetM: readonly [number, number];
  /** By how much the nearest of the other receptions missed. */
  readonly missM: number;
  /** Where the receptions tell the lag. */
  readonly lag: { readonly valueS: number; readonly sigmaS: number } | undefined;
}

/** Needs two usable receptions or more. */
export function fitPosition(stated: StatedPosition, arrivals: ArrivalTimes, clocks: ClockUncertainty): PositionFit {
  const { count, stationsM, pseudorangesM } = arrivals;
  const { positionM, vx, vy, slackS = 0 } = stated;
  const latestS = mostLagS(Math.sqrt(vx * vx + vy * vy));
  const lag = { middleS: (latestS - MOST_LEAD_S) / 2, sigmaS: ((latestS + MOST_LEAD_S) / 2 + slackS) / GATE_SIGMAS };
  for (let i = 0; i < count; i++) {
    const x = positionM[0] + vx * lag.middleS - stationsM[3 * i];
    const y = positionM[1] + vy * lag.middleS - stationsM[3 * i + 1];
    const z = positionM[2] - stationsM[3 * i + 2];
    const rangeM = Math.max(1, Math.sqrt(x * x + y * y + z * z));
    // Two clocks may be off in opposite directions, so each one's variance counts a second time.
    const clockM2 = clocks.covarianceM2(arrivals.receivers[i], arrivals.receivers[i]);
    const path = (paths[i] ??= new Path());
    const perM = 1 / rangeM;
    path.index = i;
    path.residualM = pseudorangesM[i] - rangeM;
    path.noiseM2 = arrivals.sigmasM[i] ** 2 + clockM2 + PATH_SIGMA.m ** 2 + (PATH_SIGMA.share * rangeM) ** 2;
    path.byEastM = x * perM * (stated.allowedM / GATE_SIGMAS);
    path.byNorthM = y * perM * (stated.allowedM / GATE_SIGMAS);
    path.byUpM = z * perM * stated.heightSigmaM;
    path.byLagM = (x * vx + y * vy) * perM * lag.sigmaS;
    let at = i;
    for (; at > 0 && paths[at - 1].residualM > path.residualM; at--) paths[at] = paths[at - 1];
    paths[at] = path;
  }
  const fit = fitFrom(0, count, lag, stated.allowedM);
  // A faulty clock can be early.
  const second = !fit.fits && count > 3 ? fitFrom(1, count, lag, stated.allowedM) : fit;
  return second.used.length > fit.used.length ? second : fit;
}

/** One reception, with what one sigma of each error does to its range. */
class Path {
  index = 0;
  residualM = NaN;
  noiseM2 = NaN;
  byEastM = NaN;
  byNorthM = NaN;
  byUpM = NaN;
  byLagM = NaN;
}

function fitFrom(
  first: number,
  count: number,
  prior: { middleS: number; sigmaS: number },
  allowedM: number,
): PositionFit {
  state.fill(0);
  state[0] = paths[first].residualM;
  covariance.fill(0);
  for (let k = 0; k < STATES; k++) covariance[(k * (k + 3)) / 2] = k === 0 ? UNKNOWN_M2 : 1;
  const used: number[] = [];
  let missM = Infinity;
  for (let i = first; i < count; i++) {
    const missedM = update(paths[i]);
    if (missedM === undefined) used.push(paths[i].index);
    else missM = Math.min(missM, missedM);
  }
  const left = covariance[(LAG * (LAG + 3)) / 2];
  // The measurement of the lag that would have taken its prior to this posterior.
  const valueS = prior.middleS + (prior.sigmaS * state[LAG]) / (1 - left);
  return {
    fits: used.length >= Math.max(2, FITTING_SHARE * count),
    used,
    share: Math.sqrt(state[1] ** 2 + state[2] ** 2) / GATE_SIGMAS,
    offsetM: [(state[1] * allowedM) / GATE_SIGMAS, (state[2] * allowedM) / GATE_SIGMAS],
    missM,
    lag: left < 1 ? { valueS, sigmaS: prior.sigmaS * Math.sqrt(left / (1 - left)) } : undefined,
  };
}

/** Gives the innovation of a reception that does not fit, and leaves the filter as it was. */
function update({ residualM, noiseM2, byEastM: e, byNorthM: n, byUpM: u, byLagM: l }: Path): number | undefined {
  const P = covariance;
  // P hᵀ, for h = (1, e, n, u, l).
  cross[0] = P[0] + P[1] * e + P[3] * n + P[6] * u + P[10] * l;
  cross[1] = P[1] + P[2] * e + P[4] * n + P[7] * u + P[11] * l;
  cross[2] = P[3] + P[4] * e + P[5] * n + P[8] * u + P[12] * l;
  cross[3] = P[6] + P[7] * e + P[8] * n + P[9] * u + P[13] * l;
  cross[4] = P[10] + P[11] * e + P[12] * n + P[13] * u + P[14] * l;
  const innovationM = residualM - state[0] - state[1] * e - state[2] * n - state[3] * u - state[4] * l;
  const inverse = 1 / (noiseM2 + cross[0] + cross[1] * e + cross[2] * n + cross[3] * u + cross[4] * l);
  const weight = innovationM * inverse;
  let squaredSigmas = 0;
  for (let j = 1; j < STATES; j++) squaredSigmas += (state[j] + cross[j] * weight) ** 2;
  if (Math.max(innovationM * weight, squaredSigmas) > GATE_SIGMAS ** 2) return Math.abs(innovationM);
  for (let j = 0, at = 0; j < STATES; j++) {
    state[j] += cross[j] * weight;
    const gain = cross[j] * inverse;
    for (let k = 0; k <= j; k++) P[at++] -= gain * cross[k];
  }
  return undefined;
}
