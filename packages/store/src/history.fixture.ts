import type { Picture, PipelineOutput, Report, SurveillanceEvent } from '@airport-mlat/model';
import { siteWithDefaults } from '@airport-mlat/site';

export const T0 = 1_790_071_200;
const origin = { lat: -33.9, lon: 151.2, heightM: 28 };
export const SITE = siteWithDefaults({ id: 'test', origin, receivers: [] });

export const report = (time: number, track: number, more: Partial<Report> = {}): Report => ({
  time,
  track,
  address: (0x7c0000 + track).toString(16),
  lat: -33.9 + track * 1e-4,
  lon: 151.2 + (time - T0) * 1e-5,
  heightM: 31.5,
  onGround: true,
  speedMps: 8.1,
  trackDeg: 245,
  errorM: 2.4,
  ageS: 0.3,
  coasting: false,
  kind: 'aircraft',
  ...more,
});

export const event = (time: number, more: Partial<SurveillanceEvent> = {}): SurveillanceEvent => ({
  time,
  type: 'receiver-silent',
  state: 'raised',
  level: 'alarm',
  text: 'R01 is silent',
  receiver: 'R01',
  key: 'receiver-silent R01',
  ...more,
});

export const second = (
  time: number,
  reports: Report[],
  more: Partial<Picture> = {},
  events: SurveillanceEvent[] = [],
): PipelineOutput => ({
  fixes: [],
  lastReceptionAt: [],
  events,
  picture: {
    time,
    reports,
    alarms: [],
    receivers: [],
    references: [],
    runways: [],
    counts: { receptions: 0, dropped: {}, transmissions: 0, fixes: 0, noFix: {}, tracks: 0, reports: 0 },
    calibration: { time, receivers: {} },
    evidence: () => undefined,
    ...more,
  },
});

/** Each second from `from` up to but not including `to`, counted from T0, with these tracks. */
export const traffic = (from: number, to: number, tracks = [1, 2]) =>
  Array.from({ length: to - from }, (_, i) => T0 + from + i).map((time) =>
    second(
      time,
      tracks.map((track) => report(time, track)),
    ),
  );
