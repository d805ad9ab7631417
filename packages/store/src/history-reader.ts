import type {
  Calibration,
  Movement,
  Picture,
  ReceiverStatus,
  Report,
  Situation,
  SurveillanceEvent,
} from '@airport-mlat/model';
import { InputError, type Site } from '@airport-mlat/site';
import type { Database, Statement } from 'better-sqlite3';
import { causeOf, openForReading } from './database.ts';
import type { Period } from './period.ts';
import { EVENT_ROWS, MOVEMENT_ROWS, RECEIVER_ROWS, REPORT_ROWS, TRACK_ROWS, type TrackSummary } from './rows.ts';
import { storedSite } from './stored-site.ts';
import { UnloggedMovements, type MovementFinder } from './unlogged-movements.ts';

/** Limit: reading stops the process's other work, so no query gives more than about this many reports. */
const PAGE_ROWS = 5_000;
/** Limit: the most stored seconds in one page. */
const PAGE_SECONDS = 2_000;

/** An omitted key matches everything. */
export interface Selection extends Partial<Period> {
  track?: number;
  address?: string;
}

export type StoredPicture = Situation & Pick<Picture, 'time' | 'reports' | 'alarms' | 'receivers'>;

export interface ReceiverSample {
  time: number;
  receivers: ReceiverStatus[];
}

export interface HistoryReaderOptions {
  /** Finds the movements of the period that the first release stored, which logged none. */
  newMovementFinder?: (site: Site) => MovementFinder;
}

/** Reads a history, also while a service writes it. It holds no lock between calls, or between pages. */
export class HistoryReader {
  readonly #db: Database;
  readonly #statements = new Map<string, Statement>();
  readonly #unlogged: UnloggedMovements | undefined;

  constructor(path: string, { newMovementFinder }: HistoryReaderOptions = {}) {
    this.#db = openForReading(path);
    const period = this.#periodWithoutMovements();
    if (period && newMovementFinder) this.#unlogged = new UnloggedMovements(this, period, newMovementFinder);
  }

  close(): void {
    this.#db.close();
  }

  /** As it was at a time, or else the latest. */
  site(time?: number): Site {
    const site = storedSite(this.#db, time);
    if (!site) throw new InputError(`${this.#db.name}: nothing has been stored in this database yet.`);
    return site;
  }

  /** The latest, which only the live service stores. */
  calibration(): Calibration | undefined {
    const [[text] = []] = this.#rows("SELECT value FROM state WHERE key = 'calibration'") as string[][];
    return text === undefined ? undefined : JSON.parse(text);
  }

  /** The first and last stored seconds. There may be gaps between them. */
  span(): Period | undefined {
    const from = this.nextSecond(-Infinity);
    return from === undefined ? undefined : { from, to: this.#rows('SELECT max(time) FROM seconds')[0][0] as number };
  }

  /** The first stored second at or after this time. */
  nextSecond(time: number): number | undefined {
    return this.#value('SELECT time FROM seconds WHERE time >= ? ORDER BY time LIMIT 1', time);
  }

  /** What the map showed in a whole second; undefined where that second was not stored. */
  pictureAt(time: number): StoredPicture | undefined {
    if (this.nextSecond(time) !== time) return undefined;
    const [[alarms, runways, more]] = this.#rows(
      "SELECT alarms, runways, coalesce(more, '{}') FROM situations WHERE time <= ? ORDER BY time DESC LIMIT 1",
      time,
    ) as string[][];
    return {
      time,
      reports: this.#reportsBetween(time, time),
      alarms: JSON.parse(alarms),
      runways: JSON.parse(runways),
      ...JSON.parse(more),
      receivers: this.#receiversAt(time)?.receivers ?? [],
    };
  }

  /** In time order, a page at a time, so that any amount can be read in bounded memory. A page may be empty. */
  *reports(selection: Selection): Generator<Report[]> {
    const { from = -Infinity, to = Infinity, track, address } = selection;
    if (track === undefined && address === undefined) return yield* this.#allReports({ from, to });
    const tracks = this.tracks(selection);
    // Two transponders may share an address, so the tracks' periods may overlap.
    let start = from;
    for (const { firstTime, lastTime } of tracks) {
      start = Math.max(start, firstTime);
      const end = Math.min(to, lastTime);
      for (const page of this.#pages({ from: start, to: end })) {
        const present = tracks.filter((other) => other.firstTime <= page.to && other.lastTime >= page.from);
        yield this.#trackReports(page, present, address);
      }
      start = Math.max(start, end + 1);
    }
  }

  /** The tracks that have a part in the selection, by their start. */
  tracks({ from = -Infinity, to = Infinity, track, address }: Selection): TrackSummary[] {
    const [[writtenAt]] = this.#rows("SELECT max(value + 0) FROM state WHERE key = 'writtenAt'") as number[][];
    return this.#rows(
      `SELECT ${TRACK_ROWS.columns} FROM tracks
        WHERE ${track === undefined ? '' : 'track = :track AND'}
        (lastTime >= :from OR (lastTime IS NULL AND :writtenAt >= :from))
        AND firstTime <= :to AND address = coalesce(:address, address) ORDER BY firstTime, track`,
      { from, to, track, address, writtenAt },
    )
      .map((row) => TRACK_ROWS.decode(row))
      .map((row) => ({ ...row, lastTime: row.lastTime ?? writtenAt }));
  }

