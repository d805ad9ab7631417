import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { MAX_PAYLOAD_BYTES } from './payload.ts';

/** Limit: above the payload limit, so that a payload slightly too large is refused without closing the connection. */
export const MAX_PACKET_BYTES = 2 * MAX_PAYLOAD_BYTES;
/** Limit: the size of a subscriber's buffer. While it is full, the broker blocks the publishers. */
export const UNSENT_BYTES = 2 * MAX_PACKET_BYTES;
/**
 * Limit: bytes read from one client in a turn. Large, so that under overload the backlog forms in the service, which
 * can shed it.
 */
const TURN_BYTES = 1 << 20;
/**
 * Limit: packets read from one client in a turn. Each costs the broker time, and one client must not block the others.
 */
const TURN_PACKETS = 500;

/**
 * Follows the packets in an MQTT stream (3.1.1, section 2.2):
 *
 *   type and flags (1 byte) | length (1 to 4 bytes of 7 bits, low first; the top bit says that more follow) | the rest
 */
export class PacketLengths {
  /** How many have begun. */
  packets = 0;
  #bodyLeft = 0;
  /** Of the length byte that comes next; 0 while the type comes next. */
  #weight = 0;
  #length = 0;

  /** False once a packet announces more than the limit. */
  allow(chunk: Uint8Array): boolean {
    let next = this.#bodyLeft;
    while (next < chunk.length) {
      const byte = chunk[next++];
      if (this.#weight === 0) {
        this.packets++;
        this.#weight = 1;
        this.#length = 0;
        continue;
      }
      this.#length += (byte & 0x7f) * this.#weight;
      if (!(this.#length <= MAX_PACKET_BYTES)) return false;
      this.#weight = byte & 0x80 ? this.#weight * 0x80 : 0;
      if (this.#weight === 0) next += this.#length;
    }
    this.#bodyLeft = next - chunk.length;
    return true;
  }
}

/** A client's socket as the embedded broker sees it. Left to itself, the broker would buffer packets of 256 MB. */
export class BoundedConnection extends Duplex {
  readonly #socket: Socket;
  readonly #lengths = new PacketLengths();
  #packetsRead = 0;

  constructor(socket: Socket, onOversize: () => void) {
    super({ writableHighWaterMark: UNSENT_BYTES });
    this.#socket = socket;
    socket.on('data', (chunk) => {
      if (!this.#lengths.allow(chunk)) {
        onOversize();
        this.destroy();
        return;
      }
      this.push(chunk);
      if (this.readableLength > TURN_BYTES || this.#lengths.packets - this.#packetsRead > TURN_PACKETS) socket.pause();
    });
    // What a client sent before it left is still read.
    socket.on('close', () => this.push(null));
    socket.on('error', () => undefined);
  }

  /** The broker takes all that waits, and comes back when it has passed that on. */
  override read(size?: number): unknown {
    const chunk: unknown = super.read(size);
    if (this.readableLength === 0) {
      this.#packetsRead = this.#lengths.packets;
      this.#socket.resume();
    }
    return chunk;
  }

  override _read(): void {}

  override _writev(chunks: { chunk: Buffer }[], done: (error?: Error | null) => void): void {
    this.#socket.write(Buffer.concat(chunks.map(({ chunk }) => chunk)), done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#socket.destroy();
    done(error);
  }
}
