import type { Picture, Report } from '@airport-mlat/model';
import { siteWithDefaults, type Outputs } from '@airport-mlat/site';

/** South and west, so that signs matter. */
export const origin = { lat: -33.393, lon: -70.7858, heightM: 502.5 };

/** 23:59:58 UTC. */
export const TIME = Date.UTC(2026, 8, 22, 23, 59, 58) / 1000;

export const siteWith = (outputs: Outputs) =>
  siteWithDefaults({
    id: 'scel',
    origin,
    geoidM: 28,
    receivers: [],
    references: [{ address: 'f00001', ...origin }],
    outputs,
  });

export const taxiing: Report = {
  time: TIME,
  track: 17,
  address: 'e80214',
  callsign: 'TST114',
  lat: -33.3971234,
  lon: -70.7901234,
  heightM: 505,
  onGround: true,
  speedMps: 8.1,
  trackDeg: 245,
  errorM: 2.4,
  ageS: 0.3,
  coasting: false,
  kind: 'aircraft',
  category: 'A3',
  squawk: '0356',
};

export const landing: Report = {
  ...taxiing,
  track: 18,
  address: '00a1b2',
  callsign: 'TST9ABCD',
  lat: -33.2,
  lon: -70.7,
  heightM: 1540,
  onGround: false,
  speedMps: 82,
  trackDeg: 177.5,
  errorM: 41,
  squawk: '7700',
  altitudeFt: 4925,
  climbMps: -4.2,
};

/** Only what every report has. */
export const bare: Report = {
  ...taxiing,
  track: 19,
  address: 'f00001',
  kind: 'unknown',
  callsign: undefined,
  category: undefined,
  squawk: undefined,
};

export const receiversIn = (...states: Picture['receivers'][number]['state'][]) =>
  states.map((state, i) => ({ id: `R${i + 1}`, state, messagesPerS: 100, noiseNs: 8, rejectedShare: 0 }));

export function pictureOf(reports: Report[], afterS = 0, more: Partial<Picture> = {}): Picture {
  const time = TIME + afterS;
  return {
    time,
    reports: reports.map((report) => ({ ...report, time })),
    alarms: [],
    receivers: receiversIn('ok', 'ok', 'ok', 'ok'),
    references: [{ address: 'f00001', state: 'ok' }],
    runways: [],
    counts: { receptions: 900, dropped: {}, transmissions: 120, fixes: 100, noFix: {}, tracks: 3, reports: 3 },
    calibration: { time, receivers: {} },
    evidence: () => undefined,
    ...more,
  };
}

export const crowd = (count: number, firstTrack = 1) =>
  Array.from({ length: count }, (_, i) => ({
    ...landing,
    track: firstTrack + i,
    address: (0x300000 + firstTrack + i).toString(16),
  }));

const { lat, lon, heightM, speedMps, trackDeg, errorM, ageS } = landing;

/** ADS-B places both, and times of arrival also place the second, a little to the south. */
export const adsbOnly: Report = { ...taxiing, track: 20, source: 'adsb', verified: false, nonIcao: true };
export const adsbAndMlat: Report = {
  ...{ ...landing, track: 21, address: 'abc021', source: 'adsb', verified: true, lat: lat + 0.001, errorM: 8 },
  mlat: { lat, lon, heightM, speedMps, trackDeg, errorM, ageS },
};
