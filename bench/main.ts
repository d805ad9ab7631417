// pnpm bench [--quick] [PART...]: measures, prints, and judges nothing. docs/performance.md explains each figure.
// Other options come last, and are for the part `tail`.
import { spawnSync } from 'node:child_process';
import { cpus, loadavg, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { bundled } from './bundled.ts';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const dist = process.env.MLAT_TEST_DIST ?? here('../dist');

const script = (name: string): string[] => ['--expose-gc', '--import', 'tsx', here(`${name}.ts`), dist];
/** These start brokers and servers with the tests' own helpers, which need the test runner to clean up after them. */
const withProcesses = (name: string): string[] => [
  here('../node_modules/vitest/vitest.mjs'),
  'run',
  `--config=${here('vitest.config.ts')}`,
  here(`processes/${name}.ts`),
];

const PARTS: Record<string, (name: string) => string[]> = {
  accuracy: (name) => [bundled(here(`${name}.ts`))],
  ladder: (name) => [bundled(here(`${name}.ts`))],
  tail: (name) => [bundled(here(`${name}.ts`)), dist, ...options],
  replay: withProcesses,
  'line-parser': script,
  iq: script,
  solver: script,
  live: withProcesses,
  scaling: withProcesses,
  soak: script,
  faults: withProcesses,
  standby: withProcesses,
  seek: script,
  'frame-rate': script,
};

const given = process.argv.slice(2).filter((word) => word !== '--');
const words = given.filter((word) => word !== '--quick');
const firstOption = words.includes('tail') ? words.findIndex((word) => word.startsWith('-')) : -1;
const [names, options] = firstOption < 0 ? [words, []] : [words.slice(0, firstOption), words.slice(firstOption)];
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". Usage: pnpm bench [--quick] [${Object.keys(PARTS).join('|')}]...`);
  process.exit(2);
}

const env = { ...process.env, MLAT_TEST_DIST: dist, MLAT_BENCH_QUICK: given.includes('--quick') ? '1' : '' };
console.log(`${cpus().length} x ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`);
for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
  console.log(`\n${name} (load average ${loadavg()[0].toFixed(1)})`);
  const { status } = spawnSync(process.execPath, PARTS[name](name), { stdio: 'inherit', cwd: here('..'), env });
  if (status !== 0) process.exitCode = 1;
}
