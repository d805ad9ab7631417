import type { InForce } from '@airport-mlat/model';
import { LocalFrame, type Layout, type Point, type Taxiway } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { AIRPORT, arrival, departure, play, standing, VEHICLE, type Script } from './traffic.fixture.ts';

const taxiway = (name: string, ...line: Point[]): Taxiway => ({ name, kind: 'taxiway', widthM: 23, line });
const bar = (eastM: number): { line: [Point, Point] } => ({
  line: [
    [eastM - 15, 90],
    [eastM + 15, 90],
  ],
});
const layout: Layout = {
  ...AIRPORT.layout,
  taxiways: [...AIRPORT.layout.taxiways, taxiway('B', [400, 180], [400, 0]), taxiway('C', [1_500, 0], [1_812, 180])],
  holdingPositions: [bar(400), bar(2_500)],
};
const run = (scripts: Script[], inForce: Partial<InForce> = {}, seed = 0) =>
  play(scripts, { site: { layout }, inForceAt: () => inForce, seed });
const summary = (scripts: Script[], inForce?: Partial<InForce>) =>
  run(scripts, inForce).raised.map(({ level, text }) => `${level}: ${text}`);
const around = (name: string, [east, north]: Point) => ({
  name,
  corners: [
    [-50, -50],
    [50, -50],
    [50, 50],
    [-50, 50],
  ].map(([x, y]) => new LocalFrame(AIRPORT.origin).fromPlane(east + x, north + y)),
});
const onto27 = (script: Script): Script => ({ ...script, at: [3_000 - script.at[0], 0], heading: 270 });
const onto18 = (script: Script): Script => ({ ...script, at: [1_000, 1_000 - script.at[0]], heading: 180 });

describe('a mapped holding position', () => {
  test('bounds the runway at its taxiway, and not beside it', () => {
    expect(summary([arrival(70), standing([400, 68])])).toEqual(['info: T1 landing 09L, T2 past the holding position']);
    expect(summary([arrival(70), standing([400, 92]), standing([470, 68])])).toEqual([]);
  });

  test('brings the alarm forward for one that taxis past it', () => {
    const traffic = [departure(0), { at: [2_500, 330], heading: 180, speed: 8, legs: [{ s: 50 }] } satisfies Script];
    expect(run(traffic).alarms[0].time).toBeLessThanOrEqual(play(traffic).alarms[0].time - 3);
  });
});

describe('a conflict', () => {
  test('stands while a vehicle wanders towards the edge, and is not cleared for what it is expected to do', () => {
    const legs = [{ s: 44 }, { s: 2, to: 4 }, { s: 5 }, { s: 2, to: 0 }, { s: 60 }];
    const { events } = run([arrival(70), { at: [1_400, 0], heading: 0, legs, report: VEHICLE }]);
    expect(events.map(({ state, level }) => `${state} ${level}`)).toEqual([
      'raised info',
      'raised alarm',
      'cleared alarm',
    ]);
  });

  test('gives the time left and when it became an alarm', () => {
    const { pictures, alarms } = run([arrival(70), standing([0, 0])]);
    expect(pictures[60].alarms[0].alarmSince).toBe(alarms[0].time);
    expect(Math.abs(pictures[60].alarms[0].timeLeftS! - 10)).toBeLessThanOrEqual(1);
  });

  test('says when it rests on unverified ADS-B', () => {
    const by = (verified: boolean) =>
      run([arrival(70), { ...standing([300, 0]), report: { source: 'adsb', verified } }]);
    expect(by(false).alarms).toMatchObject([
      { unverified: true, text: expect.stringContaining('T2 by unverified ADS-B') },
    ]);
    expect(by(true).alarms).toMatchObject([{ unverified: undefined }]);
  });

  test('is information on lining up towards an obstacle, and an alarm within 6 s of the roll', () => {
    const { raised } = run([departure(20), { ...standing([600, 0]), report: VEHICLE }]);
    expect(raised).toMatchObject([{ level: 'info', text: 'T1 lined up on 09L, T2 on the runway' }, { level: 'alarm' }]);
    expect(raised[1].time).toBeLessThanOrEqual(26);
  });

  test('is shown for a line-up whose last slow reports point anywhere', () => {
    const report = (s: number) => (s >= 9 ? { trackDeg: 150 } : {});
    const stopping: Script = {
      at: [10, 0],
      heading: 90,
      speed: 5,
      legs: [{ s: 7 }, { s: 5, to: 0 }, { s: 20 }],
      report,
    };
    expect(run([stopping, standing([600, 0])]).pictures[25].alarms).toMatchObject([{ tracks: [1, 2], level: 'info' }]);
  });

  test('is raised for a helicopter that crosses low, and not for one that crosses high', () => {
    const helicopter = (height: number): Script => ({
      at: [300, 2_100],
      heading: 180,
      speed: 30,
      height,
      legs: [{ s: 90 }],
      report: { category: 'A7' },
    });
    const { alarms } = run([arrival(70), helicopter(40)]);
    expect(alarms).toMatchObject([{ type: 'runway-conflict' }]);
    expect(alarms[0].time).toBeLessThanOrEqual(65);
    expect(summary([arrival(70), helicopter(120)])).toEqual([]);
  });
});

