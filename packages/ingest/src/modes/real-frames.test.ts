import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { Message } from '@airport-mlat/model';
import { horizontalDistanceM } from '@airport-mlat/site';
import { expect, test } from 'vitest';
import { needShared } from '../../../../test-support/needs.ts';
import { decodeCprNear, decodeCprPair, decodeFrame } from './index.ts';

const addressOf = (message: Message) => message.address.toString(16).padStart(6, '0');

/** Replies with a rare downlink request, after which rs1090 loses its place, or an altitude in metres. */
function isNoise(hex: string) {
  const bytes = Buffer.from(hex, 'hex');
  const format = bytes[0] >> 3;
  return (format >= 20 && ![0, 1, 4, 5].includes(bytes[1] >> 3)) || (format === 20 && (bytes[3] & 0x40) !== 0);
}

test('agrees with rs1090 on a whole flight from Toulouse to Heathrow', (context) => {
  const path = needShared(context, 'data/frames/jet1090_LFBO-EGLL_2024-06-06.jsonl.gz');
  const lines = gunzipSync(readFileSync(path)).toString().trim().split('\n');
  const differences = [];
  const seen = { surface: 0, airborne: 0, pairs: 0, callsigns: 0, noise: 0 };
  const previous = new Map();
  for (const line of lines) {
    const theirs = JSON.parse(line);
    const ours = decodeFrame(theirs.frame) as Message;
    const compare = (what: string, mine: unknown, wanted: unknown) => {
      if (mine !== wanted) differences.push({ frame: theirs.frame, what, mine, wanted });
    };
    compare('format', ours.downlinkFormat, Number(theirs.df));
    compare('address', addressOf(ours), theirs.icao24);
    if (isNoise(theirs.frame)) {
      seen.noise++;
      continue;
    }
    // rs1090 gives 0 or nothing for any altitude that is not above zero, and # for an illegal character.
    compare('altitude', Math.max(0, ours.altitudeFt ?? 0), theirs.altitude ?? 0);
    compare('squawk', ours.squawk, theirs.squawk);
    const callsign = theirs.callsign ?? theirs.bds20?.callsign;
    compare('callsign', ours.callsign, callsign?.includes('#') ? undefined : callsign);
    compare('latitude bits', ours.position?.latBits, theirs.lat_cpr);
    compare('longitude bits', ours.position?.lonBits, theirs.lon_cpr);
    if (ours.callsign) seen.callsigns++;
    if (!ours.position || theirs.latitude === undefined) continue;

    const { position } = ours;
    const truth = { lat: theirs.latitude, lon: theirs.longitude };
    const near = { lat: truth.lat + 0.4, lon: truth.lon - 0.6 };
    seen[position.surface ? 'surface' : 'airborne']++;
    compare('place', horizontalDistanceM(decodeCprNear(position, near), truth) < 0.01, true);
    const other = previous.get(`${ours.address} ${!position.odd}`);
    previous.set(`${ours.address} ${position.odd}`, { position, time: theirs.timestamp });
    if (!other || theirs.timestamp - other.time > 10) continue;
    const paired = position.odd
      ? decodeCprPair(other.position, position, 'odd', near)
      : decodeCprPair(position, other.position, 'even', near);
    if (!paired) continue;
    seen.pairs++;
    compare('paired place', horizontalDistanceM(paired, truth) < 0.01, true);
  }
  expect(differences.slice(0, 10)).toEqual([]);
  expect(lines).toHaveLength(71_939);
  expect(seen.noise).toBeLessThan(50);
  expect(seen.surface).toBeGreaterThan(1900);
  expect(seen.pairs).toBeGreaterThan(0.95 * (seen.surface + seen.airborne));
  expect(seen.callsigns).toBeGreaterThan(1000);
});

test("agrees with pyModeS's expected decodes", (context) => {
  const golden = JSON.parse(readFileSync(needShared(context, 'data/frames/pymodes/golden_v2.json'), 'utf8'));
  expect(Object.keys(golden)).toHaveLength(600);
  for (const [hex, theirs] of Object.entries<Record<string, string | number>>(golden)) {
    const ours = decodeFrame(hex) as Message;
    const { df, icao, altitude, squawk, callsign, cpr_format: odd } = theirs;
    expect([ours.downlinkFormat, addressOf(ours)], hex).toEqual([df, String(icao).toLowerCase()]);
    if (altitude !== undefined) expect(ours.altitudeFt, hex).toBe(altitude ?? undefined);
    if (squawk !== undefined) expect(ours.squawk, hex).toBe(squawk);
    if (callsign !== undefined) expect(ours.callsign, hex).toBe(String(callsign).replaceAll('_', ''));
    if (odd !== undefined) expect(ours.position?.odd, hex).toBe(odd === 1);
  }
});

test("reads the address and the kind of each of pyModeS's sample frames", (context) => {
  const rows = readFileSync(needShared(context, 'data/frames/pymodes/sample_data_adsb.csv'), 'utf8').trim().split('\n');
  expect(rows).toHaveLength(2000);
  for (const row of rows) {
    const [, hex, address, typeCode] = JSON.parse(`[${row}]`);
    const ours = decodeFrame(hex) as Message;
    expect([addressOf(ours), ours.callsign !== undefined, ours.position !== undefined]).toEqual([
      address.toLowerCase(),
      typeCode <= 4,
      typeCode >= 5 && typeCode <= 18,
    ]);
  }
});
