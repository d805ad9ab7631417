// Compact Position Reporting cuts a span of 360° (airborne) or 90° (surface) into zones, and sends only the place
// within a zone, as a 17-bit fraction:
//
//   latitude zones  = 60 − i                        i is 0 in an even message, 1 in an odd one
//   longitude zones = max(NL(latitude) − i, 1)
//   angle           = (zone + fraction) · span / zones
import type { CprPosition } from '@airport-mlat/model';
import { RADIANS_PER_DEGREE, type LatLon } from '@airport-mlat/site';

export type CprCode = Pick<CprPosition, 'surface' | 'odd' | 'latBits' | 'lonBits'>;

/** Standard (ADS-B CPR): a position within a zone has 17 bits. */
const STEPS = 2 ** 17;
/** Standard (ADS-B CPR): an even message has 60 latitude zones. */
const EVEN_LATITUDE_ZONES = 60;

/** NL is n up to the latitude acos √((1 − cos(π/30)) / (1 − cos(2π/n))). For n = 2 that is exactly 87°. */
const LAST_LATITUDE_WITH_ZONES = Array.from({ length: EVEN_LATITUDE_ZONES }, (_, n) => {
  if (n <= 2) return n === 2 ? 87 : Infinity;
  return Math.acos(Math.sqrt((1 - Math.cos(Math.PI / 30)) / (1 - Math.cos((2 * Math.PI) / n)))) / RADIANS_PER_DEGREE;
});

function evenLongitudeZones(lat: number): number {
  let zones = EVEN_LATITUDE_ZONES - 1;
  while (Math.abs(lat) > LAST_LATITUDE_WITH_ZONES[zones]) zones--;
  return zones;
}

function spanDeg(surface: boolean): number {
  return surface ? 90 : 360;
}

function latitudeZoneDeg(surface: boolean, odd: boolean): number {
  return spanDeg(surface) / (EVEN_LATITUDE_ZONES - Number(odd));
}

function longitudeZoneDeg(surface: boolean, odd: boolean, lat: number): number {
  return spanDeg(surface) / Math.max(evenLongitudeZones(lat) - Number(odd), 1);
}

/** The angle nearest to `nearDeg` among those a whole number of periods from `angleDeg`. */
function nearest(angleDeg: number, periodDeg: number, nearDeg: number): number {
  return angleDeg + periodDeg * Math.round((nearDeg - angleDeg) / periodDeg);
}

function wrapLongitude(lon: number): number {
  return (((lon % 360) + 540) % 360) - 180;
}

/**
 * Of all the places that one message could mean, the one nearest to `near`. It is the right one when the sender is
 * within 330 km (airborne) or 83 km (surface) of there.
 */
export function decodeCprNear({ surface, odd, latBits, lonBits }: CprCode, near: LatLon): LatLon {
  const latZoneDeg = latitudeZoneDeg(surface, odd);
  let lat = nearest((latBits / STEPS) * latZoneDeg, latZoneDeg, near.lat);
  if (Math.abs(lat) > 90) lat -= Math.sign(lat) * latZoneDeg;
  const lonZoneDeg = longitudeZoneDeg(surface, odd, lat);
  return { lat, lon: wrapLongitude(nearest((lonBits / STEPS) * lonZoneDeg, lonZoneDeg, near.lon)) };
}

/**
 * Where the `latest` of two messages, sent a few seconds apart, puts their sender. Even and odd zones slip against each
 * other like a vernier, so with N even zones:   zone = round((N − 1) · even fraction − N · odd fraction)
 *
 * A surface pair repeats every 90°, and needs a place `near` that is within 45° of it. Undefined without one, and
 * where the two do not fit together or lie either side of a change in the number of longitude zones.
 */
export function decodeCprPair(even: CprCode, odd: CprCode, latest: 'even' | 'odd', near?: LatLon): LatLon | undefined {
  const { surface } = even;
  if (even.odd || !odd.odd || odd.surface !== surface) return undefined;
  const centre = surface ? near : { lat: 0, lon: 0 };
  if (!centre) return undefined;
  const vernier = (evenZones: number, evenBits: number, oddBits: number): number =>
    Math.round(((evenZones - 1) * evenBits - evenZones * oddBits) / STEPS);

  const latZone = vernier(EVEN_LATITUDE_ZONES, even.latBits, odd.latBits);
  const latitudeOf = (code: CprCode): number =>
    nearest((latZone + code.latBits / STEPS) * latitudeZoneDeg(surface, code.odd), spanDeg(surface), centre.lat);
  const evenLat = latitudeOf(even);
  const oddLat = latitudeOf(odd);
  if (Math.abs(evenLat) > 90 || Math.abs(oddLat) > 90) return undefined;
  const zones = evenLongitudeZones(evenLat);
  if (zones !== evenLongitudeZones(oddLat)) return undefined;

  const [code, lat] = latest === 'even' ? [even, evenLat] : [odd, oddLat];
  const lonZone = vernier(zones, even.lonBits, odd.lonBits);
  const lon = (lonZone + code.lonBits / STEPS) * longitudeZoneDeg(surface, code.odd, lat);
  return { lat, lon: wrapLongitude(nearest(lon, spanDeg(surface), centre.lon)) };
}

export function encodeCpr({ lat, lon }: LatLon, surface: boolean, odd: boolean): CprCode {
  const latStepDeg = latitudeZoneDeg(surface, odd) / STEPS;
  const latSteps = Math.round(lat / latStepDeg);
  // The longitude zones are those of the latitude that a receiver will decode, which may be over a boundary.
  const lonStepDeg = longitudeZoneDeg(surface, odd, latSteps * latStepDeg) / STEPS;
  return { surface, odd, latBits: latSteps & (STEPS - 1), lonBits: Math.round(lon / lonStepDeg) & (STEPS - 1) };
}
