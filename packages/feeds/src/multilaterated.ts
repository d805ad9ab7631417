import type { Report } from '@airport-mlat/model';

/** Standard (ICAO Annex 10): a target squitters every second, or every five when parked. Two more are allowed. */
const HEARD_WITHIN_S = { moving: 3, parked: 7 };
/** Tuning: a target this slow may count itself as parked. */
const PARKED_MPS = 1;

/** The reports as times of arrival alone give them. A target that only ADS-B places is left out. */
export function multilaterated(reports: readonly Report[]): Report[] {
  return reports.flatMap((report): Report | [] => {
    const { source, mlat } = report;
    if (source !== 'adsb') return report;
    if (!mlat) return [];
    const coasting = mlat.ageS > (mlat.speedMps < PARKED_MPS ? HEARD_WITHIN_S.parked : HEARD_WITHIN_S.moving);
    return { ...report, ...mlat, coasting, source: 'mlat', verified: undefined, mlat: undefined };
  });
}
