// Columns carry the names of the keys that they hold. NULL stands for a key that is left out.
import type { ReceiverStatus, Report, SurveillanceEvent } from '@airport-mlat/model';
import type { Database, Statement } from 'better-sqlite3';

type Encoding = 'plain' | 'flag' | 'json';

/** How one kind of object lies in its table. Every key must be listed, so a new one cannot go unstored. */
class RowFormat<T extends object> {
  /** For a SELECT whose raw rows go to `decode`. */
  readonly columns: string;
  readonly #table: string;
  readonly #fields: [keyof T & string, Encoding][];

  constructor(table: string, fields: Record<keyof T, Encoding>) {
    this.#table = table;
    this.#fields = Object.entries(fields) as [keyof T & string, Encoding][];
    this.columns = this.#fields.map(([name]) => `${table}.${name}`).join(', ');
  }

  /** It takes what `encode` gives, and skips a row that the table refuses, which would hold up all after it. */
  prepareInsert(db: Database): Statement {
    const names = this.#fields.map(([name]) => name);
    return db.prepare(`INSERT OR IGNORE INTO ${this.#table} (${names.join()}) VALUES (${names.map(() => '?').join()})`);
  }

  encode(item: T): unknown[] {
    return this.#fields.map(([name, encoding]) => {
      const value = item[name];
      if (value === undefined) return null;
      if (encoding === 'plain') return value;
      return encoding === 'flag' ? Number(value) : JSON.stringify(value);
    });
  }

  decode(row: unknown): T {
    const item: Record<string, unknown> = {};
    this.#fields.forEach(([name, encoding], column) => {
      const value = (row as unknown[])[column];
      if (value === null) return;
      if (encoding === 'plain') item[name] = value;
      else item[name] = encoding === 'flag' ? value === 1 : JSON.parse(value as string);
    });
    return item as T;
  }
}

export const REPORT_ROWS = new RowFormat<Report>('reports', {
  time: 'plain',
  track: 'plain',
  address: 'plain',
  callsign: 'plain',
  lat: 'plain',
  lon: 'plain',
  heightM: 'plain',
  onGround: 'flag',
  speedMps: 'plain',
  trackDeg: 'plain',
  errorM: 'plain',
  ageS: 'plain',
  coasting: 'flag',
  kind: 'plain',
  movement: 'plain',
  category: 'plain',
  squawk: 'plain',
  altitudeFt: 'plain',
  climbMps: 'plain',
});

export const EVENT_ROWS = new RowFormat<SurveillanceEvent>('events', {
  time: 'plain',
  type: 'plain',
  state: 'plain',
  level: 'plain',
  text: 'plain',
  receiver: 'plain',
  addresses: 'json',
  tracks: 'json',
  runway: 'plain',
  key: 'plain',
});

export const RECEIVER_ROWS = new RowFormat<ReceiverStatus & { time?: number }>('receiver_status', {
  time: 'plain',
  id: 'plain',
  state: 'plain',
  messagesPerS: 'plain',
  offsetNs: 'plain',
  offsetSigmaNs: 'plain',
  driftNsPerS: 'plain',
  noiseNs: 'plain',
  residualNs: 'plain',
  rejectedShare: 'plain',
  delayS: 'plain',
});

export interface TrackSummary {
  track: number;
  address: string;
  callsign?: string;
  kind: Report['kind'];
  firstTime: number;
  /** Of its latest report. */
  lastTime: number;
}

/** `lastTime` is written only when the track has ended. */
export type TrackRow = Omit<TrackSummary, 'lastTime'> & { lastTime?: number };

export const TRACK_ROWS = new RowFormat<TrackRow>('tracks', {
  track: 'plain',
  address: 'plain',
  callsign: 'plain',
  kind: 'plain',
  firstTime: 'plain',
  lastTime: 'plain',
});
