import type { AlarmBoard } from '@airport-mlat/alerts';
import type { DecisionLine, InForce } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import { Decisions, type StartingDecisions } from './decisions.ts';
import type { Remark } from './rules.ts';

/** The pipeline's copy of the decisions, and their events. It knows only its input, so a replay gives the same. */
export class DecisionEvents {
  readonly #decisions: Decisions;
  readonly #board: AlarmBoard;
  #alarms: readonly Remark[] = [];

  constructor(site: Site, board: AlarmBoard, time: number, start?: StartingDecisions) {
    this.#decisions = new Decisions(site, start);
    this.#board = board;
    for (const remark of this.#decisions.remarks) board.mark(time, remark);
    this.#reviewAlarms(time);
  }

  inForce(): InForce {
    return this.#decisions.inForce();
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
