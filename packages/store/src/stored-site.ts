import { siteWithDefaults, type Site } from '@airport-mlat/site';
import type { Database } from 'better-sqlite3';

/** The site as it was at a time, or else the latest. Keys that are newer than the database get their defaults. */
export function storedSite(db: Database, time = -Infinity): Site | undefined {
  const text = db
    .prepare(
      `SELECT site FROM sites WHERE id = coalesce(
        (SELECT site FROM situations WHERE time <= ? ORDER BY time DESC LIMIT 1), (SELECT max(id) FROM sites))`,
    )
    .pluck()
    .get(time) as string | undefined;
  return text === undefined ? undefined : siteWithDefaults(JSON.parse(text));
}
