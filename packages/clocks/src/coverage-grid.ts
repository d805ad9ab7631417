import type { Vector3 } from '@airport-mlat/site';

/** Physics: a sender has much the same echoes anywhere within this distance. */
const CELL_M = 40;
/** Tuning: parked aircraft and the weather have changed the echoes after this long, and every cell counts afresh. */
const RENEWAL_S = 6 * 3600;
/** Limit: on memory. Once it is reached, new cells are not remembered, which in the air loses nothing. */
const MAX_CELLS = 50_000;

/**
 * Counts the calibration updates from each place. A place repeats its echoes for every sender, so after a few it has
 * nothing more to say about the receivers' places. Taken as independent, its updates would move them without bound.
 */
export class CoverageGrid {
  readonly #counts = new Map<number, number>();
  #renewedS = -Infinity;

  countAt(positionM: Readonly<Vector3>): number {
    return this.#counts.get(cellOf(positionM)) ?? 0;
  }

  add(positionM: Readonly<Vector3>, timeS: number): void {
    if (Math.abs(timeS - this.#renewedS) > RENEWAL_S) {
      this.clear();
      this.#renewedS = timeS;
    }
    const count = this.countAt(positionM);
    if (count > 0 || this.#counts.size < MAX_CELLS) this.#counts.set(cellOf(positionM), count + 1);
  }

  clear(): void {
    this.#counts.clear();
  }
}

function cellOf(positionM: Readonly<Vector3>): number {
  return Math.round(positionM[0] / CELL_M) * 0x8000 + Math.round(positionM[1] / CELL_M);
}
