import { Stillness } from './stillness.ts';

/** Tuning: checks in a row that must fit for a position to be verified, and that must miss to end that. */
const FITS_TO_VERIFY = 2;
const MISSES_TO_DOUBT = 3;
/** Tuning: with this many receptions one check is enough, for a position or against it. */
export const DECISIVE_RECEPTIONS = 4;
/** Tuning: a position stays verified for this long after its last check. A parked sender gives two in that time. */
const VERIFIED_S = 12;
/** Tuning: a position that is contradicted, but not found false, is withheld until it fits or for this long after a miss. */
const CONTRADICTED_S = 30;
/** Tuning: the weight of evidence that finds a position false, and the checks in a row that then clear it. */
const FALSE_WEIGHT = 4;
const FITS_TO_CLEAR = 6;

/** What one check found. */
export type Finding =
  | {
      readonly fits: true;
      readonly receptions: number;
      /** By clocks that are well known, and not from this sender alone. */
      readonly isProof: boolean;
      /** It is not just at the edge of what is allowed. */
      readonly isClose: boolean;
    }
  | {
      readonly fits: false;
      readonly receptions: number;
      /** 1 for a check that nothing else can explain, and 0 for one that multipath or a clock easily can. */
      readonly weight: number;
      /** Multipath cannot explain it, and the clocks are right. */
      readonly isDecisive: boolean;
      readonly offM: number;
    };

/** What the checks so far say of one sender's positions. */
export class Verification {
  checkedS = -Infinity;
  /** The positions have been found false, and by how much. */
  isFalse = false;
  offM = 0;
  /** When the present run of misses began. */
  missedSinceS = Infinity;
  stillness = new Stillness();
  #verifiedS = -Infinity;
  /** Unlike that, misses do not reset it. */
  #provedS = -Infinity;
  #fits = 0;
  #misses = 0;
  #weight = 0;
  #contradictedS = -Infinity;
  /** A place on the same hyperbola fits two receivers, so as many are needed to clear a position as found it false. */
  #receptionsToClear = 2;

  isVerified(timeS: number): boolean {
    return timeS - this.#verifiedS < VERIFIED_S;
  }

  /** It was verified a short while ago, and has neither jumped since nor been found false. */
  mayStillBeTrue(timeS: number): boolean {
    return !this.isFalse && timeS - this.#provedS < CONTRADICTED_S;
  }

  /** The position must not be shown. */
  isContradicted(timeS: number): boolean {
    return this.isFalse || timeS - this.#contradictedS < CONTRADICTED_S;
  }

  take(timeS: number, finding: Finding): void {
    if (finding.fits) this.#takeFit(timeS, finding);
    else this.#takeMiss(timeS, finding);
  }

  /** The sender has jumped to another position, which is yet to be checked. */
  restart(): void {
    this.stillness = new Stillness();
    this.#verifiedS = this.#provedS = -Infinity;
  }

  #takeFit(timeS: number, { receptions, isProof, isClose }: Finding & { fits: true }): void {
    if (this.isContradicted(timeS) && (receptions < this.#receptionsToClear || !isProof)) return;
    this.#misses = this.#weight = 0;
    this.missedSinceS = Infinity;
    this.#contradictedS = -Infinity;
    this.#fits = this.isFalse && !isClose ? 0 : this.#fits + 1;
    if (this.#fits >= FITS_TO_CLEAR) this.isFalse = false;
    const isEnough = this.#fits >= FITS_TO_VERIFY || receptions >= DECISIVE_RECEPTIONS || this.isVerified(timeS);
    if (isProof && isEnough && !this.isFalse) this.#verifiedS = this.#provedS = timeS;
  }

  #takeMiss(timeS: number, { receptions, weight, isDecisive, offM }: Finding & { fits: false }): void {
    this.#fits = 0;
    this.#misses++;
    this.#weight += weight;
    this.missedSinceS = Math.min(this.missedSinceS, timeS);
    if (weight > 0) this.offM = offM;
    const wasContradicted = this.isContradicted(timeS);
    // One wild position among verified ones is never taken, and must not hide the target.
    if (wasContradicted || (isDecisive && (this.#misses > 1 || !this.isVerified(timeS)))) this.#contradictedS = timeS;
    if (this.#weight >= FALSE_WEIGHT) this.isFalse = true;
    if (this.isContradicted(timeS) && !wasContradicted) this.#receptionsToClear = Math.min(receptions, 3);
    if (this.isContradicted(timeS) || this.#misses >= MISSES_TO_DOUBT) this.#verifiedS = -Infinity;
  }
}
