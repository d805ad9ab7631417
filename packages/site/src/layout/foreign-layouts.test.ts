import { expect, test } from 'vitest';
import { LocalFrame } from '../geodesy.ts';
import type { Point } from '../plane.ts';
import { LayoutIndex } from './layout-index.ts';
import { parseLayout } from './read-layout.ts';

const origin = { lat: 10, lon: 20, heightM: 0 };
const frame = new LocalFrame(origin);

/** `metres` are east and north by turns. A line that ends where it began is an outline. */
function shape(properties: object, ...metres: number[]) {
  const line = metres
    .flatMap((east, i) => (i % 2 ? [] : [frame.fromPlane(east, metres[i + 1])]))
    .map(({ lat, lon }) => [lon, lat]);
  const isClosed = String(line[0]) === String(line.at(-1));
  const geometry = isClosed ? { type: 'Polygon', coordinates: [line] } : { type: 'LineString', coordinates: line };
  return { type: 'Feature', properties, geometry };
}

const collection = (...features: object[]) => JSON.stringify({ type: 'FeatureCollection', features });
const read = (text: string) => parseLayout(text, 'map', origin, () => {});
const STRIP = [0, 0, 500, 0, 500, 20, 0, 20, 0, 0];

test('a strip that is described as a helicopters’ is no runway, unless it has a runway’s ref', () => {
  const { runways } = read(
    collection(
      shape({ aeroway: 'runway', description: 'FATO' }, 0, 500, 600, 500),
      shape({ aeroway: 'runway', ref: '09/27', note: 'helicopters too' }, 0, 0, 600, 0),
    ),
  );
  expect(runways.map(({ name }) => name)).toEqual(['09/27']);
});

test('a taxiway’s outline gets a centre line if it is straight and has none', () => {
  const outline = shape({ aeroway: 'taxiway', ref: 'A' }, ...STRIP);
  expect(new LayoutIndex(read(collection(outline))).nearestCentreLine([250, 0])).toMatchObject({
    name: 'A',
    widthM: 20,
    distanceM: expect.closeTo(10, 1),
  });
  expect(read(collection(outline, shape({ aeroway: 'taxiway' }, 0, 10, 500, 10))).taxiways).toHaveLength(1);

  const bent = read(collection(shape({ aeroway: 'taxiway' }, 0, 0, 500, 0, 500, 60, 480, 60, 480, 20, 0, 20, 0, 0)));
  const corner: Point = [490, 50];
  expect([bent.taxiways, new LayoutIndex(bent).zoneAt(corner)]).toEqual([[], 'taxiway']);
});

test.each([
  ['AMDB', collection(shape({ FEATTYPE: 0 }, ...STRIP))],
  ['AIXM', '<?xml version="1.0"?><m:AIXMBasicMessage xmlns:m="urn:m"/>'],
  ['KML', '<kml><Document/></kml>'],
  ['TopoJSON', '{"type":"Topology","objects":{}}'],
  ['DXF', '0\nSECTION\n2\nENTITIES\n'],
])('%s is named, with the way out', (name, text) => {
  expect(() => read(text)).toThrow(new RegExp(`^map: this is .*${name}.*Convert it to GeoJSON`));
});

test('a file of millions of parts is refused before it is parsed', () => {
  expect(() => read(`{"elements":[${'{},'.repeat(2_100_000)}`)).toThrow('too large for a layout');
});
