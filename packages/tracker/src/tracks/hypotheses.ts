import type { Hypothesis } from './hypothesis.ts';
import type { Track } from './track.ts';

/** Limit: tentative tracks of one address. */
const MOST_HYPOTHESES = 4;
/** Tuning: a track is confirmed once its speed is known this well, or else at this age: the contract allows 5 s. */
const KNOWN_SPEED_SIGMA_MPS = { ground: 4, air: 15 };
const DUE_S = 3.9;
/** Tuning: while another place is within this log-odds, a new target waits longer. It is listed as unplaced meanwhile. */
const CONTESTED = { logOdds: -2.5, dueS: 8 };
/** Tuning: two transponders share an address once each track has had this many transmissions that miss the other. */
const PROOF_OF_TWO = 3;
/** Tuning: a hypothesis replaces a confirmed track at this log-odds, on so many transmissions. It is dropped at the last. */
const ACCEPT = { logOdds: 1.5, samples: 3 };
const REJECT_LOG_ODDS = -7;
/**
 * Tuning: above the first log-odds, about 4%, errorM reaches a hypothesis. Above the second it reaches so far that the
 * hypothesis is within three times errorM.
 */
const DOUBT = { reached: -3.2, allowedFor: -5.3, share: 0.4 };
/** Tuning: a tentative track far from its address's confirmed track waits this long for that one to be heard again. */
const GRACE_S = 3;
/** Tuning: a tentative track is dropped after this long without a fix. */
const TENTATIVE_S = 12;

export type Confirmation = { track: Track } & (
  { kind: 'new' } | { kind: 'successor'; of: Track; keepsNumber: boolean }
);

/** The log-probability of a track, apart from the times of arrival. */
export type LogPrior = (track: Track) => number;

/**
 * The tentative tracks of one address. Without a confirmed track they are the places that a new target may be at, and
 * the first one leads. With one, either that track is wrong or two transponders share the address.
 */
export class Hypotheses {
  readonly all: Hypothesis[] = [];
  readonly #confirmed: readonly Track[];
  readonly #logPrior: LogPrior;
  readonly #logOdds = new WeakMap<Hypothesis, number>();
  #sinceS = Infinity;

  /** `confirmed` is the address's own list, which changes. */
  constructor(confirmed: readonly Track[], logPrior: LogPrior) {
    this.#confirmed = confirmed;
    this.#logPrior = logPrior;
  }

  /** Gives whether it was kept. */
  add(hypothesis: Hypothesis): boolean {
    this.#sinceS = Math.min(this.#sinceS, hypothesis.track.bornS);
    this.all.push(hypothesis);
    this.#rank();
    this.all.splice(MOST_HYPOTHESES);
    return this.all.includes(hypothesis);
  }

  /** Drops those that have failed, and takes out one that can be confirmed. */
  review(nowS: number): Confirmation | undefined {
    const { all } = this;
    this.#keep(({ track }) => nowS - track.fixedS <= TENTATIVE_S);
    this.#rank();
    this.#keep((hypothesis, i) => !this.#hasFailed(hypothesis, all.slice(0, i), nowS));
    for (const [i, hypothesis] of all.entries()) {
      const confirmation = this.#confirmation(hypothesis, nowS);
      if (!confirmation) continue;
      all.splice(i, 1);
      if (confirmation.kind === 'new') return confirmation;
      if (confirmation.keepsNumber) all.push(hypothesis.demote(confirmation.of));
      for (const other of all) other.compareWith(hypothesis);
      return confirmation;
    }
    return undefined;
  }

  /** How far off a confirmed track may be, because another place fits too. */
  doubtAboutM(confirmed: Track): number {
    let doubtM = 0;
    for (const hypothesis of this.all) {
      if (hypothesis.onlyOthers > 0 || !isOneTarget(hypothesis, confirmed)) continue;
      // A hypothesis is made to fit its first transmission, so that one counts only against a track as young.
      if (hypothesis.samples < 2 && hypothesis.track.bornS - confirmed.bornS > CONTESTED.dueS) continue;
      const logOdds = this.#logOddsOf(hypothesis);
      const share = logOdds > DOUBT.reached ? 1 : logOdds > DOUBT.allowedFor ? DOUBT.share : 0;
      doubtM = Math.max(doubtM, share * (confirmed.apartM(hypothesis.track) + hypothesis.track.errorM() / 2));
    }
    return doubtM;
  }

