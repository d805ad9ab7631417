import type { Picture } from '@airport-mlat/model';
import { LocalFrame, type Site } from '@airport-mlat/site';
import { QUALITY_LIMITS_M, type QualityGrid, type QualityLayer } from '../protocol.ts';

/** Tuning: about a taxiway and its shoulders. */
const SURFACE_CELL_M = 50;

/** Tuning: from the origin to the edge of the site's range. */
const AIRBORNE_CELLS = 120;

/** Limit: evidence is worked out on request, so a crowded picture is sampled in turns. */
const SAMPLES_PER_PICTURE = 50;

/** Tuning: a cell's counts are halved at this total, so that it follows a repair or a new obstacle. */
const FULL_CELL = 200;

/** Limit: many times the pavement of the largest airport. */
const MOST_CELLS = 20_000;

interface Cell {
  column: number;
  row: number;
  countByClass: number[];
}

class Grid {
  readonly #cellM: number;
  readonly #limitsM: number[];
  readonly #cells = new Map<string, Cell>();

  constructor(cellM: number, limitsM: number[]) {
    this.#cellM = cellM;
    this.#limitsM = limitsM;
  }

  add([eastM, northM]: [number, number], errorM: number | undefined): void {
    const column = Math.floor(eastM / this.#cellM);
    const row = Math.floor(northM / this.#cellM);
    const key = `${column},${row}`;
    const noFixClass = this.#limitsM.length + 1;
    const cell = this.#cells.get(key) ?? { column, row, countByClass: new Array<number>(noFixClass + 1).fill(0) };
    cell.countByClass[errorM === undefined ? noFixClass : this.#limitsM.filter((limitM) => errorM > limitM).length]++;
    if (sum(cell.countByClass) >= FULL_CELL) cell.countByClass = cell.countByClass.map((count) => count / 2);
    // A Map keeps the order of insertion, so its first cell is the one unvisited for longest.
    this.#cells.delete(key);
    this.#cells.set(key, cell);
    if (this.#cells.size > MOST_CELLS) this.#cells.delete(this.#cells.keys().next().value ?? key);
  }

  view(): QualityGrid {
    return {
      cellM: this.#cellM,
      cells: Array.from(this.#cells.values(), (cell) => [cell.column, cell.row, medianClass(cell.countByClass)]),
    };
  }
}

/** Where single transmissions give good fixes and poor ones, learned from the traffic that passes. */
export class QualityMap {
  readonly #frame: LocalFrame;
  readonly #grids: Record<QualityLayer, Grid>;
  #turn = 0;

  constructor(site: Site) {
    this.#frame = new LocalFrame(site.origin);
    this.#grids = {
      surface: new Grid(SURFACE_CELL_M, QUALITY_LIMITS_M.surface),
      airborne: new Grid(site.rangeM / AIRBORNE_CELLS, QUALITY_LIMITS_M.airborne),
    };
  }

  add(picture: Picture): void {
    const { reports } = picture;
    for (let left = Math.min(reports.length, SAMPLES_PER_PICTURE); left > 0; left--) {
      const report = reports[this.#turn++ % reports.length];
      const errorM = report.coasting ? undefined : picture.evidence(report.track)?.fixErrorM;
      this.#grids[report.onGround ? 'surface' : 'airborne'].add(this.#frame.toPlane(report), errorM);
    }
  }

  view(): Record<QualityLayer, QualityGrid> {
    return { surface: this.#grids.surface.view(), airborne: this.#grids.airborne.view() };
  }
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function medianClass(countByClass: number[]): number {
  let left = sum(countByClass) / 2;
  return countByClass.findIndex((count) => (left -= count) <= 0);
}