describe('with a runway in use', () => {
  const inUse = { runwaysInUse: ['09L'] };

  test('a line-up, a take-off or an approach on another or against it alarms', () => {
    expect(summary([onto18(departure(20))], inUse)).toEqual(['alarm: T1 lined up on 18, which is not in use']);
    expect(summary([onto18(departure(0))], inUse)).toEqual(['alarm: T1 taking off 18, which is not in use']);
    expect(summary([onto27(arrival(70))], inUse).at(-1)).toBe('alarm: T1 landing 27R, against 09L in use');
  });

  test('using it, backtracking and taxiing along another are quiet, as is everything with none set', () => {
    const taxiing: Script = { ...standing([30, 0], 60), speed: 10 };
    for (const script of [arrival(70), departure(20), onto27(taxiing), onto18(taxiing)])
      expect(summary([script], inUse)).toEqual([]);
    expect(summary([onto18(departure(20))])).toEqual([]);
  });
});

describe('an approach to a taxiway', () => {
  const beside: Script = { ...arrival(60), at: [-3_900, 180] };

  test('alarms at least 12 s before it', () => {
    const { alarms } = run([beside]);
    expect(alarms).toMatchObject([{ type: 'wrong-surface', text: 'T1 landing on taxiway A, beside 09L' }]);
    expect(alarms[0].time).toBeLessThanOrEqual(46);
  });

  test('is not raised for a helicopter, a position too uncertain to tell, or the parallel runway', () => {
    expect(summary([{ ...beside, report: { category: 'A7' } }])).toEqual([]);
    expect(summary([{ ...beside, report: { errorM: 200 } }])).toEqual([]);
    expect(summary([{ ...beside, at: [-3_900, -215] }])).toEqual([]);
  });
});

describe('an excursion', () => {
  const veering = arrival(10, [{ s: 6, to: 45 }, { s: 2, turn: 12 }, { s: 14, to: 0 }, { s: 110 }]);

  test('off the side alarms with the place, and blocks the runway for the next arrival', () => {
    const { alarms, pictures } = run([veering, { ...arrival(60), startS: 50 }]);
    expect(alarms.map(({ type }) => type)).toEqual(['runway-excursion', 'runway-conflict']);
    const { text, place } = pictures[45].alarms[0];
    expect(text).toMatch(/^T1 ran off the side of 09L: \d+ m along it, 7\d m right/);
    expect(place?.lat).toBe(pictures[45].reports[0].lat);
  });

  test('off the end alarms, and stands when the transponder dies', () => {
    const overrun = arrival(10, [{ s: 56, to: 35 }, { s: 14, to: 0 }, { s: 60 }]);
    const { pictures } = run([{ ...overrun, silent: { fromS: 90 } }]);
    expect(pictures[130].alarms).toMatchObject([
      { level: 'alarm', text: expect.stringContaining('ran off the end of 09L'), lost: true },
      { type: 'target-lost' },
    ]);
  });

  test('is not raised for an unmapped exit that is taken while unheard', () => {
    const vacating = arrival(10, [{ s: 28, to: 20 }, { s: 3, turn: -30 }, { s: 14, to: 10 }, { s: 20 }]);
    expect(play([{ ...vacating, silent: { fromS: 34, untilS: 52 } }]).alarms).toEqual([]);
  });

  test('is not raised for a rapid exit, mapped or not, or a departure that still says that it is on the ground', () => {
    const exiting = arrival(10, [
      { s: 26, to: 26 },
      { s: 2, turn: -30 },
      { s: 14, to: 12 },
    ]);
    for (const seed of [0, 1, 2, 3]) {
      expect([...run([exiting], {}, seed).raised, ...play([exiting], { seed }).raised]).toEqual([]);
    }
    expect(summary([{ ...departure(0), report: { onGround: true } }])).toEqual([]);
  });
});

