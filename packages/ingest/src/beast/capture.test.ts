import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { InputError, type ClockKind } from '@airport-mlat/site';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { scratchDir } from '../../../../test-support/processes.ts';
import { openCapture } from './capture.ts';
import { gpsStamp, hostileBytes, MIDNIGHT, positions, stamped, status } from './streams.fixture.ts';

function fileOf(frames: Uint8Array[], modifiedS = MIDNIGHT, dir = scratchDir()) {
  const path = join(dir, 'capture.bin');
  writeFileSync(path, Buffer.concat(frames));
  utimesSync(path, modifiedS, modifiedS);
  return path;
}

async function read(path: string, clock: ClockKind, startS?: number) {
  const capture = await openCapture(path, { id: 'R1', clock }, { startS });
  const receptions = [];
  for await (const batch of capture.receptions()) receptions.push(...batch);
  return { ...capture, receptions, arrivals: receptions.map(({ at }) => at! - MIDNIGHT) };
}

const counter = (...seconds: number[]) => seconds.map((second) => stamped(12e6 * second));
const gps = (...seconds: number[]) => seconds.map((second) => stamped(gpsStamp(second, 5e8)));

describe("a counter's frames", () => {
  test('start at --start, or end at the modification time', async () => {
    const path = fileOf(counter(500, 500.5, 560));
    expect((await read(path, 'free', MIDNIGHT + 10)).arrivals).toEqual([10, 10.5, 70]);
    expect((await read(path, 'free')).arrivals).toEqual([-60, -59.5, 0]);
  });

  test('arrive in order through disorder, stray timestamps and a reset', async () => {
    const path = fileOf(counter(9e6, 500, 501, 500.5, 3000, 502, 7, 503, 504, 1, 2, 4, 8e6));
    const { arrivals, counts } = await read(path, 'free', MIDNIGHT);
    expect(arrivals).toEqual([0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 5, 7, 7]);
    expect(counts.resets).toBe(1);
  });
});

describe('GPS frames', () => {
  test.each([
    ['a date alone', MIDNIGHT - 86_400],
    ['a time before', MIDNIGHT - 600],
    ['a time just after midnight', MIDNIGHT + 3],
    ['the modification time', undefined],
  ])('take their date from %s, and their time from the timestamps', async (_, startS) => {
    const { arrivals, receptions } = await read(fileOf(gps(86_398, 86_399, 0, 1), MIDNIGHT + 5), 'gps', startS);
    expect(arrivals).toEqual([-1.5, -0.5, 0.5, 1.5]);
    expect(receptions.map(({ sec }) => sec - MIDNIGHT)).toEqual([-2, -1, 0, 1]);
  });

  test('of several days keep counting, and end at the modification time', async () => {
    const hours = Array.from({ length: 60 }, (_, hour) => (hour % 24) * 3600);
    const { arrivals } = await read(fileOf(gps(...hours), MIDNIGHT + 59 * 3600), 'gps');
    expect(arrivals).toEqual(hours.map((_, hour) => hour * 3600 + 0.5));
  });

  test('are put right by a status frame that comes after them', async () => {
    expect((await read(fileOf([...gps(11), status(0x10, 0), ...gps(12)]), 'gps')).arrivals).toEqual([10.5, 11.5]);
  });
});

test('a gzipped capture gives the same', async () => {
  const frames = positions('free', 1, 20);
  const packed = await read(fileOf([gzipSync(Buffer.concat(frames))]), 'free');
  expect(packed.receptions).toEqual((await read(fileOf(frames), 'free')).receptions);
});

test("readsb's dump is refused while it is packed with zstd, and read once it is not", async () => {
  await expect(read(fileOf([Buffer.from('28b52ffd0058', 'hex')]), 'free')).rejects.toThrow(/zstd -d/);
  const hostTime = Buffer.from('1ae82a3738403bc8a001', 'hex');
  const { counts } = await read(fileOf(counter(1, 2, 3).flatMap((frame) => [hostTime, frame])), 'free');
  expect(counts).toMatchObject({ frames: 3, receptions: 3, garbageBytes: 0 });
});

test.for([
  ['ulss7-1522782148.bin', 8928],
  ['beast-2021-03-30.bin', 2115],
  ['sample_dump1090.bin', 239],
] as const)('the real capture %s is 12 MHz, and is refused as GPS', async ([name, count], context) => {
  const path = needShared(context, `data/frames/beast/${name}`);
  const { receptions, counts } = await read(path, 'free');
  expect([receptions.length, counts.resets]).toEqual([count, 0]);
  await expect(read(path, 'gps')).rejects.toThrow(/do not fit --clock gps.*Give --clock free/);
});

test('real AVR without timestamps is refused', async (context) => {
  const path = needShared(context, 'data/frames/avr/2021-03-27.avr');
  await expect(read(path, 'free')).rejects.toThrow(/2021-03-27.avr: the frames have no timestamps/);
});

test('any file gives receptions in order of arrival, or an InputError', async () => {
  const dir = scratchDir();
  await fc.assert(
    fc.asyncProperty(hostileBytes, fc.constantFrom('gps', 'free'), async (bytes, clock) => {
      const result = await read(fileOf([bytes], MIDNIGHT, dir), clock).catch((error) => error);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
      expect(result.arrivals).toHaveLength(result.counts.receptions);
      expect(result.arrivals.every(Number.isFinite)).toBe(true);
      expect(result.arrivals).toEqual(result.arrivals.toSorted((a: number, b: number) => a - b));
    }),
    { seed: 1, numRuns: 300 },
  );
});
