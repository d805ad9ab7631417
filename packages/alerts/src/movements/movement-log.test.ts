import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Movement, Report } from '@airport-mlat/model';
import { loadSite, METRES_PER_FOOT, MPS_PER_KNOT, type Point, type Site, type Taxiway } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { AIRPORT, arrival, departure, play, type Leg, type Script } from '../safety-net/traffic.fixture.ts';
import { MovementLog } from './movement-log.ts';

const taxiway = (name: string, ...line: Point[]): Taxiway => ({ name, kind: 'taxiway', widthM: 23, line });
const SITE: Site = {
  ...AIRPORT,
  layout: {
    ...AIRPORT.layout,
    taxiways: [taxiway('E', [1_590, 0], [1_590, 300]), taxiway('W', [20, 300], [20, 0])],
    stands: [
      { name: '7', point: [1_590, 420] },
      { name: '8', point: [1_635, 420] },
      { name: '1', point: [20, 420] },
    ],
  },
};

function logOf(seconds: Iterable<[number, readonly Report[]]>, site = SITE) {
  const log = new MovementLog(site);
  const given = [...[...seconds].flatMap(([time, reports]) => log.add(time, reports)), ...log.end()];
  return [...new Map(given.map((one) => [`${one.time} ${one.track} ${one.movement}`, one])).values()];
}

type Fault = (report: Report) => Report | Report[];

function movementsOf(script: Script, fault: Fault = (report) => report) {
  const { seconds } = play([script], { site: SITE, errorM: 4 });
  return logOf([...seconds, ...Array(60).fill([])].map((reports, time) => [time, reports.flatMap(fault)]));
}

const near = (value: number, within = 3) => expect.toSatisfy((found) => Math.abs(found - value) <= within);
const kinds = (movements: Movement[]) =>
  movements.map(({ movement, touchAndGo }) => movement + (touchAndGo ? '*' : ''));

/** Over the threshold at 60 s, down at 64, clear of the runway at 108, and on the stand at 150. */
const TO_STAND: Leg[] = [{ s: 32, to: 10 }, { s: 7 }, { s: 9, turn: -90 }, { s: 32 }, { s: 6, to: 0 }];
const LANDING = arrival(60, [...TO_STAND, { s: 40 }]);
/** Off the stand at 20 s, on the runway at 72, and off the ground at 128. */
const LEAVING: Script = {
  at: [20, 420],
  heading: 180,
  legs: [{ s: 20 }, { s: 10, to: 8 }, { s: 43 }, { s: 7, turn: -90 }, { s: 4, to: 0 }, ...departure(6).legs],
};

const ground = { onGround: true, heightM: SITE.origin.heightM + 4 };
const FLAGS: [string, Fault][] = [
  ['is right', (report) => report],
  ['says airborne above 80 kt', (report) => ({ ...report, onGround: report.speedMps < 41 })],
  ['is stuck on airborne', (report) => ({ ...report, onGround: false })],
  ['is stuck on ground', (report) => ({ ...report, ...ground })],
  [
    'says airborne above 80 kt, with an altitude 70 m too high',
    (report) => (report.speedMps < 41 ? report : { ...report, onGround: false, heightM: report.heightM + 70 }),
  ],
];

test('an arrival has its runway, exit, stand and times', () => {
  expect(movementsOf(LANDING)).toEqual([
    {
      ...{ time: near(64), track: 1, address: 'e00001', callsign: 'T1', movement: 'arrival', runway: '09L' },
      ...{ aldt: near(64), runwayOccupancyS: near(50), exit: 'E', aibt: near(150), axitS: near(86), stand: '7' },
    },
  ]);
});

test('a departure has its stand, entry, runway and times', () => {
  expect(movementsOf(LEAVING)).toEqual([
    {
      ...{ time: near(128), track: 1, address: 'e00001', callsign: 'T1', movement: 'departure', runway: '09L' },
      ...{ atot: near(128), runwayOccupancyS: near(56), entry: 'W', aobt: near(20), axotS: near(108), stand: '1' },
    },
  ]);
});

