import type { Report } from '@airport-mlat/model';
import type { HistoryReader, Selection, TrackSummary } from '@airport-mlat/store';

/** Limit: an hour. A fixed transponder's track lasts for months, and would not fit in memory whole. */
const MAX_PIECE_REPORTS = 3_600;

/**
 * A track's reports within the selection, cut into runs of bounded length. Each begins with the report that ended the
 * one before, so that a line through them has no gap; but none spans 180° of longitude, where a map would draw it
 * round the world.
 */
export function* piecesOf(history: HistoryReader, summary: TrackSummary, selection: Selection): Generator<Report[]> {
  const from = Math.max(summary.firstTime, selection.from ?? -Infinity);
  const to = Math.min(summary.lastTime, selection.to ?? Infinity);
  let piece: Report[] = [];
  for (const page of history.reports({ from, to, track: summary.track, address: summary.address })) {
    for (const report of page) {
      const last = piece.at(-1);
      const wraps = last !== undefined && Math.abs(report.lon - last.lon) > 180;
      if (wraps || piece.length > MAX_PIECE_REPORTS) {
        yield piece;
        piece = wraps ? [] : piece.slice(-1);
      }
      piece.push(report);
    }
  }
  if (piece.length > 0) yield piece;
}
