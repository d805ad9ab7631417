import { distanceM, RADIANS_PER_DEGREE, type Point, type Runway } from '@airport-mlat/site';
import { metresOrNull, shareOf } from './coverage.ts';
import { hears, meets, type Antenna, type Prediction, type Predictor, type Spot } from './predictor.ts';

/** Physics: the international nautical mile. */
const METRES_PER_NM = 1852;
/** Tuning: the usual 3° glide path. */
const GLIDE_SLOPE = Math.tan(3 * RADIANS_PER_DEGREE);
/** Tuning: the usual height over the threshold, 50 ft. */
const THRESHOLD_CROSSING_M = 15;
/** Tuning: points predicted along an approach. */
const STEPS_PER_NM = 10;

/** Standard (ED-117): airborne accuracy at 95%. */
export const APPROACH_LIMITS = [
  { withinNm: 2.5, limitM: 20 },
  { withinNm: 5, limitM: 40 },
];

export interface ApproachProfile {
  meetsShare: number;
  /** At each of the approach's distances; null where there is no fix, or no single one. */
  errorsM: (number | null)[];
}

export interface Approach {
  runway: string;
  distancesNm: number[];
  passive: ApproachProfile;
  withInterrogator: ApproachProfile;
}

const STEPS = Array.from({ length: 5 * STEPS_PER_NM + 1 }, (_, i) => i / STEPS_PER_NM).map((distanceNm) => ({
  distanceNm,
  limitM: APPROACH_LIMITS[distanceNm <= APPROACH_LIMITS[0].withinNm ? 0 : 1].limitM,
}));

function profileOf(predictions: Prediction[]): ApproachProfile {
  return {
    meetsShare: shareOf([...predictions.keys()], (i) => meets(predictions[i], STEPS[i].limitM)),
    errorsM: predictions.map(({ errorM, ambiguous }) => (ambiguous ? null : metresOrNull(errorM))),
  };
}

/** On the glide path to one end of a runway, this far before its threshold. */
export function glidePathSpot({ ends }: Runway, end: number, outM: number, predictor: Predictor): Spot {
  const [[x, y], far] = [ends[end].point, ends[1 - end].point];
  const lengthM = distanceM([x, y], far);
  const point: Point = [x + ((x - far[0]) * outM) / lengthM, y + ((y - far[1]) * outM) / lengthM];
  return predictor.spotAt(point, THRESHOLD_CROSSING_M + outM * GLIDE_SLOPE);
}

/** The accuracy down a 3° glide path to each runway end, by listening alone and with elliptic ranging. */
export function approachesOf(
  runways: readonly Runway[],
  predictor: Predictor,
  antennas: readonly Antenna[],
  interrogator: Antenna,
): Approach[] {
  return runways.flatMap((runway) =>
    runway.ends.map(({ designator }, end) => {
      const predictions = STEPS.map(({ distanceNm }) => {
        const spot = glidePathSpot(runway, end, distanceNm * METRES_PER_NM, predictor);
        const heard = antennas.filter((antenna) => hears(antenna, spot));
        const passive = predictor.predict(spot, heard);
        return { passive, ranged: hears(interrogator, spot) ? predictor.predict(spot, heard, interrogator) : passive };
      });
      return {
        runway: designator,
        distancesNm: STEPS.map(({ distanceNm }) => distanceNm),
        passive: profileOf(predictions.map(({ passive }) => passive)),
        withInterrogator: profileOf(predictions.map(({ ranged }) => ranged)),
      };
    }),
  );
}
