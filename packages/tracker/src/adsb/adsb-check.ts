import type { ClockUncertainty } from '@airport-mlat/clocks';
import type { ArrivalTimes } from '@airport-mlat/model';
import { distanceM, hypot, type LocalFrame, type Point, type Site, type Vector3 } from '@airport-mlat/site';
import type { Surroundings } from '../surroundings/surroundings.ts';
import type { Association } from '../tracks/associator.ts';
import { EVEN_ODDS_ERROR_M } from '../tracks/reflection-doubt.ts';
import type { Track } from '../tracks/track.ts';
import type { Transponder } from '../tracks/transponder.ts';
import type { AdsbSender } from './adsb-sender.ts';
import type { AdsbTarget } from './adsb-target.ts';
import { ClockChecks, SURE_SOURCE, type ClockTrust } from './clock-checks.ts';
import { MOST_LEAD_S, mostLagS } from './lag.ts';
import { fitPosition, type PositionFit, type StatedPosition } from './position-fit.ts';
import { DECISIVE_RECEPTIONS, type Finding, type Verification } from './verification.ts';

/** Tuning: transmissions closer together than this have the same errors, and count as one. */
const CHECK_INTERVAL_S = 0.9;
/** Tuning: a first check, or one after a gap, stands for no longer than this. */
const LONGEST_INTERVAL_S = 5;
/** Tuning: a position may be this many times a track's error from it, or one fix's, by which a track lags in a sudden turn. */
const TRACK_ERRORS = 1.5;
/** Tuning: with so few line-of-sight paths, multipath or a faulty receiver can go undetected, so more is allowed. */
const UNCHECKED_TRACK_M: Partial<Record<number, number>> = { 3: 200, 4: 15 };
/** Tuning: a track with a smaller share of line-of-sight paths may itself be wrong, and checks nothing. */
const LEAST_LOS_SHARE = 0.6;
/** Tuning: a position within this share of its bounds is not just at their edge. */
const CLOSE_SHARE = 0.7;
/** Physics: with this many line-of-sight paths a wrong set of clocks fits no position. */
const REDUNDANT_PATHS = 5;
/** Tuning: even on a stand, more than two of this many paths are in line of sight. */
const MANY_RECEPTIONS = 7;
/** Physics: how far a reference transponder's antenna may be from its surveyed place. */
const REFERENCE_ALLOWED_M = 10;
/** Tuning: a time of arrival proves nothing if its sigma is over this, or over this share of the receivers' baseline. */
const PROOF = { sigmaM: 40, baselineShare: 0.05 };
/**
 * Tuning: with no track to tell which path is late, a miss may be multipath. A miss below `leastM` is too common to count.
 * Others count once for each `perCheckM` moved, as multipath changes along the way. On the surface a mirror image can be
 * 2 km late for hundreds of metres, and for as long as a target stands.
 */
const MULTIPATH = { surface: { leastM: 100, perCheckM: 300 }, air: { leastM: 50, perCheckM: 250 } };
/** Tuning: with noise and the track's own error, a position that agrees may be this many times the allowed distance away. */
const AGREED_FACTOR = 2;
/** Physics: the positions of a sender that stands still stay within this distance. */
const GNSS_WANDER_M = 8;
/** Physics: some real senders' positions run this much further ahead or behind at times, which is no falsehood. */
const MISTIMED_S = 2;
/**
 * Tuning: on the surface a late path can put a track at a wrong place, so it must explain this many more receptions.
 * A standing sender repeats the same late paths at every check, so that takes one more.
 * A track that is still where its sender's positions last agreed with it has not gone to a wrong place.
 */
const MORE_PATHS = { standing: 3, taxiing: 2, air: 1, stayed: 1 };
/** Tuning: a standing sender gives a position every 5 s, so each that misses the track weighs this much more. */
const SLOW_RATE = { intervalS: 4, weight: 1.5 };
/** Tuning: the weight of such a miss. Where no other sender shows the clocks right now, it takes 40 s of them. */
const WEIGHT_BY_TRUST: Record<ClockTrust, number> = { confirmed: 1, unrefuted: 0.1, doubtful: 0, unchecked: 0 };

