import type { ArrivalTimes, FormerIndexes } from '@airport-mlat/model';
import { renumberArrivals } from './renumber-arrivals.ts';

/** Tuning: a transmission with so many redundant paths leaves little doubt of its place. */
const SURE_REDUNDANCY = 2;
/** Tuning: an anchor gives way to one with a path fewer once the target has moved this far. */
const ANCHOR_M_PER_PATH = 30;

/** The transmission near its present place that located a track best, and where it put it. */
interface Anchor {
  readonly arrivals: ArrivalTimes;
  readonly x: number;
  readonly y: number;
  readonly heightM: number;
  readonly odometerM: number;
}

/** What one track's past transmissions say of whether it is at the right place, and not at another that fits. */
export class PlaceEvidence {
  /** Set by the first update. */
  anchor!: Anchor;
  /** The anchor's line-of-sight paths. They count for less as the target moves on. */
  #anchorPaths = 0;

  get redundancy(): number {
    return Math.max(0, this.#anchorPaths - 3);
  }

  get isChecked(): boolean {
    return this.#anchorPaths > 2 + SURE_REDUNDANCY;
  }

  move(movedM: number): void {
    this.#anchorPaths -= movedM / ANCHOR_M_PER_PATH;
  }

  update(
    arrivals: ArrivalTimes,
    losCount: number,
    { x, y }: { x: number; y: number },
    heightM: number,
    odometerM: number,
  ): void {
    if (losCount < this.#anchorPaths) return;
    this.#anchorPaths = losCount;
    this.anchor = { arrivals, x, y, heightM, odometerM };
  }

  renumber(formerIndexes: FormerIndexes): void {
    const { anchor } = this;
    this.anchor = { ...anchor, arrivals: renumberArrivals(anchor.arrivals, formerIndexes) };
    this.#anchorPaths -= anchor.arrivals.count - this.anchor.arrivals.count;
  }
}
