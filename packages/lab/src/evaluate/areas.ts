import { distanceM, LocalFrame, type LatLon, type Point, type Site } from '@airport-mlat/site';
import { surfaceZones, type TruthZone } from '../zones.ts';

/** The zones, with the air divided as ED-117 divides it. */
export const AREA_NAMES = {
  manoeuvring: 'Runways and taxiways',
  apron: 'Aprons',
  stand: 'Stands',
  nearAir: 'Air, to 2.5 NM',
  farAir: 'Air, 2.5 to 5 NM',
  otherAir: 'Air, further or higher',
};

export type Area = keyof typeof AREA_NAMES;

export const SURFACE: readonly Area[] = ['manoeuvring', 'apron', 'stand'];

/** Physics: the international nautical mile. */
const NAUTICAL_MILE_M = 1852;
/**
 * Tuning: twice the height of a glide path at 5 NM. What is higher is passing over, and neither landing nor taking off.
 */
const APPROACH_CEILING_M = 1000;
/** Standard (ED-117): airborne accuracy is set for these two distances from the threshold. */
const AIR_ZONES_NM = { near: 2.5, far: 5 };

/** Puts places on the layout's plane, and in their areas. */
export function areaFinder(
  site: Site,
): (place: LatLon & { zone?: TruthZone; heightM?: number }) => { area: Area; point: Point } {
  const frame = new LocalFrame(site.origin);
  const zoneAt = surfaceZones(site.layout);
  const ends = site.layout.runways.flatMap((runway) => runway.ends.map(({ point }) => point));
  const thresholds: Point[] = ends.length > 0 ? ends : [[0, 0]];
  return (place) => {
    const point = frame.toPlane(place);
    const zone = place.zone ?? zoneAt(point);
    if (zone !== 'air') return { area: zone, point };
    const miles = Math.min(...thresholds.map((threshold) => distanceM(threshold, point))) / NAUTICAL_MILE_M;
    const isHigh = (place.heightM ?? -Infinity) > site.origin.heightM + APPROACH_CEILING_M;
    return {
      area: isHigh || miles > AIR_ZONES_NM.far ? 'otherAir' : miles > AIR_ZONES_NM.near ? 'farAir' : 'nearAir',
      point,
    };
  };
}
