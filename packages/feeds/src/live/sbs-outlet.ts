import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import type { PipelineOutput } from '@airport-mlat/model';
import type { Endpoint } from '@airport-mlat/site';
import type { Outlet, Tally } from './outlet.ts';
import { sbsLines } from './sbs-lines.ts';

/**
 * Limit: several seconds of 500 targets. A consumer further behind is cut off, as it would show old positions as new.
 */
const MOST_WAITING_BYTES = 1 << 20;
/** Limit: open connections. */
const MOST_CONSUMERS = 100;
/** Tuning: TCP keep-alive, which frees the slot of a consumer that vanished while there was no traffic to send. */
const KEEP_ALIVE_MS = 30_000;

/** A TCP server that sends SBS lines to whoever connects. */
export class SbsOutlet implements Outlet {
  readonly #at: Endpoint;
  readonly #tally: Tally;
  readonly #consumers = new Set<Socket>();
  readonly #server = createServer(
    // A consumer such as `nc` may close its own side at once, and still listen.
    { noDelay: true, allowHalfOpen: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS },
    (socket) => this.#accept(socket),
  );

  constructor(at: Endpoint, tally: Tally) {
    this.#at = at;
    this.#tally = tally;
    this.#server.maxConnections = MOST_CONSUMERS;
    this.#server.on('drop', () => tally.drop(`refused a consumer, as ${MOST_CONSUMERS} are connected`));
  }

  async open(): Promise<void> {
    await once(this.#server.listen(this.#at.port, this.#at.host), 'listening');
    this.#server.on('error', this.#tally.settle);
  }

  send({ picture }: PipelineOutput): void {
    if (!picture || this.#consumers.size === 0) return;
    const lines = Buffer.from(sbsLines(picture));
    if (lines.length === 0) return;
    for (const socket of this.#consumers) {
      if (socket.writableLength > MOST_WAITING_BYTES) {
        this.#tally.drop(`cut off ${socket.remoteAddress}, which does not keep up`);
        this.#consumers.delete(socket);
        socket.resetAndDestroy();
      } else {
        socket.write(lines);
        this.#tally.sent++;
      }
    }
  }

  async close(): Promise<void> {
    for (const socket of this.#consumers) socket.destroy();
    await new Promise((resolve) => this.#server.close(resolve));
  }

  #accept(socket: Socket): void {
    this.#consumers.add(socket);
    socket.on('close', () => this.#consumers.delete(socket));
    socket.on('error', () => socket.destroy());
    socket.resume();
  }
}
