import { expect, test } from 'vitest';
import { SilenceDetector, type SenderState } from './silence-detector.ts';

const T0 = 1_800_000_000;
const BUSY = { all: 5, ofReferences: 0 };
const EMPTY = { all: 0, ofReferences: 0 };
const PARKED = { x: 500, y: 0, aboveGroundM: 0, speedMps: 0 };
const NEVER = undefined;

interface Silence {
  /** How many it heard last, at second 0. Without any, it was never heard. */
  senders?: number;
  areReferences?: boolean;
  /** Where the other receivers still have them. */
  track?: Partial<SenderState>;
  shared?: typeof BUSY;
  stationEastM?: number;
  hasReferences?: boolean;
}

/** The second at which a receiver that hears nothing is found to have failed. */
function failsAtS({ senders = 0, areReferences = false, track, shared = BUSY, ...site }: Silence) {
  const detector = new SilenceDetector([site.stationEastM ?? 0, 0, 0], site.hasReferences ?? false, T0);
  for (let i = 0; i < 6 && senders > 0; i++) detector.observeSender(100 + i, false, T0 - 60);
  for (let sender = 1; sender <= senders; sender++) {
    detector.observeReception(T0);
    detector.observeSender(sender, areReferences, T0);
  }
  for (let afterS = 1; afterS < 100; afterS++) {
    const findSender = () => track && { ...PARKED, ageS: 0, ...track };
    if (detector.review(T0 + afterS, shared, findSender) === 'failed') return afterS;
  }
  return NEVER;
}

test.each<[string, Silence, number | undefined]>([
  ['a reference', { senders: 1, areReferences: true, shared: EMPTY }, 6],
  ['four senders that all vanish', { senders: 4 }, 6],
  ['three senders that all vanish', { senders: 3 }, NEVER],
  ['four senders, as every receiver falls quiet', { senders: 4, shared: EMPTY }, NEVER],
  ['eight senders, as every receiver falls quiet', { senders: 8, shared: EMPTY }, 6],
  ['two parked aircraft that others still hear', { senders: 2, track: {} }, 6],
  ['two aircraft whose tracks only coast', { senders: 2, track: { ageS: 6 } }, NEVER],
  ['two aircraft far away', { senders: 2, track: { x: 50_000 } }, NEVER],
  ['one parked aircraft, which may be in a shadow', { senders: 1, track: {} }, NEVER],
  ['one aircraft that taxis on', { senders: 1, track: { speedMps: 8 } }, 41],
  ['one aircraft overhead', { senders: 1, track: { aboveGroundM: 1000 } }, 6],
])('a receiver that stops hearing %s', (_, silence, expectedS) => {
  expect(failsAtS(silence)).toBe(expectedS);
});

test.each<[string, Silence, number | undefined]>([
  ['while the others share traffic', {}, 20],
  ['on the airfield, while the others hear references', { shared: { all: 2, ofReferences: 2 } }, 6],
  ['far away, while the others hear references', { shared: { all: 2, ofReferences: 2 }, stationEastM: 9000 }, 50],
  ['under an empty sky', { shared: EMPTY }, NEVER],
  ['at a site whose references nobody hears', { shared: EMPTY, hasReferences: true }, 31],
])('a receiver that was never heard, %s', (_, silence, expectedS) => {
  expect(failsAtS(silence)).toBe(expectedS);
});

test('a failure stands when the traffic has left, until the receiver is heard', () => {
  const detector = new SilenceDetector([0, 0, 0], false, T0);
  detector.observeReception(T0);
  for (const sender of [1, 2, 3, 4]) detector.observeSender(sender, false, T0);
  expect(detector.review(T0 + 6, BUSY, () => undefined)).toBe('failed');
  expect(detector.review(T0 + 60, EMPTY, () => undefined)).toBe('failed');
  detector.observeReception(T0 + 61);
  expect(detector.review(T0 + 61, EMPTY, () => undefined)).toBe('heard');
  expect(detector.review(T0 + 200, EMPTY, () => undefined)).toBe('quiet');
});
