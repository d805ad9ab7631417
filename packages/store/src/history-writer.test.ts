import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { PipelineOutput } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { needProgram } from '../../../test-support/needs.ts';
import { scratchDir } from '../../../test-support/processes.ts';
import { HistoryReader } from './history-reader.ts';
import { HistoryWriter, type HistoryNotice } from './history-writer.ts';
import { event, report, second, SITE, T0, traffic } from './history.fixture.ts';

const newPath = () => join(scratchDir(), 'history.db');
const EVER = { from: 0, to: Infinity };

function live(path = newPath(), site = SITE) {
  const notices: HistoryNotice[] = [];
  const writer = new HistoryWriter(path, site, { onNotice: (notice) => notices.push(notice) });
  onTestFinished(() => writer.close());
  return { path, writer, notices, write: (outputs: PipelineOutput[]) => outputs.forEach((one) => writer.write(one)) };
}

function replay(path: string, outputs: PipelineOutput[], site = SITE) {
  const writer = new HistoryWriter(path, site);
  try {
    for (const output of outputs) writer.write(output);
  } finally {
    writer.close();
  }
}

function read(path: string) {
  const reader = new HistoryReader(path);
  onTestFinished(() => reader.close());
  return reader;
}

const reportCount = (path: string) => [...read(path).reports({})].flat().length;

function copyOf(path: string) {
  const copy = newPath();
  for (const suffix of ['', '-wal']) if (existsSync(path + suffix)) copyFileSync(path + suffix, copy + suffix);
  return copy;
}

function lock(path: string) {
  const db = new Sqlite(path).exec('BEGIN IMMEDIATE');
  return () => void db.close();
}

