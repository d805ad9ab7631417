import { decodeCprNear, decodeFrame, NON_ICAO_BIT } from '@airport-mlat/ingest';
import type { Message } from '@airport-mlat/model';
import { horizontalDistanceM, LocalFrame, median, percentile, type LatLon } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { PERFECT_RADIO, run, scripted, SITE } from '../runs.fixture.ts';
import { parseFault } from './parse-fault.ts';

const [TAXIING, LANDING, VAN] = ['aaaaaa', 'bbbbbb', 'cccccc'];
const site = { ...SITE, receivers: SITE.receivers.slice(0, 3), references: [] };
const targets = [
  scripted(TAXIING, (timeS) => [timeS, 0]),
  scripted(LANDING, (timeS) => [70 * timeS - 9000, 0, 4000 - 3 * timeS], { callsign: 'TEST2' }),
  scripted(VAN, () => [0, 900], { equipment: 'vehicle' }),
];

function withFault(text: string) {
  const warnings: string[] = [];
  const onWarning = (warning: string) => warnings.push(warning);
  const result = run(
    { scripted: targets, radio: PERFECT_RADIO, faults: [parseFault(text)], durationS: 30, onWarning },
    site,
  );
  const of = (address: string) => result.heard('R01', address);
  const values = <Key extends keyof Message>(address: string, key: Key) => [
    ...new Set(
      of(address)
        .map((message) => message[key])
        .filter((value) => value !== undefined),
    ),
  ];
  /** How far each of its ADS-B positions is from a place. */
  const offsM = (address: string, place: LatLon = SITE.origin) =>
    of(address).flatMap(({ position }) =>
      position ? horizontalDistanceM(decodeCprNear(position, place)!, place) : [],
    );
  return { ...result, of, values, offsM, warnings };
}

test('a stuck flag goes to a target that it is wrong for, in every format', () => {
  for (const [text, address, onGround] of [
    ['stuck-on-ground', LANDING, true],
    ['stuck-airborne', TAXIING, false],
  ] as const) {
    const { values, of, truth } = withFault(text);
    expect(values(address, 'onGround')).toEqual([onGround]);
    expect(of(address).find(({ position }) => position)!.position!.surface).toBe(onGround);
    expect(truth.find((row) => row.address === address)!.zone === 'air').toBe(onGround);
  }
});

test('a wrong altitude holds until the fault ends', () => {
  const { of, expected } = withFault('wrong-altitude,until=15');
  const altitudesFt = of(LANDING).flatMap(({ altitudeFt }) => altitudeFt ?? []);
  expect(altitudesFt[0]).toBe(31_000);
  expect(altitudesFt.at(-1)).toBeLessThan(13_500);
  expect(expected).toEqual([{ type: 'altitude-mismatch', addresses: [LANDING], optional: true }]);
});

test('a garbled reply has a valid address, and reaches one receiver alone', () => {
  const { receptions } = withFault('garbled-replies,share=1');
  const decoded = receptions.map((reception) => ({ ...reception, ...(decodeFrame(reception.hex) as Message) }));
  const wrong = decoded.filter(({ address, squawk, onGround, callsign }) => {
    const isLanding = address === parseInt(LANDING, 16);
    return squawk === '7500' || onGround === isLanding || callsign === (isLanding ? 'TEST1' : 'TEST2');
  });
  expect(new Set(decoded.map(({ address }) => address.toString(16)))).toEqual(new Set([TAXIING, LANDING, VAN]));
  expect(wrong.length).toBeGreaterThan(10);
  for (const { hex, at } of wrong) {
    expect(receptions.filter((other) => other.hex === hex && Math.abs(other.at! - at!) < 0.1)).toHaveLength(1);
  }
});

test('a vehicle takes the 24 bits of an aircraft as a non-ICAO address, which is no duplicate', () => {
  const { of, expected } = withFault('non-icao-twin');
  const twin = (NON_ICAO_BIT | parseInt(TAXIING, 16)).toString(16);
  expect(new Set(of(twin).map(({ hex }) => hex.slice(0, 8)))).toEqual(new Set([`91${TAXIING}`]));
  expect([of(TAXIING).length > 0, of(VAN).length, expected]).toEqual([true, 0, []]);
});

test('callsigns are padded with zeros, or hyphenated', () => {
  const padded = withFault('zero-padded-callsign')
    .of(TAXIING)
    .find(({ callsign }) => callsign)!;
  expect([padded.callsign, padded.hex.slice(18, 22)]).toEqual(['TEST1', '0000']);
  const { values, truth } = withFault('hyphenated-callsign');
  expect([...values(TAXIING, 'callsign'), truth[0].callsign]).toEqual(['T-EST1', 'T-EST1']);
});

test('four fixed transmitters send type 24 at 7.5 Hz, and are not in the truth', () => {
  const { receptions, truth } = withFault('fixed-transmitters,at=10,until=20');
  const fixed = receptions.filter(({ rx, hex }) => rx === 'R01' && /^90.{6}c[0-7]/.test(hex));
  expect(fixed.length / 4 / 10).toBeCloseTo(7.5, 0);
  expect(new Set(truth.map(({ address }) => address)).size).toBe(3);
});

test('a position without integrity is off and says so, and wild ones are few and far', () => {
  const unsure = withFault('no-integrity,north=150');
  expect(unsure.of(TAXIING).find(({ position }) => position)!.position!.typeCode).toBe(8);
  expect(Math.abs(median(unsure.offsM(TAXIING)) - 150)).toBeLessThan(5);
  const offsM = withFault('wild-positions,share=0.2').offsM(TAXIING);
  expect(offsM.filter((offM) => offM > 1000).length).toBeGreaterThan(5);
  expect(median(offsM)).toBeLessThan(30);
});

test('spoofing puts every target at one place, and jamming leaves none a position', () => {
  const spoofed = withFault('spoofing,east=5000');
  const jammed = withFault('jamming');
  const place = new LocalFrame(SITE.origin).fromPlane(5000, 0);
  for (const address of [TAXIING, LANDING, VAN]) {
    expect(percentile(spoofed.offsM(address, place), 1)).toBeLessThan(10);
    expect([jammed.offsM(address), jammed.values(address, 'velocity')]).toEqual([[], []]);
    expect(jammed.values(address, 'callsign')).toHaveLength(1);
  }
});

test('a fault that finds no target is told of', () => {
  expect(withFault('emergency,address=123456').warnings).toEqual([expect.stringContaining('emergency never began')]);
});

test('a fault is read with its keys, or refused with the cause', () => {
  expect(parseFault('clock-step, receiver=R03, ns=-500, at=60')).toEqual({
    type: 'clock-step',
    receiver: 'R03',
    stepNs: -500,
    atS: 60,
  });
  expect(parseFault('false-adsb,address=ABCDEF,creep=2')).toEqual({
    type: 'false-adsb',
    address: 'abcdef',
    creepMps: [2, 0],
    atS: 0,
  });
  const refusals = {
    jam: /no fault "jam".*jamming/,
    'jamming,share=1': /no key "share"/,
    'jamming,at': /at must be a number/,
    'jamming,at=1,at=2': /twice/,
    'jamming,at=9,until=9': /later/,
    'stall,receiver=R01': /needs until=/,
    'emergency,squawk=1200': /7500/,
  };
  for (const [text, cause] of Object.entries(refusals)) expect(() => parseFault(text)).toThrow(cause);
});