  /** In time order. Where there are more than `limit`, the latest. */
  events({ from, to }: Period, limit = PAGE_ROWS): SurveillanceEvent[] {
    const sql = `SELECT ${EVENT_ROWS.columns} FROM events WHERE time BETWEEN ? AND ? ORDER BY time DESC, id DESC LIMIT ?`;
    return this.#rows(sql, from, to, limit)
      .map((row) => EVENT_ROWS.decode(row))
      .reverse();
  }

  /** In time order, with go-arounds. Working out those of an older database lets the process's other work go on. */
  async movements({ from = -Infinity, to = Infinity }: Partial<Period> = {}): Promise<Movement[]> {
    const sql = `SELECT ${MOVEMENT_ROWS.columns} FROM movements WHERE time BETWEEN ? AND ?`;
    const stored = this.#rows(sql, from, to).map((row) => MOVEMENT_ROWS.decode(row));
    const found = (await this.#unlogged?.between({ from, to })) ?? [];
    return [...stored.filter(({ time }) => !this.#unlogged?.covers(time)), ...found].sort(
      (a, b) => a.time - b.time || a.track - b.track,
    );
  }

  /** At most `maxSamples`, spread evenly over the period. */
  receiverHistory({ from, to }: Period, maxSamples = 360): ReceiverSample[] {
    const samples: ReceiverSample[] = [];
    const stepS = (to - from) / maxSamples;
    for (let step = 1; step <= maxSamples; step++) {
      const sample = this.#receiversAt(from + step * stepS);
      if (sample && sample.time >= from && sample.time !== samples.at(-1)?.time) samples.push(sample);
    }
    return samples;
  }

  #periodWithoutMovements(): Period | undefined {
    if (this.#db.pragma('user_version', { simple: true }) === 1) return { from: -Infinity, to: Infinity };
    const [text] = this.#rows("SELECT value FROM state WHERE key = 'withoutMovements'").flat() as string[];
    return text === undefined ? undefined : JSON.parse(text);
  }

  *#allReports({ from, to }: Period): Generator<Report[]> {
    const last = Math.min(to, this.span()?.to ?? -Infinity);
    for (let start = this.nextSecond(from) ?? Infinity; start <= last;) {
      const sql = `SELECT time FROM reports WHERE time BETWEEN ? AND ? ORDER BY time LIMIT 1 OFFSET ${PAGE_ROWS}`;
      const end = this.#value(sql, start, last) ?? last;
      yield this.#reportsBetween(start, end);
      start = end + 1;
    }
  }

  /** Cuts a period into pieces, leaving out the gaps between them. */
  *#pages({ from, to }: Period): Generator<Period> {
    const last = Math.min(to, this.span()?.to ?? -Infinity);
    let start = this.nextSecond(from);
    for (; start !== undefined && start <= last; start = this.nextSecond(start + PAGE_SECONDS)) {
      yield { from: start, to: Math.min(last, start + PAGE_SECONDS - 1) };
    }
  }

  #reportsBetween(from: number, to: number): Report[] {
    const sql = `SELECT ${REPORT_ROWS.columns} FROM reports WHERE time BETWEEN ? AND ? ORDER BY time, track`;
    return this.#rows(sql, from, to).map((row) => REPORT_ROWS.decode(row));
  }

  /**
   * CROSS JOIN fixes the order of the loops: one seek for each second and track, however many other tracks there were.
   */
  #trackReports(period: Period, tracks: TrackSummary[], address: string | undefined): Report[] {
    return this.#rows(
      `SELECT ${REPORT_ROWS.columns} FROM seconds CROSS JOIN reports
        ON reports.time = seconds.time AND reports.track IN (SELECT value FROM json_each(:numbers))
        WHERE seconds.time BETWEEN :from AND :to
        AND address = coalesce(:address, address) ORDER BY seconds.time, track`,
      { ...period, numbers: JSON.stringify(tracks.map(({ track }) => track)), address },
    ).map((row) => REPORT_ROWS.decode(row));
  }

  #receiversAt(time: number): ReceiverSample | undefined {
    const sampled = this.#value('SELECT time FROM receiver_status WHERE time <= ? ORDER BY time DESC LIMIT 1', time);
    if (sampled === undefined) return undefined;
    const rows = this.#rows(`SELECT ${RECEIVER_ROWS.columns} FROM receiver_status WHERE time = ?`, sampled);
    const receivers = rows.map((row) => RECEIVER_ROWS.decode(row));
    for (const status of receivers) delete status.time;
    return { time: sampled, receivers };
  }

  #value(sql: string, ...parameters: unknown[]): number | undefined {
    return this.#rows(sql, ...parameters)[0]?.[0] as number | undefined;
  }

  #rows(sql: string, ...parameters: unknown[]): unknown[][] {
    try {
      const statement = this.#statements.get(sql) ?? this.#db.prepare(sql).raw();
      this.#statements.set(sql, statement);
      return statement.all(...parameters) as unknown[][];
    } catch (error) {
      throw new InputError(`${this.#db.name}: ${causeOf(error)}.`);
    }
  }
}
