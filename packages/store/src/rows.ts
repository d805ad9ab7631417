// Columns carry the names of the keys that they hold. NULL stands for a key that is left out.
import type { Movement, ReceiverStatus, Report, SurveillanceEvent } from '@airport-mlat/model';
import type { Database, Statement } from 'better-sqlite3';

type Encoding = 'plain' | 'flag' | 'json';

/** How one kind of object lies in its table. Keys without a column go to `more`, so a new one cannot go unstored. */
class RowFormat<T extends object> {
  /** For a SELECT whose raw rows go to `decode`. */
  readonly columns: string;
  readonly #table: string;
  readonly #fields: { name: keyof T & string; encoding: Encoding }[];
  readonly #columnOf: Map<string, number>;

  constructor(table: string, fields: Partial<Record<keyof T, Encoding>>) {
    this.#table = table;
    this.#fields = (Object.entries(fields) as [keyof T & string, Encoding][]).map(([name, encoding]) => ({
      name,
      encoding,
    }));
    this.#columnOf = new Map(Object.keys(fields).map((name, column) => [name, column]));
    this.columns = [...this.#columnOf.keys(), 'more'].map((name) => `${table}.${name}`).join(', ');
  }

  /** It takes what `encode` gives. IGNORE skips a row that the table refuses, which would hold up all after it. */
  prepareInsert(db: Database, onConflict: 'IGNORE' | 'REPLACE' = 'IGNORE'): Statement {
    const names = [...this.#columnOf.keys(), 'more'];
    const values = names.map(() => '?');
    return db.prepare(`INSERT OR ${onConflict} INTO ${this.#table} (${names.join()}) VALUES (${values.join()})`);
  }

  encode(item: T): unknown[] {
    const row = new Array<unknown>(this.#fields.length + 1).fill(null);
    let more: Partial<T> | undefined;
    for (const key in item) {
      const value = item[key];
      if (value === undefined) continue;
      const column = this.#columnOf.get(key);
      const encoding = column === undefined ? undefined : this.#fields[column].encoding;
      if (column === undefined) (more ??= {} as T)[key] = value;
      else row[column] = encoding === 'plain' ? value : encoding === 'flag' ? Number(value) : JSON.stringify(value);
    }
    if (more) row[this.#fields.length] = JSON.stringify(more);
    return row;
  }

  decode(row: unknown[]): T {
    const item: Record<string, unknown> = {};
    this.#fields.forEach(({ name, encoding }, column) => {
      const value = row[column];
      if (value === null) return;
      if (encoding === 'plain') item[name] = value;
      else item[name] = encoding === 'flag' ? value === 1 : JSON.parse(value as string);
    });
    const more = row[this.#fields.length] as string | null;
    return (more === null ? item : Object.assign(item, JSON.parse(more))) as T;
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
  source: 'plain',
  verified: 'flag',
  nonIcao: 'flag',
  ident: 'flag',
  alert: 'flag',
  emergency: 'plain',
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
  lost: 'flag',
  unverified: 'flag',
  user: 'plain',
});

export const MOVEMENT_ROWS = new RowFormat<Movement>('movements', {
  time: 'plain',
  track: 'plain',
  address: 'plain',
  nonIcao: 'flag',
  callsign: 'plain',
  movement: 'plain',
  runway: 'plain',
  touchAndGo: 'flag',
  aldt: 'plain',
  aibt: 'plain',
  axitS: 'plain',
  aobt: 'plain',
  atot: 'plain',
  axotS: 'plain',
  runwayOccupancyS: 'plain',
  exit: 'plain',
  entry: 'plain',
  stand: 'plain',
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
  nonIcao?: true;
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
  nonIcao: 'flag',
});
