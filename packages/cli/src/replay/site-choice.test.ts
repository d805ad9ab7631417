import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asRecorded, createLog, findRecordings } from '@airport-mlat/ingest';
import { demoSite } from '@airport-mlat/lab';
import { SkipCounter, surveillance } from '@airport-mlat/server';
import { InputError, loadSite, type Site } from '@airport-mlat/site';
import fc from 'fast-check';
import { from, lastValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { scratchDir } from '../../../../test-support/processes.ts';
import { readInput } from './input.ts';
import { chooseSite } from './site-choice.ts';

const log = createLog({ write: () => undefined });
const T0 = 1_790_071_200;

function recordingWith(site: unknown, dir = scratchDir()) {
  const path = join(dir, 'recording.ndjson');
  const ticks = [1, 2].map((s) => ({ kind: 'tick', at: T0 + s }));
  const lines = [{ kind: 'start', at: T0, firstTrack: 1, site }, ...ticks];
  writeFileSync(path, lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
  return findRecordings([path]);
}

test('a recording gives its site back, without the hosts of sources and outputs', async () => {
  const airport = demoSite();
  const receivers = airport.receivers.map((receiver) => ({ ...receiver, source: 'tcp://mast.example:30005' }));
  const asterix = { sac: 1, sic: 2, to: [{ host: 'tower.example', port: 8600, category: 20 as const, ttl: 1 }] };
  const { site } = await chooseSite(
    recordingWith(asRecorded({ ...airport, receivers, outputs: { asterix } })),
    undefined,
    log,
  );
  expect(site).toEqual({ ...airport, outputs: { asterix: { ...asterix, to: [] } } });
  const ofLaterVersion = recordingWith(asRecorded({ ...airport, method: 'newer' }));
  await expect(chooseSite(ofLaterVersion, undefined, log)).rejects.toThrow(/method "newer".*--site/);
  await expect(chooseSite(recordingWith(undefined), undefined, log)).rejects.toThrow(/Give the site file with --site/);
});

test.for([
  ['LEBL.overpass.json', 41.297, 2.078],
  ['LSZH.overpass.json', 47.458, 8.548],
  ['EDDB.apt.dat', 52.362, 13.5],
] as const)('the real %s comes back whole', async ([file, lat, lon], context) => {
  const path = join(scratchDir(), 'site.yaml');
  const origin = { lat, lon, heightM: 100 };
  const [layout, receivers] = [needShared(context, `data/airports/${file}`), [{ id: 'A', ...origin, clock: 'gps' }]];
  writeFileSync(path, JSON.stringify({ id: 'real', origin, layout, receivers }));
  const recorded = asRecorded(loadSite(path, () => {}));
  expect(recorded.layout.stands.length).toBeGreaterThan(0);
  expect((await chooseSite(recordingWith(recorded), undefined, log)).site).toStrictEqual(recorded);
});

test('a damaged site in a recording is replayed or refused, and crashes nothing', async () => {
  const dir = scratchDir();
  const sound = asRecorded(loadSite('fixtures/format-1/site.yaml'));
  const pathsIn = (value: unknown): string[][] =>
    typeof value === 'object' && value
      ? Object.entries(value).flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])])
      : [];
  const values = fc.constantFrom<unknown>(undefined, null, 0, -1, 1e12, 1e300, '', 'x', [], {}, [[]], true);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...pathsIn(sound)), values, async (path, value) => {
      const damaged: Site = structuredClone(sound);
      path.slice(0, -1).reduce((part, key) => part[key], damaged as Record<string, never>)[path.at(-1)!] =
        value as never;
      const files = recordingWith(damaged, dir);
      try {
        const { site, followsSite } = await chooseSite(files, undefined, log);
        const input = readInput(files, site, { log, skipped: new SkipCounter(log), followsSite });
        await lastValueFrom(from(input).pipe(surveillance(site)));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
