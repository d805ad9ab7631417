import { clamp } from '@airport-mlat/site';
import type { Track } from './track.ts';

/** Tuning: a fix adds 1 to a track's support, and a half for each redundant reception up to this many. */
const COUNTED_REDUNDANCY = 3;
/** Tuning: two fixes with redundancy, or four without. */
const CONFIRMING_SUPPORT = 4;
/** Tuning: the log-odds for a track that is confirmed. */
const CONFIRMED = 1;
/** Tuning: no one transmission gives a larger log-likelihood ratio, so none decides alone. */
const MOST_PER_TRANSMISSION = 20;
/** Tuning: a hypothesis is made to fit its first transmission, so that counts for little. One that fits nothing else may be an outlier. */
const MOST_AT_FIRST = { shared: 3, alone: -3 };
/** Tuning: the ratio is averaged over about so many transmissions. */
const AVERAGED = 6;
/** Physics: a target has new paths, and so new evidence, after moving this far. */
const RENEWAL_M = 40;

/** How one transmission fitted one track. */
export interface Fitting {
  readonly fits: boolean;
  readonly logLikelihood: number;
}

/**
 * A tentative track, with the evidence for it against its address's leading track. A standing target repeats its
 * multipath, so its transmissions are one piece of evidence however many they are. They add up only as it moves.
 */
export class Hypothesis {
  readonly track: Track;
  /** How many transmissions it has been compared on, and how many of them fitted both tracks. */
  samples = 0;
  shared = 0;
  /** Transmissions that clearly fitted only it, and only a confirmed track. */
  onlyOwn = 0;
  onlyOthers = 0;
  /** It came from a parked target's squitter with paths to spare, and the next may be five seconds away. */
  readonly oneFixWillDo: boolean;
  #support = 0;
  /** The log-likelihood ratio at its present place, and at those that it has left. */
  #here = 0;
  #before: number;
  #odometerM: number;
  readonly #byAnchor: number;

  /** `byAnchor` is given where it is the rival of a confirmed track. */
  constructor(track: Track, redundancy: number, isSlowSquitter: boolean, byAnchor?: number) {
    this.track = track;
    this.#before = byAnchor === undefined ? 0 : -CONFIRMED;
    this.#byAnchor = byAnchor ?? 0;
    this.#odometerM = track.odometerM;
    this.oneFixWillDo = isSlowSquitter && redundancy > 1;
    this.noteFix(redundancy);
  }

  get isSupported(): boolean {
    return this.#support >= CONFIRMING_SUPPORT;
  }

  get logRatio(): number {
    return this.#before + this.#here;
  }

  noteFix(redundancy: number): void {
    this.#support += 1 + Math.min(redundancy, COUNTED_REDUNDANCY) / 2;
  }

  /** `isDecisive` says that noise cannot be why the transmission missed either track. */
  compare(own: Fitting, leader: Fitting, isDecisive: boolean): void {
    if (!own.fits && !leader.fits) return;
    const most = this.samples === 0 ? MOST_AT_FIRST[leader.fits ? 'shared' : 'alone'] : MOST_PER_TRANSMISSION;
    const ratio = clamp(own.logLikelihood - leader.logLikelihood, -MOST_PER_TRANSMISSION, most);
    // The anchor may have had the same paths as this transmission, so it counts only for what it adds.
    if (this.samples === 0)
      this.#before += Math.min(0, this.#byAnchor - Math.min(0, own.logLikelihood - leader.logLikelihood));
    this.#here += (ratio - this.#here) / Math.min(++this.samples, AVERAGED);
    this.#before += ratio * Math.min(1 / AVERAGED, (this.track.odometerM - this.#odometerM) / RENEWAL_M);
    this.#odometerM = this.track.odometerM;
    if (own.fits && leader.fits) this.shared++;
    else if (isDecisive) this[own.fits ? 'onlyOwn' : 'onlyOthers']++;
  }

  /** The track that this one has replaced, as a hypothesis against it. */
  demote(track: Track): Hypothesis {
    const earlier = new Hypothesis(track, 0, false);
    earlier.#support = CONFIRMING_SUPPORT;
    earlier.samples = this.samples;
    earlier.shared = this.shared;
    return earlier;
  }

  /** From now on it is compared with that one, which has taken the lead. Call it for that one last. */
  compareWith(leader: Hypothesis): void {
    this.samples = Math.max(this.samples, 1);
    this.#here -= leader.#here;
    this.#before -= leader.#before;
  }
}
