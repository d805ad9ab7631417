import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TruthSample } from '../packages/lab/src/evaluate/samples.ts';
import {
  demoSite,
  play,
  readTruth,
  ScenarioFolder,
  setUp,
  simulate,
  type Conditions,
} from '../packages/lab/src/index.ts';
import { streamReports } from '../packages/lab/src/pipeline/pipeline.fixture.ts';
import type { Report } from '../packages/model/src/index.ts';
import { InputError, loadSite, type Site } from '../packages/site/src/index.ts';

export interface Trial {
  /** The site file, where it is not the built-in airport. */
  site: string | undefined;
  durationS: number;
  conditions: Omit<Conditions, 'fault'>;
}

export interface Outcome {
  site: Site;
  truth: TruthSample[];
  reports: Report[];
}

const quiet = (): void => {};

export function commandOf({ site, durationS, conditions }: Trial): string {
  const options = Object.entries(conditions).map(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    return value === true ? flag : `${flag} ${value}`;
  });
  const siteOption = site ? [`--site ${JSON.stringify(site)}`] : [];
  return ['mlat simulate --out trial', ...siteOption, `--duration ${durationS}`, ...options].join(' ');
}

function begin({ site: path, durationS, conditions }: Trial): { site: Site; steps: ReturnType<typeof simulate> } {
  const { site, documentedSite, options } = setUp(path ? loadSite(path, quiet) : demoSite(), conditions);
  return { site: documentedSite, steps: simulate(site, { ...options, durationS }) };
}

/** Through the pipeline's source, with nothing written or parsed. */
export function runInMemory(trial: Trial): Outcome {
  const { site, steps } = begin(trial);
  return { site, ...streamReports(site, steps) };
}

/** Through a build's `mlat replay`. A folder that the same command has made is not made again. */
export async function runKept(trial: Trial, parent: string, dist: string): Promise<Outcome> {
  const folder = join(parent, `seed-${trial.conditions.seed}`);
  const [commandFile, siteFile, reportsFile] = ['command.txt', 'site.yaml', 'reports.ndjson'].map((name) =>
    join(folder, name),
  );
  const command = `${commandOf(trial)}\n`;
  if (!existsSync(commandFile) || readFileSync(commandFile, 'utf8') !== command) {
    const { site, steps } = begin(trial);
    const sink = new ScenarioFolder(site, folder);
    rmSync(commandFile, { force: true });
    await play(steps, [sink]);
    writeFileSync(commandFile, command);
  }
  const replay = ['replay', join(folder, 'recording.ndjson.gz'), '--site', siteFile, '--reports', reportsFile];
  const { status, stderr } = spawnSync(process.execPath, [join(dist, 'cli.js'), ...replay], { encoding: 'utf8' });
  if (status !== 0) throw new InputError(`${dist} could not replay ${folder}: ${stderr}`);
  const site = loadSite(siteFile, quiet);
  const lines = readFileSync(reportsFile, 'utf8').split('\n').filter(Boolean);
  return {
    site,
    truth: await readTruth(join(folder, 'truth.csv.gz'), { onWarning: quiet }),
    reports: lines.map((line) => JSON.parse(line) as Report),
  };
}
