import { distanceM, distanceToSegmentM, LayoutIndex, type Layout, type Point, type Runway } from '@airport-mlat/site';
import { heightOf } from './sight.ts';
import { buildingFinder, gridPoints, surfaceBox, type Cell } from './surface.ts';

/**
 * Standard (ICAO Annex 14): clearances based on those for the largest aircraft. They do not replace an obstacle survey.
 */
export const CLEARANCE_M = {
  /** From a runway's centre line, and from that line carried on for `beyondRunwayEnd`. */
  runway: 150,
  beyondRunwayEnd: 900,
  taxiway: 51,
};

/** Tuning: land farther than this from the pavement is unlikely to be the airport's. */
const MOST_FROM_PAVEMENT_M = 400;
/** Tuning: the height of an antenna above a roof. */
const ROOF_POLE_M = 3;
/** Tuning: the smallest spacing of the places tried. */
const LEAST_PITCH_M = 40;
/** Limit: the search tries each place against hundreds of cells, so their number is bounded. */
const MOST_GRID_POINTS = 2_500;

export interface MastSite {
  point: Point;
  aboveGroundM: number;
  onRoof: boolean;
}

function isClearOf({ ends: [{ point: a }, { point: b }] }: Runway, point: Point): boolean {
  const share = CLEARANCE_M.beyondRunwayEnd / distanceM(a, b);
  const beyond = (end: Point, other: Point): Point => [
    end[0] + (end[0] - other[0]) * share,
    end[1] + (end[1] - other[1]) * share,
  ];
  return distanceToSegmentM(point, beyond(a, b), beyond(b, a)) >= CLEARANCE_M.runway;
}

/** Where a receiver could stand: on a mast clear of the pavement, or on a roof's edge. `cells` sample the pavement. */
export function mastSites(layout: Layout, cells: readonly Cell[], mastM: number): MastSite[] {
  const index = LayoutIndex.of(layout);
  const buildingsAt = buildingFinder(layout);
  const margin = MOST_FROM_PAVEMENT_M;
  const [west, south, east, north] = surfaceBox(layout);
  const areaM2 = (east - west + 2 * margin) * (north - south + 2 * margin);
  const pitchM = Math.max(LEAST_PITCH_M, Math.sqrt(areaM2 / MOST_GRID_POINTS));
  const onGround = gridPoints([west - margin, south - margin, east + margin, north + margin], pitchM)
    .filter((point) => index.zoneAt(point) === 'off' && buildingsAt(point).length === 0)
    .map((point) => ({ point, aboveGroundM: mastM, onRoof: false }));
  const corners = layout.buildings.flatMap((building) =>
    building.polygon[0].map((point) => ({ point, aboveGroundM: heightOf(building) + ROOF_POLE_M, onRoof: true })),
  );
  const squares = new Map<string, MastSite>();
  for (const corner of corners.sort((a, b) => a.aboveGroundM - b.aboveGroundM)) {
    squares.set(corner.point.map((metres) => Math.floor(metres / pitchM)).join(), corner);
  }
  return [...onGround, ...squares.values()].filter(
    ({ point }) =>
      layout.runways.every((runway) => isClearOf(runway, point)) &&
      (index.nearestCentreLine(point, ['taxiway', 'taxilane'])?.distanceM ?? Infinity) >= CLEARANCE_M.taxiway &&
      index.zoneAt(point) !== 'taxiway' &&
      cells.some((cell) => distanceM(cell.point, point) <= margin),
  );
}
