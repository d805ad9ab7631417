import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Picture, Report } from '@airport-mlat/model';
import { bearingDeg, LocalFrame, siteWithDefaults } from '@airport-mlat/site';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needShared } from '../../../../../test-support/needs.ts';
import {
  adsbAndMlat,
  adsbOnly,
  bare,
  crowd,
  landing,
  origin,
  pictureOf,
  receiversIn,
  siteWith,
  taxiing,
} from '../pictures.fixture.ts';
import { AsterixEncoder } from './asterix-encoder.ts';
import { TrackNumbers } from './track-numbers.ts';
import { dissect, splitBlocks, type Dissected } from './tshark.fixture.ts';

const site = siteWith({ asterix: { sac: 20, sic: 129, to: [] } });

function encodeAll(category: 10 | 20, pictures: Picture[]) {
  const encoder = new AsterixEncoder(site, category);
  return [...pictures.flatMap((picture) => encoder.encode(picture)), ...encoder.shutDown()];
}

const between = (least: number, most: number) =>
  fc.integer({ min: 0, max: 1e7 }).map((n) => least + ((most - least) * n) / 1e7);
const maybe = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined });

const reports = fc
  .sample(
    fc.record({
      address: fc.stringMatching(/^[0-9a-f]{6}$/),
      callsign: maybe(fc.stringMatching(/^[A-Z0-9]{1,8}$/)),
      squawk: maybe(fc.stringMatching(/^[0-7]{4}$/)),
      lat: between(origin.lat - 0.5, origin.lat + 0.5),
      lon: between(origin.lon - 0.5, origin.lon + 0.5),
      heightM: between(-400, 13_000),
      altitudeFt: maybe(fc.integer({ min: -40, max: 2000 }).map((steps) => 25 * steps)),
      onGround: fc.boolean(),
      coasting: fc.boolean(),
      speedMps: between(0, 330),
      trackDeg: between(0, 359.9),
      errorM: between(0.1, 400),
    }),
    { seed: 1, numRuns: 150, unbiased: true },
  )
  .map((values, i): Report => ({ ...taxiing, ...values, track: i + 1 }));

/** Each wanted value, with half the step of its field. Undefined must be missing. */
function expectFields(record: Dissected, wanted: Record<string, [number | undefined, number?]>) {
  for (const [name, [value, tolerance = 0]] of Object.entries(wanted)) {
    if (value === undefined) expect(record[name], name).toBeUndefined();
    else expect(Math.abs(Number(record[name]) - value), name).toBeLessThanOrEqual(tolerance + 1e-9);
  }
}

function derived(report: Report) {
  const [x, y] = new LocalFrame(origin).toPlane(report);
  const angle = (report.trackDeg * Math.PI) / 180;
  return {
    x,
    y,
    vx: report.speedMps * Math.sin(angle),
    vy: report.speedMps * Math.cos(angle),
    sigmaM: report.errorM / 2.4477,
    modeA: report.squawk === undefined ? undefined : parseInt(report.squawk, 8),
    level: report.altitudeFt === undefined ? undefined : report.altitudeFt / 100,
  };
}

