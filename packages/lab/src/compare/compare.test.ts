import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { methods } from '@airport-mlat/solver';
import { expect, test } from 'vitest';
import { runMlat } from '../../../../test-support/processes.ts';
import { simulatedRows, writeLocards } from '../locards/locards.fixture.ts';
import { demoSite } from '../simulator/index.ts';
import { comparePage } from './compare-page.ts';
import { compareOnLocards, compareOnSite } from './compare.ts';
import { METHOD_NOTES } from './method-notes.ts';
import { boundOf, rankingOf } from './ranking.ts';

test('every method has its note, and its row in the manual', () => {
  expect(Object.keys(METHOD_NOTES)).toEqual(methods);
  const manual = readFileSync(new URL('../../../../docs/estimators.md', import.meta.url), 'utf8');
  expect(methods.filter((method) => !manual.includes(`| \`${method}\``))).toEqual([]);
});

test('on a site the default meets the bound, reflections hurt the others, and the page advises a change', () => {
  const site = { ...demoSite(), name: '<b>Field</b>', method: 'fang' };
  const comparison = compareOnSite(site, { methods: ['fang', 'chan-taylor'], noiseNs: [40], trials: 100, seed: 1 });
  const [best, fang] = rankingOf(comparison);
  expect(best.method).toBe('chan-taylor');
  expect(best.plain.p95M / boundOf(comparison)).toBeCloseTo(1, 1);
  expect(fang.plain.p95M).toBeGreaterThan(1.2 * boundOf(comparison));
  expect(fang.reflected!.p95M).toBeGreaterThan(3 * fang.screened.p95M);
  const noisier = comparison.conditions.find(({ noiseNs }) => noiseNs === 40)!;
  expect(noisier.boundM / boundOf(comparison)).toBeCloseTo(40 / comparison.site!.noiseNs, 0);
  const page = comparePage(comparison);
  expect(page).toContain('chan-taylor is the most accurate');
  expect(page).toContain('&lt;b&gt;Field');
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

test('too few receivers, or a file without positions, cannot be compared', async () => {
  const settings = { methods, noiseNs: [], seed: 1, onWarning: () => {} };
  const site = demoSite();
  expect(() => compareOnSite({ ...site, receivers: site.receivers.slice(0, 3) }, settings)).toThrow(/4 receivers/);
  const blind = writeLocards(simulatedRows({ rows: 5 }).map((row) => ({ ...row, latitude: '' })));
  await expect(compareOnLocards(blind, settings)).rejects.toThrow(/no row has a latitude/);
});

test('mlat compare prints a table, and writes the page and the figures', async () => {
  const { dir, measurements, receivers } = writeLocards(simulatedRows({ rows: 40 }));
  const args = ['compare', measurements, '--receivers', receivers, '--methods', 'chan-taylor,cheung', '--trials', 25];
  const { status, stdout } = await runMlat(args, { cwd: dir });
  expect(status).toBe(0);
  expect(stdout).toMatch(/^cheung +\d+\.\d m/m);
  expect(JSON.parse(readFileSync(join(dir, 'compare.json'), 'utf8'))).toMatchObject({
    simulated: false,
    rows: 40,
    trials: 25,
  });
  expect(readFileSync(join(dir, 'compare.html'), 'utf8')).toContain('<svg');
  expect(await runMlat(['compare'], { cwd: dir })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('either --site'),
  });
});
