// How much of the pavement the samples say anything about.
import { distanceM, LayoutIndex, type Layout, type Point } from '@airport-mlat/site';
import { groupBy } from '../group-by.ts';
import { pavementBox } from '../page/index.ts';

/** Shares of the paved area that lie within `withinM` of a sample. NaN, and null in JSON, where there is none. */
export interface SampledSurface {
  withinM: number;
  whole: number;
  runway: number;
  taxiway: number;
  apron: number;
  stand: number;
}

/** Tuning: half the widest runway, so that one drive down a centre line covers it. */
const WITHIN_M = 30;
/** Tuning: two cells across a taxiway. */
const CELL_M = 10;
/** Limit: bounds the work at a very large airport. */
const MOST_CELLS = 500_000;

export function sampledSurface(layout: Layout, samples: readonly Point[]): SampledSurface {
  const keyOf = ([x, y]: Point): string => `${Math.floor(x / WITHIN_M)} ${Math.floor(y / WITHIN_M)}`;
  const squares = groupBy(samples, keyOf);
  const steps = [-WITHIN_M, 0, WITHIN_M];
  const isSampled = ([x, y]: Point): boolean =>
    steps.some((east) =>
      steps.some((north) =>
        squares.get(keyOf([x + east, y + north]))?.some((one) => distanceM(one, [x, y]) <= WITHIN_M),
      ),
    );

  const index = LayoutIndex.of(layout);
  const [west, south, east, north] = pavementBox(layout) ?? [0, 0, 0, 0];
  const cellM = Math.max(CELL_M, Math.sqrt(((east - west) * (north - south)) / MOST_CELLS));
  const cells: { zone: string; sampled: boolean }[] = [];
  for (let x = west - WITHIN_M; x <= east + WITHIN_M; x += cellM) {
    for (let y = south - WITHIN_M; y <= north + WITHIN_M; y += cellM) {
      const zone = index.zoneAt([x, y]);
      if (zone !== 'off') cells.push({ zone, sampled: isSampled([x, y]) });
    }
  }
  const [whole, runway, taxiway, apron, stand] = [undefined, 'runway', 'taxiway', 'apron', 'stand'].map((zone) => {
    const own = cells.filter((cell) => zone === undefined || cell.zone === zone);
    return own.filter(({ sampled }) => sampled).length / own.length;
  });
  return { withinM: WITHIN_M, whole, runway, taxiway, apron, stand };
}
