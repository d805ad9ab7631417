import { asRecorded } from '@airport-mlat/ingest';
import type { InputItem, Reception } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { airport, errors, record, replay, START, withFreeClocks } from './pipeline.fixture.ts';

const CHANGE_S = 35.37;
const TRAFFIC = { targets: 8, durationS: 55 };

const siteLine = (timeS: number, site: Site): InputItem => ({
  kind: 'start',
  at: START + timeS,
  continued: true,
  firstTrack: 1,
  site: asRecorded(site),
});

function maintenance(timeS: number, receiver: string, out: boolean): InputItem {
  const at = START + timeS;
  return { kind: 'maintenance', at, receiver, out, user: 'eva', version: Math.round(at * 1000) };
}

const inOrder = (receptions: Reception[], ...lines: InputItem[]) =>
  [...receptions, ...lines].sort((a, b) => a.at! - b.at!);

const tracksAt = ({ reports }: ReturnType<typeof replay>, timeS: number) =>
  reports
    .filter(({ time }) => time === START + timeS)
    .map(({ address, track, source, errorM }) => ({ address, track, source, errorM }));

const statesAt = ({ pictures }: ReturnType<typeof replay>, timeS: number) =>
  Object.fromEntries(pictures.find(({ time }) => time === START + timeS)!.receivers.map((one) => [one.id, one.state]));

describe.each([
  ['GPS', airport],
  ['free', withFreeClocks(airport)],
])('with %s clocks', (_, site) => {
  const { receptions, truth } = record(site, TRAFFIC);
  const unchanged = replay(site, receptions);
  const [first, second, ...rest] = site.receivers;

  function expectTracksToGoOn(result: ReturnType<typeof replay>, changeS: number) {
    const [before, next] = [Math.floor, Math.ceil].map((round) => tracksAt(result, round(changeS)));
    expect(before.filter(({ source }) => source === 'mlat').length).toBeGreaterThan(0);
    expect(next).toMatchObject(before.map((one) => ({ ...one, errorM: expect.any(Number) })));
    next.forEach(({ errorM }, i) => expect(errorM).toBeLessThan(2 * before[i].errorM));
    expect(tracksAt(result, 54)).toMatchObject(before.map(({ address, track }) => ({ address, track })));
    expect(tracksAt(result, 54)).toHaveLength(tracksAt(unchanged, 54).length);
    const after = errors(result.reports, truth, CHANGE_S);
    expect(after.filter(({ offM, report }) => offM <= report.errorM).length / after.length).toBeGreaterThan(0.85);
    expect(result.alarms).toEqual([]);
  }

  test('tracks and clocks go on when receivers are added, removed and listed in another order', () => {
    const before = { ...site, receivers: [first, ...rest] };
    const result = replay(
      before,
      inOrder(receptions, siteLine(CHANGE_S, { ...site, receivers: [second, ...rest].reverse() })),
    );
    expectTracksToGoOn(result, CHANGE_S);
    for (const { id } of rest) expect(statesAt(result, 36)[id]).toBe(statesAt(unchanged, 36)[id]);
    expect(statesAt(result, 54)).toEqual({ ...statesAt(unchanged, 54), [first.id]: undefined });
  });

  test('a receiver that is out raises nothing when it fails, and is used again once it is back', () => {
    const failing = receptions.flatMap((one) => {
      const timeS = one.at! - START;
      if (one.rx !== first.id || timeS < 21 || timeS > 40) return one;
      return timeS < 25 ? { ...one, ns: (one.ns + 3_000) % 1e9 } : [];
    });
    const result = replay(site, inOrder(failing, maintenance(20, first.id, true), maintenance(41, first.id, false)));
    expectTracksToGoOn(result, 40.5);
    expect([30, 54].map((timeS) => statesAt(result, timeS)[first.id])).toEqual(['maintenance', 'ok']);
    expect(result.events.map(({ text }) => text)).toContain(`Receiver ${first.id} taken out for maintenance by eva`);
  });

  test('with every receiver out nothing is placed, and tracking resumes when they are back', () => {
    const lines = site.receivers.flatMap(({ id }) => [maintenance(10, id, true), maintenance(20, id, false)]);
    const result = replay(site, inOrder(receptions, ...lines));
    expect(result.reports.filter(({ time, ageS }) => time === START + 19 && ageS < 8)).toEqual([]);
    const last = errors(result.reports, truth, 54).filter(({ offM, report }) => offM < 2 * report.errorM);
    expect(last.length).toBeGreaterThanOrEqual(tracksAt(unchanged, 54).length - 1);
    // ADS-B alone would give that much, and so would transmissions that are handed on only when they are overdue.
    const located = last.filter(({ report }) => report.source === 'mlat' || report.mlat);
    expect(located.length).toBeGreaterThanOrEqual(last.length - 1);
    expect(Math.min(...last.map(({ report }) => report.ageS))).toBeLessThan(0.5);
  });
});

test('taking a receiver out ends its alarm, and a change that no position depends on moves no target', () => {
  const [{ id }] = airport.receivers;
  const heard = record(airport, TRAFFIC).receptions.filter(({ rx, at }) => rx !== id || at! < START + 15);
  const out = maintenance(30, id, true);
  const result = replay(airport, inOrder(heard, out, siteLine(CHANGE_S, { ...airport, name: 'Renamed' })));
  expect(result.alarms).toMatchObject([{ type: 'receiver-silent', receiver: id }]);
  expect(result.pictures.at(-1)!.alarms.filter(({ receiver }) => receiver)).toEqual([]);
  expect(result.reports).toEqual(replay(airport, inOrder(heard, out)).reports);
});
