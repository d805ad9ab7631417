import type { Message } from '@airport-mlat/model';
import { MPS_PER_KNOT } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import * as modes from './index.ts';

const decode = (hex: string) => modes.decodeFrame(hex) as Message;
const flying = { address: 0x40621d, onGround: false };
const taxiing = { ...flying, onGround: true };
const place = { lat: 52, lon: 4, altitudeFt: 1000, speedMps: 0, trackDeg: 0 };
const near = (value: number) => expect.closeTo(value, 1);

// From J. Sun, The 1090 MHz Riddle.
test('reads published velocities over the ground, through the air and on the surface', () => {
  expect(decode('8D485020994409940838175B284F')).toMatchObject({
    velocity: { speedMps: near(159.2 * MPS_PER_KNOT), directionDeg: near(182.88), climbMps: near(-4.23) },
    gnssAboveBaroFt: 550,
  });
  expect(decode('8DA05F219B06B6AF189400CBC33F')).toMatchObject({
    velocity: { speedMps: undefined, directionDeg: undefined, climbMps: near(-11.7) },
    gnssAboveBaroFt: undefined,
  });
  const { velocity } = decode('8C4841753A9A153237AEF0F275BE');
  expect(velocity).toMatchObject({ speedMps: near(17.5 * MPS_PER_KNOT), directionDeg: near(92.8) });
});

test.each([
  [-300, -300],
  [0, 0],
  [4000, undefined],
  [undefined, undefined],
])('a GNSS difference of %s ft is read as %s', (gnssAboveBaroFt, wanted) => {
  const hex = modes.encodeVelocity(flying, { eastMps: 1, northMps: 1, climbMps: 0, gnssAboveBaroFt });
  expect(decode(hex).gnssAboveBaroFt).toBe(wanted);
});

test('a non-ICAO address is another address with the same digits', () => {
  const { address } = decode(modes.encodeIdentification({ ...taxiing, nonIcao: true }, 'VAN', 'C2'));
  expect(address).not.toBe(flying.address);
  expect([modes.addressHex(address), modes.isNonIcao(address)]).toEqual(['40621d', true]);
  expect(modes.isNonIcao(0xffffff)).toBe(false);
});

test('a callsign may have a hyphen, and be padded with zeros', () => {
  const sender = { ...flying, isZeroPadded: true };
  expect(decode(modes.encodeIdentification(sender, 'D-EABC', 'A1')).callsign).toBe('D-EABC');
  expect(decode(modes.encodeAltitudeReply(sender, 1000, 'TST2')).callsign).toBe('TST2');
  expect(decode(modes.encodeIdentification(flying, '--------', 'A1')).callsign).toBeUndefined();
});

test('IDENT, the alert and the emergency state are read from each frame that has them', () => {
  for (const ident of [false, true]) {
    for (const alert of [false, true]) {
      const sender = { ...flying, ident, alert };
      expect(decode(modes.encodeSquawkReply(sender, '7000'))).toMatchObject({ ident, alert });
      const hex = modes.encodeAirbornePosition(sender, place, true);
      expect(decode(hex)).toMatchObject({ ident: alert ? undefined : ident, alert });
      expect(decode(modes.encodeOperationalStatus(sender)).ident).toBe(ident || undefined);
    }
  }
  expect(decode(modes.encodeAircraftStatus(flying, '7600', 'nordo')).emergency).toBe('nordo');
  expect(decode(modes.encodeAircraftStatus(flying, '7000')).emergency).toBe('none');
});

test('the operational status gives the version, NACp, the supplements and the antenna', () => {
  const antenna = { aftOfNoseM: 12, rightM: -2 };
  const status = { version: 2, nacp: 10, nicSupplementA: true, nicSupplementC: true, antenna };
  expect(decode(modes.encodeOperationalStatus(taxiing, status)).status).toEqual(status);
  expect(decode(modes.encodeOperationalStatus(taxiing, { antenna: 'applied' })).status?.antenna).toBe('applied');
  expect(decode(modes.encodeOperationalStatus(taxiing, { ...status, version: 0 })).status).toEqual({
    version: 0,
    nicSupplementA: false,
  });
  expect(modes.statedAccuracyM(status)).toBe(10);

  const { position } = decode(modes.encodeSurfacePosition(taxiing, { ...place, typeCode: 8 }, true));
  const radiiM = [status, { ...status, version: 1 }, undefined].map((sent) =>
    modes.statedContainmentM(position!, sent),
  );
  expect(radiiM).toEqual([370.4, Infinity, Infinity]);
});

test('type 24 is a system status', () => {
  expect(decode(modes.encodeSystemStatus(0x467523, 5))).toMatchObject({ address: 0x467523, isSystemStatus: true });
});
