import type { Readable } from 'node:stream';
import { stampS, type Reception } from '@airport-mlat/model';
import type { FeedReport, LiveReader } from '../feed/report.ts';
import { Demodulator } from './demodulator.ts';
import { frameCounts, noFramesProblem, notIqProblem, PROBE_BYTES, radioStatus, type RadioStatus } from './diagnosis.ts';
import { SampleFlow } from './sample-flow.ts';

/** Limit: work between reads. A pipe holds only 13 ms of samples, and a dongle loses what is not taken. */
const TURN = { seconds: 0.002, pieceBytes: 1 << 14 };
/** Tuning: samples that have waited longer would give receptions too late for any report. */
const MOST_WAIT_S = 0.5;
/** Limit: a file that is piped in waits while this much does. */
const MOST_WAITING_BYTES = 8 << 20;

const monotonicS = (): number => performance.now() / 1000;

/** Samples as they arrive. It never holds a dongle up: what it has no time for is skipped, and the clock counts it. */
export class LiveIq implements LiveReader {
  readonly #demodulator: Demodulator;
  readonly #flow: SampleFlow;
  readonly #send: (receptions: Reception[]) => void;
  readonly #hostS: () => number;
  readonly #heard: Reception[] = [];
  readonly #waiting: { bytes: Buffer; hostS: number }[] = [];
  #waitingBytes = 0;
  #turn: NodeJS.Immediate | undefined;
  #stream: Pick<Readable, 'pause' | 'resume'> | undefined;
  #beganAt = 0;
  #at = 0;
  #streams = 0;
  #skippedBytes = 0;
  /** Until a frame is found, for telling why there is none. */
  #firstBytes: Buffer[] = [];
  #keptBytes = 0;
  #reviewed: { counts: Demodulator['counts']; skippedBytes: number };
  #problems: string[] = [];
  #endProblem: string | undefined;
  #radio: RadioStatus | undefined;

  constructor(rx: string, sampleRate: number, send: (receptions: Reception[]) => void, hostS = monotonicS) {
    this.#send = send;
    this.#hostS = hostS;
    this.#flow = new SampleFlow(sampleRate);
    this.#demodulator = new Demodulator(sampleRate, (reception) => {
      const isPlayback = this.#flow.isPlayback(hostS());
      const at = isPlayback ? Math.round(1000 * (this.#beganAt + stampS(reception))) / 1000 : Date.now() / 1000;
      this.#at = isPlayback ? Math.max(this.#at, at) : at;
      this.#heard.push({ at: this.#at, rx, ...reception });
    });
    this.#reviewed = { counts: this.#demodulator.counts, skippedBytes: 0 };
  }

  begin(stream: Pick<Readable, 'pause' | 'resume'>): void {
    this.#stream = stream;
    this.#beganAt = Date.now() / 1000;
    this.#streams++;
    this.#flow.restart();
  }

  push(bytes: Buffer): void {
    const hostS = this.#hostS();
    this.#flow.add(bytes.length, hostS);
    this.#waiting.push({ bytes, hostS });
    this.#waitingBytes += bytes.length;
    if (this.#keptBytes < PROBE_BYTES) {
      this.#firstBytes.push(bytes);
      this.#keptBytes += bytes.length;
    }
    if (this.#waitingBytes > MOST_WAITING_BYTES && this.#flow.isPlayback(hostS)) this.#stream?.pause();
    this.#turn ??= setImmediate(() => this.#takeTurn());
  }

  end(): void {
    clearImmediate(this.#turn);
    this.#turn = undefined;
    while (this.#waiting.length > 0) this.#takePiece();
    this.#demodulator.end();
    this.#sendHeard();
  }

  finish(): void {
    this.end();
    if (this.#firstBytes.length > 0) this.#endProblem = noFramesProblem(this.#demodulator, this.#firstBytes.splice(0));
  }

  review(): void {
    const [before, { counts }] = [this.#reviewed, this.#demodulator];
    const skipped = (this.#skippedBytes - before.skippedBytes) / 2;
    const skippedPercent = Math.ceil((100 * skipped) / (skipped + counts.samples - before.counts.samples));
    const flowProblem = this.#flow.review(counts.decoded > before.counts.decoded);
    this.#problems = [
      this.#endProblem ?? notIqProblem(this.#demodulator) ?? flowProblem,
      skipped > 0
        ? `this computer is too slow to keep up, and skipped ${skippedPercent}% of the samples. Stop its other work, ` +
          'or serve the dongle with rtl_tcp to a faster one'
        : undefined,
    ].filter((problem) => problem !== undefined);
    if (counts.samples > before.counts.samples) this.#radio = radioStatus(this.#demodulator, before.counts);
    this.#reviewed = { counts, skippedBytes: this.#skippedBytes };
  }

  report(): FeedReport {
    const counts = {
      ...frameCounts(this.#demodulator),
      resets: Math.max(0, this.#streams - 1),
      skippedSamples: Math.floor(this.#skippedBytes / 2),
      lostSamples: this.#flow.lostSamples,
    };
    return { problems: this.#problems, counts, radio: this.#radio };
  }

  #takeTurn(): void {
    const untilS = this.#hostS() + TURN.seconds;
    do this.#takePiece();
    while (this.#waiting.length > 0 && this.#hostS() < untilS);
    this.#turn = this.#waiting.length > 0 ? setImmediate(() => this.#takeTurn()) : undefined;
    if (this.#waitingBytes < MOST_WAITING_BYTES / 2) this.#stream?.resume();
    this.#sendHeard();
  }

  #takePiece(): void {
    const [read, hostS] = [this.#waiting[0], this.#hostS()];
    const isStale = hostS - read.hostS > MOST_WAIT_S && !this.#flow.isPlayback(hostS);
    const piece = isStale ? read.bytes : read.bytes.subarray(0, TURN.pieceBytes);
    read.bytes = read.bytes.subarray(piece.length);
    this.#waitingBytes -= piece.length;
    if (read.bytes.length === 0) this.#waiting.shift();
    if (!isStale) return this.#demodulator.push(piece);
    this.#demodulator.skip(piece.length);
    this.#skippedBytes += piece.length;
  }

  #sendHeard(): void {
    if (this.#heard.length === 0) return;
    this.#firstBytes = [];
    this.#keptBytes = Infinity;
    this.#send(this.#heard.splice(0));
  }
}
