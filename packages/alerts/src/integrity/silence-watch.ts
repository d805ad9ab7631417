import type { Vector3 } from '@airport-mlat/site';
import type { Roster } from '@airport-mlat/tracker';

/** A receiver that hears anything at an airport is never quiet this long; and it is within the 10 s allowed. */
const SILENT_S = 6;
/** Its witnesses are the senders of its last copies, from its last seconds. */
const WITNESSES = { copies: 32, withinS: 3 };
/**
 * Four witnesses do not vanish together by chance. One that other receivers still hear nearby can only have gone into
 * a shadow, and counts double; and at height there are no shadows.
 */
const PROOF = { needed: 4, gone: 1, stillNearby: 2, stillOverhead: 4 };
/** With every receiver quiet, the sky may simply have emptied, and it takes twice the witnesses. */
const ALL_QUIET_FACTOR = 2;
/** No shadow lasts this long for a target that keeps moving. */
const SHADOW = { longestS: 40, movingMps: 3 };
const NEARBY_M = 20_000;
const OVERHEAD_M = 300;
/** A receiver never heard is missed once the others have shared this many transmissions. */
const SHARED_TRANSMISSIONS = 100;
/** On the airfield, where references are placed to be heard, one of theirs counts for this many. */
const REFERENCE = { worth: 12, airfieldM: 4000 };
/** Or, where there is always a reference to hear and nothing is, once the feeds have had this long to connect. */
const CONNECTING_S = 30;
/** With no proof either way, the engineer is told after this long, without an alarm. */
const QUIET_S = 120;

export interface SharedTransmissions {
  all: number;
  ofReferences: number;
}

export type Hearing = 'heard' | 'quiet' | 'silent';

/** Tells a receiver that has died from one that merely has nothing to hear. */
export class SilenceWatch {
  readonly #stationM: Vector3;
  readonly #roster: Roster;
  #heardS: number;
  #wasEverHeard = false;
  #isSilent = false;
  #referenceS = -Infinity;
  #missedTransmissions = 0;
  #othersHeardS = -Infinity;
  readonly #senders = new Int32Array(WITNESSES.copies);
  readonly #senderTimesS = new Float64Array(WITNESSES.copies);
  #nextSlot = 0;

  constructor(stationM: Vector3, roster: Roster, startS: number) {
    this.#stationM = stationM;
    this.#roster = roster;
    this.#heardS = startS;
  }

  noteReception(nowS: number): void {
    this.#heardS = nowS;
    this.#wasEverHeard = true;
  }

  noteCopy(sender: number, isReference: boolean, timeS: number): void {
    this.#senders[this.#nextSlot] = sender;
    this.#senderTimesS[this.#nextSlot] = timeS;
    this.#nextSlot = (this.#nextSlot + 1) % WITNESSES.copies;
    if (isReference) this.#referenceS = timeS;
  }

  /** Call once a second, with the transmissions that several receivers heard since the last call. */
  review(nowS: number, shared: SharedTransmissions): Hearing {
    const isOnAirfield = Math.hypot(this.#stationM[0], this.#stationM[1]) < REFERENCE.airfieldM;
    this.#missedTransmissions += shared.all + (isOnAirfield ? REFERENCE.worth * shared.ofReferences : 0);
    if (shared.all > 0) this.#othersHeardS = nowS;
    this.#isSilent = nowS - this.#heardS >= SILENT_S && (this.#isSilent || this.#isMissed(nowS));
    return this.#isSilent ? 'silent' : nowS - this.#heardS > QUIET_S ? 'quiet' : 'heard';
  }

  #isMissed(nowS: number): boolean {
    if (!this.#wasEverHeard) {
      const isNoneHeard = this.#missedTransmissions === 0 && this.#roster.references.size > 0;
      return this.#missedTransmissions >= SHARED_TRANSMISSIONS || (isNoneHeard && nowS - this.#heardS > CONNECTING_S);
    }
    const sinceS = this.#heardS - WITNESSES.withinS;
    if (this.#referenceS > sinceS) return true;
    const needed = PROOF.needed * (nowS - this.#othersHeardS < SILENT_S / 2 ? 1 : ALL_QUIET_FACTOR);
    const witnesses = new Set(this.#senders.filter((_, slot) => this.#senderTimesS[slot] > sinceS));
    return [...witnesses].reduce((proof, address) => proof + this.#proofFrom(address, nowS), 0) >= needed;
  }

  #proofFrom(address: number, nowS: number): number {
    const track = this.#roster.find(address)?.soleTrack;
    if (!track || nowS - track.measuredS > SILENT_S / 2) return PROOF.gone;
    if (Math.hypot(track.motion.x - this.#stationM[0], track.motion.y - this.#stationM[1]) > NEARBY_M)
      return PROOF.gone;
    const isOutOfShadow = nowS - this.#heardS > SHADOW.longestS && track.motion.speedMps > SHADOW.movingMps;
    return isOutOfShadow || track.aboveGroundM > OVERHEAD_M ? PROOF.stillOverhead : PROOF.stillNearby;
  }
}
