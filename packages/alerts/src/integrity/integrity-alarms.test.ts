import type { ClockStatus, ReferenceSighting, SystemHealth, TrackerStatus } from '@airport-mlat/model';
import { describe, expect, test } from 'vitest';
import { AlarmBoard } from '../alarm-board.ts';
import { IntegrityAlarms } from './integrity-alarms.ts';

interface Trouble {
  clock?: Partial<ClockStatus>;
  isLate?: boolean;
  tracker?: Partial<TrackerStatus>;
  serverAheadS?: number;
  targets?: number;
}

/** One receiver, reviewed each second with that second's trouble. */
function review(seconds: number, troubleAt: (time: number) => Trouble) {
  const board = new AlarmBoard();
  const alarms = new IntegrityAlarms(board);
  const pictures = Array.from({ length: seconds }, (_, time) => {
    const { clock, isLate = false, tracker, serverAheadS = 0, targets = 0 } = troubleAt(time);
    const health = {
      clocks: [{ id: 'R1', state: 'usable', missesTraffic: false, offsetNs: 0, ...clock }],
      clockResets: [],
      deliveries: [{ messagesPerS: 10, delayS: 0.05, isLate }],
      tracker: { adsbMismatches: [], sharedAddresses: [], references: [], fullAt: undefined, ...tracker },
    } as unknown as SystemHealth;
    return alarms.review(time, health, serverAheadS, targets);
  });
  const events = board.drain();
  return { pictures, events, changes: events.map(({ time, type, state }) => `${time} ${type} ${state}`) };
}

const faulty = (fault: ClockStatus['fault']): Trouble => ({ clock: { state: 'excluded', fault } });
const stepped = (count: number, isFrequent: boolean): Trouble => ({
  clock: { steps: { byNs: -417, count, withinS: 300, isFrequent } },
});
const mismatch = { track: 1, address: 'abc123', callsign: 'TST1', offM: 312 };
const shared = { address: 'abc123', transponders: 2, tracks: [1, 2], apartM: 1234 };

test.each<[string, string, string, Trouble]>([
  ['receiver-late', 'info', 'R1 delivers most of its receptions too late', { isLate: true }],
  ['receiver-silent', 'alarm', 'R1 has fallen silent', { clock: { state: 'silent', missesTraffic: true } }],
  ['receiver-quiet', 'info', 'R1 has heard nothing', { clock: { state: 'silent' } }],
  ['receiver-step', 'info', 'lost samples: its clock stepped by -417 ns', stepped(1, false)],
  ['receiver-fault', 'alarm', 'stepped 5 times in 5 minutes', stepped(5, true)],
  ['receiver-fault', 'alarm', 'stepped by +400 ns', faulty({ kind: 'step', byNs: 400 })],
  ['receiver-fault', 'alarm', 'jumped by -1.5 ms', faulty({ kind: 'jump', byNs: -1.5e6 })],
  ['receiver-fault', 'alarm', 'drifting by about +40 ns', faulty({ kind: 'drift', nsPerS: 40 })],
  ['receiver-fault', 'alarm', '50 m away, on a bearing of 127°', faulty({ kind: 'survey', eastM: 40, northM: -30 })],
  ['adsb-mismatch', 'alarm', 'about 310 m', { tracker: { adsbMismatches: [mismatch] } }],
  ['adsb-mismatch', 'info', 'about 310 m', { tracker: { adsbMismatches: [{ ...mismatch, level: 'info' }] } }],
  [
    'altitude-mismatch',
    'info',
    '31000 ft, about 9300 m above',
    { tracker: { altitudeMismatches: [{ ...mismatch, altitudeFt: 31_000, aboveM: 9310 }] } },
  ],
  ['duplicate-address', 'alarm', 'about 1200 m apart', { tracker: { sharedAddresses: [shared] } }],
  ['track-limit', 'alarm', '2000 tracks', { tracker: { fullAt: 2000 } }],
  ['server-time', 'alarm', '-30 s off', { serverAheadS: -30 }],
])('%s is raised once, as %s, saying "%s", and is cleared', (type, level, text, trouble) => {
  const { events, changes } = review(6, (time) => (time >= 1 && time < 4 ? trouble : {}));
  expect(changes).toEqual([`1 ${type} raised`, `4 ${type} cleared`]);
  expect(events[0]).toMatchObject({ level, text: expect.stringContaining(text) });
});

test("a small error of the server's clock, or an exclusion whose cause is not yet known, raises nothing", () => {
  expect(review(3, () => ({ serverAheadS: 0.5, clock: { state: 'excluded' } })).changes).toEqual([]);
});

test('a receiver is shown as ok only while it is usable, and with a delay only while that is known', () => {
  const troubles: Trouble[] = [
    {},
    { clock: { state: 'unsynchronised', offsetNs: undefined } },
    faulty(undefined),
    faulty({ kind: 'step', byNs: 400 }),
    { clock: { state: 'silent' } },
  ];
  const shown = review(5, (time) => troubles[time]).pictures.map(({ receivers }) => receivers[0]);
  expect(shown.map(({ state }) => state)).toEqual(['ok', 'calibrating', 'calibrating', 'faulty', 'silent']);
  expect(shown.map(({ delayS }) => delayS)).toEqual([0.05, undefined, 0.05, 0.05, undefined]);
});

describe('a reference transponder', () => {
  const changes = (sighting: (time: number) => Partial<ReferenceSighting>) =>
    review(40, (time) => ({
      tracker: { references: [{ address: 'f00001', heardS: time, located: undefined, ...sighting(time) }] },
    })).changes;
  const off = (offM: number, errorM = 2) => ({ located: { offM, errorM } });

  test('is missed after a few of its squitters, or after the time that a cold start needs', () => {
    expect(changes((time) => ({ heardS: Math.min(time, 10) }))).toEqual(['19 reference-silent raised']);
    expect(changes(() => ({ heardS: undefined }))).toEqual(['20 reference-silent raised']);
  });

  test('is displaced, and back, once that has lasted five seconds', () => {
    expect(changes((time) => off(time >= 10 && time < 20 ? 30 : 1))).toEqual([
      '14 reference-displaced raised',
      '24 reference-displaced cleared',
    ]);
    expect(changes((time) => off(time % 5 === 0 ? 1 : 30))).toEqual([]);
  });

  test('is not displaced within the accuracy that is asked for, or that its track states', () => {
    expect(changes(() => off(7))).toEqual([]);
    expect(changes(() => off(30, 20))).toEqual([]);
  });
});

test.each([
  ['on the ground', { onGround: true }, 'alarm'],
  ['that three receivers hear', { receivers: ['R1', 'R2', 'R3'], reason: 'poor-fit' }, 'alarm'],
  ['far from the receivers', { receivers: ['R1', 'R2', 'R3'], reason: 'poor-geometry' }, 'info'],
  ['that one receiver hears in flight', {}, 'info'],
])('an empty map with a sender %s is raised after 30 s, until any target is placed', (_, sender, level) => {
  const unplaced = [{ address: 'abc123', ageS: 0, receivers: ['R1'], reason: 'too-few-receivers', ...sender }];
  const { changes, events } = review(50, (time) => ({ tracker: { unplaced }, targets: Number(time >= 40) }));
  expect(changes).toEqual(['30 nothing-placed raised', '40 nothing-placed cleared']);
  expect(events[0].level).toBe(level);
});
