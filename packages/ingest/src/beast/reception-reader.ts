import type { Reception } from '@airport-mlat/model';
import type { ClockKind } from '@airport-mlat/site';
import { ClockEvidence } from './clock-evidence.ts';
import {
  GPS_TRUE_UTC,
  isMissing,
  isSynthetic,
  isTimeOfDay,
  SETTING_GPS_TIMESTAMPS,
  type ModeSFrame,
  type StatusFrame,
  type WireFrame,
} from './format.ts';
import { FrameParser } from './frame-parser.ts';
import { statusWarnings } from './status-warnings.ts';
import { TimestampClock } from './timestamp-clock.ts';

export interface FeedReceiver {
  id: string;
  clock: ClockKind;
}

/** Totals. Each frame is a reception, a status frame, or dropped for one of the reasons. */
export interface FrameCounts {
  frames: number;
  receptions: number;
  statusFrames: number;
  modeAc: number;
  synthetic: number;
  noStamp: number;
  /** A GPS timestamp that is not a valid time of day, or any timestamp while the clock is of the wrong kind. */
  badStamp: number;
  garbageBytes: number;
  resets: number;
  /** From I/Q only. `tooWeak` frames are dropped, as noise leaves their time too unsure. */
  samples?: number;
  repaired?: number;
  tooWeak?: number;
  /** For want of time. The clock counts them. */
  skippedSamples?: number;
  /** Before they reached the feed, as far as the computer's clock shows. */
  lostSamples?: number;
}

const TIMESTAMP_KINDS: Record<ClockKind, string> = { gps: 'GPS time', free: 'a 12 MHz counter' };

const NOT_FRAMES =
  'the data is neither Beast binary nor AVR. Use the Beast output of the receiver: port 30005 on dump1090 and readsb, ' +
  '10003 on a Radarcape. For raw I/Q, write rtltcp://, or give --format iq';
const NO_TIMESTAMPS =
  'the frames have no timestamps, and multilateration needs them. Use the Beast output of the receiver ' +
  '(port 30005 on dump1090 and readsb), or AVR lines that start with @';
const ONLY_SYNTHETIC =
  'the frames are results of multilateration, not receptions. Use the output of the receiver itself';
/** Tuning: random bytes look like a frame once in about 20,000. A damaged link still has far more frames than this. */
const MOST_GARBAGE_BYTES_PER_FRAME = 500;

/** One receiver's bytes in, its receptions out. It does no I/O and reads no clock. */
export class ReceptionReader {
  readonly clock: TimestampClock;
  readonly #receiver: FeedReceiver;
  readonly #onReception: (reception: Reception) => void;
  readonly #parser = new FrameParser((frame) => this.#take(frame));
  readonly #counts = { frames: 0, receptions: 0, statusFrames: 0, modeAc: 0, synthetic: 0, noStamp: 0, badStamp: 0 };
  #countsAtReview: FrameCounts;
  #evidence = new ClockEvidence();
  #isWrongClock = false;
  #status: StatusFrame | undefined;
  #at: number | undefined;

  /** `startS` is the time of the first frame. */
  constructor(receiver: FeedReceiver, startS: number, onReception: (reception: Reception) => void) {
    this.clock = new TimestampClock(receiver.clock, startS);
    this.#receiver = receiver;
    this.#onReception = onReception;
    this.#countsAtReview = this.counts();
  }

  counts(): FrameCounts {
    return { ...this.#counts, garbageBytes: this.#parser.garbageBytes, resets: this.clock.resets };
  }

  /**
   * What the latest status frame warns of. Such timestamps are still passed on: the server judges by what it measures.
   */
  get warnings(): string[] {
    return this.#status ? statusWarnings(this.#status, this.#receiver.clock) : [];
  }

  /** `at` is when the bytes arrived, where that is known. */
  push(bytes: Uint8Array, at?: number): void {
    this.#at = at;
    this.#parser.push(bytes);
  }

  /** At the end of a file or a connection. */
  end(): void {
    this.#parser.end();
    this.clock.end();
  }

  /**
   * Why the data since the last review is of no use, if so. Once the timestamps are found to be of the wrong kind,
   * frames are dropped until a review finds otherwise.
   */
  review(): string | undefined {
    const [before, now] = [this.#countsAtReview, this.counts()];
    const more = (name: keyof FrameCounts): number => Number(now[name]) - Number(before[name]);
    const finding = this.#evidence.finding();
    this.#countsAtReview = now;
    this.#evidence = new ClockEvidence();

    const declared = this.#receiver.clock;
    this.#isWrongClock = finding !== undefined && finding.clock !== declared;
    if (more('garbageBytes') > MOST_GARBAGE_BYTES_PER_FRAME * more('frames')) return NOT_FRAMES;
    if (finding?.clock === 'other') {
      const fix = 'Set the receiver to 12 MHz or GPS timestamps';
      return `the timestamps are a counter of another rate, ${finding.rate}: ${finding.because}. ${fix}`;
    }
    if (finding && this.#isWrongClock) {
      const found = `They are ${TIMESTAMP_KINDS[finding.clock]}: ${finding.because}`;
      const fix = `Give --clock ${finding.clock}, and set the same clock in the site file`;
      return `the timestamps do not fit --clock ${declared}. ${found}. ${fix}`;
    }
    if (more('receptions') + more('badStamp') > 0) return undefined;
    if (more('noStamp') > 0) return NO_TIMESTAMPS;
    return more('synthetic') > 0 ? ONLY_SYNTHETIC : undefined;
  }

  #take(frame: WireFrame): void {
    const counts = this.#counts;
    counts.frames++;
    if (frame.type === 'status') this.#takeStatus(frame);
    else if (frame.type === 'mode-ac') counts.modeAc++;
    else if (isSynthetic(frame.timestamp)) counts.synthetic++;
    else if (isMissing(frame.timestamp)) counts.noStamp++;
    else this.#takeStamped(frame);
  }

  #takeStatus(status: StatusFrame): void {
    this.#counts.statusFrames++;
    this.#status = status;
    this.#evidence.addStatus(status);
    if (status.settings & SETTING_GPS_TIMESTAMPS) this.clock.secondAhead = (status.gps & GPS_TRUE_UTC) === 0;
  }

  #takeStamped(frame: ModeSFrame): void {
    const { id, clock } = this.#receiver;
    this.#evidence.addFrame(frame);
    if (this.#isWrongClock || (clock === 'gps' && !isTimeOfDay(frame.timestamp))) {
      this.#counts.badStamp++;
      return;
    }
    this.#counts.receptions++;
    const { sec, ns } = this.clock.preambleTime(frame, this.#at);
    const rssi = frame.signal === 0 ? undefined : Math.round(200 * Math.log10(frame.signal / 255)) / 10 + 0;
    this.#onReception({ at: this.#at, rx: id, sec, ns, hex: frame.hex, rssi });
  }
}
