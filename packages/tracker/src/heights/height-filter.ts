import type { Height, Heights } from './heights.ts';

/** A target's height above the ellipsoid. */
export interface HeightFilter {
  readonly heightM: number;
  readonly varianceM2: number;
  readonly climbMps: number;
  advance(dtS: number, movedM: number, ground: Height): void;
  /** From arrival times: the log-likelihood η·d − ½ λ·d² of a change d. */
  absorb(lambda: number, eta: number): void;
}

/** Tuning: successive transmissions give nearly the same error in height, so each has only this share of its weight. */
const REPEATED_SHARE = 0.2;
/** Physics: the ground's height is independent after about this distance. */
const TERRAIN_M = 1500;
/** Tuning: a parked target's height is forgotten over this long, so that an early error does not stay. */
const PARKED_S = 300;

export class GroundHeight implements HeightFilter {
  heightM = NaN;
  varianceM2 = NaN;
  readonly climbMps = 0;
  #groundM = NaN;

  constructor({ valueM, sigmaM }: Height) {
    this.heightM = this.#groundM = valueM;
    this.varianceM2 = sigmaM * sigmaM;
  }

  advance(dtS: number, movedM: number, { valueM, sigmaM }: Height): void {
    const kept = 1 / (1 + movedM / TERRAIN_M + dtS / PARKED_S);
    this.heightM = valueM + kept * (this.heightM - this.#groundM);
    this.#groundM = valueM;
    this.varianceM2 += (1 - kept * kept) * (sigmaM * sigmaM - this.varianceM2);
  }

  absorb(lambda: number, eta: number): void {
    this.varianceM2 = 1 / (1 / this.varianceM2 + REPEATED_SHARE * lambda);
    this.heightM += this.varianceM2 * REPEATED_SHARE * eta;
  }
}

/** Physics: the process noise of a flare or a rotation, and a brisk rate of climb. */
const CLIMB_NOISE_M2_PER_S3 = 1;
const FIRST_CLIMB_SIGMA_MPS = 8;
/** Tuning: how long an aircraft's own pressure offset holds before it falls back to the site's. */
const OFFSET_MEMORY_S = 60;
/** Tuning: one altitude this many sigmas off is a garbled reply. A second in a row is believed. */
const GATE_SIGMAS = 6;

/** A Kalman filter over pressure altitude, its rate, and the offset that turns it into height. */
export class FlightHeight implements HeightFilter {
  readonly #heights: Heights;
  readonly #state = new Float64Array(3);
  /** By rows. */
  readonly #covariance = new Float64Array(9);
  #wasRefused = false;

  constructor(heights: Heights, { valueM, sigmaM }: Height) {
    const offset = heights.pressureOffset(valueM);
    const offsetM2 = offset.sigmaM ** 2;
    this.#heights = heights;
    this.#state.set([valueM - offset.valueM, 0, offset.valueM]);
    this.#covariance.set([
      sigmaM ** 2 + offsetM2,
      0,
      -offsetM2,
      0,
      FIRST_CLIMB_SIGMA_MPS ** 2,
      0,
      -offsetM2,
      0,
      offsetM2,
    ]);
  }

  get heightM(): number {
    return this.#state[0] + this.#state[2];
  }

  get varianceM2(): number {
    return this.#covariance[0] + 2 * this.#covariance[2] + this.#covariance[8];
  }

  get climbMps(): number {
    return this.#state[1];
  }

  advance(dtS: number): void {
    const x = this.#state;
    const P = this.#covariance;
    x[0] += x[1] * dtS;
    const site = this.#heights.pressureOffset(x[0]);
    const siteM2 = site.sigmaM * site.sigmaM;
    // If the site's offset has become much better known than this aircraft's, it is taken at once.
    const kept = Math.min(1 / (1 + dtS / OFFSET_MEMORY_S), (2 * siteM2) / P[8]);
    x[2] = site.valueM + kept * (x[2] + this.#heights.stretch * x[1] * dtS - site.valueM);

    const noise = CLIMB_NOISE_M2_PER_S3 * dtS;
    P[0] += dtS * (2 * P[1] + dtS * (P[4] + noise / 3));
    P[1] = P[3] = P[1] + dtS * (P[4] + noise / 2);
    P[2] = P[6] = kept * (P[2] + dtS * P[5]);
    P[4] += noise;
    P[5] = P[7] = kept * P[5];
    P[8] += (1 - kept * kept) * (siteM2 - P[8]);
  }

  absorb(lambda: number, eta: number): void {
    if (lambda > 1e-9) this.#update(1, eta / lambda, 1 / (REPEATED_SHARE * lambda));
  }

  measureAltitude(altitudeM: number, stepM: number): void {
    const innovationM = altitudeM - this.#state[0];
    const noiseM2 = (stepM * stepM) / 6;
    const isWild = innovationM ** 2 > GATE_SIGMAS ** 2 * (this.#covariance[0] + noiseM2);
    this.#wasRefused = isWild && !this.#wasRefused;
    if (this.#wasRefused) return;
    if (isWild) this.#covariance[0] += innovationM ** 2;
    this.#update(0, innovationM, noiseM2);
  }

  /**
   * Masts stand nearly in a plane, so arrival times fit a mirror image beneath it as well. Until the day's pressure is
   * known to rule that out, a height under the ground is turned back up. A descent with no altitude ends there.
   */
  keepAbove(ground: Height, hasAltitude: boolean): void {
    const belowM = ground.valueM - this.heightM;
    if (belowM < 2 * ground.sigmaM) return;
    if (!hasAltitude) {
      this.#state[0] += belowM;
      this.#state[1] = Math.max(0, this.#state[1]);
    } else if (this.#heights.pressureOffset(this.#state[0]).sigmaM >= belowM / 3) {
      this.#state[2] += 2 * belowM;
      this.#covariance[8] += belowM * belowM;
    }
  }

  /** A measurement of altitude + withOffset · offset. */
  #update(withOffset: 0 | 1, innovationM: number, noiseM2: number): void {
    const P = this.#covariance;
    const cross = [P[0] + withOffset * P[2], P[3] + withOffset * P[5], P[6] + withOffset * P[8]];
    const inverse = 1 / (cross[0] + withOffset * cross[2] + noiseM2);
    for (let i = 0; i < 3; i++) {
      this.#state[i] += cross[i] * inverse * innovationM;
      for (let j = 0; j < 3; j++) P[3 * i + j] -= cross[i] * cross[j] * inverse;
    }
  }
}
