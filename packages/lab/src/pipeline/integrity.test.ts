import { encodeAllCall } from '@airport-mlat/ingest';
import { expect, test } from 'vitest';
import type { Fault } from '../simulator/faults.ts';
import { sampleMotion } from '../simulator/motion/trajectory.ts';
import {
  airport,
  errors,
  observe,
  record,
  replay,
  START,
  surfaceP95M,
  withFreeClocks,
  withoutReferences,
} from './pipeline.fixture.ts';

/** Runs one fault, and holds that it raised exactly one alarm and harmed no track. */
function suffer(fault: Fault, durationS = 65) {
  const result = observe(airport, { faults: [fault], durationS, targets: 20 });
  expect(result.alarms).toHaveLength(1);
  expect(surfaceP95M(result.reports, result.truth)).toBeLessThan(4);
  const [alarm] = result.alarms;
  const cleared = result.events.find(({ key, state }) => key === alarm.key && state === 'cleared');
  return { ...result, alarm, cleared, afterS: alarm.time - START - fault.atS };
}

const figure = (text: string, pattern: RegExp) => Number(pattern.exec(text)![1]);

test.each([400, -150])('a clock that steps by %d ns is set aside, recalibrated and brought back', (stepNs) => {
  const { alarm, afterS, cleared, pictures } = suffer({ type: 'clock-step', receiver: 'R12', atS: 35, stepNs });
  expect(alarm).toMatchObject({ type: 'receiver-fault', receiver: 'R12' });
  expect(afterS).toBeLessThanOrEqual(10);
  expect(Math.abs(figure(alarm.text, /stepped by (\S+) ns/) - stepNs)).toBeLessThan(15);
  expect(pictures.find(({ time }) => time === alarm.time)!.receivers[11].state).toBe('faulty');
  expect(cleared).toBeDefined();
  expect(pictures.at(-1)!.receivers[11].state).toBe('ok');
});

test('a drifting clock stays aside until it stops', () => {
  const { alarm, afterS, cleared } = suffer(
    { type: 'clock-drift', receiver: 'R05', atS: 25, untilS: 55, nsPerS: 40 },
    85,
  );
  expect(afterS).toBeLessThanOrEqual(20);
  expect(Math.abs(figure(alarm.text, /drifting by about (\S+) ns/) - 40)).toBeLessThan(5);
  expect(cleared!.time).toBeGreaterThan(START + 55);
});

test('a wrong survey is told from a clock fault, with its size and direction', () => {
  const { alarm, cleared } = suffer({ type: 'wrong-position', receiver: 'R11', atS: 0, offsetM: [30, 0] }, 90);
  expect(alarm).toMatchObject({ type: 'receiver-fault', receiver: 'R11' });
  expect(Math.abs(figure(alarm.text, /about (\d+) m away/) - 30)).toBeLessThan(6);
  expect(Math.abs(figure(alarm.text, /bearing of (\d+)/) - 90)).toBeLessThan(15);
  expect(cleared).toBeUndefined();
});

test('a dead receiver is missed, and welcomed back', () => {
  const { alarm, afterS, cleared } = suffer({ type: 'dead-receiver', receiver: 'R03', atS: 30, untilS: 50 });
  expect(alarm).toMatchObject({ type: 'receiver-silent', receiver: 'R03' });
  expect(afterS).toBeLessThanOrEqual(10);
  expect(cleared!.time).toBeLessThanOrEqual(START + 52);
});

test('with no reference and one aircraft overhead, a dead receiver is missed, and an empty sky blames none', () => {
  const keyframes = sampleMotion((timeS) => [70 * timeS - 2000, 0, 900], 0, 50);
  const faults = [{ type: 'dead-receiver', receiver: 'R03', atS: 30 } as const];
  const { alarms } = observe(withoutReferences(airport), {
    scripted: [{ address: 'abc123', keyframes }],
    faults,
    durationS: 90,
  });
  expect(alarms).toMatchObject([{ type: 'receiver-silent', receiver: 'R03' }]);
  expect(alarms[0].time).toBeLessThanOrEqual(START + 40);
});

test('a false ADS-B position is flagged, and does not move its track', () => {
  const { alarm, afterS, reports, truth } = suffer({ type: 'false-adsb', atS: 0, offsetM: [0, 300] });
  expect(alarm.type).toBe('adsb-mismatch');
  expect(afterS).toBeLessThanOrEqual(30);
  const own = errors(reports, truth, 20).filter(({ row }) => row.address === alarm.addresses![0]);
  expect(Math.max(...own.map(({ offM }) => offM))).toBeLessThan(40);
});

