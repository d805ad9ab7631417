/**
 * Tuning: a track gives way to a verified ADS-B position only while it is over twice as uncertain. So that the source
 * does not flicker, it must first be clearly so for a few seconds, or far more so.
 */
const RATIO = { keep: 2, take: 2.5, takeAtOnce: 6 };
const TAKE_AFTER_S = 3;
/** Tuning: after a change back to the track, the next change waits this long. */
const HOLD_S = 10;

/** Which source one target's reports take, while it has both. */
export class SourceChoice {
  isAdsb = false;
  #betterSinceS = Infinity;
  #leftAdsbS = -Infinity;

  /** `ratio` is the track's error over the ADS-B position's: Infinity with no track, 0 where that may not be used. */
  choose(time: number, ratio: number): boolean {
    this.#betterSinceS = ratio > RATIO.take ? Math.min(this.#betterSinceS, time) : Infinity;
    const isDue = time - this.#betterSinceS >= TAKE_AFTER_S && time - this.#leftAdsbS >= HOLD_S;
    const isAdsb = ratio > RATIO.keep && (this.isAdsb || isDue || ratio > RATIO.takeAtOnce);
    if (this.isAdsb && !isAdsb) this.#leftAdsbS = time;
    return (this.isAdsb = isAdsb);
  }
}
