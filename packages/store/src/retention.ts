import type { Database, Statement } from 'better-sqlite3';
import { SavedState } from './saved-state.ts';

/** Limit: how many stored seconds one step deletes. It keeps a step to a few milliseconds. */
const STEP_SECONDS = 10;

const DELETIONS = [
  'DELETE FROM reports WHERE time > :after AND time < :before',
  ...['receiver_status', 'situations'].map(
    (table) =>
      `DELETE FROM ${table} WHERE time > :after AND time < (SELECT max(time) FROM ${table} WHERE time <= :before)`,
  ),
  'DELETE FROM events WHERE time > :after AND time < :before',
  'DELETE FROM movements WHERE time > :after AND time < :before',
  'DELETE FROM tracks WHERE lastTime > :after AND lastTime < :before',
];

/**
 * Deletes old history a little at a time. SQLite reuses the freed pages, so the file stops growing. A second goes only
 * when the clock says that it is old and the whole period has also been stored since: a clock that has jumped ahead
 * cannot be told from a long stop.
 */
export class Retention {
  readonly #keptS: number;
  readonly #state: SavedState;
  readonly #secondAt: Statement;
  readonly #deleteSeconds: Statement;
  readonly #deletions: Statement[];

  constructor(db: Database, days: number) {
    this.#keptS = Math.round(days * 86_400);
    this.#state = new SavedState(db);
    this.#secondAt = db.prepare('SELECT time FROM seconds WHERE time > ? ORDER BY time LIMIT 1 OFFSET ?').pluck();
    this.#deleteSeconds = db.prepare('DELETE FROM seconds WHERE time > :after AND time < :before');
    this.#deletions = DELETIONS.map((sql) => db.prepare(sql));
  }

  step(now: number): void {
    const after = this.#sparedUpTo(now);
    const surplus = Math.min(STEP_SECONDS, (this.#state.get('storedSeconds') ?? 0) - this.#keptS);
    if (surplus <= 0) return;
    const before = Math.min(now - this.#keptS, (this.#secondAt.get(after, surplus) as number | undefined) ?? Infinity);
    this.#state.countSeconds(-this.#deleteSeconds.run({ after, before }).changes);
    for (const deletion of this.#deletions) deletion.run({ after, before });
  }

  /** What a clock that was set back stored before all the rest is not the oldest, and waits for its own period. */
  #sparedUpTo(now: number): number {
    const { to = -Infinity, seconds = 0, sinceS = 0 } = this.#state.get('setBack') ?? {};
    const isSetBack = now < ((this.#secondAt.get(to, 0) as number | undefined) ?? -Infinity);
    if (!isSetBack && seconds === 0) return -Infinity;
    const next = isSetBack
      ? { to: Math.max(to, now), seconds: seconds + 1, sinceS: 0 }
      : { to, seconds, sinceS: sinceS + 1 };
    // After a whole period on the earlier clock, it was the later one that was wrong.
    const isOver = Math.max(next.seconds, next.sinceS) > this.#keptS;
    this.#state.set('setBack', isOver ? null : next);
    // An event's time may be up to a second past its picture's.
    return isOver ? -Infinity : next.to + 1;
  }
}
