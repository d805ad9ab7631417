import { statSync } from 'node:fs';
import {
  createLog,
  feedLive,
  openCapture,
  RecordingWriter,
  Uplink,
  whenDue,
  type BrokerSettings,
  type Capture,
  type FeedReceiver,
  type FeedSink,
  type FrameCounts,
  type Log,
} from '@airport-mlat/ingest';
import type { Reception } from '@airport-mlat/model';
import type { Endpoint } from '@airport-mlat/site';
import { stopSignal } from '../process.ts';
import { Progress } from '../progress.ts';
import { formatTable } from '../table.ts';

export type Destination = { out: string } | { broker: BrokerSettings; siteId: string };

/** As a shell reports a command that Ctrl-C ended. */
const EXIT_INTERRUPTED = 130;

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
  const rows: [string, number][] = [
    ['Mode S receptions', counts.receptions],
    ['  of which never sent, for want of the broker', unsent],
    ['status frames', counts.statusFrames],
    ['dropped: Mode A/C, heartbeats included', counts.modeAc],
    ['dropped: synthetic MLAT results', counts.synthetic],
    ['dropped: no timestamp', counts.noStamp],
    ['dropped: timestamp does not fit the clock', counts.badStamp],
    ['bytes of garbage skipped', counts.garbageBytes],
    ['clock resets', counts.resets],
  ];
  const shown = [['frames read', counts.frames], ...rows.filter(([, count]) => count > 0)];
  return formatTable(shown.map((row) => row.map(String)));
}

/** Runs until it is told to stop. */
export async function feedFromTcp(from: Endpoint, receiver: FeedReceiver, to: Destination): Promise<void> {
  const log = createLog();
  const signal = stopSignal();
  const sink = openSink(to, receiver, log);
  const counts = await feedLive(from, receiver, sink, { log, signal }).finally(() => sink.close());
  process.stderr.write(summary(counts, sink.unsent));
}

async function survey(path: string, receiver: FeedReceiver, startS: number | undefined, log: Log): Promise<Capture> {
  const progress = new Progress('Checking');
  const capture = await openCapture(path, receiver, {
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
  path: string,
  receiver: FeedReceiver,
  to: Destination,
  startS: number | undefined,
): Promise<void> {
  const log = createLog();
  const capture = await survey(path, receiver, startS, log);
  const { counts, fromS } = capture;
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
    sink.report({ problems: [], counts });
    for await (const batch of isPaced ? whenDue(capture.receptions(), signal) : capture.receptions()) {
      if (signal.aborted) break;
      await sink.deliver(batch);
      done += batch.length;
      progress.update(done / counts.receptions);
    }
  } finally {
    progress.end();
    await sink.close();
  }
  process.stderr.write(summary(counts));
  if (!signal.aborted) return;
  process.stderr.write(`Stopped after ${done} receptions, before the end of the file.\n`);
  process.exitCode = EXIT_INTERRUPTED;
}
