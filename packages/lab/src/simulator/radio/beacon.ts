import { encodeIdentification, encodeSystemStatus } from '@airport-mlat/ingest';
import type { Reference, Vector3 } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import { radioHorizonM, type Transmission } from './station.ts';
import type { World } from './world.ts';

/** The one frame that a fixed transmitter repeats, and the range of its intervals. */
interface Signal {
  hex: string;
  intervalS: readonly [number, number];
}

/** Standard (ADS-B): the interval between position messages. */
const REFERENCE_INTERVAL_S = [0.4, 0.6] as const;
/** Tuning: the transmitters of one real airport's own system send 7.5 times a second. */
const SYSTEM_INTERVAL_S = [0.8 / 7.5, 1.2 / 7.5] as const;
const POINT_OBSTACLE = 'C3';

export function referenceSignal(address: string): Signal {
  const sender = { address: parseInt(address, 16), onGround: true, nonTransponder: true };
  const hex = encodeIdentification(sender, `REF${address.slice(-2).toUpperCase()}`, POINT_OBSTACLE);
  return { hex, intervalS: REFERENCE_INTERVAL_S };
}

/** DF18 type 24, from another multilateration system at the airport. */
export function systemSignal(address: string): Signal {
  return { hex: encodeSystemStatus(parseInt(address, 16)), intervalS: SYSTEM_INTERVAL_S };
}

/** A fixed transmitter. Its public fields are there for faults to change. */
export class Beacon {
  readonly address: string;
  /** Where it really is. */
  readonly position: Vector3;
  silent = false;
  readonly #random: Random;
  readonly #intervalS: Signal['intervalS'];
  readonly #transmission: Omit<Transmission, 'timeS'>;
  #nextS: number;

  constructor(
    place: Reference,
    { hex, intervalS }: Signal,
    { terrain, propagation }: World,
    random: Random,
    fromS = 0,
  ) {
    this.address = place.address;
    this.position = terrain.frame.toLocal(place);
    this.#random = random;
    this.#intervalS = intervalS;
    this.#nextS = fromS + random.between(0, intervalS[0]);
    this.#transmission = {
      hex,
      position: this.position,
      horizonM: radioHorizonM(terrain.aboveGroundM(place)),
      airborne: false,
      paths: propagation.fromFixed(place.address, this.position),
    };
  }

  transmit(untilS: number, air: Transmission[]): void {
    for (; this.#nextS < untilS; this.#nextS += this.#random.between(...this.#intervalS)) {
      if (!this.silent) air.push({ timeS: this.#nextS, ...this.#transmission });
    }
  }
}
