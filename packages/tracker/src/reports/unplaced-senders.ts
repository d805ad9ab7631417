import { isNonIcao } from '@airport-mlat/ingest';
import type { ArrivalTimes, FormerIndexes, NoFix, UnplacedSender } from '@airport-mlat/model';
import type { Receiver } from '@airport-mlat/site';
import type { Association } from '../tracks/associator.ts';
import { renumberArrivals } from '../tracks/renumber-arrivals.ts';
import type { Transponder } from '../tracks/transponder.ts';

/** Tuning: an address that has been heard fewer times may be a stray frame's. */
const LEAST_TRANSMISSIONS = 3;
/** Tuning: a sender is listed once it has had about the contract's 5 s to get a report, until it is silent for this long. */
const LISTED_AFTER_S = 4;
const SILENT_S = 15;
/** Limit: on the senders that are followed, and on those that are listed. The most widely heard come first. */
const MAX_SENDERS = 2000;
const MAX_LISTED = 100;

interface Hearing {
  readonly firstS: number;
  arrivals: ArrivalTimes;
  reason: NoFix;
}

/** The senders that are heard and have no report. */
export class UnplacedSenders {
  #receivers: readonly Receiver[];
  readonly #references: ReadonlySet<number>;
  readonly #hearings = new Map<Transponder, Hearing>();

  constructor(receivers: readonly Receiver[], references: ReadonlySet<number>) {
    this.#receivers = receivers;
    this.#references = references;
  }

  changeReceivers(receivers: readonly Receiver[], formerIndexes: FormerIndexes): void {
    this.#receivers = receivers;
    for (const hearing of this.#hearings.values()) hearing.arrivals = renumberArrivals(hearing.arrivals, formerIndexes);
  }

  hear({ transponder, arrivals, noFix }: Association): void {
    if (transponder.tracks.length > 0 || transponder.transmissions < LEAST_TRANSMISSIONS) return;
    // A transmission that gave a position went to a tentative track, which is not settled yet.
    const reason = noFix ?? 'ambiguous';
    const hearing = this.#hearings.get(transponder);
    if (hearing) {
      hearing.arrivals = arrivals;
      hearing.reason = reason;
    } else if (this.#hearings.size < MAX_SENDERS && !this.#references.has(transponder.address)) {
      this.#hearings.set(transponder, { firstS: arrivals.timeS, arrivals, reason });
    }
  }

  /** Call once a second. A sender that is known to be beyond the site's range is not missed. */
  list(nowS: number, isPlacedByAdsb: (transponder: Transponder) => boolean): UnplacedSender[] {
    const due: [Transponder, Hearing][] = [];
    for (const [transponder, hearing] of this.#hearings) {
      const isGone = nowS - transponder.heardS > SILENT_S;
      if (isGone || transponder.tracks.length > 0 || isPlacedByAdsb(transponder)) this.#hearings.delete(transponder);
      else if (nowS - hearing.firstS >= LISTED_AFTER_S && hearing.reason !== 'out-of-range')
        due.push([transponder, hearing]);
    }
    return due
      .sort(([, a], [, b]) => b.arrivals.heard - a.arrivals.heard)
      .slice(0, MAX_LISTED)
      .sort(([a], [b]) => a.address - b.address)
      .map(([transponder, hearing]) => this.#describe(transponder, hearing, nowS));
  }

  #describe(transponder: Transponder, { arrivals, reason }: Hearing, nowS: number): UnplacedSender {
    const identity = transponder.soleTrack?.identity ?? transponder.unplaced;
    return {
      address: transponder.hex,
      nonIcao: isNonIcao(transponder.address) || undefined,
      callsign: identity.callsign,
      squawk: identity.squawk,
      altitudeFt: identity.recentAltitudeM(nowS) === undefined ? undefined : identity.altitudeFt,
      onGround: identity.onGround,
      ageS: Math.max(0, Math.round(nowS - transponder.heardS)),
      receivers: arrivals.receivers.map((receiver) => this.#receivers[receiver].id),
      reason,
    };
  }
}
