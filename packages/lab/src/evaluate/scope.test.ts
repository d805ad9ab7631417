import { emptyLayout, LocalFrame, siteWithDefaults, type Layout } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import type { ScoredReport } from './samples.ts';
import { scoreReports } from './score.ts';
import type { JudgedSource } from './sources.ts';
import { scopeText } from './wording.ts';

const origin = { lat: 10, lon: 20, heightM: 0 };
const frame = new LocalFrame(origin);
const layout: Layout = {
  ...emptyLayout(),
  runways: [
    {
      name: '09/27',
      widthM: 40,
      ends: [
        { designator: '09', point: [0, 0] },
        { designator: '27', point: [2000, 0] },
      ],
    },
  ],
  taxiways: [
    {
      kind: 'taxiway',
      widthM: 20,
      line: [
        [0, 200],
        [2000, 200],
      ],
    },
  ],
};
const site = siteWithDefaults({ id: 'x', origin, receivers: [], layout });

/** Down the first half of the runway. */
const at = (time: number, offM: number) => ({ time, address: 'abc001', ...frame.fromPlane(10 * time, offM) });
const truth = Array.from({ length: 99 }, (_, time) => at(time, 0));
/** By turns: multilateration 4 m off, ADS-B 1 m off beside a track that is 9 m off, and ADS-B alone. */
const reports = truth.map(({ time }): ScoredReport => {
  if (time % 3 === 0) return at(time, 4);
  return { ...at(time, 1), source: 'adsb', mlat: time % 3 === 1 ? frame.fromPlane(10 * time, 9) : undefined };
});

test.each<[JudgedSource | undefined, number, number, string]>([
  [undefined, 66, 9, 'multilateration'],
  ['adsb', 66, 1, 'ADS-B'],
  ['all', 99, 4, 'every report'],
])('source %s judges %i reports, and says so', (source, count, worstM, words) => {
  const { figures } = scoreReports(site, truth, reports, { source });
  expect(figures.areas.manoeuvring).toMatchObject({ reports: count, worstM, updatedShare: count / 99 });
  expect(scopeText(figures)).toContain(`Judged: ${words}`);
  expect(figures.notes.some((note) => note.startsWith('33 reports have no position'))).toBe(source !== 'all');
});

test('a site with ADS-B alone is told how to judge that', () => {
  const alone = reports.filter(({ time }) => time % 3 === 2);
  expect(() => scoreReports(site, truth, alone)).toThrow('Give --source adsb');
});

test('it says how much of the surface was driven', () => {
  const { figures } = scoreReports(site, truth, reports);
  expect(figures.sampledSurface).toMatchObject({ runway: expect.closeTo(0.5, 1), taxiway: 0, apron: NaN });
  expect(scopeText(figures)).toMatch(/cover 3\d% of the paved surface, to within 30 m: runways 5\d%, taxiways 0%\./);
});
