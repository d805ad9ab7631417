import { horizontalDistanceM, type LatLon } from '../geodesy.ts';
import { turnDeg } from '../plane.ts';
import { median } from '../statistics.ts';

export interface Slip {
  /** Such as "latitude and longitude are swapped". */
  cause: string;
  meant: LatLon;
}

/** The common typing mistake, if any, whose correction brings a position ten times nearer to where it is expected. */
export function slipIn(place: LatLon, belongsNear: LatLon): Slip | undefined {
  const { lat, lon } = place;
  const slips: Slip[] = [
    { cause: 'latitude and longitude are swapped', meant: { lat: lon, lon: lat } },
    { cause: 'the longitude has the wrong sign (west is negative)', meant: { lat, lon: -lon } },
    { cause: 'the latitude has the wrong sign (south is negative)', meant: { lat: -lat, lon } },
    { cause: 'both signs are wrong (south and west are negative)', meant: { lat: -lat, lon: -lon } },
  ];
  const awayM = horizontalDistanceM(place, belongsNear);
  return slips.find(({ meant }) => Math.abs(meant.lat) <= 90 && horizontalDistanceM(meant, belongsNear) < awayM / 10);
}

/** Physics: the mean diameter. */
const EARTH_DIAMETER_M = 12_742_000;

/** Over the ground, to the nearest kilometre, for a message. */
export function distanceInWords(a: LatLon, b: LatLon): string {
  const metres = EARTH_DIAMETER_M * Math.asin(Math.min(1, horizontalDistanceM(a, b) / EARTH_DIAMETER_M));
  return `${Math.round(metres / 1000).toLocaleString('en')} km`;
}

/** A centre that is robust to a few outliers and to the date line. */
export function middleOf(places: readonly LatLon[]): LatLon {
  const east = places[0].lon;
  const lon = east + median(places.map((place) => turnDeg(east, place.lon)));
  return { lat: median(places.map((place) => place.lat)), lon: turnDeg(0, lon) };
}
