import type { ArrivalTimes, FormerIndexes } from '@airport-mlat/model';
import { clamp } from '@airport-mlat/site';
import { renumberArrivals } from './renumber-arrivals.ts';

/** Tuning: a transmission with so many redundant paths leaves little doubt of its place. */
const SURE_REDUNDANCY = 2;
/** Tuning: an anchor gives way to one with a path fewer once the target has moved this far. */
const ANCHOR_M_PER_PATH = 30;
/** Tuning: each redundant path gives this log-odds for a track whenever it has moved so far, and that fades with distance. */
const ROUTE = { perPath: 2, renewedM: 40, forgottenM: 300 };
/** Tuning: this much of that log-odds shows that a track is at the right place, as paths to spare do. */
const CHECKED_ROUTE_LOG_ODDS = 4;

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
  /** From having fitted all along its route, on ever new paths. */
  routeLogOdds = 0;
  /** The anchor's line-of-sight paths. They count for less as the target moves on. */
  #anchorPaths = 0;
  #updatedAtM = 0;

  get redundancy(): number {
    return Math.max(0, this.#anchorPaths - 3);
  }

  get hasSureAnchor(): boolean {
    return this.#anchorPaths > 2 + SURE_REDUNDANCY;
  }

  get isChecked(): boolean {
    return this.hasSureAnchor || this.routeLogOdds >= CHECKED_ROUTE_LOG_ODDS;
  }

  move(movedM: number): void {
    this.#anchorPaths -= movedM / ANCHOR_M_PER_PATH;
    this.routeLogOdds /= 1 + movedM / ROUTE.forgottenM;
  }

  update(
    arrivals: ArrivalTimes,
    losCount: number,
    { x, y }: { x: number; y: number },
    heightM: number,
    odometerM: number,
  ): void {
    const movedM = Math.min(odometerM - this.#updatedAtM, ROUTE.renewedM);
    this.#updatedAtM = odometerM;
    this.routeLogOdds += (movedM / ROUTE.renewedM) * ROUTE.perPath * clamp(losCount - 3, 0, SURE_REDUNDANCY);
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
