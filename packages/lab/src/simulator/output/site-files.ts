import { join } from 'node:path';
import { OutputFile } from '@airport-mlat/ingest';
import { LocalFrame, roundTo, type LatLon, type Point, type Polygon, type Site } from '@airport-mlat/site';

export const SITE_FILE = 'site.yaml';
export const LAYOUT_FILE = 'layout.geojson';

/** A tenth of a millimetre, so that the layout reads back to the same centimetres. */
const DEGREE_DECIMALS = 9;

function placeOf(frame: LocalFrame, [eastM, northM]: Point): LatLon {
  const { lat, lon } = frame.fromPlane(eastM, northM);
  return { lat: roundTo(lat, DEGREE_DECIMALS), lon: roundTo(lon, DEGREE_DECIMALS) };
}

/** With OpenStreetMap's aeroway tags, a feature a line. */
function layoutGeoJson({ layout, origin }: Site): string {
  const frame = new LocalFrame(origin);
  const position = (point: Point): number[] => Object.values(placeOf(frame, point)).reverse();
  const line = (points: Point[]): object => ({ type: 'LineString', coordinates: points.map(position) });
  const area = (polygon: Polygon): object => ({
    type: 'Polygon',
    coordinates: polygon.map((ring) => [...ring, ring[0]].map(position)),
  });
  const feature = (properties: object, geometry: object): string =>
    JSON.stringify({ type: 'Feature', properties, geometry });
  const features = [
    ...layout.runways.map(({ name, ends, widthM }) =>
      feature({ aeroway: 'runway', ref: name, width: widthM }, line(ends.map(({ point }) => point))),
    ),
    ...layout.taxiways.map((way) => feature({ aeroway: way.kind, ref: way.name, width: way.widthM }, line(way.line))),
    ...layout.holdingPositions.map((bar) =>
      feature(
        { aeroway: 'holding_position', ref: bar.name, 'holding_position:type': bar.intermediate && 'intermediate' },
        line(bar.line),
      ),
    ),
    ...layout.aprons.map(({ name, polygon }) => feature({ aeroway: 'apron', name }, area(polygon))),
    ...layout.stands.map((stand) =>
      feature(
        { aeroway: 'parking_position', ref: stand.name },
        stand.line ? line(stand.line) : { type: 'Point', coordinates: position(stand.point) },
      ),
    ),
    ...layout.buildings.map(({ kind, name, heightM, polygon }) =>
      feature({ aeroway: kind === 'other' ? undefined : kind, building: 'yes', name, height: heightM }, area(polygon)),
    ),
  ];
  const credit = layout.attribution === undefined ? '' : `"attribution":${JSON.stringify(layout.attribution)},`;
  return `{"type":"FeatureCollection",${credit}"features":[\n${features.join(',\n')}\n]}\n`;
}

/** YAML's flow style. Every string is quoted, so that an address keeps its digits. */
function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const pairs = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${pairs.map(([key, item]) => `${key}: ${flow(item)}`).join(', ')} }`;
}

/** Outputs are left out, so that simulated traffic is never sent to the real site's consumers. */
function siteYaml(site: Site, hasLayout: boolean): string {
  const frame = new LocalFrame(site.origin);
  const { id, name, origin, geoidM, rangeM, method, safetyNet, receivers, references, closedRunways } = site;
  const single = {
    ...{ id, name, origin, geoidM, rangeM, layout: hasLayout ? LAYOUT_FILE : undefined, method, safetyNet },
    adsbTracks: site.adsbTracks ? undefined : false,
    runwaysInUse: site.runwaysInUse.length > 0 ? site.runwaysInUse : undefined,
  };
  const restrictedAreas = site.restrictedAreas.map((area) => ({
    ...area,
    polygon: area.polygon[0].map((corner) => placeOf(frame, corner)),
  }));
  const block = (key: string, lines: string[]): string[] =>
    lines.length > 0 ? [`${key}:`, ...lines.map((line) => `  ${line}`)] : [];
  const lines = [
    ...Object.entries(single).flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${flow(value)}`)),
    ...Object.entries({ receivers, references, closedRunways, restrictedAreas }).flatMap(([key, items]) =>
      block(
        key,
        items.map((item) => `- ${flow(item)}`),
      ),
    ),
    ...block(
      'vehicles',
      Object.entries(site.vehicles).map((pair) => pair.map(flow).join(': ')),
    ),
  ];
  return `${lines.join('\n')}\n`;
}

export function writeWhole(path: string, text: string): void {
  const file = new OutputFile(path);
  file.write(text);
  file.close();
}

/** Writes a site file and its layout into a folder, and gives the site file's path. */
export function writeSite(site: Site, folder: string): string {
  const hasLayout = Object.values(site.layout).some((part) => Array.isArray(part) && part.length > 0);
  if (hasLayout) writeWhole(join(folder, LAYOUT_FILE), layoutGeoJson(site));
  writeWhole(join(folder, SITE_FILE), siteYaml(site, hasLayout));
  return join(folder, SITE_FILE);
}
