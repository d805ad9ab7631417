import {
  childrenOf,
  descendantsOf,
  formatOf,
  InputError,
  nameOf,
  readCoordinate,
  textIn,
  type XmlFile,
} from '@airport-mlat/site';
import type { XmlElement } from '@rgrove/parse-xml';
import { readTime } from '../position-table.ts';
import type { LoggedPoint } from './samples.ts';

interface WrittenPoint {
  element: XmlElement;
  time?: string;
  lat?: string;
  lon?: string;
}

/** Its routes and waypoints are plans, and not where anything went. */
function gpxPoints({ root }: XmlFile): WrittenPoint[] {
  return descendantsOf(root, 'trkpt').map((element) => {
    const { lat, lon } = element.attributes;
    return { element, time: textIn(element, 'time'), lat, lon };
  });
}

/** A gx:Track lists its times, and its positions in the same order. Failing one, points with a TimeStamp are read. */
function kmlPoints(file: XmlFile): WrittenPoint[] {
  const tracked = descendantsOf(file.root, 'Track').flatMap((track) => {
    const [times, places] = [childrenOf(track, 'when'), childrenOf(track, 'coord')];
    if (times.length !== places.length) {
      throw file.error(track, `the track has ${times.length} times for ${places.length} positions. Export it again`);
    }
    return places.flatMap((element, i) => {
      const [lon, lat] = element.text.trim().split(/\s+/);
      return lon === '' ? [] : { element, time: times[i].text, lat, lon };
    });
  });
  if (tracked.length > 0) return tracked;
  return descendantsOf(file.root, 'Placemark').flatMap((element) => {
    const [[point], [when]] = ['Point', 'when'].map((name) => descendantsOf(element, name));
    if (!point || !when) return [];
    const [lon, lat] = (textIn(point, 'coordinates') ?? '').split(',');
    return { element, time: when.text, lat, lon };
  });
}

/** The track of a GPX 1.0 or 1.1 file, or of a KML file. */
export function readXmlTrack(file: XmlFile): LoggedPoint[] {
  const kind = nameOf(file.root);
  if (kind !== 'gpx' && kind !== 'kml') {
    const format = formatOf(file.text) ?? 'XML';
    throw new InputError(`${file.path}: this is ${format}, which is not read. Convert it to GPX, as GPSBabel can.`);
  }
  const points = kind === 'gpx' ? gpxPoints(file) : kmlPoints(file);
  if (points.length === 0) {
    throw new InputError(`${file.path}: it has no track points with times. Export the track, as GPX.`);
  }
  return points.map(({ element, time, lat, lon }) => ({
    time: file.read(element, "the track point's time", time, readTime),
    lat: file.read(element, "the track point's lat", lat, (text) => readCoordinate(text, 'lat')),
    lon: file.read(element, "the track point's lon", lon, (text) => readCoordinate(text, 'lon')),
  }));
}
