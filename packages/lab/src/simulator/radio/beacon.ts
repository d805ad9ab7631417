import { encodeIdentification } from '@airport-mlat/ingest';
import type { Reference, Vector3 } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { radioHorizonM, type Transmission } from './station.ts';
import type { World } from './world.ts';

/** Standard (ADS-B): the interval between position messages. */
const INTERVAL_S = [0.4, 0.6] as const;
const POINT_OBSTACLE = 'C3';

/** A reference transponder. Its public fields are there for faults to change. */
export class Beacon {
  readonly address: string;
  /** Where it really is. */
  readonly position: Vector3;
  silent = false;
  readonly #random: Random;
  readonly #transmission: Omit<Transmission, 'timeS'>;
  #nextS: number;

  constructor(reference: Reference, { terrain, propagation }: World, random: Random) {
    const { address } = reference;
    const sender = { address: parseInt(address, 16), onGround: true, nonTransponder: true };
    this.address = address;
    this.position = terrain.frame.toLocal(reference);
    this.#random = random;
    this.#nextS = random.between(0, INTERVAL_S[0]);
    this.#transmission = {
      hex: encodeIdentification(sender, `REF${address.slice(-2).toUpperCase()}`, POINT_OBSTACLE),
      position: this.position,
      horizonM: radioHorizonM(terrain.aboveGroundM(reference)),
      excessPathsM: propagation.detoursFromReference(address),
    };
  }

  transmit(untilS: number, air: Transmission[]): void {
    for (; this.#nextS < untilS; this.#nextS += this.#random.between(...INTERVAL_S)) {
      if (!this.silent) air.push({ timeS: this.#nextS, ...this.#transmission });
    }
  }
}
