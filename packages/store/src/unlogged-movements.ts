import { setImmediate } from 'node:timers/promises';
import type { Movement, Report } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Period } from './period.ts';

const DAY_S = 86_400;
/** Tuning: longer than any taxi, so that a flight at the edge of a day keeps its stand and block time. */
const MARGIN_S = 2 * 3_600;
/** Limit: days whose movements are kept in memory. */
const KEPT_DAYS = 40;

/** Each call gives the movements that are new, or of which more is now known. */
export interface MovementFinder {
  add(time: number, reports: readonly Report[]): readonly Movement[];
  end(): readonly Movement[];
}

interface StoredReports {
  site(time: number): Site;
  span(): Period | undefined;
  nextSecond(time: number): number | undefined;
  reports(period: Period): Iterable<Report[]>;
}

/** Works out the movements of a period that has only reports, a UTC day at a time. */
export class UnloggedMovements {
  readonly #history: StoredReports;
  readonly #period: Period;
  readonly #newFinder: (site: Site) => MovementFinder;
  readonly #days = new Map<string, Promise<Movement[]>>();

  constructor(history: StoredReports, period: Period, newFinder: (site: Site) => MovementFinder) {
    this.#history = history;
    this.#period = period;
    this.#newFinder = newFinder;
  }

  covers(time: number): boolean {
    return time >= this.#period.from && time <= this.#period.to;
  }

  async between({ from, to }: Period): Promise<Movement[]> {
    const movements: Movement[] = [];
    let second = this.#history.nextSecond(Math.max(from, this.#period.from));
    while (second !== undefined && second <= Math.min(to, this.#period.to)) {
      const start = Math.floor(second / DAY_S) * DAY_S;
      movements.push(...(await this.#day(start)));
      second = this.#history.nextSecond(start + DAY_S);
    }
    return movements.filter(({ time }) => time >= from && time <= to && this.covers(time));
  }

  #day(start: number): Promise<Movement[]> {
    const last = Math.min(start + DAY_S + MARGIN_S, this.#period.to, this.#history.span()?.to ?? start);
    // An earlier release may still be adding to the day.
    const key = `${start} ${last}`;
    const known = this.#days.get(key);
    if (known) return known;
    if (this.#days.size >= KEPT_DAYS) this.#days.clear();
    const day = this.#find(start, last);
    this.#days.set(key, day);
    day.catch(() => this.#days.delete(key));
    return day;
  }

  async #find(start: number, last: number): Promise<Movement[]> {
    const end = start + DAY_S - 1;
    const finder = this.#newFinder(this.#history.site(end));
    const latest = new Map<string, Movement>();
    const keep = (movements: readonly Movement[]): void => {
      for (const one of movements) latest.set(`${one.time} ${one.track} ${one.movement}`, one);
    };
    for (const page of this.#history.reports({ from: start - MARGIN_S, to: last })) {
      for (let first = 0, next = 1; first < page.length; next++) {
        if (page[next]?.time === page[first].time) continue;
        keep(finder.add(page[first].time, page.slice(first, next)));
        first = next;
      }
      await setImmediate();
    }
    // The silence after the last report may show that an aircraft has parked.
    keep(finder.add(last + 1, []));
    keep(finder.end());
    return [...latest.values()].filter(({ time }) => time >= start && time <= end);
  }
}
