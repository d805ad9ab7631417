import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Picture, Report } from '@airport-mlat/model';
import { siteWithDefaults, type Site } from '@airport-mlat/site';
import { HistoryReader, HistoryWriter, type Selection } from '@airport-mlat/store';
import { expect, onTestFinished, test } from 'vitest';
import { needProgram } from '../../../../test-support/needs.ts';
import { scratchDir } from '../../../../test-support/processes.ts';
import { exportHistory, type ExportFormat } from './export-history.ts';
import { movementsCsv } from './movements-csv.ts';

const T0 = 1_790_071_200;
const BASE = { track: 1, address: '7c0001', lat: -33.9, lon: 151.2, heightM: 30, onGround: true, speedMps: 8 };
const MORE = { trackDeg: 245, errorM: 2.4, ageS: 0.3, coasting: false, kind: 'aircraft' };

/** Each entry is one second's reports. */
function exporter(seconds: Partial<Report>[][], more: Partial<Site> = {}) {
  const path = join(scratchDir(), 'history.db');
  const site = siteWithDefaults({
    id: 'test',
    origin: { lat: -33.9, lon: 151.2, heightM: 28 },
    receivers: [],
    ...more,
  });
  const writer = new HistoryWriter(path, site);
  seconds.forEach((changes, s) => {
    const reports = changes.map((change) => ({ time: T0 + s, ...BASE, ...MORE, ...change }));
    const picture = { time: T0 + s, reports, alarms: [], receivers: [], runways: [] } as unknown as Picture;
    writer.write({ fixes: [], events: [], lastReceptionAt: [], picture });
  });
  writer.close();
  const reader = new HistoryReader(path);
  onTestFinished(() => reader.close());
  return (format: ExportFormat, selection: Selection = {}) => text(exportHistory(reader, format, selection));
}

const other = { track: 2, address: '7c0002' };

test('CSV has a row for each report of the selection', async () => {
  const write = exporter([[{}, other], [{ callsign: 'QFA1' }, other], [{}]]);
  expect(await write('csv', { track: 1, from: T0 + 1, to: T0 + 1 })).toBe(
    'time,utc,track,address,callsign,lat,lon,heightM,onGround,speedMps,trackDeg,errorM,ageS,coasting,kind,movement,' +
      'category,squawk,altitudeFt,climbMps,source,verified,nonIcao,ident,alert,emergency\n' +
      '1790071201,2026-09-22T10:00:01Z,1,7c0001,QFA1,-33.9,151.2,30,true,8,245,2.4,0.3,false,aircraft,,,,,,,,,,,\n',
  );
  expect((await write('csv')).trim().split('\n')).toHaveLength(6);
});

test.for(['=1+1', '+1', '-A1', '@SUM(A1)', '\t=1'])('the callsign %j starts no formula', async (callsign) => {
  expect(await exporter([[{ callsign }]])('csv')).toContain(`'${callsign}`);
});

test('GeoJSON has a line for each track, or a point where there is one report', async () => {
  const write = exporter([[{}], [{ lon: 151.3, callsign: 'QFA1' }, other]], { vehicles: { '7c0002': 'Fire "1"' } });
  const { type, features } = JSON.parse(await write('geojson'));
  expect(type).toBe('FeatureCollection');
  expect(features).toMatchObject([
    {
      properties: { name: 'QFA1', coordinateProperties: { times: ['2026-09-22T10:00:00Z', '2026-09-22T10:00:01Z'] } },
      geometry: {
        type: 'LineString',
        coordinates: [
          [151.2, -33.9, 30],
          [151.3, -33.9, 30],
        ],
      },
    },
    { properties: { name: 'Fire "1"' }, geometry: { type: 'Point', coordinates: [151.2, -33.9, 30] } },
  ]);
  expect(JSON.parse(await write('geojson', { track: 9 })).features).toEqual([]);
});

test('a long track comes in pieces that join, and no line crosses the antimeridian', async () => {
  const write = exporter(Array.from({ length: 3_700 }, (_, s) => [{ lon: s < 3_690 ? 179.999 : -179.999 }]));
  const { features } = JSON.parse(await write('geojson'));
  expect(features.map(({ properties: { start, end } }) => `${start.slice(11)} ${end.slice(11)}`)).toEqual([
    '10:00:00Z 11:00:00Z',
    '11:00:00Z 11:01:29Z',
    '11:01:30Z 11:01:39Z',
  ]);
});

test('KML lays ground legs on the terrain, and gives heights above sea level where that is known', async () => {
  const seconds = [[{}], [{ onGround: false, heightM: 122 }]];
  const kml = await exporter(seconds, { geoidM: 22 })('kml');
  expect(kml).toMatch(/clampToGround.*10:00:00Z.*absolute.*10:00:01Z.*>151\.2000000 -33\.9000000 100</s);
  expect(await exporter(seconds)('kml')).toMatch(/relativeToGround.* 94</s);
});

test('KML is well formed, and markup in a name stays text', async (context) => {
  const name = '<b>&"]]></name>';
  const input = await exporter([[{ callsign: name }, other], [other]], { name })('kml');
  const parse =
    'import sys, xml.etree.ElementTree as x; print(*[e.text for e in x.parse(sys.stdin).iterfind(".//{*}name")])';
  const names = execFileSync(needProgram(context, 'python3'), ['-c', parse], { input, encoding: 'utf8' });
  expect(names.trim()).toBe(`${name} ${name} 7c0002`);
});

test('the movement log is safe in a spreadsheet, and leaves the unknown empty', () => {
  const movement = { time: 60, track: 1, address: 'abc001', movement: 'arrival', aldt: 60 } as const;
  expect(movementsCsv([{ ...movement, callsign: '=1+1', stand: '@A,1' }]).split('\n')[1]).toBe(
    `60,1970-01-01T00:01:00Z,abc001,'=1+1,arrival,,,1970-01-01T00:01:00Z,,,,,,,,,"'@A,1",1,`,
  );
});
