import type { Readable } from 'node:stream';
import type { Reception } from '@airport-mlat/model';
import type { FrameCounts } from '../beast/reception-reader.ts';
import type { RadioStatus } from '../iq/diagnosis.ts';

export interface FeedReport {
  /** Sentences for the engineer. */
  problems: string[];
  counts: FrameCounts;
  /** Whether a live receiver is connected. */
  connected?: boolean;
  /** Where the feed demodulates I/Q. */
  radio?: RadioStatus;
}

/** Where a live feed's results go. */
export interface FeedSink {
  send(receptions: Reception[]): void;
  /** At each review, and when the connection to the receiver changes. */
  report(report: FeedReport): void;
  /** What is wrong as the feed stops, if anything is. */
  lastReport?(report: FeedReport): void;
}

/** Turns what a live receiver sends into receptions, and judges it. */
export interface LiveReader {
  /** A connection or a stream begins. */
  begin?(stream: Readable): void;
  push(bytes: Buffer): void;
  /** The connection has ended. Another may follow. */
  end(): void;
  /** The feed ends. */
  finish?(): void;
  /** Judges the data since the last review. */
  review(): void;
  /** As of the last review, with the counts of now. */
  report(): FeedReport;
}

/** A problem without its figures, which change while it lasts. */
export function kindOfProblem(problem: string): string {
  return problem.replace(/-?[\d.]+/g, '');
}
