// The EUROCAE texts are sold. These figures are those of OpenATS COMPASS's evaluation presets, which cite ED-117
// section 3.3 and ED-117A Table 3-1, and for stands and false identification those of PauBaguer/asterix-visualizer.
import { SURFACE, type Area } from './areas.ts';
import type { Matches } from './match.ts';
import {
  accuracy,
  errorsIn,
  falseReports,
  lackingCallsigns,
  meanErrorsIn,
  periodsWithoutUpdate,
  secondsInLongGaps,
  wrongAddresses,
  wrongIdentities,
  type Count,
} from './measures.ts';

export interface Requirement {
  measure: string;
  areas: readonly Area[];
  /** How it is written: as an error in metres, as the least share of successes, or as the greatest share of faults. */
  form: 'error' | 'success' | 'fault';
  limitM?: number;
  /** The share of samples that may fall short. */
  allowed: number;
  count(matches: Matches): Count;
}

const APPROACH: readonly Area[] = ['nearAir', 'farAir'];

/** Standard (ED-117): a report with a larger error is false. */
export const ED117_FALSE_M = 50;
/** Tuning: ED-117 gives no such distance for the air, where 50 m is hardly more than the accuracy that it requires. */
export const AIR_FALSE_M = 300;
/** Standard (ED-117A): the same, for each area. */
const ED117A_FALSE_M = { manoeuvring: 60, apron: 100, stand: 125 };

function within(area: Area, limitM: number, percent: number): Requirement {
  return {
    measure: `Accuracy at ${percent}%`,
    areas: [area],
    form: 'error',
    limitM,
    allowed: 1 - percent / 100,
    count: (matches) => accuracy(errorsIn(matches, [area]), limitM, percent / 100),
  };
}

function meanWithin(area: Area, limitM: number, lengthS: number): Requirement {
  return {
    ...within(area, limitM, 95),
    measure: `Accuracy at 95%, ${lengthS} s mean`,
    count: (matches) => accuracy(meanErrorsIn(matches, [area], lengthS), limitM, 0.95),
  };
}

function atLeast(percent: number, measure: string, areas: readonly Area[], count: Requirement['count']): Requirement {
  return { measure, areas, form: 'success', allowed: 1 - percent / 100, count };
}

function atMost(allowed: number, measure: string, areas: readonly Area[], count: Requirement['count']): Requirement {
  return { measure, areas, form: 'fault', allowed, count };
}

function updated(word: string, areas: readonly Area[], percent: number, lengthS: number, falseM: number): Requirement {
  return atLeast(percent, `${word} in each ${lengthS} s`, areas, (m) =>
    periodsWithoutUpdate(m, areas, lengthS, falseM),
  );
}

function falseBeyond(areas: readonly Area[], falseM: number): Requirement {
  return atMost(1e-4, `False reports, over ${falseM} m`, areas, (m) => falseReports(m, areas, falseM));
}

const ED117: Requirement[] = [
  within('manoeuvring', 7.5, 95),
  within('manoeuvring', 12, 99),
  meanWithin('stand', 20, 5),
  within('nearAir', 20, 95),
  within('farAir', 40, 95),
  updated('Update', ['manoeuvring'], 95, 1, ED117_FALSE_M),
  updated('Update', ['apron'], 70, 1, ED117_FALSE_M),
  updated('Update', ['stand'], 50, 1, ED117_FALSE_M),
  updated('Update', APPROACH, 95, 1, AIR_FALSE_M),
  updated('Detection', ['manoeuvring'], 99.9, 2, ED117_FALSE_M),
  updated('Detection', ['stand'], 99.9, 5, ED117_FALSE_M),
  falseBeyond(SURFACE, ED117_FALSE_M),
  atLeast(99.9, 'Right address', SURFACE, (m) => wrongAddresses(m, SURFACE, ED117_FALSE_M)),
  atMost(1e-6, 'Wrong address', SURFACE, (m) => wrongAddresses(m, SURFACE, ED117_FALSE_M)),
];

const ED117A_AREAS = [
  { area: 'manoeuvring', accuracyM: 12, updatePercent: 95, updateS: 1, gapS: 3, gapShare: 1e-3 },
  { area: 'apron', accuracyM: 20, updatePercent: 70, updateS: 1, gapS: 3, gapShare: 1e-2 },
  { area: 'stand', accuracyM: 25, updatePercent: 90, updateS: 5, gapS: 15, gapShare: 1e-3 },
] as const;

const ED117A: Requirement[] = [
  ...ED117A_AREAS.map(({ area, accuracyM }) => within(area, accuracyM, 95)),
  ...ED117A_AREAS.map(({ area, updatePercent, updateS }) =>
    updated('Update', [area], updatePercent, updateS, ED117A_FALSE_M[area]),
  ),
  ...ED117A_AREAS.map(({ area, gapS, gapShare }) =>
    atMost(gapShare, `Time in gaps over ${gapS} s`, [area], (m) =>
      secondsInLongGaps(m, [area], gapS, ED117A_FALSE_M[area]),
    ),
  ),
  ...ED117A_AREAS.map(({ area }) => falseBeyond([area], ED117A_FALSE_M[area])),
  atLeast(99, 'Right address', SURFACE, (m) => wrongAddresses(m, SURFACE, ED117A_FALSE_M.manoeuvring)),
  atLeast(97, 'Right callsign', SURFACE, (m) => lackingCallsigns(m, SURFACE, ED117A_FALSE_M.manoeuvring)),
  atMost(1e-4, 'Wrong address or callsign', SURFACE, (m) => wrongIdentities(m, SURFACE, ED117A_FALSE_M.manoeuvring)),
];

export const STANDARDS = { 'ED-117': ED117, 'ED-117A': ED117A };

export type Standard = keyof typeof STANDARDS;
