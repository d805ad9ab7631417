import { percentile, type Site } from '@airport-mlat/site';
import { describe, expect, test } from 'vitest';
import { driveAlong } from '../simulator/motion/path.ts';
import { sampleMotion } from '../simulator/motion/trajectory.ts';
import {
  airport,
  errors,
  movedTo,
  observe,
  record,
  replay,
  START,
  surfaceP95M,
  withFreeClocks,
  withoutReferences,
} from './pipeline.fixture.ts';

const andes = movedTo(airport, { lat: -16.5, lon: -68.2, heightM: 4100 });
const dateLine = movedTo(airport, { lat: -17, lon: 179.999, heightM: 60 });

describe('from a cold start, with cable delays and clocks unknown', () => {
  // Cheap receivers cannot measure a sender's GNSS error or lag, so errorM takes the usual ones (docs/adsb.md).
  const radio = { adsbErrorM: 1.7, adsbLagS: 0.12 };

  test.each([
    ['GPS receivers and references', airport, {}, 3],
    ['no reference, high in the south-west', withoutReferences(andes), {}, 4],
    ['no reference and no help from ADS-B, on the date line', withoutReferences(dateLine), { adsb: false }, 4],
    ['free clocks', withFreeClocks(airport), {}, 12],
    ['free clocks and no reference', withoutReferences(withFreeClocks(andes)), {}, 14],
    ['both kinds of clock', withFreeClocks(airport, (i) => i % 2 === 0), {}, 6],
  ])('%s', (_, site, options, limitM) => {
    const { reports, truth, alarms, pictures } = observe(site, { seed: 21, targets: 24, radio }, options);
    expect(surfaceP95M(reports, truth)).toBeLessThan(limitM);
    const scored = errors(reports, truth, 30);
    expect(scored.length / truth.filter(({ time }) => time >= START + 30).length).toBeGreaterThan(0.95);

    // errorM is the 95% radius. One target's errors last for many reports, so a second run is pooled with this one.
    const second = observe(site, { seed: 22, targets: 24, radio }, options);
    const pooled = [...scored, ...errors(second.reports, second.truth, 30)];
    const shareWithin = pooled.filter(({ report, offM }) => offM <= report.errorM).length / pooled.length;
    expect(pooled.length).toBeGreaterThan(1500);
    expect(shareWithin).toBeGreaterThan(0.93);
    const ratios = pooled.map(({ report, offM }) => offM / report.errorM);
    expect(percentile(ratios, 0.95), 'errorM is at most 1.5 times too large').toBeGreaterThan(1 / 1.5);

    expect(alarms).toEqual([]);
    expect(pictures[30].receivers.filter(({ state }) => state !== 'ok')).toEqual([]);
  });
});

describe('false ADS-B positions, on free clocks', () => {
  const site = withFreeClocks({ ...airport, receivers: airport.receivers.slice(0, 9), adsbTracks: false });
  const options = { targets: 12, durationS: 50 };
  /** A quarter more than with honest traffic, whose ADS-B is used only where no reference can start the clocks. */
  const limitM = (site: Site, fromS: number): number => {
    const { reports, truth } = observe(site, options, { adsb: site.references.length === 0 });
    return 1.25 * surfaceP95M(reports, truth, fromS);
  };

  test.each([
    ['from a cold start, with references', site, 0],
    ['later, with no reference', withoutReferences(site), 20],
  ])('spoil nothing when every aircraft is spoofed %s', (_, site, atS) => {
    const { reports, truth, alarms, counts } = observe(site, { ...options, faults: [{ type: 'spoofing', atS }] });
    expect(surfaceP95M(reports, truth)).toBeLessThan(limitM(site, 30));
    expect(alarms.filter(({ type }) => type !== 'adsb-mismatch')).toEqual([]);
    expect(counts.clockResets).toBe(0);
  });

  test('only delay a cold start with no reference, until the spoofing ends', () => {
    const faults = [{ type: 'spoofing', atS: 0, untilS: 20 } as const];
    const { reports, truth } = observe(withoutReferences(site), { ...options, faults });
    expect(reports.filter(({ time }) => time < START + 20)).toEqual([]);
    expect(surfaceP95M(reports, truth, 35)).toBeLessThan(limitM(withoutReferences(site), 35));
  });
});

