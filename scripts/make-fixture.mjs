// Makes the fixtures of a format that is not released yet: two short live runs on simulated traffic, with a runway
// closed by an operator in the first. Build first.
//
//   node scripts/make-fixture.mjs fixtures/format-2
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';

const CLI = resolve('dist/cli.js');
const SITE = ['--site', 'site.yaml'];
const RUN_MS = 7_000;

const cwd = process.argv[2];
if (!/format-([2-9]|\d\d+)$/.test(cwd ?? '')) throw new Error('Give a folder such as fixtures/format-2.');
rmSync(cwd, { recursive: true, force: true });
mkdirSync(cwd, { recursive: true });
for (const name of ['site.yaml', 'layout.geojson']) copyFileSync(join('fixtures/format-1', name), join(cwd, name));

await run([{ kind: 'runway', runway: '09/27', closed: true }]);
await run([]);
const replay = [CLI, 'replay', 'recordings', ...SITE, '--reports', 'baseline.ndjson'];
execFileSync(process.execPath, replay, { cwd, stdio: 'inherit' });

async function run(actions) {
  const files = ['--db', 'history.db', '--record', 'recordings'];
  const server = start(['run', ...SITE, ...files, '--http-port', '0', '--mqtt-port', '0']);
  const { map, broker } = await new Promise((found) =>
    createInterface(server.stderr).on('line', (line) => line.includes('"Running"') && found(JSON.parse(line))),
  );
  const traffic = start(['simulate', ...SITE, '--broker', broker, '--targets', '3']);
  await sleep(RUN_MS);
  for (const action of actions) {
    const request = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(action) };
    const answer = await globalThis.fetch(new URL('api/actions', map), request);
    if (!answer.ok) throw new Error(await answer.text());
  }
  await sleep(2_000);
  for (const child of [traffic, server]) if (child.kill('SIGTERM')) await once(child, 'exit');
}

function start(args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  process.on('exit', () => child.kill());
  return child;
}
