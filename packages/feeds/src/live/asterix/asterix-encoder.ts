import type { Picture } from '@airport-mlat/model';
import { LocalFrame, type AsterixOutput, type Site } from '@airport-mlat/site';
import { CATEGORIES, type Category } from './categories.ts';
import type { SystemState, TargetRecord } from './items.ts';
import { dataBlocks, type Item } from './record.ts';
import { TrackNumbers } from './track-numbers.ts';

/** Standard (ASTERIX): area code 0 marks a flow that is local to an airport. */
const LOCAL_SOURCE = { sac: 0, sic: 1 };

/** Turns each second's picture into bare data blocks, each of which fits one datagram. */
export class AsterixEncoder {
  #site!: Site;
  readonly #number: number;
  readonly #category: Category;
  #source!: Item;
  #frame!: LocalFrame;
  #references!: Set<string>;
  #receiverIndices!: Map<string, number>;
  readonly #numbers = new TrackNumbers();
  /** What was last sent of each track. */
  #targets = new Map<number, TargetRecord>();
  #state: SystemState | undefined;

  /** Category 20 brings CAT019 status messages with it. */
  constructor(site: Site, category: AsterixOutput['category'] = 20) {
    this.#number = category;
    this.#category = CATEGORIES[category];
    this.changeSite(site);
  }

  /** Tracks keep their numbers. */
  changeSite(site: Site): void {
    const { sac, sic } = site.outputs.asterix ?? LOCAL_SOURCE;
    this.#site = site;
    this.#source = [sac, sic];
    this.#frame = new LocalFrame(site.origin);
    this.#references = new Set(site.references.map(({ address }) => address));
    this.#receiverIndices = new Map(site.receivers.map(({ id }, index) => [id, index]));
  }

  /** The start of the cycle, the end of each track that has gone, the system's status, then a report for each track. */
  encode(picture: Picture): Buffer[] {
    const before = this.#targets;
    this.#targets = this.#targetsIn(picture);
    this.#state = picture;
    const ended = [...before.values()].filter(({ report }) => !this.#targets.has(report.track));
    return [
      ...(this.#category.cycleStart?.(this.#source, picture.time) ?? []),
      ...this.#end(ended, picture.time),
      ...this.#status(picture),
      ...this.#reports([...this.#targets.values()]),
    ];
  }

  /** For when the system stops: the end of every track, and a status of "not operational". */
  shutDown(): Buffer[] {
    if (!this.#state) return [];
    const { time } = this.#state;
    const ended = [...this.#targets.values()];
    this.#targets.clear();
    return [...this.#end(ended, time), ...this.#status({ time, receivers: [], references: [] })];
  }

  #targetsIn(picture: Picture): Map<number, TargetRecord> {
    const { time, reports, referenceReports = [], alarms } = picture;
    const duplicated = alarms.flatMap(({ type, addresses = [] }) => (type === 'duplicate-address' ? addresses : []));
    const targets = new Map<number, TargetRecord>();
    for (const report of this.#category.select([...reports, ...referenceReports])) {
      const trackNumber = this.#targets.get(report.track)?.trackNumber ?? this.#numbers.take(report.track, time);
      if (trackNumber === undefined) continue;
      const [eastM, northM] = this.#frame.toPlane(report);
      const reference = !report.nonIcao && this.#references.has(report.address);
      const duplicateAddress = duplicated.includes(report.address);
      const used = (this.#number === 20 && !report.coasting && picture.evidence(report.track)?.used) || [];
      const contributors = used.flatMap(({ receiver }) => this.#receiverIndices.get(receiver) ?? []);
      targets.set(report.track, {
        report,
        trackNumber,
        last: false,
        reference,
        duplicateAddress,
        contributors,
        eastM,
        northM,
      });
    }
    return targets;
  }

  #end(targets: TargetRecord[], time: number): Buffer[] {
    for (const { trackNumber } of targets) this.#numbers.release(trackNumber, time);
    return this.#reports(targets.map((target) => ({ ...target, last: true })));
  }

  #reports(targets: TargetRecord[]): Buffer[] {
    const sent = targets.filter(({ report, last }) => this.#category.hasTrackStatus || !(last || report.coasting));
    const records = sent.map((target) => this.#category.report(this.#source, target, this.#site.receivers.length));
    return dataBlocks(this.#number, records);
  }

  #status(state: SystemState): Buffer[] {
    return this.#category.status?.(this.#source, state, this.#site) ?? [];
  }
}
