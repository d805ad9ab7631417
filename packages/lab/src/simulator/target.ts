import type { Random } from '../random.ts';
import type { Trajectory } from './motion/trajectory.ts';

/** An aircraft with ADS-B, an aircraft with Mode S alone, or a vehicle with an ADS-B beacon. */
export type Equipment = 'adsb' | 'modes' | 'vehicle';

export interface Identity {
  address: string;
  /** Empty where it gives none. */
  callsign: string;
  equipment: Equipment;
}

export interface SimulatedTarget extends Identity {
  trajectory: Trajectory;
}

const AIRLINES = ['DGR', 'NSX', 'FJD', 'KTW', 'AUK', 'TRN', 'SKU', 'GNT'];
/** Tuning: the share of aircraft without ADS-B. */
const MODE_S_ONLY_SHARE = 0.3;
const ADDRESS_BLOCK = { first: 0x700000, size: 0x100000 };
/** Odd, so that stepping by it visits every address of the block before any comes again. */
const ADDRESS_STRIDE = 0x9e377;
const FLIGHT_NUMBERS = { first: 100, count: 8900, stride: 3571 };

/** Hands out invented addresses and callsigns, none of them twice within days of traffic. */
export class Registry {
  readonly #random: Random;
  readonly #taken: ReadonlySet<string>;
  readonly #namedVehicles: [string, string][];
  #serial: number;
  #unnamedVehicles = 0;

  /** `vehicles` are the site's names by address, which the first vehicles take. */
  constructor(random: Random, vehicles: Record<string, string>, taken: readonly string[]) {
    this.#random = random;
    this.#taken = new Set([...taken, ...Object.keys(vehicles)]);
    this.#namedVehicles = Object.entries(vehicles).filter(([address]) => !taken.includes(address));
    this.#serial = random.below(ADDRESS_BLOCK.size);
  }

  aircraft(): Identity {
    const address = this.#address();
    const flight = FLIGHT_NUMBERS.first + ((this.#serial * FLIGHT_NUMBERS.stride) % FLIGHT_NUMBERS.count);
    return { address, callsign: `${this.#random.pick(AIRLINES)}${flight}`, equipment: aircraftEquipment(this.#random) };
  }

  vehicle(): Identity {
    const [address, name] = this.#namedVehicles.shift() ?? [this.#address(), `CAR${++this.#unnamedVehicles}`];
    return { address, callsign: asCallsign(name), equipment: 'vehicle' };
  }

  #address(): string {
    const address = (ADDRESS_BLOCK.first + ((++this.#serial * ADDRESS_STRIDE) % ADDRESS_BLOCK.size)).toString(16);
    return this.#taken.has(address) ? this.#address() : address;
  }
}

export function aircraftEquipment(random: Random): Equipment {
  return random.withProbability(MODE_S_ONLY_SHARE) ? 'modes' : 'adsb';
}

/** What a transponder can send of a name: eight capitals and digits. */
export function asCallsign(name: string): string {
  return name
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .slice(0, 8);
}
