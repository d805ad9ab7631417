import type { Reception } from '@airport-mlat/model';
import type { Endpoint } from '@airport-mlat/site';
import type { Log } from '../log.ts';
import { HostComparison } from './host-comparison.ts';
import { ReceptionReader, type FeedReceiver, type FrameCounts } from './reception-reader.ts';
import { TcpSource } from './tcp-source.ts';
import type { FeedReport } from './uplink.ts';

/**
 * Tuning: the interval between checks of the data. Long enough for one aircraft's positions to show the kind of clock.
 */
const REVIEW_MS = 5_000;

export interface FeedSink {
  send(receptions: Reception[]): void;
  /** At each review, and when the connection to the receiver changes. */
  report(report: FeedReport): void;
}

/** Passes on what a receiver sends over TCP until the signal, and gives the totals. Rejects if the sink throws. */
export function feedLive(
  from: Endpoint,
  receiver: FeedReceiver,
  sink: FeedSink,
  { log, signal }: { log: Log; signal: AbortSignal },
): Promise<FrameCounts> {
  return new Promise((resolve, reject) => {
    const feed = new LiveFeed(from, receiver, sink, log, (error) => {
      feed.stop();
      reject(error);
    });
    signal.addEventListener('abort', () => resolve(feed.stop()));
  });
}

class LiveFeed {
  readonly #sink: FeedSink;
  readonly #log: Log;
  readonly #name: string;
  readonly #reader: ReceptionReader;
  readonly #host: HostComparison;
  readonly #source: TcpSource;
  readonly #reviews: NodeJS.Timeout;
  readonly #heard: Reception[] = [];
  #connectionProblem: string | undefined;
  #dataProblem: string | undefined;
  /** What has been logged and still holds, without its figures. */
  #logged: string[] = [];
  #loggedResets = 0;

  constructor(from: Endpoint, receiver: FeedReceiver, sink: FeedSink, log: Log, onFailure: (error: unknown) => void) {
    const guarded =
      <A extends unknown[]>(action: (...args: A) => void) =>
      (...args: A): void => {
        try {
          action(...args);
        } catch (error) {
          onFailure(error);
        }
      };
    this.#sink = sink;
    this.#log = log;
    this.#name = `${from.host}:${from.port}`;
    this.#reader = new ReceptionReader(receiver, Date.now() / 1000, (reception) => this.#heard.push(reception));
    this.#host = new HostComparison(receiver.clock);
    this.#source = new TcpSource(from, {
      onConnect: guarded(() => this.#connected()),
      onBytes: guarded((bytes) => this.#take(bytes)),
      onClose: guarded((cause) => this.#disconnected(cause)),
    });
    this.#reviews = setInterval(
      guarded(() => this.#review()),
      REVIEW_MS,
    );
  }

  stop(): FrameCounts {
    clearInterval(this.#reviews);
    this.#source.close();
    // So that a run shorter than one review still says what was wrong.
    this.#dataProblem = this.#reader.review() ?? this.#dataProblem;
    this.#logProblems();
    return this.#reader.counts();
  }

  #connected(): void {
    this.#log.info({ receiver: this.#name }, 'Connected to the receiver');
    this.#connectionProblem = undefined;
    this.#report();
  }

  #disconnected(cause: string): void {
    this.#reader.end();
    const problem = `no connection to the receiver at ${this.#name} (${cause}); trying again`;
    if (problem === this.#connectionProblem) return;
    this.#connectionProblem = problem;
    this.#review();
  }

  #take(bytes: Buffer): void {
    this.#reader.push(bytes, Date.now() / 1000);
    const receptions = this.#heard.splice(0);
    if (receptions.length === 0) return;
    // The last reception of a read has the least delay.
    this.#host.add(receptions[receptions.length - 1]);
    this.#sink.send(receptions);
  }

  #review(): void {
    this.#dataProblem = this.#reader.review();
    const { resets } = this.#reader.clock;
    if (resets > this.#loggedResets) this.#log.warn({ resets }, "The receiver's clock was reset or stepped back");
    this.#loggedResets = resets;
    this.#report();
  }

  #report(): void {
    this.#sink.report({ problems: this.#logProblems(), counts: this.#reader.counts() });
  }

  /** Logs those that are new, and gives them all. */
  #logProblems(): string[] {
    const problems = [this.#connectionProblem, this.#dataProblem ?? this.#host.warning, this.#reader.warning].filter(
      (problem) => problem !== undefined,
    );
    const kinds = problems.map((problem) => problem.replace(/[\d.]+/g, ''));
    for (const [i, problem] of problems.entries()) {
      if (!this.#logged.includes(kinds[i])) this.#log.warn(problem[0].toUpperCase() + problem.slice(1));
    }
    if (problems.length === 0 && this.#logged.length > 0) this.#log.info('The feed has no problem now');
    this.#logged = kinds;
    return problems;
  }
}
