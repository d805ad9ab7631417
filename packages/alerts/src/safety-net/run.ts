import { clamp } from '@airport-mlat/site';
import type { MonitoredTrack } from './monitored-track.ts';
import type { Course } from './protected-area.ts';
import { SLOW_TAKE_OFF_MPS2 } from './runway-use.ts';

/** Tuning: an arrival has touched down and is braking by this distance along the runway. */
const TOUCHDOWN_M = 600;
/** Tuning: light braking (the usual is 1.5 to 2 m/s²), so that the predicted roll-out errs on the long side. */
const BRAKING_MPS2 = 1.2;
/** Tuning: the highest take-off acceleration that is believed. */
const HARDEST_MPS2 = 3;
/** Tuning: a departure accelerates up to about this speed. */
const CLIMB_OUT_MPS = 85;

/**
 * A target's expected progress along a course: it holds its speed for a time, then changes it evenly to a final one.
 *   x(t) = x₀ + v·t + a·τ·(t − t₀ − τ/2)      τ = clamp(t − t₀, 0, (v_final − v) / a)
 */
export class Run {
  readonly #startM: number;
  readonly #speedMps: number;
  #holdS = 0;
  #changeS = 0;
  #changeMps2 = 0;

  /** The speed is constant unless `accelerating` or `braking` is called. */
  constructor(target: MonitoredTrack, course: Course) {
    this.#startM = course.alongM(target.point);
    this.#speedMps = target.alongMps(course);
  }

  /** As a departure. */
  accelerating(measuredMps2: number): this {
    return this.#changing(
      Math.max(CLIMB_OUT_MPS, this.#speedMps),
      clamp(measuredMps2, SLOW_TAKE_OFF_MPS2, HARDEST_MPS2),
    );
  }

  /** As an arrival, down to the speed given. */
  braking(finalMps: number, airborne: boolean): this {
    if (airborne) this.#holdS = Math.max(0, TOUCHDOWN_M - this.#startM) / this.#speedMps;
    return this.#changing(Math.min(finalMps, this.#speedMps), -BRAKING_MPS2);
  }

  alongM(afterS: number): number {
    const changedS = clamp(afterS - this.#holdS, 0, this.#changeS);
    return this.#startM + this.#speedMps * afterS + this.#changeMps2 * changedS * (afterS - this.#holdS - changedS / 2);
  }

  #changing(finalMps: number, changeMps2: number): this {
    this.#changeMps2 = changeMps2;
    this.#changeS = (finalMps - this.#speedMps) / changeMps2;
    return this;
  }
}

/** The first whole second at which something holds; Infinity if it does not within the horizon. */
export function firstSecond(horizonS: number, holds: (afterS: number) => boolean): number {
  for (let afterS = 0; afterS <= horizonS; afterS++) if (holds(afterS)) return afterS;
  return Infinity;
}
