// A survey's places: latitude and longitude in two columns or one, or an easting and a northing.
import type { LatLon } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import {
  LAT_COLUMN,
  listed,
  LON_COLUMN,
  measures,
  namesAnotherDatum,
  PREFER_SURVEYED,
  says,
  type Columns,
} from '../text/columns.ts';
import { isSexagesimal, readCoordinate, splitCoordinates } from '../text/coordinates.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import type { TableRow } from '../text/table.ts';
import { crsOf, type Crs } from './crs.ts';

export type PlaceKey = 'lat' | 'lon' | 'coordinates' | 'easting' | 'northing';
type Row = TableRow<PlaceKey>;

const EASTING = { aliases: ['e', 'e m'], matches: measures('easting|east|x|rechtswert'), prefer: PREFER_SURVEYED };
const NORTHING = { aliases: ['n', 'n m'], matches: measures('northing|north|y|hochwert'), prefer: PREFER_SURVEYED };
const COORDINATES = { aliases: ['position', 'coords', 'wkt', 'lat lon', 'lat long', 'latitude longitude'] };
const UNREAD = { optional: true, several: true };

/** With a projected system, only the easting and northing can be meant. */
export function placeColumns(crs: Crs | undefined): Columns<PlaceKey> {
  if (crs?.isProjected) return { lat: UNREAD, lon: UNREAD, coordinates: UNREAD, easting: EASTING, northing: NORTHING };
  return {
    lat: LAT_COLUMN,
    lon: LON_COLUMN,
    coordinates: { ...COORDINATES, matches: measures('coordinates'), optional: true, standsFor: ['lat', 'lon'] },
    easting: { ...EASTING, optional: true, standsFor: ['lon'] },
    northing: { ...NORTHING, optional: true, standsFor: ['lat'] },
  };
}

function inOneCell(row: Row): LatLon {
  const isLonFirst = says('(lon|long|lng|longitude) (lat|latitude)')(row.header('coordinates') ?? '');
  const read = (axis: 'lat' | 'lon'): number =>
    row.read('coordinates', (text) => {
      // Letters, and POINT, have said the order themselves.
      const first = isLonFirst && !/[a-z]/i.test(text) ? 'lon' : 'lat';
      const part = splitCoordinates(text)?.[axis === first ? 0 : 1];
      return part ? readCoordinate(part, axis) : { problem: 'is no latitude and longitude. Write 41.29706, 2.07845' };
    });
  return { lat: read('lat'), lon: read('lon') };
}

/** X and Y without a projection are degrees, as a GIS exports them. */
function inDegrees(row: Row, [north, east]: PlaceKey[]): LatLon {
  if (
    east === 'easting' &&
    /^-?\d{1,3}[\s,.'’]?\d{3}[\s,.'’]\d{3}|^-?\d{4}|^-?\d{3}[\s,']\d{3}\.\d/.test(row.text(north))
  ) {
    throw row.error(
      north,
      `${quoted(row.text(north))} is projected. Give its EPSG code or UTM zone, as --crs EPSG:25831 or --crs 31N`,
    );
  }
  return { lat: row.degrees(north, 'lat'), lon: row.degrees(east, 'lon') };
}

function converted(row: Row, key: PlaceKey, crs: Crs, east: number, north: number): LatLon {
  const place = crs.toWgs84(east, north);
  if (place) return place;
  const advice = crs.toWgs84(north, east) ? 'It would not if the two columns were swapped' : 'Check --crs';
  throw row.error(key, `${east}, ${north} lies outside the area of ${crs.name}. ${advice}`);
}

/** In WGS-84. A header's own EPSG code stands in for `given`. */
export async function placesIn(
  rows: Row[],
  path: string,
  given: Crs | undefined,
  onWarning: Warn,
): Promise<{ places: LatLon[]; crs?: Crs }> {
  const has = (key: PlaceKey): boolean => rows[0].header(key) !== undefined;
  const pairs: PlaceKey[][] = [['lat', 'lon'], ['coordinates'], ['northing', 'easting']];
  const keys = (given?.isProjected ? pairs.slice(-1) : pairs).find((pair) => pair.every(has));
  if (!keys) throw new InputError(`${path}: it needs both lat and lon, or both easting and northing. Add the other.`);
  const headers = keys.map((key) => rows[0].header(key) ?? '');
  const code = /EPSG\W*\d{4,5}/i.exec(headers.join())?.[0];
  const crs = given ?? (code ? await crsOf(code, onWarning) : undefined);
  if (!crs && headers.some(namesAnotherDatum)) {
    throw new InputError(`${path}: columns ${listed(headers)} are not in WGS-84. Give their EPSG code with --crs.`);
  }
  const say = (what: string): void => onWarning(`${path}: ${what}.`);
  if (crs) say(`columns ${listed(headers)} are read in ${crs.name}`);
  const places = rows.map((row) => {
    if (crs?.isProjected) return converted(row, 'easting', crs, row.number('easting'), row.number('northing'));
    const { lat, lon } = keys.length === 1 ? inOneCell(row) : inDegrees(row, keys);
    return crs ? converted(row, keys[0], crs, lon, lat) : { lat, lon };
  });
  // Some countries' surveyors call the northing X.
  if (says('x')(headers[1] ?? ''))
    say(`column ${quoted(headers[1])} is taken to run east, and ${quoted(headers[0])} north`);
  if (isSexagesimal(headers[0]) && /^-?\d{1,2}[.,]\d+$/.test(rows[0].text(keys[0]))) {
    say(`columns ${listed(headers)} are read as DD.MMSS. If they are decimal degrees, name them lat and lon`);
  }
  return { places, crs };
}
