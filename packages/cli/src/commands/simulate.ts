import { join } from 'node:path';
import { createLog } from '@airport-mlat/ingest';
import {
  BeastServers,
  demoSite,
  MqttSink,
  play,
  readMovements,
  SCENARIO_FILES,
  ScenarioFolder,
  setUp,
  simulate,
  simulateLive,
  SIMULATION_DEFAULTS,
  type Conditions,
  type SimulationOptions,
  type Sink,
} from '@airport-mlat/lab';
import { InputError, layoutPathOf, type Site } from '@airport-mlat/site';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addBrokerOptions, brokerSettings, type BrokerOptions } from '../broker-options.ts';
import { instant, integerBetween, port } from '../options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { EXIT_INTERRUPTED, stopSignal } from '../process.ts';
import { Progress } from '../progress.ts';
import { printWarning, readSite } from '../site-option.ts';
import { formatTable } from '../table.ts';
import { addIqOptions, forIq, openIq, type IqOptions } from './simulate-iq.ts';
import { addConditionOptions, siteChangingOption } from './simulate-conditions.ts';

interface SimulateOptions extends BrokerOptions, Conditions, IqOptions {
  site?: string;
  out?: string;
  beastPort?: number;
  duration?: number;
  start?: number;
  targets?: number;
  incursionAt?: number[];
  movements?: string;
}

/** Limit: the longest simulation, a month. */
const LONGEST_S = 31 * 86_400;
/** Limit: bounds the simulator's work. */
const MOST_TARGETS = 5000;
/** Limit: the year 2200. More than this is probably milliseconds. */
const LATEST_START = 7.3e9;

function startTime(text: string): number {
  const start = Math.floor(instant(text));
  if (start < 0 || start > LATEST_START) throw new InvalidArgumentError('Give a time from 1970 to 2200.');
  return start;
}

export function addSimulateCommand(program: Command): void {
  const { seed, durationS, targets } = SIMULATION_DEFAULTS;
  const command = program
    .command('simulate')
    .description('make traffic with known truth, as a recording or live')
    .option('--site <file>', 'the site file (default: the built-in airport)')
    .option('--out <folder>', 'write the site, the recording, the truth and the expected events here')
    .option('--seed <n>', 'the same seed gives the same run', integerBetween(0, 2 ** 32 - 1), seed)
    .option(
      '--duration <seconds>',
      `how long (default: ${durationS}, all of --movements, or live until stopped)`,
      integerBetween(1, LONGEST_S),
    )
    .addOption(
      new Option('--start <time>', 'when the recording begins, UTC')
        .argParser(startTime)
        .conflicts(['broker', 'beastPort', 'iqPort']),
    )
    .option('--targets <n>', `about how many at any time (default: ${targets})`, integerBetween(0, MOST_TARGETS))
    .option(
      '--incursion-at <seconds>',
      'a vehicle enters the runway ahead of an arrival then; may be repeated',
      (text: string, earlier: number[] = []) => [...earlier, integerBetween(0, LONGEST_S)(text)],
    )
    .addOption(
      new Option('--movements <file>', 'take the traffic from a CSV file of positions').conflicts([
        'targets',
        'incursionAt',
      ]),
    )
    .option('--beast-port <n>', "serve each receiver's Beast stream live, on loopback ports from this one up", port);
  addIqOptions(command);
  addConditionOptions(command);
  addBrokerOptions(command, 'publish live to this broker').action(runSimulation);
}

async function simulationOf(site: Site, options: SimulateOptions, isLive: boolean): Promise<SimulationOptions> {
  const movements =
    options.movements === undefined ? undefined : await readMovements(options.movements, site, printWarning);
  const durationS = options.duration ?? movements?.durationS ?? (isLive ? Infinity : SIMULATION_DEFAULTS.durationS);
  const incursionsAtS = options.incursionAt?.toSorted((a, b) => a - b);
  if (incursionsAtS?.some((atS) => atS >= durationS)) {
    throw new InputError(`--incursion-at lies beyond the end, at ${durationS} s. Give a longer --duration.`);
  }
  if (incursionsAtS && site.layout.runways.length === 0) {
    throw new InputError('--incursion-at needs a runway. Give the site file a layout.');
  }
  const late = options.fault?.find(({ atS }) => atS >= durationS);
  if (late)
    throw new InputError(`The fault ${late.type} begins beyond the end, at ${durationS} s. Give a longer --duration.`);
  return {
    ...movements,
    targets: options.targets,
    durationS,
    incursionsAtS,
    start: options.start ?? movements?.start,
    onWarning: printWarning,
  };
}

/** Shows progress, and at the end what was made. */
function tally(durationS: number): Sink {
  const progress = new Progress('Simulating');
  const addresses = new Set<string>();
  let [seconds, receptions] = [0, 0];
  return {
    write(step) {
      receptions += step.receptions.length;
      seconds += Number(Number.isInteger(step.time));
      if (durationS === Infinity) return;
      for (const { address } of step.truth) addresses.add(address);
      progress.update(seconds / durationS);
    },
    close() {
      progress.end();
      const targets = durationS === Infinity ? '' : ` from ${addresses.size} targets`;
      process.stderr.write(`Simulated ${seconds} s: ${receptions.toLocaleString('en')} receptions${targets}.\n`);
    },
  };
}

async function runSimulation(options: SimulateOptions): Promise<void> {
  const { out, beastPort } = options;
  const broker = brokerSettings(options);
  const isLive = broker !== undefined || beastPort !== undefined || options.iqPort !== undefined;
  if (!isLive && out === undefined) throw new InputError('Give --out FOLDER, --broker URL or --beast-port N.');
  const changing = siteChangingOption(options);
  if (changing && out === undefined) {
    throw new InputError(`${changing} changes the site. Give --out FOLDER too, and run the site file written there.`);
  }
  const given = options.site === undefined ? demoSite() : readSite(options.site);
  const { site, documentedSite, options: conditions } = setUp(given, options);
  if (beastPort !== undefined && site.receivers.some(({ timing }) => timing === 'pulses')) {
    printWarning('the Beast format rounds times from raw samples to 83 ns. --broker keeps them whole.');
  }
  const inputs = [options.site, options.site && layoutPathOf(options.site), options.movements];
  for (const name of SCENARIO_FILES) refuseOverwrite(inputs, { '--out': out && join(out, name) });
  const simulation = { ...(await simulationOf(site, options, isLive)), ...conditions };
  const steps = (isLive ? simulateLive : simulate)(...forIq(site, simulation, options));

  const stop = stopSignal();
  const beast = beastPort === undefined ? undefined : await BeastServers.listen(site.receivers, beastPort);
  const iq = await openIq(site, options, inputs);
  const folder = out === undefined ? undefined : new ScenarioFolder(documentedSite, out);
  const mqtt = broker && new MqttSink(site.id, broker, createLog());
  if (beast) {
    const rows = site.receivers.map(({ id, clock }) => [id, clock, String(beast.urls.get(id))]);
    process.stdout.write(formatTable([['receiver', 'clock', 'source'], ...rows]));
  }
  const sinks = [folder, beast, iq, mqtt, tally(Number(simulation.durationS))].filter((sink) => sink !== undefined);
  await play(steps, sinks, stop);
  if (stop.aborted && !isLive) process.exitCode = EXIT_INTERRUPTED;
  if (mqtt && !mqtt.hasPublished && !stop.aborted) {
    throw new InputError('Nothing was published, as the broker was never reached. Check --broker.');
  }
}
