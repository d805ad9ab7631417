import { distanceM, type Point } from '@airport-mlat/site';
import { eachSecond, standingAt, type Keyframe, type State } from './trajectory.ts';

/** A corner of a route, with the limits that hold from it to the next. */
export interface Waypoint {
  point: Point;
  limitMps: number;
  brakingMps2?: number;
}

/** A state on a path, with the index of the last path point passed. */
export interface PathState extends State {
  index: number;
}

/** Tuning: the spacing of a path's points. */
export const PATH_SPACING_M = 2;
/**
 * Tuning: three passes of this moving average turn a square corner into a curve that stays within 5 m of the centre
 * lines.
 */
const SMOOTHING_HALF_WIDTH = 4;
const SMOOTHING_PASSES = 3;
/** Tuning: accelerations that passengers find comfortable. */
const TAXI_ACCELERATION_MPS2 = 0.45;
const TAXI_BRAKING_MPS2 = 0.6;
const CORNERING_MPS2 = 1;

/** Points at most PATH_SPACING_M apart, each with the limits of the leg that it lies on. */
function resampled(waypoints: readonly Waypoint[]): Waypoint[] {
  const legsM = waypoints.slice(1).map(({ point }, i) => distanceM(waypoints[i].point, point));
  const lengthM = legsM.reduce((sum, legM) => sum + legM, 0);
  const count = Math.max(2, Math.ceil(lengthM / PATH_SPACING_M));
  let [leg, legStartM] = [0, 0];
  return Array.from({ length: count + 1 }, (_, i) => {
    const alongM = (i * lengthM) / count;
    while (leg < legsM.length - 1 && legStartM + legsM[leg] < alongM) legStartM += legsM[leg++];
    const share = (alongM - legStartM) / legsM[leg] || 0;
    const { point: from, limitMps, brakingMps2 } = waypoints[leg];
    const to = waypoints[leg + 1].point;
    return { point: [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])], limitMps, brakingMps2 };
  });
}

/** The window narrows towards the ends, so that they stay put. */
function smoothed(points: Point[]): Point[] {
  return points.map((_, i) => {
    const reach = Math.min(SMOOTHING_HALF_WIDTH, i, points.length - 1 - i);
    let [x, y] = [0, 0];
    for (let j = i - reach; j <= i + reach; j++) {
      x += points[j][0];
      y += points[j][1];
    }
    return [x / (2 * reach + 1), y / (2 * reach + 1)];
  });
}

/** v = √(a / κ), with the curvature κ of the circle through three points. */
function corneringLimitMps(a: Point, b: Point, c: Point): number {
  const twiceArea = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
  const curvature = (2 * twiceArea) / (distanceM(a, b) * distanceM(b, c) * distanceM(a, c));
  return curvature > 0 ? Math.sqrt(CORNERING_MPS2 / curvature) : Infinity;
}

/** A route with its corners rounded, and the motion of something that drives it. */
export class Path {
  readonly points: Point[];
  readonly #limitMps: number[];
  readonly #brakingMps2: number[];
  /** From each point to the next. */
  readonly #stepM: number[];

  constructor(waypoints: readonly Waypoint[]) {
    const samples = resampled(waypoints);
    let points = samples.map(({ point }) => point);
    for (let pass = 0; pass < SMOOTHING_PASSES; pass++) points = smoothed(points);
    this.points = points;
    this.#stepM = points.slice(1).map((point, i) => distanceM(points[i], point));
    this.#brakingMps2 = samples.map(({ brakingMps2 }) => brakingMps2 ?? TAXI_BRAKING_MPS2);
    this.#limitMps = samples.map(({ limitMps }, i) =>
      Math.min(limitMps, corneringLimitMps(points[i - 1] ?? points[i], points[i], points[i + 1] ?? points[i])),
    );
  }

  /** The state each second, from one point to a stop at another. The first is the start and the last is at rest. */
  drive(from = 0, to = this.points.length - 1, startMps = 0): PathState[] {
    const speeds = this.#speeds(from, to, startMps);
    const states: PathState[] = [];
    let reachedS = 0;
    for (let index = from; index < to; index++) {
      const [entryMps, exitMps] = [speeds[index - from], speeds[index - from + 1]];
      const takesS = (2 * this.#stepM[index]) / (entryMps + exitMps) || 0;
      while (states.length < reachedS + takesS) {
        const elapsedS = states.length - reachedS;
        const speedMps = entryMps + ((exitMps - entryMps) * elapsedS) / takesS;
        states.push(this.#stateAt(index, ((entryMps + speedMps) / 2) * elapsedS, speedMps));
      }
      reachedS += takesS;
    }
    return [...states, { ...standingAt(this.points[to]), index: to }];
  }

  /** As fast as the limits allow: v² grows by at most 2·a·Δs going forwards, and by 2·b·Δs going back from the stop. */
  #speeds(from: number, to: number, startMps: number): number[] {
    const speeds = [startMps];
    for (let i = from; i < to; i++) {
      const reachable = Math.sqrt(speeds[i - from] ** 2 + 2 * TAXI_ACCELERATION_MPS2 * this.#stepM[i]);
      speeds.push(i + 1 === to ? 0 : Math.min(this.#limitMps[i + 1], reachable));
    }
    for (let i = to - 1; i >= from; i--) {
      const stoppable = Math.sqrt(speeds[i - from + 1] ** 2 + 2 * this.#brakingMps2[i] * this.#stepM[i]);
      speeds[i - from] = Math.min(speeds[i - from], stoppable);
    }
    return speeds;
  }

  #stateAt(index: number, beyondM: number, speedMps: number): PathState {
    const [a, b] = [this.points[index], this.points[index + 1]];
    const [east, north] = [(b[0] - a[0]) / this.#stepM[index], (b[1] - a[1]) / this.#stepM[index]];
    return {
      eastM: a[0] + east * beyondM,
      northM: a[1] + north * beyondM,
      aboveGroundM: 0,
      eastMps: east * speedMps,
      northMps: north * speedMps,
      index,
    };
  }
}

/** From rest to rest through these points, rounding the corners and slowing for them. */
export function driveAlong(points: readonly Point[], speedMps: number, startS = 0): Keyframe[] {
  return eachSecond(new Path(points.map((point) => ({ point, limitMps: speedMps }))).drive(), startS);
}
