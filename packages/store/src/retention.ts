import type { Database, Statement } from 'better-sqlite3';
import { SavedState } from './saved-state.ts';

/** Limit: how many stored seconds one step deletes. It keeps a step to a few milliseconds. */
const STEP_SECONDS = 10;

const DELETIONS = [
  'DELETE FROM reports WHERE time < :before',
  'DELETE FROM receiver_status WHERE time < (SELECT max(time) FROM receiver_status WHERE time <= :before)',
  'DELETE FROM situations WHERE time < (SELECT max(time) FROM situations WHERE time <= :before)',
  'DELETE FROM events WHERE time < :before',
  'DELETE FROM movements WHERE time < :before',
  'DELETE FROM tracks WHERE lastTime < :before',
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
    this.#secondAt = db.prepare('SELECT time FROM seconds ORDER BY time LIMIT 1 OFFSET ?').pluck();
    this.#deleteSeconds = db.prepare('DELETE FROM seconds WHERE time < :before');
    this.#deletions = DELETIONS.map((sql) => db.prepare(sql));
  }

  step(now: number): void {
    const surplus = Math.min(STEP_SECONDS, (this.#state.get('storedSeconds') ?? 0) - this.#keptS);
    if (surplus <= 0) return;
    const before = Math.min(now - this.#keptS, (this.#secondAt.get(surplus) as number | undefined) ?? Infinity);
    this.#state.countSeconds(-this.#deleteSeconds.run({ before }).changes);
    for (const deletion of this.#deletions) deletion.run({ before });
  }
}