describe('as tshark reads it', () => {
  test.for(['Version 1.10', 'Version 1.9'])('CAT020 %s holds every value of each report', (edition, context) => {
    const blocks = new AsterixEncoder(site).encode(pictureOf(reports));
    const [, , ...records] = dissect(context, blocks, [`asterix.i020_version:${edition}`]);
    expect(records).toHaveLength(reports.length);
    reports.forEach((report, i) => {
      const { x, y, vx, vy, sigmaM, modeA, level } = derived(report);
      expect(records[i]['020_245_CHR']?.trim()).toBe(report.callsign);
      expectFields(records[i], {
        '020_010_SAC': [20],
        '020_010_SIC': [129],
        '020_020_MS': [1],
        '020_020_GBS': [Number(report.onGround)],
        '020_140_VALUE': [86_398],
        '020_041_LAT': [report.lat, 90 / 2 ** 25],
        '020_041_LON': [report.lon, 90 / 2 ** 25],
        '020_042_X': [x, 0.25],
        '020_042_Y': [y, 0.25],
        '020_161_TRN': [report.track],
        '020_170_CST': [Number(report.coasting)],
        '020_070_MODE3A': [modeA],
        '020_202_VX': [vx, 0.125],
        '020_202_VY': [vy, 0.125],
        '020_090_FL': [level],
        '020_220_VALUE': [parseInt(report.address, 16)],
        '020_105_VALUE': [report.heightM / 0.3048, 3.125],
        '020_500_SDP_X': [sigmaM, 0.25],
        '020_500_SDP_Y': [sigmaM, 0.25],
      });
    });
  });

  test('CAT010 holds every value of each report', (context) => {
    const [, , ...records] = dissect(context, new AsterixEncoder(site, 10).encode(pictureOf(reports)));
    expect(records).toHaveLength(reports.length);
    reports.forEach((report, i) => {
      const { x, y, vx, vy, sigmaM, modeA, level } = derived(report);
      const inReach = Math.max(Math.abs(x), Math.abs(y)) < 32_767;
      expect(records[i]['010_245_CHR']?.trim()).toBe(report.callsign);
      expectFields(records[i], {
        '010_010_SIC': [129],
        '010_000_VALUE': [1],
        '010_020_TYP': [1],
        '010_020_GBS': [Number(report.onGround)],
        '010_020_TOT': [1],
        '010_140_VALUE': [86_398],
        '010_041_LAT': [report.lat, 90 / 2 ** 31],
        '010_041_LON': [report.lon, 90 / 2 ** 31],
        '010_042_X': [inReach ? x : undefined, 0.5],
        '010_042_Y': [inReach ? y : undefined, 0.5],
        '010_200_GSP': [report.speedMps / 1852, 2 ** -15],
        '010_200_TRA': [report.trackDeg, 180 / 2 ** 16],
        // tshark's step is a quarter of the real one.
        '010_202_VX': [Math.round(4 * vx) / 16],
        '010_202_VY': [Math.round(4 * vy) / 16],
        '010_161_TRK': [report.track],
        '010_170_CST': [report.coasting ? 3 : 0],
        '010_060_MODE3A': [modeA],
        '010_090_FL': [level],
        '010_220_VALUE': [parseInt(report.address, 16)],
        '010_500_DEVX': [Math.min(sigmaM, 63.75), 0.25],
      });
    });
  });

  test('each track ends once, across midnight and at shutdown', (context) => {
    const pictures = [pictureOf([taxiing, landing]), pictureOf([taxiing, landing], 1), pictureOf([landing], 2)];
    const records = dissect(context, [...encodeAll(20, pictures), ...encodeAll(10, pictures)]);
    const decoded = (category: string, trackField: string) =>
      records
        .filter((record) => record[trackField])
        .map((record) =>
          [trackField, `${category}_140_VALUE`, `${category}_170_TRE`].map((name) => record[name]).join(),
        );
    const wanted = ['17,86398,0', '18,86398,0', '17,86399,0', '18,86399,0', '17,86399,1', '18,0,0', '18,0,1'];
    expect(decoded('020', '020_161_TRN')).toEqual(wanted);
    expect(decoded('010', '010_161_TRK')).toEqual(wanted);
  });

  test('the status follows the receivers and the references, and special targets are marked', (context) => {
    const alarm = { key: 'k', type: 'duplicate-address', level: 'alarm', text: '', since: 0, acknowledged: false };
    const pictures = [
      pictureOf([landing], 0, {
        referenceReports: [{ ...bare, track: -1 }],
        alarms: [{ ...alarm, addresses: [landing.address] }] as Picture['alarms'],
      }),
      pictureOf([], 1, {
        receivers: receiversIn('ok', 'faulty', 'ok', 'calibrating', 'ok', 'silent'),
        references: (['ok', 'silent', 'waiting'] as const).map((state) => ({ address: 'f00001', state })),
      }),
      pictureOf([], 2, { receivers: receiversIn('ok', 'ok', 'silent') }),
    ];
    const records = dissect(context, [...encodeAll(20, pictures), ...encodeAll(10, pictures)]);
    const all = (name: string) => records.flatMap((record) => record[name] ?? []);
    expect(all('019_550_NOGO')).toEqual(['0', '1', '2', '2']);
    expect(all('010_550_NOGO')).toEqual(['0', '1', '2', '2']);
    expect(all('019_550_TTF')).toEqual(['0', '1', '0', '0']);
    expect(all('010_550_TTF')).toEqual(['0', '1', '0', '0']);
    expect(records.filter((record) => record['019_550_NOGO'])[1]).toMatchObject({
      '019_552_RSS': '1,0,1,1,1,0',
      '019_552_RSO': '1,0,1,0,1,0',
      '019_553_REFTR1': '3',
      '019_553_REFTR2': '2',
      '019_553_REFTR3': '1',
    });
    expectFields(records[1], {
      '019_000_VALUE': [2],
      '019_600_LAT': [origin.lat, 1e-7],
      '019_600_LON': [origin.lon, 1e-7],
      '019_610_VALUE': [474.5],
      '019_620_VALUE': [28],
    });
    expectFields(records[3], { '020_020_RAB': [1], '020_030_WE': [undefined] });
    expectFields(records[2], { '020_020_RAB': [0], '020_030_WE': [16], '020_170_CDM': [2] });
    expect(all('010_020_RAB').slice(0, 2)).toEqual(['0', '1']);
  });

  test.for(['Version 2.4', 'Version 2.6'])('CAT021 %s holds every value of each ADS-B report', (edition, context) => {
    const sent = reports.map((report, i): Report => ({
      ...report,
      source: 'adsb',
      verified: i % 2 === 0,
      climbMps: i / 5 - 15,
    }));
    const blocks = new AsterixEncoder(site, 21).encode(pictureOf([...sent, { ...landing, track: 999 }]));
    const records = dissect(context, blocks, [`asterix.i021_version:${edition}`]);
    const heard = sent.filter(({ coasting }) => !coasting);
    expect(records).toHaveLength(heard.length);
    heard.forEach((report, i) => {
      const { modeA, level } = derived(report);
      expect(records[i]['021_170_VALUE']?.trim()).toBe(report.callsign);
      expectFields(records[i], {
        '021_010_SIC': [129],
        '021_040_ATP': [0],
        '021_040_GBS': [Number(report.onGround)],
        '021_040_CL': [report.verified ? 0 : 2],
        '021_161_TRNUM': [report.track],
        '021_071_VALUE': [86_398],
        '021_073_VALUE': [86_397.7, 1 / 256],
        '021_130_LAT': [report.lat, 90 / 2 ** 23],
        '021_130_LON': [report.lon, 90 / 2 ** 23],
        '021_131_LAT': [report.lat, 90 / 2 ** 30],
        '021_131_LON': [report.lon, 90 / 2 ** 30],
        '021_080_VALUE': [parseInt(report.address, 16)],
        '021_090_NACP': [11 - [3, 10, 30, 92.6, 185.2].filter((boundM) => report.errorM >= boundM).length],
        '021_070_MODE3A': [modeA],
        '021_145_VALUE': [level],
        '021_157_GVR': [(report.climbMps! * 60) / 0.3048, 3.125],
        '021_160_GS': [report.speedMps / 1852, 2 ** -15],
        '021_160_TA': [report.trackDeg, 180 / 2 ** 16],
        '021_020_VALUE': [3],
      });
    });
  });

  test('each category has its own sources, and marks IDENT, alert and emergency as it can', (context) => {
    const receivers = Array.from({ length: 14 }, (_, i) => ({ ...origin, id: `R${i + 1}`, clock: 'gps' as const }));
    const used = ['R1', 'R7', 'R14'].map((receiver) => ({ receiver, pseudorangeM: 0 }));
    const shown = [
      { ...taxiing, ident: true },
      { ...adsbOnly, ident: true },
      { ...adsbAndMlat, squawk: '1000', emergency: 'minfuel' },
    ] satisfies Report[];
    const picture = pictureOf(shown, 0, { evidence: () => ({ used, leftOut: ['R2'] }) });
    const larger = siteWithDefaults({ id: 'scel', origin, receivers });
    const blocks = ([20, 10, 21] as const).flatMap((category) => new AsterixEncoder(larger, category).encode(picture));
    const records = dissect(context, blocks);
    const all = (name: string) => records.flatMap((record) => record[name] ?? []).join(' ');
    expect([all('019_000_VALUE'), all('010_000_VALUE')]).toEqual(['1 2', '2 3 1 1 1']);
    expect([all('020_161_TRN'), all('020_020_SPI'), all('020_230_STAT')]).toEqual(['17 21', '1 0', '5 2']);
    expectFields(records[3], { '020_041_LAT': [landing.lat, 1e-5], '020_500_SDP_X': [landing.errorM / 2.4477, 0.25] });
    // The specification's own example, then I020/230. tshark counts each byte's bits from the left.
    expect(blocks[2].toString('hex')).toContain('022041' + '1400');
    expect([all('010_020_TYP'), all('010_020_SPI')]).toEqual(['1 2 2', '1 1']);
    expect([all('021_040_ATP'), all('021_200_SS'), all('021_200_PS')]).toEqual(['3 0', '3 1', '0 3']);
  });

  test('a site of one receiver is operational in CAT010, for its ADS-B, and not in CAT019', (context) => {
    const picture = pictureOf([], 0, { receivers: receiversIn('ok') });
    const records = dissect(
      context,
      ([10, 20] as const).map((category) => new AsterixEncoder(site, category).encode(picture)[1]),
    );
    expect(records).toMatchObject([{ '010_550_NOGO': '0' }, { '019_550_NOGO': '2' }]);
  });
});

