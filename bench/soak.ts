// A simulated day of changing traffic through the pipeline and the live store, as fast as it goes.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { from, lastValueFrom, map, tap } from 'rxjs';
import { demoSite, simulate, SIMULATION_DEFAULTS } from '../packages/lab/src/index.ts';
import type { Picture } from '../packages/model/src/index.ts';
import { surveillance } from '../packages/server/src/pipeline.ts';
import { HistoryReader, HistoryWriter } from '../packages/store/src/index.ts';
import { amount, figure, megabytes, sized } from './figures.ts';

const HOURS = sized(24, 0.5);
/** Few, so that a day takes minutes. A leak grows with the tracks that come and go, and with time. */
const TARGETS = 15;
const SAMPLES = 12;
const KEPT_HOURS = HOURS / SAMPLES;

const airport = demoSite();
const receivers = airport.receivers.filter((_, i) => i % 2 === 0);
const site = { ...airport, receivers, retention: { historyDays: KEPT_HOURS / 24 } };
const dir = mkdtempSync(join(tmpdir(), 'mlat-soak-'));
const path = join(dir, 'history.db');
const samples: { heapBytes: number; residentBytes: number; fileBytes: number; tracks: number }[] = [];

function sample({ time, counts }: Picture): void {
  if (time + 1 - SIMULATION_DEFAULTS.start < (samples.length + 1) * KEPT_HOURS * 3600) return;
  globalThis.gc?.();
  const { heapUsed, external, rss } = process.memoryUsage();
  samples.push({
    heapBytes: heapUsed + external,
    residentBytes: rss,
    fileBytes: statSync(path).size,
    tracks: counts.tracks,
  });
}

try {
  const history = new HistoryWriter(path, site, { onNotice: ({ text }) => console.error(text) });
  await lastValueFrom(
    from(simulate(site, { targets: TARGETS, durationS: HOURS * 3600 + 1 })).pipe(
      map(({ receptions }) => receptions),
      surveillance(site),
      tap((output) => history.write(output)),
      tap(({ picture }) => picture && sample(picture)),
    ),
  );
  history.close();

  // By the second sample the history has reached its full length.
  const [early, last] = [samples[1], samples[samples.length - 1]];
  const compare = (name: string, key: 'heapBytes' | 'residentBytes' | 'fileBytes'): void => {
    const most = Math.max(...samples.map((one) => one[key]));
    figure(
      `${name} after ${HOURS} h`,
      megabytes(last[key]),
      `after ${amount(2 * KEPT_HOURS, 'h')} ${megabytes(early[key])}, at most ${megabytes(most)}`,
    );
  };
  figure('Tracks that came and went', String(last.tracks));
  compare('Live heap, with the simulator,', 'heapBytes');
  compare('Resident memory', 'residentBytes');
  compare('Database', 'fileBytes');
  const reader = new HistoryReader(path);
  const { from: first = 0, to = 0 } = reader.span() ?? {};
  reader.close();
  figure('History kept', amount((to - first) / 3600, 'h'), `the setting ${amount(KEPT_HOURS, 'h')}`);
} finally {
  rmSync(dir, { recursive: true });
}
