import {
  createLog,
  feedLive,
  measurePairTiming,
  type FeedSink,
  type PairTiming,
  type TimingError,
} from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';
import { InputError, percentile } from '@airport-mlat/site';
import type { Command } from 'commander';
import { addInputOptions, inputOf, openFile, type Input, type InputOptions } from '../feed/input.ts';
import { numberBetween } from '../options.ts';
import { stopSignal } from '../process.ts';
import { formatTable } from '../table.ts';

/** Tuning: fewer residuals than this give a sigma that is over a tenth off. */
const FEWEST_RESIDUALS = 50;
/** Tuning: three times the noise of the worst decoder. More is a difference of paths. */
const MOST_NOISE_NS = 150;
/** The rows of the table, from the strongest frames down. */
const LEVELS_DBFS = [Infinity, -8, -14, -Infinity];

async function listen(input: Input, id: string, signal: AbortSignal): Promise<Reception[]> {
  const receiver = { id, clock: 'free' } as const;
  const log = createLog().child({ rx: id });
  const heard: Reception[] = [];
  const sink: FeedSink = { send: (receptions) => heard.push(...receptions), report: () => undefined };
  if ('path' in input) {
    const capture = await openFile(input, receiver, { onWarning: (message) => log.warn(message) });
    for await (const batch of capture.receptions()) sink.send(batch);
  } else {
    await feedLive(input, receiver, sink, { log, signal });
  }
  return heard;
}

function row(name: string, errors: TimingError[]): string[] {
  const rms = (key: 'errorNs' | 'expectedNs'): number =>
    Math.sqrt(errors.reduce((sum, one) => sum + one[key] ** 2, 0) / errors.length);
  const p99 = percentile(
    errors.map(({ errorNs }) => Math.abs(errorNs)),
    0.99,
  );
  return [
    name,
    String(errors.length),
    ...[rms('errorNs'), p99, rms('expectedNs')].map((ns) => (Number.isNaN(ns) ? '-' : ns.toFixed(1))),
  ];
}

function describe({ pairs, errors, steps, driftPpm }: PairTiming): string {
  const byLevel = LEVELS_DBFS.slice(1).map((from, i) => {
    const to = LEVELS_DBFS[i];
    const name =
      to === Infinity ? `from ${from} dBFS` : from === -Infinity ? `below ${to} dBFS` : `${from} to ${to} dBFS`;
    return row(
      name,
      errors.filter(({ rssi }) => rssi >= from && rssi < to),
    );
  });
  const all = row('all', errors);
  return (
    formatTable([['weakest frame', 'residuals', 'sigma ns', '99% ns', 'expected ns'], ...byLevel, all]) +
    `\nBoth heard ${pairs} frames. The clocks differ by ${driftPpm.toFixed(1)} ppm.\n` +
    (steps > 0
      ? `${steps} residuals were left out as steps of a clock. If there are many, samples are being lost.\n`
      : '') +
    (Number(all[2]) > MOST_NOISE_NS
      ? 'This is too much for timing noise. Check that both are fed from one antenna.\n'
      : `Each receiver's timing noise is ${all[2]} ns: that is its sigmaNs in the site file. Echoes come on top.\n`)
  );
}

async function timing(first: string, second: string, options: InputOptions & { seconds: number }): Promise<void> {
  if (first === second) throw new InputError('Give two different receivers.');
  const inputs = [first, second].map((text) => inputOf(text, options));
  const stop = new AbortController();
  stopSignal().addEventListener('abort', () => stop.abort());
  const timer = setTimeout(() => stop.abort(), 1000 * options.seconds);
  if (inputs.some((input) => !('path' in input))) process.stderr.write(`Listening for ${options.seconds} s.\n`);
  const [a, b] = await Promise.all(inputs.map((input, i) => listen(input, 'AB'[i], stop.signal))).finally(() =>
    clearTimeout(timer),
  );
  const result = measurePairTiming(a, b);
  if (result.errors.length < FEWEST_RESIDUALS) {
    throw new InputError(
      `${first} gave ${a.length} frames and ${second} gave ${b.length}, with ${result.pairs} in common, which is too few. ` +
        'Both must hear one antenna at the same time, with aircraft that send ADS-B about. More --seconds may help.',
    );
  }
  process.stdout.write(describe(result));
}

export function addTimingCommand(program: Command): void {
  const command = program
    .command('timing')
    .description('measure the timing noise of two dongles that share one antenna')
    .argument('<first>', 'rtltcp://host:port, tcp://host:port of a Beast output, or a file of either')
    .argument('<second>', 'the same for the other dongle')
    .option('--seconds <n>', 'how long to listen', numberBetween(1, 600), 60);
  addInputOptions(command).action(timing);
}