test('two dongles, one of which loses samples, are calibrated from ADS-B and verify it', () => {
  const receivers = airport.receivers.filter((_, i) => i === 2 || i === 8);
  const faults = [{ type: 'lost-samples', receiver: receivers[1].id, atS: 20, untilS: 50, everyS: 12 } as const];
  const { reports, pictures, events, alarms } = observe(withoutReferences(withFreeClocks({ ...airport, receivers })), {
    faults,
  });
  expect(pictures.at(-1)!.receivers.map(({ state }) => state)).toEqual(['ok', 'ok']);
  expect(events.map(({ type }) => type)).toContain('receiver-step');
  expect(alarms).toEqual([]);
  const late = reports.filter(({ time }) => time > START + 60);
  expect(late.filter(({ verified }) => verified).length / late.length).toBeGreaterThan(0.6);
});

test('bare crystals that wander fast are followed, and blamed on nobody', () => {
  const { reports, truth, alarms } = observe(withFreeClocks(airport), {
    radio: { freeWanderNsPerS: 20, freeDriftPpm: 80 },
  });
  expect(surfaceP95M(reports, truth)).toBeLessThan(16);
  expect(alarms).toEqual([]);
});

test('a kilometre of cable, far beyond what is expected, is still learned', () => {
  const { reports, truth } = observe(airport, { radio: { cableDelayNs: 5000 } });
  expect(surfaceP95M(reports, truth, 40)).toBeLessThan(4);
});

test('under an empty sky the references alone calibrate free clocks', () => {
  const { pictures, reports, alarms } = observe(withFreeClocks(airport), { targets: 0, durationS: 40 });
  const { receivers, references } = pictures.at(-1)!;
  expect(receivers.filter(({ state }) => state === 'ok').length).toBeGreaterThanOrEqual(16);
  expect(references.map(({ state }) => state)).toEqual(['ok', 'ok', 'ok']);
  expect(reports).toEqual([]);
  expect(alarms.filter(({ type }) => type !== 'receiver-silent')).toEqual([]);
});

test.each([0.4, 4])('the real noise is learned where it is %s times what the site file says', (noiseScale) => {
  const { pictures } = observe(airport, { radio: { noiseScale } });
  const noiseNs = percentile(
    pictures.at(-1)!.receivers.map((receiver) => receiver.noiseNs),
    0.5,
  );
  expect(noiseNs / (8 * noiseScale)).toBeGreaterThan(0.8);
  expect(noiseNs / (8 * noiseScale)).toBeLessThan(1.25);
});

test('a counter that resets is synchronised again, and the tracks go on', () => {
  const faults = [{ type: 'counter-reset', receiver: 'R11', atS: 35 } as const];
  const { reports, truth, events, pictures } = observe(withFreeClocks(airport), { faults });
  expect(events.filter(({ receiver, level }) => receiver && level === 'alarm')).toMatchObject([
    { type: 'receiver-fault', receiver: 'R11', state: 'raised', text: expect.stringContaining('jumped') },
    { type: 'receiver-fault', receiver: 'R11', state: 'cleared' },
  ]);
  expect(pictures.at(-1)!.receivers[10].state).toBe('ok');
  expect(surfaceP95M(reports, truth)).toBeLessThan(14);
});

test('a backlog after an outage does not reset free clocks', () => {
  const site = withFreeClocks(airport);
  const { receptions } = record(site, { durationS: 60 });
  const held = receptions.map((r) => (r.at! > START + 30 && r.at! < START + 38 ? { ...r, at: START + 38 } : r));
  const { pictures, counts } = replay(site, held);
  expect(counts.dropped['clock-unknown']).toBe(pictures[29].counts.dropped['clock-unknown']);
  expect(counts.dropped.late).toBeGreaterThan(1000);
  expect(pictures[41].reports.filter(({ coasting }) => !coasting).length).toBeGreaterThan(10);
});

