import { bearingDeg } from '@airport-mlat/site';

/** A place on the layout's plane and a velocity. The height is that of the wheels. */
export interface State {
  eastM: number;
  northM: number;
  aboveGroundM: number;
  eastMps: number;
  northMps: number;
}

export interface Keyframe extends State {
  /** Since the simulation's start. */
  timeS: number;
}

export interface Pose extends State {
  speedMps: number;
  /** The direction of motion. A standing target keeps its last. */
  trackDeg: number;
  climbMps: number;
}

/** Tuning: slower than this, the direction of motion means nothing. */
const STANDING_MPS = 0.05;
/** Limit: bounds the memory of an endless trajectory. */
const PAST_KEYFRAMES_KEPT = 64;

/** Keyframes from states a second apart. */
export function eachSecond(states: readonly State[], startS: number): Keyframe[] {
  return states.map(({ eastM, northM, aboveGroundM, eastMps, northMps }, i) => {
    return { timeS: startS + i, eastM, northM, aboveGroundM, eastMps, northMps };
  });
}

export function standingAt([eastM, northM]: readonly number[]): State {
  return { eastM, northM, aboveGroundM: 0, eastMps: 0, northMps: 0 };
}

/** Any motion given as east, north and height above the ground against time, sampled each second. */
export function sampleMotion(place: (timeS: number) => readonly number[], fromS: number, untilS: number): Keyframe[] {
  const halfStepS = 0.05;
  return Array.from({ length: Math.floor(untilS - fromS) + 1 }, (_, i) => {
    const timeS = fromS + i;
    const [eastM, northM, aboveGroundM = 0] = place(timeS);
    const [before, after] = [place(timeS - halfStepS), place(timeS + halfStepS)];
    const rate = (axis: number): number => (after[axis] - before[axis]) / (2 * halfStepS);
    return { timeS, eastM, northM, aboveGroundM, eastMps: rate(0), northMps: rate(1) };
  });
}

/** Smooth motion through keyframes. It is read forwards, and forgets its distant past. */
export class Trajectory {
  readonly startS: number;
  /** An open trajectory stands at its last keyframe until it is given more. */
  endS = Infinity;
  readonly #keyframes: Keyframe[];
  #cursor = 0;
  #trackDeg = 0;

  constructor(keyframes: readonly Keyframe[]) {
    this.startS = keyframes[0].timeS;
    this.#keyframes = [...keyframes];
  }

  append(keyframes: readonly Keyframe[]): void {
    this.#keyframes.push(...keyframes);
  }

  close(): this {
    this.endS = this.#keyframes[this.#keyframes.length - 1].timeS;
    return this;
  }

  /**
   * A cubic Hermite spline. With u the share of the span T between keyframes, and Δ = p₁ − p₀:
   *   p = p₀ + T·v₀·u + (3Δ − T·(2v₀ + v₁))·u² + (T·(v₀ + v₁) − 2Δ)·u³
   */
  poseAt(timeS: number): Pose {
    this.#seek(timeS);
    const a = this.#keyframes[this.#cursor];
    const b = this.#keyframes[this.#cursor + 1] ?? a;
    const spanS = b.timeS - a.timeS || 1;
    const u = a === b ? 0 : (timeS - a.timeS) / spanS;
    const east2 = 3 * (b.eastM - a.eastM) - spanS * (2 * a.eastMps + b.eastMps);
    const east3 = spanS * (a.eastMps + b.eastMps) - 2 * (b.eastM - a.eastM);
    const north2 = 3 * (b.northM - a.northM) - spanS * (2 * a.northMps + b.northMps);
    const north3 = spanS * (a.northMps + b.northMps) - 2 * (b.northM - a.northM);
    const eastMps = a.eastMps + (u * (2 * east2 + 3 * u * east3)) / spanS;
    const northMps = a.northMps + (u * (2 * north2 + 3 * u * north3)) / spanS;
    const speedMps = Math.sqrt(eastMps * eastMps + northMps * northMps);
    if (speedMps > STANDING_MPS) this.#trackDeg = bearingDeg(eastMps, northMps);
    return {
      eastM: a.eastM + u * (spanS * a.eastMps + u * (east2 + u * east3)),
      northM: a.northM + u * (spanS * a.northMps + u * (north2 + u * north3)),
      aboveGroundM: a.aboveGroundM + u * (b.aboveGroundM - a.aboveGroundM),
      eastMps,
      northMps,
      speedMps,
      trackDeg: this.#trackDeg,
      climbMps: (b.aboveGroundM - a.aboveGroundM) / spanS,
    };
  }

  #seek(timeS: number): void {
    const keyframes = this.#keyframes;
    while (this.#cursor + 1 < keyframes.length && keyframes[this.#cursor + 1].timeS <= timeS) this.#cursor++;
    while (this.#cursor > 0 && keyframes[this.#cursor].timeS > timeS) this.#cursor--;
    if (this.#cursor < 2 * PAST_KEYFRAMES_KEPT) return;
    keyframes.splice(0, this.#cursor - PAST_KEYFRAMES_KEPT);
    this.#cursor = PAST_KEYFRAMES_KEPT;
  }
}
