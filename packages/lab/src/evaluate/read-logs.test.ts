import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, toEarthCentred } from '@airport-mlat/site';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { readTruth } from './read-truth.ts';

/** Every log here has two positions, a second before this midnight and at it. */
const MIDNIGHT = Date.UTC(2026, 0, 15) / 1000;

async function read(content: string, during: [number, number] = [MIDNIGHT - 60, MIDNIGHT + 60], dir = scratchDir()) {
  const said: string[] = [];
  writeFileSync(join(dir, 'log'), content);
  const truth = await readTruth(join(dir, 'log'), { address: 'abc001', during, onWarning: (text) => said.push(text) });
  return { truth, said: said.join('\n') };
}

function nmea(...bodies: string[]) {
  const checksum = (body: string) =>
    [...Buffer.from(body)]
      .reduce((a, b) => a ^ b)
      .toString(16)
      .padStart(2, '0');
  return bodies.map((body) => `$${body}*${checksum(body).toUpperCase()}\r\n`).join('');
}

const PLACE = '0030.0000,S,07015.0000,W';
const gga = (time: string, quality = 4) => `GNGGA,${time},${PLACE},${quality},12,0.8,13.3,M,44.0,M,,`;
const GGA = nmea(gga('235958.00', 0), gga('235959.00'), gga('000000.00'));
const NMEA = GGA + nmea(`GNRMC,000000.000,A,${PLACE},0.0,0.0,150126,,,D`, gga('000001.00', 6));
const POS = `% program : test
%  GPST   latitude(deg) longitude(deg)  height(m)   Q  ns
2026/01/15 00:00:17.000  -0.5  -70.25  57.3  1  9
2026/01/15 00:00:18.000  -0.5  -70.25  57.3  5  9
`;
const KML = `<kml xmlns:gx="urn:gx"><Placemark><gx:Track><when>2026-01-14T23:59:59Z</when><when>2026-01-15T00:00:00Z</when>
<gx:coord>-70.25 -0.5 9</gx:coord><gx:coord>-70.25 -0.5 9</gx:coord></gx:Track></Placemark></kml>`;
const ECEF = toEarthCentred({ lat: -0.5, lon: -70.25, heightM: 50 }).join(',');

test.each([
  ['NMEA', NMEA, /^$/],
  ['NMEA without a date', GGA, /that of the reports is taken: 2026-01-14/],
  ['NMEA with a spoilt sentence', NMEA + nmea(gga('000001.00')).replace('070', '071'), /checksum: 1/],
  ['NMEA without checksums', NMEA.replace(/\*../g, ''), /none is checked/],
  ['RTKLIB', POS, /18 s is taken off[^]*metres off: 1/],
  ['RTKLIB, cut off', `${POS}2026/01/15 00:00:19.000  -0.5  -7`, /log:5: the last line is cut off/],
  [
    'RTKLIB in weeks and ECEF',
    `% GPST , x-ecef(m),y-ecef(m)\n2401,345617.0,${ECEF},1\n2401,345618.0,${ECEF},1\n`,
    /18 s/,
  ],
  [
    'RTKLIB in UTC and minutes',
    `%  UTC  latitude(d'") longitude(d'")\n${['14 23:59:59', '15 00:00:00'].map((time) => `2026/01/${time} -0 30 00.0 -70 15 00.0 5 1\n`).join('')}`,
    /^$/,
  ],
  ['KML', KML, /^$/],
  ['a date beside a time', 'Date,Time,Lat,Lon\n14/01/2026,23:59:59,-0.5,-70.25\n15.1.2026,0:00:00,-0.5,-70.25\n', /^$/],
  [
    'local time beside UTC',
    `time,Time (UTC),lat,lon\n${[-1, 0].map((s) => `${MIDNIGHT + 3600 + s},${MIDNIGHT + s},-0.5,-70.25\n`).join('')}`,
    /"Time \(UTC\)" is read, and not "time"/,
  ],
])('reads %s', async (_, content, said) => {
  const place = { lat: expect.closeTo(-0.5, 7), lon: expect.closeTo(-70.25, 7) };
  expect(await read(content)).toMatchObject({
    truth: [MIDNIGHT - 1, MIDNIGHT].map((time) => ({ time, ...place })),
    said: expect.stringMatching(said),
  });
});

test.each([
  [GGA, /no date, and the reports span several days/],
  [nmea(gga('100000.00', 0)), /has a fix/],
  [POS.replace('latitude(deg)', 'e-baseline(m)'), /"e-baseline\(m\)" is not read/],
  [POS.replace('-0.5', 'x'), /log:3: .*is not a solution/],
  [KML.replace(/<when>.*?<\/when>/, ''), /1 times for 2 positions/],
  ['<TrainingCenterDatabase ></TrainingCenterDatabase>', /TCX, which is not read. Convert it to GPX/],
  ['     3.04   OBSERVATION DATA    M   RINEX VERSION / TYPE\n', /RINEX/],
  ['Date,Time,Lat,Lon\n01/02/2026,10:00:00,1,2\n', /log:2: column Date: "01\/02\/2026" names no one day/],
])('refusal %# names its cause', async (content, message) => {
  await expect(read(content, [MIDNIGHT - 60, MIDNIGHT + 200_000])).rejects.toThrow(message);
});

test('a damaged log gives positions or an InputError', async () => {
  const dir = scratchDir();
  const put = fc.oneof(fc.string({ maxLength: 3 }), fc.constantFrom(',', '\n', '9', '1e99', '-', '.'));
  const damaged = fc
    .tuple(fc.constantFrom(NMEA, GGA.replace(/\*../g, ''), POS, KML), fc.noBias(fc.nat(999)), fc.nat(5), put)
    .map(([text, at, cut, put]) => text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));
  await fc.assert(
    fc.asyncProperty(damaged, (content) =>
      read(content, undefined, dir).then(
        ({ truth }) =>
          truth.every(({ time, lat, lon }) => Number.isInteger(time) && Math.abs(lat) <= 90 && Math.abs(lon) <= 181),
        (error) => error instanceof InputError,
      ),
    ),
    { seed: 1, numRuns: 400 },
  );
});
