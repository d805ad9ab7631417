import type { Building, Point, Vector3 } from '@airport-mlat/site';
import { Random } from '../../random.ts';
import type { TruthZone } from '../../zones.ts';
import type { Pose } from '../motion/trajectory.ts';
import type { PathFinder, Paths, Propagation } from '../radio/paths.ts';
import type { Station } from '../radio/station.ts';
import type { Terrain } from '../terrain.ts';
import { fuselageOf, fuselagesNear, type Fuselage } from './fuselages.ts';
import { Link } from './link.ts';
import { holds, solidsOf, type Solid } from './solids.ts';
import { rangeM, trace, WAVELENGTH_M } from './trace.ts';

/** Tuning: rays are traced from the middle of a cell this wide and high. Their lengths are exact within it. */
const CELL_M = { wide: 8, high: 2 };
/** Tuning: above this, cells double in size as the height doubles, and other aircraft are not in the way. */
const LOW_M = 16;
/** Limit: bounds the memory of the cache, in links. */
const MOST_LINKS = 100_000;

/** Beyond 4π·h₁·h₂/λ the ground's reflection cancels the direct wave, and the level falls with the fourth power. */
function groundLossDb(distanceM: number, firstHeightM: number, secondHeightM: number): number {
  const breakpointM = (4 * Math.PI * Math.max(1, firstHeightM) * Math.max(1, secondHeightM)) / WAVELENGTH_M;
  return 20 * Math.log10(Math.max(1, distanceM / breakpointM));
}

function pathsOf(links: readonly Link[], fuselages: readonly Fuselage[], antenna: Vector3): Paths {
  const arrivals = links.map((link) => link.among(fuselages, antenna));
  return { arrivalAt: (receiver, position, timeS) => arrivals[receiver](position, timeS) };
}

const areSame = (a: readonly Fuselage[], b: readonly Fuselage[]): boolean =>
  a.length === b.length && a.every(({ top }, i) => top[0] === b[i].top[0] && top[1] === b[i].top[1]);

/** Paths that follow the buildings, the ground and the other aircraft. */
export class TracedPropagation implements Propagation {
  readonly #terrain: Terrain;
  readonly #zoneAt: (point: Point) => TruthZone;
  readonly #seed: number;
  readonly #solids: Solid[];
  readonly #receivers: (Pick<Station, 'position' | 'frontEnd' | 'aboveGroundM'> & { solids: Solid[] })[];
  readonly #linksByCell = new Map<string, Link[]>();
  #fuselages: readonly Fuselage[] = [];

  constructor(
    stations: readonly Station[],
    buildings: readonly Building[],
    terrain: Terrain,
    zoneAt: (point: Point) => TruthZone,
    random: Random,
  ) {
    this.#terrain = terrain;
    this.#zoneAt = zoneAt;
    this.#seed = random.below(2 ** 32);
    this.#solids = solidsOf(buildings, terrain, random);
    // An antenna that seems to be inside a building is on it: the building's height is what is wrong.
    this.#receivers = stations.map(({ position, frontEnd, aboveGroundM }) => {
      const solids = this.#solids.filter((solid) => !holds(solid, position));
      return { position: [...position], frontEnd, aboveGroundM, solids };
    });
  }

  placeAircraft(poses: readonly Pose[]): void {
    this.#fuselages = poses.map((pose) => fuselageOf(pose, this.#terrain));
  }

  follow(antennaM: number): PathFinder {
    let last: { cell: number[]; links: Link[]; near: Fuselage[]; paths: Paths } | undefined;
    let checked = this.#fuselages;
    return (pose) => {
      const heightM = pose.aboveGroundM + antennaM;
      const scale = heightM <= LOW_M ? 1 : 2 ** Math.ceil(Math.log2(heightM / LOW_M) + 1);
      const wideM = CELL_M.wide * scale;
      const cell = [
        Math.floor(pose.eastM / wideM),
        Math.floor(pose.northM / wideM),
        Math.floor(heightM / CELL_M.high / scale),
        scale,
      ];
      const stayed = last?.cell.every((index, axis) => index === cell[axis]) ? last : undefined;
      if (stayed && checked === this.#fuselages) return stayed.paths;
      checked = this.#fuselages;
      const near = scale === 1 ? fuselagesNear(checked, pose) : [];
      if (stayed && areSame(stayed.near, near)) return stayed.paths;
      const links = stayed?.links ?? this.#linksOf(cell);
      last = {
        cell,
        links,
        near,
        paths: pathsOf(links, near, this.#terrain.toLocal(pose.eastM, pose.northM, heightM)),
      };
      return last.paths;
    };
  }

  fromFixed(address: string, position: Vector3): Paths {
    const aboveGroundM = position[2] - this.#terrain.toLocal(position[0], position[1], 0)[2];
    // It is mounted clear of clutter.
    return pathsOf(
      this.#trace(position, aboveGroundM, 'air', new Random(this.#seed, parseInt(address, 16))),
      [],
      position,
    );
  }

  #linksOf(cell: number[]): Link[] {
    const cached = this.#linksByCell.get(String(cell));
    if (cached) return cached;
    const [column, row, layer, scale] = cell;
    const middle: Point = [(column + 0.5) * CELL_M.wide * scale, (row + 0.5) * CELL_M.wide * scale];
    const heightM = (layer + 0.5) * CELL_M.high * scale;
    const zone = scale === 1 ? this.#zoneAt(middle) : 'air';
    const links = this.#trace(
      this.#terrain.toLocal(...middle, heightM),
      heightM,
      zone,
      new Random(this.#seed, ...cell),
    );
    if (this.#linksByCell.size * links.length >= MOST_LINKS) this.#linksByCell.clear();
    if (scale === 1) this.#linksByCell.set(String(cell), links);
    return links;
  }

  #trace(from: Vector3, aboveGroundM: number, zone: TruthZone, random: Random): Link[] {
    const around = this.#solids.filter((solid) => holds(solid, from));
    return this.#receivers.map((receiver) => {
      const solids = around.length > 0 ? receiver.solids.filter((solid) => !around.includes(solid)) : receiver.solids;
      const lossDb = groundLossDb(rangeM(from, receiver.position), aboveGroundM, receiver.aboveGroundM);
      return new Link(trace(solids, from, receiver.position), receiver, lossDb, zone, random);
    });
  }
}
