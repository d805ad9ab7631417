// A live feed on a thread of its own, for sources whose demodulation would hold the caller up.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Reception } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import type { FeedReceiver } from '../beast/reception-reader.ts';
import { createLog } from '../log.ts';
import { feedLive, type FeedControl } from './live-feed.ts';
import type { FeedReport, FeedSink } from './report.ts';
import type { NetworkSource } from './source.ts';

/** The build puts it beside the bundle. */
const ENTRY = './feed-worker.js';

type News = { receptions: Reception[] } | { report: FeedReport } | { line: string } | { refusal: string };

/** As `feedLive`. */
export function feedInThread(
  from: NetworkSource,
  receiver: FeedReceiver,
  sink: FeedSink,
  { log, signal }: FeedControl,
): Promise<void> {
  const worker = new Worker(new URL(ENTRY, import.meta.url), { workerData: { from, receiver } });
  const take = (news: News): void => {
    if ('receptions' in news) return sink.send(news.receptions);
    if ('report' in news) return sink.report(news.report);
    if ('refusal' in news) throw new InputError(news.refusal);
    const { level, msg, ...fields } = JSON.parse(news.line) as { level: 'info' | 'warn'; msg: string };
    log[level]({ ...fields, time: undefined }, msg);
  };
  return new Promise<void>((end, fail) => {
    signal.addEventListener('abort', () => end());
    if (signal.aborted) end();
    worker.on('error', fail).on('message', (news: News) => {
      try {
        take(news);
      } catch (error) {
        fail(error);
      }
    });
  }).finally(() => worker.removeAllListeners('message').terminate());
}

/** The thread's side. It runs until it is terminated. */
export async function runFeedThread(): Promise<void> {
  const { from, receiver } = workerData as { from: NetworkSource; receiver: FeedReceiver };
  const tell = (news: News): void => parentPort?.postMessage(news);
  const sink: FeedSink = { send: (receptions) => tell({ receptions }), report: (report) => tell({ report }) };
  const log = createLog({ write: (line) => tell({ line }) });
  await feedLive(from, receiver, sink, { log, signal: new AbortController().signal }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    tell({ refusal: error.message });
  });
}
