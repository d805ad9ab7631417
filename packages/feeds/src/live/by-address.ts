import type { Report } from '@airport-mlat/model';

/**
 * For formats that know a target by its address alone, where two tracks would show as one that leaps between them.
 * Each address's reports come with the one that has the best claim to it first: being heard, then the older track.
 */
export function byAddress(reports: Report[]): Report[][] {
  const groups = new Map<string, Report[]>();
  for (const report of reports.toSorted((a, b) => Number(a.coasting) - Number(b.coasting) || a.track - b.track)) {
    groups.set(report.address, [...(groups.get(report.address) ?? []), report]);
  }
  return [...groups.values()];
}