test.for(FLAGS)('the times hold where the flag %s', ([, fault]) => {
  expect(movementsOf(LANDING, fault)).toMatchObject([{ movement: 'arrival', aldt: near(64, 4) }]);
  expect(movementsOf(LEAVING, fault)).toMatchObject([{ movement: 'departure', atot: near(128, 4) }]);
});

describe('told apart', () => {
  const TOUCH_AND_GO = arrival(60, [
    { s: 10, to: 48 },
    { s: 12, to: 72 },
    { s: 30, climb: 8 },
  ]);
  const goAround = (lowestM: number): Script => ({
    ...LANDING,
    legs: [
      { s: Math.round(64 - lowestM / 3.4), climb: -3.4 },
      { s: 40, climb: 8, to: 75 },
    ],
  });

  test.for(FLAGS.slice(0, 3))('a touch-and-go whose flag %s', ([, fault]) => {
    const movements = movementsOf(TOUCH_AND_GO, fault);
    expect(kinds(movements)).toEqual(['arrival*', 'departure*']);
    expect(movements).toMatchObject([{ aldt: near(64, 4) }, { atot: near(86, 4) }]);
  });

  test.for([7, 60, 150])('a go-around from %d m', (lowestM) => {
    expect(movementsOf(goAround(lowestM))).toMatchObject([
      { movement: 'go-around', runway: '09L', time: near(64 - lowestM / 3.4) },
    ]);
  });

  test('a roll-out that speeds up towards its exit', () => {
    const script = arrival(60, [{ s: 25, to: 18 }, { s: 8, to: 30 }, { s: 20, to: 5 }, { s: 10 }]);
    expect(kinds(movementsOf(script))).toEqual(['arrival']);
  });

  test('a flag that says ground on the approach, until the height is found again', () => {
    const movements = movementsOf(LANDING, (report) => {
      if (report.time < 10 || report.time > 30) return report;
      if (report.time < 20) return { ...report, ...ground };
      return { ...report, heightM: ground.heightM + ((report.heightM - ground.heightM) * (report.time - 20)) / 10 };
    });
    expect(movements).toMatchObject([{ movement: 'arrival', aldt: near(64) }]);
  });

  test('a landing beside the runways has its time, and no runway', () => {
    const [movement] = movementsOf({ ...LANDING, at: [LANDING.at[0], 800] }, FLAGS[1][1]);
    expect([movement.aldt, movement.runway]).toEqual([near(64), undefined]);
  });

  test('a take-off from a taxiway has its time, and no runway', () => {
    const [movement] = movementsOf({ ...departure(10), at: [30, 180] }, FLAGS[1][1]);
    expect([movement.atot, movement.runway]).toEqual([near(48), undefined]);
  });

  test("a helicopter's landing and take-off have no runway", () => {
    const legs = [{ s: 20 }, { s: 40, to: 0, climb: -3 }, { s: 30 }, { s: 30, to: 20, climb: 3 }];
    const script: Script = {
      at: [2_400, 1_900],
      heading: 200,
      speed: 30,
      height: 120,
      legs,
      report: { category: 'A7' },
    };
    const movements = movementsOf(script);
    expect(movements).toMatchObject([{ aldt: near(60) }, { atot: near(90) }]);
    expect(movements.filter(({ runway }) => runway)).toEqual([]);
  });
});

test.for<[string, Script, Fault?]>([
  [
    'a rejected take-off',
    { ...departure(10), legs: [{ s: 10 }, { s: 28, to: 60 }, { s: 20, to: 0 }, { s: 10 }] },
    FLAGS[4][1],
  ],
  ['a vehicle at speed', { ...departure(10), legs: [{ s: 10 }, { s: 20, to: 35 }, { s: 20, to: 0 }, { s: 10 }] }],
  ['an overflight', { at: [-4_000, 0], heading: 90, speed: 70, height: 300, legs: [{ s: 120 }] }],
  ['an approach that is lost', LANDING, (report) => (report.time < 55 ? report : [])],
  ['a track that begins on the roll-out', LANDING, (report) => (report.time > 70 ? report : [])],
  [
    'a wild altitude on a stand',
    { ...LEAVING, legs: [{ s: 90 }] },
    (report) => (report.time % 30 < 20 ? report : { ...report, onGround: false, heightM: report.heightM + 300 }),
  ],
])('%s is no movement', ([, script, fault]) => expect(movementsOf(script, fault)).toEqual([]));

