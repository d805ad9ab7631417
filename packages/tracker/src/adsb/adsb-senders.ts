import type { Site } from '@airport-mlat/site';
import type { Association } from '../tracks/associator.ts';
import type { TrackTable } from '../tracks/track-table.ts';
import type { AdsbCheck } from './adsb-check.ts';
import { AdsbSender } from './adsb-sender.ts';
import type { Airfield } from './airfield.ts';

/** Limit: twice the tracks that can be held. */
const MAX_SENDERS = 10_000;

/** Every transponder that sends ADS-B positions, except the references. Each is kept while the track table knows it. */
export class AdsbSenders {
  readonly #senders = new Map<number, AdsbSender>();
  readonly #references: ReadonlySet<number>;
  readonly #airfield: Airfield;
  #check: AdsbCheck;

  constructor(references: ReadonlySet<number>, airfield: Airfield, check: AdsbCheck) {
    this.#references = references;
    this.#airfield = airfield;
    this.#check = check;
  }

  changeSite(site: Site, check: AdsbCheck): void {
    this.#airfield.changeSite(site);
    this.#check = check;
    for (const address of this.#references) this.#senders.delete(address);
  }

  all(): Iterable<AdsbSender> {
    return this.#senders.values();
  }

  hear(association: Association): void {
    const sender = this.#senders.get(association.message.address) ?? this.#add(association);
    const target = sender?.hear(association);
    if (sender && target) this.#check.checkPosition(association, sender, target);
  }

  /** Call once a second, after the table has aged. */
  advance(nowS: number, table: TrackTable): void {
    const isFull = this.#senders.size >= MAX_SENDERS;
    for (const [address, sender] of this.#senders) {
      sender.advance(nowS);
      // A flood of made-up addresses must not keep real ones out.
      const givesWay = isFull && !sender.targets.some(({ isConfirmed }) => isConfirmed);
      if (givesWay || table.find(address) !== sender.transponder) this.#senders.delete(address);
    }
  }

  #add({ message: { address, position }, transponder }: Association): AdsbSender | undefined {
    if (!position || this.#references.has(address) || this.#senders.size >= MAX_SENDERS) return undefined;
    const identity = (transponder.soleTrack?.identity ?? transponder.unplaced).copy();
    const sender = new AdsbSender(transponder, identity, this.#airfield);
    this.#senders.set(address, sender);
    return sender;
  }
}
