// Lets `npm start` and `npm test` work on a fresh clone that has only Node and npm.
import { installWorkspace, isInstalled, isSqliteBuilt, linkSqlite, pnpm } from './workspace.mjs';

/** better-sqlite3 13 brings its binaries, but needs this version of Node-API, which came with Node 22.14. */
const PREBUILT_NODE_API = 10;

if (!isInstalled()) installWorkspace();
if (!isSqliteBuilt()) {
  linkSqlite(Number(process.versions.napi) >= PREBUILT_NODE_API ? 13 : 12);
  if (!isSqliteBuilt()) pnpm('rebuild', '--recursive', 'better-sqlite3');
}
