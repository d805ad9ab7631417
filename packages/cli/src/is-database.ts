import { closeSync, openSync, readSync, statSync } from 'node:fs';

/** Standard (SQLite): how every database file starts. */
const SQLITE_HEADER = 'SQLite format 3\0';

/** A file that cannot be read is left to whatever opens it next, which names the cause. */
export function isDatabase(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const header = Buffer.alloc(SQLITE_HEADER.length);
    const descriptor = openSync(path, 'r');
    readSync(descriptor, header);
    closeSync(descriptor);
    return header.toString('latin1') === SQLITE_HEADER;
  } catch {
    return false;
  }
}
