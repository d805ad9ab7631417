import type { Reception } from '@airport-mlat/model';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  airport,
  observe,
  record,
  replay,
  replayBatches,
  START,
  surfaceP95M,
  withoutReferences,
} from './pipeline.fixture.ts';

const { receptions, truth } = record(airport, { targets: 10, durationS: 25 });
const whole = replay(airport, receptions);
const byArrival = (a: Reception, b: Reception) => a.at! - b.at!;
const p95M = (items: Reception[]) => surfaceP95M(replay(airport, items).reports, truth, 12);

test('how the input is batched changes nothing', () => {
  const cuts = fc.array(fc.nat(receptions.length), { minLength: 1, maxLength: 200 });
  fc.assert(
    fc.property(cuts, (at) => {
      const edges = [0, ...at.sort((a, b) => a - b), receptions.length];
      const { reports, events } = replayBatches(
        airport,
        edges.slice(1).map((edge, i) => receptions.slice(edges[i], edge)),
      );
      expect({ reports, events }).toEqual({ reports: whole.reports, events: whole.events });
    }),
    { seed: 1, numRuns: 3 },
  );
});

test.each([12.1, 12.25, 19.9])('a recording cut at %s s gives every report due by then, unchanged', (cutS) => {
  const { reports } = replay(
    airport,
    receptions.filter(({ at }) => at! <= START + cutS),
  );
  expect(reports).toEqual(whole.reports.slice(0, reports.length));
  expect(reports.at(-1)!.time).toBeGreaterThanOrEqual(Math.floor(START + cutS - 0.25));
});

test('asking for fixes changes no report', () => {
  const { reports, fixes, counts } = replay(airport, receptions, { fixes: true });
  expect(reports).toEqual(whole.reports);
  expect(fixes).toHaveLength(counts.fixes);
  expect(counts.solved).toBe(counts.fixes);
  expect(whole.counts.solved).toBeGreaterThan(0);
  expect(whole.counts.solved).toBeLessThan(whole.counts.fixes / 2);
  expect(fixes.length / counts.transmissions).toBeGreaterThan(0.9);
});

test('every reception delivered twice counts once', () => {
  const again = receptions.map((reception) => ({ ...reception, at: reception.at! + 0.7 }));
  const { counts, reports } = replay(airport, [...receptions, ...again].sort(byArrival));
  expect(counts.transmissions).toBe(whole.counts.transmissions);
  expect(surfaceP95M(reports, truth, 12)).toBeLessThan(4);
});

test('a receiver that stalls and then repeats itself disturbs nothing', () => {
  const stalled = observe(airport, {
    faults: [{ type: 'stall', receiver: 'R11', atS: 20, untilS: 24 }],
    durationS: 40,
  });
  expect(stalled.alarms).toEqual([]);
  expect(surfaceP95M(stalled.reports, stalled.truth, 20)).toBeLessThan(4);
});

test('midnight passes unnoticed', () => {
  const start = Date.UTC(2026, 11, 31, 23, 59, 40) / 1000;
  const { reports, counts, alarms } = observe(airport, { targets: 10, durationS: 25, start });
  expect(reports.map(({ track, time }) => [track, time - start])).toEqual(
    whole.reports.map(({ track, time }) => [track, time - START]),
  );
  expect(counts.fixes).toBe(whole.counts.fixes);
  expect(alarms).toEqual([]);
});

test('a recording without arrival times is timed by its stamps', () => {
  expect(p95M(receptions.map((reception) => ({ ...reception, at: undefined })))).toBeLessThan(4);
});

test.each([
  ['with', (r: Reception) => r, 'receiver-fault'],
  // Nothing then says when its receptions were heard, so its clock cannot be learned afresh.
  ['without', (r: Reception) => ({ ...r, at: undefined }), 'receiver-silent'],
])('one receiver years off does not drag time, %s arrival times', (_, prepare, alarm) => {
  const wild = receptions.map((r) => prepare(r.rx === 'R11' && r.sec > START + 8 ? { ...r, sec: r.sec + 2e8 } : r));
  const { pictures, reports, alarms } = replay(airport, wild);
  expect(alarms.map(({ type, receiver }) => [type, receiver])).toEqual([[alarm, 'R11']]);
  expect(pictures.map(({ time }) => time - START).filter((timeS) => timeS < 0 || timeS > 25)).toEqual([]);
  expect(surfaceP95M(reports, truth, 12)).toBeLessThan(4);
});

