import {
  boxOf,
  LayoutIndex,
  polygonContains,
  type Box,
  type Building,
  type Layout,
  type Point,
} from '@airport-mlat/site';
import { pavementBox } from '../page/index.ts';
import type { Predictor, Spot } from './predictor.ts';

/** Aprons include their stands. `airfield` stands for them all where there is no layout. */
export const AREAS = ['runways', 'taxiways', 'aprons', 'airfield'] as const;
export type Area = (typeof AREAS)[number];

/**
 * Standard (ED-117, ED-117A): ED-117's accuracy at 95% on the manoeuvring area, and its figure for stands, which
 * ED-117A sets for aprons.
 */
export const REQUIRED_M = { manoeuvring: 7.5, apron: 20 };

/** Tuning: without a layout, the airfield is taken to be a circle that holds a long runway. */
export const AIRFIELD_RADIUS_M = 1_500;

export interface Cell extends Spot {
  area: Area;
  limitM: number;
}

const AREA_OF_ZONE = {
  runway: 'runways',
  taxiway: 'taxiways',
  apron: 'aprons',
  stand: 'aprons',
  off: undefined,
} as const;

export function gridPoints([west, south, east, north]: Box, pitchM: number): Point[] {
  const steps = (from: number, to: number): number[] =>
    Array.from({ length: Math.ceil((to - from) / pitchM) }, (_, i) => from + (i + 0.5) * pitchM);
  return steps(south, north).flatMap((y) => steps(west, east).map((x): Point => [x, y]));
}

/** Finds the buildings over a point. */
export function buildingFinder({ buildings }: Layout): (point: Point) => Building[] {
  const boxes = buildings.map(({ polygon }) => boxOf(polygon[0]));
  return ([x, y]) =>
    buildings.filter(({ polygon }, i) => {
      const box = boxes[i];
      return x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3] && polygonContains(polygon, [x, y]);
    });
}

export function surfaceBox(layout: Layout): Box {
  return pavementBox(layout) ?? boxOf([[0, 0]], AIRFIELD_RADIUS_M);
}

/** Tuning: half the widest runway, as pavement reaches beyond its centre lines. */
const EDGE_M = 30;

/** The open pavement as square cells. `requirementM` is the limit on runways and taxiways. */
export function surfaceCells(layout: Layout, predictor: Predictor, cellM: number, requirementM: number): Cell[] {
  const index = LayoutIndex.of(layout);
  const buildingsAt = buildingFinder(layout);
  const isPaved = pavementBox(layout) !== undefined;
  const areaAt = (point: Point): Area | undefined => {
    if (isPaved) return AREA_OF_ZONE[index.zoneAt(point)];
    return Math.hypot(...point) <= AIRFIELD_RADIUS_M ? 'airfield' : undefined;
  };
  const [west, south, east, north] = surfaceBox(layout);
  return gridPoints([west - EDGE_M, south - EDGE_M, east + EDGE_M, north + EDGE_M], cellM).flatMap((point) => {
    const area = areaAt(point);
    if (!area || buildingsAt(point).length > 0) return [];
    const limitM = area === 'aprons' ? Math.max(requirementM, REQUIRED_M.apron) : requirementM;
    return [{ ...predictor.spotAt(point), area, limitM }];
  });
}
