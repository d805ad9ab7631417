import { setTimeout as sleep } from 'node:timers/promises';
import {
  demoSite,
  IQ_RADIO,
  IqSink,
  play,
  sampleMotion,
  scoreReports,
  simulateLive,
  withExactTimes,
  writeSite,
  type Sink,
  type Truth,
} from '@airport-mlat/lab';
import type { Report } from '@airport-mlat/model';
import { LocalFrame } from '@airport-mlat/site';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDir, startMlat, until } from '../../../test-support/processes.ts';
import { startService } from './service/service.fixture.ts';

const airport = demoSite();
const frame = new LocalFrame(airport.origin);
const placeAt = (eastM: number, northM: number, upM: number) => ({
  ...frame.fromPlane(eastM, northM),
  heightM: airport.origin.heightM + upM,
});

/** Six dongles in a ring, and a reference transponder within it. */
const SITE = {
  ...airport,
  adsbTracks: false,
  receivers: Array.from({ length: 6 }, (_, i) => ({
    id: `D${i + 1}`,
    ...placeAt(900 * Math.cos((i * Math.PI) / 3), 900 * Math.sin((i * Math.PI) / 3), 15),
    ...({ clock: 'free', timing: 'pulses', sigmaNs: 4 } as const),
  })),
  references: [{ address: 'f00001', ...placeAt(30, -40, 10) }],
};

/** Without ADS-B, so that only the times of arrival can place them. */
const TARGETS = Array.from({ length: 12 }, (_, i) => {
  const radiusM = 250 + 25 * i;
  const place = (timeS: number) => [Math.cos, Math.sin].map((wave) => radiusM * wave(i + (8 * timeS) / radiusM));
  return { address: `abc0${10 + i}`, equipment: 'modes', keyframes: sampleMotion(place, 0, 600) } as const;
});

test('samples of six dongles, through feeds and the broker, give tracks within 3 m', async () => {
  const dongles = await IqSink.open(SITE.receivers, { firstPort: 0, dongle: { modeAcPerS: 50 } });
  // The service reads the first itself, on a thread.
  const [[own, source], ...fed] = dongles.urls;
  const receivers = SITE.receivers.map((one) => (one.id === own ? { ...one, source } : one));
  const service = await startService(writeSite({ ...SITE, receivers }, scratchDir()));
  const feeds = fed.map(([rx, from]) =>
    startMlat([
      'feed',
      '--from',
      from,
      '--rx',
      rx,
      '--clock',
      'free',
      '--broker',
      service.broker,
      '--site-id',
      SITE.id,
    ]),
  );
  await until(() => feeds.every(({ output }) => output.stderr.includes('Connected to the broker')));

  const truth: Truth[] = [];
  const radio = { ...IQ_RADIO, shadowedShare: 0, reflectedShare: 0 };
  const steps = simulateLive(withExactTimes(SITE), { scripted: TARGETS, radio, durationS: 600 });
  const stop = new AbortController();
  // Without GPS, the time of day comes from when the first frame arrives. So there is only noise until all run on time.
  const quietUntil = Date.now() / 1000 + 2;
  let isOnTime = false;
  const air: Sink = {
    write(step) {
      isOnTime ||= step.time > quietUntil && Date.now() / 1000 - step.time < 0.05;
      dongles.write(isOnTime ? step : { ...step, receptions: [] });
      truth.push(...step.truth);
    },
    close: () => dongles.close(),
  };
  const played = play(steps, [air], stop.signal);
  onTestFinished(() => (stop.abort(), played));

  // Seldom, as this process must also make 29 MB of samples a second.
  const tracks = () => sleep(500).then(service.tracks);
  // The clocks are synchronised first.
  await until(async () => (await tracks()).length >= TARGETS.length / 2);
  const from = Date.now() / 1000 + 3;
  const reports = new Map<string, Report>();
  await until(async () => {
    // A starved machine delays whole seconds of data, and the tracks then say how old they are.
    const current = (await tracks()).filter(({ time, ageS }) => time > from && ageS < 1);
    for (const report of current) reports.set(`${report.track} ${report.time}`, report);
    return reports.size >= 40;
  });
  const lastTime = Math.max(...[...reports.values()].map(({ time }) => time));
  await until(() => truth.at(-1)!.time >= lastTime);

  const onTaxiways = truth.map((sample) => ({ ...sample, zone: 'manoeuvring' as const }));
  const { manoeuvring } = scoreReports(SITE, onTaxiways, [...reports.values()], { warmUpS: 0 }).figures.areas;
  expect(manoeuvring).toMatchObject({ reports: reports.size, falseReports: 0 });
  expect(manoeuvring.p95M).toBeLessThanOrEqual(3);
  expect((await service.stop()).status).toBe(0);
});
