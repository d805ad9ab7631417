import { describe, expect, test } from 'vitest';
import { AIRPORT, arrival, departure, play, standing, VEHICLE, type Leg, type Script } from './traffic.fixture.ts';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);

const southward = (eastM: number, legs: Leg[], more: Partial<Script> = {}): Script => ({
  at: [eastM, 90],
  heading: 180,
  legs,
  ...more,
});
const crossing = (eastM: number, startS: number) => southward(eastM, [{ s: startS }, { s: 8, to: 7 }, { s: 22 }]);
const liningUp = (startS: number) =>
  southward(10, [{ s: startS }, { s: 6, to: 4 }, { s: 15 }, { s: 7, turn: -90 }, { s: 4, to: 0 }, { s: 60 }]);
const onto27 = (script: Script): Script => ({ ...script, at: [3_000 - script.at[0], 0], heading: 270 });
const onto18 = (script: Script): Script => ({ ...script, at: [1_000, 1_000 - script.at[0]], heading: 180 });
const slowArrival = (speed: number, report: Script['report']): Script => ({
  at: [-speed * 70, 0],
  heading: 90,
  speed,
  height: 1.2 * 76,
  legs: [{ s: 76, climb: -1.2 }, { s: 6 }, { s: 10, to: 5 }],
  report,
});
const vacating = [{ s: 28, to: 20 }, { s: 3, turn: -30 }, { s: 14, to: 10 }, { s: 5, turn: 30 }, { s: 40 }];

/** The traffic, the second at which they would meet, and what the alarm says. */
const CONFLICTS: Record<string, [Script[], number, string]> = {
  'a vehicle stands in the touchdown zone': [
    [arrival(70), { ...standing([300, 5]), report: VEHICLE }],
    75,
    'T1 landing 09L, T2 on the runway',
  ],
  'a vehicle stands just short of the pavement': [[arrival(70), standing([-50, 0])], 69, 'T2 on the runway'],
  'a vehicle drives along the runway ahead': [
    [arrival(70), { at: [100, 0], heading: 90, speed: 15, legs: [{ s: 120 }], report: VEHICLE }],
    90,
    'T2 on the runway',
  ],
  'an aircraft stays lined up': [[arrival(70), liningUp(0)], 70, 'T2 on the runway'],
  'an aircraft crosses in front of an arrival': [[arrival(70), crossing(400, 48)], 76, 'T2 entering the runway'],
  'a crossing stops on the runway': [
    [arrival(70), southward(400, [{ s: 24 }, { s: 8, to: 7 }, { s: 8 }, { s: 3, to: 0 }, { s: 60 }])],
    76,
    'T2 on the runway',
  ],
  'the arrival ahead stops on the runway': [
    [arrival(70), arrival(10, [{ s: 26, to: 0 }, { s: 80 }])],
    87,
    'T2 on the runway',
  ],
  'the arrival ahead is too close and slow': [
    [arrival(40), arrival(10, [{ s: 24, to: 6 }, { s: 80 }])],
    60,
    'closing on T2',
  ],
  'a vehicle is ahead of a take-off roll': [
    [departure(20), { ...standing([700, 0]), report: VEHICLE }],
    46,
    'T1 taking off 09L, T2 on the runway',
  ],
  'an aircraft enters ahead of a take-off roll': [[departure(20), crossing(1_500, 30)], 58, 'T2 entering'],
  'a departure faces an arrival': [[arrival(70), onto27(departure(25))], 65, 'T2'],
  'two departures face each other': [[departure(20), onto27(departure(20))], 58, 'opposite directions'],
  'two arrivals face each other': [[arrival(70), onto27(arrival(70))], 90, 'opposite directions'],
  'two departures meet at a crossing': [[departure(20), onto18(departure(22))], 51, 'crossing runways'],
  'an arrival and a departure meet at a crossing': [[arrival(50), onto18(departure(35))], 66, 'crossing runways'],
  'a transponder reports being airborne during its roll': [
    [{ ...departure(20), report: (s) => (s > 24 ? { onGround: false } : {}) }, standing([900, 0])],
    49,
    'T1 taking off',
  ],
  'a microlight lands against a strong wind': [[slowArrival(16, { category: 'B4' }), standing([100, 0])], 76, 'T2 on'],
  'an approach slows to the speed of fast taxiing': [
    [
      {
        ...slowArrival(30, {}),
        at: [-1_500, 0],
        legs: [{ s: 20, to: 19, climb: -1.2 }, { s: 56, climb: -1.2 }, { s: 9 }],
      },
      standing([100, 0]),
    ],
    78,
    'T1 landing',
  ],
  'an arrival stops, and takes off again': [
    [
      arrival(10, [{ s: 20, to: 0 }, { s: 8 }, { s: 24, to: 30 }, { s: 10 }]),
      { ...standing([1_390, 0]), startS: 38, report: VEHICLE },
    ],
    70,
    'T1 taking off',
  ],
  'a standing vehicle has gone unheard': [
    [arrival(70), { ...standing([300, 0]), report: (s) => ({ coasting: s > 30, speedMps: 0 }) }],
    75,
    'T2 on the runway',
  ],
};

