import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, dataOrRefusal, saved, SAVED_AS } from './saved.fixture.ts';
import { readTable, tableRows, type TableRow } from './table.ts';
import { workbookOf } from './workbook.fixture.ts';

const COLUMNS = { id: {}, lat: { aliases: ['latitude'] }, heightM: { optional: true } };
const PLAIN = 'id,lat,heightM\nPeñón,41.5,1234.5\n007,-2.25,\n';
const ROWS = [
  ['Peñón', 41.5, 1234.5],
  ['007', -2.25, undefined],
];

async function valuesOf(rows: AsyncIterable<TableRow<keyof typeof COLUMNS>>) {
  const values = [];
  for await (const row of rows)
    values.push([row.text('id'), row.coordinate('lat', 'lat'), row.optionalNumber('heightM')]);
  return values;
}

async function* once(text: string) {
  yield text;
}

const read = (text: string) => valuesOf(tableRows(once(text), 'list.csv', COLUMNS));

test.each(Object.keys(SAVED_AS))('saved as %s', async (name) => {
  expect(await valuesOf(readTable(saved(SAVED_AS[name](PLAIN)), COLUMNS))).toEqual(ROWS);
});

test.each([
  ['semicolons and decimal commas', 'id;lat;heightM\nPeñón;41,5;1.234,5\n007;-2,25;\n'],
  ['quoted decimal commas', 'id,lat,heightM\n"Peñón", "41,5" ,"1234,5"\n007,"-2,25",NaN'],
  ['tabs and an empty cell between two', 'id\tnote\tlat\theightM\nPeñón\t\t41.5\t1234.5\n007\t\t-2.25\n'],
  ['titles and empty rows', 'sep=;\n"Survey, 2026;;\n;;\nid;lat;heightM\n\nPeñón;41.5;1234.5\n;;\n007;-2.25;\n\n'],
  ['other headers', ' Height (m) ,Note,LATITUDE,ID\n1234.5,"two\nlines",41.5,Peñón\n,,-2.25,007\n'],
  ['degrees, minutes and seconds', 'id,lat,heightM\nPeñón,41°30\'00"N,1234.5\n007,021500S,\n'],
  ['a repeated header', 'id,lat,heightM\nPeñón,41.5,1234.5\nid,lat,heightM\n007,-2.25,\n'],
])('with %s', async (_, text) => {
  expect(await read(text)).toEqual(ROWS);
});

test('the file’s other numbers settle what 1,234 means', async () => {
  expect(await read('id,lat,heightM\na,"41,5","1,234"\n')).toEqual([['a', 41.5, 1.234]]);
  await expect(read('id;lat;heightM\na;41,5;1.234\n')).rejects.toThrow(
    'list.csv:2: column heightM: "1.234" could mean',
  );
});

test.each([
  ['', 'list.csv: the file is empty'],
  ['a,41.5,3\n', 'list.csv: no header row'],
  ['Title\nid,north\n', 'list.csv:2: no column for lat among "id", "north". Name one of them: lat, latitude.'],
  ['id,lat,LAT\n', 'list.csv:1: two columns are named "lat"'],
  ['Title\n\nid,lat,note\na,1,"x\ny"\n\nb,north,\n', 'list.csv:7: column lat: "north" is not a latitude'],
  ['id,lat,heightM\na,41,5,12\n', 'list.csv:2: 4 cells under a header of 3. Decimal commas'],
  ['id,lat\na,1\n"b,2\n', 'list.csv:3: a quote'],
  ['id,lat,note\na,1,"tall\nb,2,x\nc,3,y"\n', 'list.csv:2: a quote'],
])('%j is refused with its line and cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a long file streams, and keeps count of its lines', async () => {
  const path = saved(`Title\nid,lat\n${'a,1.5\n'.repeat(30_000)}b,x\n`);
  await expect(valuesOf(readTable(path, COLUMNS))).rejects.toThrow(`${path}:30003: column lat`);
});

test('any text gives rows or a refusal', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(damaged(PLAIN), fc.string({ unit: 'binary' })), async (text) => {
      for (const [, lat] of (await dataOrRefusal('list.csv', () => read(text))) ?? []) expect(lat).not.toBeNaN();
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('of two columns that could be meant, the choice is said or refused', async () => {
  const text = 'id,Latitude,lat\na,1,2\n';
  const said: string[] = [];
  const rows = await valuesOf(tableRows(once(text), 'list.csv', COLUMNS, (message) => said.push(message)));
  expect([rows, said]).toEqual([
    [['a', 2, undefined]],
    ['list.csv:1: column "lat" is read, and not "Latitude", as it has the documented name.'],
  ]);
  await expect(read(text)).rejects.toThrow('Remove the other');
  const columns = { id: { aliases: ['serial', 'sensor'] } };
  await expect(tableRows(once('sensor,serial\n1,2\n'), 'list.csv', columns, () => {}).next()).rejects.toThrow(
    'columns "sensor" and "serial" could each be id',
  );
});

test('a workbook’s dates and times of day become ISO 8601', async () => {
  const book = workbookOf({
    Log: [
      ['day', 'time'],
      [{ days: 46_037 }, { days: 36_000.9995 / 86_400 }],
    ],
  });
  const { value: row } = await readTable(saved(book), { day: {}, time: {} }).next();
  expect([row.text('day'), row.text('time')]).toEqual(['2026-01-15T00:00:00.000Z', '10:00:01.000']);
});
