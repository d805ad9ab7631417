// The demodulator of `ingest`, against this model of a dongle.
import {
  Demodulator,
  encodeAllCall,
  encodeAltitudeReply,
  measurePairTiming,
  type SampledReception,
} from '@airport-mlat/ingest';
import { median } from '@airport-mlat/site';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Dongle, type DongleSettings } from './dongle.ts';
import { captureOf, madeUpFrames, scoreCaptures } from './made-up-capture.ts';

function demodulate(work: Uint8Array | ((demodulator: Demodulator) => void), sampleRate = 2.4e6) {
  const found: SampledReception[] = [];
  const demodulator = new Demodulator(sampleRate, (reception) => found.push(reception));
  if (work instanceof Uint8Array) demodulator.push(work);
  else work(demodulator);
  demodulator.end();
  return Object.assign(found, { demodulator });
}

const FRAMES = madeUpFrames(1, 1.1, 800);
const pairOf = (settings: Partial<DongleSettings> = {}, frames = FRAMES) => {
  const [a, b] = [1, 2].map((seed) => demodulate(captureOf(frames, seed, settings), settings.sampleRate));
  return { a, b, ...scoreCaptures(frames, a, b) };
};
const rms = (values: number[]) => Math.hypot(...values) / Math.sqrt(values.length);
const usual = pairOf();

describe('two dongles', () => {
  test('time frames to within 5 ns, and invent none', () => {
    expect(usual.sigmaNs).toBeLessThan(5);
    expect(usual.p99Ns).toBeLessThan(15);
    expect(usual.decodedShare).toBeGreaterThan(0.6);
    expect(usual.wrong).toBe(0);
  });

  test('have no bias with the level', () => {
    const unequal = usual.pairs.filter(({ a, b }) => Math.abs(a.rssi! - b.rssi!) > 10);
    const signed = unequal.map(({ a, b, errorNs }) => Math.SQRT2 * errorNs * Math.sign(a.rssi! - b.rssi!));
    expect(Math.abs(signed.reduce((a, b) => a + b) / signed.length)).toBeLessThan(2);
  });

  test("know each frame's own noise, weak or strong", () => {
    for (const isWeak of [true, false]) {
      const pairs = usual.pairs.filter(({ a, b }) => Math.min(a.rssi!, b.rssi!) < -12 === isWeak);
      const ratio = rms(pairs.map(({ a, b, errorNs }) => errorNs / rms([a.sigmaNs!, b.sigmaNs!])));
      expect(ratio).toBeGreaterThan(0.7);
      expect(ratio).toBeLessThan(1.25);
    }
  });

  test('tell of an echo, and seldom of one that is not there', () => {
    const shareOf = (found: SampledReception[]) => found.filter(({ echoNs }) => echoNs).length / found.length;
    const echoed = pairOf({ echo: 0.3 }, FRAMES.slice(0, 400));
    // One frame in six overlaps another, which can look like an echo.
    expect(shareOf(usual.a)).toBeLessThan(0.1);
    expect(shareOf(echoed.a)).toBeGreaterThan(0.4);
    // Within a factor of two, as each sender has one echo and there are only thirty.
    const ratio = median(echoed.a.flatMap(({ echoNs }) => echoNs ?? [])) / echoed.sigmaNs;
    expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
  });

  test('learn a phase lag that is not the usual one', () => {
    const wide = pairOf({ cutoffMhz: 1.5 });
    expect(wide.a.demodulator.phaseLag).toBeLessThan(0.7);
    expect(usual.a.demodulator.phaseLag).toBeGreaterThan(1);
  });

  test.each([2_048_000, 2_560_000])('work at %i samples a second too', (sampleRate) => {
    const { decodedShare, sigmaNs } = pairOf({ sampleRate }, FRAMES.slice(0, 300));
    expect(decodedShare).toBeGreaterThan(0.45);
    expect(sigmaNs).toBeLessThan(15);
  });

  test('have their noise measured without the truth, through drift and lost samples', () => {
    const drifted = usual.b.map(({ sec, ns, ...rest }, i) => {
      const timeNs = (sec * 1e9 + ns) * (1 + 50e-6) - (i > 300 ? 4170 : 0);
      return { ...rest, sec: 500 + Math.floor(timeNs / 1e9), ns: timeNs % 1e9 };
    });
    const { errors, steps, driftPpm } = measurePairTiming(usual.a, drifted);
    expect(rms(errors.map(({ errorNs }) => errorNs)) / usual.sigmaNs).toBeCloseTo(1, 0.6);
    expect([steps, Math.round(driftPpm)]).toEqual([2, 50]);
  });
});

