import type { Arrivals } from '@airport-mlat/solver';

/** One transmission's arrival times on the common clock. It is filled afresh for each, to spare the collector. */
export class Timing implements Arrivals {
  /** The copies that may place a target come first. */
  count = 0;
  /** Those, and then the copies of receivers that are set aside or not yet calibrated. */
  heard = 0;
  /** When a pseudorange of zero would have arrived, Unix seconds. */
  timeS = 0;
  readonly receivers: Int32Array;
  readonly stationsM: Float64Array;
  readonly pseudorangesM: Float64Array;
  /** The receiver's noise and its clock's uncertainty together. */
  readonly sigmasM: Float64Array;
  /** NaN where the receiver gave none. */
  readonly rssiDb: Float64Array;

  constructor(capacity: number) {
    this.receivers = new Int32Array(capacity);
    this.stationsM = new Float64Array(3 * capacity);
    this.pseudorangesM = new Float64Array(capacity);
    this.sigmasM = new Float64Array(capacity);
    this.rssiDb = new Float64Array(capacity);
  }

  set(copy: number, receiver: number, stationM: ArrayLike<number>, pseudorangeM: number, sigmaM: number): void {
    this.receivers[copy] = receiver;
    this.stationsM[3 * copy] = stationM[0];
    this.stationsM[3 * copy + 1] = stationM[1];
    this.stationsM[3 * copy + 2] = stationM[2];
    this.pseudorangesM[copy] = pseudorangeM;
    this.sigmasM[copy] = sigmaM;
  }

  /** Takes those of another's usable copies that are wanted. */
  copyFrom(other: Timing, isWanted: (copy: number) => boolean): void {
    this.timeS = other.timeS;
    this.count = 0;
    for (let i = 0; i < other.count; i++) {
      if (!isWanted(i)) continue;
      const stationM = other.stationsM.subarray(3 * i);
      this.set(this.count++, other.receivers[i], stationM, other.pseudorangesM[i], other.sigmasM[i]);
    }
    this.heard = this.count;
  }
}
