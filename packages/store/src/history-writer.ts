import type { Decision, Notice, Picture, PipelineOutput, Start } from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import { isoTime } from '@airport-mlat/site';
import type { Database } from 'better-sqlite3';
import { Appender } from './appender.ts';
import { Backlog, type Batch } from './backlog.ts';
import { causeOf, openForWriting } from './database.ts';
import { Retention } from './retention.ts';
import { SavedState } from './saved-state.ts';
import { storedSite } from './stored-site.ts';
import { lockForWriting } from './writer-lock.ts';

/** Limit: a backlog is worked off by this many rows a second, which takes some 20 ms. */
const ROWS_PER_TRANSACTION = 5_000;
/** Limit: how long a replay, or a service that is stopping, waits for another program's lock. */
const LOCK_PATIENCE_MS = 5_000;
/** Limit: how long a decision waits for another program's lock. Surveillance waits with it. */
const DECISION_PATIENCE_MS = 200;
/** Tuning: a brief lock loses nothing, so an alarm needs this many failures in a row. */
const ALARM_AFTER_FAILURES = 3;
/** Tuning: a nearly full disk accepts an occasional write, so recovery needs this many successes in a row. */
const CLEAR_AFTER_SUCCESSES = 3;

export type HistoryNotice = Omit<Notice, 'at'>;

export interface HistoryWriterOptions {
  /**
   * Makes this the live service's writer, which never waits or throws: it tells of trouble here, and of its end.
   * Without it, as for a replay, trouble is an InputError and nothing is ever deleted.
   */
  onNotice?: (notice: HistoryNotice) => void;
}

/** Stores what the pipeline gives, in one transaction for each second. A database has one writer at a time. */
export class HistoryWriter {
  readonly #db: Database;
  readonly #unlock: () => void;
  #site!: Site;
  /** The site of each picture that waits. */
  readonly #sites = new WeakMap<Picture, Site>();
  readonly #state: SavedState;
  readonly #onNotice: HistoryWriterOptions['onNotice'];
  #retention: Retention | undefined;
  readonly #backlog = new Backlog();
  readonly #transaction: (batch: Batch) => number[];
  #appender: Appender | undefined;
  #unsavedDecisions: readonly Decision[] | undefined;
  #begun = false;
  /** Transactions in a row that failed, or that did not. */
  #failures = 0;
  #successes = 0;
  #alarmed = false;
  #lostSecondsTold = 0;
  #repeatedSeconds = 0;