describe('a restart', () => {
  const site = { ...SITE, closedRunways: ['01/19', '02/20'] };
  const calibration = { time: T0, receivers: { R01: { ...SITE.origin, offsetNs: 41, offsetSigmaNs: 1, noiseNs: 8 } } };
  const decisions = [{ kind: 'runway', runway: '07/25', closed: true, version: 5 } as const];

  /** The files as they lie while their writer runs, which is how kill -9 leaves them. */
  function killed() {
    const { path, write, writer } = live(newPath(), site);
    const events = [event(T0), event(T0, { key: 'b' }), event(T0, { type: 'acknowledged', level: 'info' })];
    write([second(T0, [report(T0, 7), report(T0, 9)], { calibration }, events)]);
    write([second(T0 + 1, [report(T0 + 1, 7)], {}, [event(T0 + 1, { key: 'b', state: 'cleared' })])]);
    writer.saveDecisions(decisions);
    return copyOf(path);
  }

  test('takes up the track numbers, the calibration and what operators changed', () => {
    expect(live().writer.resume()).toEqual({ firstTrack: 1 });
    expect(live(killed(), site).writer.resume()).toEqual({
      firstTrack: 10,
      calibration,
      decisions,
    });
  });

  test('takes up the targets that were held on a runway, until they are let go', () => {
    const { path, write } = live();
    const lost = [{ report: report(T0 - 30, 7), since: T0 - 30, runways: ['09/27'] }];
    write([second(T0, [], { lost })]);
    expect(live(copyOf(path)).writer.resume().lost).toEqual(lost);
    write([second(T0 + 1, [])]);
    expect(live(copyOf(path)).writer.resume().lost).toBeUndefined();
  });

  test.for(['the next second', 'closing'])('takes up a decision that a lock held back until %s', (until) => {
    const { path, write, writer } = live();
    const unlock = lock(path);
    expect(writer.saveDecisions(decisions)).toMatch(/locked/);
    unlock();
    if (until === 'closing') writer.close();
    else write([second(T0, [])]);
    expect(live(copyOf(path)).writer.resume().decisions).toEqual(decisions);
  });

  test('ends what was left open, at the time when the run stopped', () => {
    const { path, write } = live(killed(), site);
    write(traffic(60, 62, [10]));
    const reader = read(path);
    expect(reader.events(EVER).slice(4)).toEqual([
      event(T0 + 1, { state: 'cleared', text: 'Surveillance stopped during: R01 is silent' }),
    ]);
    expect(reader.tracks({}).map(({ track, lastTime }) => [track, lastTime])).toEqual([
      [7, T0 + 1],
      [9, T0],
      [10, T0 + 61],
    ]);
  });

  test('keeps the site as it was for the earlier history', () => {
    const { path, write } = live(killed(), { ...site, name: 'Renamed' });
    write(traffic(60, 61, [10]));
    expect([read(path).site(T0).name, read(path).site().name]).toEqual(['test', 'Renamed']);
  });

  test('with the clock set back keeps the stored seconds, and says so', () => {
    const path = newPath();
    replay(path, traffic(0, 5));
    const { write, notices } = live(path);
    write(traffic(1, 10, [3]));
    expect(notices.map(({ text }) => text)).toEqual([
      expect.stringMatching(/already holds 2026-09-22T10:00:03Z; check this host's clock/),
      expect.stringContaining('4 s of it were lost'),
    ]);
    expect(reportCount(path)).toBe(10 + 5);
  });
});

describe('trouble in the live service', () => {
  test('a brief lock alarms nobody', () => {
    const { path, write, notices } = live();
    const unlock = lock(path);
    write(traffic(0, 2));
    unlock();
    write(traffic(2, 3));
    expect(notices).toEqual([]);
    expect(reportCount(path)).toBe(6);
  });

  test('a long lock raises one alarm, and all is stored after it', () => {
    const { path, write, writer, notices } = live();
    write(traffic(0, 5));
    const unlock = lock(path);
    write([...traffic(5, 20), second(T0 + 20, [], {}, [event(T0 + 20)])]);
    expect(notices).toMatchObject([{ state: 'raised', level: 'alarm', text: expect.stringContaining('locked') }]);
    expect(writer.status()).toEqual({ waitingSeconds: 16, lostSeconds: 0, lostEvents: 0 });
    unlock();
    write(traffic(21, 25, [3]));
    expect(notices[1]).toMatchObject({ state: 'cleared', text: expect.stringContaining('nothing was lost') });
    expect(reportCount(path)).toBe(44);
    expect(read(path).events(EVER)).toHaveLength(1);
    expect(read(path).tracks({ track: 1 })).toMatchObject([{ firstTime: T0, lastTime: T0 + 19 }]);
  });

  test('a report without a position holds up no others', () => {
    const { path, write } = live();
    write([second(T0, [report(T0, 1, { lat: NaN }), report(T0, 2)]), ...traffic(1, 2)]);
    expect(reportCount(path)).toBe(3);
  });

  test('a service can start while the database is locked', () => {
    const path = newPath();
    replay(path, traffic(0, 2));
    const unlock = lock(path);
    const { writer, write } = live(path);
    expect(writer.resume().firstTrack).toBe(3);
    write(traffic(10, 12, [3]));
    unlock();
    writer.close();
    expect(reportCount(path)).toBe(6);
  });

  test('the backlog is bounded: the oldest seconds go, and the events stay', () => {
    const { path, write, writer, notices } = live();
    const unlock = lock(path);
    const thousand = Array.from({ length: 999 }, (_, i) => i + 1);
    write([second(T0, [], {}, [event(T0)]), ...traffic(1, 105, thousand)]);
    expect(writer.status()).toEqual({ waitingSeconds: 100, lostSeconds: 5, lostEvents: 0 });
    unlock();
    write(traffic(105, 130, []));
    expect(notices[1].text).toContain('6 s of it were lost');
    expect(read(path).span()).toEqual({ from: T0 + 6, to: T0 + 129 });
    expect(read(path).events(EVER)).toHaveLength(1);
  });

  test('a disk with no room raises the alarm, and the history is whole once there is room', (context) => {
    const prlimit = needProgram(context, 'prlimit');
    const limitFiles = (bytes: number | string) => execFileSync(prlimit, [`--pid=${process.pid}`, `--fsize=${bytes}:`]);
    const { path, write, notices } = live();
    write(traffic(0, 5));
    try {
      limitFiles(statSync(`${path}-wal`).size + 6_000);
      write(traffic(5, 15, [2, 3]));
    } finally {
      limitFiles('unlimited');
    }
    write(traffic(15, 20, [3]));
    expect(notices.map(({ text }) => text)).toEqual([
      expect.stringContaining('the disk is full'),
      expect.stringContaining('nothing was lost'),
    ]);
    expect(reportCount(path)).toBe(35);
    expect(
      read(path)
        .tracks({})
        .map(({ lastTime }) => lastTime),
    ).toEqual([T0 + 4, T0 + 14, T0 + 19]);
  });
});

describe('retention', () => {
  const site = { ...SITE, retention: { historyDays: 100 / 86_400 } };

  test('deletes what is older than the setting, and keeps what the oldest second still needs', () => {
    const { path, write } = live(newPath(), site);
    const alarms = [{ ...event(T0), since: T0, acknowledged: false }];
    for (let s = 0; s <= 300; s++) {
      const time = T0 + s;
      write([second(time, [report(time, 1 + Math.floor(s / 50))], { alarms }, s % 150 ? [] : [event(time)])]);
    }
    const reader = read(path);
    expect(reader.span()).toEqual({ from: T0 + 200, to: T0 + 300 });
    expect(reportCount(path)).toBe(101);
    expect(reader.tracks({}).map(({ track }) => track)).toEqual([5, 6, 7]);
    expect(reader.events(EVER)).toHaveLength(1);
    expect(reader.pictureAt(T0 + 200)?.alarms).toEqual(alarms);
  });

  test('a clock that jumps years ahead deletes no more than the time that passes, also over a restart', () => {
    const { path, write, writer } = live(newPath(), site);
    write([...traffic(0, 80), ...traffic(1e8, 1e8 + 15, [3])]);
    writer.close();
    expect(read(path).span()?.from).toBe(T0);
    live(path, site).write(traffic(2e8, 2e8 + 16, [4]));
    expect(read(path).span()?.from).toBe(T0 + 10);
  });

  test('what was stored under a clock years behind stays for its own period', () => {
    const { path, write } = live(newPath(), site);
    write([...traffic(0, 100), ...traffic(-1e8, -1e8 + 20, [3]), ...traffic(120, 200, [4])]);
    expect([...read(path).reports({ track: 3 })].flat()).toHaveLength(20);
    expect(read(path).nextSecond(T0)).toBe(T0 + 99);
    write(traffic(200, 250, [4]));
    expect(read(path).span()?.from).toBe(T0 + 149);
  });

  test('a history that began under a clock years ahead does not grow for ever', () => {
    const { path, write } = live(newPath(), site);
    write([...traffic(1e8, 1e8 + 5), ...traffic(0, 300, [3])]);
    expect(read(path).span()?.from).toBe(T0 + 199);
  });
});

describe('a replay into a database that holds history', () => {
  test('adds other times, even earlier ones with the same track numbers, and deletes nothing', () => {
    const path = newPath();
    const site = { ...SITE, retention: { historyDays: 1 } };
    for (const day of [0, 9, -9]) replay(path, traffic(day * 86_400, day * 86_400 + 3), site);
    expect(reportCount(path)).toBe(18);
    expect(read(path).tracks({ track: 1 })).toHaveLength(3);
    expect([...read(path).reports({ track: 1, from: T0, to: T0 + 100 })].flat()).toHaveLength(3);
  });

  test('is refused at a second that is stored already', () => {
    const path = newPath();
    const outputs = [second(T0, [report(T0, 1)], {}, [event(T0)])];
    replay(path, outputs);
    expect(() => replay(path, outputs)).toThrow(/already holds 2026-09-22T10:00:00Z.*Give a new file/);
    expect(reportCount(path)).toBe(1);
    expect(read(path).events(EVER)).toHaveLength(1);
  });

  test('is refused for another site', () => {
    const path = newPath();
    replay(path, []);
    expect(() => replay(path, [], { ...SITE, id: 'other' })).toThrow(InputError);
  });
});