/** Checks ADS-B positions against their own times of arrival, and against the tracks that those give. */
export class AdsbCheck {
  readonly #clocks: ClockUncertainty;
  readonly #surroundings: Surroundings;
  readonly #clockChecks: ClockChecks;
  readonly #surveyed: ReadonlyMap<number, Vector3>;
  readonly #senders: WeakMap<Transponder, AdsbSender>;
  readonly #referenceCheckedS = new Map<number, number>();
  /** The position that last fitted, and where the track was then. */
  readonly #lastFits = new WeakMap<Verification, { readonly stated: Point; readonly track: Point }>();
  #redundancyCheckedS = -Infinity;

  /** `former` is the check of the site as it was. What that found of each sender still holds. */
  constructor(
    { receivers, references }: Site,
    frame: LocalFrame,
    clocks: ClockUncertainty,
    surroundings: Surroundings,
    former?: AdsbCheck,
  ) {
    this.#surroundings = surroundings;
    this.#senders = former ? former.#senders : new WeakMap();
    this.#clocks = clocks;
    this.#clockChecks = new ClockChecks(receivers, clocks);
    this.#surveyed = new Map(references.map((place) => [parseInt(place.address, 16), frame.toLocal(place)]));
  }

  /** Its positions have been found false. That is remembered after its track has ended. */
  distrusts(transponder: Transponder): boolean {
    return this.#senders.get(transponder)?.verification.isFalse ?? false;
  }

  /** Its positions fit clocks that were not calibrated from it alone. */
  verifies(transponder: Transponder): boolean {
    return this.#senders.get(transponder)?.verification.isVerified(transponder.heardS) ?? false;
  }