  constructor(path: string, site: Site, { onNotice }: HistoryWriterOptions = {}) {
    this.#db = openForWriting(path);
    const owner = storedSite(this.#db)?.id;
    try {
      if (owner !== undefined && owner !== site.id) {
        throw new InputError(`${path}: this is the history of site "${owner}", not "${site.id}". Give another file.`);
      }
      this.#unlock = lockForWriting(path);
    } catch (error) {
      this.#db.close();
      throw error;
    }
    this.#state = new SavedState(this.#db);
    this.#onNotice = onNotice;
    this.#transaction = this.#db.transaction((batch: Batch) => this.#store(batch)).immediate;
    this.changeSite(site);
    this.#db.pragma(`busy_timeout = ${onNotice ? 0 : LOCK_PATIENCE_MS}`);
    // A new database gets its site at once. Any other stays untouched until there is something to add to it.
    if (owner === undefined) this.#commit();
  }

  /** For what is written from now on. Its id must be the same. */
  changeSite(site: Site): void {
    const days = this.#onNotice && site.retention.historyDays;
    this.#site = site;
    this.#retention = days === undefined ? undefined : new Retention(this.#db, days);
  }

  /** What the last live run left for the next one to start from. */
  resume(): Pick<Start, 'firstTrack' | 'calibration' | 'decisions' | 'lost'> {
    const lost = this.#state.get('lost');
    return {
      firstTrack: this.#state.get('nextTrack') ?? 1,
      calibration: this.#state.get('calibration'),
      decisions: this.#state.get('decisions'),
      lost: lost?.length ? lost : undefined,
    };
  }

  /** Commits before it returns. If it cannot, it returns why, and tries again with each second. */
  saveDecisions(decisions: readonly Decision[]): string | undefined {
    const patienceMs = this.#db.pragma('busy_timeout', { simple: true });
    this.#unsavedDecisions = decisions;
    try {
      this.#db.pragma(`busy_timeout = ${DECISION_PATIENCE_MS}`);
      this.#state.set('decisions', decisions);
      this.#unsavedDecisions = undefined;
      return undefined;
    } catch (error) {
      return causeOf(error);
    } finally {
      this.#db.pragma(`busy_timeout = ${patienceMs}`);
    }
  }

  /** For metrics: seconds that wait to be written, and totals of what never will be. */
  status(): { waitingSeconds: number; lostSeconds: number; lostEvents: number } {
    const { seconds, lostSeconds, lostEvents } = this.#backlog;
    return { waitingSeconds: seconds, lostSeconds: lostSeconds + this.#repeatedSeconds, lostEvents };
  }

  /** Events wait for the next picture, so that a second is stored whole or not at all. */
  write(output: PipelineOutput): void {
    this.#backlog.add(output);
    if (!output.picture) return;
    this.#sites.set(output.picture, this.#site);
    this.#flush();
  }

  /** Writes what waits. Throws an InputError if that cannot be done. */
  close(): void {
    if (!this.#db.open) return;
    try {
      this.#db.pragma(`busy_timeout = ${LOCK_PATIENCE_MS}`);
      while (!this.#backlog.isEmpty || this.#unsavedDecisions) {
        const waiting = this.#backlog.seconds;
        const trouble = this.#commit();
        if (trouble) throw new InputError(`${this.#db.name}: the last ${waiting} s were not stored: ${trouble}.`);
      }
    } finally {
      this.#db.close();
      this.#unlock();
    }
  }

  #flush(): void {
    const trouble = this.#commit();
    if (this.#onNotice) return this.#judge(trouble, this.#onNotice);
    if (!trouble) return;
    this.#backlog.remove(this.#backlog.oldest(Infinity));
    throw new InputError(`${this.#db.name}: the history cannot be stored: ${trouble}.`);
  }

  /** One transaction. Returns what went wrong, if anything did. */
  #commit(): string | undefined {
    const batch = this.#backlog.oldest(ROWS_PER_TRANSACTION);
    let repeated: number[];
    try {
      repeated = this.#transaction(batch);
    } catch (error) {
      this.#appender = undefined;
      return error instanceof InputError ? error.message : causeOf(error);
    }
    this.#begun = true;
    this.#unsavedDecisions = undefined;
    this.#backlog.remove(batch);
    this.#repeatedSeconds += repeated.length;
    return repeated.length > 0
      ? `the database already holds ${isoTime(repeated[0])}; check this host's clock`
      : undefined;
  }

  #store(batch: Batch): number[] {
    const siteOf = (picture?: Picture): Site => (picture && this.#sites.get(picture)) ?? this.#site;
    const latest = batch.pictures.at(-1);
    if (latest) this.#retention?.step(latest.time);
    this.#appender ??= new Appender(this.#db, siteOf(batch.pictures.at(0)));
    if (!this.#begun) this.#appender.endEarlierRun();
    const repeated = this.#appender.append(batch, siteOf);
    if (!this.#onNotice && repeated.length > 0) {
      throw new InputError(
        `the database already holds ${isoTime(repeated[0])}, which is kept as it is. Give a new file to replay into`,
      );
    }
    if (this.#onNotice && latest) this.#saveForNextRun(latest);
    if (this.#unsavedDecisions) this.#state.set('decisions', this.#unsavedDecisions);
    return repeated;
  }

  #saveForNextRun({ calibration, lost = [] }: Picture): void {
    this.#state.set('lost', lost);
    // A run with no calibration yet keeps the one that the previous run stored.
    if (Object.keys(calibration.receivers).length > 0) this.#state.set('calibration', calibration);
  }

  #judge(trouble: string | undefined, tell: (notice: HistoryNotice) => void): void {
    this.#failures = trouble ? this.#failures + 1 : 0;
    this.#successes = trouble ? 0 : this.#successes + 1;
    const notice = { kind: 'notice', type: 'history-fault', level: 'alarm' } as const;
    if (!this.#alarmed) {
      if (this.#failures < ALARM_AFTER_FAILURES) return;
      this.#alarmed = true;
      tell({ ...notice, state: 'raised', text: `History is not being stored: ${trouble}. Surveillance carries on.` });
    } else if (this.#successes >= CLEAR_AFTER_SUCCESSES && this.#backlog.isEmpty) {
      const lost = this.status().lostSeconds - this.#lostSecondsTold;
      this.#lostSecondsTold += lost;
      this.#alarmed = false;
      const outcome = lost > 0 ? `${lost} s of it were lost` : 'nothing was lost';
      tell({ ...notice, state: 'cleared', text: `History is being stored again; ${outcome}.` });
    }
  }
}
