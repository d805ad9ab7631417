import { describe, expect, test } from 'vitest';
import { arrival, departure, play, standing, VEHICLE, type Script } from './traffic.fixture.ts';

const silent = (script: Script, fromS: number, untilS?: number): Script => ({ ...script, silent: { fromS, untilS } });
const history = ({ events }: ReturnType<typeof play>, type: string) =>
  events.filter((event) => event.type === type).map(({ time, state, level }) => `${time} ${state} ${level}`);
const SHARED = { address: 'e00001' };

describe('a target that falls silent on a runway', () => {
  const lined = silent(standing([300, 0], 260), 30);

  test('is held there, as information at first, and the alarm goes on until the arrival has passed', () => {
    const run = play([arrival(70), lined]);
    expect(history(run, 'target-lost')).toEqual(['52 raised info', '209 raised alarm']);
    expect(history(run, 'runway-conflict').at(-1)).toBe('77 cleared alarm');
    const { lost, runways, alarms, reports } = run.pictures[60];
    expect(reports.map(({ track }) => track)).toEqual([1]);
    expect(lost).toMatchObject([{ report: { track: 2 }, since: 29, runways: ['09L/27R'] }]);
    expect(runways[0].occupiedBy).toEqual([{ track: 2, name: 'T2', since: 0, lost: true }]);
    expect(alarms[0]).toMatchObject({ level: 'alarm', lost: true, text: expect.stringContaining('T2 is lost') });
  });

  test('is called lost after 22 s, even if its track coasts on', () => {
    const coasting = { ...standing([300, 0], 29), report: (s: number) => ({ ageS: s + 0.3, coasting: s > 7 }) };
    expect(history(play([coasting]), 'target-lost')[0]).toBe('22 raised info');
  });

  test('alarms for an arrival that comes long afterwards', () => {
    const { alarms } = play([{ ...arrival(50), startS: 80 }, silent(standing([300, 0], 170), 10)]);
    expect(alarms).toMatchObject([{ type: 'runway-conflict', lost: true }]);
  });

  test('is held where it was last heard, though its track coasts off the runway', () => {
    const crossing = silent({ at: [400, 90], heading: 180, speed: 7, legs: [{ s: 60 }] }, 12);
    const { runways, pictures } = play([crossing]);
    expect(runways.slice(8).every(([{ occupants }]) => occupants.length === 1)).toBe(true);
    expect(pictures[50].lost[0].report.time).toBeLessThan(16);
  });

  test('is let go when it is heard again, wherever that is', () => {
    const leaving: Script = { at: [300, 0], heading: 0, legs: [{ s: 20 }, { s: 10, to: 8 }, { s: 60 }] };
    const run = play([silent(leaving, 10, 70)]);
    expect(history(run, 'target-lost')).toEqual(['32 raised info', '70 cleared info']);
    expect(run.runways[70][0].occupants).toEqual([]);
  });

  test('is let go when it is dropped, but not by the dropping of an earlier loss', () => {
    const dropping = (since: number) =>
      play([lined], { inForceAt: (s) => ({ dropped: s >= 60 ? [{ address: 'e00001', since }] : [] }) });
    expect(history(dropping(29), 'target-lost')).toEqual(['52 raised info', '60 cleared info']);
    expect(dropping(-100).runways[70][0].occupants).toEqual([1]);
  });

  test('keeps its age when the time is corrected', () => {
    const { net } = play([silent(standing([300, 0], 60), 10)]);
    net.correctTime(-3_600);
    const { lost, runways } = net.assess(66 - 3_600, []);
    expect(lost).toMatchObject([{ since: 9 - 3_600 }]);
    expect(runways[0].occupiedBy).toMatchObject([{ since: -3_600 }]);
  });
});

test('nothing is held off the runway, after it has vacated, or after lift-off', () => {
  const vacating: Script = { at: [400, 0], heading: 0, speed: 7, legs: [{ s: 60 }] };
  const { events } = play([silent(standing([300, 100], 60), 5), silent(vacating, 8)]);
  expect([...events, ...play([silent(departure(0), 40)]).events]).toEqual([]);
});

test('the alarm of an arrival that is lost in the air stands until it would have arrived', () => {
  const run = play([silent(arrival(70), 50), standing([1_500, 0])]);
  expect(run.pictures[85].alarms[0]).toMatchObject({ type: 'runway-conflict', level: 'alarm', lost: true });
  expect(run.pictures[110].alarms).toMatchObject([{ type: 'target-lost' }]);
});