test("the bits that tshark reads otherwise are those of Barcelona's own system", (context) => {
  const real = (category: string) => {
    const path = needShared(context, `data/asterix/160510-lebl-220001_mlat_cat${category}.ast.gz`);
    return splitBlocks(gunzipSync(readFileSync(path))).slice(0, 80);
  };
  const records = dissect(context, [...real('020'), ...real('010')]);
  const [real020, real010] = ['020', '010'].map((category) =>
    records.filter((each) => each[`${category}_202_VX`]).slice(0, 60),
  );
  // Each report is in both files, and the step of CAT020's velocity is not in dispute.
  const same = real020.map((record, i): Report => {
    const [vx, vy] = [Number(record['020_202_VX']), Number(record['020_202_VY'])];
    return { ...taxiing, track: i + 1, speedMps: Math.hypot(vx, vy), trackDeg: bearingDeg(vx, vy) };
  });
  expect(same.filter(({ speedMps }) => speedMps > 5).length).toBeGreaterThan(10);

  const barcelona = siteWithDefaults({ id: 'lebl', origin, receivers: [] });
  const ours = dissect(
    context,
    ([20, 10] as const).flatMap((category) => new AsterixEncoder(barcelona, category).encode(pictureOf(same))),
  );
  const column = (from: Dissected[], name: string) => from.flatMap((record) => record[name] ?? []);
  expect(column(ours, '020_020_MS')).toEqual(column(real020, '020_020_MS'));
  expect(column(ours, '010_202_VX')).toEqual(column(real010, '010_202_VX'));
  expect(column(ours, '010_202_VY')).toEqual(column(real010, '010_202_VY'));
});

test('500 targets and 300 receivers go in blocks that each fit a datagram', () => {
  const picture = pictureOf(crowd(500), 0, { receivers: receiversIn(...Array(300).fill('ok')) });
  for (const block of [...encodeAll(20, [picture]), ...encodeAll(10, [picture])]) {
    expect(block.length).toBeLessThanOrEqual(1400);
    expect(block.readUInt16BE(1)).toBe(block.length);
  }
});

describe('track numbers', () => {
  test('wrap at 12 bits, and pass over one that is in use or has just been', () => {
    const numbers = new TrackNumbers();
    expect([1, 4095, 4096, 4097].map((track) => numbers.take(track, 0))).toEqual([1, 4095, 2, 3]);
    numbers.release(1, 10);
    expect(numbers.take(8191, 69)).toBe(4);
    expect(numbers.take(12_286, 70)).toBe(1);
  });

  test('run out rather than repeat', () => {
    const numbers = new TrackNumbers();
    const taken = Array.from({ length: 4096 }, (_, i) => numbers.take(1e9 + i, 0));
    expect(taken.pop()).toBeUndefined();
    expect(new Set(taken).size).toBe(4095);
  });
});
