import { hypot, type Site } from '@airport-mlat/site';

export interface Height {
  valueM: number;
  sigmaM: number;
}

/** Metres east and north of the site's origin. */
export interface GroundPlace {
  readonly x: number;
  readonly y: number;
}

/** Physics: antennas stand from 2 m, on a van, to 9 m, on a wide-body. */
const ANTENNA = { heightM: 4, sigmaM: 3 };
/** Physics: an airfield's mean slope on each axis, and how far its ground departs from that plane, 1 sigma. */
const SLOPE = { sigma: 0.003, unevenSigma: 0.001 };
/** Physics: few airfields reach further from their origin. The slope says nothing of the ground beyond. */
const AIRFIELD_REACH_M = 4000;

/** Physics: the weather moves pressure altitude by 8 m per hPa; the geoid, where the site file omits it, by up to 100 m. */
const WEATHER_SIGMA_M = 120;
const GEOID_SIGMA_M = 40;
/** Physics: air 14 K off the standard stretches every altitude by 5%. The tropics reach 7%, and so does a polar winter. */
const STRETCH_SIGMA = 0.05;
/** Physics: the weather changes both within about a day. */
const WEATHER_MEMORY_S = 86_400;
/** Physics: altimeters differ from each other by a fixed part, and by a share of the altitude. */
const ALTIMETER = { sigmaM: 7, share: 0.003 };
/** Physics: the error of an aircraft's GNSS height, and how far the air where it flies departs from one straight line. */
const GNSS = { sigmaM: 30, share: 0.006 };
/** Tuning: some aircraft give GNSS height above the ellipsoid and some above the sea. This is the least sigma of the mix. */
const LEAST_DATUM_SIGMA_M = 15;
/** Tuning: a measurement of the pressure offset that is further off than this is an outlier. */
const GATE_SIGMAS = 4;

const OFFSET = 0;
const STRETCH = 1;
const DATUM = 2;
const EAST = 3;
const NORTH = 4;

/**
 * What is known of heights without TDOA: the ground, and the day's pressure. A Kalman filter holds five states:
 *   height − altitude = offset + stretch · (altitude − ground)        an aircraft's GNSS height = height + datum
 *   the ground's height = the origin's + east slope · x + north slope · y
 */
export class Heights {
  readonly #groundM: number;
  /** The states, and their variances, before any measurement. */
  readonly #usual: readonly number[];
  readonly #usualVariances: readonly number[];
  readonly #state: number[];
  /** By rows. */
  readonly #covariance: number[][];
  #timeS: number | undefined;

