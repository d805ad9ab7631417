import {
  horizontalDistanceM,
  InputError,
  METRES_PER_NS,
  type LatLon,
  type Site,
  type Vector3,
  type Warn,
} from '@airport-mlat/site';
import { networkBound, type Arrivals, type HeightMeasurement } from '@airport-mlat/solver';
import { readTransmissions, type LocardsFiles, type Transmission } from '../locards/index.ts';
import { hears, Predictor, type Antenna, type Spot } from '../plan/predictor.ts';
import { surfaceCells } from '../plan/surface.ts';
import { Random } from '../random.ts';

/** One transmission, which every estimator gets alike. */
export interface Trial {
  arrivals: Arrivals;
  height: HeightMeasurement;
  /** Horizontal. */
  errorOf(positionM: Vector3): number;
  /** The error of an estimator that meets the Cramér-Rao bound. */
  idealErrorM: number;
}

/** Tuning: the share of simulated paths with multipath, and the range of their excess path. */
export const REFLECTIONS = { share: 0.2, leastM: 10, mostM: 300 };
/** Physics: with a height, every estimator can work from this many. */
const LEAST_RECEIVERS = 4;
/** Tuning: the spacing of the points on the pavement that trials are drawn from. */
const CELL_M = 30;

/**
 * An estimator that meets the bound C has the error C·Jᵀ·W·noise. It gets the same noise as the others, which removes
 * sampling error from the comparison. `noisesM` has one value for each station, and then the height's.
 */
function idealErrorM(arrivals: Arrivals, positionM: Vector3, height: HeightMeasurement, noisesM: number[]): number {
  const { count, stationsM, sigmasM } = arrivals;
  const covariance = networkBound(arrivals, positionM, { height });
  if (!covariance) return NaN;
  const weights = Array.from(sigmasM, (sigmaM) => sigmaM ** -2);
  const meanNoiseM =
    weights.reduce((sum, weight, i) => sum + weight * noisesM[i], 0) / weights.reduce((sum, weight) => sum + weight);
  const vertical = new Float64Array(3);
  height.datum?.heightAt(...positionM, vertical);
  const pull = vertical.map((up) => (up * noisesM[count]) / height.sigmaM ** 2);
  weights.forEach((weight, i) => {
    const path = positionM.map((value, axis) => value - stationsM[3 * i + axis]);
    path.forEach((value, axis) => (pull[axis] += (weight * (noisesM[i] - meanNoiseM) * value) / Math.hypot(...path)));
  });
  return Math.hypot(...[0, 3].map((row) => pull.reduce((sum, value, axis) => sum + covariance[row + axis] * value, 0)));
}

/** Simulates transmissions from a site's pavement, to the receivers that buildings do not hide. */
export class SiteTrials {
  readonly #predictor: Predictor;
  readonly #places: { spot: Spot; heard: Antenna[] }[];
  readonly #seed: number;

  constructor(site: Site, count: number, seed: number) {
    const predictor = new Predictor(site);
    const antennas = site.receivers.map((receiver) => predictor.antennaOf(receiver));
    const covered = surfaceCells(site.layout, predictor, CELL_M, Infinity)
      .map((spot) => ({ spot, heard: antennas.filter((antenna) => hears(antenna, spot)) }))
      .filter(({ heard }) => heard.length >= LEAST_RECEIVERS);
    if (covered.length === 0) {
      throw new InputError(
        `${site.name}: no part of the airfield is in sight of ${LEAST_RECEIVERS} receivers, which a comparison needs. Add receivers: mlat plan --add proposes places.`,
      );
    }
    const random = new Random(seed);
    this.#predictor = predictor;
    this.#places = Array.from({ length: count }, () => random.pick(covered));
    this.#seed = seed;
  }

  /** The same places and random draws for every noise level, so that only the level differs. */
  make(noiseNs: number, reflected: boolean): Trial[] {
    const random = new Random(this.#seed, 1);
    const sigmaM = noiseNs * METRES_PER_NS;
    return this.#places.map(({ spot: { position, heightM, heightSigmaM }, heard }) => {
      const paths = heard.map(({ position: from }) => {
        const lateM = REFLECTIONS.leastM * (REFLECTIONS.mostM / REFLECTIONS.leastM) ** random.next();
        const isLate = random.withProbability(REFLECTIONS.share) && reflected;
        const rangeM = Math.hypot(...position.map((value, axis) => value - from[axis]));
        const noiseM = random.normal(sigmaM);
        return { from, noiseM, pseudorangeM: rangeM + noiseM + (isLate ? lateM : 0) };
      });
      // The first to hear is the reference, as the papers advise.
      paths.sort((a, b) => a.pseudorangeM - b.pseudorangeM);
      const arrivals = {
        count: paths.length,
        stationsM: Float64Array.from(paths.flatMap(({ from }) => from)),
        pseudorangesM: Float64Array.from(paths, ({ pseudorangeM }) => pseudorangeM),
        sigmasM: new Float64Array(paths.length).fill(sigmaM),
      };
      const datum = this.#predictor.terrain.frame;
      const height = { valueM: heightM + random.normal(heightSigmaM), sigmaM: heightSigmaM, datum };
      const errorOf = ([east, north]: Vector3): number => Math.hypot(east - position[0], north - position[1]);
      const noisesM = [...paths.map(({ noiseM }) => noiseM), height.valueM - heightM];
      return { arrivals, height, errorOf, idealErrorM: idealErrorM(arrivals, position, height, noisesM) };
    });
  }
}

/** An even sample of the rows that have a position, an altitude and enough sensors, calibrated as mlat solve does. */
export async function locardsTrials(
  files: LocardsFiles,
  {
    trials: most,
    seed,
    ...listeners
  }: { trials: number; seed: number; onWarning: Warn; onBytesRead?: (bytes: number) => void },
): Promise<{ trials: Trial[]; rows: number }> {
  const random = new Random(seed);
  const trials: Trial[] = [];
  let [rows, usable] = [0, 0];
  for await (const stretch of readTransmissions(files, { ...listeners, onOmission: () => {} })) {
    for (const { transmission, truth } of stretch) {
      rows++;
      const trial = truth && trialOf(transmission, truth, random);
      if (!trial) continue;
      const slot = ++usable <= most ? usable - 1 : random.below(usable);
      if (slot < most) trials[slot] = trial;
    }
  }
  if (usable === 0) {
    throw new InputError(
      `${files.measurements}: no row has a latitude, a longitude, a baroAltitude and ${LEAST_RECEIVERS} usable sensors, which a comparison needs. mlat solve says why sensors go unused.`,
    );
  }
  return { trials, rows };
}

function trialOf({ row, frame, arrivals, height }: Transmission, truth: LatLon, random: Random): Trial | undefined {
  if (!frame || row.baroAltitudeM === undefined || arrivals.count < LEAST_RECEIVERS) return undefined;
  const noisesM = [...Array.from(arrivals.sigmasM), height.sigmaM].map((sigmaM) => random.normal(sigmaM));
  return {
    arrivals,
    height,
    errorOf: (positionM) => horizontalDistanceM(frame.toGeo(...positionM), truth),
    idealErrorM: idealErrorM(arrivals, frame.toLocal({ ...truth, heightM: height.valueM }), height, noisesM),
  };
}
