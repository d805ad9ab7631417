// What a reader should know before trusting a result.
import { distanceM, median, type Point, type Site } from '@airport-mlat/site';
import type { Matches, Second } from './match.ts';

/** Tuning: the largest time shift tried. GPS time is 18 s ahead of UTC, and some loggers write it. */
const MOST_SHIFT_S = 20;
/** Tuning: a shift is worth mentioning if it more than halves the median error over this many moving seconds. */
const FEWEST_MOVING_S = 20;
/** Tuning: a time shift shows only in a target that moves at least this fast. */
const MOVING_MPS = 3;
/** Standard (ED-117, ED-117A): the update rate required on runways and taxiways. */
const UPDATE_SHARE = 0.95;

function shiftedErrorM(passes: Second[][], shiftS: number): number {
  const errorsM = passes.flatMap((pass) =>
    pass.flatMap(({ answer, point }, i) => {
      const [before, then] = [pass[i - 1], pass[i - shiftS]];
      if (!answer || !before || !then || distanceM(before.point, point) < MOVING_MPS) return [];
      const reported: Point = [point[0] + answer.offM[0], point[1] + answer.offM[1]];
      return distanceM(reported, then.point);
    }),
  );
  return errorsM.length >= FEWEST_MOVING_S ? median(errorsM) : Infinity;
}

function clockNote({ passes }: Matches): string[] {
  const shifts = Array.from({ length: 2 * MOST_SHIFT_S + 1 }, (_, i) => i - MOST_SHIFT_S);
  const errorsM = shifts.map((shiftS) => shiftedErrorM(passes, shiftS));
  const leastM = Math.min(...errorsM);
  if (!(leastM < errorsM[MOST_SHIFT_S] / 2)) return [];
  const shiftS = shifts[errorsM.indexOf(leastM)];
  return [
    `The reports fit the log much better with ${shiftS} s added to the log's times. Check the logger's clock ` +
      `(GPS time is 18 s ahead of UTC), and correct it with --shift if it is wrong.`,
  ];
}

function addressNotes({ passes }: Matches): string[] {
  const addressOf = ([{ truth }]: Second[]): string => truth.address;
  const answered = new Set(passes.filter((pass) => pass.some(({ answer }) => answer)).map(addressOf));
  const unheard = [...new Set(passes.map(addressOf))].filter((address) => !answered.has(address));
  return unheard.map((address) => `No report has the address ${address}. Check that it is the test vehicle's.`);
}

/** Warns where the verdict would change if only a new measurement counted as an update. */
export function notesOnUpdates(taxiways: { updatedShare: number; measuredShare: number }): string[] {
  if (!(taxiways.measuredShare < UPDATE_SHARE && taxiways.updatedShare >= UPDATE_SHARE)) return [];
  return [
    `On runways and taxiways only ${Math.floor(100 * taxiways.measuredShare)}% of seconds had a new measurement. ` +
      'The update rate also counts the reports in between, because a standing transponder may be silent for 5 s.',
  ];
}

/** Causes of a bad result that lie in the test, and not in the system. */
export function notesOnDrive({ layout }: Site, matches: Matches): string[] {
  const hasZones = layout.aprons.length + layout.stands.length > 0;
  return [
    ...addressNotes(matches),
    ...clockNote(matches),
    ...(hasZones ? [] : ['The site has no aprons or stands, so the whole drive is held to the limits for taxiways.']),
  ];
}
