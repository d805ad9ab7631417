import type { Point } from '@airport-mlat/site';
import { Random } from '../../random.ts';
import type { TruthZone } from '../../zones.ts';
import type { State } from '../motion/trajectory.ts';
import type { RadioSettings } from './settings.ts';

/** Tuning: multipath changes within a few aircraft lengths. */
const REFLECTION_CELL_M = 25;
/** Tuning: shadowing changes within a building's length. */
const SHADOW_CELL_M = 100;
/** Tuning: above this, buildings and other aircraft hardly matter, and a path changes only over hundreds of metres. */
const CLUTTER_HEIGHT_M = 30;
const AIR_CELL_M = 300;
/** Tuning: shadowing and multipath in each zone, relative to a taxiway. */
const CLUTTER: Record<TruthZone, number> = { manoeuvring: 1, apron: 1.4, stand: 1.7, air: 0.2 };
/** Tuning: a reference transponder is mounted high, where it has no reflections and few shadows. */
const REFERENCE_CLUTTER = 0.4;
/** Tuning: the least that multipath adds. */
const SHORTEST_EXCESS_PATH_M = 3;

/** The paths from one place to every receiver. */
export interface Paths {
  cell: Point;
  /** See Transmission. */
  excessPathsM: Float64Array;
}

/**
 * Shadowing and multipath depend only on position: they last while a target is at rest, and repeat for the next one.
 */
export class Propagation {
  readonly #receivers: number;
  readonly #settings: RadioSettings;
  readonly #zoneAt: (point: Point) => TruthZone;
  readonly #seed: number;

  constructor(receivers: number, settings: RadioSettings, zoneAt: (point: Point) => TruthZone, random: Random) {
    this.#receivers = receivers;
    this.#settings = settings;
    this.#zoneAt = zoneAt;
    this.#seed = random.below(2 ** 32);
  }

  /** Gives `last` again while the target has not left its cell. */
  pathsFrom({ eastM, northM, aboveGroundM }: State, last?: Paths): Paths {
    const inAir = aboveGroundM > CLUTTER_HEIGHT_M;
    const cellOf = (sizeM: number): Point => [Math.floor(eastM / sizeM), Math.floor(northM / sizeM)];
    const cell = cellOf(inAir ? AIR_CELL_M : REFLECTION_CELL_M);
    if (last && last.cell[0] === cell[0] && last.cell[1] === cell[1]) return last;
    const centre: Point = [(cell[0] + 0.5) * REFLECTION_CELL_M, (cell[1] + 0.5) * REFLECTION_CELL_M];
    const clutter = CLUTTER[inAir ? 'air' : this.#zoneAt(centre)];
    const excessPathsM = this.#shadows(new Random(this.#seed, 1, ...(inAir ? cell : cellOf(SHADOW_CELL_M))), clutter);
    const random = new Random(this.#seed, 2, ...cell);
    for (let i = 0; i < excessPathsM.length; i++) {
      if (!random.withProbability(clutter * this.#settings.reflectedShare)) continue;
      excessPathsM[i] += SHORTEST_EXCESS_PATH_M + random.exponential(this.#settings.reflectionM);
    }
    return { cell, excessPathsM };
  }

  detoursFromReference(address: string): Float64Array {
    return this.#shadows(new Random(this.#seed, 3, parseInt(address, 16)), REFERENCE_CLUTTER);
  }

  #shadows(random: Random, clutter: number): Float64Array {
    const share = clutter * this.#settings.shadowedShare;
    return new Float64Array(this.#receivers).map(() => (random.withProbability(share) ? Infinity : 0));
  }
}
