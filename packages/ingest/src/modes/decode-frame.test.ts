import type { Message } from '@airport-mlat/model';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ALTITUDE_FT, altitudeCode } from './codes.ts';
import * as modes from './index.ts';
import { parityOf } from './parity.ts';

const decode = (hex: string) => modes.decodeFrame(hex) as Message;

/** The frame with this start, and the parity that belongs to it. */
function withParity(start: string, overlay = 0) {
  const bytes = Buffer.from(start, 'hex');
  return start + (parityOf(bytes, bytes.length) ^ overlay).toString(16).padStart(6, '0');
}

const firstByte = (format: number, field: number) => ((format << 3) | field).toString(16).padStart(2, '0');
const FIELDS = [0, 1, 2, 3, 4, 5, 6, 7];
const IDENTIFICATION = '202cc371c32ce0';
const SURFACE_POSITION = '3aab238733c8cd';
const AIRBORNE_POSITION = '58c382d690c8ac';
const u = undefined;

// From J. Sun, The 1090 MHz Riddle.
test.each([
  ['8D4840D6202CC371C32CE0576098', { address: 0x4840d6, parity: 'checked', callsign: 'KLM1023', category: 'A0' }],
  ['8D40621D58C382D690C8AC2863A7', { altitudeFt: 38_000, position: { odd: false, latBits: 93_000, lonBits: 51_372 } }],
  ['8C4841753AAB238733C8CD4020B1', { onGround: true, altitudeFt: u, position: { surface: true, containmentM: 185.2 } }],
  ['2000171806A983', { downlinkFormat: 4, parity: 'overlaid', altitudeFt: 36_000, altitudeStepFt: 25 }],
  ['2A00516D492B80', { downlinkFormat: 5, squawk: '0356' }],
  ['5D484FDEA248F5', { downlinkFormat: 11, address: 0x484fde, parity: 'interrogator' }],
  ['A000083E202CC371C31DE0AA1CCF', { downlinkFormat: 20, callsign: 'KLM1017' }],
])('decodes the published frame %s', (hex, wanted) => {
  expect(decode(hex)).toMatchObject(wanted);
});

describe('altitude', () => {
  test('Gillham code has one pattern for each 100 ft, and neighbours differ in one pulse', () => {
    const codes = ALTITUDE_FT.flatMap((feet, code) => (feet === undefined || code & 0x10 ? [] : [{ feet, code }]));
    codes.sort((a, b) => a.feet - b.feet);
    expect(codes.map(({ feet }) => feet)).toEqual(Array.from({ length: 1280 }, (_, i) => -1200 + 100 * i));
    for (let i = 1; i < codes.length; i++) expect(Math.log2(codes[i].code ^ codes[i - 1].code) % 1).toBe(0);
  });

  test('Gillham code is anchored as in the published table', () => {
    const [C1, C2, C4, B1, B2, B4] = [0x1000, 0x400, 0x100, 0x20, 0x08, 0x02];
    const codes = [C4, C2, C1, B4 | C1, B2 | B4 | C2, B1 | B2 | C2];
    expect(codes.map((code) => ALTITUDE_FT[code])).toEqual([-1200, -1000, -800, -700, 0, 1000]);
  });

  test('is unknown where it is all zeros, in metres or an illegal pattern', () => {
    for (const code of ['0000', '0658', '1500']) {
      expect(decode(withParity(`2000${code}`))).toMatchObject({ altitudeFt: u, altitudeStepFt: u });
    }
  });

  test('a satellite height is not taken for pressure altitude', () => {
    const message = decode(withParity(`8d40621da0${AIRBORNE_POSITION.slice(2)}`));
    expect(message).toMatchObject({ altitudeFt: u, position: { surface: false } });
  });

  test('is sent in Gillham code above the reach of 25 ft steps', () => {
    expect(ALTITUDE_FT[altitudeCode(51_030)]).toBe(51_000);
  });
});

describe('ground state', () => {
  const groundBy = (format: number, rest: string) =>
    FIELDS.map((field) => decode(withParity(firstByte(format, field) + rest)).onGround);

  test('only a capability says that a target flies', () => {
    expect(groundBy(11, '4840d6')).toEqual([u, u, u, u, true, false, u, u]);
    expect(groundBy(4, '001718')).toEqual([u, true, u, true, u, u, u, u]);
    expect(groundBy(0, '001718')).toEqual([u, u, u, u, true, true, true, true]);
    expect(groundBy(16, '00171830000000000000')).toEqual([u, u, u, u, true, true, true, true]);
  });

  test('a surface position is on the ground, and an airborne one says nothing by itself', () => {
    expect(groundBy(17, `4840d6${SURFACE_POSITION}`)).toEqual(FIELDS.map(() => true));
    expect(groundBy(17, `4840d6${AIRBORNE_POSITION}`)).toEqual([u, u, u, u, u, false, u, u]);
  });
});

test("DF18's control field tells a device's own frames from relayed ones, and is no capability", () => {
  const messages = FIELDS.map((field) => decode(withParity(`${firstByte(18, field)}4840d6${IDENTIFICATION}`)));
  expect(messages.pop()).toBe('unsupported-format');
  expect(messages.map(({ relayed }) => relayed)).toEqual([false, false, true, true, true, true, true]);
  expect(messages.map(({ callsign }) => callsign !== undefined)).toEqual([true, true, true, false, false, true, true]);
  expect(messages.every(({ onGround }) => onGround === undefined)).toBe(true);
});

test('no callsign is read from other data', () => {
  // BDS 1,7 and 4,4 as they can open with 0x20, a blank, another register's number, and the same bytes in DF16.
  for (const register of ['20810300000000', '2000003e0a8000', '20820820820820', '102cc371c32ce0']) {
    expect(decode(withParity(`a000083e${register}`)).callsign).toBeUndefined();
  }
  expect(decode(withParity(`8000083e${IDENTIFICATION}`)).callsign).toBeUndefined();
});

