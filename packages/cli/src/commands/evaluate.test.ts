import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { demoSite, writeSite } from '@airport-mlat/lab';
import { csvLine, LocalFrame } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { readNdjson, runMlat, scratchDir } from '../../../../test-support/processes.ts';

const START = 1_768_471_200;

/** A GPX log of a drive, and reports that lie 10 m from it in both of the forms that the product writes. */
function testDrive(seconds: number) {
  const dir = scratchDir();
  const site = demoSite();
  const frame = new LocalFrame(site.origin);
  const times = Array.from({ length: seconds }, (_, i) => START + i);
  const at = (time: number, offM: number) => frame.fromPlane(5 * (time - START), 3000 + offM);
  const points = times.map((time) => {
    const { lat, lon } = at(time, 0);
    return `<trkpt lat="${lat}" lon="${lon}"><time>${new Date(time * 1000).toISOString()}</time></trkpt>`;
  });
  const reports = times.map((time) => ({ time, track: 1, address: 'abc001', ...at(time, 10), coasting: false }));
  writeSite(site, dir);
  writeFileSync(join(dir, 'drive.gpx'), `<gpx><trk><trkseg>${points.join('\n')}</trkseg></trk></gpx>`);
  writeFileSync(join(dir, 'reports.ndjson'), reports.map((report) => `${JSON.stringify(report)}\n`).join(''));
  writeFileSync(
    join(dir, 'reports.csv'),
    [Object.keys(reports[0]), ...reports.map(Object.values)].map(csvLine).join(''),
  );
  const common = ['--truth', 'drive.gpx', '--address', 'ABC001', '--site', 'site.yaml'];
  return { dir, evaluate: (...args: string[]) => runMlat(['evaluate', ...args, ...common], { cwd: dir }) };
}

test('a test drive exits 1 on a failure, and 0 by a standard that it does not fail', async () => {
  const { dir, evaluate } = testDrive(120);
  const both = await evaluate('reports.ndjson');
  expect(both).toMatchObject({ status: 1, stdout: expect.stringMatching(/≤ 7.5 m +10.0 m +120 +Fail/) });
  expect(readFileSync(join(dir, 'evaluate.html'), 'utf8')).toContain('ED-117 is not met');
  expect(JSON.parse(readFileSync(join(dir, 'evaluate.json'), 'utf8')).verdict).toBe('fail');

  const newer = await evaluate('reports.csv', '--standard', 'ed117a', '--json', '-');
  expect(newer.status).toBe(0);
  expect(JSON.parse(newer.stdout)).toMatchObject({
    verdict: 'too-few',
    areas: { manoeuvring: { reports: 120, p95M: 10 } },
  });
});

test('behind ADS-B reports it judges the multilateration track, unless told otherwise', async () => {
  const { dir, evaluate } = testDrive(120);
  const path = join(dir, 'reports.ndjson');
  const lines = readNdjson(path).map(({ lat, lon, ...rest }) =>
    JSON.stringify({ ...rest, lat: lat + 0.0002, lon, source: 'adsb', mlat: { lat, lon } }),
  );
  writeFileSync(path, lines.join('\n'));
  expect((await evaluate('reports.ndjson')).stdout).toMatch(/^Judged: multilateration[^]*≤ 7.5 m +10.0 m/);
  expect((await evaluate('reports.ndjson', '--source', 'adsb')).stdout).toMatch(/^Judged: ADS-B[^]*≤ 7.5 m +32.\d m/);
});

test('a drive too short to judge anything is no success', async () => {
  const result = await testDrive(20).evaluate('reports.ndjson', '--standard', 'ED-117A');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('too few samples') });
  expect(result.stdout).not.toContain('Pass');
});

test('it agrees with the reference scorer on the gps scenario', async (context) => {
  const scenario = needShared(context, 'scenarios/gps');
  const [site, truth, recording] = ['site.yaml', 'truth.csv.gz', 'recording.ndjson.gz'].map((name) =>
    join(scenario, name),
  );
  const dir = scratchDir();
  const reports = join(dir, 'reports.ndjson');
  await runMlat(['replay', recording, '--site', site, '--reports', reports]);
  const judged = ['--source', 'all', '--json', '-'];
  const { stdout } = await runMlat(['evaluate', reports, '--truth', truth, '--site', site, ...judged], {
    cwd: dir,
  });
  const { manoeuvring, apron, stand } = JSON.parse(stdout).areas;

  const scorer = [needShared(context, 'score.mjs'), scenario, reports];
  const printed = await new Promise<string>((resolve) =>
    execFile(process.execPath, scorer, (_, text) => resolve(text)),
  );
  const ours = {
    manoeuvringP50M: manoeuvring.p50M,
    manoeuvringP95M: manoeuvring.p95M,
    manoeuvringP99M: manoeuvring.p99M,
    apronP95M: apron.p95M,
    standP95M: stand.p95M,
  };
  for (const [name, metres] of Object.entries(ours)) {
    expect(Math.abs(metres - Number(new RegExp(`^${name} +(\\S+)`, 'm').exec(printed)![1])), name).toBeLessThan(0.02);
  }
});
