import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { InputError, type Endpoint } from '@airport-mlat/site';

/** Limit: open connections. */
const MOST_CLIENTS = 50;

export interface BroadcastOptions {
  /** For an error message. */
  purpose: string;
  /** A client that is this far behind has stopped reading, and is cut off. */
  mostUnsentBytes: number;
  /** Sent to each client first. */
  greeting?: Uint8Array;
}

/** Sends the same bytes to every client of a port, and waits for none. What they send is ignored. */
export class BroadcastServer {
  readonly #server: Server;
  readonly #clients = new Set<Socket>();
  readonly #mostUnsentBytes: number;

  private constructor({ mostUnsentBytes, greeting }: BroadcastOptions) {
    this.#mostUnsentBytes = mostUnsentBytes;
    this.#server = createServer({ noDelay: true }, (socket) => {
      this.#clients.add(socket.on('close', () => this.#clients.delete(socket)));
      // An error is followed by a close.
      socket.resume().on('error', () => undefined);
      if (greeting) socket.write(greeting);
    });
    this.#server.maxConnections = MOST_CLIENTS;
  }

  static async listen({ host, port }: Endpoint, options: BroadcastOptions): Promise<BroadcastServer> {
    const server = new BroadcastServer(options);
    await once(server.#server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(`port ${port} on ${host} cannot be used for ${options.purpose} (${code}). Choose another.`);
    });
    server.#server.on('error', () => undefined);
    return server;
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  get hasClients(): boolean {
    return this.#clients.size > 0;
  }

  write(bytes: Uint8Array): void {
    for (const socket of this.#clients) {
      socket.write(bytes);
      if (socket.writableLength > this.#mostUnsentBytes) socket.destroy();
    }
  }

  close(): void {
    this.#server.close();
    for (const socket of this.#clients) socket.destroy();
  }
}
