import { clamp, median } from '@airport-mlat/site';
import type { Keyframe } from '../motion/trajectory.ts';
import { smooth, valueAt, type Stiffness } from './smoother.ts';

/** Where a surveillance system placed a target. */
export interface Plot {
  timeS: number;
  eastM: number;
  northM: number;
  onGround: boolean;
  /** Zero on the ground. */
  aboveGroundM: number | undefined;
}

/** Tuning: across a longer gap the path is unknown, so the simulated target stops transmitting. */
const LONGEST_GAP_S = 15;
/** Tuning: a shorter run of plots is probably a false track. */
const FEWEST_PLOTS = 10;
/** Tuning: the scatter of surface multilateration, which grows with range in the air. */
const SCATTER = { groundM: 5, airM: 15, shareOfRange: 0.004, heightM: 6 };
/** Tuning: the acceleration allowed follows what the last pass found nearby: high in a take-off, low in taxiing. */
const ACCELERATION_MPS2 = { first: 1, least: 0.2, most: 2, vertical: 0.8 };
/** Tuning: how many plots or seconds on each side count as nearby. */
const NEIGHBOURS = 4;
/** Tuning: rounds of smoothing and reweighting. */
const PASSES = 6;
/** Tuning: a plot this many sigmas off counts half, and one further off soon counts for nothing. */
const OUTLIER_SIGMAS = 3;
/** Tuning: slower than this for a while, it is standing still and only the plots wander. */
const STANDING = { mps: 0.5, overS: 8, stiffness: 1e4 };
/** Tuning: keeps the equations solvable where no plot counts. */
const SLACK = 1e-8;
/** Tuning: nothing at an airport exceeds these. A stretch that does comes from bad plots, and is removed. */
const IMPOSSIBLE = { mps2: 6, groundMps: 110, airMps: 330 };
/** Tuning: the least height of a target that is in the air. */
const JUST_AIRBORNE_M = 0.5;

function scatterM({ onGround, eastM, northM }: Plot): number {
  return onGround ? SCATTER.groundM : SCATTER.airM + SCATTER.shareOfRange * Math.hypot(eastM, northM);
}

function splitWhere<T>(items: readonly T[], isBreak: (before: T, after: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i === 0 || isBreak(items[i - 1], item)) runs.push([]);
    runs[runs.length - 1].push(item);
  }
  return runs;
}

/** A first, robust estimate of each plot's error: its distance from the medians of its neighbours. */
function errorsByMedianM(plots: readonly Plot[]): number[] {
  return plots.map((plot, i) => {
    const near = plots.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1);
    const offM = (axis: 'eastM' | 'northM'): number => {
      const mps = median(near.slice(1).map((b, j) => (b[axis] - near[j][axis]) / (b.timeS - near[j].timeS)));
      return median(near.map((other) => other[axis] + mps * (plot.timeS - other.timeS))) - plot[axis];
    };
    return Math.hypot(offM('eastM'), offM('northM'));
  });
}

function stiffnessAfter(east: Float64Array, north: Float64Array): Stiffness {
  const within = (i: number): number => clamp(i, 0, east.length - 1);
  const change = (z: Float64Array, i: number, reach: number): number =>
    (z[within(i + reach)] - z[within(i - reach)]) / (within(i + reach) - within(i - reach));
  const [eastMps, northMps] = [east, north].map((z) => z.map((_, i) => change(z, i, 1)));
  return {
    speed: east.map((_, i) => {
      const mps = Math.hypot(change(east, i, STANDING.overS), change(north, i, STANDING.overS));
      return mps < STANDING.mps ? STANDING.stiffness * (1 - mps / STANDING.mps) ** 8 + SLACK : SLACK;
    }),
    acceleration: east.map((_, i) => {
      const mps2 = Math.hypot(change(eastMps, i, NEIGHBOURS), change(northMps, i, NEIGHBOURS));
      return 1 / clamp(2 * mps2, ACCELERATION_MPS2.least, ACCELERATION_MPS2.most) ** 2;
    }),
  };
}

function evenStiffness(count: number, mps2: number): Stiffness {
  return { speed: new Float64Array(count).fill(SLACK), acceleration: new Float64Array(count).fill(1 / mps2 ** 2) };
}

