import { horizontalDistanceM, LocalFrame, type GeoPoint, type LatLon } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import { median } from '../statistics.ts';
import { sentence } from '../text/escape.ts';
import { readText, type Warn } from '../text/files.ts';
import { formatOf } from '../text/formats.ts';
import { aptDatFeatures, isAptDat } from './apt-dat.ts';
import { buildLayout } from './build-layout.ts';
import { isRecord, listOf, placesOf, tagsOf, type Feature, type FeatureSet } from './feature.ts';
import { geoJsonFeatures } from './geojson.ts';
import type { Layout } from './layout.ts';
import { osmXmlFeatures } from './osm-xml.ts';
import { overpassFeatures } from './overpass.ts';
import { distanceInWords, middleOf, slipIn } from './places.ts';

/** Tuning: the largest airports are 10 km across. Features further away belong to another airport. */
const AIRPORT_RADIUS_M = 15_000;

const FORMATS = 'Give Overpass JSON, GeoJSON, OSM XML or an X-Plane apt.dat';

/** Limit: JSON and XML are parsed whole. The largest airports have a twentieth of this, in size and in parts. */
const MOST_CHARACTERS = 64 * 2 ** 20;
const MOST_PARTS = 2_000_000;

const CONVERT = 'Convert it to GeoJSON in EPSG:4326 with aeroway tags, as QGIS can, or use mlat init --airport';

