import type { Reception } from '@airport-mlat/model';
import type { FeedReport, LiveReader } from '../feed/report.ts';
import { HostComparison } from './host-comparison.ts';
import { ReceptionReader, type FeedReceiver } from './reception-reader.ts';

/** Beast or AVR as it arrives. */
export class LiveBeast implements LiveReader {
  readonly #reader: ReceptionReader;
  readonly #host: HostComparison;
  readonly #send: (receptions: Reception[]) => void;
  readonly #heard: Reception[] = [];
  #dataProblem: string | undefined;

  constructor(receiver: FeedReceiver, send: (receptions: Reception[]) => void) {
    this.#reader = new ReceptionReader(receiver, Date.now() / 1000, (reception) => this.#heard.push(reception));
    this.#host = new HostComparison(receiver.clock);
    this.#send = send;
  }

  push(bytes: Buffer): void {
    this.#reader.push(bytes, Date.now() / 1000);
    const receptions = this.#heard.splice(0);
    if (receptions.length === 0) return;
    // The last reception of a read has the least delay.
    this.#host.add(receptions[receptions.length - 1]);
    this.#send(receptions);
  }

  end(): void {
    this.#reader.end();
  }

  review(): void {
    this.#dataProblem = this.#reader.review();
  }

  report(): FeedReport {
    const problem = this.#dataProblem ?? this.#host.warning;
    return { problems: [...(problem ? [problem] : []), ...this.#reader.warnings], counts: this.#reader.counts() };
  }
}