test.each([3600, -3600, 1e7])('a server whose clock is %d s off reports in GPS time, and says so', (aheadS) => {
  const { reports, alarms } = replay(
    airport,
    receptions.map((r) => ({ ...r, at: r.at! + aheadS })),
  );
  expect(surfaceP95M(reports, truth, 12)).toBeLessThan(4);
  expect(alarms.map(({ type }) => type)).toEqual(['server-time']);
});

test.each([3600, -3600])("a step of %d s in the server's clock ends no track", (stepS) => {
  const { reports } = replay(
    airport,
    receptions.map((r) => (r.at! > START + 15 ? { ...r, at: r.at! + stepS } : r)),
  );
  expect(reports.map(({ track, time }) => [track, time])).toEqual(
    whole.reports.map(({ track, time }) => [track, time]),
  );
});

test('a correction of the time keeps closed runways, active alarms and the calibration', () => {
  const runway = airport.layout.runways[0].name;
  const faults = [{ type: 'dead-receiver', receiver: 'R03', atS: 10 } as const];
  const { receptions } = record(withoutReferences(airport), { targets: 16, durationS: 45, faults });
  // The server's clock leaps while nothing is heard, so data time follows it until GPS overrules that.
  const { pictures, events } = replay(withoutReferences(airport), [
    { kind: 'runway', at: START, runway, closed: true },
    { kind: 'notice', at: START, type: 'history-fault', state: 'raised', level: 'alarm', text: 'The disk is full' },
    { kind: 'acknowledge', at: START, key: 'history-fault' },
    ...receptions.filter(({ at }) => at! < START + 30),
    { kind: 'tick', at: START + 130 },
    ...receptions.filter(({ at }) => at! > START + 30).map((r) => ({ ...r, at: r.at! + 100 })),
  ]);
  const after = pictures.slice(pictures.findIndex(({ time }, i) => time < pictures[i - 1]?.time));
  expect(after.length).toBeGreaterThan(5);
  expect(after[0].receivers.filter(({ offsetSigmaNs }) => offsetSigmaNs! < 20).length).toBeGreaterThan(15);
  for (const { runways, alarms } of after) {
    expect(runways[0].closed).toBe(true);
    expect(alarms).toContainEqual(expect.objectContaining({ type: 'history-fault', acknowledged: true }));
    expect(alarms).toContainEqual(expect.objectContaining({ type: 'receiver-silent', receiver: 'R03' }));
  }
  expect(events.filter(({ type }) => type === 'runway-status')).toHaveLength(2);
});

test('receptions published twenty times faster than they were heard are all used', () => {
  const { counts } = replay(
    airport,
    receptions.map((r) => ({ ...r, at: START + (r.at! - START) / 20 })),
  );
  expect(counts.fixes / whole.counts.fixes).toBeGreaterThan(0.97);
});

test('any well-formed input gives finite reports, and never a crash', () => {
  const mischief = fc.record({
    index: fc.nat(3000),
    sec: fc.oneof(fc.constant(0), fc.integer({ min: -3, max: 3 }), fc.integer()),
    ns: fc.nat(999_999_999),
    count: fc.nat(400),
  });
  fc.assert(
    fc.property(fc.array(mischief, { maxLength: 8 }), (changes) => {
      const items = receptions.slice(0, 3400);
      for (const { index, sec, ns, count } of changes) {
        for (let i = index; i < index + count; i++)
          items[i] = { ...items[i], sec: items[i].sec + sec, ns: (items[i].ns + (i % 3) * ns) % 1e9 };
      }
      const { reports, pictures } = replay(airport, items, { fixes: true });
      expect(JSON.stringify([reports, pictures.map(({ receivers }) => receivers)])).not.toContain('null');
    }),
    { seed: 2, numRuns: 25 },
  );
});