describe('what was not seen stays empty', () => {
  const unheard =
    (from: number, to: number): Fault =>
    (report) =>
      report.time < from ? report : report.time < to ? [] : { ...report, track: 2 };

  test('a landing between two tracks has an estimated time, and no ALDT', () => {
    const [movement, ...others] = movementsOf(LANDING, unheard(50, 115));
    expect(movement).toMatchObject({ movement: 'arrival', runway: '09L', time: near(64), stand: '7' });
    expect([movement.aldt, movement.axitS, movement.runwayOccupancyS, movement.exit, ...others]).toEqual(Array(4));
  });

  test('a take-off between two tracks has no ATOT', () => {
    const [movement, ...others] = movementsOf(LEAVING, unheard(70, 145));
    expect(movement).toMatchObject({ movement: 'departure', runway: '09L', time: near(128, 10), aobt: near(20) });
    expect([movement.atot, movement.axotS, ...others]).toEqual(Array(2));
  });

  test('a departure first heard while taxiing has no stand', () => {
    const [{ atot, aobt, axotS, stand }] = movementsOf(LEAVING, unheard(0, 40));
    expect([atot, aobt, axotS, stand]).toEqual([near(128), undefined, undefined, undefined]);
  });

  test('a transponder switched off on the stand is in-block, and one lost on the way is not', () => {
    expect(movementsOf(LANDING, unheard(150, Infinity))).toMatchObject([{ aibt: near(150), stand: '7' }]);
    expect(movementsOf(LANDING, unheard(130, Infinity))[0]).not.toHaveProperty('aibt');
  });

  test('a track that ends on the roll-out has landed', () => {
    expect(movementsOf(LANDING, unheard(80, Infinity))).toMatchObject([{ aldt: near(64) }]);
  });
});

test.for([
  { day: '2016-05-10', fieldFt: 150, arrivals: 16, departures: 6 },
  { day: '2020-10-02', fieldFt: 620, arrivals: 24, departures: 20 },
])("Barcelona's own reports of $day", ({ day, fieldFt, arrivals, departures }, context) => {
  const site = loadSite(needShared(context, 'scenarios/gps/site.yaml'));
  const text = gunzipSync(readFileSync(needShared(context, `data/trajectories/LEBL_${day}_mlat.csv.gz`))).toString();
  const seconds = new Map<number, Report[]>();
  const altitudesFt = new Map<string, number>();
  for (const line of text.trim().split('\n').slice(1)) {
    const [stamp, address, , lat, lon, feet, flag, knots, trackDeg] = line.trim().split(',');
    const [time, onGround] = [Math.round(+stamp), flag === '1'];
    if (!lat || !knots || !feet || altitudesFt.has(address + time)) continue;
    altitudesFt.set(address + time, +feet);
    const heightM = site.origin.heightM + (onGround ? 0 : (+feet - fieldFt) * METRES_PER_FOOT);
    if (!seconds.has(time)) seconds.set(time, []);
    seconds.get(time)!.push({
      ...{ time, track: parseInt(address, 16), address, lat: +lat, lon: +lon, heightM, onGround, kind: 'unknown' },
      ...{ speedMps: +knots * MPS_PER_KNOT, trackDeg: +trackDeg, errorM: 12, ageS: 0, coasting: false },
    });
  }
  const movements = logOf(
    [...seconds].sort(([a], [b]) => a - b),
    site,
  );
  expect(kinds(movements).sort()).toEqual([...Array(arrivals).fill('arrival'), ...Array(departures).fill('departure')]);
  // There is no truth, but the transponder gives its altitude on the ground too, which the log is not told.
  for (const { time, address, movement } of movements) {
    const airwards = movement === 'arrival' ? -1 : 1;
    const feetAt = (s: number) =>
      [0, 1, 2].map((i) => altitudesFt.get(address + (time + airwards * (s + i)))).find(Boolean)!;
    const runwayFt = feetAt(-12);
    expect(Math.abs(feetAt(-3) - runwayFt), `${address} is down`).toBeLessThanOrEqual(75);
    expect(feetAt(14) - runwayFt, `${address} is up`).toBeGreaterThanOrEqual(50);
  }
});
