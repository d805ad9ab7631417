// The rare bad reports, over many seeds of GPS networks under traced rays. docs/simulator.md has the options.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { formatTable } from '../packages/cli/src/table.ts';
import { InputError } from '../packages/site/src/index.ts';
import { sized } from './figures.ts';
import { commandOf, runInMemory, runKept, type Trial } from './tail-trial.ts';
import { Tally, WARM_UP_S, type Counts, type Episode } from './tail-tally.ts';

/** The seeds take these in turn. Without `receivers` the site's own timing noise holds. */
const NETWORKS: Omit<Trial['conditions'], 'seed'>[] = [
  { masts: 20 },
  { masts: 8 },
  { masts: 12, receivers: 'gps' },
  { masts: 10, surveyError: 2 },
  { masts: 16, receivers: 'gps', atmosphere: 'tropical' },
];

const text = { type: 'string' } as const;
const OPTIONS = {
  reports: text,
  seeds: text,
  'first-seed': text,
  duration: text,
  worst: text,
  site: text,
  keep: text,
  build: text,
};

function row(name: string, { reports, falses, misleading, within, due, answered }: Counts): string[] {
  const perMillion = (count: number): string => `${((1e6 * count) / (reports || 1)).toFixed(0)} (${count})`;
  const percent = (count: number, all: number): string => (all > 0 ? `${((100 * count) / all).toFixed(1)}%` : '');
  return [
    name,
    String(reports),
    perMillion(falses),
    perMillion(misleading),
    percent(within, reports),
    percent(answered, due),
  ];
}

function describe({ address, zone, fromS, untilS, reports, misleading, worstM, errorM, source }: Episode): string {
  const off = worstM === Infinity ? 'of no target' : `up to ${worstM.toFixed(0)} m off`;
  return `${address}, ${zone}, ${fromS}-${untilS} s: ${reports} bad (${misleading} misleading), ${off}, errorM ${errorM}, ${source}`;
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const whole = (name: keyof typeof OPTIONS, usual: number, least = 1): number => {
    if (values[name] === undefined) return usual;
    if (/^\d+$/.test(values[name]) && Number(values[name]) >= least) return Number(values[name]);
    throw new InputError(`--${name} needs a whole number of at least ${least}.`);
  };
  const [site, keep, build] = [values.site, values.keep, values.build].map(
    (path) => path && resolve(process.env.INIT_CWD ?? '.', path),
  );
  if (positionals.length > 1) throw new InputError(`Name the part ${positionals[1]} before the options.`);
  if (build && !keep) throw new InputError('--build replays folders. Give --keep FOLDER too.');
  const wanted = values.seeds ? Infinity : whole('reports', sized(200_000, 1000));
  const firstSeed = whole('first-seed', 1, 0);
  const endSeed = firstSeed + whole('seeds', Infinity);
  const durationS = whole('duration', sized(300, 60), 2 * WARM_UP_S);
  const mostEpisodes = whole('worst', 10, 0);

  const tally = new Tally();
  for (let seed = firstSeed; seed < endSeed && tally.surface.reports < wanted; seed++) {
    const trial = { site, durationS, conditions: { seed, realistic: true, ...NETWORKS[seed % NETWORKS.length] } };
    const outcome = keep ? await runKept(trial, keep, build ?? positionals[0]) : runInMemory(trial);
    const { reports, falses, misleading } = tally.add(outcome, commandOf(trial));
    console.error(
      `  seed ${seed}, ${trial.conditions.masts} receivers: ${reports} surface reports, ${falses} false, ${misleading} misleading`,
    );
    if (reports === 0 && wanted < Infinity)
      throw new InputError(`Nothing on the surface was reported: ${commandOf(trial)}`);
  }

  const head = ['Zone', 'Reports', 'False per million', 'Misleading per million', 'Within errorM', 'Covered'];
  const rows = Object.entries(tally.byZone).map(([zone, counts]) => row(zone, counts));
  console.log(formatTable([head, ...rows, row('surface', tally.surface)]));
  console.log(`${tally.surface.bad} of ${tally.surface.reports} surface reports were false or misleading.`);
  for (const episode of tally.worst(mostEpisodes)) console.log(`\n${describe(episode)}\n  ${episode.command}`);
}

main().catch((error: Error & { code?: string }) => {
  if (!(error instanceof InputError || error.code?.startsWith('ERR_PARSE_ARGS'))) throw error;
  console.error(error.message);
  process.exitCode = 2;
});
