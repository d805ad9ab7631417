import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { runMlat, scratchDir } from '../../../../test-support/processes.ts';

function rowsOf(csv: string) {
  const [header, ...rows] = csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

/** The same reports in a file of the first release. */
function asFirstRelease(path: string, copy: string) {
  copyFileSync('fixtures/format-1/history.db', copy);
  const db = new Sqlite(copy);
  db.prepare('ATTACH ? AS later').run(path);
  for (const table of ['reports', 'seconds', 'situations', 'sites']) {
    const columns = db.prepare("SELECT name FROM pragma_table_info(?, 'main')").pluck().all(table).join();
    db.exec(`DELETE FROM main.${table}; INSERT INTO main.${table} SELECT ${columns} FROM later.${table}`);
  }
  db.close();
}

test('movements gives each landing and take-off of simulated traffic, also from an older database', async () => {
  const cwd = scratchDir();
  const mlat = (line: string) => runMlat(line.split(' '), { cwd });
  await mlat('simulate --out . --targets 10 --duration 200 --start 2026-03-01T23:58:30');
  await mlat('replay recording.ndjson.gz --site site.yaml --db history.db');
  const { status, stdout } = await mlat('movements history.db');
  expect(status).toBe(0);
  const rows = rowsOf(stdout);

  const truth = rowsOf(gunzipSync(readFileSync(join(cwd, 'truth.csv.gz'))).toString());
  const end = Number(truth.at(-1)!.time);
  const latest = new Map<string, boolean>();
  const wanted = truth.flatMap(({ time, address, zone }) => {
    const [wasInAir, isInAir] = [latest.get(address), zone === 'air'];
    latest.set(address, isInAir);
    return wasInAir === !isInAir ? { time: +time, address, movement: isInAir ? 'departure' : 'arrival' } : [];
  });
  const matches = (row: Record<string, string>, { time, address, movement }: (typeof wanted)[number]) =>
    row.address === address && row.movement === movement && Math.abs(+row.time - time) <= 10;
  expect(rows.length).toBeGreaterThan(1);
  expect(rows.filter((row) => !wanted.some((one) => matches(row, one)))).toEqual([]);
  expect(wanted.filter((one) => one.time < end - 15 && !rows.some((row) => matches(row, one)))).toEqual([]);

  const old = join(cwd, 'old.db');
  asFirstRelease(join(cwd, 'history.db'), old);
  const before = readFileSync(old);
  const [derived, one, none, overwrite] = await Promise.all(
    [
      'old.db',
      `history.db --from ${rows[0].time} --to ${rows[0].utc}`,
      'history.db --from 2027-01-01',
      'old.db --out old.db',
    ].map((args) => mlat(`movements ${args}`)),
  );
  expect(derived.stdout).toBe(stdout);
  expect(readFileSync(old).equals(before)).toBe(true);
  expect(rowsOf(one.stdout)).toEqual([rows[0]]);
  expect(none).toMatchObject({ status: 0, stderr: expect.stringMatching(/no movement.*It holds 2026-03-01T23:58/) });
  expect(overwrite.status).toBe(2);
});
