import type { Report } from '@airport-mlat/model';
import type { AsterixOutput, Site } from '@airport-mlat/site';
import { multilaterated } from '../../multilaterated.ts';
import { cat010CycleStart, cat010Report, cat010Status } from './cat010.ts';
import { cat019CycleStart, cat019Status } from './cat019.ts';
import { cat020Report } from './cat020.ts';
import { cat021Report } from './cat021.ts';
import type { SystemState, TargetRecord } from './items.ts';
import { dataBlocks, type Item } from './record.ts';

/** What one category of target reports carries, and the service messages that go with it, as data blocks. */
export interface Category {
  select(reports: Report[]): Report[];
  report(source: Item, target: TargetRecord, receivers: number): Buffer;
  /** It can mark a prediction, and a track's last report. Without that, neither is sent. */
  hasTrackStatus: boolean;
  cycleStart?(source: Item, time: number): Buffer[];
  status?(source: Item, state: SystemState, site: Site): Buffer[];
}

export const CATEGORIES: Record<AsterixOutput['category'], Category> = {
  10: {
    select: (reports) => reports,
    report: cat010Report,
    hasTrackStatus: true,
    cycleStart: (source, time) => dataBlocks(10, [cat010CycleStart(source, time)]),
    status: (source, state, site) => dataBlocks(10, [cat010Status(source, state, site)]),
  },
  20: {
    select: multilaterated,
    report: cat020Report,
    hasTrackStatus: true,
    cycleStart: (source, time) => dataBlocks(19, [cat019CycleStart(source, time)]),
    status: (source, state, site) => dataBlocks(19, [cat019Status(source, state, site)]),
  },
  21: {
    select: (reports) => reports.filter(({ source }) => source === 'adsb'),
    report: cat021Report,
    hasTrackStatus: false,
  },
};
