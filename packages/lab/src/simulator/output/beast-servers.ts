import { once } from 'node:events';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { encodeBeast, encodeBeastStatus } from '@airport-mlat/ingest';
import { InputError, type Receiver } from '@airport-mlat/site';
import { groupBy } from '../../group-by.ts';
import type { SimulationStep } from '../simulate.ts';
import type { Sink } from './sink.ts';

const HOST = '127.0.0.1';
/** Limit: a client that is this far behind has stopped reading, and is cut off as a real receiver would. */
const MOST_UNSENT_BYTES = 4 << 20;

interface Port {
  receiver: Receiver;
  server: Server;
  /** Each with the second of the last status frame that it was sent. */
  clients: Map<Socket, number>;
}

/** Serves each receiver's Beast stream on a loopback port of its own. */
export class BeastServers implements Sink {
  readonly #ports = new Map<string, Port>();

  /** Receivers take consecutive ports from `firstPort`, or any free ones if that is 0. */
  static async listen(receivers: readonly Receiver[], firstPort: number): Promise<BeastServers> {
    const servers = new BeastServers();
    for (const [i, receiver] of receivers.entries()) {
      const port = firstPort === 0 ? 0 : firstPort + i;
      try {
        await servers.#open(receiver, port);
      } catch (error) {
        servers.close();
        const cause = (error as NodeJS.ErrnoException).code;
        throw new InputError(
          `Port ${port}, for ${receiver.id}, cannot be used (${cause}). Choose another --beast-port.`,
        );
      }
    }
    return servers;
  }

  /** By receiver id. */
  get urls(): Map<string, string> {
    const urlOf = (server: Server): string => `tcp://${HOST}:${(server.address() as AddressInfo).port}`;
    return new Map([...this.#ports].map(([id, { server }]) => [id, urlOf(server)]));
  }

  write({ receptions }: SimulationStep): void {
    for (const [rx, batch] of groupBy(receptions, ({ rx }) => rx)) {
      const port = this.#ports.get(rx);
      if (!port?.clients.size) continue;
      const { clock } = port.receiver;
      const [{ sec }] = batch;
      const frames = Buffer.concat(batch.map((reception) => encodeBeast(reception, clock)));
      for (const [socket, statusSec] of port.clients) {
        if (clock === 'gps' && sec !== statusSec) socket.write(encodeBeastStatus(sec, clock));
        port.clients.set(socket, sec);
        socket.write(frames);
        if (socket.writableLength > MOST_UNSENT_BYTES) socket.destroy();
      }
    }
  }

  close(): void {
    for (const { server, clients } of this.#ports.values()) {
      server.close();
      for (const socket of clients.keys()) socket.destroy();
    }
  }

  async #open(receiver: Receiver, port: number): Promise<void> {
    const clients = new Map<Socket, number>();
    const server = createServer({ noDelay: true }, (socket) => {
      clients.set(socket, NaN);
      // Settings that a client sends are ignored, and an error is followed by a close.
      socket.resume().on('error', () => {});
      socket.on('close', () => clients.delete(socket));
    });
    await once(server.listen(port, HOST), 'listening');
    this.#ports.set(receiver.id, { receiver, server, clients });
  }
}
