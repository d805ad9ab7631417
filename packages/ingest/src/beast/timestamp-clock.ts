import type { ClockKind } from '@airport-mlat/site';
import { NS_PER_S } from '../recording/items.ts';
import { DAY_S, GPS_SECOND, TIMESTAMP_RANGE, timestampDelayNs, TICKS_PER_S, type ModeSFrame } from './format.ts';

/** Tuning: frames leave a receiver a little out of order. A longer step back is a reset. */
const DISORDER_S = 2;
/** Tuning: the longest silence of an airport at night. A longer step forward is a jump of the clock. */
const LONGEST_SILENCE_S = 6 * 3600;
/** Tuning: if the host's time of day is this close to the timestamps', its date is trusted. */
const HOST_AGREES_S = 3600;

interface Time {
  sec: number;
  ns: number;
}

function follows(earlierS: number | undefined, laterS: number | undefined): boolean {
  if (earlierS === undefined || laterS === undefined) return false;
  return laterS - earlierS >= -DISORDER_S && laterS - earlierS <= LONGEST_SILENCE_S;
}

/** The whole number of days that brings a time nearest to another, in seconds. */
export function daysTowardsS(timeS: number, nearS: number): number {
  return DAY_S * Math.round((nearS - timeS) / DAY_S);
}

/**
 * Converts timestamps to the time of arrival of the preamble, across midnight and the counter's wrap. It also tracks
 * the time span of the stream. For that it checks each timestamp against both neighbours, so it runs one frame behind.
 */
export class TimestampClock {
  /** Whether GPS timestamps run a second ahead of UTC, as they do on older firmware. */
  secondAhead = false;
  resets = 0;
  /** The times of the first frame and of the latest validated one. Outliers and resets do not move them. */
  span: { fromS: number; toS: number } | undefined;
  readonly #clock: ClockKind;
  readonly #startS: number;
  /** From the receiver's count to the span's time. */
  #offsetS = 0;
  #trustedS: number | undefined;
  #pendingS: number | undefined;

  /** `startS` is the time of the first frame. GPS timestamps take only their date from it. */
  constructor(clock: ClockKind, startS: number) {
    this.#clock = clock;
    this.#startS = startS;
  }

  /** `hostS` is when the frame arrived, where that is known. */
  preambleTime({ timestamp, hex }: ModeSFrame, hostS: number | undefined): Time {
    const stamped = this.#clock === 'gps' ? this.#gpsTime(timestamp, hostS) : this.#counterTime(timestamp);
    this.#validate(stamped.sec + stamped.ns / NS_PER_S);
    const ns = stamped.ns - timestampDelayNs(this.#clock, hex);
    const borrow = ns < 0 ? 1 : 0;
    // A tick is 83⅓ ns. A hundredth of a nanosecond is 3 mm.
    return { sec: stamped.sec - borrow, ns: Math.round(100 * (ns + borrow * NS_PER_S)) / 100 };
  }

  /** Validates the last frame of a stream. */
  end(): void {
    this.#validate(undefined);
  }

  #gpsTime(timestamp: number, hostS: number | undefined): Time {
    const ofDayS = Math.floor(timestamp / GPS_SECOND) - Number(this.secondAhead);
    const nearest = (nearS: number): number => ofDayS + daysTowardsS(ofDayS, nearS);
    const byHost = hostS !== undefined && Math.abs(nearest(hostS) - hostS) < HOST_AGREES_S;
    return { sec: nearest(byHost ? hostS : (this.#trustedS ?? this.#startS)), ns: timestamp % GPS_SECOND };
  }

  #counterTime(timestamp: number): Time {
    const wraps = Math.round(((this.#trustedS ?? 0) * TICKS_PER_S - timestamp) / TIMESTAMP_RANGE);
    const unwrapped = timestamp + wraps * TIMESTAMP_RANGE;
    const ticks = unwrapped >= 0 && follows(this.#trustedS, unwrapped / TICKS_PER_S) ? unwrapped : timestamp;
    return { sec: Math.floor(ticks / TICKS_PER_S), ns: ((ticks % TICKS_PER_S) * NS_PER_S) / TICKS_PER_S };
  }

  #validate(nextS: number | undefined): void {
    const [lastS, timeS] = [this.#trustedS, this.#pendingS];
    this.#pendingS = nextS;
    if (timeS === undefined) return;
    const continues = follows(lastS, timeS);
    const isContinued = follows(timeS, nextS);
    const isAlone = lastS === undefined && nextS === undefined;
    // If its two neighbours agree with each other, it must agree with both. Otherwise one is enough.
    if (!(follows(lastS, nextS) ? continues && isContinued : continues || isContinued || isAlone)) return;

    if (lastS !== undefined && !continues && timeS < lastS) this.resets++;
    // The stream does not show how long a reset took.
    if (this.#clock === 'free' && !continues) this.#offsetS = (this.span?.toS ?? this.#startS) - timeS;
    this.#trustedS = timeS;
    const reachedS = timeS + this.#offsetS;
    this.span ??= { fromS: reachedS, toS: reachedS };
    this.span.toS = Math.max(this.span.toS, reachedS);
  }
}
