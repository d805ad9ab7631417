// How long playback waits for its picture after a seek in a day of history.
// Usage: tsx bench/seek.ts
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startDisplay } from '../packages/display/src/index.ts';
import { createLog } from '../packages/ingest/src/index.ts';
import { demoSite, Random } from '../packages/lab/src/index.ts';
import { percentile } from '../packages/site/src/index.ts';
import { HistoryReader, HistoryWriter } from '../packages/store/src/index.ts';
import { amount, figure, sized } from './figures.ts';
import { crowdAt } from './made-up-traffic.ts';

const TARGETS = 100;
const DAY_S = sized(86_400, 3_600);
const START = Date.UTC(2026, 0, 15) / 1000;
const SEEKS = 200;

async function seekMs(serverUrl: string, time: number, expectedPictures: number): Promise<number> {
  const startedMs = performance.now();
  const response = await fetch(`${serverUrl}api/history/pictures?from=${time}&to=${time}`);
  const { pictures } = (await response.json()) as { pictures: unknown[] };
  if (pictures.length !== expectedPictures) throw new Error(`${pictures.length} pictures came for ${time}`);
  return performance.now() - startedMs;
}

const folder = mkdtempSync(join(tmpdir(), 'mlat-seek-'));
try {
  const site = demoSite();
  const path = join(folder, 'history.db');
  const writer = new HistoryWriter(path, site);
  for (let time = START; time < START + DAY_S; time++) writer.write(crowdAt(site, TARGETS, time));
  writer.close();

  const history = new HistoryReader(path);
  const http = { host: '127.0.0.1', port: 0 };
  const display = await startDisplay({ site, log: createLog(), http, source: 'archive', history, webDir: folder });
  const random = new Random(1);
  const seeksMs: number[] = [];
  const emptyMs: number[] = [];
  for (let seek = 0; seek < SEEKS; seek++) {
    seeksMs.push(await seekMs(display.url, START + random.below(DAY_S), 1));
    emptyMs.push(await seekMs(display.url, START - DAY_S, 0));
  }
  await display.close();
  history.close();
  for (const [name, share] of [
    ['median', 0.5],
    ['99% (goal 200 ms)', 0.99],
  ] as const) {
    figure(
      `Seek in a day of ${TARGETS} targets, ${name}`,
      amount(percentile(seeksMs, share), 'ms'),
      `a second with no picture ${amount(percentile(emptyMs, share), 'ms')}`,
    );
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
