import type { Site } from '@airport-mlat/site';

export interface Height {
  valueM: number;
  sigmaM: number;
}

/** Physics: antennas stand from 2 m, on a van, to 9 m, on a wide-body. */
const ANTENNA = { heightM: 4, sigmaM: 3 };
/** Physics: an airfield's mean slope is seldom more, 1 sigma. */
const SLOPE_SIGMA = 0.003;

/** Physics: the weather moves pressure altitude by 8 m per hPa; the geoid, where the site file omits it, by up to 100 m. */
const WEATHER_SIGMA_M = 120;
const GEOID_SIGMA_M = 40;
/** Physics: air 10 K off the standard stretches every altitude by 4%. */
const STRETCH_SIGMA = 0.04;
/** Physics: the weather changes both within about a day. */
const WEATHER_MEMORY_S = 86_400;
/** Physics: altimeters differ from each other by a fixed part, and by a share of the altitude. */
const ALTIMETER = { sigmaM: 7, share: 0.003 };
/** Tuning: a measurement of the pressure offset that is further off than this is an outlier. */
const GATE_SIGMAS = 4;

/** What is known of heights without TDOA: the ground, and the day's pressure. */
export class Heights {
  readonly #groundM: number;
  readonly #usualOffsetM: number;
  readonly #weatherM2: number;
  /** height − altitude = offset + stretch · (altitude − ground), with the covariance of the two. */
  #offsetM: number;
  #stretch = 0;
  #offsetM2: number;
  #covariance = 0;
  #stretchVariance = STRETCH_SIGMA ** 2;
  #timeS: number | undefined;

  constructor({ origin, geoidM }: Site) {
    this.#groundM = origin.heightM;
    this.#offsetM = this.#usualOffsetM = geoidM ?? 0;
    // Above a high airfield the stretch of the air beneath it counts too.
    const beneathM = STRETCH_SIGMA * (origin.heightM - this.#usualOffsetM);
    this.#offsetM2 = this.#weatherM2 =
      WEATHER_SIGMA_M ** 2 + beneathM ** 2 + (geoidM === undefined ? GEOID_SIGMA_M ** 2 : 0);
  }

  /** Of an antenna on the ground, this far from the site's origin. */
  onGround(fromOriginM: number): Height {
    const slopeM = SLOPE_SIGMA * fromOriginM;
    return { valueM: this.#groundM + ANTENNA.heightM, sigmaM: Math.sqrt(ANTENNA.sigmaM ** 2 + slopeM * slopeM) };
  }

  get stretch(): number {
    return this.#stretch;
  }

  /** What to add to one aircraft's pressure altitude to get its height. */
  pressureOffset(altitudeM: number): Height {
    const aboveM = altitudeM - this.#groundM;
    const variance = this.#offsetM2 + aboveM * (2 * this.#covariance + aboveM * this.#stretchVariance);
    const altimeterM2 = ALTIMETER.sigmaM ** 2 + (ALTIMETER.share * aboveM) ** 2;
    return { valueM: this.#offsetM + this.#stretch * aboveM, sigmaM: Math.sqrt(variance + altimeterM2) };
  }

  atAltitude(altitudeM: number): Height {
    const { valueM, sigmaM } = this.pressureOffset(altitudeM);
    return { valueM: altitudeM + valueM, sigmaM };
  }

  /** From an aircraft whose height is known apart from its altitude: on the ground, or above the receivers. */
  updatePressure(timeS: number, altitudeM: number, height: Height): void {
    this.#forget(Math.max(0, timeS - (this.#timeS ?? timeS)) / WEATHER_MEMORY_S);
    this.#timeS = timeS;
    const expected = this.atAltitude(altitudeM);
    const innovationM = height.valueM - expected.valueM;
    const varianceM2 = expected.sigmaM ** 2 + height.sigmaM ** 2;
    // Each outlier inflates the variance a little, so that a wrong first measurement is corrected in the end.
    if (innovationM ** 2 > GATE_SIGMAS ** 2 * varianceM2)
      return this.#forget(Math.min(1, this.#offsetM2 / this.#weatherM2) / 4);

    const aboveM = altitudeM - this.#groundM;
    const byOffset = this.#offsetM2 + aboveM * this.#covariance;
    const byStretch = this.#covariance + aboveM * this.#stretchVariance;
    this.#offsetM += (byOffset * innovationM) / varianceM2;
    this.#stretch += (byStretch * innovationM) / varianceM2;
    this.#offsetM2 -= (byOffset * byOffset) / varianceM2;
    this.#covariance -= (byOffset * byStretch) / varianceM2;
    this.#stretchVariance -= (byStretch * byStretch) / varianceM2;
  }

  #forget(amount: number): void {
    const kept = Math.exp(-amount);
    const lost = 1 - kept * kept;
    this.#offsetM = this.#usualOffsetM + kept * (this.#offsetM - this.#usualOffsetM);
    this.#stretch *= kept;
    this.#offsetM2 += lost * (this.#weatherM2 - this.#offsetM2);
    this.#covariance -= lost * this.#covariance;
    this.#stretchVariance += lost * (STRETCH_SIGMA ** 2 - this.#stretchVariance);
  }
}
