import type { Vector3 } from '@airport-mlat/site';

/** Tuning: a receiver that hears any traffic is never quiet this long. The contract allows 10 s for the alarm. */
const SILENT_S = 6;
/** Tuning: its last senders are those of so many receptions, within so long of the last. */
const LAST_SENDERS = { receptions: 32, withinS: 3 };
/**
 * Tuning: how much each of its last senders counts as evidence that it has failed. Four senders seldom vanish at once.
 * One that other receivers still hear nearby can only be behind a building, and one high above cannot be.
 */
const EVIDENCE = { needed: 4, gone: 1, stillNearby: 2, stillOverhead: 4 };
/** Tuning: with every receiver quiet, the traffic may just have left, so it takes this many times the evidence. */
const ALL_QUIET_FACTOR = 2;
/** Tuning: a target that keeps moving this fast is not behind a building for this long. */
const SHADOW = { longestS: 40, movingMps: 3 };
/** Tuning: a receiver should hear a sender within this range, and no building hides one above this height. */
const NEARBY_M = 20_000;
const OVERHEAD_M = 300;
/** Tuning: a receiver that was never heard has failed once the others have shared this many transmissions. */
const SHARED_TRANSMISSIONS = 100;
/** Tuning: references are placed to be heard on the airfield, so there each of their transmissions counts for more. */
const REFERENCE = { worth: 12, airfieldM: 4000 };
/** Tuning: at a site with references there is always something to hear, once the feeds have had this long to connect. */
const CONNECTING_S = 30;
/** Tuning: with no evidence either way, the engineer is told after this long, without an alarm. */
const QUIET_S = 120;

/** Transmissions that enough receivers heard for one more to be expected to. */
export interface SharedTransmissions {
  readonly all: number;
  readonly ofReferences: number;
}

/** Where a sender's track has it, in the site's frame. */
export interface SenderState {
  readonly x: number;
  readonly y: number;
  readonly aboveGroundM: number;
  readonly speedMps: number;
  /** Since the track's latest update. */
  readonly ageS: number;
}

export type FindSender = (address: number) => SenderState | undefined;

/** `quiet`: nothing for minutes, and perhaps nothing to hear. `failed`: it misses traffic that it should hear. */
export type Activity = 'heard' | 'quiet' | 'failed';

/** Tells a receiver that has failed from one that only has nothing to hear. */
export class SilenceDetector {
  readonly #stationM: Readonly<Vector3>;
  readonly #hasReferences: boolean;
  readonly #senders = new Int32Array(LAST_SENDERS.receptions);
  readonly #senderTimesS = new Float64Array(LAST_SENDERS.receptions);
  #nextSlot = 0;
  #heardS = NaN;
  #wasEverHeard = false;
  #hasFailed = false;
  #referenceS = -Infinity;
  #missedTransmissions = 0;
  #othersHeardS = -Infinity;

  constructor(stationM: Readonly<Vector3>, hasReferences: boolean, startS: number) {
    this.#stationM = stationM;
    this.#hasReferences = hasReferences;
    this.#heardS = startS;
  }

  observeReception(nowS: number): void {
    this.#heardS = nowS;
    this.#wasEverHeard = true;
  }

  observeSender(sender: number, isReference: boolean, timeS: number): void {
    this.#senders[this.#nextSlot] = sender;
    this.#senderTimesS[this.#nextSlot] = timeS;
    this.#nextSlot = (this.#nextSlot + 1) % LAST_SENDERS.receptions;
    if (isReference) this.#referenceS = timeS;
  }

  /** Call once a second, with the transmissions since the last call. */
  review(nowS: number, shared: SharedTransmissions, findSender: FindSender): Activity {
    const isOnAirfield = Math.hypot(this.#stationM[0], this.#stationM[1]) < REFERENCE.airfieldM;
    this.#missedTransmissions += shared.all + (isOnAirfield ? REFERENCE.worth * shared.ofReferences : 0);
    if (shared.all > 0) this.#othersHeardS = nowS;
    this.#hasFailed = nowS - this.#heardS >= SILENT_S && (this.#hasFailed || this.#missesTraffic(nowS, findSender));
    return this.#hasFailed ? 'failed' : nowS - this.#heardS > QUIET_S ? 'quiet' : 'heard';
  }

  #missesTraffic(nowS: number, findSender: FindSender): boolean {
    if (!this.#wasEverHeard) {
      const isNoneHeard = this.#missedTransmissions === 0 && this.#hasReferences;
      return this.#missedTransmissions >= SHARED_TRANSMISSIONS || (isNoneHeard && nowS - this.#heardS > CONNECTING_S);
    }
    const sinceS = this.#heardS - LAST_SENDERS.withinS;
    if (this.#referenceS > sinceS) return true;
    const needed = EVIDENCE.needed * (nowS - this.#othersHeardS < SILENT_S / 2 ? 1 : ALL_QUIET_FACTOR);
    const senders = new Set(this.#senders.filter((_, slot) => this.#senderTimesS[slot] > sinceS));
    return [...senders].reduce((sum, address) => sum + this.#evidenceFrom(findSender(address), nowS), 0) >= needed;
  }

  #evidenceFrom(sender: SenderState | undefined, nowS: number): number {
    if (!sender || sender.ageS > SILENT_S / 2) return EVIDENCE.gone;
    if (Math.hypot(sender.x - this.#stationM[0], sender.y - this.#stationM[1]) > NEARBY_M) return EVIDENCE.gone;
    const isOutOfShadow = nowS - this.#heardS > SHADOW.longestS && sender.speedMps > SHADOW.movingMps;
    return isOutOfShadow || sender.aboveGroundM > OVERHEAD_M ? EVIDENCE.stillOverhead : EVIDENCE.stillNearby;
  }
}