function robustWeight(errorM: number, sigmaM: number): number {
  return 1 / sigmaM ** 2 / (1 + (errorM / (OUTLIER_SIGMAS * sigmaM)) ** 4);
}

/** East and north at each second. Plots' times count from the first knot. */
function smoothPlace(plots: readonly Plot[], count: number): Float64Array[] {
  let errorsM = errorsByMedianM(plots);
  let stiffness = evenStiffness(count, ACCELERATION_MPS2.first);
  for (let pass = 1; ; pass++) {
    const weights = plots.map((plot, i) => robustWeight(errorsM[i], scatterM(plot)));
    const [east, north] = (['eastM', 'northM'] as const).map((axis) =>
      smooth(
        plots.map((plot, i) => ({ atS: plot.timeS, value: plot[axis], weight: weights[i] })),
        stiffness,
      ),
    );
    if (pass === PASSES) return [east, north];
    errorsM = plots.map(({ timeS, eastM, northM }) =>
      Math.hypot(eastM - valueAt(east, timeS), northM - valueAt(north, timeS)),
    );
    stiffness = stiffnessAfter(east, north);
  }
}

function smoothHeight(plots: readonly Plot[], count: number): Float64Array {
  const known = plots.flatMap(({ timeS, aboveGroundM }) =>
    aboveGroundM === undefined ? [] : { atS: timeS, value: aboveGroundM },
  );
  if (known.length === 0) return new Float64Array(count);
  const observations = known.map((one, i) => {
    const reach = Math.min(NEIGHBOURS, i, known.length - 1 - i);
    const usualM = median(known.slice(i - reach, i + reach + 1).map(({ value }) => value));
    return { ...one, weight: robustWeight(one.value - usualM, SCATTER.heightM) };
  });
  let plot = 0;
  return smooth(observations, evenStiffness(count, ACCELERATION_MPS2.vertical)).map((heightM, timeS) => {
    while (plot + 1 < plots.length && plots[plot + 1].timeS <= timeS) plot++;
    return plots[plot].onGround ? 0 : Math.max(JUST_AIRBORNE_M, heightM);
  });
}

function smoothRun(run: readonly Plot[]): Keyframe[] {
  const firstS = Math.floor(run[0].timeS);
  const plots = run.map((plot) => ({ ...plot, timeS: plot.timeS - firstS }));
  const count = Math.floor(plots[plots.length - 1].timeS) + 2;
  const [east, north] = smoothPlace(plots, count);
  const heightsM = smoothHeight(plots, count);
  // The first and last knots lie beyond the plots, and serve only to give velocities.
  return Array.from({ length: count - 2 }, (_, i) => ({
    timeS: firstS + i + 1,
    eastM: east[i + 1],
    northM: north[i + 1],
    aboveGroundM: heightsM[i + 1],
    eastMps: (east[i + 2] - east[i]) / 2,
    northMps: (north[i + 2] - north[i]) / 2,
  }));
}

function isImpossible(a: Keyframe, b: Keyframe): boolean {
  const mostMps = b.aboveGroundM > 0 ? IMPOSSIBLE.airMps : IMPOSSIBLE.groundMps;
  const mps2 = Math.hypot(b.eastMps - a.eastMps, b.northMps - a.northMps);
  return !(mps2 <= IMPOSSIBLE.mps2 && Math.hypot(b.eastMps, b.northMps) <= mostMps);
}

/** Smooth motion from one target's raw plots, in stretches between the gaps. */
export function cleanTrack(plots: readonly Plot[]): Keyframe[][] {
  const ordered = plots
    .toSorted((a, b) => a.timeS - b.timeS)
    .filter((plot, i, all) => plot.timeS !== all[i - 1]?.timeS);
  return splitWhere(ordered, (before, after) => after.timeS - before.timeS > LONGEST_GAP_S)
    .filter((run) => run.length >= FEWEST_PLOTS)
    .flatMap((run) => splitWhere(smoothRun(run), isImpossible))
    .filter((keyframes) => keyframes.length >= FEWEST_PLOTS);
}
