// SQLite is loaded only when a database is opened, so that everything else works without its binary.
import { createRequire } from 'node:module';
import { InputError } from '@airport-mlat/site';
import type Sqlite from 'better-sqlite3';

/** Limit: from this major version better-sqlite3 needs this Node-API, and crashes the process without it. */
const PREBUILT = { major: 13, nodeApi: 10 };

let loaded: typeof Sqlite | undefined;

export function sqlite(): typeof Sqlite {
  return (loaded ??= load());
}

function load(): typeof Sqlite {
  const require = createRequire(import.meta.url);
  try {
    const { version } = require('better-sqlite3/package.json') as { version: string };
    if (parseInt(version) >= PREBUILT.major && Number(process.versions.napi) < PREBUILT.nodeApi) throw new RangeError();
    const Database = require('better-sqlite3') as typeof Sqlite;
    new Database(':memory:').close();
    return Database;
  } catch (cause) {
    throw new InputError(
      `SQLite has no binary for Node ${process.versions.node}, so install airport-mlat again under this Node, and let npm run the install script of better-sqlite3.`,
      { cause },
    );
  }
}
