// What users stored with a released version must open whole in every later one. The fixtures are never regenerated.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadSite } from '@airport-mlat/site';
import { HistoryReader, HistoryWriter } from '@airport-mlat/store';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { readNdjson, runMlat, scratchDir } from '../../../test-support/processes.ts';
import { startService } from './service/service.fixture.ts';

/** Each is two short live runs on simulated traffic, with a runway closed by an operator in the first. */
const RELEASED = readdirSync('fixtures').filter((name) => name.startsWith('format-'));

/** Counted without the product's own reader. */
function receptionsIn(folder: string) {
  return readdirSync(folder)
    .flatMap((name) =>
      gunzipSync(readFileSync(join(folder, name)))
        .toString()
        .trim()
        .split('\n'),
    )
    .filter((line) => 'hex' in JSON.parse(line)).length;
}

function copyOf(folder: string) {
  const cwd = scratchDir();
  cpSync(new URL(`../../../fixtures/${folder}`, import.meta.url), cwd, { recursive: true });
  return { cwd, baseline: readNdjson(join(cwd, 'baseline.ndjson')) };
}

describe.each(RELEASED)('%s', (folder) => {
  const copy = () => copyOf(folder);

  test('the site file, the recordings and the baseline are read whole', async () => {
    const { cwd } = copy();
    const args = [
      'replay',
      'recordings',
      '--site',
      'site.yaml',
      '--baseline',
      'baseline.ndjson',
      '--events',
      'events.ndjson',
    ];
    const { status, stdout, stderr } = await runMlat(args, { cwd });
    // A better tracker may differ from an old baseline, which is status 1. Failing to read it is status 2.
    expect([0, 1]).toContain(status);
    expect(stdout + stderr).toContain('baseline.ndjson');
    expect(stderr).toContain(`\n${receptionsIn(join(cwd, 'recordings')).toLocaleString('en')} receptions`);
    expect(stderr).not.toMatch(/skipped|warning/i);
    expect(readNdjson(join(cwd, 'events.ndjson'))).toContainEqual(
      expect.objectContaining({ type: 'runway-status', runway: '09/27' }),
    );
  });

  test('the database keeps the closure, with its pavement', () => {
    const { cwd } = copy();
    const history = new HistoryWriter(join(cwd, 'history.db'), loadSite(join(cwd, 'site.yaml')));
    expect(history.resume().decisions?.filter(({ kind }) => kind === 'runway')).toMatchObject([
      { runway: '09/27', closed: true, pavement: { origin: { lat: 54.72, lon: 2.4 } } },
    ]);
    history.close();
  });

  test.for(['as it is', 'upgraded'])('the database gives back every report and event, %s', (state) => {
    const { cwd, baseline } = copy();
    const db = new Sqlite(join(cwd, 'history.db'));
    const [reports, events] = ['reports', 'events'].map((table) => db.prepare(`SELECT * FROM ${table}`).all().length);
    db.close();
    expect(Math.min(reports, events)).toBeGreaterThan(0);
    if (state === 'upgraded') new HistoryWriter(join(cwd, 'history.db'), loadSite(join(cwd, 'site.yaml'))).close();
    const history = new HistoryReader(join(cwd, 'history.db'));
    const seconds = [...new Set(baseline.map(({ time }) => time))];
    expect(baseline).toHaveLength(reports);
    expect(seconds.flatMap((time) => history.pictureAt(time)!.reports)).toMatchObject(baseline);
    expect(history.events({ from: 0, to: 4e9 })).toHaveLength(events);
    expect(history.site().layout.runways.map(({ name }) => name)).toEqual(['09/27']);
    history.close();
  });
});

describe.each(RELEASED.filter((folder) => folder !== 'format-1'))('what the first release lacked, in %s', (folder) => {
  const DECISIONS = ['runway', 'runways-in-use', 'taxiway', 'work-area', 'inhibit', 'drop', 'maintenance'];

  test('the recordings give their sites and every kind of decision', async () => {
    const { cwd } = copyOf(folder);
    const { status, stderr } = await runMlat(['replay', 'recordings', '--db', 'again.db'], { cwd });
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/skipped|warn/i)]);
    const [live, replayed] = ['history.db', 'again.db'].map((name) => {
      const history = new HistoryReader(join(cwd, name));
      const { from, to } = history.span()!;
      const decided = history
        .events({ from: 0, to: 4e9 })
        .filter(({ type }) => /status|in-use|inhibited|dropped|maintenance|reloaded/.test(type));
      const heightsM = [from, to].map((time) => history.site(time).receivers[0].heightM);
      history.close();
      return { decided, heightsM };
    });
    expect(replayed).toEqual(live);
    expect(live.heightsM).toEqual([70, 70.5]);
    expect(new Set(live.decided.map(({ type }) => type)).size).toBe(DECISIONS.length + 1);
  });

  test('the database gives its decisions, learned places, movements and situations', async () => {
    const { cwd, baseline } = copyOf(folder);
    const writer = new HistoryWriter(join(cwd, 'history.db'), loadSite(join(cwd, 'site.yaml')));
    const decisions = writer.resume().decisions!;
    writer.close();
    expect(new Set(decisions.map(({ kind, user }) => `${kind} ${user}`))).toEqual(
      new Set(DECISIONS.map((kind) => `${kind} eva`)),
    );
    expect(baseline).toContainEqual(
      expect.objectContaining({ source: 'adsb', nonIcao: true, ident: true, alert: true, emergency: 'nordo' }),
    );
    const history = new HistoryReader(join(cwd, 'history.db'));
    const { from, to } = history.span()!;
    const pictures = Array.from({ length: to - from + 1 }, (_, s) => history.pictureAt(from + s) ?? []).flat();
    expect(pictures.flatMap(({ lost = [] }) => lost).at(-1)).toMatchObject({ runways: ['09/27'] });
    expect(pictures.at(-1)).toMatchObject({
      workAreas: [{ name: 'Trench' }],
      inhibitions: [{ alert: 'wrong-surface' }],
    });
    expect(pictures.at(-1)!.receivers[1]).toMatchObject({ state: 'maintenance', maintenance: { user: 'eva' } });
    expect(history.calibration()!.receivers.R6.survey).toMatchObject({ eastSigmaM: expect.any(Number) });
    expect(await history.movements({ from, to })).toMatchObject([
      { movement: 'arrival', runway: '09', callsign: 'TST1' },
    ]);
    history.close();
  });

  test('the users file lets its user in', async () => {
    const { cwd } = copyOf(folder);
    const service = await startService(join(cwd, 'site.yaml'), ['--http-users', join(cwd, 'users')]);
    const headers = { authorization: `Basic ${btoa('eva:only for the fixture')}` };
    const { user } = await (await fetch(`${service.map}api/site`, { headers })).json();
    expect(user).toEqual({ name: 'eva', roles: ['controller', 'engineer'] });
  });
});
