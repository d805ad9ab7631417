/** Tuning: the rates are means over about this long. */
const MEMORY_S = 5;
/** Tuning: a receiver is late while more than the first share of its receptions are, and until fewer than the second are. */
const LATE_SHARE = { raise: 0.7, clear: 0.35 };
/** Tuning: fewer late receptions a second than this are too few to judge by. */
const LEAST_LATE_PER_S = 1;

/** How many receptions one receiver delivers, and whether most come too late to be used. */
export class DeliveryRates {
  #receptions = 0;
  #late = 0;
  #messagesPerS = 0;
  #latePerS = 0;
  #isLate = false;
  #seconds = 0;

  countReception(): void {
    this.#receptions++;
  }

  countLate(): void {
    this.#late++;
  }

  /** Call once a second. */
  review(): { messagesPerS: number; isLate: boolean } {
    const weight = 1 / Math.min(++this.#seconds, MEMORY_S);
    this.#messagesPerS += weight * (this.#receptions - this.#messagesPerS);
    this.#latePerS += weight * (this.#late - this.#latePerS);
    this.#receptions = this.#late = 0;
    const share = this.#isLate ? LATE_SHARE.clear : LATE_SHARE.raise;
    this.#isLate = this.#latePerS > Math.max(LEAST_LATE_PER_S, share * this.#messagesPerS);
    return { messagesPerS: this.#messagesPerS, isLate: this.#isLate };
  }
}
