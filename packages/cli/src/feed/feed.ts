import { statSync } from 'node:fs';
import {
  createLog,
  feedLive,
  RecordingWriter,
  Uplink,
  whenDue,
  type BrokerSettings,
  type Capture,
  type FeedReceiver,
  type FeedSink,
  type FrameCounts,
  type Log,
  type NetworkSource,
  type RadioStatus,
  type StreamSource,
} from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';
import { InputError } from '@airport-mlat/site';
import { EXIT_INTERRUPTED, stopSignal } from '../process.ts';
import { Progress } from '../progress.ts';
import { formatTable } from '../table.ts';
import { openFile, type FileSource } from './input.ts';

export type Destination = { out: string } | { broker: BrokerSettings; siteId: string };

/** Tuning: a capture that starts longer ago than this is not treated as live. */
const LATE_S = 5;

interface Sink extends FeedSink {
  /** As `send`, but it waits and loses nothing. */
  deliver(receptions: Reception[]): Promise<void> | void;
  close(): Promise<void> | void;
  readonly unsent?: number;
}

function openSink(to: Destination, receiver: FeedReceiver, log: Log): Sink {
  if ('broker' in to) return new Uplink(to.broker, to.siteId, receiver, log);
  const writer = new RecordingWriter(to.out);
  const isGzipped = /\.gz$/i.test(to.out);
  const write = (receptions: Reception[]): void => {
    writer.write(receptions);
    // Small pieces would pack badly, so those wait for the next report.
    if (!isGzipped) writer.flush();
  };
  return { send: write, deliver: write, report: () => writer.flush(), close: () => writer.close() };
}

function utc(timeS: number): string {
  return new Date(timeS * 1000).toISOString();
}

function summary(counts: FrameCounts, unsent = 0): string {
  const rows: [string, number | undefined][] = [
    ['Mode S receptions', counts.receptions],
    ['  of which never sent, for want of the broker', unsent],
    ['frames with one bit repaired', counts.repaired],
    ['status frames', counts.statusFrames],
    ['dropped: Mode A/C, heartbeats included', counts.modeAc],
    ['dropped: synthetic MLAT results', counts.synthetic],
    ['dropped: no timestamp', counts.noStamp],
    ['dropped: timestamp does not fit the clock', counts.badStamp],
    ['dropped: too weak to time', counts.tooWeak],
    ['samples skipped for want of time', counts.skippedSamples],
    ['samples lost on the way, about', counts.lostSamples],
    ['bytes of garbage skipped', counts.garbageBytes],
    ['clock resets', counts.resets],
  ];
  const shown = [['frames read', counts.frames], ...rows.filter(([, count = 0]) => count > 0)];
  return formatTable(shown.map((row) => row.map(String)));
}

function radioSummary({ noiseCounts, decodedShare, clippedShare, gainAdvice }: RadioStatus): string {
  const [decoded, clipped] = [decodedShare, clippedShare].map((share) => `${Math.round(100 * share)}%`);
  const advice = gainAdvice ? `Advice: ${gainAdvice}.\n` : '';
  return `Noise ${noiseCounts} counts; ${decoded} of the frames heard were decoded, and ${clipped} of those clip.\n${advice}`;
}

/** Runs until it is told to stop, or standard input ends. */
export async function feedFromReceiver(
  from: NetworkSource | StreamSource,
  receiver: FeedReceiver,
  to: Destination,
): Promise<void> {
  const log = createLog();
  const signal = stopSignal();
  const sink = openSink(to, receiver, log);
  const counts = await feedLive(from, receiver, sink, { log, signal }).finally(() => sink.close());
  process.stderr.write(summary(counts, sink.unsent));
  if (!signal.aborted && counts.receptions === 0) throw new InputError('standard input ended without a reception.');
}

async function survey(
  file: FileSource,
  receiver: FeedReceiver,
  startS: number | undefined,
  log: Log,
): Promise<Capture> {
  const { path } = file;
  const progress = new Progress('Checking');
  const capture = await openFile(file, receiver, {
    startS,
    onWarning: (message) => log.warn(message),
    onBytesRead: (bytes) => progress.update(bytes / statSync(path).size),
  }).finally(() => progress.end());
  for (const warning of capture.warnings) log.warn(`${path}: ${warning}`);
  const basis = startS === undefined ? "by the file's modification time; --start sets another" : 'by --start';
  process.stderr.write(`${path} runs from ${utc(capture.fromS)} to ${utc(capture.toS)} (${basis}).\n`);
  return capture;
}

export async function feedFromFile(
  file: FileSource,
  receiver: FeedReceiver,
  to: Destination,
  startS: number | undefined,
): Promise<void> {
  const log = createLog();
  const capture = await survey(file, receiver, startS, log);
  const { fromS, toS } = capture;
  const isPaced = 'broker' in to && startS !== undefined;
  if ('broker' in to) {
    const isLive = isPaced && fromS > Date.now() / 1000 - LATE_S;
    if (isLive) log.info({ first: utc(fromS) }, 'Publishing each frame when its time comes');
    else
      log.warn('A live service cannot track the past. Use --out and mlat replay, or a --start that is still to come');
  }

  const signal = stopSignal();
  const sink = openSink(to, receiver, log);
  const progress = new Progress('Feeding');
  let done = 0;
  try {
    sink.report({ problems: [], counts: capture.counts });
    for await (const batch of isPaced ? whenDue(capture.receptions(), signal) : capture.receptions()) {
      if (signal.aborted) break;
      await sink.deliver(batch);
      done += batch.length;
      if (batch.length > 0) progress.update((Number(batch[0].at) - fromS) / (toS - fromS || 1));
    }
    sink.report({ problems: [], counts: capture.counts, radio: capture.radio?.() });
  } finally {
    progress.end();
    await sink.close();
  }
  process.stderr.write(summary(capture.counts) + (capture.radio ? radioSummary(capture.radio()) : ''));
  if (!signal.aborted) return;
  process.stderr.write(`Stopped after ${done} receptions, before the end of the file.\n`);
  process.exitCode = EXIT_INTERRUPTED;
}