  constructor({ origin, geoidM }: Site) {
    this.#groundM = origin.heightM;
    // Above a high airfield the stretch of the air beneath it counts too.
    const beneathM = STRETCH_SIGMA * (origin.heightM - (geoidM ?? 0));
    const datumSigmaM = hypot(LEAST_DATUM_SIGMA_M, geoidM === undefined ? GEOID_SIGMA_M : geoidM / 2);
    this.#usual = [geoidM ?? 0, 0, -(geoidM ?? 0) / 2, 0, 0];
    this.#usualVariances = [
      WEATHER_SIGMA_M ** 2 + beneathM ** 2 + (geoidM === undefined ? GEOID_SIGMA_M ** 2 : 0),
      STRETCH_SIGMA ** 2,
      datumSigmaM ** 2,
      SLOPE.sigma ** 2,
      SLOPE.sigma ** 2,
    ];
    this.#state = [...this.#usual];
    this.#covariance = this.#usualVariances.map((variance, i) => this.#usual.map((_, j) => (i === j ? variance : 0)));
  }

  /** Of an antenna on the ground. */
  onGround({ x, y }: GroundPlace): Height {
    const fromOriginM = hypot(x, y);
    const share = reachedShare(fromOriginM);
    const P = this.#covariance;
    const planeM2 = share * share * (x * x * P[EAST][EAST] + 2 * x * y * P[EAST][NORTH] + y * y * P[NORTH][NORTH]);
    const riseM = share * (x * this.#state[EAST] + y * this.#state[NORTH]);
    return { valueM: this.#groundM + ANTENNA.heightM + riseM, sigmaM: Math.sqrt(planeM2 + offPlaneM2(fromOriginM)) };
  }

  /** The same, where it is known only to be about this far from the origin. */
  onGroundAround(fromOriginM: number): Height {
    const { valueM } = this.onGround({ x: 0, y: 0 });
    const [east, north] = [this.onGround({ x: fromOriginM, y: 0 }), this.onGround({ x: 0, y: fromOriginM })];
    const sigmaM = Math.hypot(east.sigmaM, north.sigmaM, east.valueM - valueM, north.valueM - valueM) / Math.SQRT2;
    return { valueM, sigmaM };
  }

  get stretch(): number {
    return this.#state[STRETCH];
  }

  /** What to add to one aircraft's pressure altitude to get its height. */
  pressureOffset(altitudeM: number): Height {
    const aboveM = altitudeM - this.#groundM;
    const P = this.#covariance;
    const variance = P[OFFSET][OFFSET] + aboveM * (2 * P[OFFSET][STRETCH] + aboveM * P[STRETCH][STRETCH]);
    const valueM = this.#state[OFFSET] + this.#state[STRETCH] * aboveM;
    return { valueM, sigmaM: Math.sqrt(variance + altimeterM2(aboveM)) };
  }

  atAltitude(altitudeM: number): Height {
    const { valueM, sigmaM } = this.pressureOffset(altitudeM);
    return { valueM: altitudeM + valueM, sigmaM };
  }

  /** From an aircraft whose height is known apart from its altitude, as it is above the receivers. */
  updatePressure(timeS: number, altitudeM: number, { valueM, sigmaM }: Height): void {
    const aboveM = altitudeM - this.#groundM;
    this.#update(timeS, [1, aboveM, 0, 0, 0], valueM - altitudeM, sigmaM ** 2 + altimeterM2(aboveM));
  }

  /** From the altitude of an aircraft on the ground. Aircraft at different places show its slope. */
  updateFromTaxiing(timeS: number, altitudeM: number, { x, y }: GroundPlace): void {
    const aboveM = altitudeM - this.#groundM;
    const fromOriginM = hypot(x, y);
    const share = reachedShare(fromOriginM);
    const noiseM2 = offPlaneM2(fromOriginM) + altimeterM2(aboveM);
    this.#update(timeS, [1, aboveM, 0, -share * x, -share * y], ANTENNA.heightM - aboveM, noiseM2);
  }

  /** From an aircraft that says how far its GNSS height is above its pressure altitude. */
  updateFromGnss(timeS: number, altitudeM: number, gnssAboveM: number): void {
    const aboveM = altitudeM - this.#groundM;
    this.#update(timeS, [1, aboveM, 1, 0, 0], gnssAboveM, GNSS.sigmaM ** 2 + (GNSS.share * aboveM) ** 2);
  }

  #update(timeS: number, row: readonly number[], measuredM: number, noiseM2: number): void {
    this.#forget(Math.max(0, timeS - (this.#timeS ?? timeS)) / WEATHER_MEMORY_S);
    this.#timeS = timeS;
    const P = this.#covariance;
    const along = (values: readonly number[]): number => values.reduce((sum, value, i) => sum + value * row[i], 0);
    const cross = P.map(along);
    const innovationM = measuredM - along(this.#state);
    const varianceM2 = along(cross) + noiseM2;
    if (innovationM ** 2 > GATE_SIGMAS ** 2 * varianceM2) {
      // Each outlier inflates the variances a little, so that a wrong first measurement is corrected in the end.
      const usualM2 = along(this.#usualVariances.map((variance, i) => variance * row[i]));
      if (row[DATUM] === 0 || innovationM ** 2 < GATE_SIGMAS ** 2 * usualM2)
        this.#forget(Math.min(1, along(cross) / usualM2) / 4);
      return;
    }
    cross.forEach((own, i) => {
      this.#state[i] += (own * innovationM) / varianceM2;
      cross.forEach((other, j) => (P[i][j] -= (own * other) / varianceM2));
    });
  }

  #forget(amount: number): void {
    const kept = Math.exp(-amount);
    this.#covariance.forEach((row, i) => {
      this.#state[i] = this.#usual[i] + kept * (this.#state[i] - this.#usual[i]);
      row.forEach((value, j) => (row[j] += (1 - kept * kept) * ((i === j ? this.#usualVariances[i] : 0) - value)));
    });
  }
}

function reachedShare(fromOriginM: number): number {
  return fromOriginM > AIRFIELD_REACH_M ? AIRFIELD_REACH_M / fromOriginM : 1;
}

/** The variance of an antenna's height about the plane. */
function offPlaneM2(fromOriginM: number): number {
  const beyondM = Math.max(0, fromOriginM - AIRFIELD_REACH_M);
  return ANTENNA.sigmaM ** 2 + (SLOPE.unevenSigma * fromOriginM) ** 2 + (SLOPE.sigma * beyondM) ** 2;
}

function altimeterM2(aboveM: number): number {
  return ALTIMETER.sigmaM ** 2 + (ALTIMETER.share * aboveM) ** 2;
}
