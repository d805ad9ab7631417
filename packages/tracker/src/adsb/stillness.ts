// A spoofer's transmitter stands still while its positions move. So does the TDOA of a true target at times, where one
// path comes off a wall, as if the receiver were at its mirror image.
import type { ArrivalTimes } from '@airport-mlat/model';
import { hypot, type Vector3 } from '@airport-mlat/site';

/** Tuning: a sender is not moving if its TDOA stays within so many sigmas while its positions should change it by this much. */
const STILL = { sigmas: 6, statedM: 300 };
/** Tuning: a TDOA with a larger sigma shows nothing. */
const MOST_SIGMA_M = 80;

/** Between two receivers: as measured, and as a stated position would give it. */
interface Tdoa {
  readonly receivers: readonly [number, number];
  readonly measuredM: number;
  readonly statedM: number;
  readonly toleranceM: number;
}

/** Whether one sender's transmitter stays behind its positions. */
export class Stillness {
  #firstFit: Tdoa | undefined;
  /** Of the present run of misses. */
  #firstMiss: Tdoa | undefined;
  /** Its TDOA has followed its positions, so the transmitter travels with them. */
  #hasFollowed = false;

  noteFit(arrivals: ArrivalTimes, positionM: Readonly<Vector3>): void {
    this.#firstMiss = undefined;
    if (this.#hasFollowed) return;
    const now = tdoaOf(arrivals, positionM, this.#firstFit);
    const first = (this.#firstFit ??= now);
    if (now && first) this.#hasFollowed = Math.abs(now.measuredM - first.measuredM) > STILL.statedM + now.toleranceM;
  }

  /** Takes a position that missed. */
  isStill(arrivals: ArrivalTimes, positionM: Readonly<Vector3>): boolean {
    const first = this.#firstMiss;
    const now = this.#hasFollowed ? undefined : tdoaOf(arrivals, positionM, first);
    if (!now) return false;
    if (first && Math.abs(now.measuredM - first.measuredM) < now.toleranceM)
      return Math.abs(now.statedM - first.statedM) > STILL.statedM + now.toleranceM;
    this.#firstMiss = now;
    return false;
  }
}

/** Of the same receivers as an earlier one, where that is given. */
function tdoaOf(arrivals: ArrivalTimes, positionM: Readonly<Vector3>, earlier: Tdoa | undefined): Tdoa | undefined {
  const { count, receivers, pseudorangesM, stationsM, sigmasM } = arrivals;
  const a = earlier ? receivers.indexOf(earlier.receivers[0]) : 0;
  const b = earlier ? receivers.indexOf(earlier.receivers[1]) : 1;
  if (Math.min(a, b) < 0 || Math.max(a, b) >= count) return undefined;
  const sigmaM = hypot(sigmasM[a], sigmasM[b]);
  if (sigmaM >= MOST_SIGMA_M) return undefined;
  const rangeM = (i: number): number =>
    hypot(
      hypot(positionM[0] - stationsM[3 * i], positionM[1] - stationsM[3 * i + 1]),
      positionM[2] - stationsM[3 * i + 2],
    );
  return {
    receivers: [receivers[a], receivers[b]],
    measuredM: pseudorangesM[a] - pseudorangesM[b],
    statedM: rangeM(a) - rangeM(b),
    toleranceM: STILL.sigmas * sigmaM,
  };
}
