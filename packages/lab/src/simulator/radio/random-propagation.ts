import type { Point } from '@airport-mlat/site';
import { Random } from '../../random.ts';
import type { TruthZone } from '../../zones.ts';
import type { State } from '../motion/trajectory.ts';
import type { PathFinder, Paths, Propagation } from './paths.ts';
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
/** Tuning: what a reflection loses. */
const REFLECTION_LOSS_DB = 6;

function cellOf({ eastM, northM }: State, sizeM: number): Point {
  return [Math.floor(eastM / sizeM), Math.floor(northM / sizeM)];
}

/** `excessPathsM` has Infinity for a receiver in shadow. */
function pathsOf(excessPathsM: Float64Array): Paths {
  const arrivals = Array.from(excessPathsM, (excessPathM) =>
    excessPathM === Infinity
      ? undefined
      : { excessPathM, lossDb: excessPathM > 0 ? REFLECTION_LOSS_DB : 0, echoBiasNs: 0 },
  );
  return { arrivalAt: (receiver) => arrivals[receiver] };
}

/**
 * Shadowing and multipath are drawn for each cell, whatever stands there: they
 * last while a target is at rest, and repeat for the next one.
 */
export class RandomPropagation implements Propagation {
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

  follow(): PathFinder {
    let last: { cell: Point; paths: Paths } | undefined;
    return (state) => {
      const cell = cellOf(state, state.aboveGroundM > CLUTTER_HEIGHT_M ? AIR_CELL_M : REFLECTION_CELL_M);
      if (last?.cell[0] !== cell[0] || last.cell[1] !== cell[1]) last = { cell, paths: this.#draw(state, cell) };
      return last.paths;
    };
  }

  fromFixed(address: string): Paths {
    return pathsOf(this.#shadows(new Random(this.#seed, 3, parseInt(address, 16)), REFERENCE_CLUTTER));
  }

  #draw(state: State, cell: Point): Paths {
    const inAir = state.aboveGroundM > CLUTTER_HEIGHT_M;
    const centre: Point = [(cell[0] + 0.5) * REFLECTION_CELL_M, (cell[1] + 0.5) * REFLECTION_CELL_M];
    const clutter = CLUTTER[inAir ? 'air' : this.#zoneAt(centre)];
    const excessPathsM = this.#shadows(
      new Random(this.#seed, 1, ...(inAir ? cell : cellOf(state, SHADOW_CELL_M))),
      clutter,
    );
    const random = new Random(this.#seed, 2, ...cell);
    for (let i = 0; i < excessPathsM.length; i++) {
      if (!random.withProbability(clutter * this.#settings.reflectedShare)) continue;
      excessPathsM[i] += SHORTEST_EXCESS_PATH_M + random.exponential(this.#settings.reflectionM);
    }
    return pathsOf(excessPathsM);
  }

  #shadows(random: Random, clutter: number): Float64Array {
    const share = clutter * this.#settings.shadowedShare;
    return new Float64Array(this.#receivers).map(() => (random.withProbability(share) ? Infinity : 0));
  }
}
