import type { Message } from '@airport-mlat/model';
import { METRES_PER_FOOT } from '@airport-mlat/site';
import type { Height } from '../heights/heights.ts';
import type { Airfield } from './airfield.ts';

/** Physics: a GNSS height's error, and its rounding to 25 ft. */
const GNSS_SIGMA_M = 12;
/** Physics: some senders give it above the sea and not the ellipsoid. This is for a site that does not say how they differ. */
const UNKNOWN_GEOID_M = 60;
/** Physics: a difference of heights, and a rate of climb, stay good for this long. */
const MEMORY_S = { difference: 60, climb: 10 };
/** Tuning: a rate of climb is taken from altitudes this far apart. */
const BASELINE_S = 5;

/** An ADS-B target's height in flight, from its own altitude and GNSS height and from the day's pressure. */
export class AdsbHeight {
  #altitudeM: number | undefined;
  #altitudeS = -Infinity;
  #baseline = { altitudeM: NaN, timeS: -Infinity, climbMps: 0 };
  #stated = { climbMps: 0, timeS: -Infinity };
  #gnss = { aboveM: 0, timeS: -Infinity };

  get climbMps(): number {
    return this.#altitudeS - this.#stated.timeS < MEMORY_S.climb ? this.#stated.climbMps : this.#baseline.climbMps;
  }

  takeAltitude(altitudeM: number, timeS: number): void {
    if (timeS <= this.#altitudeS) return;
    this.#altitudeM = altitudeM;
    this.#altitudeS = timeS;
    const dtS = timeS - this.#baseline.timeS;
    if (dtS < BASELINE_S) return;
    const climbMps = dtS < Infinity ? (altitudeM - this.#baseline.altitudeM) / dtS : 0;
    this.#baseline = { altitudeM, timeS, climbMps };
  }

  takeVelocity({ velocity, gnssAboveBaroFt }: Message, timeS: number): void {
    if (velocity?.climbMps !== undefined) this.#stated = { climbMps: velocity.climbMps, timeS };
    if (gnssAboveBaroFt !== undefined) this.#gnss = { aboveM: gnssAboveBaroFt * METRES_PER_FOOT, timeS };
  }

  /** Undefined where no altitude has come for `memoryS`. */
  at(timeS: number, memoryS: number, { heights, geoidM }: Airfield): Height | undefined {
    const ageS = timeS - this.#altitudeS;
    if (this.#altitudeM === undefined || ageS > memoryS) return undefined;
    const altitudeM = this.#altitudeM + this.climbMps * Math.min(ageS, MEMORY_S.climb);
    const byPressure = heights.atAltitude(altitudeM);
    if (timeS - this.#gnss.timeS > MEMORY_S.difference) return byPressure;
    const gnssM2 = GNSS_SIGMA_M ** 2 + ((geoidM ?? UNKNOWN_GEOID_M) / 2) ** 2;
    const gain = byPressure.sigmaM ** 2 / (byPressure.sigmaM ** 2 + gnssM2);
    const valueM = byPressure.valueM + gain * (altitudeM + this.#gnss.aboveM - byPressure.valueM);
    return { valueM, sigmaM: Math.sqrt(gain * gnssM2) };
  }
}