  #logOddsOf(hypothesis: Hypothesis): number {
    return this.#logOdds.get(hypothesis) ?? 0;
  }

  /** Sorts them by their log-odds against the leading track. */
  #rank(): void {
    const { all } = this;
    for (const hypothesis of all) {
      const { track, logRatio } = hypothesis;
      const confirmed = this.#nearestConfirmed(track);
      const against = confirmed ? this.#logPrior(confirmed) : 0;
      this.#logOdds.set(hypothesis, logRatio + this.#logPrior(track) - against);
    }
    all.sort((a, b) => this.#logOddsOf(b) - this.#logOddsOf(a));
    if (this.#confirmed.length > 0 || all.length === 0) return;
    const leading = this.#logOddsOf(all[0]);
    for (const hypothesis of all.toReversed()) {
      this.#logOdds.set(hypothesis, this.#logOddsOf(hypothesis) - leading);
      hypothesis.compareWith(all[0]);
    }
  }

  #keep(test: (hypothesis: Hypothesis, index: number) => boolean): void {
    const kept = this.all.filter(test);
    if (kept.length < this.all.length) this.all.splice(0, Infinity, ...kept);
  }

  #hasFailed(hypothesis: Hypothesis, likelier: readonly Hypothesis[], nowS: number): boolean {
    const { track, onlyOwn } = hypothesis;
    if ([...this.#confirmed, ...likelier.map((other) => other.track)].some((other) => areAlike(track, other)))
      return true;
    // Transmissions that miss it may only mean that a second transponder transmits more often.
    const mayBeAnother = onlyOwn > 0 && hypothesis.shared === 0 && nowS - track.bornS < 2 * TENTATIVE_S;
    return !mayBeAnother && this.#logOddsOf(hypothesis) < REJECT_LOG_ODDS;
  }

  #confirmation(hypothesis: Hypothesis, nowS: number): Confirmation | undefined {
    const { track, isSupported, onlyOwn, onlyOthers } = hypothesis;
    const earlier = this.#nearestConfirmed(track);
    if (!earlier)
      return hypothesis === this.all[0] && this.#isReady(hypothesis, nowS) ? { kind: 'new', track } : undefined;
    if (!isSupported) return undefined;
    if (Math.min(onlyOwn, onlyOthers) >= PROOF_OF_TWO) return { kind: 'new', track };

    const keepsNumber = isOneTarget(hypothesis, earlier);
    const isLikelier = this.#logOddsOf(hypothesis) >= ACCEPT.logOdds && hypothesis.samples >= ACCEPT.samples;
    const isAccepted = isLikelier && onlyOthers === 0 && (keepsNumber || nowS - track.bornS >= GRACE_S);
    return isAccepted ? { kind: 'successor', track, of: earlier, keepsNumber } : undefined;
  }

  #isReady({ track, isSupported, oneFixWillDo }: Hypothesis, nowS: number): boolean {
    const isContested = this.all.length > 1 && this.#logOddsOf(this.all[1]) > CONTESTED.logOdds;
    const isDue = nowS - this.#sinceS >= (isContested ? CONTESTED.dueS : DUE_S);
    if (!isSupported || isContested) return isDue && (isSupported || oneFixWillDo);
    // A free height lets late paths fit too, so such a track must first show that it goes on fitting.
    if (track.overrulesTransponder) return isDue;
    return isDue || track.motion.speedSigmaMps < KNOWN_SPEED_SIGMA_MPS[track.onGround ? 'ground' : 'air'];
  }

  #nearestConfirmed(track: Track): Track | undefined {
    if (this.#confirmed.length < 2) return this.#confirmed[0];
    return this.#confirmed.reduce((a, b) => (track.apartM(a) < track.apartM(b) ? a : b));
  }
}

function isOneTarget({ track, shared }: Hypothesis, confirmed: Track): boolean {
  return shared > 0 || confirmed.isNear(track.motion.x, track.motion.y, track.errorM());
}

/** Whether a track would add nothing to another. */
function areAlike(track: Track, other: Track): boolean {
  return (
    track.onGround === other.onGround &&
    track.vertical.usesAltitude === other.vertical.usesAltitude &&
    other.covers(track.motion.x, track.motion.y, 0)
  );
}
