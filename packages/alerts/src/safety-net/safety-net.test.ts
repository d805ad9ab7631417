import { emptyLayout, type Polygon } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { arrival, departure, play, standing, VEHICLE, type Script } from './traffic.fixture.ts';

const summary = (scripts: Script[], site = {}) =>
  play(scripts, { site }).raised.map(({ level, text }) => `${level}: ${text}`);

test('a runway is occupied by what is on it, and not by what holds short or flies over', () => {
  const overhead = { ...standing([500, 0]), height: 200 };
  const { runways } = play([standing([300, 0]), standing([300, 75]), standing([1_000, -215]), overhead]);
  expect(runways[5].map(({ occupants }) => occupants)).toEqual([[1], [3], [3]]);
});

describe('a closed runway', () => {
  const closed = { closedRunways: ['09L/27R'], vehicles: { e00001: 'Sweeper 2' } };

  test('alarms for an arrival, a departure and an aircraft that taxis along it', () => {
    const site = { closedRunways: closed.closedRunways };
    expect(summary([arrival(70)], site)).toEqual([
      'info: T1 landing on closed runway 09L/27R',
      'alarm: T1 landing on closed runway 09L/27R',
    ]);
    for (const script of [departure(20), { ...standing([300, 0]), speed: 8 }]) {
      expect(play([script], { site }).alarms).toMatchObject([
        { type: 'closed-runway', runway: '09L/27R', tracks: [1] },
      ]);
    }
  });

  test('alarms for an aircraft that stands lined up, whether or not it was seen to move', () => {
    const stopping: Script = { at: [10, 0], heading: 90, speed: 5, legs: [{ s: 8 }, { s: 3, to: 0 }, { s: 30 }] };
    for (const script of [standing([30, 0], 40), stopping]) {
      const { pictures } = play([script], { site: { closedRunways: closed.closedRunways } });
      expect(pictures[35].alarms).toMatchObject([{ level: 'alarm', text: 'T1 lined up on closed runway 09L/27R' }]);
    }
  });

  test('only informs of works vehicles, and ignores a take-off across it', () => {
    expect(summary([{ ...standing([300, 0]), speed: 8, report: VEHICLE }], closed)).toEqual([
      'info: Sweeper 2 on closed runway 09L/27R',
    ]);
    expect(summary([departure(5)], { closedRunways: ['18/36'] })).toEqual([]);
  });

  test('can be closed and reopened while running', () => {
    const { events, runways } = play([{ ...standing([300, 0]), speed: 5 }], {
      inForceAt: (s) => ({ closedRunways: s >= 10 && s < 20 ? ['09L/27R'] : [] }),
    });
    expect([5, 15, 25].map((s) => runways[s][0].closed)).toEqual([false, true, false]);
    expect(events.filter(({ type }) => type === 'closed-runway').map(({ time }) => time)).toEqual([11, 22]);
  });
});

describe('a restricted area', () => {
  const polygon: Polygon = [
    [
      [0, 400],
      [200, 400],
      [200, 600],
      [0, 600],
    ],
  ];
  const site = { restrictedAreas: [{ name: 'Works', polygon, allowed: ['e00002'] }] };
  const through = { ...standing([-100, 500], 80), speed: 5 };

  test('alarms once for each who enters without leave', () => {
    expect(summary([through, through], site)).toEqual(['alarm: T1 in restricted area Works']);
  });

  test('ignores what stands just outside it, and what flies over', () => {
    expect(summary([standing([100, 397], 600)], site)).toEqual([]);
    expect(summary([{ ...through, height: 100 }], site)).toEqual([]);
  });
});

describe('a taxiway', () => {
  const along = { ...departure(10), at: [30, 180] } satisfies Script;

  test('alarms for a take-off roll, well before lift-off', () => {
    const { alarms } = play([along]);
    expect(alarms).toMatchObject([{ type: 'taxiway-take-off', text: 'T1 taking off from taxiway A' }]);
    expect(alarms[0].time).toBeLessThan(10 + 20);
  });

  test('alarms for a light aircraft, and for an airliner that says it is airborne, but not for a helicopter', () => {
    const light: Script = { at: [0, 180], heading: 90, legs: [{ s: 5 }, { s: 24, to: 27 }, { s: 20, climb: 3 }] };
    const flagged = (category: string): Script => ({
      ...departure(5),
      at: [0, 180],
      report: (s) => ({ category, onGround: s < 12 }),
    });
    const scripts = [{ ...light, report: { category: 'A1' } }, flagged('A3'), flagged('A7')];
    const types = scripts.map((script) => play([script]).alarms.map(({ type }) => type));
    expect(types).toEqual([['taxiway-take-off'], ['taxiway-take-off'], []]);
  });

  test('ignores a roll by a track that is too uncertain to be on it', () => {
    expect(summary([{ ...along, report: { errorM: 150 } }])).toEqual([]);
  });

  test('ignores fast taxiing, a fire tender and an aircraft that is slowing down', () => {
    expect(summary([{ ...along, legs: [{ s: 20, to: 22 }, { s: 40 }] }])).toEqual([]);
    expect(summary([{ ...along, legs: [{ s: 20, to: 35 }], report: VEHICLE }])).toEqual([]);
    expect(summary([{ ...along, speed: 36, legs: [{ s: 20, to: 10 }] }])).toEqual([]);
  });
});

describe('movement', () => {
  const movements = (script: Script, site = {}) =>
    play([script], { site })
      .seconds.map(([{ movement }]) => movement ?? 'none')
      .filter((movement, s, all) => movement !== all[s - 1]);

  test('is arrival from the approach on, and departure from the roll on', () => {
    expect(movements(arrival(60))).toEqual(['none', 'arrival']);
    expect(movements(departure(10))).toEqual(['none', 'departure']);
  });

  test('stays arrival when the speed wanders at touchdown and on the roll-out, but not in a touch-and-go', () => {
    const wandering = [
      { s: 3, to: 71 },
      { s: 16, to: 30 },
      { s: 3, to: 35 },
      { s: 12, to: 10 },
    ];
    expect(movements(arrival(30, wandering))).toEqual(['none', 'arrival']);
    const touchAndGo = arrival(30, [
      { s: 8, to: 50 },
      { s: 12, to: 72 },
      { s: 5, climb: 8 },
    ]);
    expect(movements(touchAndGo)).toEqual(['none', 'arrival', 'departure']);
  });

  test('is departure from the pushback on, for aircraft only', () => {
    const pushback: Script = { at: [2_000, 500], heading: 180, legs: [{ s: 20 }, { s: 5, to: 2 }, { s: 40 }] };
    expect(movements(pushback)).toEqual(['none', 'departure']);
    expect(movements({ ...pushback, report: VEHICLE })).toEqual(['none']);
  });

  test('needs no layout', () => {
    expect(movements(arrival(60), { layout: emptyLayout() })).toEqual(['none', 'arrival']);
    expect(movements(departure(10), { layout: emptyLayout() })).toEqual(['none', 'departure']);
  });
});