  /** Takes what any transmission shows of the clocks, before it can calibrate them. */
  checkClocks({ arrivals, transponder: { address }, track }: Association): void {
    const { timeS, count } = arrivals;
    this.#clockChecks.noteHeard(arrivals);
    const positionM = this.#surveyed.get(address);
    if (positionM) {
      if (count < 2 || timeS - (this.#referenceCheckedS.get(address) ?? -Infinity) < CHECK_INTERVAL_S) return;
      this.#referenceCheckedS.set(address, timeS);
      const surveyed = { positionM, allowedM: REFERENCE_ALLOWED_M, heightSigmaM: 1, vx: 0, vy: 0 };
      this.#noteClocks(SURE_SOURCE, fitPosition(surveyed, arrivals, this.#clocks), arrivals);
    } else if (track?.number && timeS - this.#redundancyCheckedS > CHECK_INTERVAL_S / REDUNDANT_PATHS) {
      const { losCount, earlyCount, losProbabilities } = track.latest;
      if (losCount < REDUNDANT_PATHS || earlyCount > 0) return;
      this.#redundancyCheckedS = timeS;
      for (let i = 0; i < count; i++)
        if (losProbabilities[i] > 0.5 && arrivals.sigmasM[i] < PROOF.sigmaM)
          this.#clockChecks.noteFit(address, arrivals.receivers[i], timeS);
    }
  }

  /** For the transmission that has just brought the target's position. */
  checkPosition(association: Association, sender: AdsbSender, target: AdsbTarget): void {
    const { arrivals, transponder } = association;
    const { verification } = target;
    const sinceS = Math.min(arrivals.timeS - verification.checkedS, LONGEST_INTERVAL_S);
    if (arrivals.count < 2 || sinceS < CHECK_INTERVAL_S) return;
    const track = association.track?.number === undefined ? undefined : association.track;
    const stated = target.statedPosition(track);
    if (!stated) return;
    this.#senders.set(transponder, sender);
    verification.checkedS = arrivals.timeS;

    const fit = fitPosition(stated, arrivals, this.#clocks);
    const finding = fit.fits
      ? this.#findFit(association, fit, target)
      : this.#findMisfit(association, stated, fit, target, sinceS);
    // A position that is allowed to be far off says little about the clocks.
    if (stated.allowedM <= PROOF.sigmaM) this.#noteClocks(transponder.address, fit, arrivals);
    if (finding?.fits) verification.stillness.noteFit(arrivals, stated.positionM);
    const { motion } = track ?? transponder.tracks[0] ?? {};
    if (finding?.fits && motion)
      this.#lastFits.set(verification, { stated: placeOf(stated), track: [motion.x, motion.y] });
    if (finding) verification.take(arrivals.timeS, finding);
  }

  #findFit({ arrivals, transponder }: Association, fit: PositionFit, target: AdsbTarget): Finding {
    const { timeS, receivers } = arrivals;
    const checked = fit.used.filter((i) => this.#clockChecks.isChecked(transponder.address, receivers[i], timeS));
    const isProof = canProve(arrivals, checked);
    if (isProof && fit.lag) target.lag.measure(timeS, fit.lag.valueS, fit.lag.sigmaS);
    target.noteOffset(fit.offsetM);
    return { fits: true, receptions: fit.used.length, isProof, isClose: fit.share < CLOSE_SHARE };
  }

  #findMisfit(
    association: Association,
    stated: StatedPosition,
    fit: PositionFit,
    target: AdsbTarget,
    sinceS: number,
  ): Finding | undefined {
    const { track } = association;
    const last = this.#lastFits.get(target.verification);
    const hasStayed =
      last !== undefined &&
      track !== undefined &&
      distanceM(last.track, [track.motion.x, track.motion.y]) < stated.allowedM;
    const isWhereTheyAgreed = hasStayed && distanceM(last.track, last.stated) < AGREED_FACTOR * stated.allowedM;
    const finding =
      this.#findByTrack(association, stated, fit, target, sinceS, isWhereTheyAgreed) ??
      this.#findMiss(association, stated, fit, target, sinceS);
    // Both places fitted before, and neither has moved. The position has not become false: other paths are being heard.
    const areRivals = hasStayed && !isWhereTheyAgreed && distanceM(last.stated, placeOf(stated)) < GNSS_WANDER_M;
    return areRivals && !finding?.fits ? undefined : finding;
  }

  /** Undefined where the transmission updated no track that can be relied on, or that cannot decide. */
  #findByTrack(
    association: Association,
    stated: StatedPosition,
    fit: PositionFit,
    target: AdsbTarget,
    sinceS: number,
    isWhereTheyAgreed: boolean,
  ): Finding | undefined {
    const { arrivals, track, noFix } = association;
    if (noFix || track?.number === undefined || track.reflectionErrorM > EVEN_ODDS_ERROR_M) return undefined;
    const { losCount, earlyCount } = track.latest;
    if (earlyCount > 1 || losCount < LEAST_LOS_SHARE * arrivals.count) return undefined;
    const { x, y } = track.motion;
    const [eastM, northM] = [stated.positionM[0] - x, stated.positionM[1] - y];
    const share = shareOfBounds(track, eastM, northM, stated.allowedM);
    const isRedundant = losCount >= REDUNDANT_PATHS;
    if (share <= 1) {
      const isProof = this.#soundClocks(association) >= REDUNDANT_PATHS;
      return isRedundant ? { fits: true, receptions: losCount, isProof, isClose: share < CLOSE_SHARE } : undefined;
    }
    if (!explainsMore(track, fit, target, isRedundant && isWhereTheyAgreed)) return undefined;
    const weight = sinceS > SLOW_RATE.intervalS ? SLOW_RATE.weight : 1;
    return { fits: false, receptions: losCount, weight, isDecisive: true, offM: hypot(eastM, northM) };
  }

  /** Where no track can say. */
  #findMiss(
    association: Association,
    stated: StatedPosition,
    fit: PositionFit,
    target: AdsbTarget,
    sinceS: number,
  ): Finding | undefined {
    const { arrivals, transponder, track } = association;
    const receptions = arrivals.count;
    // A tentative track is enough to keep a position off the map, though not to blame its sender.
    const isElsewhere = track !== undefined && explainsMore(track, fit, target);
    const missesWidely = fit.used.length <= 2 && this.#soundClocks(association) >= MANY_RECEPTIONS;
    const isDecisive = (isElsewhere && track.latest.losCount >= DECISIVE_RECEPTIONS) || missesWidely;
    // Among buildings half the paths may be late.
    if (!isDecisive && fit.used.length >= Math.max(3, receptions / 2)) return undefined;

    const { leastM, perCheckM } = MULTIPATH[target.onGround ? 'surface' : 'air'];
    const isMistimed = !target.onGround && fitPosition({ ...stated, slackS: MISTIMED_S }, arrivals, this.#clocks).fits;
    const byMotion =
      fit.missM > leastM && !isMistimed ? Math.min(1, (target.reckoning.speedMps * sinceS) / perCheckM) : 0;
    const isStill = target.verification.stillness.isStill(arrivals, stated.positionM);
    const byMiss = target.onGround && this.#isShadowed(arrivals, stated, fit) ? 0 : isStill ? 1 : byMotion;
    const trust = this.#clockChecks.trust(transponder.address, arrivals, target.verification.missedSinceS);
    // A sender that enough receivers hear will have a track, and is blamed by that or not at all.
    const weight = receptions >= DECISIVE_RECEPTIONS ? 0 : byMiss * WEIGHT_BY_TRUST[trust];
    // A difference of two ranges changes by at most twice the distance moved.
    return { fits: false, receptions, weight, isDecisive, offM: fit.missM / 2 };
  }

  /** How many of its receptions have clocks that are well known, and not from this sender alone. */
  #soundClocks({ arrivals, transponder }: Association): number {
    const { count, receivers, sigmasM, timeS } = arrivals;
    let sound = 0;
    for (let i = 0; i < count; i++)
      if (sigmasM[i] < PROOF.sigmaM && this.#clockChecks.isChecked(transponder.address, receivers[i], timeS)) sound++;
    return sound;
  }

  /** A building stands in the way of every reception that came too late. */
  #isShadowed({ count, receivers }: ArrivalTimes, { positionM: [x, y] }: StatedPosition, fit: PositionFit): boolean {
    const { multipath } = this.#surroundings;
    const cell = multipath.cellAt(x, y);
    return receivers.every((receiver, i) => i >= count || fit.used.includes(i) || multipath.isBlocked(cell, receiver));
  }

