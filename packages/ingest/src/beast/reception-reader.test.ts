import type { Reception } from '@airport-mlat/model';
import type { ClockKind } from '@airport-mlat/site';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toReception } from '../recording/items.ts';
import { Backlog } from '../feed/backlog.ts';
import { encodeBeast, encodeBeastStatus } from './encode-beast.ts';
import { HostComparison } from './host-comparison.ts';
import { ReceptionReader } from './reception-reader.ts';
import { gpsStamp, hostileBytes, LONG, MIDNIGHT, positions, SHORT, stamped, status } from './streams.fixture.ts';

function read(clock: ClockKind, frames: Uint8Array[], hostS = MIDNIGHT) {
  const receptions: Reception[] = [];
  const reader = new ReceptionReader({ id: 'R1', clock }, hostS, (reception) => receptions.push(reception));
  reader.push(Buffer.concat(frames), hostS);
  reader.end();
  return { reader, receptions, times: () => receptions.map(({ sec, ns }) => [sec, ns]) };
}

describe('the start of the preamble', () => {
  test('is 768 ticks before a 12 MHz timestamp, for short and long frames alike', () => {
    const { times } = read('free', [stamped(12e6 + 768), stamped(12e6 + 769, LONG), stamped(24e6)]);
    expect(times()).toEqual([
      [1, 0],
      [1, 83.33],
      [1, 999_936_000],
    ]);
  });

  test('is 64 or 120 µs before a GPS timestamp', () => {
    const { times } = read('gps', [stamped(0x1b6640000004), stamped(0x1b6640000004, LONG)], MIDNIGHT + 28_000);
    expect(times()).toEqual([
      [MIDNIGHT + 28_056, 999_936_004],
      [MIDNIGHT + 28_056, 999_880_004],
    ]);
  });

  test('comes back from the encoder, to within the step of the timestamp', () => {
    const reception = fc.record({
      sec: fc.integer({ min: 1, max: 2e7 }),
      ns: fc.oneof(fc.nat(999_999_999), fc.integer({ min: 999_870_000, max: 999_999_999 })),
      hex: fc.constantFrom(SHORT, LONG),
      rssi: fc.integer({ min: -20, max: 0 }),
    });
    fc.assert(
      fc.property(reception, fc.constantFrom('gps', 'free'), (sent, clock) => {
        const { receptions } = read(clock, [encodeBeastStatus(sent.sec, clock), encodeBeast(sent, clock)], sent.sec);
        const [{ sec, ns, hex, rssi }] = receptions;
        expect(Math.abs((sec - sent.sec) * 1e9 + ns - sent.ns)).toBeLessThanOrEqual(clock === 'gps' ? 0 : 41.7);
        expect([hex, Math.round(rssi!) + 0]).toEqual([sent.hex, sent.rssi]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('midnight', () => {
  const frames = [
    stamped(gpsStamp(86_399, 500_064_000)),
    stamped(gpsStamp(0, 20_000), LONG),
    stamped(gpsStamp(0, 164_000)),
    stamped(gpsStamp(86_399, 999_964_000)),
    stamped(gpsStamp(1, 64_000)),
  ];

  test.each([-30, 0, 30, -43_150, 43_150])('is crossed once, with the host %i s from it', (offS) => {
    const { times, reader } = read('gps', frames, MIDNIGHT + offS);
    expect(times()).toEqual([
      [MIDNIGHT - 1, 500_000_000],
      [MIDNIGHT - 1, 999_900_000],
      [MIDNIGHT, 100_000],
      [MIDNIGHT - 1, 999_900_000],
      [MIDNIGHT + 1, 0],
    ]);
    expect(reader.counts().resets).toBe(0);
  });

  test('a host that learns the date after booting puts it right', () => {
    const { reader, receptions } = read('gps', frames, 1000);
    reader.push(stamped(gpsStamp(2, 64_000)), MIDNIGHT + 2);
    expect(receptions.at(-1)).toMatchObject({ sec: MIDNIGHT + 2, ns: 0 });
  });

  test('older firmware is a second ahead, and counts to 86,400', () => {
    const { times } = read('gps', [status(0x10, 0), stamped(gpsStamp(86_400, 64_000)), stamped(gpsStamp(1, 64_000))]);
    expect(times()).toEqual([
      [MIDNIGHT - 1, 0],
      [MIDNIGHT, 0],
    ]);
  });
});

describe('a counter', () => {
  const atSeconds = (...seconds: number[]) => seconds.map((second) => stamped(12e6 * second + 768));

  test('runs on through its wrap', () => {
    const { times, reader } = read(
      'free',
      [2 ** 48 - 24e6, 2 ** 48 - 12e6, 0 + 768, 12e6].map((at) => stamped(at)),
    );
    expect(times().map(([sec]) => sec)).toEqual([23_456_246, 23_456_247, 23_456_248, 23_456_249]);
    expect(reader.counts().resets).toBe(0);
  });

  test('that is reset is passed on as it is and counted, while one stray timestamp is no reset', () => {
    const { times, reader } = read('free', atSeconds(900, 901, 5, 902, 950, 903, 904, 1, 2, 3));
    expect(times().map(([sec]) => sec)).toEqual([900, 901, 5, 902, 950, 903, 904, 1, 2, 3]);
    expect(reader.counts().resets).toBe(1);
  });
});

test('drops and counts what is no arrival time', () => {
  const synthetic = [0xff004d4c4154, 0xff004d4c4155, 0xff004d4c4160].map((timestamp) => stamped(timestamp, LONG));
  const others = [stamped(0), stamped(2 ** 48 - 1), stamped(gpsStamp(5, 1e9)), Buffer.from('@0000000010007700;xy')];
  const { reader } = read('gps', [status(0x10, 0xff), ...synthetic, ...others, stamped(gpsStamp(5, 0))]);
  expect(reader.counts()).toEqual({
    ...{ frames: 9, receptions: 1, statusFrames: 1, modeAc: 1, synthetic: 3, noStamp: 2, badStamp: 1 },
    ...{ garbageBytes: 2, resets: 0 },
  });
  expect(reader.review()).toBeUndefined();
});

describe('a review', () => {
  const everySecond = Array.from({ length: 300 }, (_, second) => second + 1);

  test.each([
    ['status frames', 'gps', [status(0x10, 0xff), stamped(1000)]],
    ['status frames', 'free', [status(0, 0xff), stamped(1000)]],
    ['twice a second', 'gps', positions('gps', 100, 10)],
    ['twice a second', 'free', positions('free', 1, 10)],
    ['are a time of day', 'gps', everySecond.map((second) => stamped(gpsStamp(second, 5e8)))],
    ['are no time of day', 'free', everySecond.map((second) => stamped(12e6 * second))],
  ] as const)('knows by "%s" that the clock is %s', (because, clock, frames) => {
    expect(read(clock, [...frames]).reader.review()).toBeUndefined();
    const problem = read(clock === 'gps' ? 'free' : 'gps', [...frames]).reader.review();
    expect(problem).toMatch(new RegExp(`do not fit.*${because}.*Give --clock ${clock}`));
  });

  test.each([
    ['1 GHz', 1e9],
    ['20 MHz', 20e6],
  ])('names a counter of %s, whichever clock was given', (rate, ticksPerS) => {
    const frames = read('free', positions('free', 1, 200)).receptions.map(({ sec, ns, hex }) =>
      stamped(Math.round((sec + ns / 1e9) * ticksPerS), hex),
    );
    for (const clock of ['gps', 'free'] as const) {
      expect(read(clock, frames).reader.review()).toContain(`a counter of another rate, ${rate}`);
    }
  });

  test('stops the frames of a wrong clock until it is right again', () => {
    const { reader, receptions } = read('gps', positions('free', 1, 10));
    reader.review();
    reader.push(Buffer.concat(positions('gps', 100, 10)));
    expect([receptions.length, reader.review()]).toEqual([10, undefined]);
    reader.push(Buffer.concat(positions('gps', 105, 10)));
    expect(receptions).toHaveLength(20);
  });

  test.each([
    [`*${LONG};\n`, /no timestamps/],
    [`@ff004d4c4154${LONG};`, /results of multilateration/],
    [`${'\x80'.repeat(2000)}@000000001000${LONG};`, /neither Beast binary nor AVR/],
    ['MSG,3,1,1,4840D6,1,2026/09/22,10:00:00.000\r\n', /neither Beast binary nor AVR/],
  ])('says what is wrong with data %#', (text, problem) => {
    expect(read('free', [Buffer.from(text)]).reader.review()).toMatch(problem);
  });

  test('finds no fault with heartbeats alone', () => {
    expect(read('free', [Buffer.from('*0000;\n')]).reader.review()).toBeUndefined();
  });
});

test("warns of a GPS that is not locked, by current firmware's flags", () => {
  const warnings = [0xff, 0x9f, 0x00, 0xef].map((gps) => read('gps', [status(0x10, gps)]).reader.warnings);
  expect(warnings).toEqual([[], [], [], [expect.stringContaining('not locked')]]);
});

test('names a faulty GPS antenna although the clock still claims its lock, and the DF11/17 filter', () => {
  expect(read('gps', [status(0x12, 0xb0)]).reader.warnings).toEqual([
    expect.stringMatching(/faulty GPS antenna, no satellites.*that cable/),
    expect.stringContaining('DF11/17 filter'),
  ]);
  expect(read('free', [status(0x02, 0xb0)]).reader.warnings).toEqual([expect.stringContaining('DF11/17 filter')]);
});

test('any bytes give receptions that the server takes, and every frame is counted', () => {
  fc.assert(
    fc.property(hostileBytes, fc.constantFrom('gps', 'free'), (bytes, clock) => {
      const { reader, receptions } = read(clock, [bytes]);
      for (const reception of receptions) expect(toReception(reception, 'R1', MIDNIGHT)).toEqual(reception);
      const { frames, statusFrames, modeAc, synthetic, noStamp, badStamp } = reader.counts();
      expect(receptions.length + statusFrames + modeAc + synthetic + noStamp + badStamp).toBe(frames);
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe("against the host's clock", () => {
  function warningFor(clock: ClockKind, stampAt: (elapsedS: number) => number) {
    const comparison = new HostComparison(clock);
    const warnings = new Set();
    for (let elapsedS = 0; elapsedS <= 60; elapsedS++) {
      const stampS = stampAt(elapsedS);
      comparison.add({
        at: MIDNIGHT + elapsedS,
        rx: 'R1',
        sec: Math.floor(stampS),
        ns: 1e9 * (stampS % 1),
        hex: SHORT,
      });
      warnings.add(comparison.warning);
    }
    return [...warnings].join('');
  }

  test('a 20 MHz counter and GPS time in place of UTC are named', () => {
    expect(warningFor('free', (elapsedS) => (elapsedS * 20) / 12)).toMatch(/advance 1\.7 s in each second/);
    expect(warningFor('gps', (elapsedS) => MIDNIGHT + elapsedS + 18)).toMatch(/18 s ahead of/);
  });

  test('a good clock, a link that catches up, a reset and a stray timestamp are not', () => {
    expect(warningFor('free', (elapsedS) => Math.min(1.22 * elapsedS, elapsedS + 2.2))).toBe('');
    expect(warningFor('gps', (elapsedS) => MIDNIGHT + elapsedS - 1)).toBe('');
    expect(warningFor('free', (elapsedS) => (elapsedS < 25 ? 9000 + elapsedS : elapsedS - 25))).toBe('');
    expect(warningFor('gps', (elapsedS) => MIDNIGHT + (elapsedS === 30 ? 5000 : elapsedS))).toBe('');
  });
});

test('the backlog keeps the newest 20,000 receptions, for 30 s, and counts the rest', () => {
  const backlog = new Backlog();
  for (let at = 0; at < 25; at++) backlog.add(Array(1000).fill({ at, rx: 'R1', sec: at, ns: 0, hex: SHORT }));
  expect([backlog.dropped, backlog.take(1000)[0].at]).toEqual([5000, 5]);
  backlog.expire(50);
  expect([backlog.dropped, backlog.take(Infinity).length]).toEqual([19_000, 5000]);
});
