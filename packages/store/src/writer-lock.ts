// SQLite lets any number of processes write in turn, and two runs would then end each other's tracks and alarms. So a
// writer holds an open transaction on an empty database beside the history. That is a lock of the operating system,
// which goes with the process however it ends. A file that is left behind locks nothing.
import { realpathSync, rmSync, statSync } from 'node:fs';
import { InputError } from '@airport-mlat/site';
import type { Database } from 'better-sqlite3';
import { causeOf } from './database.ts';
import { sqlite } from './sqlite.ts';

/** Makes this process the only writer of a database that exists. Returns what lets go of it. */
export function lockForWriting(path: string): () => void {
  const lockPath = `${realpathSync(path)}-lock`;
  const inode = (): number | undefined => statSync(lockPath, { throwIfNoEntry: false })?.ino;
  const Sqlite = sqlite();
  let lock: Database | undefined;
  try {
    lock = new Sqlite(lockPath, { timeout: 0 });
    const opened = inode();
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    // The writer before may have removed the file in between.
    if (opened === undefined || inode() !== opened) {
      lock.close();
      return lockForWriting(path);
    }
  } catch (error) {
    lock?.close();
    if (error instanceof sqlite().SqliteError && error.code === 'SQLITE_BUSY') {
      throw new InputError(
        `${path}: another mlat run or replay is writing this database. Stop it, or give another file.`,
      );
    }
    throw new InputError(`${lockPath}: ${causeOf(error)}.`);
  }
  return () => {
    try {
      rmSync(lockPath, { force: true });
    } catch {
      // Windows does not remove an open file.
    }
    lock.close();
  };
}