  #noteClocks(sender: number, { fits, used }: PositionFit, arrivals: ArrivalTimes): void {
    if (!fits && used.length <= arrivals.count / 2) this.#clockChecks.noteMiss(sender, arrivals);
    else if (canProve(arrivals, used))
      for (const i of used) this.#clockChecks.noteFit(sender, arrivals.receivers[i], arrivals.timeS);
  }
}

/** Whether enough of these receptions are timed well enough, and far enough apart, for a false position to miss them. */
function canProve({ sigmasM, stationsM }: ArrivalTimes, receptions: readonly number[]): boolean {
  let first = -1;
  for (const i of receptions) {
    if (!(sigmasM[i] < PROOF.sigmaM)) continue;
    if (first < 0) first = i;
    const baselineM = hypot(stationsM[3 * i] - stationsM[3 * first], stationsM[3 * i + 1] - stationsM[3 * first + 1]);
    if (PROOF.baselineShare * baselineM > Math.max(sigmasM[i], sigmasM[first])) return true;
  }
  return false;
}

function placeOf({ positionM }: StatedPosition): Point {
  return [positionM[0], positionM[1]];
}

function explainsMore(track: Track, fit: PositionFit, { onGround }: AdsbTarget, hasStayed = false): boolean {
  const activity = onGround ? (track.isUnchecked && track.motion.isStanding ? 'standing' : 'taxiing') : 'air';
  return track.latest.losCount >= fit.used.length + MORE_PATHS[hasStayed ? 'stayed' : activity];
}

/** How far out an ADS-B position lies, where 1 is the edge of an ellipse that is longer behind a moving target. */
function shareOfBounds(track: Track, eastM: number, northM: number, allowedM: number): number {
  const { vx, vy, speedMps } = track.motion;
  const roomM = UNCHECKED_TRACK_M[track.latest.losCount];
  const uncheckedM = roomM === undefined ? 0 : roomM + track.errorM();
  const radiusM = allowedM + Math.max(TRACK_ERRORS * track.errorM(), track.latest.fixErrorM) + uncheckedM;
  const aheadM = speedMps > 0 ? (eastM * vx + northM * vy) / speedMps : 0;
  const lagS = aheadM > 0 ? MOST_LEAD_S : mostLagS(speedMps);
  const asideM2 = Math.max(0, eastM * eastM + northM * northM - aheadM * aheadM);
  return Math.sqrt(asideM2 / radiusM ** 2 + aheadM ** 2 / (radiusM ** 2 + (lagS * speedMps) ** 2));
}
