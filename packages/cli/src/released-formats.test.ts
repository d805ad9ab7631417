// What users stored with a released version must open whole in every later one. The fixtures are never regenerated.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { loadSite } from '@airport-mlat/site';
import { HistoryReader, HistoryWriter } from '@airport-mlat/store';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { readNdjson, runMlat, scratchDir } from '../../../test-support/processes.ts';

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

describe.each(RELEASED)('%s', (folder) => {
  function copy() {
    const cwd = scratchDir();
    cpSync(new URL(`../../../fixtures/${folder}`, import.meta.url), cwd, { recursive: true });
    return { cwd, baseline: readNdjson(join(cwd, 'baseline.ndjson')) };
  }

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
    expect(history.resume().decisions).toMatchObject([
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
