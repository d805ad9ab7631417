import type { Calibration, Decision, LostTarget } from '@airport-mlat/model';
import type { Database, Statement } from 'better-sqlite3';

interface Values {
  nextTrack: number;
  /** The data time of the latest write: when a run that was killed stopped. */
  writtenAt: number;
  /** The rows of `seconds`, which take too long to count. */
  storedSeconds: number;
  /** The last of the seconds that were stored before all others, their number, and how many have come since. */
  setBack: { to: number; seconds: number; sinceS: number } | null;
  calibration: Calibration;
  decisions: readonly Decision[];
  lost: readonly LostTarget[];
}

/** The `state` table. */
export class SavedState {
  readonly #select: Statement;
  readonly #upsert: Statement;

  constructor(db: Database) {
    this.#select = db.prepare('SELECT value FROM state WHERE key = ?').pluck();
    this.#upsert = db.prepare(
      'INSERT INTO state VALUES (?, ?) ON CONFLICT DO UPDATE SET value = excluded.value WHERE value != excluded.value',
    );
  }

  get<Key extends keyof Values>(key: Key): Values[Key] | undefined {
    const text = this.#select.get(key) as string | undefined;
    return text === undefined ? undefined : JSON.parse(text);
  }

  countSeconds(more: number): void {
    this.set('storedSeconds', (this.get('storedSeconds') ?? 0) + more);
  }

  set<Key extends keyof Values>(key: Key, value: Values[Key]): void {
    this.#upsert.run(key, JSON.stringify(value));
  }
}
