import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { APT_DAT } from '../layout/airport.fixture.ts';
import { saved } from '../text/saved.fixture.ts';
import { draftSiteFile, type DraftOptions } from './draft.ts';
import { parseSite } from './load-site.ts';

const GEOID_M = 26;

async function draft(csv: string, options: Partial<DraftOptions> = {}) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const out = options.out ?? 'site.yaml';
  const text = await draftSiteFile(
    saved(csv, 'rx.csv'),
    { out, elevation: 474, clock: 'gps', ...options },
    () => GEOID_M,
    warn,
  );
  return { text, site: parseSite(text, out, warn), warnings };
}

test.each([
  ['heightM', '515.24'],
  ['Height above ellipsoid (m)', '515.24'],
  ['Elevation (m AMSL)', '489.24'],
  ['ALT_FT_MSL', '1605.118'],
  ['Height AGL', '50 ft'],
  ['Mast height (ft)', '15.24 m'],
])('a height under "%s" becomes metres above the ellipsoid', async (header, cell) => {
  const { site, warnings } = await draft(`Name,Latitude,Longitude,${header}\nR1,-33.39,-70.79,${cell}\n`);
  expect([site.receivers[0].heightM, site.origin.heightM, warnings]).toEqual([515.24, 500, []]);
});

test('every guess is said, and an option replaces it', async () => {
  const csv = 'id,lat,lon,elevation\nR1,-33.39,-70.79,490\n';
  const guessed = await draft(csv, { elevation: undefined, clock: undefined });
  expect(guessed.warnings.join('\n')).toMatch(/above sea level.*--heights[^]*a guess.*--elevation[^]*--clock free/);
  expect([guessed.site.receivers[0].heightM, guessed.site.origin.heightM]).toEqual([516, 511]);
  expect(await draft(csv, { heights: 'ellipsoid', clock: 'free' })).toMatchObject({
    site: { receivers: [{ heightM: 490, clock: 'free' }] },
  });
});

test('the layout gives the id, the name and the ground, and is found from the site file’s folder', async () => {
  const layout = saved(APT_DAT, 'apt.dat');
  const references = saved('ICAO;Lat;Lon;HeightM\n001234;332324S;0704724W;510,5\n');
  const options = { layout, references, elevation: undefined, out: join(dirname(layout), 'sites', 'site.yaml') };
  const { site, text } = await draft('id,lat,lon,heightM\nR1,-33.39,-70.79,515\n', options);
  expect(site).toMatchObject({ id: 'test', name: 'Test field', origin: { heightM: 500 }, layout: { runways: [{}] } });
  expect(site.references).toEqual([{ address: '001234', lat: -33.39, lon: -70.79, heightM: 510.5 }]);
  expect(text).toContain('layout: "../apt.dat"');
});

test('awkward ids and names stay as they are', async () => {
  const ids = ['007', 'null', 'a: b', 'x, {y}', '"q"', 'Peñón'];
  const rows = ids.map((id, i) => `"${id.replaceAll('"', '""')}",-33.39${i},-70.79,515\n`);
  const { site } = await draft(`id,lat,lon,heightM\n${rows.join('')}`, { name: 'A #1\nb: c' });
  expect([site.receivers.map(({ id }) => id), site.name]).toEqual([ids, 'A #1\nb: c']);
});

test('the optional keys are valid once their # is removed', async () => {
  const { text } = await draft('id,lat,lon,heightM\nR1,41.29,2.07,515\n');
  const [start, optional] = text.split('Remove the # to use one.');
  const site = parseSite(
    start + optional.replace(/^# (?!closedRunways|runwaysInUse)/gm, ''),
    'site.yaml',
    expect.unreachable,
  );
  expect(site).toMatchObject({
    vehicles: { '3c4b26': 'Follow-me 1' },
    outputs: { readsb: {} },
    retention: { recordingDays: 7 },
  });
});

test.each([
  ['id,lat,lon,heightM\nR1,1,2,3\n\nR1,1,2,3\n', {}, /rx.csv:4: column id: "R1" is also on line 2/],
  ['id,lat,lon,heightM,clock\nR1,1,2,3,ntp\n', {}, /rx.csv:2: column clock: "ntp" should be gps or free/],
  ['id,lat,lon,heightM\nR1,1,2,13000\n', {}, /rx.csv:2: .*Check its unit/],
  ['id,lat,lon,heightM\n', {}, /no rows/],
  ['id,lat,lon,height AGL\nR1,1,2,3\n', { elevation: undefined }, /Give --elevation/],
  ['id,lat,lon,height AMSL\nR1,1,2,3\n', { heights: 'ground' }, /says sea-level, but --heights says ground/],
] as const)('%j is refused', async (csv, options, message) => {
  await expect(draft(csv, options)).rejects.toThrow(message);
});
