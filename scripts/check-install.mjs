// Installs the package as its users would, with the Node and npm on PATH, and runs its demo.
// Usage: node scripts/check-install.mjs TARBALL|GIT_URL
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const PATIENCE_S = 120;
const SQLITE = 'node_modules/better-sqlite3';
const BINARY = 'build/Release/better_sqlite3.node';
const DEMO = ['demo', '--http-port', '0', '--mqtt-port', '0'];

const [source] = process.argv.slice(2);
const prefix = mkdtempSync(join(tmpdir(), 'mlat-install-'));
const mlat = join(prefix, 'node_modules/.bin/mlat');
const npmVersion = execFileSync('npm', ['--version'], { encoding: 'utf8' }).trim();
// Before Node 22 SQLite is compiled, which takes minutes. The clone has done that already, so its binary is used.
const isCompiled = parseInt(process.versions.node) < 22;

async function showsTracks() {
  const demo = spawn(mlat, DEMO, { cwd: prefix });
  const ended = once(demo, 'exit');
  let output = '';
  for (const stream of [demo.stdout, demo.stderr]) stream.on('data', (text) => (output += text));
  try {
    for (let s = 0; s < PATIENCE_S && demo.exitCode === null; s++) {
      await sleep(1000);
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0];
      if (url && (await (await globalThis.fetch(`${url}/api/tracks`)).json()).length > 0) return;
    }
    assert.fail(`The demo showed no track:\n${output}`);
  } finally {
    demo.kill();
    await ended;
  }
}

/** The install script of better-sqlite3 looks in this folder before it downloads or compiles anything. */
function offerBinary() {
  const folder = fileURLToPath(new URL(`../${SQLITE}`, import.meta.url));
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  execFileSync('tar', ['-czhf', join(prefix, name), '-C', folder, BINARY]);
  return { npm_config_better_sqlite3_local_prebuilds: prefix };
}

function explainsMissingBinary() {
  rmSync(join(prefix, SQLITE, BINARY));
  const refused = spawnSync(mlat, DEMO, { cwd: prefix, encoding: 'utf8', timeout: 1000 * PATIENCE_S });
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /mlat: SQLite has no binary[^\n]*\n$/);
  execFileSync(mlat, ['feed', '--help']);
}

try {
  const flags = source.startsWith('git+') && parseInt(npmVersion) >= 12 ? ['--allow-git=root'] : [];
  execFileSync('npm', ['install', '--prefix', prefix, '--no-audit', '--no-fund', ...flags, source], {
    cwd: prefix,
    stdio: 'inherit',
    env: { ...process.env, ...(isCompiled && offerBinary()) },
  });
  await showsTracks();
  if (isCompiled) explainsMissingBinary();
  console.log(`The demo runs on Node ${process.versions.node}, installed by npm ${npmVersion} from ${source}`);
} finally {
  rmSync(prefix, { recursive: true, force: true });
}