test('reads the squawk of an ADS-B status or test message, but not an empty field or a resolution advisory', () => {
  const squawkOf = (message: string) => decode(withParity(`8d4840d6${message}`)).squawk;
  expect(squawkOf('e12aaa00000000')).toBe('7700');
  expect(squawkOf('bf555000000000')).toBe('7700');
  expect(squawkOf('e1000000000000')).toBeUndefined();
  expect(squawkOf('e22aaa00000000')).toBeUndefined();
});

describe('refusals', () => {
  test.each([
    ['', 'bad-length'],
    ['8d4840d6202cc3', 'bad-length'],
    ['5d484fdea248f55d484fdea248f5', 'bad-length'],
    ['5d484fdea248fg', 'unsupported-format'],
    ['c04840d6202cc371c32ce0576098', 'unsupported-format'],
    [withParity('5d484fde', 80), 'bad-crc'],
  ])('%s is %s', (hex, refusal) => {
    expect(modes.decodeFrame(hex)).toBe(refusal);
  });

  test('any one wrong bit after the format fails the check of a squitter', () => {
    for (let bit = 0n; bit < 107n; bit++) {
      expect(modes.decodeFrame((0x8d4840d6202cc371c32ce0576098n ^ (1n << bit)).toString(16))).toBe('bad-crc');
    }
  });

  test('any text gives a refusal or a message of the one shape', () => {
    const hexOf = (length: number) =>
      fc.uint8Array({ minLength: length, maxLength: length }).map((bytes) => Buffer.from(bytes).toString('hex'));
    const squitter = hexOf(10).map((rest) => withParity(`8d${rest}`));
    const keys = Object.keys(decode('2000171806a983'));
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: 'binary', maxLength: 28 }), hexOf(7), hexOf(14), squitter), (text) => {
        const result = modes.decodeFrame(text);
        if (typeof result === 'string') expect(['bad-crc', 'bad-length', 'unsupported-format']).toContain(result);
        else expect(Object.keys(result)).toEqual(keys);
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe('the encoder', () => {
  const airborne = { address: 0x40621d, onGround: false };

  test('gives published frames', () => {
    expect(modes.encodeIdentification({ address: 0x4840d6, onGround: false }, 'KLM1023', 'A0')).toBe(
      '8d4840d6202cc371c32ce0576098',
    );
    expect(modes.encodeAirbornePosition(airborne, { lat: 52.257202, lon: 3.919373, altitudeFt: 38_000 }, false)).toBe(
      '8d40621d58c382d690c8ac2863a7',
    );
    const taxiing = { lat: 52.32304, lon: 4.730473, speedMps: 18.1 * (1852 / 3600), trackDeg: 140.6 };
    expect(modes.encodeSurfacePosition({ address: 0x484175, onGround: true }, taxiing, false)).toBe(
      '8c4841753aab238733c8cd4020b1',
    );
  });

  test('puts velocity where the published frame 8D485020994409940838175B284F has it', () => {
    const velocity = { eastMps: -8 * (1852 / 3600), northMps: -159 * (1852 / 3600), climbMps: (-832 * 0.3048) / 60 };
    const message = BigInt(`0x${modes.encodeVelocity(airborne, velocity).slice(8, 22)}`);
    const withoutFlags = 0xff07ffffeffc00n;
    expect(message & withoutFlags).toBe(0x99440994083817n & withoutFlags);
  });

  test('is undone by the decoder', () => {
    const sender = fc.record({
      address: fc.nat(0xffffff),
      onGround: fc.boolean(),
      nonTransponder: fc.boolean(),
      altitudeStepFt: fc.constantFrom(25, 100),
    });
    const squawks = fc.integer({ min: 1, max: 4095 }).map((code) => code.toString(8).padStart(4, '0'));
    const callsigns = fc.stringMatching(/^[A-Z0-9]{1,8}$/);
    const categories = fc.stringMatching(/^[A-D][0-7]$/);
    const feet = fc.integer({ min: -1000, max: 50_000 });
    fc.assert(
      fc.property(sender, feet, squawks, callsigns, categories, (from, trueFt, squawk, callsign, category) => {
        const { address, onGround, altitudeStepFt } = from;
        const height = { altitudeFt: altitudeStepFt * Math.round(trueFt / altitudeStepFt) + 0, altitudeStepFt };
        const adsb = from.nonTransponder ? 18 : 17;
        for (const [hex, downlinkFormat, wanted] of [
          [modes.encodeAllCall(from), 11, { onGround, parity: 'checked' }],
          [modes.encodeAllCall(from, 79), 11, { parity: 'interrogator' }],
          [modes.encodeAirToAirReply(from, trueFt), 0, { ...height, onGround: onGround || u }],
          [modes.encodeAltitudeReply(from, trueFt), 4, { ...height, onGround: onGround || u }],
          [modes.encodeAltitudeReply(from, u, callsign), 20, { altitudeFt: u, callsign }],
          [modes.encodeSquawkReply(from, squawk), 5, { squawk }],
          [modes.encodeSquawkReply(from, squawk, callsign), 21, { squawk, callsign }],
          [modes.encodeIdentification(from, callsign, category), adsb, { callsign, category }],
          [modes.encodeAircraftStatus(from, squawk), adsb, { squawk }],
          [modes.encodeAirbornePosition(from, { lat: 1, lon: 2, altitudeFt: trueFt }, true), adsb, height],
        ] as const) {
          expect(decode(hex)).toMatchObject({ address, downlinkFormat, ...wanted });
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
