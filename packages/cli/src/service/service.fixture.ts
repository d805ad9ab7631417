import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectBroker, createLog, receptionTopic, type BrokerSettings } from '@airport-mlat/ingest';
import { demoSite, driveAlong, publishSimulation, writeSite, type SimulationOptions } from '@airport-mlat/lab';
import type { ActiveAlarm, Report } from '@airport-mlat/model';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished } from 'vitest';
import { runMlat, scratchDir, startMlat, until } from '../../../../test-support/processes.ts';
import { brokerSettings } from '../broker-options.ts';

const airport = demoSite();
export const SITE = { ...airport, receivers: airport.receivers.filter((_, i) => i < 16 && i % 2 === 0) };
export const RUNWAY = SITE.layout.runways[0].name;
export const ADDRESSES = ['abc001', 'abc002', 'abc003'];

/** Three targets that keep moving between the runways, and cable delays to be learned. */
export const TRAFFIC: SimulationOptions = {
  durationS: 600,
  radio: { shadowedShare: 0, reflectedShare: 0 },
  scripted: ADDRESSES.map((address, i) => ({
    address,
    keyframes: driveAlong(
      [
        [-600, 100 * i - 100],
        [600, 100 * i - 100],
      ],
      2,
    ),
  })),
};

const quietLog = () => createLog({ write: () => undefined });
const settingsOf = (broker: string) => brokerSettings({ broker: broker.split(',') })!;

/** `more` is added to the site file. */
export function workplace(more = '') {
  const dir = scratchDir();
  const site = writeSite(SITE, dir);
  appendFileSync(site, more);
  return { dir, site, db: join(dir, 'history.db'), record: join(dir, 'recordings') };
}

/** Publishes the traffic in real time until the test ends. */
export function startTraffic(broker: string) {
  const stop = new AbortController();
  const ended = publishSimulation(SITE, settingsOf(broker), { ...TRAFFIC, log: quietLog(), signal: stop.signal });
  onTestFinished(() => (stop.abort(), ended));
}

/** A client that publishes whatever the test likes. */
export async function connectPublisher(broker: string, more: Partial<BrokerSettings> = {}) {
  const client = connectBroker({ ...settingsOf(broker), ...more }, { name: 'test', log: quietLog() });
  onTestFinished(() => client.endAsync(true));
  await until(() => client.connected);
  const send = (rx: string, payload: unknown) =>
    client.publish(receptionTopic(SITE.id, rx), typeof payload === 'string' ? payload : JSON.stringify(payload));
  return { client, send };
}

/** Calls this often until the test ends, or until what it gives back is called. */
export function repeat(everyMs: number, action: () => void) {
  const timer = setInterval(action, everyMs);
  onTestFinished(() => clearInterval(timer));
  return () => clearInterval(timer);
}

/** `mlat run` on free ports. `preload` is JavaScript that its process runs first. */
export async function startService(site: string, args: string[] = [], { preload = '', env = {} } = {}) {
  const NODE_OPTIONS = `--import=data:text/javascript,${encodeURIComponent(preload)}`;
  const ports = ['--http-port', 0, ...(args.includes('--broker') ? [] : ['--mqtt-port', 0])];
  const run = startMlat(['run', '--site', site, ...ports, ...args], { env: { ...process.env, NODE_OPTIONS, ...env } });
  const running = () => /^.*"Running".*\n/m.exec(run.output.stderr)?.[0];
  await until(() => running() ?? run.child.exitCode !== null);
  if (!running()) throw new Error(`mlat run did not start: ${run.output.stderr}`);
  const { map, broker } = JSON.parse(running()!) as { map: string; broker: string };

  const get = (path: string) => fetch(new URL(path, map));
  const tracks = async (): Promise<Report[]> => (await get('api/tracks')).json();
  const alarms = async (): Promise<ActiveAlarm[]> => (await get('api/alarms')).json();
  const alarm = async (type: string) => (await alarms()).find((each) => each.type === type);
  return {
    ...run,
    map,
    broker,
    get,
    tracks,
    alarms,
    raises: async (type: string) => (await until(() => alarm(type)))!,
    clears: (type: string) => until(async () => !(await alarm(type))),
    async metric(name: string) {
      const lines = (await (await get('metrics')).text()).split('\n');
      return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
    },
    act: (action: object) =>
      fetch(new URL('api/actions', map), {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify(action),
      }),
    /** Waits for reports of all the traffic that rest on measurements made from now on. */
    async seesTraffic() {
      const since = Date.now() / 1000;
      return until(async () => {
        const fresh = (await tracks()).filter((r) => ADDRESSES.includes(r.address) && r.time - r.ageS >= since);
        return fresh.length === ADDRESSES.length && fresh;
      }) as Promise<Report[]>;
    },
  };
}

/** A service with its own broker, already tracking the traffic. */
export async function startTracking(...args: Parameters<typeof startService>) {
  const service = await startService(...args);
  startTraffic(service.broker);
  return { ...service, first: await service.seesTraffic() };
}

export function query(path: string, sql: string) {
  const db = new Sqlite(path);
  try {
    return db.prepare(sql).all() as Record<string, never>[];
  } finally {
    db.close();
  }
}

/** Replays what a run recorded into a new database, compares that with the run's own, and gives the reports' file. */
export async function expectReplayToEqualLive({ dir, site, db, record }: ReturnType<typeof workplace>) {
  const [again, reports] = [join(dir, 'again.db'), join(dir, 'reports')];
  const replayed = await runMlat(['replay', record, '--site', site, '--db', again, '--reports', reports]);
  expect(replayed).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/cut off|skipped/i) });
  for (const table of ['reports', 'events']) {
    expect(query(again, `SELECT * FROM ${table}`)).toEqual(query(db, `SELECT * FROM ${table}`));
  }
  return reports;
}

export const trackNumbers = (reports: Report[]) => reports.map(({ track }) => track).sort((a, b) => a - b);
