// `mlat feed` and dump1090-mutability on the same made-up samples, each as a whole process that reads a file.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SampledReception } from '../packages/ingest/src/index.ts';
import { captureOf, madeUpFrames, scoreCaptures } from '../packages/lab/src/index.ts';
import { median } from '../packages/site/src/index.ts';
import { amount, figure, megabytes, sized } from './figures.ts';

const CAPTURE_S = sized(4, 1);
/** The cost is that of a capture repeated so often, less that of one: starting Node is not counted. */
const REPEATS = sized(10, 3);
const RUNS = sized(3, 1);
const TICKS_PER_S = 12e6;

const dir = mkdtempSync(join(tmpdir(), 'mlat-bench-'));
process.on('exit', () => rmSync(dir, { recursive: true }));

interface Decoder {
  name: string;
  command(path: string): string[];
  parse(line: string): SampledReception;
}

const PEAK = `process.on('exit', () => console.error('peak', /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status'))[1]))`;
const OURS: Decoder = {
  name: 'mlat feed',
  command: (path) => [
    ...[process.execPath, `--import=data:text/javascript,${encodeURIComponent(`import fs from 'node:fs'; ${PEAK}`)}`],
    ...[join(process.argv[2], 'cli.js'), 'feed', '--from', path, '--rx', 'A', '--clock', 'free', '--out', '-'],
  ],
  parse: (line) => JSON.parse(line) as SampledReception,
};
const THEIRS: Decoder = {
  name: 'dump1090-mutability',
  command: (path) => ['dump1090-mutability', '--ifile', path, '--raw', '--mlat'],
  parse(line) {
    const ticks = parseInt(line.slice(1, 13), 16);
    return {
      sec: Math.floor(ticks / TICKS_PER_S),
      ns: (ticks % TICKS_PER_S) / 0.012,
      hex: line.slice(13, -1).toLowerCase(),
    };
  },
};

/** The shell's `times` gives the CPU of any program, with all its threads. */
function run(decoder: Decoder, path: string): { lines: string[]; cpuS: number; peakBytes: number } {
  const args = ['-c', '"$@" && times >&2', 'bash', ...decoder.command(path)];
  const { status, stdout, stderr } = spawnSync('bash', args, { encoding: 'utf8', maxBuffer: 1 << 28 });
  if (status !== 0) throw new Error(stderr);
  const spent = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return {
    lines: stdout.split(/\r?\n/).filter(Boolean),
    cpuS: spent.reduce((sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds), 0),
    peakBytes: 1024 * Number(/^peak (\d+)/m.exec(stderr)?.[1]),
  };
}

const hasTheirs = spawnSync(THEIRS.name, ['--help']).error === undefined;
if (!hasTheirs) console.log(`  ${THEIRS.name} is not installed, so there is no baseline.`);

for (const framesPerS of [400, 2000]) {
  const frames = madeUpFrames(1, CAPTURE_S, framesPerS);
  const [first, second, long] = ['a', 'b', 'long'].map((name) => join(dir, `${name}.cu8`));
  const captures = [1, 2].map((seed) => captureOf(frames, seed, { modeAcPerS: framesPerS }));
  writeFileSync(first, captures[0]);
  writeFileSync(second, captures[1]);
  writeFileSync(long, '');
  for (let i = 0; i < REPEATS; i++) appendFileSync(long, captures[0]);

  const [ours, theirs] = (hasTheirs ? [OURS, THEIRS] : [OURS]).map((decoder) => {
    const [a, b] = [first, second].map((path) => run(decoder, path));
    const longRuns = Array.from({ length: RUNS }, () => run(decoder, long));
    return {
      ...scoreCaptures(frames, a.lines.map(decoder.parse), b.lines.map(decoder.parse)),
      cpuMs: (1000 * (median(longRuns.map(({ cpuS }) => cpuS)) - (a.cpuS + b.cpuS) / 2)) / ((REPEATS - 1) * CAPTURE_S),
      peaks: [a.peakBytes, longRuns[0].peakBytes],
    };
  });
  const both = (name: string, text: (result: typeof ours) => string, more = ''): void =>
    figure(`${framesPerS} frames/s: ${name}`, text(ours), theirs && `dump1090 ${text(theirs)}${more}`);
  both(
    'CPU a second (goal 1.5, at most 3 x)',
    ({ cpuMs }) => amount(cpuMs, 'ms'),
    theirs && `: ${amount(ours.cpuMs / theirs.cpuMs, 'x')}`,
  );
  both('decoded, and wrong', ({ decodedShare, wrong }) => `${amount(100 * decodedShare)}%, ${wrong}`);
  both('timing noise, sigma and 99%', ({ sigmaNs, p99Ns }) => `${amount(sigmaNs)}, ${amount(p99Ns, 'ns')}`);
  figure(
    `${framesPerS} frames/s: peak memory over ${REPEATS * CAPTURE_S} s`,
    megabytes(ours.peaks[1]),
    `${megabytes(ours.peaks[0])} over ${CAPTURE_S} s`,
  );
}
