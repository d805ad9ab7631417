import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { distanceM, type Point } from '../plane.ts';
import { damaged, dataOrRefusal } from '../text/saved.fixture.ts';
import { AIRPORT, APT_DAT, asGeoJson, asOsmXml, asOverpass, ORIGIN, square, type Drawn } from './airport.fixture.ts';
import { LayoutIndex } from './layout-index.ts';
import { parseLayout, readLayout } from './read-layout.ts';

const FORMATS = { GeoJSON: asGeoJson(AIRPORT), Overpass: asOverpass(AIRPORT), 'OSM XML': asOsmXml(AIRPORT) };

function read(text: string, origin = ORIGIN) {
  const warnings: string[] = [];
  return { ...parseLayout(text, 'map', origin, (message) => warnings.push(message)), warnings };
}

describe.each(Object.entries(FORMATS))('%s', (_, text) => {
  const layout = read(text);

  test('pieces make one runway, with its displaced threshold and without the stopway or the helicopter strip', () => {
    const ends = [
      { designator: '09', point: [-1000, 0] },
      { designator: '27', point: [1000, 0] },
    ];
    expect(layout.runways).toEqual([{ name: '09/27', ends, widthM: expect.closeTo(45.72) }]);
    expect(layout).toMatchObject({ warnings: [], attribution: '© OpenStreetMap contributors' });
  });

  test('a holding position is a bar across its taxiway', () => {
    expect(layout.taxiways).toEqual([
      {
        name: 'A<1>',
        kind: 'taxiway',
        line: [
          [0, 0],
          [0, 300],
        ],
        widthM: 23,
      },
    ]);
    expect(layout.holdingPositions).toEqual([
      {
        line: [
          [-11.5, 90],
          [11.5, 90],
        ],
      },
      {
        intermediate: true,
        line: [
          [-10, 150],
          [10, 150],
        ],
      },
    ]);
  });

  test('a lead-in line ends away from the taxiway, and a stand drawn twice counts once', () => {
    expect(layout.stands).toEqual([
      {
        name: '1',
        point: [80, 250],
        line: [
          [0, 250],
          [80, 250],
        ],
      },
      { name: '2', point: [80, 350] },
    ]);
  });

  test('areas keep their holes, and buildings their height', () => {
    expect(layout.aprons.map(({ polygon }) => polygon.map((ring) => ring.length))).toEqual([[4, 4]]);
    expect(layout.buildings).toEqual([{ kind: 'terminal', heightM: 12, polygon: [square(200, 200, 100).slice(0, 4)] }]);
  });
});

test('a runway drawn as an outline gets its centre line and width, and one without a ref is named with a warning', () => {
  const outline: Drawn = {
    tags: { aeroway: 'runway', area: 'yes' },
    points: [
      [-15, 0],
      [15, 0],
      [15, 900],
      [-15, 900],
      [-15, 0],
    ],
  };
  const { runways, warnings } = read(asGeoJson([outline]));
  expect(runways).toEqual([
    {
      name: '18/36',
      widthM: 30,
      ends: [
        { designator: '18', point: [0, 900] },
        { designator: '36', point: [0, 0] },
      ],
    },
  ]);
  expect(warnings).toEqual([expect.stringContaining('no ref tag')]);
});

test('apt.dat gives the airport nearest the origin, with its curves', () => {
  const layout = read(APT_DAT);
  expect(layout).toMatchObject({
    warnings: [],
    elevationM: 474,
    runways: [{ name: '09/27', widthM: 45 }],
    taxiways: [
      {
        name: 'A 1',
        widthM: 15,
        line: [
          [0, 0],
          [0, 100],
          [0, 300],
        ],
      },
    ],
    holdingPositions: [
      {
        line: [
          [-12, 90],
          [12, 90],
        ],
      },
    ],
    stands: [{ name: 'Gate 7', point: [100, 300] }],
  });
  const [{ polygon, taxiway }] = layout.aprons;
  const passes = (point: Point) => polygon[0].some((corner) => distanceM(corner, point) < 0.1);
  // A quadratic curve's middle is halfway from its chord to its control point, which is mirrored on the way in.
  expect([passes([250, 300]), passes([100, 150]), polygon.length, taxiway]).toEqual([true, true, 2, undefined]);
});

