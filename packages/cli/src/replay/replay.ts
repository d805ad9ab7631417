import { availableParallelism } from 'node:os';
import { createLog, findRecordings, type RecordingFile } from '@airport-mlat/ingest';
import type { InputItem } from '@airport-mlat/model';
import {
  alerting,
  inTurn,
  SkipCounter,
  surveillance,
  TrackingThread,
  whenAborted,
  type SiteOutput,
} from '@airport-mlat/server';
import { layoutPathOf } from '@airport-mlat/site';
import { HistoryWriter } from '@airport-mlat/store';
import { from, lastValueFrom, tap } from 'rxjs';
import { httpSettings, type HttpOptions } from '../http-options.ts';
import { refuseOverwrite } from '../overwrite.ts';
import { EXIT_INTERRUPTED, stopSignal, temporaryDatabase, tuneV8 } from '../process.ts';
import { Baseline } from './baseline.ts';
import { readInput } from './input.ts';
import { Pace } from './pace.ts';
import { openSinks, serveReplay, type SinkPaths } from './sinks.ts';
import { chooseSite } from './site-choice.ts';
import { Summary } from './summary.ts';

const EXIT_DIFFERS = 1;

export interface ReplayOptions extends SinkPaths, HttpOptions {
  site?: string;
  baseline?: string;
  toleranceM: number;
  adsb: boolean;
  speed?: number;
  serve?: boolean;
}

export async function replay(paths: string[], options: ReplayOptions): Promise<void> {
  tuneV8();
  const stop = stopSignal();
  const log = createLog();
  const files = findRecordings(paths);
  const isPaced = Boolean(options.serve || options.speed);
  const thread = !isPaced && suitsThread(files, options) ? new TrackingThread() : undefined;
  const { site, followsSite } = await chooseSite(files, options.site, log);
  const inputs = [
    ...files.map(({ path }) => path),
    options.site,
    options.site && layoutPathOf(options.site),
    options.baseline,
  ];
  refuseOverwrite(inputs, outputsByFlag(options));
  const baseline =
    options.baseline === undefined ? undefined : await Baseline.open(options.baseline, options.toleranceM);

  const skipped = new SkipCounter(log);
  const summary = new Summary();
  const pace = isPaced ? new Pace(options.speed ?? 1) : undefined;
  const db = options.db ?? (options.serve ? temporaryDatabase() : undefined);
  // The database comes first, as it may be refused, and the files are emptied by being opened.
  const history = db === undefined ? undefined : new HistoryWriter(db, site);
  const sinks = openSinks(site, options, pace !== undefined);
  const map =
    options.serve && db ? await serveReplay(site, { db, http: httpSettings(options), log, skipped }) : undefined;
  if (map) {
    sinks.push(map);
    process.stderr.write(`The map is at ${map.url}\n`);
  }

  let isWhole = false;
  async function* input(): AsyncGenerator<InputItem[]> {
    const batches = readInput(files, site, { log, skipped, followsSite });
    for await (const batch of pace?.hold(batches, stop) ?? batches) {
      if (stop.aborted) return;
      yield batch;
      await baseline?.catchUp();
    }
    isWhole = true;
  }
  let shownSite = site;
  const distribute = (output: SiteOutput): void => {
    if (output.site !== shownSite) {
      shownSite = output.site;
      // Of the outputs, a recording has only the ASTERIX identity.
      const changed = { ...shownSite, outputs: { ...site.outputs, ...shownSite.outputs } };
      for (const part of [history, ...sinks]) part?.changeSite?.(changed);
    }
    for (const sink of sinks) sink.write(output);
    summary.add(output);
    if (!output.picture) return;
    baseline?.add(output.picture.reports);
    pace?.sawPicture(output.picture.time);
  };
  const settings = { fixes: options.fixes !== undefined, adsb: options.adsb };
  const outputs = thread
    ? from(thread.track(input(), site, settings)).pipe(alerting({ history }))
    : from(input()).pipe(surveillance(site, { ...settings, history }));
  await inTurn(
    () => lastValueFrom(outputs.pipe(tap(distribute)), { defaultValue: undefined }),
    () => history?.close(),
    ...sinks.map((sink) => () => sink.close()),
  );

  process.stderr.write(summary.format(skipped.counts, performance.now() / 1000));
  if (!isWhole) {
    process.stderr.write('\nStopped before the end of the recording.\n');
    if (baseline || !map) process.exitCode = EXIT_INTERRUPTED;
  } else if (baseline) {
    await judge(baseline, options);
  }
  if (!map) return;
  if (isWhole) process.stderr.write(`\nThe replay is over. Playback stays at ${map.url} until Ctrl-C.\n`);
  await whenAborted(stop);
  await map.shutDown();
}

/**
 * The thread takes its input in large pieces, so a pipe that trickles would get its results late. It gives no evidence,
 * from which ASTERIX takes each report's receivers.
 */
function suitsThread(files: readonly RecordingFile[], { asterix }: SinkPaths): boolean {
  const hasPipe = files.some(({ bytes }) => bytes === undefined);
  return TrackingThread.isAvailable && availableParallelism() > 1 && !hasPipe && asterix === undefined;
}

function outputsByFlag({ reports, events, fixes, asterix, db }: SinkPaths): Record<string, string | undefined> {
  return { '--reports': reports, '--events': events, '--fixes': fixes, '--asterix': asterix, '--db': db };
}

/** The outcome of the comparison goes to standard output, unless other results already go there. */
async function judge(baseline: Baseline, options: ReplayOptions): Promise<void> {
  const { matches, text } = await baseline.finish();
  (Object.values(outputsByFlag(options)).includes('-') ? process.stderr : process.stdout).write(text);
  if (!matches) process.exitCode = EXIT_DIFFERS;
}
