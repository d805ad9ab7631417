import { existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '@airport-mlat/site';
import type { Database } from 'better-sqlite3';
import { APPLICATION_ID, MIGRATIONS } from './schema.ts';
import { sqlite } from './sqlite.ts';

/** Limit: how long opening waits for another program's lock. */
const OPEN_PATIENCE_MS = 5_000;
/** Limit: a long query by another program makes the log grow. It is cut back to this afterwards. */
const LOG_LIMIT_BYTES = 64 * 2 ** 20;

/** By the start of SQLite's result code. */
const CAUSES: Record<string, string> = {
  SQLITE_BUSY: 'another program has it locked',
  SQLITE_LOCKED: 'another program has it locked',
  SQLITE_FULL: 'the disk is full',
  SQLITE_IOERR: 'the disk is full or failing',
  SQLITE_READONLY: 'the file or its folder is read-only, and even reading needs a folder that can be written',
  SQLITE_CANTOPEN: 'it cannot be opened; check the permissions of the file and of its folder',
  SQLITE_NOTADB: 'it is not an SQLite database; give a file that --db wrote, or a new name',
  SQLITE_CORRUPT: 'it is damaged; try the .recover command of sqlite3 on a copy',
};

/** Why SQLite failed, in a user's words. Any other error is a bug, and is thrown on. */
export function causeOf(error: unknown): string {
  if (!(error instanceof sqlite().SqliteError)) throw error;
  return Object.entries(CAUSES).find(([code]) => error.code.startsWith(code))?.[1] ?? error.message;
}

/** Creates the database or brings it up to date. A file that is refused is left as it was. */
export function openForWriting(path: string, migrations = MIGRATIONS): Database {
  mkdirSync(dirname(path), { recursive: true });
  return connect(path, false, (db) => {
    const outdated = versionOf(db, migrations) < migrations.length;
    db.pragma('journal_mode = WAL');
    // A commit then survives the death of the process, and a power cut loses the latest ones but damages nothing.
    db.pragma('synchronous = NORMAL');
    db.pragma(`journal_size_limit = ${LOG_LIMIT_BYTES}`);
    if (outdated) db.transaction(() => migrate(db, migrations)).immediate();
  });
}

/** It changes nothing, as an earlier release may still be writing the file. */
export function openForReading(path: string, migrations = MIGRATIONS): Database {
  if (!existsSync(path))
    throw new InputError(`${path}: no such database. mlat run and mlat replay write one with --db.`);
  return connect(path, true, (db) => {
    const version = versionOf(db, migrations);
    if (version === 0) throw new InputError(`${path}: the file is empty. Give a database that --db wrote.`);
    if (version < migrations.length) viewAsLatest(db, migrations);
  });
}

/** Temporary views hide the tables of their names, and give NULL for each column that the file lacks. */
function viewAsLatest(db: Database, migrations: readonly string[]): void {
  const latest = new (sqlite())(':memory:').exec(migrations.join(';'));
  const columnsOf = (from: Database, table: string): string[] =>
    from.prepare("SELECT name FROM pragma_table_info(?, 'main')").pluck().all(table) as string[];
  for (const table of latest.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all() as string[]) {
    const present = columnsOf(db, table);
    const columns = columnsOf(latest, table).map((name) => (present.includes(name) ? name : `NULL AS ${name}`));
    db.exec(
      `CREATE TEMP VIEW ${table} AS SELECT ${columns.join()} ${present.length ? `FROM main.${table}` : 'WHERE 0'}`,
    );
  }
  latest.close();
}

function connect(path: string, readonly: boolean, prepare: (db: Database) => void): Database {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${path}: this is a folder. Give the name of a database file.`);
  }
  const Sqlite = sqlite();
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { readonly, timeout: OPEN_PATIENCE_MS });
    prepare(db);
    return db;
  } catch (error) {
    db?.close();
    throw new InputError(`${path}: ${causeOf(error)}.`);
  }
}

/** 0 for a new file. */
function versionOf(db: Database, migrations: readonly string[]): number {
  const application = db.pragma('application_id', { simple: true });
  if (application === 0 && db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined) return 0;
  if (application !== APPLICATION_ID) {
    throw new InputError(`${db.name}: this database belongs to another program. Give another file.`);
  }
  const version = db.pragma('user_version', { simple: true }) as number;
  if (version > migrations.length) {
    throw new InputError(
      `${db.name}: a newer airport-mlat wrote this database (schema ${version}; this one knows up to ` +
        `${migrations.length}). Upgrade airport-mlat, or give another file.`,
    );
  }
  return version;
}

function migrate(db: Database, migrations: readonly string[]): void {
  // Read again under the lock, as another process may have got here first.
  for (const step of migrations.slice(versionOf(db, migrations))) db.exec(step);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${migrations.length}`);
}
