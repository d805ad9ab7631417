import { stampS, type TimeOfArrival } from '@airport-mlat/model';
import { METRES_PER_S } from '@airport-mlat/site';
import type { CommonClock } from './common-clock.ts';

/** Tuning: the other receivers' receptions of the same frame have reached the server by then. */
const MATCH_AFTER_S = 0.5;
/** Limit: on the work that a flood from one receiver can cause. */
const MAX_WAITING_PER_RECEIVER = 32;
/** Tuning: matches that must agree. A frame that is repeated can match falsely, so moving a synchronised clock takes more. */
const MATCHES = { kept: 14, toSynchronise: 4, toMove: 12 };
/** Tuning: if receptions come for this long and none fits the common clock, no working receiver keeps that clock. */
const ADRIFT_S = 4;
/** Tuning: a clock may drift by this many times its model's sigma between two matches. */
const DRIFT_SIGMAS = 3;

/** A reception that was grouped with no other. */
export interface LoneReception extends TimeOfArrival {
  readonly receiver: number;
  readonly hex: string;
  /** When it reached the server. */
  readonly arrivalS: number;
}

interface Match {
  arrival: TimeOfArrival;
  commonS: number;
}

/**
 * Finds a transmission with the same bytes that at least so many other receivers delivered at about the same time, and
 * gives its time on the common clock.
 */
export type FindMatch = (lone: LoneReception, leastReceivers: number) => number | undefined;

/**
 * Coarse synchronisation: brings a clock to within a flight time of the others, so that its receptions can be grouped.
 * That is needed at a cold start, and after a counter resets or a clock jumps. It also chooses the common clock.
 */
export class Synchroniser {
  readonly #common: CommonClock;
  readonly #longestFlightS: number;
  readonly #onJump: (receiver: number, byS: number) => void;
  readonly #waiting: LoneReception[] = [];
  readonly #waitingCounts: Int32Array;
  readonly #matches: Match[][];
  #noneOnTimeSinceS = Infinity;
  #noneGroupedSinceS = Infinity;
  #anchor = -1;

  constructor(common: CommonClock, longestFlightS: number, onJump: (receiver: number, byS: number) => void) {
    this.#common = common;
    this.#longestFlightS = longestFlightS;
    this.#onJump = onJump;
    this.#waitingCounts = new Int32Array(common.receivers.length);
    this.#matches = common.receivers.map(() => []);
  }

  noteOnTime(): void {
    this.#noneOnTimeSinceS = Infinity;
  }

  noteGrouped(receivers: readonly number[]): void {
    this.#noneGroupedSinceS = Infinity;
    for (const receiver of receivers) if (this.#matches[receiver].length > 0) this.#matches[receiver] = [];
  }

  /** For a GPS receiver's reception whose own time of arrival agrees with the server's time. */
  anchorToGps(nowS: number): void {
    this.#common.anchorToGps(nowS);
    this.#startOver(-1);
  }

  /** For a reception that does not fit the common clock. Its receiver's clock replaces that if there is no better. */
  considerAnchoring(receiver: number, arrival: TimeOfArrival, nowS: number): void {
    const common = this.#common;
    // A GPS receiver with wrong times must not replace UTC.
    if (common.onGps && common.receivers[receiver].isGps) return;
    // Counted from the first such reception, so that a backlog after an outage is not taken for lost synchronisation.
    this.#noneOnTimeSinceS = Math.min(this.#noneOnTimeSinceS, nowS);
    const isAnchorAlone =
      !common.onGps &&
      receiver !== this.#anchor &&
      common.receivers.filter(({ isSynchronised }) => isSynchronised).length < 2;
    const adriftS = nowS - (isAnchorAlone ? this.#noneGroupedSinceS : this.#noneOnTimeSinceS);
    if (common.epoch > 0 && adriftS < ADRIFT_S) return;
    common.anchorTo(receiver, arrival, nowS);
    this.#startOver(receiver);
  }

  addLone(lone: LoneReception): void {
    if (this.#waitingCounts[lone.receiver] >= MAX_WAITING_PER_RECEIVER) return;
    this.#noneGroupedSinceS = Math.min(this.#noneGroupedSinceS, lone.arrivalS);
    this.#waitingCounts[lone.receiver]++;
    this.#waiting.push(lone);
  }

  matchLone(nowS: number, findMatch: FindMatch): void {
    while (this.#waiting.length > 0 && this.#waiting[0].arrivalS < nowS - MATCH_AFTER_S) {
      const [lone] = this.#waiting.splice(0, 1);
      const { receiver } = lone;
      this.#waitingCounts[receiver]--;
      // It takes two receivers to move a third one's clock, unless the free clocks have all drifted apart.
      const areApart = !this.#common.onGps && nowS - this.#noneGroupedSinceS > ADRIFT_S;
      const isContested = this.#common.receivers[receiver].isSynchronised && !areApart;
      const commonS =
        findMatch(lone, isContested ? 2 : 1) ?? (isContested ? this.#matchInPair(lone, findMatch) : undefined);
      if (commonS !== undefined) this.#addMatch(receiver, { arrival: lone, commonS });
    }
  }

  /** With no third receiver to ask, a free clock that has fallen behind the other is the one that lost samples. */
  #matchInPair(lone: LoneReception, findMatch: FindMatch): number | undefined {
    const { receivers } = this.#common;
    if (receivers[lone.receiver].isGps || receivers.filter(({ isSynchronised }) => isSynchronised).length > 2)
      return undefined;
    const commonS = findMatch(lone, 1);
    return commonS !== undefined && this.#common.commonS(lone.receiver, lone) < commonS ? commonS : undefined;
  }

  #startOver(anchor: number): void {
    this.#anchor = anchor;
    this.#noneOnTimeSinceS = this.#noneGroupedSinceS = Infinity;
    this.#matches.forEach((_, receiver) => (this.#matches[receiver] = []));
  }

  #addMatch(receiver: number, match: Match): void {
    const { isSynchronised, model } = this.#common.receivers[receiver];
    const offByS = Math.abs(this.#common.commonS(receiver, match.arrival) - match.commonS);
    if (isSynchronised && offByS < this.#longestFlightS) return;

    const matches = this.#matches[receiver];
    if (matches.push(match) > MATCHES.kept) matches.shift();
    const mostDrift = (DRIFT_SIGMAS * model.driftSigmaMps) / METRES_PER_S;
    const agreeing = matches.filter(({ arrival, commonS }) => {
      const elapsedS = match.commonS - commonS;
      const ownElapsedS = stampS(match.arrival) - stampS(arrival);
      return Math.abs(ownElapsedS - elapsedS) < 2 * this.#longestFlightS + mostDrift * Math.abs(elapsedS);
    });
    if (agreeing.length < (isSynchronised ? MATCHES.toMove : MATCHES.toSynchronise)) return;
    this.#matches[receiver] = [];
    const jumpS = this.#common.synchronise(receiver, match.arrival, match.commonS, this.#longestFlightS);
    if (jumpS !== undefined) this.#onJump(receiver, jumpS);
  }
}