test('a creeping ADS-B position is flagged before it is 100 m off', () => {
  const { alarm, afterS } = suffer({ type: 'false-adsb', atS: 15, creepMps: [2, 0] }, 70);
  expect(alarm.type).toBe('adsb-mismatch');
  expect(2 * afterS).toBeLessThan(100);
});

test('two transponders with one address are two tracks', () => {
  const { alarm, afterS, reports, truth } = suffer({ type: 'shared-address', atS: 30 });
  expect(alarm.type).toBe('duplicate-address');
  expect(afterS).toBeLessThanOrEqual(30);
  const twins = errors(reports, truth, 55).filter(({ row }) => row.address === alarm.addresses![0]);
  expect(new Set(twins.map(({ report }) => report.track)).size).toBe(2);
  expect(twins.every(({ report, row }) => report.callsign === row.callsign)).toBe(true);
});

test('a silent reference fails the self-test', () => {
  const { alarm } = suffer({ type: 'silent-reference', reference: 'f00002', atS: 30 });
  expect(alarm).toMatchObject({ type: 'reference-silent', addresses: ['f00002'] });
});

test.each([0, 30])('a reference displaced from second %d fails the self-test, and misleads no clock', (atS) => {
  const { alarm } = suffer({ type: 'displaced-reference', reference: 'f00002', atS, offsetM: [0, 40] });
  expect(alarm).toMatchObject({ type: 'reference-displaced', addresses: ['f00002'] });
  expect(Math.abs(figure(alarm.text, /located (\d+) m/) - 40)).toBeLessThan(8);
});

test('three times the usual reflections are no fault of any receiver or aircraft', () => {
  const { alarms, reports, truth } = observe(airport, { radio: { reflectedShare: 0.3 }, durationS: 120 });
  expect(alarms).toEqual([]);
  expect(surfaceP95M(reports, truth)).toBeLessThan(7.5);
});

test('corrupted frames and addresses heard once start no track, and mislead no clock', () => {
  const { receptions, truth } = record(airport, { radio: { corruptedShare: 0.2 }, durationS: 45 });
  const madeUp = Array.from({ length: 4000 }, (_, i) => i).flatMap((i) => {
    const hex = encodeAllCall({ address: 0x100000 + i, onGround: true });
    const heard = { at: START + i / 100 + 0.02, sec: START + Math.floor(i / 100), ns: (i % 100) * 1e7, hex };
    return airport.receivers.slice(0, 6).map(({ id }) => ({ ...heard, rx: id }));
  });
  const { reports, counts } = replay(
    airport,
    [...receptions, ...madeUp].sort((a, b) => a.at! - b.at!),
  );
  const real = new Set(truth.map(({ address }) => address));
  expect(reports.filter(({ address }) => !real.has(address))).toEqual([]);
  expect(counts.dropped['bad-crc']).toBeGreaterThan(1000);
  expect(surfaceP95M(reports, truth, 20)).toBeLessThan(4);
});

test('one receiver with a free clock shows the ADS-B traffic, and lists the rest as unplaced', () => {
  const site = withFreeClocks({ ...withoutReferences(airport), receivers: airport.receivers.slice(0, 1) });
  const { reports, truth, alarms, pictures } = observe(site, {
    durationS: 30,
    targets: 60,
    radio: { realTransponders: true },
  });
  const scored = errors(reports, truth, 10);
  expect(scored.length).toBeGreaterThan(100);
  expect(scored.filter(({ offM, report }) => offM <= report.errorM).length / scored.length).toBeGreaterThan(0.9);
  expect(reports.every(({ source, verified }) => source === 'adsb' && verified === false)).toBe(true);
  expect(pictures.at(-1)!.unplaced!.length).toBeGreaterThan(0);
  expect(alarms).toEqual([]);
});

test("the reference transponders' tracks are in the picture, apart from the traffic", () => {
  const { pictures, reports } = observe(airport, { durationS: 10, targets: 2 });
  const addresses = airport.references.map(({ address }) => address);
  expect(
    pictures
      .at(-1)!
      .referenceReports!.map(({ address }) => address)
      .sort(),
  ).toEqual(addresses);
  expect(reports.filter(({ address }) => addresses.includes(address))).toEqual([]);
});
