import type { Report } from '@airport-mlat/model';

/**
 * For formats that identify a target only by address, where two tracks would look like one that jumps. Groups the
 * reports by address, the preferred one first: a track that is not coasting, then the older track.
 */
export function byAddress(reports: readonly Report[]): Report[][] {
  const groups = new Map<string, Report[]>();
  for (const report of reports.toSorted((a, b) => Number(a.coasting) - Number(b.coasting) || a.track - b.track)) {
    groups.set(report.address, [...(groups.get(report.address) ?? []), report]);
  }
  return [...groups.values()];
}
