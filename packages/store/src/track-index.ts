import type { Report } from '@airport-mlat/model';
import type { Database, Statement } from 'better-sqlite3';
import { TRACK_ROWS, type TrackRow } from './rows.ts';

/** Keeps the `tracks` table, with a write only when a track begins, is named or ends. */
export class TrackIndex {
  readonly #open = new Map<number, TrackRow & { seenAt: number }>();
  readonly #insert: Statement;
  readonly #update: Statement;

  /** Takes up the tracks that the table has open, as they were at this time. */
  constructor(db: Database, writtenAt: number) {
    this.#insert = TRACK_ROWS.prepareInsert(db);
    this.#update = db.prepare(
      'UPDATE tracks SET callsign = ?, kind = ?, lastTime = ? WHERE track = ? AND firstTime = ?',
    );
    for (const row of db.prepare(`SELECT ${TRACK_ROWS.columns} FROM tracks WHERE lastTime IS NULL`).raw().all()) {
      const summary = TRACK_ROWS.decode(row as unknown[]);
      this.#open.set(summary.track, { ...summary, seenAt: Math.floor(writtenAt) });
    }
  }

  /** One second's reports. A track that is not among them has ended. */
  note(time: number, reports: readonly Report[]): void {
    for (const { track, address, nonIcao, callsign, kind } of reports) {
      const known = this.#open.get(track);
      if (known?.address !== address || known.seenAt > time) {
        this.#end(track);
        const summary = { track, address, nonIcao, callsign, kind, firstTime: time };
        this.#insert.run(TRACK_ROWS.encode(summary));
        this.#open.set(track, { ...summary, seenAt: time });
        continue;
      }
      known.seenAt = time;
      if (kind === known.kind && (callsign ?? known.callsign) === known.callsign) continue;
      this.#save(Object.assign(known, { kind, callsign: callsign ?? known.callsign }));
    }
    if (this.#open.size === reports.length) return;
    for (const { track, seenAt } of this.#open.values()) if (seenAt !== time) this.#end(track);
  }

  endAll(): void {
    for (const track of this.#open.keys()) this.#end(track);
  }

  #end(track: number): void {
    const known = this.#open.get(track);
    if (known) this.#save({ ...known, lastTime: known.seenAt });
    this.#open.delete(track);
  }

  #save({ callsign, kind, lastTime, track, firstTime }: TrackRow): void {
    this.#update.run(callsign, kind, lastTime, track, firstTime);
  }
}
