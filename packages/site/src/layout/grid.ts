import type { Point } from '../plane.ts';

/** West, south, east and north. */
export type Box = [number, number, number, number];

export function boxOf(points: readonly Point[], marginM = 0): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { 0: x, 1: y } of points) {
    box[0] = Math.min(box[0], x - marginM);
    box[1] = Math.min(box[1], y - marginM);
    box[2] = Math.max(box[2], x + marginM);
    box[3] = Math.max(box[3], y + marginM);
  }
  return box;
}

/** Tuning: about the width of a runway, so that a cell holds few items. */
const CELL_M = 50;
/** Limit: cells grow beyond CELL_M where a layout is so wide that there would be more than this many a side. */
const MOST_CELLS_A_SIDE = 400;

/** Items by the square cells that their boxes touch. */
export class Grid<Item> {
  readonly #box: Box;
  readonly #cellM: number;
  readonly #columns: number;
  readonly #cells: (Item[] | undefined)[];
  readonly #none: Item[] = [];

  constructor(items: readonly Item[], boxOfItem: (item: Item) => Box) {
    const boxes = items.map(boxOfItem);
    const corners = boxes.flatMap(([west, south, east, north]): Point[] => [
      [west, south],
      [east, north],
    ]);
    this.#box = boxOf(corners.length > 0 ? corners : [[0, 0]]);
    const [west, south, east, north] = this.#box;
    this.#cellM = Math.max(CELL_M, Math.max(east - west, north - south) / MOST_CELLS_A_SIDE);
    this.#columns = this.#column(east) + 1;
    this.#cells = new Array<Item[] | undefined>(this.#columns * (this.#row(north) + 1)).fill(undefined);
    boxes.forEach((box, i) => {
      for (let row = this.#row(box[1]); row <= this.#row(box[3]); row++) {
        for (let column = this.#column(box[0]); column <= this.#column(box[2]); column++) {
          (this.#cells[row * this.#columns + column] ??= []).push(items[i]);
        }
      }
    });
  }

  /** Every item whose box holds the point, and some whose box is near it. */
  at(point: Point): readonly Item[] {
    const x = point[0];
    const y = point[1];
    const box = this.#box;
    if (!(x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3])) return this.#none;
    return this.#cells[this.#row(y) * this.#columns + this.#column(x)] ?? this.#none;
  }

  #column(x: number): number {
    return Math.floor((x - this.#box[0]) / this.#cellM);
  }

  #row(y: number): number {
    return Math.floor((y - this.#box[1]) / this.#cellM);
  }
}
