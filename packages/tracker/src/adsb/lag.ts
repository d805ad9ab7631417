import { clamp } from '@airport-mlat/site';

/** Physics: DO-260B allows 0.6 s, but real senders are up to 1 s late, and older ones met at speed en route 1.5 s. */
const BOUNDS_S = { least: 1, most: 1.5, perMps: 1 / 140 };
export const MOST_LEAD_S = 0.2;
/** Physics: most senders are about 0.1 s late, but one in thirteen en route is nearly a second late. */
const USUAL_S = 0.12;
const SIGMA_S = { slow: 0.12, fast: 0.35, perMps: 1 / 500 };
/** Tuning: the errors of a measured lag persist, so one is taken this often, and averaging leaves this share of its sigma. */
const INTERVAL_S = 3;
const PERSISTENT_SHARE = 0.7;
/** Physics: the lag of one sender varies this much from one position to the next. */
const JITTER_S = 0.05;

export function mostLagS(speedMps: number): number {
  return clamp(speedMps * BOUNDS_S.perMps, BOUNDS_S.least, BOUNDS_S.most);
}

/** How much older than their transmissions one sender's positions are. */
export class Lag {
  valueS = USUAL_S;
  #varianceS2 = SIGMA_S.fast ** 2;
  #measuredS = -Infinity;

  sigmaS(speedMps: number): number {
    const unmeasuredS = clamp(speedMps * SIGMA_S.perMps, SIGMA_S.slow, SIGMA_S.fast);
    return Math.min(unmeasuredS, Math.sqrt(this.#varianceS2 + JITTER_S ** 2));
  }

  measure(timeS: number, lagS: number, sigmaS: number): void {
    if (sigmaS > SIGMA_S.fast || timeS - this.#measuredS < INTERVAL_S) return;
    this.#measuredS = timeS;
    const gain = this.#varianceS2 / (this.#varianceS2 + sigmaS * sigmaS);
    this.valueS = clamp(this.valueS + gain * (lagS - this.valueS), -MOST_LEAD_S, BOUNDS_S.most);
    const leastS2 = Math.min(this.#varianceS2, (PERSISTENT_SHARE * sigmaS) ** 2);
    this.#varianceS2 = Math.max(leastS2, (1 - gain) * this.#varianceS2);
  }
}
