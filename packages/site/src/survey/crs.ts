// Coordinates in another reference system, to WGS-84.
import type { LatLon } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import type { RegisteredSystem } from './epsg.mjs';

export interface Crs {
  name: string;
  isProjected: boolean;
  isInFeet: boolean;
  /** Undefined where the place lies outside the system's area of use. */
  toWgs84(east: number, north: number): LatLon | undefined;
}

/** Tuning: countries use one UTM zone up to this far beyond its edge. */
const AREA_MARGIN_DEG = 4;

/**
 * The registry's copy gives some datums' rotations in the wrong unit or sense, which puts Dutch points 170 m off, and
 * names grid files that it lacks. So none of those is used. These datums, by the EPSG code of their geographic system,
 * take proj4's own parameters.
 */
const NAMED_DATUMS: Partial<Record<string, string>> = { 4277: 'osgb36', 4289: 'amersfoort', 4314: 'potsdam' };

const ON_WGS84 = /\+datum=(WGS84|NAD83)|\+nadgrids=@null|\+ellps=(GRS80|WGS84) (?!\+towgs84=(?!0,0,0[, ])|\+nadgrids)/;
const SHIFTED_ONLY = /\+towgs84=(-?[\d.]+,){2}-?[\d.]+(,0,0,0,0)? /;

const WAY_OUT = 'Ask for WGS-84 or ETRS89 coordinates, or give --crs a PROJ string with +towgs84';

function epsgCodeOf(written: string): string | undefined {
  const [, zone, side] = /^(?:UTM)?\W*(?:zone)?\W*(\d\d?) ?([NS])$/i.exec(written) ?? [];
  if (Number(zone) >= 1 && Number(zone) <= 60) return String((/n/i.test(side) ? 32_600 : 32_700) + Number(zone));
  return /^(?:EPSG\W*)?(\d{4,5})$/i.exec(written)?.[1];
}

function definitionOf({ name, kind, proj4, wkt }: RegisteredSystem, code: string, onWarning: Warn): string {
  if (!proj4 || !/PROJ|GEOG|COMPOUND/.test(kind) || /longlat.*\+pm=/.test(proj4)) {
    throw new InputError(`--crs: ${name} is not read. Give the code of a map projection, such as EPSG:25831.`);
  }
  if (ON_WGS84.test(proj4)) return proj4;
  const datum = NAMED_DATUMS[/"(\d+)"\]\],PROJECTION/.exec(wkt ?? '')?.[1] ?? code];
  if (!datum && !SHIFTED_ONLY.test(proj4)) {
    throw new InputError(`--crs: no reliable conversion from the datum of ${name} is known here. ${WAY_OUT}.`);
  }
  onWarning(`${name} is converted without a national grid, which may move all places alike by some metres.`);
  return datum ? `${proj4.replace(/\+(towgs84|nadgrids)=\S+/, '')} +datum=${datum}` : proj4;
}

function isWithin({ lat, lon }: LatLon, bbox: RegisteredSystem['bbox']): boolean {
  const [north, west, south, east] = bbox ?? [90, -180, -90, 180];
  const eastOf = (from: number, to: number): number => (((to - from) % 360) + 360) % 360;
  const spanDeg = (east > west ? east - west : eastOf(west, east)) + 2 * AREA_MARGIN_DEG;
  const isInBand = Math.abs(lat) <= 90 && lat <= north + AREA_MARGIN_DEG && lat >= south - AREA_MARGIN_DEG;
  return isInBand && eastOf(west - AREA_MARGIN_DEG, lon) <= spanDeg;
}

/** From an EPSG code, a UTM zone of WGS-84 such as 31N, or a PROJ string. */
export async function crsOf(written: string, onWarning: Warn): Promise<Crs> {
  const { proj4, registry } = await import('./epsg.mjs');
  const code = epsgCodeOf(written.trim()) ?? '';
  const system = registry[code];
  const unknown = new InputError(
    `--crs: ${quoted(written)} is not known. Write an EPSG code such as EPSG:25831, or a UTM zone and hemisphere such as 31N.`,
  );
  if (!system && !written.includes('+proj=')) throw unknown;
  const definition = system ? definitionOf(system, code, onWarning) : written;
  let converter: { forward(place: number[]): number[] };
  try {
    converter = proj4(definition, 'WGS84');
  } catch {
    throw system ? new InputError(`--crs: the projection of ${system.name} is not known here. ${WAY_OUT}.`) : unknown;
  }
  return {
    name: system ? `${system.name} (EPSG:${code})` : 'the given projection',
    isProjected: !definition.includes('=longlat'),
    isInFeet: /\+units=\S*ft|\+to_meter=0\.30/.test(definition),
    toWgs84(east, north) {
      try {
        const [lon, lat] = converter.forward([east, north]);
        return isWithin({ lat, lon }, system?.bbox ?? null) ? { lat, lon } : undefined;
      } catch {
        // proj4 throws for places that its projection cannot reach.
        return undefined;
      }
    },
  };
}
