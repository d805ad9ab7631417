import type { Report } from '@airport-mlat/model';

/** With readsb's `~` before an address outside ICAO's space. */
export function markedAddress({ address, nonIcao }: Report): string {
  return nonIcao ? `~${address}` : address;
}

/**
 * For formats that identify a target only by address, where two tracks would look like one that jumps. Groups the
 * reports by address, the preferred one first: a track that is not coasting, then the older track.
 */
export function byAddress(reports: readonly Report[]): Report[][] {
  const groups = new Map<string, Report[]>();
  for (const report of reports.toSorted((a, b) => Number(a.coasting) - Number(b.coasting) || a.track - b.track)) {
    const address = markedAddress(report);
    groups.set(address, [...(groups.get(address) ?? []), report]);
  }
  return [...groups.values()];
}
