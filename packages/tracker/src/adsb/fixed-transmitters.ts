import type { Message } from '@airport-mlat/model';

/** Limit: an airport has a handful. */
const MAX_TRANSMITTERS = 256;

/** The transmitters of an airport's own multilateration system, known by their DF18 status messages. */
export class FixedTransmitters {
  readonly #references: ReadonlySet<number>;
  /** By address: whether it has sent a position too, as a vehicle's beacon would. */
  readonly #sendsPositions = new Map<number, boolean>();

  /** One that is listed as a reference is as useful as any other, and is let through. */
  constructor(references: ReadonlySet<number>) {
    this.#references = references;
  }

  /** Whether the message is from one of them, and so is not traffic. */
  sent({ downlinkFormat, address, isSystemStatus, position }: Message): boolean {
    if (downlinkFormat !== 18 || this.#references.has(address)) return false;
    const known = this.#sendsPositions;
    if (!known.has(address)) {
      if (!isSystemStatus) return false;
      if (known.size >= MAX_TRANSMITTERS) known.delete(known.keys().next().value as number);
      known.set(address, false);
    }
    if (position) known.set(address, true);
    return known.get(address) === false;
  }
}
