import { emptyLayout, InputError, type Layout, type Point, type Site } from '@airport-mlat/site';
import { withFillets, type Straight } from '../fillets.ts';
import { RunwayAxis } from './runway-axis.ts';
import { SHORTEST_RUNWAY_M } from './runways-in-use.ts';

/** Tuning: from the runway's centre line. */
const ASIDE_M = { parallel: 180, lane: 280, apronEdge: 370 };
const APRON_HALF_LENGTH_M = 200;
const END_MARGIN_M = 20;

/** The site's runways, with a parallel taxiway and an apron beside the longest that is open. */
export function withInventedTaxiways({ layout: { runways }, closedRunways }: Site): Layout {
  const [axis] = runways
    .flatMap((runway, i) => (closedRunways.includes(runway.name) ? [] : new RunwayAxis(runway, i)))
    .sort((a, b) => b.lengthM - a.lengthM);
  if (!axis || axis.lengthM < SHORTEST_RUNWAY_M) {
    throw new InputError(
      `The site has no open runway of ${SHORTEST_RUNWAY_M} m or more, so no traffic can be made for it. ` +
        'Open one, give --movements, or leave the layout out of the site file.',
    );
  }
  const { parallel, lane, apronEdge } = ASIDE_M;
  const lengthM = Math.floor(axis.lengthM);
  const [first, last] = [END_MARGIN_M, lengthM - END_MARGIN_M];
  const [west, east] = [lengthM / 2 - APRON_HALF_LENGTH_M, lengthM / 2 + APRON_HALF_LENGTH_M];
  const straights: Straight[] = [
    { name: '', from: [0, 0], to: [lengthM, 0] },
    { name: 'A', kind: 'taxiway', from: [first, parallel], to: [last, parallel] },
    { name: 'L', kind: 'taxilane', from: [west, lane], to: [east, lane] },
    ...[first, Math.round(0.6 * lengthM), last].map((x): Straight => ({
      name: 'A',
      kind: 'taxiway',
      from: [x, 0],
      to: [x, parallel],
    })),
    ...[west, east].map((x): Straight => ({ name: 'L', kind: 'taxilane', from: [x, parallel], to: [x, lane] })),
  ];
  const place = ([alongM, leftM]: Point): Point => {
    const [x, y] = axis.pointAt(alongM);
    return [x - leftM * axis.heading[1], y + leftM * axis.heading[0]];
  };
  // prettier-ignore
  const apron: Point[] = [[west, parallel], [east, parallel], [east, apronEdge], [west, apronEdge]];
  return {
    ...emptyLayout(),
    runways,
    taxiways: withFillets(straights, []).map((taxiway) => ({ ...taxiway, line: taxiway.line.map(place) })),
    aprons: [{ polygon: [apron.map(place)] }],
  };
}
