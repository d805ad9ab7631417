import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@airport-mlat/site';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { readTruth, type TruthOptions } from './read-truth.ts';

const START = 1_768_471_200;
const GPX = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
<wpt lat="1" lon="1"><time>2026-01-15T09:00:00Z</time></wpt>
<trk><trkseg>
<trkpt lat="-33.0" lon="179.9999"><ele>5</ele><time>2026-01-15T10:00:00.5Z</time></trkpt>
<trkpt lon="-179.9999" lat="-33.2"><time>2026-01-15T11:00:02.5+01:00</time></trkpt>
</trkseg></trk></gpx>`;

function read(
  content: string | Uint8Array,
  options: Partial<TruthOptions> = { address: 'abc001' },
  dir = scratchDir(),
) {
  writeFileSync(join(dir, 'log'), content);
  return readTruth(join(dir, 'log'), { onWarning: () => {}, ...options });
}

test.each([
  ['GPX', GPX],
  ['GPX in UTF-16', Buffer.from(`\uFEFF${GPX.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
  ['CSV', `time,lat,lon\n${START + 0.5},-33.0,179.9999\n${START + 2.5},-33.2,-179.9999\n`],
  [
    'CSV from a spreadsheet',
    "Drive 1\r\nLongitude;Latitude;UTC\r\n0;0;2026-01-15 09:59:59\r\n-179,9999;33°12'S;2026-01-15 10:00:02,5\r\n179,9999;33°S;2026-01-15 10:00:00,5\r\n",
  ],
])('a log in %s is brought to whole seconds', async (_, content) => {
  expect(await read(content)).toMatchObject([
    { time: START + 1, address: 'abc001', lat: expect.closeTo(-33.05, 9), lon: expect.closeTo(179.99995, 9) },
    { time: START + 2, address: 'abc001', lat: expect.closeTo(-33.15, 9), lon: expect.closeTo(180.00005, 9) },
  ]);
});

test('gaps are left unscored, with a warning, and times can be shifted', async () => {
  const warnings: string[] = [];
  const rows = [0, 1, 2, 10, 11].map((s) => `${START + s},41,2`);
  const truth = await read(['time,lat,lon', ...rows].join('\n'), {
    address: 'abc001',
    shiftS: -18,
    onWarning: (text) => warnings.push(text),
  });
  expect(truth.map(({ time }) => time - START)).toEqual([-18, -17, -16, -8, -7]);
  expect(warnings).toEqual([expect.stringContaining('gap')]);
});

test("an address picks one target from a simulation's truth", async () => {
  const content = `time,address,zone,lat,lon,knownS\n${START},abc001,stand,41,2,7\n${START},abc002,air,42,2,7\n`;
  expect(await read(content, {})).toMatchObject([{ zone: 'stand', knownS: 7 }, { zone: 'air' }]);
  expect(await read(content, { address: 'abc002' })).toMatchObject([{ lat: 42 }]);
});

test.each([
  [GPX, {}, /--address/],
  [`time,lat,lon\n${START},41,2`, {}, /--address/],
  [GPX.replace(/<time>2026-01-15T11.*?<\/time>/, ''), undefined, /log:6: the track point's time is missing/],
  [GPX.slice(0, -20), undefined, /log:\d: the XML is broken/],
  ['<gpx><rte/></gpx>', undefined, /no track points/],
  ['time,lat,lon\n10:00:00,41,2', undefined, /log:2: column time: "10:00:00" is not a date and time/],
  [`time,lat,lon,zone\n${START},41,2,grass`, undefined, /log:2: column zone/],
  [`time,lat,lon\n${START + 0.5},41,2\n${START + 9.5},41,2`, undefined, /at least once a second/],
])('mistake %# is named', async (content, options, message) => {
  await expect(read(content, options)).rejects.toThrow(message);
});

test('a damaged log gives positions or an InputError', async () => {
  const dir = scratchDir();
  const csv = `time,lat,lon\n${START},41,2\n${START + 1},41,2\n`;
  const damaged = fc
    .tuple(fc.constantFrom(GPX, csv), fc.nat(), fc.nat(5), fc.string({ maxLength: 4 }))
    .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));
  await fc.assert(
    fc.asyncProperty(fc.oneof(damaged, fc.uint8Array()), (content) =>
      read(content, undefined, dir).then(
        (truth) => truth.every(({ time, lat, lon }) => Number.isInteger(time) && Number.isFinite(lat + lon)),
        (error) => error instanceof InputError,
      ),
    ),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['time,Lat (ED50),Lon (ED50)', /Lat \(ED50\): it is not in WGS-84/i],
  ['GPS time,lat,lon', /GPS time runs ahead of UTC/],
  ['time,Easting,Northing', /projected coordinates are not read here/],
])('a log headed %s is refused', async (header, message) => {
  await expect(read(`${header}\n${START},33,17\n`)).rejects.toThrow(message);
});

test('a UTC time goes with the UTC date', async () => {
  const log = 'Date,Time,UTC Date,UTC Time,lat,lon\n2026-01-14,23:00:00,2026-01-15,10:00:00,33,17\n';
  expect(await read(log)).toMatchObject([{ time: START }]);
});

test('GPS time beside another time is passed over, and that is said', async () => {
  const said: string[] = [];
  const log = `GPS time,time,lat,lon\n${START + 18},${START},33,17\n`;
  expect(await read(log, { address: 'abc001', onWarning: (text) => said.push(text) })).toMatchObject([{ time: START }]);
  expect(said.join()).toContain('"time" is read, and not "GPS time"');
});
