import type { Arrivals, HeightMeasurement } from '@airport-mlat/solver';
import { TYPICAL_ALTITUDE_M, type Hearing } from './hearing.ts';
import type { Sensor } from './sensors.ts';

/** Tuning: about 50 ns: the GPS-timed receivers of a volunteer network. */
export const TYPICAL_NOISE_M = 15;
/** Tuning: cables and self-surveyed positions leave offsets of some 200 ns. */
export const TYPICAL_OFFSET_M = 60;
/** Tuning: how far one aircraft's height is from its pressure altitude, beyond what all of them share. */
const ALTITUDE_SIGMA_M = 100;
/** Tuning: the spread of aircraft heights, for a row without an altitude. */
const TYPICAL_ALTITUDE_SIGMA_M = 4000;

export interface Clock {
  offsetM: number;
  noiseM: number;
  /** How well the offset is known. */
  offsetSigmaM: number;
  /** Whether other sensors have confirmed it. */
  checked: boolean;
}

const UNKNOWN_CLOCK: Clock = { offsetM: 0, noiseM: TYPICAL_NOISE_M, offsetSigmaM: TYPICAL_OFFSET_M, checked: false };

/** What has been learned about the sensors and the air from one stretch of a file. */
export class Calibration {
  readonly clocks = new Map<Sensor, Clock>();
  /** Height above the ellipsoid is pressure altitude × (1 + this): warm air lifts every pressure level. */
  altitudeStretch = 0;

  clockOf(sensor: Sensor): Clock {
    return this.clocks.get(sensor) ?? UNKNOWN_CLOCK;
  }

  /** `sigmaOf` is each sensor's uncertainty: by default its noise and that of its offset. */
  arrivalsOf(
    { heard }: Hearing,
    sigmaOf = ({ noiseM, offsetSigmaM }: Clock): number => Math.hypot(noiseM, offsetSigmaM),
  ): Arrivals {
    const count = heard.length;
    const values = new Float64Array(5 * count);
    const arrivals = {
      count,
      stationsM: values.subarray(0, 3 * count),
      pseudorangesM: values.subarray(3 * count, 4 * count),
      sigmasM: values.subarray(4 * count),
    };
    heard.forEach(({ sensor, positionM, pseudorangeM }, i) => {
      const clock = this.clockOf(sensor);
      arrivals.stationsM.set(positionM, 3 * i);
      arrivals.pseudorangesM[i] = pseudorangeM - clock.offsetM;
      arrivals.sigmasM[i] = sigmaOf(clock);
    });
    return arrivals;
  }

  /** Without an altitude, a broad guess keeps the solution out of the ground. */
  heightOf({ row: { baroAltitudeM }, frame }: Hearing): HeightMeasurement {
    return baroAltitudeM === undefined
      ? { valueM: TYPICAL_ALTITUDE_M, sigmaM: TYPICAL_ALTITUDE_SIGMA_M, datum: frame }
      : { valueM: baroAltitudeM * (1 + this.altitudeStretch), sigmaM: ALTITUDE_SIGMA_M, datum: frame };
  }
}
