import type { ClockKind } from '@airport-mlat/site';
import { decodeFrame } from '../modes/decode-frame.ts';
import { isTimeOfDay, SETTING_GPS_TIMESTAMPS, timestampSeconds, type ModeSFrame, type StatusFrame } from './format.ts';

/** Standard (Kinetic SBS): its counter runs at 20 MHz, and some converters to Beast pass that on. */
const SBS_TICKS_PER_S = 20_000_000;

/**
 * Standard (ADS-B): a moving target sends its position every 0.4 to 0.6 s. Timestamps read as the wrong kind of clock
 * run 83 times too fast or too slow, and do not show this interval.
 */
const POSITION_INTERVAL_S = [0.39, 0.61];
/** Tuning: this many such intervals are needed to identify the kind of clock. */
const FEWEST_INTERVALS = 6;
/** Tuning: more for a 20 MHz counter, as a 12 MHz one looks like it wherever positions come every 0.65 to 1 s. */
const FEWEST_SBS_INTERVALS = 20;
/** Tuning: the ratio by which one reading must lead, as gaps in reception give the wrong reading a few matches too. */
const INTERVAL_MAJORITY = 5;
/** Limit: addresses remembered. */
const MOST_SENDERS = 2000;

/**
 * Standard (ICAO Annex 10, volume IV): a short frame lasts 64 µs, so one transponder's frames cannot start closer
 * together.
 */
const SHORTEST_FRAME_NS = 64_000;
/**
 * Tuning: a counter read as GPS time gives impossible timestamps: overlapping frames, and 7% with nanoseconds from 10⁹
 * to 2³⁰. Corruption on the link gives a far smaller share than this.
 */
const IMPOSSIBLE_SHARE = 0.02;
/** Tuning: fewer impossible timestamps than this may be corruption. */
const FEWEST_IMPOSSIBLE = 5;
/** Tuning: a counter gives no impossible timestamp in this many GPS seconds with probability 0.93²⁰⁰, under 10⁻⁶. */
const SECONDS_WITHOUT_IMPOSSIBLE = 200;

export type ClockFinding = { because: string } & ({ clock: ClockKind } | { clock: 'other'; rate: string });

/** Infers from a run of frames whether their timestamps are GPS time or a 12 MHz counter. The format does not say. */
export class ClockEvidence {
  #status: StatusFrame | undefined;
  #timestamps = 0;
  #impossible = 0;
  #overlapping = 0;
  #last: { timestamp: number; hex: string; address: number } | undefined;
  #gpsSeconds = 0;
  #lastGpsSecond = NaN;
  readonly #intervalMatches = { gps: 0, free: 0, sbs: 0 };
  readonly #lastPositions = new Map<number, { timestamp: number; odd: boolean }>();

  addStatus(status: StatusFrame): void {
    this.#status = status;
  }

  addFrame({ timestamp, hex }: ModeSFrame): void {
    this.#timestamps++;
    if (!isTimeOfDay(timestamp)) this.#impossible++;
    const second = Math.floor(timestampSeconds(timestamp, 'gps'));
    if (second > this.#lastGpsSecond) this.#gpsSeconds++;
    this.#lastGpsSecond = second;

    const message = decodeFrame(hex);
    if (typeof message === 'string') return;
    const { address, position } = message;
    // The same bytes again may be multipath.
    const sinceLast =
      this.#last?.address === address && this.#last.hex !== hex ? timestamp - this.#last.timestamp : NaN;
    if (sinceLast > 0 && sinceLast < SHORTEST_FRAME_NS) this.#overlapping++;
    this.#last = { timestamp, hex, address };
    if (position) this.#addPosition(address, timestamp, position.odd);
  }

  /** Undefined where the frames fit either kind. */
  finding(): ClockFinding | undefined {
    const { gps, free, sbs } = this.#intervalMatches;
    const because = 'ADS-B positions come twice a second only when they are read so';
    if (sbs >= Math.max(FEWEST_SBS_INTERVALS, INTERVAL_MAJORITY * Math.max(gps, free))) {
      return { clock: 'other', rate: '20 MHz', because };
    }
    if (Math.max(gps, free) >= Math.max(FEWEST_INTERVALS, INTERVAL_MAJORITY * Math.min(gps, free))) {
      // GPS time is a count of nanoseconds too, but one that skips from 10⁹ to 2³⁰.
      if (gps > free && this.#impossible >= Math.max(FEWEST_IMPOSSIBLE, IMPOSSIBLE_SHARE * this.#timestamps)) {
        const impossible = `${this.#impossible} of ${this.#timestamps} are no time of day`;
        return { clock: 'other', rate: '1 GHz', because: `they count nanoseconds, and ${impossible}` };
      }
      return { clock: gps > free ? 'gps' : 'free', because };
    }
    if (this.#status) {
      const clock = this.#status.settings & SETTING_GPS_TIMESTAMPS ? 'gps' : 'free';
      return { clock, because: "the receiver's status frames say so" };
    }
    const enough = Math.min(this.#timestamps, Math.max(FEWEST_IMPOSSIBLE, IMPOSSIBLE_SHARE * this.#timestamps));
    if (this.#impossible > 0 && this.#impossible >= enough) {
      return { clock: 'free', because: `${this.#impossible} of ${this.#timestamps} are no time of day` };
    }
    if (this.#overlapping > 0 && this.#overlapping >= enough) {
      return { clock: 'free', because: 'as GPS time, they have transponders send two frames at once' };
    }
    if (this.#impossible === 0 && this.#gpsSeconds >= SECONDS_WITHOUT_IMPOSSIBLE) {
      return { clock: 'gps', because: `all ${this.#timestamps} are a time of day` };
    }
    return undefined;
  }

  #addPosition(address: number, timestamp: number, odd: boolean): void {
    const last = this.#lastPositions.get(address);
    if (last || this.#lastPositions.size < MOST_SENDERS) this.#lastPositions.set(address, { timestamp, odd });
    if (!last || last.odd === odd) return;
    const gapS = (clock: ClockKind): number =>
      timestampSeconds(timestamp, clock) - timestampSeconds(last.timestamp, clock);
    const fits = (seconds: number): number =>
      Number(seconds > POSITION_INTERVAL_S[0] && seconds < POSITION_INTERVAL_S[1]);
    this.#intervalMatches.gps += fits(gapS('gps'));
    this.#intervalMatches.free += fits(gapS('free'));
    this.#intervalMatches.sbs += fits((timestamp - last.timestamp) / SBS_TICKS_PER_S);
  }
}
