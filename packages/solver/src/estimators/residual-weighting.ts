// P.-C. Chen (1999), "A non-line-of-sight error mitigation algorithm in location estimation". Each subset of stations
// gives a least-squares fix, weighted by how well it fits. A subset without the reflected paths fits best.
//
//   p = Σ(pₖ/Rₖ) / Σ(1/Rₖ),  Rₖ = the sum of squared residuals / the subset's size
import { distance, least, mean } from '../algebra/vector.ts';
import { Measurements } from '../core/measurements.ts';
import { MinimumFinder } from '../core/minima.ts';
import { dimensionOf, inSpace, requireSpare, type Stations } from './problem.ts';
import { omissions } from './subsets.ts';

/** Limit: all the subsets of 9 stations. */
const MOST_SUBSETS = 256;
/** Tuning: a floor, so that a subset that happens to fit exactly does not take all the weight. */
const LEAST_RESIDUAL = 1e-6;

export function residualWeighting(stations: Stations): number[][] {
  requireSpare(stations, 2);
  const dimension = dimensionOf(stations);
  const measured = measure(stations);
  const finder = new MinimumFinder(measured);
  // With one redundant measurement a wrong subset often happens to fit, so two are kept where there are enough.
  const spare = stations.length - dimension - 1;
  const mostOmitted = spare > 2 ? spare - 2 : spare - 1;
  const bySubset = omissions([...stations.keys()], mostOmitted, MOST_SUBSETS)
    .flat()
    .map((omitted) => {
      measured.use(omitted);
      return finder.find().map(({ x, y, z, chiSquare }) => ({
        position: [x, y, z].slice(0, dimension),
        weight: 1 / Math.max(LEAST_RESIDUAL, chiSquare / (stations.length - omitted.length)),
      }));
    });
  // A subset may have several minima. Only matching ones are averaged: the mean of a true and a mirror root is wrong.
  return bySubset[0].map((whole) => {
    const fixes = bySubset
      .filter((minima) => minima.length > 0)
      .map((minima) => least(minima, ({ position }) => distance(position, whole.position)));
    return mean(
      fixes.map(({ position }) => position),
      fixes.map(({ weight }) => weight),
    );
  });
}

/** There are hundreds of subsets, so they go through the unrolled kernels. */
function measure(stations: Stations): Measurements {
  const measured = new Measurements();
  measured.load(
    {
      count: stations.length,
      stationsM: Float64Array.from(stations.flatMap(inSpace)),
      pseudorangesM: Float64Array.from(stations, ({ pseudorangeM }) => pseudorangeM),
      sigmasM: Float64Array.from(stations, ({ sigmaM }) => sigmaM),
    },
    dimensionOf(stations) === 2 ? { valueM: 0, sigmaM: 0 } : undefined,
  );
  return measured;
}
