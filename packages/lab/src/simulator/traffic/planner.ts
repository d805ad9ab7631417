// Each movement is planned whole, around those already planned, before it begins. So nothing can ever jam.
import { PATH_SPACING_M, type Path, type PathState } from '../motion/path.ts';
import type { State } from '../motion/trajectory.ts';
import type { Airfield } from './airfield.ts';

/** One second of a movement. */
export interface Moment extends State {
  /** Runways that it needs beyond any that it is on, as bits. */
  reservedRunways?: number;
}

export interface Movement {
  /** Others keep this far from it, and their own radius further. */
  radiusM: number;
  /** An approach or a pushback, ahead of the path. */
  before: Moment[];
  path: Path;
  startMps: number;
  /** How long it stops whatever the traffic, by path index. */
  pausesS: Map<number, number>;
  /** A take-off, after the path. */
  after: Moment[];
}

interface Second {
  runways: number;
  /** East, north and radius, in threes. */
  discs: number[];
}

interface Conflict {
  /** The last path point passed. */
  index: number;
  /** How much later the movement must reach this spot. */
  delayS: number;
}

/** Tuning: higher than this, an aircraft is in the way of nothing on the ground. */
const CLEAR_HEIGHT_M = 30;
/** Tuning: places to give way are about an aircraft and a gap apart. */
const STOP_SPACING = 76 / PATH_SPACING_M;
/** Tuning: a rapid exit is left at a speed that takes this far to stop from. */
const FIRST_STOP = 40 / PATH_SPACING_M;
/** Tuning: the shortest and the longest wait at one stop. */
const WAIT_S = { least: 5, most: 240 };
/** Limit: attempts to fit one movement into the traffic. */
const MOST_ATTEMPTS = 40;

/** Who will be where, second by second. */
export class Planner {
  readonly #airfield: Airfield;
  readonly #seconds = new Map<number, Second>();

  constructor(airfield: Airfield) {
    this.#airfield = airfield;
  }

  forget(timeS: number): void {
    this.#seconds.delete(timeS);
  }

  isClear(moments: readonly Moment[], radiusM: number, startS: number): boolean {
    return moments.every((moment, i) => this.#isFree(moment, radiusM, startS + i));
  }

  reserve(moments: readonly Moment[], radiusM: number, startS: number): void {
    for (const [i, moment] of moments.entries()) {
      const second = this.#seconds.get(startS + i) ?? { runways: 0, discs: [] };
      this.#seconds.set(startS + i, second);
      second.runways |= this.#runwaysOf(moment);
      if (moment.aboveGroundM < CLEAR_HEIGHT_M) second.discs.push(moment.eastM, moment.northM, radiusM);
    }
  }

  /** The path indexes where a movement may wait, last first. One lies just short of each runway. */
  stopsOn({ points }: Path): number[] {
    const stops: number[] = [];
    for (let index = points.length - 1 - FIRST_STOP; index >= FIRST_STOP; index--) {
      if (!this.#airfield.mayWaitAt(points[index])) continue;
      stops.push(index);
      index -= STOP_SPACING - 1;
    }
    return stops;
  }

  /**
   * Fits a movement in and reserves it, or finds that it cannot start now. At each conflict it waits at the last stop
   * before it, and if that stop is itself in someone's way, at the one before.
   */
  plan(movement: Movement, startS: number): Moment[] | undefined {
    const { before, radiusM } = movement;
    if (!this.isClear(before, radiusM, startS)) return undefined;
    const stops = this.stopsOn(movement.path);
    const leaveAtS = new Map<number, number>();
    const legs = new Map<string, PathState[]>();
    const pathStartS = startS + before.length;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const run = runPath(movement, pathStartS, leaveAtS, legs);
      const conflict = this.#firstConflict(run, movement, pathStartS);
      if (!conflict) {
        const moments = [...before, ...run, ...movement.after];
        this.reserve(moments, radiusM, startS);
        return moments;
      }
      const stop = stops.find((index) => index < conflict.index);
      if (stop === undefined || conflict.delayS > WAIT_S.most) return undefined;
      for (const index of leaveAtS.keys()) if (index > stop) leaveAtS.delete(index);
      const leftS = pathStartS + run.findIndex(({ index }) => index > stop);
      // Pulling away from rest loses some seconds by itself.
      leaveAtS.set(stop, Math.max(leftS - WAIT_S.least, (leaveAtS.get(stop) ?? -Infinity) + 1) + conflict.delayS);
    }
    return undefined;
  }

  #firstConflict(run: PathState[], { after, radiusM }: Movement, startS: number): Conflict | undefined {
    const moments = [...run, ...after];
    const at = moments.findIndex((moment, i) => !this.#isFree(moment, radiusM, startS + i));
    if (at < 0) return undefined;
    const { index } = run[Math.min(at, run.length - 1)];
    let freeAt = at + 1;
    while (!this.#isFree(moments[at], radiusM, startS + freeAt)) freeAt++;
    // Something that waits at a spot must not even arrive there before it is free.
    return { index, delayS: freeAt - run.findIndex((state) => state.index === index) };
  }

  #runwaysOf({ eastM, northM, aboveGroundM, reservedRunways = 0 }: Moment): number {
    return aboveGroundM < CLEAR_HEIGHT_M
      ? reservedRunways | this.#airfield.runwaysAt([eastM, northM])
      : reservedRunways;
  }

  #isFree(moment: Moment, radiusM: number, timeS: number): boolean {
    const second = this.#seconds.get(timeS);
    if (!second) return true;
    if (second.runways & this.#runwaysOf(moment)) return false;
    if (moment.aboveGroundM >= CLEAR_HEIGHT_M) return true;
    const { discs } = second;
    for (let i = 0; i < discs.length; i += 3) {
      const [east, north] = [discs[i] - moment.eastM, discs[i + 1] - moment.northM];
      if (east * east + north * north < (radiusM + discs[i + 2]) ** 2) return false;
    }
    return true;
  }
}

/** Drives a movement's path, stopping for its pauses and until the given times. `legs` keeps what was worked out. */
export function runPath(
  { path, startMps, pausesS }: Pick<Movement, 'path' | 'startMps' | 'pausesS'>,
  startS = 0,
  leaveAtS = new Map<number, number>(),
  legs = new Map<string, PathState[]>(),
): PathState[] {
  const halts = [...new Set([...pausesS.keys(), ...leaveAtS.keys(), path.points.length - 1])].sort((a, b) => a - b);
  const run: PathState[] = [];
  let from = 0;
  for (const to of halts) {
    const leg = legs.get(`${from} ${to}`) ?? path.drive(from, to, from === 0 ? startMps : 0);
    legs.set(`${from} ${to}`, leg);
    run.push(...leg);
    const givingWayS = leaveAtS.has(to) ? Math.max(WAIT_S.least, Number(leaveAtS.get(to)) - startS - run.length) : 0;
    for (let waitS = Math.max(pausesS.get(to) ?? 0, givingWayS); waitS > 0; waitS--) run.push(leg[leg.length - 1]);
    from = to;
  }
  return run;
}