const NORMAL: Record<string, Script[]> = {
  'lining up behind a departure': [departure(20), liningUp(18)],
  'lining up behind an arrival': [arrival(40), liningUp(41)],
  'holding short': [arrival(70), departure(10), standing([300, 75]), standing([1_400, -75])],
  'taxiing briskly up to the holding position': [
    arrival(50),
    southward(300, [{ s: 30 }, { s: 8, to: 0 }, { s: 40 }], { at: [300, 485], speed: 12 }),
  ],
  'crossing behind an arrival': [arrival(40), crossing(400, 42)],
  'crossing well ahead of an arrival': [arrival(70), crossing(400, 15)],
  'crossing far beyond a slow roll-out': [arrival(10), crossing(2_800, 28)],
  'a crossing that is leaving as a take-off begins': [departure(16), crossing(1_500, 0)],
  'the arrival ahead vacates': [arrival(60), arrival(10, vacating)],
  'the arrival ahead vacates at the far end as a take-off begins': [
    { ...departure(35), startS: 25 },
    arrival(10, [{ s: 40, to: 25 }, { s: 14, to: 15 }, { s: 3, turn: -30 }, { s: 20 }]),
  ],
  'an arrival that reports being airborne until it is slow hurries to its exit': [
    {
      ...arrival(10, [
        { s: 28, to: 16 },
        { s: 6, to: 22 },
        { s: 8, to: 10 },
      ]),
      report: (s) => ({ onGround: s > 40 }),
    },
    { ...standing([2_900, 0]), startS: 36 },
  ],
  'a departure rolls ahead of an arrival': [arrival(60), departure(20)],
  'a departure follows another': [departure(5), { ...departure(15), startS: 30 }],
  'parallel runways': [
    arrival(70),
    { ...departure(60), at: [30, -215] },
    { ...arrival(20), at: [-1_300, -215], startS: 110 },
  ],
  'taxiing on the parallel taxiway': [arrival(70), { at: [2_500, 180], heading: 270, speed: 15, legs: [{ s: 150 }] }],
  'an overflight along the runway': [
    { at: [-8_000, 0], heading: 90, speed: 70, height: 300, legs: [{ s: 170 }] },
    standing([300, 0], 170),
  ],
  'an overflight across it': [
    arrival(70),
    { at: [400, 3_000], heading: 180, speed: 40, height: 150, legs: [{ s: 120 }] },
  ],
  'a go-around in good time': [
    {
      ...arrival(80),
      legs: [
        { s: 45, climb: -3.4 },
        { s: 70, climb: 8 },
      ],
    },
    standing([300, 0]),
  ],
  'a helicopter that comes down beside the runway': [
    { at: [-2_500, 50], heading: 90, speed: 35, height: 150, legs: [{ s: 60, climb: -2 }], report: { category: 'A7' } },
    standing([300, 0]),
  ],
  'a departure clears a crossing before an arrival': [arrival(60), onto18(departure(15))],
  'backtracking towards a waiting vehicle': [
    { at: [2_500, 0], heading: 270, legs: [{ s: 25, to: 16 }, { s: 60 }] },
    { ...standing([1_300, 0]), report: VEHICLE },
  ],
  'a fast inspection vehicle behind another': [
    { at: [0, 0], heading: 90, legs: [{ s: 15, to: 30 }, { s: 20 }], report: VEHICLE },
    standing([1_300, 0]),
  ],
  'a light aircraft that says it is airborne while it taxis fast beside the runway': [
    { at: [100, 68], heading: 90, speed: 15, legs: [{ s: 60 }], report: { category: 'A1', onGround: false } },
    standing([1_300, 0]),
  ],
  'a track that coasts on to the runway': [
    arrival(50),
    southward(300, [{ s: 60 }], { at: [300, 230], speed: 5, report: (s) => ({ coasting: s > 28 }) }),
  ],
  'a track too uncertain to place': [arrival(70), { ...standing([300, 45]), report: { errorM: 80 } }],
};

