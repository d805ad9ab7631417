// What one to sixteen receivers of each kind give, under the simulator's realistic conditions.
import { formatTable } from '../packages/cli/src/table.ts';
import { errors } from '../packages/lab/src/pipeline/pipeline.fixture.ts';
import type { Truth } from '../packages/lab/src/simulator/truth.ts';
import { percentile } from '../packages/site/src/index.ts';
import { sized } from './figures.ts';
import { Tally, WARM_UP_S } from './tail-tally.ts';
import { commandOf, runInMemory, type Trial } from './tail-trial.ts';

const NETWORKS: Pick<Trial['conditions'], 'masts' | 'receivers'>[] = [
  { masts: 1, receivers: 'dump1090' },
  { masts: 2, receivers: 'dump1090' },
  { masts: 4, receivers: 'dump1090' },
  { masts: 8, receivers: 'dump1090' },
  { masts: 4, receivers: 'raw-samples' },
  { masts: 8, receivers: 'raw-samples' },
  { masts: 16, receivers: 'raw-samples' },
  { masts: 8, receivers: 'gps' },
  { masts: 16, receivers: 'gps' },
];
const SEEDS = sized([201, 202], [201]);

const percent = (count: number, all: number): string => `${((100 * count) / all).toFixed(1)}%`;
const p95 = (offsM: number[]): string => (offsM.length > 0 ? percentile(offsM, 0.95).toFixed(1) : '');

function row(network: (typeof NETWORKS)[number]): string[] {
  const tally = new Tally();
  const scored = SEEDS.flatMap((seed) => {
    const trial = { site: undefined, durationS: sized(300, 60), conditions: { seed, realistic: true, ...network } };
    const outcome = runInMemory(trial);
    tally.add(outcome, commandOf(trial));
    return errors(outcome.reports, outcome.truth as Truth[], WARM_UP_S).filter(({ row }) => row.zone === 'manoeuvring');
  });
  const [worst] = tally.worst(1);
  if (worst) console.error(`  ${worst.address} from ${worst.fromS} s, ${worst.worstM.toFixed(0)} m: ${worst.command}`);
  const { answered, due } = tally.byZone.manoeuvring;
  const { reports, within, falses, misleading } = tally.surface;
  return [
    `${network.masts} ${network.receivers}`,
    percent(answered, due),
    p95(scored.map(({ offM }) => offM)),
    p95(scored.flatMap(({ row, offM }) => (row.equipment === 'modes' ? offM : []))),
    percent(within, reports),
    ...[falses, misleading, reports].map(String),
  ];
}

const head = ['Receivers', 'Covered', '95%', 'Mode S only', 'Within errorM', 'False', 'Misleading', 'Reports'];
console.log(formatTable([head, ...NETWORKS.map(row)]));
