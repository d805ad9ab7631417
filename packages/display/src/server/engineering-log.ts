import { isDeepStrictEqual } from 'node:util';
import { REASONS, type Picture, type PipelineOutput } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { HistoryReader } from '@airport-mlat/store';
import type { EngineeringView } from '../protocol.ts';
import { QualityMap } from './quality-map.ts';
import { TrendLog, trendsOf } from './trend-log.ts';

/** Gathers what the engineer's page shows, in bounded memory. */
export class EngineeringLog {
  readonly #trends = new TrendLog();
  #site: Site;
  #quality: QualityMap;
  readonly #clock?: () => number;
  #latest?: Picture;

  constructor(site: Site, clock?: () => number) {
    this.#site = site;
    this.#quality = new QualityMap(site);
    this.#clock = clock;
  }

  changeSite(site: Site): void {
    const gridOf = ({ origin, rangeM }: Site): unknown => [origin, rangeM];
    if (!isDeepStrictEqual(gridOf(site), gridOf(this.#site))) this.#quality = new QualityMap(site);
    this.#site = site;
  }

  add({ picture, lastReceptionAt }: PipelineOutput): void {
    if (this.#clock) this.#trends.addLatencies(lastReceptionAt, this.#clock());
    if (!picture) return;
    this.#latest = picture;
    this.#trends.add(picture.time, picture.receivers);
    this.#quality.add(picture);
  }

  view(): Omit<EngineeringView, 'feed'> {
    const picture = this.#latest;
    return {
      latest: picture && {
        time: picture.time,
        receivers: picture.receivers,
        references: picture.references,
        counts: picture.counts,
      },
      alarms: picture?.alarms ?? [],
      reasons: REASONS,
      trends: this.#trends.view(),
      quality: this.#quality.view(),
    };
  }
}

/** The part of it that a database holds: the receivers' figures, over all of its time. */
export function storedEngineering(history: HistoryReader): Partial<EngineeringView> {
  const span = history.span();
  const last = span && history.pictureAt(span.to);
  if (!last) return {};
  return {
    latest: { time: last.time, receivers: last.receivers, references: [] },
    alarms: last.alarms,
    trends: trendsOf(history.receiverHistory(span)),
  };
}
