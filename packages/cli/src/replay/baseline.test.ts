import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '@airport-mlat/model';
import { expect, test } from 'vitest';
import { scratchDir } from '../../../../test-support/processes.ts';
import { Baseline, DEFAULT_TOLERANCE_M } from './baseline.ts';

const T0 = 1_790_071_200;
const DEGREES_PER_M = 1 / 111_000;

/** Five seconds of three tracks, of which 2 and 3 share an address. */
const EARLIER: Report[] = [0, 1, 2, 3, 4].flatMap((s) =>
  [1, 2, 3].map((track) => ({
    ...{ time: T0 + s, track, address: track === 1 ? 'abc001' : 'abc002', callsign: 'TST1', kind: 'aircraft' },
    ...{ lat: -33.9 + track / 100, lon: 151.2, heightM: 30, onGround: true, speedMps: 8, trackDeg: 359 },
    ...{ errorM: 2, ageS: 0.1, coasting: false },
  })),
);

function saved(text: string) {
  const path = join(scratchDir(), 'baseline');
  writeFileSync(path, text);
  return path;
}

async function compare(now: Report[], earlier = EARLIER) {
  const baseline = await Baseline.open(saved(earlier.map((r) => JSON.stringify(r)).join('\n')), DEFAULT_TOLERANCE_M);
  for (const time of new Set(now.map((report) => report.time))) baseline.add(now.filter((r) => r.time === time));
  return baseline.finish();
}

test('small changes, other track numbers and another order within a second are no difference', async () => {
  const now = EARLIER.map((r) => ({ ...r, track: 90 - r.track, lat: r.lat + 0.4 * DEGREES_PER_M, trackDeg: 2 }));
  expect(await compare(now.sort((a, b) => a.time - b.time || a.track - b.track))).toEqual({
    matches: true,
    text: expect.stringMatching(/All 15 reports match .*\nTolerances: 0.5 m/),
  });
});

test.for<[string, Partial<Report>]>([
  ['position +2 +3.00 m', { lat: EARLIER[0].lat + 3 * DEGREES_PER_M }],
  ['height +2 +1.00 m', { heightM: 29 }],
  ['error radius', { errorM: 3 }],
  ['speed', { speedMps: 9 }],
  ['direction +2 +11.00 deg', { trackDeg: 10 }],
  ['callsign', { callsign: undefined }],
  ['ground state', { onGround: false }],
  ['track broken', { track: 7 }],
])('a change of %s is named with its track and time', async ([what, change]) => {
  const { matches, text } = await compare(
    EARLIER.map((r) => (r.track === 1 && r.time > T0 + 2 ? { ...r, ...change } : r)),
  );
  expect(matches).toBe(false);
  expect(text).toMatch(new RegExp(`^1 track differs[^]* 1 +abc001 +${what}.*2026-09-22T10:00:03Z \\(${T0 + 3}\\)`));
});

test.for([0, 2, 4])('second %d missing from either side is a difference', async (s) => {
  const fewer = EARLIER.filter(({ time }) => time !== T0 + s);
  expect((await compare(fewer)).text.match(/only in the baseline +1 /g)).toHaveLength(3);
  expect((await compare(EARLIER, fewer)).text.match(/not in the baseline +1 /g)).toHaveLength(3);
});

test('a file that holds something else is refused with its line', async () => {
  await expect(Baseline.open(saved('\n{"time":1,"type":"x"}'), 1)).rejects.toThrow(/line 2: "address" is missing/);
});

test('a baseline without source is compared with the multilateration tracks, and one with it with all', async () => {
  const now = EARLIER.flatMap((r): Report[] => {
    if (r.track !== 1) return [{ ...r, source: 'mlat' }];
    const adsb = { ...r, source: 'adsb', lat: r.lat + 9 * DEGREES_PER_M } as const;
    return [
      { ...adsb, mlat: r },
      { ...adsb, track: 4, address: 'abc004' },
    ];
  });
  expect(await compare(now)).toEqual({ matches: true, text: expect.stringMatching(/All 15 [^]*only multilateration/) });
  expect((await compare(now, now)).text).toContain('All 20 reports match');
  expect(
    (
      await compare(
        now,
        now.filter(({ track }) => track !== 4),
      )
    ).text,
  ).toContain('not in the baseline');
});
