import type { ScoredReport } from './samples.ts';

/** What can be judged. */
export const JUDGED_SOURCES = {
  mlat: 'multilateration',
  adsb: 'ADS-B positions',
  all: 'every report, whatever its source',
};

export type JudgedSource = keyof typeof JUDGED_SOURCES;

/** A report without a source is multilateration's, and one from ADS-B may carry that track beside its own position. */
export function reportsFrom(reports: readonly ScoredReport[], source: JudgedSource): readonly ScoredReport[] {
  if (source === 'all') return reports;
  if (source === 'adsb') return reports.filter((report) => report.source === 'adsb');
  return reports.flatMap((report) => {
    if (report.source !== 'adsb') return report;
    const { time, address, callsign, onGround, mlat } = report;
    return mlat ? { time, address, callsign, onGround, ...mlat } : [];
  });
}

export function notesOnSource(reports: readonly ScoredReport[], source: JudgedSource): string[] {
  const isLeftOut = (report: ScoredReport): boolean => reportsFrom([report], source).length === 0;
  const count = reports.filter(isLeftOut).length;
  if (count === 0) return [];
  return [
    `${count.toLocaleString('en')} reports have no position from ${source === 'mlat' ? 'multilateration' : 'ADS-B'}, ` +
      'and count as missing. --source all judges what the map showed.',
  ];
}
