import { decodeFrame } from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';
import {
  horizontalDistanceM,
  LayoutIndex,
  LocalFrame,
  percentile,
  siteWithDefaults,
  turnDeg,
  type Point,
} from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { driveAlong } from '../simulator/motion/path.ts';
import { sampleMotion } from '../simulator/motion/trajectory.ts';
import { airport, errors, observe, record, replay, START } from './pipeline.fixture.ts';

const frame = new LocalFrame(airport.origin);
const [runway] = airport.layout.runways;
const [[ax, ay], [bx, by]] = runway.ends.map(({ point }) => point);
const lengthM = Math.hypot(bx - ax, by - ay);
/** So far along the first runway, and so far to its left. */
const onRunway = (alongM: number, leftM = 0): Point => [
  ax + (alongM * (bx - ax) - leftM * (by - ay)) / lengthM,
  ay + (alongM * (by - ay) + leftM * (bx - ax)) / lengthM,
];
const worstM = (scored: { offM: number }[]) => Math.max(...scored.map(({ offM }) => offM));

function follow(
  keyframes: ReturnType<typeof driveAlong>,
  equipment: 'adsb' | 'modes' | 'vehicle' = 'adsb',
  options = {},
) {
  const durationS = Math.ceil(keyframes.at(-1)!.timeS) + 35;
  const result = observe(airport, {
    scripted: [{ address: 'abc123', callsign: 'TEST1', equipment, keyframes }],
    durationS,
    ...options,
  });
  return { ...result, scored: errors(result.reports, result.truth) };
}

test('a parked aircraft is reported within 5 s, stands still, and ends within 30 s of its last transmission', () => {
  const { reports, scored } = follow(
    sampleMotion(() => onRunway(1200, 200), 15, 75),
    'modes',
  );
  expect(reports[0].time).toBeLessThanOrEqual(START + 15 + 6);
  expect(reports.at(-1)!.time).toBeLessThan(START + 75 + 30);
  expect(reports.at(-1)).toMatchObject({
    track: 1,
    callsign: 'TEST1',
    kind: 'aircraft',
    onGround: true,
    coasting: true,
  });
  expect(reports.at(-1)!.errorM).toBeGreaterThan(scored.at(-1)!.report.errorM);
  const settled = scored.slice(10).map(({ report }) => report);
  expect(settled.filter(({ speedMps }) => speedMps === 0).length / settled.length).toBeGreaterThan(0.95);
  expect(
    percentile(
      settled.slice(1).map((report, i) => horizontalDistanceM(report, settled[i])),
      0.9,
    ),
  ).toBeLessThan(0.5);
});

test('turns are not cut', () => {
  const { scored } = follow(
    driveAlong([onRunway(800), onRunway(1000), onRunway(1000, 150), onRunway(850, 150)], 9, 15),
  );
  expect(
    percentile(
      scored.map(({ offM }) => offM),
      0.95,
    ),
  ).toBeLessThan(3.5);
  const moving = scored.filter(({ row }) => row.speedMps > 3);
  expect(
    percentile(
      moving.map(({ row, report }) => Math.abs(turnDeg(row.trackDeg, report.trackDeg))),
      0.9,
    ),
  ).toBeLessThan(15);
});

describe.each(['adsb', 'modes'] as const)('with an %s transponder', (equipment) => {
  test('a take-off roll does not lag, and the track flies on', () => {
    const place = (timeS: number) => [...onRunway(100 + Math.max(0, timeS - 25) ** 2), 9 * Math.max(0, timeS - 62)];
    const { scored, reports } = follow(sampleMotion(place, 15, 80), equipment);
    const rolling = scored.filter(({ row }) => row.speedMps > 10 && row.zone !== 'air');
    expect(worstM(rolling)).toBeLessThan(8);
    expect(
      Math.abs(
        percentile(
          rolling.map(({ row, report }) => report.speedMps - row.speedMps),
          0.5,
        ),
      ),
    ).toBeLessThan(0.7);
    expect(scored.at(-1)!.report).toMatchObject({ onGround: false, climbMps: expect.closeTo(9, -0.7) });
    expect(new Set(reports.map(({ track }) => track)).size).toBe(1);
  });

  test('a landing keeps its track, and the pressure offset is learned', () => {
    const alongM = (timeS: number) => 300 + 70 * (timeS - 75) - 0.8 * Math.max(0, timeS - 75) ** 2;
    const place = (timeS: number) => [...onRunway(alongM(timeS)), 3.7 * Math.max(0, 75 - timeS)];
    const { scored, reports } = follow(sampleMotion(place, 15, 110), equipment, { radio: { pressureOffsetM: 180 } });
    const shortFinal = scored.filter(({ row }) => row.time > START + 55 && row.time < START + 73);
    expect(shortFinal.every(({ report, row }) => !report.onGround && Math.abs(report.heightM - row.heightM) < 30)).toBe(
      true,
    );
    expect(scored.at(-1)!.report.onGround).toBe(true);
    expect(new Set(reports.map(({ track }) => track)).size).toBe(1);
  });
});

