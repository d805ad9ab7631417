// Stations from KML's placemarks or GPX's waypoints.
import type { XmlElement } from '@rgrove/parse-xml';
import { InputError } from '../input-error.ts';
import { HEIGHT_LIMITS_M } from '../site-file/schema.ts';
import { readCoordinate } from '../text/coordinates.ts';
import type { Warn } from '../text/files.ts';
import { formatOf } from '../text/formats.ts';
import { readNumber, type Reading } from '../text/numbers.ts';
import { childrenOf, descendantsOf, nameOf, textIn, type XmlFile } from '../text/xml.ts';
import { USUAL_MAST_M, type HeightDatum, type ListedStation } from './station.ts';

interface Mark {
  element: XmlElement;
  lat?: string;
  lon?: string;
  height?: string;
  datum?: HeightDatum;
}

/** Standard (OGC KML 2.2): `absolute` is above sea level. By default a point is clamped to the ground. */
const ALTITUDE_MODES = new Map<string | undefined, HeightDatum>([
  ['absolute', 'sea-level'],
  ['relativeToGround', 'ground'],
]);

function placemarksOf({ root }: XmlFile): Mark[] {
  return descendantsOf(root, 'Placemark').flatMap((element) =>
    descendantsOf(element, 'Point').map((point) => {
      const [lon, lat, height] = (textIn(point, 'coordinates') ?? '').split(',');
      const datum = ALTITUDE_MODES.get(textIn(point, 'altitudeMode'));
      return { element, lat, lon, datum, height: !datum && Number(height) === 0 ? undefined : height };
    }),
  );
}

function waypointsOf({ root }: XmlFile): Mark[] {
  return childrenOf(root, 'wpt').map((element) => {
    const { lat, lon } = element.attributes;
    return { element, lat, lon, height: textIn(element, 'ele') };
  });
}

function readHeight(text: string): Reading {
  const reading = readNumber(text);
  const isOutside = 'value' in reading && (reading.value < HEIGHT_LIMITS_M[0] || reading.value > HEIGHT_LIMITS_M[1]);
  return isOutside ? { problem: 'is no height in metres' } : reading;
}

/** `idOf` checks a point's name, and gives its objection to `refuse`. */
export function stationsInXml(
  file: XmlFile,
  heights: HeightDatum | undefined,
  idOf: (name: string, refuse: (problem: string) => Error) => string,
  onWarning: Warn,
): ListedStation[] {
  const { path, root } = file;
  if (nameOf(root) !== 'kml' && nameOf(root) !== 'gpx') {
    const format = formatOf(file.text) ?? 'XML';
    throw new InputError(`${path}: this is ${format}, which is not read here. Export the points as CSV, xlsx or KML.`);
  }
  const marks = nameOf(root) === 'kml' ? placemarksOf(file) : waypointsOf(file);
  if (marks.length === 0) throw new InputError(`${path}: it has no points. Mark each antenna with a named point.`);
  const guesses = new Set<string>();
  const stations = marks.map(({ element, lat, lon, height, datum }): ListedStation => {
    const place = {
      id: idOf(textIn(element, 'name') ?? '', (problem) => file.error(element, `the point's name ${problem}`)),
      lat: file.read(element, "the point's latitude", lat, (text) => readCoordinate(text, 'lat')),
      lon: file.read(element, "the point's longitude", lon, (text) => readCoordinate(text, 'lon')),
    };
    if (height === undefined) {
      guesses.add(`points without a height are put ${USUAL_MAST_M} m above the ground. Correct their heightM`);
      return { ...place, heightM: USUAL_MAST_M, datum: 'ground' };
    }
    if (heights && datum && heights !== datum) {
      throw file.error(element, `the point's altitudeMode says ${datum}, but --heights says ${heights}. Change one`);
    }
    if (!heights && !datum) guesses.add('heights are taken as above sea level. If they are not, give --heights');
    const heightM = file.read(element, "the point's height", height, readHeight);
    return { ...place, heightM, datum: datum ?? heights ?? 'sea-level' };
  });
  for (const guess of guesses) onWarning(`${path}: ${guess}.`);
  return stations;
}
