import type { Reception } from '@airport-mlat/model';
import { LiveBeast } from '../beast/live-beast.ts';
import type { FeedReceiver, FrameCounts } from '../beast/reception-reader.ts';
import { LiveIq } from '../iq/live-iq.ts';
import { RtlTcpClient } from '../iq/rtl-tcp.ts';
import type { Log } from '../log.ts';
import { withBeastOutput } from './beast-output.ts';
import { kindOfProblem, type FeedReport, type FeedSink, type LiveReader } from './report.ts';
import type { NetworkSource, StreamSource } from './source.ts';
import { TcpSource } from './tcp-source.ts';

/**
 * Tuning: the interval between checks of the data. Long enough for one aircraft's positions to show the kind of clock.
 */
const REVIEW_MS = 5_000;

export interface FeedControl {
  log: Log;
  signal: AbortSignal;
}

/**
 * Passes on what a receiver sends until the signal, or until a stream ends, and gives the totals. A connection is made
 * again whenever it is lost. Rejects if the sink throws.
 */
export async function feedLive(
  from: NetworkSource | StreamSource,
  receiver: FeedReceiver,
  sink: FeedSink,
  { log, signal }: FeedControl,
): Promise<FrameCounts> {
  const output = from.beastOut && (await withBeastOutput(sink, from.beastOut, receiver.clock));
  let feed: LiveFeed | undefined;
  try {
    await new Promise<void>((end, fail) => {
      feed = new LiveFeed(from, receiver, output ?? sink, { log, end, fail });
      signal.addEventListener('abort', () => end());
      if (signal.aborted) end();
    }).finally(() => feed?.stop());
    return (feed as LiveFeed).counts;
  } finally {
    output?.close();
  }
}

function readerFor(
  from: NetworkSource | StreamSource,
  receiver: FeedReceiver,
  send: (receptions: Reception[]) => void,
): LiveReader {
  if ('stream' in from && from.sampleRate) return new LiveIq(receiver.id, from.sampleRate, send);
  if ('stream' in from || !from.dongle) return new LiveBeast(receiver, send);
  return new RtlTcpClient(from.dongle, new LiveIq(receiver.id, from.dongle.sampleRate, send));
}

const asSentence = (text: string): string => text[0].toUpperCase() + text.slice(1);

class LiveFeed {
  readonly #sink: FeedSink;
  readonly #log: Log;
  readonly #reader: LiveReader;
  readonly #source: { close(): void };
  readonly #reviews: NodeJS.Timeout;
  #isConnected = false;
  #connectionProblem: string | undefined;
  /** What has been logged and still holds. */
  #logged = { problems: [] as string[], advice: '', resets: 0, lostSamples: 0 };

  constructor(
    from: NetworkSource | StreamSource,
    receiver: FeedReceiver,
    sink: FeedSink,
    { log, end, fail }: { log: Log; end(): void; fail(error: unknown): void },
  ) {
    const guarded =
      <A extends unknown[]>(action: (...args: A) => void) =>
      (...args: A): void => {
        try {
          action(...args);
        } catch (error) {
          fail(error);
        }
      };
    this.#sink = sink;
    this.#log = log;
    const reader = readerFor(
      from,
      receiver,
      guarded((receptions) => sink.send(receptions)),
    );
    this.#reader = reader;
    const onBytes = guarded((bytes: Buffer) => reader.push(bytes));
    if ('stream' in from) {
      this.#isConnected = true;
      reader.begin?.(from.stream.on('data', onBytes).on('end', end).on('error', fail));
      this.#source = { close: () => from.stream.destroy() };
    } else {
      const name = `${from.host}:${from.port}`;
      this.#source = new TcpSource(from, {
        onConnect: guarded((socket) => {
          reader.begin?.(socket);
          this.#connected(name);
        }),
        onBytes,
        onClose: guarded((cause) =>
          this.#disconnected(`no connection to the receiver at ${name} (${cause}); trying again`),
        ),
      });
    }
    this.#reviews = setInterval(
      guarded(() => this.#review()),
      REVIEW_MS,
    );
  }

  get counts(): FrameCounts {
    return this.#reader.report().counts;
  }

  stop(): void {
    clearInterval(this.#reviews);
    this.#source.close();
    this.#reader.finish?.();
    // So that a run shorter than one review still says what was wrong.
    this.#reader.review();
    const report = this.#reader.report();
    if (report.problems.length > 0 || report.radio) this.#logNews(report);
    if (report.problems.length > 0) this.#sink.lastReport?.(report);
  }

  #connected(name: string): void {
    this.#log.info({ receiver: name }, 'Connected to the receiver');
    this.#isConnected = true;
    this.#connectionProblem = undefined;
    this.#report();
  }

  #disconnected(problem: string): void {
    this.#isConnected = false;
    this.#reader.end();
    if (problem === this.#connectionProblem) return;
    this.#connectionProblem = problem;
    this.#review();
  }

  #review(): void {
    this.#reader.review();
    this.#report();
  }

  #report(): void {
    const { problems, connected = this.#isConnected, ...rest } = this.#reader.report();
    const report = {
      problems: [...(this.#connectionProblem ? [this.#connectionProblem] : []), ...problems],
      ...rest,
      connected,
    };
    this.#logNews(report);
    this.#sink.report(report);
  }

  #logNews({ problems, counts: { resets, lostSamples = 0 }, radio }: FeedReport): void {
    const [log, logged] = [this.#log, this.#logged];
    const kinds = problems.map(kindOfProblem);
    for (const [i, problem] of problems.entries())
      if (!logged.problems.includes(kinds[i])) log.warn(asSentence(problem));
    if (problems.length === 0 && logged.problems.length > 0) log.info('The feed has no problem now');
    if (resets > logged.resets) log.warn({ resets }, "The receiver's clock was reset or stepped back");
    if (lostSamples > logged.lostSamples) log.info({ lostSamples }, 'Samples were lost, which steps the clock');
    const advice = kindOfProblem(radio?.gainAdvice ?? '');
    if (radio?.gainAdvice && advice !== logged.advice) log.info(asSentence(radio.gainAdvice));
    this.#logged = { problems: kinds, advice, resets, lostSamples };
  }
}
