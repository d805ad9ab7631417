import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { isIP, isIPv4, isIPv6 } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { PipelineOutput } from '@airport-mlat/model';
import type { AsterixOutput, Site } from '@airport-mlat/site';
import { AsterixEncoder } from './asterix/asterix-encoder.ts';
import type { Outlet, Tally } from './outlet.ts';

/** Limit: a few seconds of the busiest picture. The queue is longer only if the network is blocked. */
const MOST_WAITING_DATAGRAMS = 1000;

/**
 * Tuning: the host name is resolved in the background at this interval, as a dead name server takes seconds to fail.
 */
const LOOK_UP_EVERY_MS = 10_000;

/** Limit: how long a shutdown waits for the last datagrams to leave. */
const FAREWELL_PATIENCE_MS = 1000;

/** If the outgoing interface is known, the socket is bound to it alone. */
function sourceAddress({ host, interface: through = '' }: AsterixOutput): string | undefined {
  if (isIPv4(through)) return through;
  return host === 'localhost' || (isIPv4(host) && host.startsWith('127.')) ? '127.0.0.1' : undefined;
}

/** ASTERIX over UDP to one address or multicast group, a data block to a datagram. */
export class AsterixOutlet implements Outlet {
  readonly #to: AsterixOutput;
  readonly #encoder: AsterixEncoder;
  readonly #tally: Tally;
  #socket: Socket | undefined;
  #address: string | undefined;
  #nextLookUpMs = 0;

  constructor(site: Site, to: AsterixOutput, tally: Tally) {
    this.#to = to;
    this.#encoder = new AsterixEncoder(site, to.category);
    this.#tally = tally;
    if (isIP(to.host)) this.#address = to.host;
  }

  async open(): Promise<void> {
    const socket = createSocket(isIPv6(this.#to.host) ? 'udp6' : 'udp4');
    try {
      await once(socket.bind(0, sourceAddress(this.#to)), 'listening');
      socket.setMulticastTTL(this.#to.ttl);
      if (this.#to.interface !== undefined) socket.setMulticastInterface(this.#to.interface);
    } catch (error) {
      socket.close();
      throw error;
    }
    this.#socket = socket.on('error', this.#tally.settle);
    void this.#lookUp();
  }

  changeSite(site: Site): void {
    this.#encoder.changeSite(site);
  }

  send({ picture }: PipelineOutput): void {
    if (!picture) return;
    void this.#lookUp();
    for (const block of this.#encoder.encode(picture)) void this.#sendBlock(block);
  }

  async close(stopping: boolean): Promise<void> {
    const farewell = stopping ? this.#encoder.shutDown().map((block) => this.#sendBlock(block)) : [];
    await Promise.race([Promise.all(farewell), setTimeout(FAREWELL_PATIENCE_MS, undefined, { ref: false })]);
    this.#socket?.close();
  }

  async #sendBlock(block: Buffer): Promise<void> {
    const socket = this.#socket;
    if (!socket || this.#address === undefined) return this.#tally.drop(`${this.#to.host} has no known address`);
    if (socket.getSendQueueCount() >= MOST_WAITING_DATAGRAMS) return this.#tally.drop('the network takes no more');
    this.#tally.settle(await new Promise((resolve) => socket.send(block, this.#to.port, this.#address, resolve)));
  }

  async #lookUp(): Promise<void> {
    if (isIP(this.#to.host) || performance.now() < this.#nextLookUpMs) return;
    this.#nextLookUpMs = Infinity;
    // If the look-up fails, keep the last address.
    const found = await lookup(this.#to.host, 4).catch(() => undefined);
    this.#address = found?.address ?? this.#address;
    this.#nextLookUpMs = performance.now() + LOOK_UP_EVERY_MS;
  }
}
