import { Duplex } from 'node:stream';

/** One end of a connection within this process. Both readers take all that comes, so nothing builds up. */
class End extends Duplex {
  other: End | undefined;

  constructor(unsentBytes: number) {
    super({ allowHalfOpen: false, writableHighWaterMark: unsentBytes });
  }

  override _read(): void {}

  override _writev(chunks: { chunk: Buffer }[], done: () => void): void {
    const bytes = Buffer.concat(chunks.map(({ chunk }) => chunk));
    // As over a socket, the other end reads in a later turn.
    setImmediate(() => {
      this.other?.push(bytes);
      done();
    });
  }

  override _final(done: () => void): void {
    this.other?.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.other?.destroy();
    done(error);
  }
}

/** The two ends of a connection that needs no port. */
export function inProcessConnection(unsentBytes: number): [Duplex, Duplex] {
  const ends: [End, End] = [new End(unsentBytes), new End(unsentBytes)];
  [ends[0].other, ends[1].other] = [ends[1], ends[0]];
  return ends;
}
