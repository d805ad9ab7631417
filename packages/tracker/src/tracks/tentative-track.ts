import { clamp } from '@airport-mlat/site';
import type { Track } from './track.ts';

/** Tuning: a fix adds 1 to a track's support, and a half for each redundant reception up to this many. */
const COUNTED_REDUNDANCY = 3;
/** Tuning: two fixes with redundancy, or four without. */
const CONFIRMING_SUPPORT = 4;
/** Tuning: a track is confirmed once its speed is known this well, or else at this age: the contract allows 5 s. */
const KNOWN_SPEED_SIGMA_MPS = { ground: 4, air: 15 };
const DUE_S = 3.9;
/** Tuning: two transponders share an address once each track has had this many transmissions that miss the other. */
const PROOF_OF_TWO = 3;
/** Tuning: the log-likelihood ratios at which a second hypothesis replaces the confirmed track, and is dropped. */
const ACCEPT_RATIO = 14;
const REJECT_RATIO = -8;
/** Tuning: no one transmission adds more to that ratio, so none decides alone. */
const MOST_PER_TRANSMISSION = 7;
/** Tuning: the log-likelihood that a hypothesis gains for each further NLOS path that it does without. */
const PER_NLOS_PATH = 3;
/** Tuning: a tentative track far from its address's confirmed track waits this long for that one to be heard again. */
const GRACE_S = 3;
/** Tuning: a tentative track is dropped after this long. */
const TENTATIVE_S = 12;

export type Confirmation = { kind: 'new' } | { kind: 'successor'; of: Track; keepsNumber: boolean };

/**
 * A track that is not yet reported. Where its address has a confirmed track, it is a second hypothesis: either that
 * track is wrong, or two transponders share the address. A sequential likelihood-ratio test decides.
 */
export class TentativeTrack {
  readonly track: Track;
  readonly #oneFixWillDo: boolean;
  #support = 0;
  /** The log-likelihood of the transmissions since its start, less that under the address's confirmed tracks. */
  #logRatio = 0;
  /** Transmissions that fitted only it, and only a confirmed track. */
  #onlyOwn = 0;
  #onlyOthers = 0;

  constructor(track: Track, redundancy: number, isSlowSquitter: boolean) {
    this.track = track;
    this.#oneFixWillDo = isSlowSquitter && redundancy > 1;
    this.noteFix(redundancy);
  }

  /** It has more support than one fix can give. */
  get isSupported(): boolean {
    return this.#support > 1 + COUNTED_REDUNDANCY / 2;
  }

  noteFix(redundancy: number): void {
    this.#support += 1 + Math.min(redundancy, COUNTED_REDUNDANCY) / 2;
  }

  /**
   * Either log-likelihood is −Infinity where the transmission does not fit, and `isDecisive` says that noise cannot be
   * the cause. Where both fit, `moreLosPaths` is how many more line-of-sight paths it has than the confirmed track.
   */
  compare(own: number, others: number, moreLosPaths: number, isDecisive: boolean): void {
    if (own === -Infinity && others === -Infinity) return;
    let gain = own - others;
    // Any place fits if enough paths are taken for multipath, and once a track has estimated their excess it fits
    // well. So a hypothesis gains only by needing fewer NLOS paths, and gains steadily by needing several fewer.
    if (Number.isFinite(gain)) gain = moreLosPaths > 0 ? gain + PER_NLOS_PATH * (moreLosPaths - 1) : Math.min(gain, 0);
    this.#logRatio += clamp(gain, -MOST_PER_TRANSMISSION, MOST_PER_TRANSMISSION);
    if (isDecisive && others === -Infinity) this.#onlyOwn++;
    if (isDecisive && own === -Infinity) this.#onlyOthers++;
  }

  /** What it can be confirmed as, if anything yet. */
  confirmation(tracks: readonly Track[], nowS: number): Confirmation | undefined {
    const { track } = this;
    const ageS = nowS - track.bornS;
    if (tracks.length === 0) {
      const isDue = ageS >= DUE_S;
      const isSpeedKnown = track.motion.speedSigmaMps < KNOWN_SPEED_SIGMA_MPS[track.onGround ? 'ground' : 'air'];
      const isReady = this.#support >= CONFIRMING_SUPPORT ? isDue || isSpeedKnown : isDue && this.#oneFixWillDo;
      return isReady ? { kind: 'new' } : undefined;
    }
    if (this.#support < CONFIRMING_SUPPORT) return undefined;
    if (Math.min(this.#onlyOwn, this.#onlyOthers) >= PROOF_OF_TWO) return { kind: 'new' };

    const earlier = tracks.reduce((a, b) => (track.apartM(a) < track.apartM(b) ? a : b));
    const isNear = this.#isNear(earlier);
    const isAccepted = this.#logRatio >= ACCEPT_RATIO && this.#onlyOthers === 0 && (isNear || ageS >= GRACE_S);
    return isAccepted ? { kind: 'successor', of: earlier, keepsNumber: isNear } : undefined;
  }

  /** While it is the likelier hypothesis of one target, the confirmed track may be off by the distance between them. */
  doubtAboutM(earlier: Track): number {
    const isLikelier = this.#logRatio > 0 && this.#onlyOthers === 0 && this.#isNear(earlier);
    return isLikelier ? earlier.apartM(this.track) : 0;
  }

  hasFailed(tracks: readonly Track[], nowS: number): boolean {
    if (nowS - this.track.fixedS > TENTATIVE_S) return true;
    // Transmissions that miss it may only mean that a second transponder transmits more often.
    if (tracks.length === 0 || (this.#onlyOwn > 1 && nowS - this.track.bornS < 2 * TENTATIVE_S)) return false;
    const isRejected = this.#logRatio < REJECT_RATIO && tracks.some((earlier) => this.#isNear(earlier));
    return isRejected || nowS - this.track.bornS > TENTATIVE_S;
  }

  #isNear(earlier: Track): boolean {
    return earlier.isNear(this.track.motion.x, this.track.motion.y, this.track.errorM());
  }
}
