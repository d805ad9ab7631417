import { clamp } from '@airport-mlat/site';

/** Tuning: a time of arrival cannot be after the reception's `at`. This tolerance allows for a server under NTP. */
const MAX_LEAD_S = 0.05;
/** Tuning: no network delays every reception by this much for a whole window. */
const MAX_LAG_S = 2;
/** Tuning: how long a lag must last before the server's clock is corrected. */
const WINDOW_S = 3;
/** Tuning: if no reception has yet been on time, a lag this long is corrected without waiting for a window. */
const PLAIN_LAG_S = 30;
/** Tuning: only receivers heard within this time count towards the majority. */
const MEMORY_S = 60;
/** Tuning: bounds on how many receivers must agree. One could be faulty, and three are enough at any site. */
const QUORUM = { least: 2, most: 3 };

/**
 * Corrects the server's clock when most GPS receivers disagree with it. A lag is a reception's `at`, with the shift
 * applied, less its GPS time of arrival.
 */
export class GpsConsensus {
  /** To add to an `at`. */
  shiftS = 0;
  readonly #quorum: number;
  readonly #lagS: Float64Array;
  readonly #heardS: Float64Array;
  readonly #leastLagS: Float64Array;
  #windowEndS = -Infinity;
  #everOnTime = false;

  constructor(receiverCount: number, gpsCount: number) {
    this.#quorum = clamp(Math.floor(gpsCount / 2) + 1, QUORUM.least, QUORUM.most);
    this.#lagS = new Float64Array(receiverCount);
    this.#heardS = new Float64Array(receiverCount).fill(-Infinity);
    this.#leastLagS = new Float64Array(receiverCount).fill(Infinity);
  }

  observe(receiver: number, stampS: number, at: number): void {
    const timeS = at + this.shiftS;
    const lagS = timeS - stampS;
    this.#lagS[receiver] = lagS;
    this.#heardS[receiver] = timeS;
    if (lagS < this.#leastLagS[receiver]) this.#leastLagS[receiver] = lagS;

    if (lagS < -MAX_LEAD_S) {
      const leadS = this.#majorityValue(this.#recentLagsS(timeS).map((lag) => -lag));
      if (leadS > MAX_LEAD_S) return this.shiftBy(leadS);
    } else if (lagS < MAX_LAG_S) {
      this.#everOnTime = true;
    } else if (!this.#everOnTime && lagS > PLAIN_LAG_S) {
      const agreedS = this.#majorityValue(this.#recentLagsS(timeS));
      if (agreedS > PLAIN_LAG_S) return this.shiftBy(-agreedS);
    }
    if (timeS > this.#windowEndS) this.#closeWindow(timeS);
  }

  /** From the consensus of an earlier list of receivers. */
  takeOver(former: GpsConsensus): void {
    this.shiftS = former.shiftS;
    this.#everOnTime = former.#everOnTime;
  }

  shiftBy(byS: number): void {
    this.shiftS += byS;
    this.#windowEndS += byS;
    for (const times of [this.#lagS, this.#heardS, this.#leastLagS]) times.forEach((_, i) => (times[i] += byS));
  }

  #closeWindow(timeS: number): void {
    const lagS = this.#majorityValue([...this.#leastLagS].filter(Number.isFinite));
    const wasWhole = timeS < this.#windowEndS + WINDOW_S;
    this.#leastLagS.fill(Infinity);
    this.#windowEndS = timeS + WINDOW_S;
    if (!wasWhole) return;
    if (lagS > MAX_LAG_S) this.shiftBy(-lagS);
    // The server's clock is catching up again.
    else if (this.shiftS > 0 && lagS > MAX_LEAD_S) this.shiftBy(-Math.min(this.shiftS, lagS));
  }

  #recentLagsS(timeS: number): number[] {
    return [...this.#lagS].filter((_, receiver) => this.#heardS[receiver] > timeS - MEMORY_S);
  }

  /** The largest value that a majority, and at least a quorum, reach. */
  #majorityValue(values: number[]): number {
    const needed = Math.max(this.#quorum, Math.floor(values.length / 2) + 1);
    return values.length < needed ? -Infinity : values.sort((a, b) => b - a)[needed - 1];
  }
}
