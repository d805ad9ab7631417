import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@airport-mlat/site';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../test-support/processes.ts';
import { openForReading, openForWriting } from './database.ts';
import { MIGRATIONS } from './schema.ts';

const newPath = () => join(scratchDir(), 'history.db');
const NEXT_VERSION = [...MIGRATIONS, 'ALTER TABLE seconds ADD COLUMN note TEXT'];

const REFUSED: [string, (path: string) => unknown, RegExp][] = [
  ['a newer version', (path) => openForWriting(path, NEXT_VERSION).close(), /newer airport-mlat.*Upgrade/],
  ["another program's", (path) => new Sqlite(path).exec('CREATE TABLE reports (a)').close(), /another program/],
  ['a text file', (path) => writeFileSync(path, 'time,lat\n'.repeat(100)), /not an SQLite database/],
];

test.for(REFUSED)('%s is refused and left as it was', ([, make, message]) => {
  const path = newPath();
  make(path);
  const before = readFileSync(path);
  for (const open of [openForReading, openForWriting]) {
    expect(() => open(path)).toThrow(InputError);
    expect(() => open(path)).toThrow(message);
  }
  expect(readFileSync(path).equals(before)).toBe(true);
});

test('reading refuses a missing file, an empty one and a folder', () => {
  const path = newPath();
  expect(() => openForReading(path)).toThrow(/no such database/);
  writeFileSync(path, '');
  expect(() => openForReading(path)).toThrow(/empty/);
  expect(() => openForReading(scratchDir())).toThrow(/folder/);
});

test.for([openForReading, openForWriting])('%o gives the rows of an earlier version in the latest form', (open) => {
  const path = newPath();
  openForWriting(path).exec('INSERT INTO seconds VALUES (5)').close();
  const db = open(path, NEXT_VERSION);
  expect(db.prepare('SELECT * FROM seconds').all()).toEqual([{ time: 5, note: null }]);
  db.close();
});

test('a migration that fails leaves the earlier version whole', () => {
  const path = newPath();
  openForWriting(path).close();
  expect(() => openForWriting(path, [...NEXT_VERSION, 'DROP TABLE missing'])).toThrow(InputError);
  const db = openForReading(path);
  expect(db.prepare('SELECT * FROM seconds').columns()).toHaveLength(1);
  db.close();
});

test('released migrations never change', () => {
  const digests = MIGRATIONS.map((sql) => createHash('sha256').update(sql).digest('hex').slice(0, 12));
  expect(digests.slice(0, 1)).toEqual(['3c10c3221347']);
});
