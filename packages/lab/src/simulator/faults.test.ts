import { decodeCprNear } from '@airport-mlat/ingest';
import { LocalFrame, type Site } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import type { Fault } from './faults.ts';
import { clockS, excessNs, flightNs, PERFECT_RADIO, run, scripted, SITE } from './runs.fixture.ts';

const site: Site = { ...SITE, receivers: SITE.receivers.slice(0, 2) };
const frame = new LocalFrame(SITE.origin);
const [REFERENCE] = SITE.references;
const TARGETS = [scripted('abc001', (t) => [t, 0]), scripted('abc002', (t) => [t, 1000])];
const DURING = { atS: 5, untilS: 15 };

const withFault = (fault: Fault, at = site) => run({ faults: [fault], scripted: TARGETS, radio: PERFECT_RADIO }, at);

/** How late R01 hears a reference, against R02, about this time. */
function lateNs(result: ReturnType<typeof run>, atS: number) {
  return excessNs(result, REFERENCE, 0, 1).find((one) => one.atS > atS)!.ns;
}

test('a clock steps and steps back', () => {
  const result = withFault({ type: 'clock-step', receiver: 'R01', stepNs: 500, ...DURING });
  expect([2, 10, 17].map((atS) => Math.round(lateNs(result, atS) / 10 + 0.1))).toEqual(
    [0, 50, 0].map((n) => expect.closeTo(n)),
  );
  expect(result.expected).toEqual([{ type: 'receiver-fault', receiver: 'R01', from: 1005, by: 1015 }]);
});

test('a clock drifts off, and stays off', () => {
  const result = withFault({ type: 'clock-drift', receiver: 'R01', nsPerS: 40, ...DURING });
  expect(Math.abs(lateNs(result, 10) - 210)).toBeLessThan(15);
  expect(Math.abs(lateNs(result, 17) - 400)).toBeLessThan(2);
  expect(result.expected).toMatchObject([{ from: 1005, by: 1025 }]);
});

test('a counter starts again from zero', () => {
  const free: Site = { ...site, receivers: site.receivers.map((one) => ({ ...one, clock: 'free' })) };
  const { receptions } = withFault({ type: 'counter-reset', receiver: 'R01', atS: 5.5 }, free);
  const after = receptions.filter(({ rx, at }) => rx === 'R01' && at! > 1005.6);
  expect(after.length).toBeGreaterThan(100);
  for (const one of after) expect(Math.abs(one.at! - 1005.5 - clockS(one))).toBeLessThan(0.1);
});

test('a receiver dies and returns', () => {
  const result = withFault({ type: 'dead-receiver', receiver: 'R01', ...DURING });
  const seconds = new Set(result.receptions.filter(({ rx }) => rx === 'R01').map(({ sec }) => sec - 1000));
  expect([...seconds]).toEqual([0, 1, 2, 3, 4, 15, 16, 17, 18, 19]);
  expect(result.expected).toMatchObject([{ type: 'receiver-silent', receiver: 'R01' }]);
});

test('a stalled receiver sends everything late, and twice', () => {
  const { receptions } = withFault({ type: 'stall', receiver: 'R01', ...DURING });
  const held = receptions.filter(({ rx, sec }) => rx === 'R01' && sec >= 1005 && sec < 1015);
  expect(held.length).toBeGreaterThan(200);
  expect(held.every(({ at }) => at! >= 1015)).toBe(true);
  expect(new Set(held.map(clockS)).size).toBe(held.length / 2);
});

test('a receiver or a reference stands away from its surveyed place', () => {
  const moved = (place: typeof REFERENCE | (typeof site.receivers)[0]) => {
    const [eastM, northM, upM] = frame.toLocal(place);
    return frame.toGeo(eastM + 30, northM - 40, upM);
  };
  const [a, b] = site.receivers;
  const receiver = withFault({ type: 'wrong-position', receiver: 'R01', offsetM: [30, -40], atS: 0 });
  expect(Math.abs(lateNs(receiver, 1) - (flightNs(REFERENCE, moved(a)) - flightNs(REFERENCE, a)))).toBeLessThan(1.2);

  const reference = withFault({
    type: 'displaced-reference',
    reference: REFERENCE.address,
    offsetM: [30, -40],
    atS: 0,
  });
  const differenceNs = (from: typeof SITE.origin) => flightNs(from, a) - flightNs(from, b);
  expect(Math.abs(lateNs(reference, 1) - (differenceNs(moved(REFERENCE)) - differenceNs(REFERENCE)))).toBeLessThan(1.2);
});

test('a reference falls silent', () => {
  const { heard } = withFault({ type: 'silent-reference', reference: REFERENCE.address, atS: 5 });
  expect(heard('R01', REFERENCE.address).at(-1)!.sec).toBe(1004);
});

test('an ADS-B position is offset and creeps, while the target keeps to its path', () => {
  const result = withFault({ type: 'false-adsb', offsetM: [0, 300], creepMps: [0, 2], atS: 5 });
  const adsbMessages = result.heard('R01', 'abc001').filter(({ position }) => position);
  const northM = (message: (typeof adsbMessages)[0]) =>
    frame.toPlane(decodeCprNear(message.position!, SITE.origin)!)[1];
  expect(Math.abs(northM(adsbMessages[0]))).toBeLessThan(2);
  expect(Math.abs(northM(adsbMessages.at(-1)!) - 329)).toBeLessThan(3);
  expect(Math.abs(frame.toPlane(result.truth.findLast(({ address }) => address === 'abc001')!)[1])).toBeLessThan(0.1);
  expect(result.expected).toEqual([{ type: 'adsb-mismatch', addresses: ['abc001'], from: 1005, by: 1055 }]);
});

test('two targets share an address', () => {
  const { truth, heard, expected } = withFault({ type: 'shared-address', atS: 5 });
  expect(truth.filter(({ time }) => time === 1010).map(({ address }) => address)).toEqual([
    ...expected[0].addresses!,
    ...expected[0].addresses!,
  ]);
  expect(heard('R01', expected[0].addresses![0] === 'abc001' ? 'abc002' : 'abc001').at(-1)!.sec).toBe(1004);
});

test('a target squawks an emergency', () => {
  const squawks = withFault({ type: 'emergency', address: 'abc002', atS: 6 })
    .heard('R01', 'abc002')
    .flatMap(({ squawk }) => squawk ?? []);
  expect(squawks[0]).not.toBe('7700');
  expect(squawks.at(-1)).toBe('7700');
});

test('a fault of an unknown receiver is refused', () => {
  expect(() => withFault({ type: 'dead-receiver', receiver: 'R99', atS: 0 })).toThrow(/R99/);
});
