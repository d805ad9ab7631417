// An arrival whose track ends on final approach is still coming, and its runway must not pass for free.
import type { Condition } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { carryOver } from './changed-runways.ts';
import { finding, keyOf, nameOf } from './findings.ts';
import type { MonitoredTrack } from './monitored-track.ts';
import type { ProtectedArea } from './protected-area.ts';
import { isSameSender } from './track-table.ts';

/** Tuning: an arrival has left the runway about this long after it crossed the threshold. */
const OCCUPANCY_S = 60;
/** Tuning: far out, tracks come and go at the edge of coverage. Nearer than this time to the runway, a loss matters. */
const SHOWN_WITHIN_S = 60;

export class LostArrivals {
  #site: Site;
  /** With the seconds to the threshold, which go on counting down past it. */
  readonly #dueInS = new Map<MonitoredTrack, number>();

  constructor(site: Site) {
    this.#site = site;
  }

  changeSite(site: Site, areas: readonly ProtectedArea[]): void {
    this.#site = site;
    for (const target of this.#dueInS.keys()) carryOver(target, areas);
  }

  /** Call once a second. Each flies on at its last speed, until its sender is reported again. */
  update(ended: readonly MonitoredTrack[], reported: readonly MonitoredTrack[]): void {
    for (const target of ended) if (target.use?.phase === 'approach') this.#dueInS.set(target, target.thresholdS);
    for (const [target, dueInS] of this.#dueInS) {
      if (dueInS <= -OCCUPANCY_S || reported.some(({ report }) => isSameSender(report, target.report))) {
        this.#dueInS.delete(target);
      } else {
        this.#dueInS.set(target, dueInS - 1);
        target.flyOn();
      }
    }
  }

  /** Those that should still be short of the runway, where they should be. */
  get approaching(): MonitoredTrack[] {
    return [...this.#dueInS].flatMap(([target, dueInS]) => (dueInS > 0 ? target : []));
  }

  /** Those that should have crossed the threshold in the last second. */
  get arriving(): MonitoredTrack[] {
    return [...this.#dueInS].flatMap(([target, dueInS]) => (dueInS <= 0 && dueInS > -1 ? target : []));
  }

  get conditions(): Condition[] {
    return [...this.#dueInS].flatMap(([target, dueInS]) => {
      const course = target.use?.course;
      if (!course || dueInS > SHOWN_WITHIN_S) return [];
      const text = `${nameOf(target, this.#site)} lost on approach to ${course.designator}`;
      return finding([target], this.#site, {
        key: keyOf('arrival-lost', [target]),
        type: 'arrival-lost',
        level: 'info',
        text: dueInS > 0 ? text : `${text}, and may be on the runway`,
        runway: course.protectedArea.name,
        timeLeftS: dueInS > 0 ? dueInS : undefined,
      }).condition;
    });
  }
}
