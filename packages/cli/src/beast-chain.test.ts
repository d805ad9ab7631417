import {
  BeastServers,
  demoSite,
  play,
  sampleMotion,
  scoreReports,
  simulateLive,
  writeSite,
  type Truth,
} from '@airport-mlat/lab';
import type { Report } from '@airport-mlat/model';
import { expect, onTestFinished, test } from 'vitest';
import { startMosquitto } from '../../../test-support/mosquitto.ts';
import { scratchDir, startMlat, until } from '../../../test-support/processes.ts';
import { startService } from './service/service.fixture.ts';

/** Each feed is a process, so there are few receivers, and so none is shadowed. */
const airport = demoSite();
const SITE = { ...airport, receivers: airport.receivers.filter(({ id }) => /R0[24689]|R1[01]/.test(id)) };
const RADIO = { shadowedShare: 0, reflectedShare: 0 };

/** Sixteen targets, every other one without ADS-B, that drive rings about the airport. */
const TARGETS = Array.from({ length: 16 }, (_, i) => {
  const radiusM = 250 + 30 * i;
  const place = (timeS: number) => [Math.cos, Math.sin].map((wave) => radiusM * wave(i + (8 * timeS) / radiusM));
  const equipment = i % 2 ? 'modes' : 'adsb';
  return { address: `abc0${10 + i}`, equipment, keyframes: sampleMotion(place, 0, 600) } as const;
});

test(
  'Beast over TCP, a feed per receiver and Mosquitto give tracks within 7.5 m',
  { timeout: 300_000 },
  async (context) => {
    const { url } = await startMosquitto(context);
    const service = await startService(writeSite(SITE, scratchDir()), ['--broker', url]);
    const beast = await BeastServers.listen(SITE.receivers, 0);
    const truth: Truth[] = [];
    const steps = simulateLive(SITE, { scripted: TARGETS, radio: RADIO, durationS: 600 });
    const stop = new AbortController();
    const played = play(steps, [beast, { write: (step) => truth.push(...step.truth), close() {} }], stop.signal);
    onTestFinished(() => (stop.abort(), played));
    for (const [rx, from] of beast.urls) {
      startMlat(['feed', '--from', from, '--rx', rx, '--clock', 'gps', '--broker', url, '--site-id', SITE.id]);
    }

    // The cable delays are learned first, as before any acceptance test.
    for (const { id } of SITE.receivers) {
      await until(() => service.metric(`mlat_receiver_state{receiver="${id}",state="ok"}`));
    }
    const from = Date.now() / 1000 + 2;
    const reports = new Map<string, Report>();
    await until(async () => {
      // A starved machine delays whole seconds of data, and the tracks then say that they are coasting.
      const current = (await service.tracks()).filter(({ time, coasting }) => time > from && !coasting);
      for (const report of current) reports.set(`${report.track} ${report.time}`, report);
      return reports.size >= 60;
    });
    const lastTime = Math.max(...[...reports.values()].map(({ time }) => time));
    await until(() => truth.at(-1)!.time >= lastTime);

    const onTaxiways = truth.map((sample) => ({ ...sample, zone: 'manoeuvring' as const }));
    const { manoeuvring } = scoreReports(SITE, onTaxiways, [...reports.values()], { warmUpS: 0 }).figures.areas;
    expect(manoeuvring).toMatchObject({ reports: reports.size, falseReports: 0 });
    expect(manoeuvring.p95M).toBeLessThanOrEqual(7.5);
  },
);