test('a vehicle that leaves the pavement is shown where it is', () => {
  const { scored } = follow(
    driveAlong([onRunway(1000), onRunway(1200), onRunway(1300, 45), onRunway(1500, 45)], 10, 15),
    'vehicle',
  );
  const zones = new LayoutIndex(airport.layout);
  const onGrass = scored.filter(({ row }) => row.time > START + 58);
  expect(onGrass.length).toBeGreaterThan(10);
  expect(onGrass.filter(({ report }) => zones.runwayAt(frame.toPlane(report)))).toEqual([]);
  expect(worstM(onGrass)).toBeLessThan(5);
  expect(onGrass[0].report.kind).toBe('vehicle');
});

test('transmissions that only two receivers hear still steer a track', () => {
  const keyframes = driveAlong([onRunway(600), onRunway(1100), onRunway(1100, 190), onRunway(700, 190)], 10, 10);
  const { receptions, truth } = record(airport, {
    scripted: [{ address: 'abc123', keyframes }],
    durationS: 95,
    radio: { reflectedShare: 0 },
  });
  const copies = new Map<string, number>();
  const isKept = ({ hex, sec, ns }: (typeof receptions)[0]) => {
    const key = `${hex} ${sec} ${Math.round(ns / 1e7)}`;
    return copies.set(key, (copies.get(key) ?? 0) + 1).get(key)! <= 2;
  };
  const { reports, counts } = replay(
    airport,
    receptions.filter((reception) => reception.sec < START + 45 || isKept(reception)),
  );
  expect(counts.noFix['too-few-receivers']).toBeGreaterThan(200);
  const scored = errors(reports, truth, 45);
  expect(scored.length).toBeGreaterThan(45);
  expect(
    percentile(
      scored.map(({ offM }) => offM),
      0.9,
    ),
  ).toBeLessThan(12);
});

describe('signal levels, on a thin network', () => {
  const site = { ...airport, receivers: airport.receivers.filter((_, i) => i % 2 === 0) };
  const { receptions, truth } = record(site, { seed: 104, targets: 35, durationS: 90 });
  const confidentlyWrong = (rssi: (reception: Reception) => number | undefined) => {
    const { reports } = replay(
      site,
      receptions.map((reception) => ({ ...reception, rssi: rssi(reception) })),
    );
    return errors(reports, truth, 45).filter(({ offM, report }) => report.onGround && offM > 1.5 * report.errorM)
      .length;
  };
  const withoutLevels = confidentlyWrong(() => undefined);

  test('expose reflections that arrival times cannot', () => {
    expect(confidentlyWrong(({ rssi }) => rssi)).toBeLessThan(withoutLevels / 2);
  });

  test('do no harm where each path has a lasting level of its own', () => {
    const lasting = ({ hex, rx, rssi }: Reception) => {
      const message = decodeFrame(hex);
      return rssi! + (typeof message === 'string' ? 0 : 12 * Math.sin(message.address * Number(rx.slice(1))));
    };
    expect(confidentlyWrong(lasting)).toBeLessThanOrEqual(1.1 * withoutLevels);
  });
});

describe('three receivers 200 km apart', () => {
  const origin = { lat: -30, lon: 140, heightM: 50 };
  const wide = new LocalFrame(origin);
  const masts: Point[] = [
    [-100e3, -60e3],
    [100e3, -60e3],
    [0, 110e3],
  ];
  const receivers = masts.map((point, i) => ({
    id: `W${i}`,
    ...wide.fromPlane(...point),
    heightM: 80,
    clock: 'gps' as const,
    sigmaNs: 30,
  }));
  const site = siteWithDefaults({ id: 'wide', origin, geoidM: 0, rangeM: 2_000_000, receivers });
  const fly = ([eastM, northM]: Point, options = {}) => {
    const keyframes = sampleMotion((timeS) => [eastM + 200 * timeS, northM, 11_000], 0, 60);
    const radio = { shadowedShare: 0, reflectedShare: 0, cableDelayNs: 50 };
    return observe(
      site,
      { scripted: [{ address: 'abc123', keyframes }], durationS: 60, radio },
      { fixes: true, ...options },
    );
  };

  test('place an aircraft between them exactly, with its altitude', () => {
    const { reports, truth } = fly([-20e3, 10e3], { adsb: false });
    const scored = errors(reports, truth, 10);
    expect(scored.length).toBeGreaterThan(45);
    expect(worstM(scored)).toBeLessThan(60);
  });

  test('withhold a fix that has two roots, unless ADS-B settles it', () => {
    const nearMast: Point = [-6e3, 107e3];
    const unaided = fly(nearMast, { adsb: false });
    expect(unaided.counts.noFix.ambiguous).toBeGreaterThan(100);
    expect(unaided.reports).toEqual([]);
    const { reports, truth } = fly(nearMast);
    const scored = errors(reports, truth, 10);
    expect(scored.length).toBeGreaterThan(45);
    expect(scored.every(({ offM, report }) => offM < 2 * report.errorM)).toBe(true);
  });
});
