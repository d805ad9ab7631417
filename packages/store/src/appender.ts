import type { Picture, SurveillanceEvent } from '@airport-mlat/model';
import type { Site } from '@airport-mlat/site';
import type { Database, Statement } from 'better-sqlite3';
import type { Batch } from './backlog.ts';
import { EVENT_ROWS, MOVEMENT_ROWS, RECEIVER_ROWS, REPORT_ROWS } from './rows.ts';
import { SavedState } from './saved-state.ts';
import { TrackIndex } from './track-index.ts';

/** Tuning: clocks and rates change slowly, so a chart needs a sample only this often. */
const RECEIVER_SAMPLE_S = 10;

function prepareStatements(db: Database): Record<StatementName, Statement> {
  return {
    report: REPORT_ROWS.prepareInsert(db),
    event: EVENT_ROWS.prepareInsert(db),
    movement: MOVEMENT_ROWS.prepareInsert(db, 'REPLACE'),
    receiver: RECEIVER_ROWS.prepareInsert(db),
    second: db.prepare('INSERT OR IGNORE INTO seconds VALUES (?)'),
    situation: db.prepare('INSERT OR REPLACE INTO situations VALUES (?, ?, ?, ?, ?)'),
    raise: db.prepare('INSERT OR REPLACE INTO open_conditions VALUES (?, ?)'),
    clear: db.prepare('DELETE FROM open_conditions WHERE key = ?'),
    openConditions: db.prepare('SELECT event FROM open_conditions').pluck(),
  };
}
type StatementName =
  'report' | 'event' | 'movement' | 'receiver' | 'second' | 'situation' | 'raise' | 'clear' | 'openConditions';

/** The keys of a picture that are stored elsewhere, or not played back. Every other key is part of its situation. */
const NOT_IN_SITUATION: ReadonlySet<string> = new Set<keyof Picture>([
  'time',
  'reports',
  'receivers',
  'references',
  'counts',
  'calibration',
  'unplaced',
  'referenceReports',
  'evidence',
]);

/** The columns `alarms`, `runways` and `more`. */
function situationRow({ alarms, runways, ...rest }: Picture): string[] {
  const more = Object.fromEntries(Object.entries(rest).filter(([key]) => !NOT_IN_SITUATION.has(key)));
  return [alarms, runways, more].map((value) => JSON.stringify(value));
}

function siteRow(db: Database, site: Site): number {
  const text = JSON.stringify(site);
  const latest = db.prepare('SELECT id FROM sites WHERE id = (SELECT max(id) FROM sites) AND site = ?').pluck();
  return Number(latest.get(text) ?? db.prepare('INSERT INTO sites (site) VALUES (?)').run(text).lastInsertRowid);
}

/**
 * Turns pictures and events into rows, inside its caller's transactions. It remembers what it wrote so as to write
 * only changes, so it must be replaced by a new one after a rollback.
 */
export class Appender {
  readonly #sql: Record<StatementName, Statement>;
  readonly #state: SavedState;
  readonly #tracks: TrackIndex;
  readonly #db: Database;
  #site: Site;
  #siteRow: number;
  #nextTrack: number;
  #situation = '';
  #receiverStates = '';

  constructor(db: Database, site: Site) {
    this.#sql = prepareStatements(db);
    this.#state = new SavedState(db);
    this.#tracks = new TrackIndex(db, this.#state.get('writtenAt') ?? 0);
    this.#db = db;
    this.#site = site;
    this.#siteRow = siteRow(db, site);
    this.#nextTrack = this.#state.get('nextTrack') ?? 1;
  }

  /** Ends the tracks and conditions that the run before this one left open, at the time when it stopped. */
  endEarlierRun(): void {
    const stoppedAt = this.#state.get('writtenAt') ?? 0;
    this.#tracks.endAll();
    for (const text of this.#sql.openConditions.all() as string[]) {
      const raised: SurveillanceEvent = JSON.parse(text);
      const time = Math.max(stoppedAt, raised.time);
      this.#addEvent({ ...raised, time, state: 'cleared', text: `Surveillance stopped during: ${raised.text}` });
    }
  }

  /** Returns the times of the pictures that it left out because those seconds were stored already. */
  append({ pictures, events, movements }: Batch, siteOf: (picture: Picture) => Site): number[] {
    const repeated: number[] = [];
    for (const event of events) this.#addEvent(event);
    for (const movement of movements) this.#sql.movement.run(MOVEMENT_ROWS.encode(movement));
    for (const picture of pictures) {
      if (this.#sql.second.run(picture.time).changes > 0) this.#addPicture(picture, siteOf(picture));
      else {
        repeated.push(picture.time);
        this.#tracks.endAll();
        this.#situation = this.#receiverStates = '';
      }
    }
    const latest = pictures.at(-1);
    if (latest) this.#state.set('writtenAt', latest.time);
    this.#state.countSeconds(pictures.length - repeated.length);
    this.#state.set('nextTrack', this.#nextTrack);
    return repeated;
  }

  #addEvent(event: SurveillanceEvent): void {
    this.#sql.event.run(EVENT_ROWS.encode(event));
    if (event.state === 'cleared') this.#sql.clear.run(event.key);
    else if (event.type !== 'acknowledged') this.#sql.raise.run(event.key, JSON.stringify(event));
  }

  #addPicture(picture: Picture, site: Site): void {
    if (site !== this.#site) {
      this.#site = site;
      this.#siteRow = siteRow(this.#db, site);
      this.#situation = this.#receiverStates = '';
    }
    const { time, reports, receivers } = picture;
    for (const report of reports) {
      // As arguments the values are bound much faster than from an array.
      this.#sql.report.run(...REPORT_ROWS.encode(report));
      this.#nextTrack = Math.max(this.#nextTrack, report.track + 1);
    }
    this.#tracks.note(time, reports);

    const situation = situationRow(picture);
    if (situation.join() !== this.#situation) this.#sql.situation.run(time, this.#siteRow, situation);
    this.#situation = situation.join();

    const states = receivers.map(({ state }) => state).join();
    if (time % RECEIVER_SAMPLE_S === 0 || states !== this.#receiverStates) {
      for (const status of receivers) this.#sql.receiver.run(RECEIVER_ROWS.encode({ time, ...status }));
    }
    this.#receiverStates = states;
  }
}
