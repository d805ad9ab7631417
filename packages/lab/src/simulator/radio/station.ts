import type { Reception } from '@airport-mlat/model';
import { METRES_PER_NS, type Receiver, type Vector3 } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { Terrain } from '../terrain.ts';
import { Clock } from './clock.ts';
import type { Network } from './network.ts';
import type { RadioSettings } from './settings.ts';

export interface Transmission {
  timeS: number;
  hex: string;
  /** The antenna, in the site's LocalFrame. */
  position: Vector3;
  horizonM: number;
  /** For each receiver, how much longer than the straight line its path is: Infinity in a shadow. */
  excessPathsM: Float64Array;
}

/** Tuning: the model of signal level: a direct path at 1 km, the loss of a reflection, and fading. */
const RSSI_AT_1_KM_DBFS = -20;
const REFLECTION_LOSS_DB = 6;
const FADING_DB = 4;
/** Physics: no transponder is heard from further, however high it flies. */
const LONGEST_RANGE_M = 400_000;
/** Tuning: network jitter is capped here, so that only a stall makes one reception arrive long after the others. */
const MOST_JITTER_S = 0.04;

/** The radio horizon over an Earth 4/3 its real size: d = √(2·(4/3)·R·h). */
export function radioHorizonM(aboveGroundM: number): number {
  return 4122 * Math.sqrt(Math.max(1, aboveGroundM));
}

function withOneBitFlipped(hex: string, random: Random): string {
  const digit = random.below(hex.length);
  const flipped = parseInt(hex[digit], 16) ^ (1 << random.below(4));
  return hex.slice(0, digit) + flipped.toString(16) + hex.slice(digit + 1);
}

/** A simulated receiver. Its public fields are there for faults to change. */
export class Station {
  readonly id: string;
  readonly clock: Clock;
  /** Where its antenna really is. */
  readonly position: Vector3;
  dead = false;
  /** Until then it holds what it hears, and then it sends all of that twice. */
  stalledUntilS = -Infinity;
  readonly #settings: RadioSettings;
  readonly #random: Random;
  readonly #horizonM: number;
  readonly #linkDelayS: number;
  #lastDeliveryS = 0;

  constructor(receiver: Receiver, terrain: Terrain, start: number, settings: RadioSettings, random: Random) {
    this.id = receiver.id;
    this.clock = new Clock(receiver, start, settings, random.fork());
    this.position = terrain.frame.toLocal(receiver);
    this.#settings = settings;
    this.#random = random;
    this.#horizonM = radioHorizonM(terrain.aboveGroundM(receiver));
    this.#linkDelayS = settings.networkDelayS * random.between(0.2, 1.4);
  }

  /** Transmissions must come in order of time. */
  hear({ timeS, hex, position, horizonM }: Transmission, excessPathM: number, network: Network): void {
    const random = this.#random;
    if (this.dead || excessPathM === Infinity || random.withProbability(this.#settings.lostShare)) return;
    const east = position[0] - this.position[0];
    const north = position[1] - this.position[1];
    const up = position[2] - this.position[2];
    const rangeM = Math.sqrt(east * east + north * north + up * up);
    if (rangeM > Math.min(LONGEST_RANGE_M, horizonM + this.#horizonM)) return;
    const flightNs = (rangeM + excessPathM) / METRES_PER_NS;
    const { sec, ns } = this.clock.read(timeS, flightNs);
    const lossDb =
      20 * Math.log10(rangeM / 1000) + (excessPathM > 0 ? REFLECTION_LOSS_DB : 0) + FADING_DB * random.next();
    const reception: Reception = {
      at: undefined,
      rx: this.id,
      sec,
      ns,
      hex: random.withProbability(this.#settings.corruptedShare) ? withOneBitFlipped(hex, random) : hex,
      rssi: Math.min(-1, Math.round(RSSI_AT_1_KM_DBFS - lossDb)),
    };
    this.#send(reception, timeS + flightNs / 1e9, network);
  }

  #send(reception: Reception, heardS: number, network: Network): void {
    const jitterS = Math.min(MOST_JITTER_S, this.#random.exponential(0.2 * this.#settings.networkDelayS));
    // A connection keeps its order.
    this.#lastDeliveryS = Math.max(this.#lastDeliveryS, heardS + this.#linkDelayS + jitterS, this.stalledUntilS);
    network.carry(reception, this.#lastDeliveryS);
    if (heardS < this.stalledUntilS) network.carry({ ...reception }, this.#lastDeliveryS + this.#linkDelayS);
  }
}
