import { LayoutIndex, type Layout, type Point } from '@airport-mlat/site';

/** The areas for which ED-117 and ED-117A set their requirements. Runways and taxiways are the manoeuvring area. */
export const TRUTH_ZONES = ['manoeuvring', 'apron', 'stand', 'air'] as const;

export type TruthZone = (typeof TRUTH_ZONES)[number];

/** Gives the zone of a place on the ground. Grass counts as manoeuvring area, whose requirements are the strictest. */
export function surfaceZones(layout: Layout): (point: Point) => TruthZone {
  const index = LayoutIndex.of(layout);
  return (point) => {
    const zone = index.zoneAt(point);
    return zone === 'apron' || zone === 'stand' ? zone : 'manoeuvring';
  };
}
