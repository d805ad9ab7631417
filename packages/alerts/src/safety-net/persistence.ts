import type { Condition } from '@airport-mlat/model';
import type { AlarmBoard } from '../alarm-board.ts';

/** Tuning: seconds in a row that a finding needs to be shown at its level, so that one bad report is never an alarm. */
const CONFIRM_S = 2;
/** Tuning: seconds without a finding before it is cleared, so that one conflict is one alarm. */
const LINGER_S = 3;

interface Entry {
  foundS: number;
  alarmS: number;
  missedS: number;
  shown?: Condition['level'];
}

/** Stands between each second's findings and the board. An alarm stays one until its cause has gone. */
export class Persistence {
  readonly #board: AlarmBoard;
  readonly #entries = new Map<string, Entry>();

  constructor(board: AlarmBoard) {
    this.#board = board;
  }

  isShown(key: string): boolean {
    return this.#entries.get(key)?.shown !== undefined;
  }

  /** Of findings with one key, the first at the highest level counts. */
  update(time: number, findings: readonly Condition[]): void {
    const found = new Map<string, Condition>();
    for (const finding of findings) {
      const earlier = found.get(finding.key);
      if (!earlier || (earlier.level === 'info' && finding.level === 'alarm')) found.set(finding.key, finding);
    }
    for (const [key, entry] of this.#entries) {
      if (found.has(key)) continue;
      entry.foundS = entry.alarmS = 0;
      if (entry.shown && ++entry.missedS < LINGER_S) continue;
      this.#entries.delete(key);
      this.#board.clear(time, key);
    }
    for (const finding of found.values()) this.#confirm(time, finding);
  }

  #confirm(time: number, finding: Condition): void {
    const entry = this.#entries.get(finding.key) ?? { foundS: 0, alarmS: 0, missedS: 0 };
    this.#entries.set(finding.key, entry);
    entry.missedS = 0;
    entry.foundS++;
    entry.alarmS = finding.level === 'alarm' ? entry.alarmS + 1 : 0;
    if (entry.alarmS >= CONFIRM_S) entry.shown = 'alarm';
    else if (entry.foundS >= CONFIRM_S) entry.shown ??= 'info';
    if (entry.shown) this.#board.raise(time, { ...finding, level: entry.shown });
  }
}
