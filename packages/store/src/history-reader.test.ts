import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PipelineOutput } from '@airport-mlat/model';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDir } from '../../../test-support/processes.ts';
import { HistoryReader } from './history-reader.ts';
import { HistoryWriter } from './history-writer.ts';
import { event, report, second, SITE, T0, traffic } from './history.fixture.ts';

/** The writer stays open, as a running service's would. */
function stored(outputs: PipelineOutput[]) {
  const path = join(scratchDir(), 'history.db');
  const writer = new HistoryWriter(path, SITE);
  const reader = new HistoryReader(path);
  onTestFinished(() => (reader.close(), writer.close()));
  for (const output of outputs) writer.write(output);
  return { reader, writer, path };
}

test('a second comes back as it was written', () => {
  const reports = [
    report(T0, 1),
    report(T0, 2, { callsign: "'); DROP", squawk: '0017', category: 'A3', movement: 'arrival', onGround: false }),
    report(T0, 3, { address: '001234', altitudeFt: -25, climbMps: -3.5, coasting: true }),
  ];
  const shown = {
    alarms: [{ key: 'k', type: 't', level: 'info' as const, text: 'x', since: T0 - 3, acknowledged: true }],
    runways: [{ name: '07/25', closed: true, occupants: [1] }],
    receivers: [{ id: 'R01', state: 'ok' as const, messagesPerS: 9, noiseNs: 8, rejectedShare: 0.1, offsetNs: -4 }],
  };
  const { reader } = stored([second(T0, reports, shown), second(T0 + 1, [], shown), second(T0 + 5, [])]);
  expect(reader.pictureAt(T0)).toStrictEqual({ time: T0, reports, ...shown });
  expect(reader.pictureAt(T0 + 1)).toStrictEqual({ time: T0 + 1, reports: [], ...shown });
  expect(reader.pictureAt(T0 + 5)?.alarms).toEqual([]);
  expect(reader.site()).toEqual(SITE);
});

test('a gap in the history is not an empty airport', () => {
  const { reader } = stored([...traffic(0, 2), ...traffic(50, 52)]);
  expect(reader.span()).toEqual({ from: T0, to: T0 + 51 });
  expect(reader.pictureAt(T0 + 10)).toBeUndefined();
  expect(reader.nextSecond(T0 + 10)).toBe(T0 + 50);
});

test('a new history has a site and no span', () => {
  const { reader } = stored([]);
  expect(reader.span()).toBeUndefined();
  expect([...reader.reports({})]).toEqual([]);
  expect(reader.site().id).toBe('test');
});

test('plain SQL sees the reports table', () => {
  const db = new Sqlite(stored(traffic(0, 3)).path, { readonly: true });
  const { time, address, lat, lon } = report(T0, 1);
  expect(db.prepare('SELECT time, address, lat, lon FROM reports').get()).toEqual({ time, address, lat, lon });
  expect(db.pragma('journal_mode', { simple: true })).toBe('wal');
  db.close();
});

test('any selection gives what filtering every report gives', () => {
  // Tracks 1 and 4 share an address and overlap; 2 comes and goes; 3 outlasts a page.
  const tracksAt = (s: number) =>
    [s < 900 && 1, s % 700 < 300 && 2, 3, s > 500 && 4].filter((track) => track !== false);
  const outputs = Array.from({ length: 2600 }, (_, s) => s)
    .filter((s) => s < 1000 || s > 1100)
    .map((s) =>
      second(
        T0 + s,
        tracksAt(s).map((track) => report(T0 + s, track, { address: `7c000${track % 3}` })),
      ),
    );
  const all = outputs.flatMap(({ picture }) => picture!.reports);
  const { reader } = stored(outputs);
  const instant = fc.integer({ min: -20, max: 5220 }).map((halves) => T0 + halves / 2);
  const selection = fc.record(
    { from: instant, to: instant, track: fc.integer({ min: 1, max: 5 }), address: fc.constantFrom('7c0001', '7c0002') },
    { requiredKeys: [] },
  );
  const keys = (reports: typeof all) => reports.map(({ time, track }) => `${time} ${track}`).join();
  fc.assert(
    fc.property(selection, (wanted) => {
      const { from = 0, to = Infinity, track, address } = wanted;
      const expected = all.filter(
        (r) => r.time >= from && r.time <= to && r.track === (track ?? r.track) && r.address === (address ?? r.address),
      );
      expect(keys([...reader.reports(wanted)].flat())).toBe(keys(expected));
    }),
    { seed: 1, numRuns: 80, examples: [[{}]] },
  );
});

