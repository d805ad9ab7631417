import { LiveBeast } from '../beast/live-beast.ts';
import type { FeedReceiver, FrameCounts } from '../beast/reception-reader.ts';
import type { Log } from '../log.ts';
import { kindOfProblem, type FeedSink, type LiveReader } from './report.ts';
import type { NetworkSource } from './source.ts';
import { TcpSource } from './tcp-source.ts';

/**
 * Tuning: the interval between checks of the data. Long enough for one aircraft's positions to show the kind of clock.
 */
const REVIEW_MS = 5_000;

/** Passes on what a receiver sends over TCP until the signal, and gives the totals. Rejects if the sink throws. */
export function feedLive(
  from: NetworkSource,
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
  readonly #reader: LiveReader;
  readonly #source: TcpSource;
  readonly #reviews: NodeJS.Timeout;
  #isConnected = false;
  #connectionProblem: string | undefined;
  /** What has been logged and still holds, without its figures. */
  #logged: string[] = [];
  #loggedResets = 0;

  constructor(
    from: NetworkSource,
    receiver: FeedReceiver,
    sink: FeedSink,
    log: Log,
    onFailure: (error: unknown) => void,
  ) {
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
    this.#reader = new LiveBeast(receiver, (receptions) => sink.send(receptions));
    this.#source = new TcpSource(from, {
      onConnect: guarded(() => this.#connected()),
      onBytes: guarded((bytes) => this.#reader.push(bytes)),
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
    this.#reader.review();
    const { problems, counts } = this.#reader.report();
    if (problems.length > 0) this.#logProblems(problems);
    return counts;
  }

  #connected(): void {
    this.#log.info({ receiver: this.#name }, 'Connected to the receiver');
    this.#isConnected = true;
    this.#connectionProblem = undefined;
    this.#report();
  }

  #disconnected(cause: string): void {
    this.#isConnected = false;
    this.#reader.end();
    const problem = `no connection to the receiver at ${this.#name} (${cause}); trying again`;
    if (problem === this.#connectionProblem) return;
    this.#connectionProblem = problem;
    this.#review();
  }

  #review(): void {
    this.#reader.review();
    const { resets } = this.#reader.report().counts;
    if (resets > this.#loggedResets) this.#log.warn({ resets }, "The receiver's clock was reset or stepped back");
    this.#loggedResets = resets;
    this.#report();
  }

  #report(): void {
    const report = this.#reader.report();
    const problems = [...(this.#connectionProblem ? [this.#connectionProblem] : []), ...report.problems];
    this.#logProblems(problems);
    this.#sink.report({ ...report, problems, connected: this.#isConnected });
  }

  /** Logs those that are new. */
  #logProblems(problems: string[]): void {
    const kinds = problems.map(kindOfProblem);
    for (const [i, problem] of problems.entries()) {
      if (!this.#logged.includes(kinds[i])) this.#log.warn(problem[0].toUpperCase() + problem.slice(1));
    }
    if (problems.length === 0 && this.#logged.length > 0) this.#log.info('The feed has no problem now');
    this.#logged = kinds;
  }
}