describe('what an operator has closed', () => {
  const along: Script = { at: [200, 180], heading: 90, speed: 8, legs: [{ s: 50 }] };

  test('alarms for an aircraft on that taxiway, and not for one that passes its mouth or a vehicle', () => {
    expect(summary([along], { closedTaxiways: ['A'] })[0]).toBe('alarm: T1 on closed taxiway A');
    expect(summary([along], { closedTaxiways: ['B'] })).toEqual([]);
    expect(summary([{ ...along, report: VEHICLE }], { closedTaxiways: ['A'] })).toEqual([]);
  });

  test('alarms for an aircraft in that work area', () => {
    const workAreas = [around('Trench', [400, 180])];
    expect(summary([along, { ...along, report: VEHICLE }], { workAreas })).toEqual(['alarm: T1 in work area Trench']);
  });
});

test('an inhibition silences its own alert for its own pair or area, and nothing else', () => {
  const crossing = [departure(20), onto18(departure(22))];
  const blocked = [arrival(70), standing([300, 0])];
  const count = (scripts: Script[], ...inhibitions: NonNullable<InForce['inhibitions']>) =>
    run(scripts, { inhibitions }).alarms.length;
  const alert = 'runway-conflict';
  expect(count(crossing, { alert, runways: ['18/36', '09L/27R'] })).toBe(0);
  expect(count(crossing, { alert, runways: ['18/36', '09R/27L'] })).toBe(1);
  expect(count(blocked, { alert, runways: ['18/36', '09L/27R'] })).toBe(1);
  expect(count(blocked, { alert, area: around('Mowing', [300, 0]) })).toBe(0);
  expect(count(blocked, { alert, area: around('Mowing', [-300, 0]) })).toBe(1);
  expect(count(blocked, { alert: 'wrong-runway', area: around('Mowing', [300, 0]) })).toBe(1);
});

describe("a runway's status", () => {
  test('gives the next arrival, and turns the entrance lights red ahead of it', () => {
    const at = (s: number) => run([arrival(70)], { runwaysInUse: ['09L'] }).runways[s][0];
    expect(at(10)).toMatchObject({
      inUse: ['09L'],
      nextArrival: {
        name: 'T1',
        end: '09L',
        inS: expect.closeTo(60, -0.6),
        distanceM: expect.closeTo(3_900, -1.5),
        shortFinal: false,
      },
      entranceLights: { red: false, holdingPositions: [] },
    });
    expect(at(50)).toMatchObject({
      nextArrival: { shortFinal: true },
      entranceLights: { red: true, holdingPositions: [0, 1] },
    });
    expect(at(80).entranceLights?.holdingPositions).toEqual([1]);
    expect(at(112)).toMatchObject({ nextArrival: undefined, entranceLights: { red: false }, occupants: [1] });
  });

  test('turns the take-off hold lights red only while the way ahead of a line-up is blocked', () => {
    const { runways } = run([departure(60), { at: [1_400, 160], heading: 180, speed: 7, legs: [{ s: 40 }] }]);
    expect([5, 22, 45].map((s) => runways[s][0].takeOffHoldLights?.ends)).toEqual([[], ['09L'], []]);
  });

  test('is not free while a position on the pavement is too uncertain for an alarm', () => {
    expect(run([{ ...standing([300, 0], 9), report: { errorM: 80 } }]).runways[5][0].occupants).toEqual([1]);
  });
});
