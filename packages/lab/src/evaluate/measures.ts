// Each measure counts its samples, and those among them that fall short.
import { percentile } from '@airport-mlat/site';
import type { Area } from './areas.ts';
import type { Matches, Second } from './match.ts';
import type { ScoredReport } from './samples.ts';

export interface Count {
  samples: number;
  faults: number;
  /** For accuracy: the error that the required share of samples lay within. */
  errorM?: number;
}

/**
 * Tuning: a report without a coasting flag counts as coasting from this age. A parked transponder may be silent for 5
 * s.
 */
const COASTING_AGE_S = 6;

function count<Sample>(samples: readonly Sample[], isFault: (sample: Sample) => boolean): Count {
  return { samples: samples.length, faults: samples.filter(isFault).length };
}

function isCoasting({ coasting, ageS = 0 }: ScoredReport): boolean {
  return coasting ?? ageS > COASTING_AGE_S;
}

/** A prediction, or a position that is false, tells a controller nothing new. */
export function isUpdated({ answer }: Second, falseM: number): boolean {
  return answer !== undefined && answer.errorM <= falseM && !isCoasting(answer.report);
}

/** Updated, and from a signal of that very second. */
export function isMeasured(second: Second, falseM: number): boolean {
  return isUpdated(second, falseM) && (second.answer?.report.ageS ?? 0) <= 1;
}

/** For each target, the unbroken runs of seconds in these areas for which a report was due. */
function staysIn({ passes }: Matches, areas: readonly Area[]): Second[][] {
  return passes.flatMap((pass) => {
    const stays: Second[][] = [[]];
    for (const second of pass) {
      if (second.isDue && areas.includes(second.area)) stays[stays.length - 1].push(second);
      else if (stays[stays.length - 1].length > 0) stays.push([]);
    }
    return stays;
  });
}

export function dueIn(matches: Matches, areas: readonly Area[]): Second[] {
  return staysIn(matches, areas).flat();
}

/** Stays cut into whole periods that do not overlap. */
function periodsIn(matches: Matches, areas: readonly Area[], lengthS: number): Second[][] {
  return staysIn(matches, areas).flatMap((stay) =>
    Array.from({ length: Math.floor(stay.length / lengthS) }, (_, i) => stay.slice(i * lengthS, (i + 1) * lengthS)),
  );
}

export function errorsIn({ placed }: Matches, areas: readonly Area[]): number[] {
  return placed.filter(({ area, errorM }) => areas.includes(area) && errorM < Infinity).map(({ errorM }) => errorM);
}

/** The error of the mean position over each period. */
export function meanErrorsIn(matches: Matches, areas: readonly Area[], lengthS: number): number[] {
  return periodsIn(matches, areas, lengthS).flatMap((period) => {
    const offsM = period.flatMap(({ answer }) => (answer ? [answer.offM] : []));
    const mean = (axis: number): number => offsM.reduce((sum, offM) => sum + offM[axis], 0) / offsM.length;
    return offsM.length > 0 ? Math.hypot(mean(0), mean(1)) : [];
  });
}

export function accuracy(errorsM: readonly number[], limitM: number, share: number): Count {
  const errorM = errorsM.length > 0 ? percentile(errorsM, share) : undefined;
  return { ...count(errorsM, (sampleM) => sampleM > limitM), errorM };
}

export function periodsWithoutUpdate(matches: Matches, areas: readonly Area[], lengthS: number, falseM: number): Count {
  return count(periodsIn(matches, areas, lengthS), (period) => !period.some((second) => isUpdated(second, falseM)));
}

/** The seconds that lie between two updates more than `longestS` apart. */
export function secondsInLongGaps(matches: Matches, areas: readonly Area[], longestS: number, falseM: number): Count {
  const total: Count = { samples: 0, faults: 0 };
  for (const stay of staysIn(matches, areas)) {
    let missedS = 0;
    for (const second of stay) {
      missedS = isUpdated(second, falseM) ? 0 : missedS + 1;
      if (missedS >= longestS) total.faults += missedS === longestS ? longestS : 1;
    }
    total.samples += stay.length;
  }
  return total;
}

export function falseReports({ placed }: Matches, areas: readonly Area[], falseM: number): Count {
  const reports = placed.filter(({ area }) => areas.includes(area));
  return count(reports, ({ errorM }) => errorM > falseM);
}

/** The seconds in which a target was reported at all, under its own address or another. */
function reportedIn(matches: Matches, areas: readonly Area[], falseM: number): Second[] {
  return dueIn(matches, areas).filter(({ answer, misnamed }) => misnamed || (answer && answer.errorM <= falseM));
}

export function wrongAddresses(matches: Matches, areas: readonly Area[], falseM: number): Count {
  return count(reportedIn(matches, areas, falseM), ({ misnamed }) => misnamed);
}

/** Callsigns that are missing or wrong, where the truth has one. */
export function lackingCallsigns(matches: Matches, areas: readonly Area[], falseM: number): Count {
  const named = reportedIn(matches, areas, falseM).filter(({ truth }) => truth.callsign);
  return count(named, ({ truth, answer }) => answer?.report.callsign !== truth.callsign);
}

/** An address or a callsign that is given, and wrong. */
export function wrongIdentities(matches: Matches, areas: readonly Area[], falseM: number): Count {
  return count(reportedIn(matches, areas, falseM), ({ truth, answer, misnamed }) => {
    const given = answer?.report.callsign;
    return misnamed || Boolean(given && truth.callsign && given !== truth.callsign);
  });
}