function isTooLarge(text: string): boolean {
  if (text.length > MOST_CHARACTERS) return true;
  const opening = /[{[<]/g;
  let parts = 0;
  while (parts <= MOST_PARTS && opening.test(text)) parts++;
  return parts > MOST_PARTS;
}

/** An aerodrome mapping database (ED-99) has its own attributes, such as these. */
function isAmdb({ features }: Record<string, unknown>): boolean {
  const keysOf = (one: unknown): string[] => Object.keys(tagsOf(isRecord(one) && one.properties));
  return listOf(features).some((one) => keysOf(one).some((key) => /^(feattype|idarpt)$/i.test(key)));
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const line = text.slice(0, position ? Number(position) : undefined).split('\n').length;
    const where = position || /end of JSON/.test((error as Error).message) ? `${file}:${line}` : file;
    throw new InputError(`${where}: the JSON is broken or cut off. Download or export it again.`);
  }
}

/** The format is told from the content, not from the name. */
function featureSetOf(text: string, file: string, near: LatLon): FeatureSet {
  if (isAptDat(text)) return aptDatFeatures(text, near);
  if (isTooLarge(text)) throw new InputError(`${file}: it is too large for a layout. Export the airport alone.`);
  const format = formatOf(text);
  const unread = (name: string): InputError =>
    new InputError(`${file}: this is ${name}, which is not read. ${CONVERT}.`);
  if (format && !/^(XML|JSON|GeoJSON|a web page)$/.test(format) && !/<osm[\s>]/.test(text)) throw unread(format);
  if (/^\s*</.test(text)) return osmXmlFeatures(text, file);
  if (!/^\s*[{[]/.test(text))
    throw new InputError(`${file}: this is ${text.trim() ? 'no layout' : 'empty'}. ${FORMATS}.`);
  const root = parseJson(text, file);
  if (isRecord(root) && Array.isArray(root.elements)) return overpassFeatures(root.elements, root.remark);
  if (isRecord(root) && (root.type === 'FeatureCollection' || root.type === 'Feature')) {
    const set = geoJsonFeatures(root);
    if (set.features.length === 0 && isAmdb(root)) throw unread('an aerodrome mapping database (AMDB, ED-99)');
    return set;
  }
  throw new InputError(`${file}: this JSON has neither "elements" nor "features". ${FORMATS}.`);
}

function whyNothingIsNear({ features, broken }: FeatureSet, near: LatLon): string {
  if (features.length === 0) {
    return broken > 0
      ? 'its features have no WGS-84 coordinates. End an Overpass query with "out geom;", or export as EPSG:4326'
      : 'nothing in it has an aeroway tag. Check the airport’s code in the query, or tag the features';
  }
  const middle = middleOf(features.map((feature) => placesOf(feature)[0]));
  const slip = slipIn(near, middle);
  const cause = slip ? `It looks as if ${slip.cause} in one of them` : 'Is it the layout of another airport?';
  const [there, here] = [middle, near].map(({ lat, lon }) => `lat ${lat.toFixed(4)}, lon ${lon.toFixed(4)}`);
  return `it lies at ${there}, ${distanceInWords(middle, near)} from the site at ${here}. ${cause}`;
}

/** What a layout file holds of the airport near a place. */
function airportIn(set: FeatureSet, file: string, near: LatLon, warn: Warn): FeatureSet {
  if (set.doubt) warn(set.doubt);
  const features = set.features.filter((feature) =>
    placesOf(feature).every((place) => horizontalDistanceM(place, near) < AIRPORT_RADIUS_M),
  );
  if (features.length === 0) throw new InputError(sentence(`${file}: ${whyNothingIsNear(set, near)}`));
  const far = set.features.length - features.length;
  if (far > 0) warn(`features over ${AIRPORT_RADIUS_M / 1000} km from the origin were left out: ${far}`);
  if (set.broken > 0) warn(`features with missing or impossible coordinates were left out: ${set.broken}`);
  return { ...set, features };
}

/** Of the aerodrome, or else of its runways. */
function elevationOf(features: Feature[]): number | undefined {
  const [aerodrome, runways] = ['aerodrome', 'runway'].map((kind) =>
    features.flatMap(({ tags }) =>
      tags.aeroway === kind && /^-?\d+(\.\d+)?( ?m)?$/.test(tags.ele ?? '') ? [parseFloat(tags.ele ?? '')] : [],
    ),
  );
  return aerodrome[0] ?? (runways.length > 0 ? median(runways) : undefined);
}

export function parseLayout(text: string, file: string, origin: GeoPoint, onWarning: Warn): Layout {
  const warn: Warn = (problem) => onWarning(`${file}: ${problem}.`);
  const { features, attribution } = airportIn(featureSetOf(text, file, origin), file, origin, warn);
  const elevationM = elevationOf(features);
  const layout = buildLayout(features, new LocalFrame(origin), warn);
  return { ...(attribution && { attribution }), ...(elevationM !== undefined && { elevationM }), ...layout };
}

export function readLayout(path: string, origin: GeoPoint, onWarning: Warn): Layout {
  return parseLayout(readText(path), path, origin, onWarning);
}

/** What a layout says of the airport as a whole. */
export interface Aerodrome {
  code?: string;
  name?: string;
  middle: LatLon;
  elevationM?: number;
}

/** With an ICAO code the airport need not be near, as a receiver at home may be far from it. */
export function readAerodrome(path: string, near: LatLon, icao?: string): Aerodrome {
  const set = featureSetOf(readText(path), path, near);
  const coded = icao ? set.features.find(({ tags }) => tags.aeroway === 'aerodrome' && tags.icao === icao) : undefined;
  const anchors = coded ? [coded] : set.features.filter(({ tags }) => icao && tags.aeroway === 'runway');
  const around = anchors.length > 0 ? middleOf(anchors.flatMap((feature) => placesOf(feature))) : near;
  // Warnings come when the layout itself is read.
  const { features } = airportIn(set, path, around, () => {});
  const aerodrome = coded ?? features.find(({ tags }) => tags.aeroway === 'aerodrome');
  const runways = features.filter(({ tags }) => tags.aeroway === 'runway');
  const places = (runways.length > 0 ? runways : features).flatMap((feature) => placesOf(feature));
  return {
    code: aerodrome?.tags.icao,
    name: aerodrome?.tags.name,
    middle: aerodrome?.shape === 'point' ? aerodrome.point : middleOf(places),
    elevationM: elevationOf(features),
  };
}