test('a track is listed with its latest name and its period', () => {
  const { reader } = stored([
    second(T0, [report(T0, 1, { kind: 'unknown' }), report(T0, 2)]),
    second(T0 + 1, [report(T0 + 1, 1, { callsign: 'QFA1' }), report(T0 + 1, 2)]),
    second(T0 + 2, [report(T0 + 2, 2), report(T0 + 2, 3)]),
  ]);
  expect(reader.tracks({ to: T0 })).toStrictEqual([
    { track: 1, address: '7c0001', callsign: 'QFA1', kind: 'aircraft', firstTime: T0, lastTime: T0 + 1 },
    { track: 2, address: '7c0002', kind: 'aircraft', firstTime: T0, lastTime: T0 + 2 },
  ]);
  expect(reader.tracks({ from: T0 + 2 }).map(({ track }) => track)).toEqual([2, 3]);
  expect(reader.tracks({ from: T0 + 3 })).toEqual([]);
});

test('events come in order, and a limit keeps the latest', () => {
  const events = [event(T0 + 0.5), event(T0 + 0.5, { key: 'b', addresses: ['7c0001'], tracks: [1] }), event(T0 + 1)];
  const { reader } = stored([second(T0 + 1, [], {}, events)]);
  expect(reader.events({ from: T0, to: T0 + 0.9 })).toStrictEqual(events.slice(0, 2));
  expect(reader.events({ from: T0, to: T0 + 1 }, 2)).toStrictEqual(events.slice(1));
});

test('receiver history is sampled, thinned on request, and shows a change of state at once', () => {
  const status = (s: number) => ({ id: 'R01', state: s < 95 ? 'ok' : 'silent', messagesPerS: s, noiseNs: 8 }) as never;
  const { reader } = stored(Array.from({ length: 101 }, (_, s) => second(T0 + s, [], { receivers: [status(s)] })));
  const rates = (from: number, most?: number) =>
    reader.receiverHistory({ from: T0 + from, to: T0 + 100 }, most).map(({ receivers }) => receivers[0].messagesPerS);
  expect(rates(75)).toEqual([80, 90, 95, 100]);
  expect(rates(0, 2)).toEqual([50, 100]);
  expect(reader.pictureAt(T0 + 96)?.receivers[0].state).toBe('silent');
});

test('keys with a column, and keys without, come back', () => {
  const later = { later: { nested: [1] } };
  const { lat, lon, heightM, speedMps, trackDeg, errorM, ageS } = report(T0, 9);
  const mlat = { lat, lon, heightM, speedMps, trackDeg, errorM, ageS };
  const flags = { nonIcao: true, ident: true, alert: true, emergency: 'minfuel' } as const;
  const reports = [report(T0, 1, { source: 'adsb', verified: false, mlat, ...flags })];
  const events = [event(T0, { lost: true, unverified: true, user: 'anna', ...later })];
  const shown = {
    closedTaxiways: ['A'],
    lost: [{ report: report(T0 - 30, 2), since: T0 - 30, runways: ['07/25'] }],
    receivers: [{ id: 'R01', state: 'ok' as const, messagesPerS: 9, noiseNs: 8, rejectedShare: 0, ...later }],
    ...later,
  };
  const { reader } = stored([second(T0, reports, shown, events), second(T0 + 1, [])]);
  expect(reader.pictureAt(T0)).toStrictEqual({ time: T0, reports, alarms: [], runways: [], ...shown });
  expect(reader.pictureAt(T0 + 1)?.closedTaxiways).toBeUndefined();
  expect(reader.events({ from: T0, to: T0 })).toStrictEqual(events);
  expect(reader.tracks({})).toMatchObject([{ nonIcao: true }]);
});

test('a movement is replaced as more of it becomes known', async () => {
  const landed = { time: T0, track: 1, address: '7c0001', movement: 'arrival', runway: '07', aldt: T0 } as const;
  const [parked, next] = [
    { ...landed, aibt: T0 + 9, stand: '012' },
    { ...landed, time: T0 + 5, track: 2 },
  ];
  const { reader } = stored([[landed], [next], [parked]].map((movements, s) => ({ ...second(T0 + s, []), movements })));
  expect(await reader.movements()).toStrictEqual([parked, next]);
  expect(await reader.movements({ from: T0 + 1 })).toStrictEqual([next]);
});

test('after an upgrade, movements are worked out for the seconds before it, and only for those', async () => {
  const path = join(scratchDir(), 'history.db');
  copyFileSync('fixtures/format-1/history.db', path);
  const movementAt = (time: number) => ({ time, track: 1, address: '7c0001', movement: 'arrival' as const });
  const open = () => {
    const finder = { add: (time: number) => [movementAt(time)], end: () => [] };
    const reader = new HistoryReader(path, { newMovementFinder: () => finder });
    onTestFinished(() => reader.close());
    return reader;
  };
  const old = open();
  const times = [...new Set([...old.reports({})].flat().map(({ time }) => time))];
  const later = old.span()!.to + 100;
  const writer = new HistoryWriter(path, old.site());
  writer.write({ ...second(later, [report(later, 1)]), movements: [movementAt(later - 1)] });
  writer.close();
  expect((await open().movements()).map(({ time }) => time)).toEqual([...times, later - 1]);
});
