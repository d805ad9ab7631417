import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(root, path), 'utf8');

export function pnpm(...args) {
  execFileSync('npx', ['-y', JSON.parse(read('package.json')).packageManager, ...args], {
    cwd: root,
    // Standard output belongs to the caller: `npm pack` prints its file name there.
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
    env: { ...process.env, CI: 'true', npm_config_global: 'false' },
  });
}

/** pnpm keeps a copy of the lockfile that it last installed, so a pull that changed it installs again. */
export function isInstalled() {
  const installed = 'node_modules/.pnpm/lock.yaml';
  if (!existsSync(join(root, 'packages/cli/node_modules')) || !existsSync(join(root, installed))) return false;
  const insidePnpm = process.env.npm_config_user_agent?.startsWith('pnpm');
  return insidePnpm || read(installed) === read('pnpm-lock.yaml');
}

/** Without install scripts: bundling needs none, and compiling SQLite can take minutes. */
export function installWorkspace() {
  pnpm('install', '--frozen-lockfile', '--ignore-scripts', '--prod=false');
}

/** The lockfile holds two major versions of better-sqlite3. This points every package that uses it at one of them. */
export function linkSqlite(major) {
  const store = join(root, 'node_modules/.pnpm');
  const release = readdirSync(store).find((name) => name.startsWith(`better-sqlite3@${major}.`));
  for (const folder of ['.', ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}`)]) {
    const link = join(root, folder, 'node_modules/better-sqlite3');
    if (!existsSync(link)) continue;
    rmSync(link, { recursive: true });
    symlinkSync(join(store, release, 'node_modules/better-sqlite3'), link, 'junction');
  }
}

export function isSqliteBuilt() {
  const probe = "new (require('better-sqlite3'))(':memory:')";
  return spawnSync(process.execPath, ['-e', probe], { cwd: root, stdio: 'ignore' }).status === 0;
}