describe('alarms once, at least 10 s ahead, where', () => {
  test.for(Object.entries(CONFLICTS))('%s', ([, [scripts, meetS, text]]) => {
    for (const seed of SEEDS) {
      const { alarms, board } = play(scripts, { seed });
      expect(alarms).toMatchObject([{ type: 'runway-conflict', text: expect.stringContaining(text) }]);
      expect(alarms[0].addresses?.toSorted()).toEqual(['e00001', 'e00002']);
      expect(alarms[0].time).toBeLessThanOrEqual(meetS - 10);
      expect(board.active()).toEqual([]);
    }
  });
});

describe('raises no alarm for', () => {
  test.for(Object.entries(NORMAL))('%s', ([, scripts]) => {
    for (const seed of SEEDS) expect(play(scripts, { seed }).alarms).toEqual([]);
  });

  test('holding short with cheap receivers', () => {
    for (const seed of SEEDS) expect(play(NORMAL['holding short'], { seed, errorM: 25 }).raised).toEqual([]);
  });

  test('holding at a mapped position that lies within the margin', () => {
    const traffic = [arrival(70), standing([300, 45])];
    const holdingPositions = [
      {
        line: [
          [290, 42],
          [310, 42],
        ] as [[number, number], [number, number]],
      },
    ];
    expect(play(traffic).alarms).toHaveLength(1);
    expect(play(traffic, { site: { layout: { ...AIRPORT.layout, holdingPositions } } }).raised).toEqual([]);
  });
});

test("a conflict is information first, then an alarm, at the site's thresholds", () => {
  const traffic = [arrival(80), standing([0, 0])];
  const times = (site = {}) =>
    play(traffic, { site }).raised.map(({ level, time }) => [level, Math.round(time / 5) * 5]);
  expect(times()).toEqual([
    ['info', 35],
    ['alarm', 50],
  ]);
  expect(times({ safetyNet: { ...AIRPORT.safetyNet, infoS: 60, alarmS: 40 } })).toEqual([
    ['info', 20],
    ['alarm', 40],
  ]);
});

test('the alarm ends when the arrival goes around', () => {
  const goAround = {
    ...arrival(70),
    legs: [
      { s: 50, climb: -3.4 },
      { s: 40, climb: 8 },
    ],
  };
  const { events } = play([goAround, standing([300, 0])]);
  expect(events.at(-1)).toMatchObject({ state: 'cleared', level: 'alarm', time: 52 });
});

test('a leader that is still on the runway, far ahead, is information only', () => {
  const slow = arrival(10, [{ s: 44, to: 14 }, { s: 40 }]);
  expect(play([arrival(70), slow]).raised).toMatchObject([{ level: 'info', text: 'T1 landing 09L, T2 on the runway' }]);
});
