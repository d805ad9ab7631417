// The pipeline against the simulator's truth, on networks and in places other than those it was developed on.
import { formatTable } from '../packages/cli/src/table.ts';
import { Random, type SimulationOptions } from '../packages/lab/src/index.ts';
import {
  airport,
  movedTo,
  observe,
  withFreeClocks,
  withoutReferences,
} from '../packages/lab/src/pipeline/pipeline.fixture.ts';
import { LocalFrame, type Site } from '../packages/site/src/index.ts';
import { sized } from './figures.ts';

const MAST_SHIFT_M = 250;

function withOtherMasts(site: Site, seed: number): Site {
  const frame = new LocalFrame(site.origin);
  const random = new Random(seed);
  const shifted = (metres: number): number => metres + random.between(-MAST_SHIFT_M, MAST_SHIFT_M);
  const receivers = site.receivers.map((receiver) => {
    const [eastM, northM] = frame.toPlane(receiver);
    return { ...receiver, ...frame.fromPlane(shifted(eastM), shifted(northM)) };
  });
  return { ...site, receivers };
}

const andes = movedTo(airport, { lat: -16.5, lon: -68.2, heightM: 4100 });
const everyOther = (index: number): boolean => index % 2 === 0;

const RUNS: [string, Site, SimulationOptions?][] = [
  ['GPS, the built-in airport', airport],
  ['GPS, other masts, sloping ground', withOtherMasts(airport, 1), { slope: [0.002, -0.003] }],
  ['GPS, no reference, 4,100 m up in the Andes', withoutReferences(withOtherMasts(andes, 2))],
  ['GPS, 10 receivers', { ...airport, receivers: airport.receivers.filter((_, i) => everyOther(i)) }],
  ['Half GPS, half free', withFreeClocks(withOtherMasts(andes, 3), everyOther)],
  ['Free', withFreeClocks(withOtherMasts(airport, 4))],
  ['Free, no reference', withoutReferences(withFreeClocks(withOtherMasts(andes, 5)))],
  ['Free, bare crystals', withFreeClocks(airport), { radio: { freeWanderNsPerS: 20, freeDriftPpm: 60 } }],
];

const rows = RUNS.map(([name, site, options], i) => {
  const { areas, alarms } = observe(site, { seed: 101 + i, targets: 35, durationS: sized(300, 45), ...options });
  const { manoeuvring, apron, stand, nearAir } = areas();
  const onGround = [manoeuvring, apron, stand].filter(({ reports }) => reports > 0);
  const reports = onGround.reduce((sum, area) => sum + area.reports, 0);
  const within = onGround.reduce((sum, area) => sum + area.reports * area.withinStatedErrorShare, 0);
  const errorsM = [manoeuvring.p95M, manoeuvring.p99M, apron.p95M, stand.p95M, nearAir.p95M];
  return [
    name,
    ...errorsM.map((errorM) => errorM.toFixed(1)),
    `${((100 * within) / reports).toFixed(1)}%`,
    String(alarms.length),
  ];
});
const head = [
  'Network',
  'Manoeuvring 95%',
  '99%',
  'Apron 95%',
  'Stand 95%',
  'Air 95%',
  'Within errorM',
  'False alarms',
];
console.log(formatTable([head, ...rows]));
