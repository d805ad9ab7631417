import type { Database, Statement } from 'better-sqlite3';

/**
 * Limit: how many stored seconds one step deletes. It keeps a step to a few milliseconds, and it bounds the harm of a
 * host clock that jumps years ahead, by which all history would look old at once.
 */
const STEP_SECONDS = 10;

const DELETIONS = [
  'DELETE FROM reports WHERE time < :before',
  'DELETE FROM seconds WHERE time < :before',
  'DELETE FROM receiver_status WHERE time < (SELECT max(time) FROM receiver_status WHERE time <= :before)',
  'DELETE FROM situations WHERE time < (SELECT max(time) FROM situations WHERE time <= :before)',
  'DELETE FROM events WHERE time < :before',
  'DELETE FROM movements WHERE time < :before',
  'DELETE FROM tracks WHERE lastTime < :before',
];

/** Deletes old history a little at a time. SQLite reuses the freed pages, so the file stops growing. */
export class Retention {
  readonly #keptS: number;
  readonly #stepEnd: Statement;
  readonly #deletions: Statement[];

  constructor(db: Database, days: number) {
    this.#keptS = days * 86_400;
    this.#stepEnd = db.prepare(`SELECT time FROM seconds ORDER BY time LIMIT 1 OFFSET ${STEP_SECONDS}`).pluck();
    this.#deletions = DELETIONS.map((sql) => db.prepare(sql));
  }

  step(now: number): void {
    const before = Math.min(now - this.#keptS, (this.#stepEnd.get() as number | undefined) ?? Infinity);
    for (const deletion of this.#deletions) deletion.run({ before });
  }
}
