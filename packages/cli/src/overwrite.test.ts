import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../test-support/processes.ts';
import { refuseOverwrite } from './overwrite.ts';

test('only --db may name a database', () => {
  const [db, text] = ['history.db', 'reports.ndjson'].map((name) => join(scratchDir(), name));
  new Sqlite(db).exec('CREATE TABLE kept (id)').close();
  writeFileSync(text, '{}\n');
  expect(() => refuseOverwrite([], { '--reports': db })).toThrow(`--reports ${db} would overwrite a database`);
  expect(() => refuseOverwrite([], { '--db': db, '--reports': text })).not.toThrow();
});
