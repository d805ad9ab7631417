import { connect, type Socket } from 'node:net';
import type { Endpoint } from '@airport-mlat/site';

/** Tuning: the pause between attempts to connect. */
const RETRY_MS = 500;
/** Tuning: an attempt to connect is abandoned after this long. */
const CONNECT_TIMEOUT_MS = 5_000;
/** Tuning: TCP keep-alive detects a receiver that lost its power or its cable, and so never closed the connection. */
const KEEP_ALIVE_MS = 5_000;
/** Tuning: detects a receiver that hangs. dump1090 and readsb send a heartbeat each minute, even with no traffic. */
const SILENCE_TIMEOUT_MS = 150_000;

export interface SourceListener {
  onConnect(socket: Socket): void;
  onBytes(bytes: Buffer): void;
  /** Also after each attempt that fails. */
  onClose(cause: string): void;
}

/** A connection to a receiver that is made again whenever it is lost. */
export class TcpSource {
  readonly #at: Endpoint;
  readonly #listener: SourceListener;
  #socket: Socket | undefined;
  #retry: NodeJS.Timeout | undefined;

  constructor(at: Endpoint, listener: SourceListener) {
    this.#at = at;
    this.#listener = listener;
    this.#connect();
  }

  close(): void {
    clearTimeout(this.#retry);
    this.#socket?.removeAllListeners('close').destroy();
  }

  #connect(): void {
    let cause = 'it closed the connection';
    const socket = connect({ host: this.#at.host, port: this.#at.port, timeout: CONNECT_TIMEOUT_MS });
    this.#socket = socket
      .on('connect', () => {
        socket.setKeepAlive(true, KEEP_ALIVE_MS).setTimeout(SILENCE_TIMEOUT_MS);
        this.#listener.onConnect(socket);
      })
      .on('data', (bytes: Buffer) => this.#listener.onBytes(bytes))
      .on('timeout', () => socket.destroy(new Error('it does not answer')))
      .on('error', (error: NodeJS.ErrnoException) => (cause = error.code ?? error.message))
      .on('close', () => {
        this.#retry = setTimeout(() => this.#connect(), RETRY_MS);
        this.#listener.onClose(cause);
      });
  }
}
