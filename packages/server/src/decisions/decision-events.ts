import type { AlarmBoard } from '@airport-mlat/alerts';
import type { DecisionLine, InForce } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Decisions, type StartingDecisions } from './decisions.ts';
import { closureText, type Remark } from './rules.ts';

/** The pipeline's copy of the decisions, and their events. It knows only its input, so a replay gives the same. */
export class DecisionEvents {
  #decisions: Decisions;
  #site: Site;
  readonly #board: AlarmBoard;
  #alarms: readonly Remark[] = [];

  constructor(site: Site, board: AlarmBoard, time: number, start?: StartingDecisions) {
    this.#decisions = new Decisions(site, start);
    this.#site = site;
    this.#board = board;
    for (const remark of this.#decisions.remarks) board.mark(time, remark);
    this.#reviewAlarms(time);
  }

  inForce(): InForce {
    return this.#decisions.inForce();
  }

  changeSite(time: number, site: Site): void {
    const closedBefore = this.#decisions.inForce().closedRunways;
    const namesBefore = this.#site.layout.runways.map(({ name }) => name);
    this.#site = site;
    this.#decisions = this.#decisions.on(site);
    for (const remark of this.#decisions.remarks) this.#board.mark(time, remark);
    for (const { name: runway } of site.layout.runways) {
      const closed = this.#decisions.inForce().closedRunways.includes(runway);
      if (!namesBefore.includes(runway) || closed === closedBefore.includes(runway)) continue;
      const text = closureText(`Runway ${runway}`, closed, 'the site file');
      this.#board.mark(time, { key: `runway-status:${runway}`, type: 'runway-status', text, runway });
    }
    this.#reviewAlarms(time);
  }

  take(time: number, line: DecisionLine): void {
    const change = this.#decisions.take(line);
    const remark = change && this.#decisions.describe(change, line.restored);
    if (remark) this.#board.mark(time, remark, line.user);
    this.#reviewAlarms(time);
  }

  #reviewAlarms(time: number): void {
    const alarms = this.#decisions.alarms();
    for (const { key } of this.#alarms) if (!alarms.some((alarm) => alarm.key === key)) this.#board.clear(time, key);
    for (const alarm of alarms) this.#board.raise(time, { ...alarm, level: 'alarm' });
    this.#alarms = alarms;
  }
}
