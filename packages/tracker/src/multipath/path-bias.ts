// An echo that comes within a pulse's length does not make a path NLOS, but moves its time by a few nanoseconds, and by
// the same few for as long as the target stands. Averaging does not remove that. Noise is independent from one reception
// to the next, so the products of a path's successive residuals r give the variance of such biases:
//
//   E[r · r′] = bias² · redundancy
import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';

/** Tuning: clocks that are known to this many times their noise are calibrated enough for paths to be judged. */
const CALIBRATED_SIGMAS = 2;
/** Tuning: the weight of the samples that the site's figure and one track's are means of. */
const MEMORY = { site: 3000, track: 150 };
/** Tuning: a track starts from the site's figure, with this weight. */
const SITE_WEIGHT = 30;

/** Σ r · r′, and Σ redundancy. */
export interface BiasSample {
  productsM2: number;
  weight: number;
}

function accumulate(sum: BiasSample, sample: BiasSample, memory: number): void {
  const kept = Math.exp(-sample.weight / memory);
  sum.productsM2 = kept * sum.productsM2 + sample.productsM2;
  sum.weight = kept * sum.weight + sample.weight;
}

export type Activity = 'standing' | 'taxiing' | 'flying';

/** The variance of a path's bias at this site. */
export class SiteBias {
  readonly #sums: Record<Activity, BiasSample> = {
    standing: { productsM2: 0, weight: SITE_WEIGHT },
    taxiing: { productsM2: 0, weight: SITE_WEIGHT },
    flying: { productsM2: 0, weight: SITE_WEIGHT },
  };

  add(activity: Activity, sample: BiasSample): void {
    accumulate(this.#sums[activity], sample, MEMORY.site);
  }

  varianceM2(activity: Activity): number {
    const { productsM2, weight } = this.#sums[activity];
    return Math.max(0, productsM2 / weight);
  }
}

/**
 * The same for one target, which may stand among more reflectors than most. Its own few paths cannot show that it has
 * less than the site's, as the biases that move it most leave no residual.
 */
export class TrackBias {
  readonly #sum: BiasSample = { productsM2: 0, weight: 0 };

  add(sample: BiasSample): void {
    accumulate(this.#sum, sample, MEMORY.track);
  }

  varianceM2(siteM2: number): number {
    const { productsM2, weight } = this.#sum;
    return Math.max(siteM2, (productsM2 + SITE_WEIGHT * siteM2) / (weight + SITE_WEIGHT));
  }
}

/** The weight of residuals as samples of the paths' bias: 1 with exact clocks, and little while their errors prevail. */
export function calibratedShare({ count, receivers }: ArrivalTimes, clocks: ClockUncertainty): number {
  let noiseM2 = 0;
  let clockM2 = 0;
  for (let i = 0; i < count; i++) {
    noiseM2 += (CALIBRATED_SIGMAS * clocks.noiseM(receivers[i])) ** 2;
    clockM2 += clocks.covarianceM2(receivers[i], receivers[i]);
  }
  return (noiseM2 / (noiseM2 + clockM2)) ** 3;
}