describe('five receivers and one target', () => {
  const small = { ...airport, receivers: airport.receivers.filter((_, i) => [1, 3, 5, 8, 10].includes(i)) };
  const keyframes = driveAlong(
    [
      [-400, 200],
      [200, 300],
    ],
    8,
  );
  const radio = { shadowedShare: 0, reflectedShare: 0 };

  test('show it with no reference, within the large error that they state, and a false ADS-B position does not move it', () => {
    const faults = [{ type: 'false-adsb', atS: 0, address: 'abc123', offsetM: [0, 300] as [number, number] } as const];
    const { reports, truth, alarms } = observe(withoutReferences(small), {
      scripted: [{ address: 'abc123', keyframes }],
      radio,
      faults,
    });
    const scored = errors(reports, truth);
    expect(scored[0].row.knownS).toBeLessThanOrEqual(5);
    expect(scored.filter(({ offM, report }) => offM > report.errorM || offM > 100)).toEqual([]);
    expect(alarms.map(({ type }) => type)).toEqual(['adsb-mismatch']);
  });

  test('find their free clocks again after these have drifted apart, unheard, for an hour', () => {
    const site = withFreeClocks(small);
    const scripted = [{ address: 'abc123', keyframes: sampleMotion(() => [0, 200], 0, 90) }];
    const { receptions } = record(site, { scripted, radio, durationS: 90 });
    const resumed = receptions.map((r) => {
      const ns = r.ns + Number(r.rx.slice(1)) * 4e5;
      return r.at! < START + 30
        ? r
        : { ...r, at: r.at! + 3600, sec: r.sec + 3600 + Math.floor(ns / 1e9), ns: ns % 1e9 };
    });
    const { reports, alarms } = replay(site, resumed);
    expect(reports.filter(({ time, coasting }) => time > START + 3660 && !coasting).length).toBeGreaterThan(25);
    expect(alarms.filter(({ type }) => type === 'receiver-fault')).toEqual([]);
  });

  test('let the references overrule a calibration stored before the cables were changed', () => {
    const scripted = [{ address: 'abc123', keyframes }];
    const { calibration } = observe(small, { scripted, radio, seed: 1, durationS: 30 }).pictures.at(-1)!;
    const { receptions, truth } = record(small, { scripted, radio, seed: 2, durationS: 50 });
    const { reports, alarms, events, counts } = replay(small, [
      { kind: 'start', at: START, firstTrack: 1, calibration },
      ...receptions,
    ]);
    expect(
      percentile(
        errors(reports, truth, 15).map(({ offM }) => offM),
        0.95,
      ),
    ).toBeLessThan(7.5);
    expect(alarms).toEqual([]);
    expect(counts.clockResets).toBe(1);
    expect(events.filter(({ type }) => type === 'clocks-reset')).toMatchObject([
      { state: 'raised', text: expect.stringContaining('contradict the stored calibration') },
      { state: 'cleared' },
    ]);
  });
});

describe('a stored calibration', () => {
  const site = withoutReferences(airport);
  const { receptions, truth } = record(site, { durationS: 50 });
  const { calibration } = replay(
    site,
    receptions.filter(({ at }) => at! < START + 40),
  ).pictures.at(-1)!;
  const restarted = [
    { kind: 'start', at: START + 42, firstTrack: 500, calibration } as const,
    ...receptions.filter(({ at }) => at! > START + 42),
  ];

  test('gives accurate tracks at once after a restart', () => {
    const { reports, pictures } = replay(site, restarted);
    expect(pictures[0].receivers.every(({ state }) => state === 'ok')).toBe(true);
    expect(surfaceP95M(reports, truth, 43)).toBeLessThan(5);
    expect(reports[0].track).toBe(500);
  });

  test('is not used for a receiver that has since been moved', () => {
    const moved = {
      ...site,
      receivers: site.receivers.map((r, i) => (i === 0 ? { ...r, heightM: r.heightM + 1 } : r)),
    };
    const [first, second] = replay(moved, restarted).pictures[0].receivers;
    expect(first.offsetSigmaNs).toBeGreaterThan(5 * second.offsetSigmaNs!);
  });
});

describe('one GPS receiver among free clocks', () => {
  const site = withFreeClocks({ ...airport, receivers: airport.receivers.slice(0, 10) }, (i) => i > 0);
  const faults = [{ type: 'dead-receiver', receiver: 'R01', atS: 30, untilS: 330 } as const];
  const { reports, truth, alarms, pictures } = observe(site, { faults, targets: 6, durationS: 360 });
  const between = (fromS: number, toS: number) =>
    errors(reports, truth, fromS).filter(({ row }) => row.time < START + toS && row.zone !== 'air');

  test('can die, and the others stay calibrated', () => {
    expect(pictures[320].receivers.map(({ state }) => state)).toEqual(['silent', ...Array(9).fill('ok')]);
    expect(
      percentile(
        between(270, 330).map(({ offM }) => offM),
        0.95,
      ),
    ).toBeLessThan(25);
  });

  test('can come back, with no fault and no gap in the tracks', () => {
    expect(pictures.at(-1)!.receivers.map(({ state }) => state)).toEqual(Array(10).fill('ok'));
    expect(alarms.map(({ type }) => type)).toEqual(['receiver-silent']);
    expect(
      percentile(
        between(330, 360).map(({ offM }) => offM),
        0.95,
      ),
    ).toBeLessThan(25);
  });
});
