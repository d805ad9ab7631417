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
  latest: Condition;
  /** Seconds for which it still stands without being found. */
  outlastS: number;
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

  /** A track has ended in a landing or take-off. Its alarms stand until the moment that they warned of. */
  outlast(track: number): void {
    for (const entry of this.#entries.values()) {
      const { tracks, timeLeftS = 0 } = entry.latest;
      if (entry.shown === 'alarm' && tracks?.includes(track)) entry.outlastS = timeLeftS;
    }
  }

  /** Of findings with one key, the first at the highest level counts. */
  update(time: number, findings: readonly Condition[]): void {
    const found = new Map<string, Condition>();
    for (const finding of findings) {
      if (finding.level === 'info' && this.#entries.get(finding.key)?.outlastS) continue;
      const earlier = found.get(finding.key);
      if (!earlier || (earlier.level === 'info' && finding.level === 'alarm')) found.set(finding.key, finding);
    }
    for (const [key, entry] of this.#entries) {
      if (found.has(key)) continue;
      entry.foundS = entry.alarmS = 0;
      if (entry.outlastS > 0) {
        const text = entry.latest.lost ? entry.latest.text : `${entry.latest.text} (its track has ended)`;
        this.#board.raise(time, { ...entry.latest, level: 'alarm', text, lost: true, timeLeftS: --entry.outlastS });
        continue;
      }
      if (entry.shown && ++entry.missedS < LINGER_S) continue;
      this.#entries.delete(key);
      this.#board.clear(time, key);
    }
    for (const finding of found.values()) this.#confirm(time, finding);
  }

  #confirm(time: number, finding: Condition): void {
    const entry = this.#entries.get(finding.key) ?? { foundS: 0, alarmS: 0, missedS: 0, outlastS: 0, latest: finding };
    this.#entries.set(finding.key, entry);
    entry.latest = finding;
    entry.missedS = entry.outlastS = 0;
    entry.foundS++;
    entry.alarmS = finding.level === 'alarm' ? entry.alarmS + 1 : 0;
    if (entry.alarmS >= CONFIRM_S) entry.shown = 'alarm';
    else if (entry.foundS >= CONFIRM_S) entry.shown ??= 'info';
    if (entry.shown) this.#board.raise(time, { ...finding, level: entry.shown });
  }
}
