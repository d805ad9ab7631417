import { expect, test } from 'vitest';
import { adsbAndMlat, adsbOnly, landing, pictureOf, siteWith, taxiing, TIME } from './pictures.fixture.ts';
import { aircraftJson, receiverJson } from './readsb-json.ts';

test("aircraft.json has readsb's keys and units", () => {
  const common = { type: 'mlat', category: 'A3', seen: 0.3, seen_pos: 0.3, tisb: [] };
  expect(JSON.parse(aircraftJson(pictureOf([taxiing, landing])))).toEqual({
    now: TIME,
    messages: 120,
    aircraft: [
      {
        ...common,
        ...{ hex: 'e80214', flight: 'TST114  ', alt_baro: 'ground', gs: 15.7, track: 245, squawk: '0356' },
        ...{ lat: taxiing.lat, lon: taxiing.lon, mlat: ['lat', 'lon', 'gs', 'track'] },
      },
      {
        ...common,
        ...{ hex: '00a1b2', flight: 'TST9ABCD', alt_baro: 4925, gs: 159.4, track: 177.5, squawk: '7700' },
        ...{ lat: -33.2, lon: -70.7, alt_geom: 5052, geom_rate: -827 },
        mlat: ['lat', 'lon', 'gs', 'track', 'alt_geom', 'geom_rate'],
      },
    ],
  });
});

test('of two tracks with one address, the one that is heard keeps it', () => {
  const reports = [
    { ...taxiing, coasting: true },
    { ...landing, address: taxiing.address },
  ];
  expect(JSON.parse(aircraftJson(pictureOf(reports))).aircraft).toMatchObject([
    { hex: 'e80214', lat: landing.lat },
    { hex: '~e80214', lat: taxiing.lat },
  ]);
});

test('receiver.json centres the map on the airport', () => {
  expect(JSON.parse(receiverJson(siteWith({})))).toMatchObject({ refresh: 1000, lat: -33.393, lon: -70.7858 });
});

test('ADS-B, an address that is not ICAO and the flags are marked as readsb marks them', () => {
  const reports = [taxiing, adsbOnly, { ...adsbAndMlat, ident: true, alert: true, emergency: 'nordo' } as const];
  expect(JSON.parse(aircraftJson(pictureOf(reports))).aircraft).toMatchObject([
    { hex: 'e80214', type: 'mlat' },
    { hex: '~e80214', type: 'adsb_other', mlat: [] },
    { hex: 'abc021', type: 'adsb_icao', mlat: [], spi: 1, alert: 1, emergency: 'nordo' },
  ]);
});

test('a target that has never moved has no track, and one that goes due north has', () => {
  const entryAt = (speedMps: number) =>
    JSON.parse(aircraftJson(pictureOf([{ ...taxiing, speedMps, trackDeg: 0 }]))).aircraft[0];
  expect([entryAt(0).track, entryAt(0.8).track, entryAt(8).track]).toEqual([undefined, undefined, 0]);
});

test('each aircraft has the count of its messages', () => {
  const picture = pictureOf([taxiing], 0, { messages: new Map([[taxiing.track, 57]]) });
  expect(JSON.parse(aircraftJson(picture)).aircraft[0].messages).toBe(57);
});
