import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { horizontalDistanceM } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import { damaged, saved } from '../text/saved.fixture.ts';
import { workbookOf, zipOf } from '../text/workbook.fixture.ts';
import { readStationList } from './station-list.ts';
import type { SurveyOptions } from './station.ts';

/** The airport is 100 m above the sea, which is 40 m above the ellipsoid. */
const groundM: SurveyOptions['groundM'] = (_, datum) => (datum === 'ellipsoid' ? 140 : 100);

async function read(content: string | Buffer, options: SurveyOptions = {}, dir?: string) {
  const said: string[] = [];
  const path = saved(content, 'list', dir);
  const stations = await readStationList(path, 'receivers', { groundM, ...options }, (text) => said.push(text));
  return { ...stations[0], stations, said: said.join('\n') };
}

const heights = (headers: string, cells: string, options?: SurveyOptions) =>
  read(`id,lat,lon,${headers}\nA,-33.5,-70.25,${cells}\n`, options);

test.each([
  [
    'Height AGL,Elevation (ft AMSL)',
    '10,400',
    {},
    121.92,
    'sea-level',
    /"Elevation \(ft AMSL\)" is read, and not "Height AGL"/,
  ],
  ['Height AGL,Elevation (ft AMSL)', '10,400', { heights: 'ground' }, 10, 'ground', /what --heights says/],
  ['Elevation (m AMSL),Mast height', '98,20', {}, 118, 'sea-level', /sum of columns/],
  ['Ground elevation (m AMSL),Antenna height AGL', '300,20', {}, 320, 'sea-level', /sum of columns/],
  ['Elevation,Ellipsoidal height,Antenna height', '120,160,2', {}, 160, 'ellipsoid', /needs no geoid/],
  ['Elevation,Ellipsoidal height', '120,160', { heights: 'sea-level' }, 120, 'sea-level', /--heights says/],
  ['heightM,Surveyed height (HAE)', '150,161', {}, 161, 'ellipsoid', /is the surveyed one/],
  ['heightM,Mast height', '141,20', {}, 141, 'ellipsoid', /"heightM" is read/],
  ['Ellipsoidal height,Elevation (AMSL)', ',120', {}, 120, 'sea-level', /nothing is under "Ellipsoidal height"/],
  ['Ellipsoid Height (Global),Height RMS,Base elevation,Geoid height', '160,0.1,99,40', {}, 160, 'ellipsoid', /^$/],
  ['Elev (US ft NAVD88)', '400', {}, 121.92, 'sea-level', /^$/],
  ['height AGL,Ellipsoidal (m)', '10,160', {}, 160, 'ellipsoid', /"Ellipsoidal \(m\)" is read/],
  ['height AGL,ELLHT', '10,160', {}, 160, 'ellipsoid', /"ELLHT" is read/],
  ['height AGL,NAVD88 (ft)', '10,400', {}, 121.92, 'sea-level', /"NAVD88 \(ft\)" is read/],
  ['height AGL,Level (mAOD)', '10,120', {}, 120, 'sea-level', /"Level \(mAOD\)" is read/],
  ['height AGL,RL', '10,120', {}, 120, 'sea-level', /"RL" is read/],
  ['Ellipsoid,Ellipsoidal height', 'WGS84,160', {}, 160, 'ellipsoid', /^$/],
  ['Base elevation (m AMSL),Mast height (m)', '130,5', {}, 135, 'sea-level', /sum of columns/],
  ['Mast base elevation,Mast height (m)', '130,5', {}, 135, 'sea-level', /sum of columns/],
  ['Terrain (m),Mast height (m)', '130,5', {}, 135, 'sea-level', /sum of columns/],
  ['Mast top elevation', '120', {}, 120, 'sea-level', /above sea level/],
  ['Height above ground level', '12', {}, 12, 'ground', /^$/],
] as const)(
  'of "%s", the antenna is found and the choice is said',
  async (headers, cells, options, heightM, datum, said) => {
    expect(await heights(headers, cells, options)).toMatchObject({
      heightM: expect.closeTo(heightM),
      datum,
      said: expect.stringMatching(said),
    });
  },
);