test('what is left out or may be missing is said', () => {
  const far: Drawn = {
    tags: { aeroway: 'taxiway' },
    points: [
      [30_000, 0],
      [30_100, 0],
    ],
  };
  const { elements } = JSON.parse(asOverpass([...AIRPORT, far]));
  const broken = { type: 'way', tags: { aeroway: 'taxiway' }, nodes: [1, 2] };
  const { warnings } = read(JSON.stringify({ elements: [...elements, broken], remark: 'Query timed out' }));
  expect(warnings.join('\n')).toMatch(/timed out[^]*over 15 km .*: 1[^]*impossible coordinates .*: 1/);
  expect(read(APT_DAT.replace(/99\n$/, '')).warnings).toEqual([expect.stringContaining('cut off')]);
});

test.each([
  ['', 'map: this is empty'],
  ['{\n"elements": [\n{', 'map:3: the JSON is broken'],
  ['<osm>\n<node>\n</osm>', 'map:3: the XML is broken'],
  ['<html></html>', 'a web page'],
  ['{"type":"Other"}', 'neither "elements" nor "features"'],
  ['{"elements":[]}', 'nothing in it has an aeroway tag'],
  ['{"elements":[{"type":"way","nodes":[1,2],"tags":{"aeroway":"runway"}}]}', 'out geom'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a layout far from the origin is refused, with the likely cause', () => {
  expect(() => read(FORMATS.GeoJSON, { ...ORIGIN, lat: ORIGIN.lon, lon: ORIGIN.lat })).toThrow('swapped');
  expect(() => read(FORMATS.GeoJSON, { ...ORIGIN, lon: -ORIGIN.lon })).toThrow('west is negative');
  expect(() => read(FORMATS.GeoJSON, { ...ORIGIN, lat: -30 })).toThrow('another airport');
});

test.each(Object.entries({ ...FORMATS, 'apt.dat': APT_DAT }))(
  'damaged %s gives a sound layout or a refusal',
  async (_, sample) => {
    await fc.assert(
      fc.asyncProperty(damaged(sample), async (text) => {
        const layout = await dataOrRefusal('map', () => read(text));
        if (!layout) return;
        // JSON has no NaN or undefined, so a layout with either would not come back the same.
        expect(JSON.parse(JSON.stringify(layout))).toStrictEqual(layout);
        expect(new LayoutIndex(layout).zoneAt([0, 0])).toBeTypeOf('string');
      }),
      { seed: 1, numRuns: 150 },
    );
  },
);

// Runway lengths are those that the airports publish.
test.for([
  ['LEBL.overpass.json', 41.297, 2.078, { '02/20': 2528, '07L/25R': 3352, '07R/25L': 2660 }],
  ['LSZH.overpass.json', 47.458, 8.548, { '10/28': 2500, '14/32': 3300, '16/34': 3700 }],
  ['EDDB.apt.dat', 52.362, 13.5, { '07L/25R': 3600, '07R/25L': 4000 }],
] as const)('the real %s', ([file, lat, lon, lengthsM], context) => {
  const warnings: string[] = [];
  const layout = readLayout(needShared(context, `data/airports/${file}`), { lat, lon, heightM: 100 }, (text) =>
    warnings.push(text),
  );
  const found = layout.runways.map(({ name, ends }) => [name, distanceM(ends[0].point, ends[1].point)]);
  expect(found).toEqual(Object.entries(lengthsM).map(([name, lengthM]) => [name, expect.closeTo(lengthM, -1.5)]));
  expect(layout.stands.length).toBeGreaterThan(150);
  expect(warnings).toEqual([]);
});
