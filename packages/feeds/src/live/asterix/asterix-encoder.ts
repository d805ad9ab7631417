import type { Picture } from '@airport-mlat/model';
import { LocalFrame, type AsterixOutput, type Site } from '@airport-mlat/site';
import { cat010Report, cat010Status } from './cat010.ts';
import { cat019Status } from './cat019.ts';
import { cat020Report } from './cat020.ts';
import type { SystemState, TargetRecord } from './items.ts';
import { dataBlocks, type Item } from './record.ts';
import { TrackNumbers } from './track-numbers.ts';

/** Standard (ASTERIX): area code 0 marks a flow that is local to an airport. */
const LOCAL_SOURCE = { sac: 0, sic: 1 };

/** Turns each second's picture into bare data blocks, each of which fits one datagram. */
export class AsterixEncoder {
  readonly #site: Site;
  readonly #category: AsterixOutput['category'];
  readonly #source: Item;
  readonly #frame: LocalFrame;
  readonly #references: Set<string>;
  readonly #numbers = new TrackNumbers();
  /** What was last sent of each track. */
  #targets = new Map<number, TargetRecord>();
  #state: SystemState | undefined;

  /** Category 20 brings CAT019 status messages with it. */
  constructor(site: Site, category: AsterixOutput['category'] = 20) {
    const { sac, sic } = site.outputs.asterix ?? LOCAL_SOURCE;
    this.#site = site;
    this.#category = category;
    this.#source = [sac, sic];
    this.#frame = new LocalFrame(site.origin);
    this.#references = new Set(site.references.map(({ address }) => address));
  }

  /** The end of each track that has gone since the last picture, the system's status, then a report for each track. */
  encode(picture: Picture): Buffer[] {
    const before = this.#targets;
    this.#targets = this.#targetsIn(picture);
    this.#state = picture;
    const ended = [...before.values()].filter(({ report }) => !this.#targets.has(report.track));
    return [...this.#end(ended, picture.time), this.#status(picture), ...this.#reports([...this.#targets.values()])];
  }

  /** For when the system stops: the end of every track, and a status of "not operational". */
  shutDown(): Buffer[] {
    if (!this.#state) return [];
    const { time } = this.#state;
    const ended = [...this.#targets.values()];
    this.#targets.clear();
    return [...this.#end(ended, time), this.#status({ time, receivers: [], references: [] })];
  }

  #targetsIn({ time, reports, alarms }: Picture): Map<number, TargetRecord> {
    const duplicated = alarms.flatMap(({ type, addresses = [] }) => (type === 'duplicate-address' ? addresses : []));
    const targets = new Map<number, TargetRecord>();
    for (const report of reports) {
      const trackNumber = this.#targets.get(report.track)?.trackNumber ?? this.#numbers.take(report.track, time);
      if (trackNumber === undefined) continue;
      const [eastM, northM] = this.#frame.toPlane(report);
      const reference = this.#references.has(report.address);
      const duplicateAddress = duplicated.includes(report.address);
      targets.set(report.track, { report, trackNumber, last: false, reference, duplicateAddress, eastM, northM });
    }
    return targets;
  }

  #end(targets: TargetRecord[], time: number): Buffer[] {
    for (const { trackNumber } of targets) this.#numbers.release(trackNumber, time);
    return this.#reports(targets.map((target) => ({ ...target, last: true })));
  }

  #reports(targets: TargetRecord[]): Buffer[] {
    const encode = this.#category === 20 ? cat020Report : cat010Report;
    const records = targets.map((target) => encode(this.#source, target));
    return dataBlocks(this.#category, records);
  }

  #status(state: SystemState): Buffer {
    return this.#category === 20
      ? dataBlocks(19, [cat019Status(this.#source, state, this.#site)])[0]
      : dataBlocks(10, [cat010Status(this.#source, state)])[0];
  }
}