test.each([
  ['Height,Altitude', '150,160', /"Height" and "Altitude" could each be/],
  ['Elevation (AMSL),Mast height', '125,20', /"Elevation \(AMSL\)" and "Mast height", the first may be/],
  ['Elevation (AMSL),Height AGL', '101,20', /"Elevation \(AMSL\)" and "Height AGL", the first may be/],
  ['Ground elevation,Antenna height', '100,120', /the first may be/],
  ['Ground elevation,Building height,Mast height', '100,17,3', /"Building height" is not the antenna’s/],
  ['heightM,Surveyed coordinates', '120,-33.4 -70.2', /"lat" and "Surveyed coordinates" could each be/],
  ['heightM,Surveyed easting,Surveyed northing', '120,383900,6292500', /"lon" and "Surveyed easting" could each be/],
  ['Ground elevation', '100', /not the antenna’s/],
])('"%s" with %s is refused', async (headers, cells, message) => {
  await expect(heights(headers, cells)).rejects.toThrow(message);
});

const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Folder><Placemark><name>Fence</name><LineString/></Placemark>
<Placemark><name>A</name><Point><altitudeMode>absolute</altitudeMode><coordinates> -70.25,-33.5,120 </coordinates></Point></Placemark>
</Folder></kml>`;
const ROWS = [['Masts'], [], ['Point ID', 'Latitude', 'Longitude', 'heightM'], ['A', -33.5, -70.25, 120]];

test.each([
  ['long headers', 'Point ID,Latitude (Local),Latitude (Global),Longitude (Global),heightM\nA,1,-33.5,-70.25,120'],
  ['a rough and a surveyed place', 'id,lat,lon,Surveyed lat,Surveyed lon,heightM\nA,-33,-70,-33.5,-70.25,120'],
  ['DD.MMSS without its last zeros', 'id,lat (DMS),lon (DMS),heightM\nA,-33.3,-7.015E+01,120'],
  ['D.MS', 'id,Lat (D.MS),Lon (D.MS),heightM\nA,-33.3,-70.15,120'],
  ['hemispheres in the headers', 'id,Latitude (S),Longitude (°W),heightM\nA,33.5,70.25,120'],
  ['hemispheres in headers and signs', 'id,Latitude south,Longitude west,heightM\nA,-33.5,-70.25,120'],
  ['hemispheres in columns', 'id,Latitude,N/S,Longitude,E/W,heightM\nA,33.5,S,70.25,W,120'],
  ['one cell with the longitude first', 'id,Coordinates (lon lat),heightM\nA,-70.25 -33.5,120'],
  ['one cell as in an AIP', 'id,Coordinates,heightM\nA,333000S 0701500W,120'],
  ['one cell with leading letters', 'id;Position;heightM\nA;W 70 15 00, S 33 30 00;120'],
  ['one cell from a web map', 'id,Lat/Lon,heightM\nA,"-33.5, -70.25",120'],
  ['WKT', 'WKT,id,heightM\nPOINT (-70.25 -33.5),A,120'],
  ['X, Y and Z', 'X,Y,Z,Name\n-70.25,-33.5,120,A'],
  ['KML', KML],
  ['KMZ', zipOf({ 'files/icon.png': '', 'doc.kml': KML })],
  ['GPX', '<gpx><wpt lat="-33.5" lon="-70.25"><ele>120</ele><name>A</name></wpt></gpx>'],
  ['the second sheet of a workbook', workbookOf({ Notes: [['By', 'Ann']], Masts: ROWS })],
])('reads %s', async (_, content) => {
  expect((await read(content)).stations).toMatchObject([{ id: 'A', lat: -33.5, lon: -70.25, heightM: 120 }]);
});

test('a pin on the ground gets a usual mast, and that is said', async () => {
  expect(await read(KML.replace(/<altitudeMode.*Mode>/, '').replace(',120', ',0'))).toMatchObject({
    heightM: 10,
    datum: 'ground',
    said: expect.stringContaining('10 m above the ground'),
  });
});

// Each system's origin, or the worked example of its agency.
test.each([
  ['31N', 500_000, 0, 0, 3, 0.01],
  ['UTM 19S', 500_000, 10_000_000, 0, -69, 0.01],
  ['EPSG:2154', 700_000, 6_600_000, 46.5, 3, 0.01],
  ['2056', 2_600_000, 1_200_000, 46.951083, 7.438632, 1],
  ['EPSG:28992', 155_000, 463_000, 52.155174, 5.387206, 1],
  ['EPSG:27700', 651_409.9, 313_177.27, 52.658008, 1.716074, 5],
])('projected coordinates in %s', async (crs, east, north, lat, lon, withinM) => {
  const station = await read(`id,Northing,Easting,lat,lon,heightM\nA,${north},${east},1,1,50\n`, { crs });
  expect(horizontalDistanceM(station, { lat, lon })).toBeLessThan(withinM);
});

const GRID = 'id,Easting,Northing,Z\nA,430000,4580000,50\n';

test('a header may carry the EPSG code', async () => {
  expect(await read(GRID.replace('Easting', 'Easting (EPSG:25831)'))).toMatchObject({ lat: expect.closeTo(41.37, 2) });
});

test.each([
  [GRID, undefined, /list:2: .*is projected. Give its EPSG code/],
  [GRID, '99999', /"99999" is not known/],
  [GRID, '31370', /no reliable conversion from the datum/],
  [GRID, '3067', /outside the area of ETRS89 \/ TM35FIN/],
  [GRID.replace('Easting,Northing', 'Y,X'), '25831', /if the two columns were swapped/],
  ['id,E,N,Z\nA,1040000,170000,50\n', '2263', /Add \(ft\) or \(m\)/],
  ['id,Lat (NAD27),Lon (NAD27),heightM\nA,40.1,-74.1,5\n', undefined, /not in WGS-84/],
  ['id,lat (dms),lon (dms),heightM\nA,40.75,-74.1,5\n', undefined, /read as DD.MMSS.*60 or more/],
  ['id,Lat A,Lat B,lon,heightM\nA,1,2,3,4\n', undefined, /"Lat A" and "Lat B" could each be lat/],
  [workbookOf({ Old: ROWS, New: ROWS }), undefined, /sheets "Old" and "New" could each be meant/],
  [workbookOf({ Old: ROWS }).subarray(0, 200), undefined, /damaged or cut off/],
  [zipOf({ 'content.xml': '' }), undefined, /OpenDocument.*xlsx or CSV/],
  [zipOf({ 'masts.shp': '' }), undefined, /shapefile/],
  ['<LandXML version="1.2"/>', undefined, /LandXML, which is not read here. Export/],
  ['  0\nSECTION\n  2\nHEADER\n', undefined, /DXF drawing, which is not read here. Export/],
  [KML.replace('-33.5', 'x'), undefined, /list:2: the point's latitude "x"/],
])('refusal %# names its cause', async (content, crs, message) => {
  await expect(read(content, { crs })).rejects.toThrow(message);
});

test('a damaged list gives stations or a refusal', async () => {
  const dir = scratchDir();
  const texts = [
    KML,
    'Site,Coordinates,Elevation (ft AMSL),Mast height\nA,333000S 0701500W,330,20\nB,"-33.1, -70.2",320,9\n',
    'Name;X;Y;lat (dms);lon (dms);Z\nA;1;2;-33,3;-70,15;120\n',
  ];
  const book = workbookOf({ Masts: ROWS });
  const spoilt = fc
    .tuple(fc.nat(book.length - 1), fc.nat(255))
    .map(([at, byte]) => Buffer.from(book).fill(byte, at, at + 1));
  await fc.assert(
    fc.asyncProperty(fc.oneof(...texts.map(damaged), fc.noBias(spoilt)), (content) =>
      read(content, {}, dir).then(
        ({ stations }) => stations.every(({ lat, lon, heightM }) => Number.isFinite(lat + lon + heightM)),
        (error) => error instanceof InputError,
      ),
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a receiver named W is not in the west', async () => {
  expect(await read('lat,lon,id,heightM\n33.5,70.25,W,120\n')).toMatchObject({ lat: 33.5, lon: 70.25 });
});
