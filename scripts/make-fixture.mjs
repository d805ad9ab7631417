// Makes the fixtures of a format that is not released yet, from two live runs on simulated traffic that between them
// store every kind of line, row and decision. Build first. It takes about 80 s.
//
//   node scripts/make-fixture.mjs fixtures/format-2
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { connectAsync } from 'mqtt';

const CLI = resolve('dist/cli.js');
const SITE = ['--site', 'site.yaml'];
const [USER, PASSWORD] = ['eva', 'only for the fixture'];
const CORNERS = [2.39, 2.391, 2.3905].map((lon, i) => ({ lat: i < 2 ? 54.716 : 54.7165, lon }));
/** A hovering non-ICAO sender with an alert, IDENT and a radio failure, none of which the simulator makes. */
const HOVERING = [
  '91abc0035c0b007e4c740e3e00ac',
  '91abc0035c0b07e29670a470bc35',
  '91abc0039900010030040077d9c8',
  '91abc003e18a8a00000000291840',
  '91abc003f800001000490025edbb',
];
const METRES_PER_DEGREE_EAST = 64_400;

const cwd = process.argv[2];
if (!/format-([2-9]|\d\d+)$/.test(cwd ?? '')) throw new Error('Give a folder such as fixtures/format-2.');
rmSync(cwd, { recursive: true, force: true });
mkdirSync(cwd, { recursive: true });
copyFileSync('fixtures/format-1/layout.geojson', join(cwd, 'layout.geojson'));
const site = readFileSync('fixtures/format-1/site.yaml', 'utf8')
  .replace('clock: gps }', 'clock: gps, surveyM: 3 }')
  .replace('sigmaNs: 50 }', 'sigmaNs: 10, timing: pulses }')
  .concat('runwaysInUse: ["09"]\nadsbTracks: true\n');
writeFileSync(join(cwd, 'site.yaml'), site);
writeFileSync(join(cwd, 'traffic.csv'), trafficTable());
mlat(['user', 'add', USER, '--role', 'controller,engineer', '--file', 'users'], `${PASSWORD}\n`);

// An aircraft lands past a vehicle that has fallen silent on the runway.
await run(['--movements', 'traffic.csv'], async ({ act, get }) => {
  await sleep(58_000);
  await act({ kind: 'acknowledge', key: (await get('api/alarms'))[0].key });
  await act({ kind: 'runway', runway: '09/27', closed: true });
  await act({ kind: 'runways-in-use', ends: ['27'] });
  await act({ kind: 'taxiway', taxiway: 'A', closed: true });
  await act({ kind: 'work-area', name: 'Trench', closed: true, corners: CORNERS });
  await act({ kind: 'inhibit', alert: 'wrong-surface', inhibited: true, area: { name: 'Pad', corners: CORNERS } });
});
// The vehicle is still held. With all but two receivers out, only ADS-B places anything.
await run(['--targets', '3'], async ({ act, get, server, broker }) => {
  await hover(broker, 6);
  const { to } = await get('api/history');
  const [{ report, since }] = (await get(`api/history/pictures?from=${to}&to=${to}`)).pictures[0].lost;
  await act({ kind: 'drop', address: report.address, since });
  writeFileSync(join(cwd, 'site.yaml'), site.replace('heightM: 70', 'heightM: 70.5'));
  server.kill('SIGHUP');
  for (const receiver of ['R1', 'R2', 'R3', 'R4', 'R7']) await act({ kind: 'maintenance', receiver, out: true });
  await sleep(8_000);
});
rmSync(join(cwd, 'traffic.csv'));
mlat(['replay', 'recordings', '--reports', 'baseline.ndjson']);

function trafficTable() {
  const rows = ['time,icao24,lat,lon,callsign,altitude_ft,onground'];
  const add = (s, address, eastM, callsign, heightM) => {
    const altitudeFt = heightM === undefined ? '' : Math.round((8 + heightM) / 0.3048);
    const lon = 2.38 + eastM / METRES_PER_DEGREE_EAST;
    rows.push([1_790_000_000 + s, address, 54.72, lon, callsign, altitudeFt, !heightM].join());
  };
  for (let s = 0; s <= 12; s++) add(s, 'abc002', 2_200 + 3 * s, 'VAN', undefined);
  for (let s = 0; s <= 60; s++) {
    const rollS = Math.max(0, s - 35);
    add(s, 'abc001', 300 + 65 * (s - 35) - rollS ** 2, 'TST1', 3.4 * Math.max(0, 35 - s));
  }
  return `${rows.join('\n')}\n`;
}

async function hover(broker, seconds) {
  const client = await connectAsync(broker);
  for (let i = 0; i < 10 * seconds; i++) {
    const [ms, hex] = [Date.now(), HOVERING[i % HOVERING.length]];
    const reception = { sec: Math.floor(ms / 1000), ns: (ms % 1000) * 1e6, hex, rssi: -20, sigmaNs: 4, echoNs: 12 };
    client.publish('mlat/fixture/rx/R5', JSON.stringify(reception));
    await sleep(100);
  }
  await client.endAsync();
}

async function run(simulation, operate) {
  const files = ['--db', 'history.db', '--record', 'recordings', '--http-users', 'users'];
  const server = start(['run', ...SITE, ...files, '--http-port', '0', '--mqtt-port', '0']);
  const { map, broker } = await new Promise((found) =>
    createInterface(server.stderr).on('line', (line) => line.includes('"Running"') && found(JSON.parse(line))),
  );
  const headers = {
    'content-type': 'application/json',
    authorization: `Basic ${globalThis.btoa(`${USER}:${PASSWORD}`)}`,
  };
  const ask = async (path, request) => {
    const answer = await globalThis.fetch(new URL(path, map), { headers, ...request });
    if (!answer.ok) throw new Error(await answer.text());
    return answer;
  };
  const traffic = start(['simulate', ...SITE, '--broker', broker, ...simulation]);
  await operate({
    server,
    broker,
    get: async (path) => (await ask(path)).json(),
    act: (action) => ask('api/actions', { method: 'POST', body: JSON.stringify(action) }),
  });
  await sleep(2_000);
  for (const child of [traffic, server]) if (child.kill('SIGTERM')) await once(child, 'exit');
}

function mlat(args, input) {
  execFileSync(process.execPath, [CLI, ...args], { cwd, input, stdio: ['pipe', 'inherit', 'inherit'] });
}

function start(args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  process.on('exit', () => child.kill());
  return child;
}