describe('a stream', () => {
  const bytes = captureOf(FRAMES.slice(0, 60), 3);
  const whole = [...demodulate(bytes)];

  test('gives the same however it is cut', () => {
    expect(whole.length).toBeGreaterThan(15);
    const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 70_000 })));
    fc.assert(
      fc.property(sizes, (cuts) => {
        const found = demodulate((demodulator) => {
          const rest = cuts.reduce(
            (left, size) => (demodulator.push(left.subarray(0, size)), left.subarray(size)),
            bytes,
          );
          demodulator.push(rest);
        });
        expect([...found]).toEqual(whole);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('keeps its clock through skipped bytes, even an odd number', () => {
    const found = demodulate((demodulator) => {
      demodulator.push(bytes.subarray(0, 100_001));
      demodulator.skip(50_002);
      demodulator.push(bytes.subarray(150_003));
    });
    const later = found.filter(({ ns }) => ns > 150_003 / 4.8e-3);
    expect(later.length).toBeGreaterThan(8);
    for (const { hex, ns } of later)
      expect(whole).toContainEqual(expect.objectContaining({ hex, ns: expect.closeTo(ns, -1) }));
  });

  test('keeps nanoseconds after a year', () => {
    const yearS = 365 * 86_400;
    const found = demodulate((demodulator) => (demodulator.skip(yearS * 4.8e6), demodulator.push(bytes)));
    expect(found.map(({ sec, ...rest }) => ({ sec: sec - yearS, ...rest }))).toEqual(whole);
  });

  test('of any bytes gives only receptions that the server takes', () => {
    const patch = fc.tuple(fc.nat(bytes.length), fc.nat(3000), fc.uint8Array({ minLength: 1, maxLength: 12 }));
    fc.assert(
      fc.property(fc.array(patch, { maxLength: 60, size: 'max' }), fc.nat(bytes.length), (patches, length) => {
        const damaged = Buffer.from(bytes);
        for (const [from, size, pattern] of patches) damaged.fill(pattern, from, Math.min(bytes.length, from + size));
        for (const { sec, ns, hex, rssi, sigmaNs, echoNs = 1 } of demodulate(damaged.subarray(0, length))) {
          expect([sec, ns >= 0 && ns < 1e9, Number.isFinite(rssi), sigmaNs! > 0, echoNs > 0]).toEqual([
            0,
            true,
            true,
            true,
            true,
          ]);
          expect(hex).toMatch(/^([0-9a-f]{14}){1,2}$/);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

test('overlaid parity is taken only from an address that a squitter has proved', () => {
  const sender = { address: 0x4840d6, onGround: true };
  const [squitter, reply] = [encodeAllCall(sender), encodeAltitudeReply(sender, 1000)];
  const dongle = new Dongle(1, { modeAcPerS: 0 });
  for (const [i, hex] of [reply, squitter, reply].entries()) dongle.hear(0.001 * (i + 1), hex, -6);
  const found = demodulate(dongle.takeUntil(0.004));
  expect([...found]).toMatchObject([squitter, reply].map((hex) => ({ hex, rssi: expect.closeTo(-6.5, -0.4) })));
});
