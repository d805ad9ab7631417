import { METRES_PER_NS, type Point, type Receiver, type Site, type Vector3 } from '@airport-mlat/site';
import { horizontalRadius95M, multilaterate, networkBound, type ArrivalsBuffer } from '@airport-mlat/solver';
import { radioHorizonM } from '../simulator/radio/station.ts';
import { Terrain } from '../simulator/terrain.ts';
import { Sight, wallsOf, type Wall } from './sight.ts';

export const ASSUMED = {
  /** Between a vehicle's roof and an airliner's upper antenna. */
  antennaM: 4,
  /** How well an antenna's height is known: on the ground, and from pressure altitude with a learned offset. */
  surfaceHeightSigmaM: 3,
  airborneHeightSigmaM: 15,
  /** A Mode S reply leaves 128 ± 0.25 µs after the interrogation; this is that tolerance as one sigma. */
  replyDelaySigmaNs: 150,
};

/** Physics: a TDOA fix needs three receivers when the height is known. */
export const LEAST_RECEIVERS = 3;

/** A place that a transponder may send from. */
export interface Spot {
  point: Point;
  position: Vector3;
  horizonM: number;
  heightM: number;
  heightSigmaM: number;
}

export interface Antenna {
  id: string;
  position: Vector3;
  sigmaM: number;
  horizonM: number;
  sight: Sight;
}

export interface Prediction {
  /** The radius that holds 95% of fixes; Infinity where there is no fix. */
  errorM: number;
  /** A second place, within the site's range, fits the arrival times as well. */
  ambiguous: boolean;
}

const NO_FIX: Prediction = { errorM: Infinity, ambiguous: false };
/** Tuning: more receivers than this leave no second solution, unless they stand nearly in one line. */
const MOST_AMBIGUOUS_RECEIVERS = 5;
/** Tuning: nearly in one line: their spread across it is under this share of their spread along it. */
const IN_LINE_SHARE = 0.1;

export function meets({ errorM, ambiguous }: Prediction, limitM: number): boolean {
  return errorM <= limitM && !ambiguous;
}

export function hears({ position, horizonM, sight }: Antenna, spot: Spot): boolean {
  const eastM = spot.position[0] - position[0];
  const northM = spot.position[1] - position[1];
  return eastM * eastM + northM * northM <= (horizonM + spot.horizonM) ** 2 && sight.isClearTo(spot.position);
}

/** The two variances of the places have a product of det and a sum of trace, so det / trace² is about their ratio. */
export function areInLine(antennas: readonly Antenna[]): boolean {
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (const { position } of antennas) {
    sumX += position[0];
    sumY += position[1];
    xx += position[0] * position[0];
    xy += position[0] * position[1];
    yy += position[1] * position[1];
  }
  xx -= (sumX * sumX) / antennas.length;
  xy -= (sumX * sumY) / antennas.length;
  yy -= (sumY * sumY) / antennas.length;
  return xx * yy - xy * xy <= (IN_LINE_SHARE * (xx + yy)) ** 2;
}

/** How well one transmission can be located at a site: the Cramér-Rao bound of the antennas that hear it. */
export class Predictor {
  readonly terrain: Terrain;
  readonly #rangeM: number;
  readonly #walls: Wall[];
  #arrivals = emptyArrivals(0);

  constructor({ origin, layout, rangeM }: Site) {
    this.terrain = new Terrain(origin);
    this.#rangeM = rangeM;
    this.#walls = wallsOf(layout.buildings, this.terrain);
  }

  antennaOf(receiver: Receiver): Antenna {
    const position = this.terrain.frame.toLocal(receiver);
    return {
      id: receiver.id,
      position,
      // An error in an antenna's place changes its range by the part along the line of sight.
      sigmaM: Math.hypot(receiver.sigmaNs * METRES_PER_NS, receiver.surveyM ?? 0),
      horizonM: radioHorizonM(this.terrain.aboveGroundM(receiver)),
      sight: new Sight(position, this.#walls),
    };
  }

  /** On the surface, unless the height of the wheels is given. */
  spotAt(point: Point, flyingM?: number): Spot {
    const aboveGroundM = (flyingM ?? 0) + ASSUMED.antennaM;
    return {
      point,
      position: this.terrain.toLocal(...point, aboveGroundM),
      horizonM: radioHorizonM(aboveGroundM),
      heightM: this.terrain.groundM(...point) + aboveGroundM,
      heightSigmaM: flyingM === undefined ? ASSUMED.surfaceHeightSigmaM : ASSUMED.airborneHeightSigmaM,
    };
  }

  /**
   * `heard` are the antennas that hear the spot. An interrogator adds elliptic ranging, which also tells mirrors apart.
   */
  predict(spot: Spot, heard: readonly Antenna[], interrogator?: Antenna): Prediction {
    if (heard.length < LEAST_RECEIVERS - (interrogator ? 1 : 0)) return NO_FIX;
    const covariance = networkBound(this.#load(heard), spot.position, {
      height: { sigmaM: spot.heightSigmaM, datum: this.terrain.frame },
      interrogator: interrogator && {
        positionM: interrogator.position,
        sigmaM: ASSUMED.replyDelaySigmaNs * METRES_PER_NS,
      },
    });
    if (!covariance) return NO_FIX;
    const errorM = horizontalRadius95M(covariance[0], covariance[1], covariance[4]);
    if (interrogator)
      return { errorM, ambiguous: areInLine([...heard, interrogator]) && this.#isAmbiguous(spot, errorM) };
    return {
      errorM,
      ambiguous: (heard.length <= MOST_AMBIGUOUS_RECEIVERS || areInLine(heard)) && this.#isAmbiguous(spot, errorM),
    };
  }

  #load(heard: readonly Antenna[]): ArrivalsBuffer {
    if (this.#arrivals.sigmasM.length < heard.length) this.#arrivals = emptyArrivals(heard.length);
    const arrivals = this.#arrivals;
    arrivals.count = heard.length;
    for (let i = 0; i < heard.length; i++) {
      const { position, sigmaM } = heard[i];
      for (let axis = 0; axis < 3; axis++) arrivals.stationsM[3 * i + axis] = position[axis];
      arrivals.sigmasM[i] = sigmaM;
    }
    return arrivals;
  }

  /** Gives the solver the loaded antennas' exact arrival times, and looks for a solution outside the error circle. */
  #isAmbiguous({ position: [x, y, z], heightM, heightSigmaM }: Spot, errorM: number): boolean {
    const arrivals = this.#arrivals;
    const { count, stationsM, pseudorangesM } = arrivals;
    for (let i = 0; i < count; i++) {
      pseudorangesM[i] = Math.sqrt(
        (stationsM[3 * i] - x) ** 2 + (stationsM[3 * i + 1] - y) ** 2 + (stationsM[3 * i + 2] - z) ** 2,
      );
    }
    const result = multilaterate(arrivals, {
      height: { valueM: heightM, sigmaM: heightSigmaM, datum: this.terrain.frame },
    });
    if (!result.ok) return true;
    return result.solutions.some(
      ({ positionM: [east, north] }) =>
        Math.hypot(east - x, north - y) > 2 * errorM && Math.hypot(east, north) < this.#rangeM,
    );
  }
}

function emptyArrivals(most: number): ArrivalsBuffer {
  return {
    count: 0,
    stationsM: new Float64Array(3 * most),
    pseudorangesM: new Float64Array(most),
    sigmasM: new Float64Array(most),
  };
}