describe('silence neither delays nor ends the alarm of', () => {
  const driving = (at: Script['at'], heading: number): Script => ({
    at,
    heading,
    speed: 7,
    legs: [{ s: 150 }],
    report: VEHICLE,
  });
  const entering = (eastM: number, startS: number): Script => ({
    ...driving([eastM, 115], 180),
    startS,
    legs: [{ s: 13 }, { s: 5, to: 0 }, { s: 80 }],
  });
  // The traffic, the second by which the alarm is due, and the second at which they meet.
  const CASES: Record<string, [Script[], number, number]> = {
    'a vehicle that drives along the runway': [[arrival(70), silent(driving([200, 0], 90), 35)], 52, 77],
    'the same, ahead of a take-off': [[departure(40), silent(driving([900, 0], 90), 35)], 47, 74],
    'a vehicle that was crossing the centre line': [[arrival(70), silent(driving([300, 140], 180), 19)], 48, 74],
    'an arrival whose track still coasts': [[silent(arrival(70), 32), standing([300, 0])], 48, 74],
    'an arrival whose track has ended': [[silent(arrival(70), 15), entering(1_500, 35)], 57, 92],
    'a take-off': [[silent(departure(20), 32), entering(1_400, 28)], 42, 57],
  };

  test.for(Object.entries(CASES))('%s', ([, [scripts, dueS, meetS]]) => {
    for (const seed of [0, 1, 2]) {
      const { pictures } = play(scripts, { seed });
      const levels = pictures.map(({ alarms }) => alarms.find(({ type }) => type === 'runway-conflict')?.level);
      expect(new Set(levels.slice(dueS, meetS))).toEqual(new Set(['alarm']));
    }
  });

  test('an arrival for a closed runway, which says that it is lost', () => {
    const site = { closedRunways: ['09L/27R'] };
    const { alarms } = play([silent(arrival(70), 15), standing([2_000, 500])], { site });
    expect(alarms).toMatchObject([{ type: 'closed-runway', lost: true, text: expect.stringContaining('T1 is lost') }]);
  });
});

test('an arrival that was lost minutes out gives only information, as does a slow ghost of a take-off ahead', () => {
  const far = play([silent(arrival(150), 20), standing([300, 0], 170)]);
  expect(history(far, 'runway-conflict').map((line) => line.replace(/^\d+ /, ''))).toEqual([
    'raised info',
    'cleared info',
  ]);
  const ghost = play([arrival(45), silent(departure(5), 16)]);
  expect(ghost.alarms).toEqual([]);
});

test('a located target does not become unverified by falling silent', () => {
  const report = (s: number) => ({ ageS: s + 0.3, coasting: s > 7, source: s > 20 ? 'adsb' : 'mlat' }) as const;
  const { raised } = play([{ ...standing([300, 0], 29), report }]);
  expect(raised).toMatchObject([{ type: 'target-lost', text: 'T1 lost on runway 09L/27R' }]);
});

describe('an arrival that is lost well short of the runway', () => {
  const parked = standing([2_000, 500], 200);

  test('is still expected, lights the entrances, and then may be on the runway', () => {
    const run = play([silent(arrival(100), 30), parked]);
    expect(history(run, 'arrival-lost')).toEqual(['52 raised info', expect.stringMatching(/^1(59|6\d) cleared info/)]);
    expect(run.runways[80][0]).toMatchObject({
      nextArrival: { name: 'T1', inS: expect.closeTo(20, -0.6), shortFinal: true },
      entranceLights: { red: true },
    });
    expect(run.runways[120][0].nextArrival).toBeUndefined();
    expect(run.pictures[120].alarms).toMatchObject([
      { runway: '09L/27R', text: 'T1 lost on approach to 09L, and may be on the runway' },
    ]);
  });

  test('is let go when it is heard again, and is not mentioned if that is far out', () => {
    expect(history(play([silent(arrival(100), 30, 70)]), 'arrival-lost')).toEqual([
      '52 raised info',
      '70 cleared info',
    ]);
    expect(history(play([silent(arrival(150), 30, 70)]), 'arrival-lost')).toEqual([]);
  });
});

describe('one address', () => {
  test('under a new track number is not lost, and keeps its alarm and its time on the runway', () => {
    const run = play([arrival(70), silent(standing([300, 0]), 50, 55)]);
    expect(run.raised.map(({ type, level }) => `${type} ${level}`)).toEqual([
      'runway-conflict info',
      'runway-conflict alarm',
    ]);
    expect(run.runways[60][0].occupiedBy).toMatchObject([{ track: 102, since: 0 }]);
  });

  test('on two tracks that overlap for a moment is one target', () => {
    const old = silent(standing([300, 0], 60), 10);
    expect(play([old, { ...standing([305, 0], 60), startS: 8, report: SHARED }]).events).toEqual([]);
  });

  test('on two targets can conflict, and one of them can be lost', () => {
    const { raised } = play([arrival(70), silent({ ...standing([300, 0]), report: { ...SHARED, ...VEHICLE } }, 45)]);
    expect(raised.map(({ type, level }) => `${type} ${level}`)).toEqual([
      'runway-conflict info',
      'runway-conflict alarm',
      'target-lost info',
    ]);
  });
});
