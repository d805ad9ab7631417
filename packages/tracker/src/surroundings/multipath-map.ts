import type { FormerIndexes } from '@airport-mlat/model';
import type { Building, Point, Vector3 } from '@airport-mlat/site';
import { MULTIPATH } from '@airport-mlat/solver';
import { Obstacles } from './obstacles.ts';

/** Physics: multipath stays much the same over about this distance. */
const CELL_M = 30;
/** Limit: the map reaches this many cells from the origin each way, which holds any airport. */
const REACH_CELLS = 200;
/** Tuning: until traffic shows otherwise, a path that a building blocks is NLOS this often. */
const FIRST_BLOCKED_SHARE = 0.3;
/** Tuning: how many visits the first shares are worth: for the whole site, and for one cell. */
const PRIOR_VISITS = { site: 30, cell: 3 };
/** Tuning: parked aircraft and building work change a site, so only about so many of the latest visits count. */
const MOST_VISITS = { site: 3000, cell: 12 };
/** Tuning: no path is taken to be surely clear, or surely blocked. */
const SHARE = { least: 0.03, most: 0.7 };

/** For each receiver: whether a building blocks the path, the number of visits, and how many of them found it NLOS. */
const FIELDS = 3;
const BLOCKED = 0;
const VISITS = 1;
const NLOS = 2;

/** One square of the airfield. */
export type Cell = Float32Array;

/**
 * How probable multipath is on the path from each place on the ground to each receiver. It starts from the buildings
 * of the layout, and learns from tracks: how much a building matters at this site, and where paths were late before.
 */
export class MultipathMap {
  readonly #stationsM: readonly Vector3[];
  readonly #obstacles: Obstacles;
  readonly #cells = new Map<number, Cell>();
  /** For clear paths, and for blocked ones. */
  #shares = [MULTIPATH.nlosShare.ground, FIRST_BLOCKED_SHARE];
  #visits = [PRIOR_VISITS.site, PRIOR_VISITS.site];

  constructor(stationsM: readonly Vector3[], buildings: readonly Building[]) {
    this.#stationsM = stationsM;
    this.#obstacles = new Obstacles(buildings);
  }

  /** What the map of an earlier site had learned of the receivers that are kept. The buildings may have changed. */
  takeOver(former: MultipathMap, formerIndexes: FormerIndexes): void {
    [this.#shares, this.#visits] = [former.#shares, former.#visits];
    for (const [key, before] of former.#cells) {
      const row = Math.round(key / (2 * REACH_CELLS));
      const cell = this.cellAt((key - 2 * REACH_CELLS * row) * CELL_M, row * CELL_M) as Cell;
      formerIndexes.forEach((index, receiver) => {
        const [at, formerAt] = [FIELDS * receiver, FIELDS * index];
        if (index >= 0 && cell[at + BLOCKED] === before[formerAt + BLOCKED])
          cell.set(before.subarray(formerAt, formerAt + FIELDS), at);
      });
    }
  }

  /** Undefined far from the airfield. */
  cellAt(x: number, y: number): Cell | undefined {
    const column = Math.round(x / CELL_M);
    const row = Math.round(y / CELL_M);
    if (!(Math.abs(column) < REACH_CELLS && Math.abs(row) < REACH_CELLS)) return undefined;
    const key = 2 * REACH_CELLS * row + column;
    let cell = this.#cells.get(key);
    if (!cell) this.#cells.set(key, (cell = this.#newCell([column * CELL_M, row * CELL_M])));
    return cell;
  }

  nlosShare(cell: Cell | undefined, receiver: number): number {
    if (!cell) return MULTIPATH.nlosShare.ground;
    const at = FIELDS * receiver;
    const expected = PRIOR_VISITS.cell * this.#shares[cell[at + BLOCKED]];
    const share = (expected + cell[at + NLOS]) / (PRIOR_VISITS.cell + cell[at + VISITS]);
    return Math.min(SHARE.most, Math.max(SHARE.least, share));
  }

  isBlocked(cell: Cell | undefined, receiver: number): boolean {
    return cell?.[FIELDS * receiver + BLOCKED] === 1;
  }

  /** Call once for each visit of a well-located target. */
  learn(cell: Cell, receiver: number, nlosProbability: number): void {
    const at = FIELDS * receiver;
    const kept = cell[at + VISITS] < MOST_VISITS.cell ? 1 : 1 - 1 / MOST_VISITS.cell;
    cell[at + VISITS] = kept * cell[at + VISITS] + 1;
    cell[at + NLOS] = kept * cell[at + NLOS] + nlosProbability;
    const kind = cell[at + BLOCKED];
    this.#visits[kind] = Math.min(this.#visits[kind] + 1, MOST_VISITS.site);
    this.#shares[kind] += (nlosProbability - this.#shares[kind]) / this.#visits[kind];
  }

  isInBuilding(point: Point): boolean {
    return this.#obstacles.contain(point);
  }

  #newCell(centre: Point): Cell {
    const cell = new Float32Array(FIELDS * this.#stationsM.length);
    this.#stationsM.forEach(
      (stationM, i) => (cell[FIELDS * i + BLOCKED] = Number(this.#obstacles.block(centre, stationM))),
    );
    return cell;
  }
}
