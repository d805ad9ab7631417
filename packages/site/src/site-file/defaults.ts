import { emptyLayout } from '../layout/layout.ts';
import type { ClockKind, SafetyNetSettings, Site } from './site.ts';

/** Tuning: a Radarcape's jitter, and that of a 12 MHz counter behind an SDR. */
export const DEFAULT_SIGMA_NS: Record<ClockKind, number> = { gps: 15, free: 80 };

/** Tuning: a dongle whose raw samples are timed by all of a frame's pulses. */
export const PULSES_SIGMA_NS = 4;

/** Tuning: covers the approaches and departures of one airport. */
export const DEFAULT_RANGE_M = 60_000;

export const DEFAULT_METHOD = 'chan-taylor';

/** Tuning: the defaults of the settings, each of which SafetyNetSettings explains. */
export const DEFAULT_SAFETY_NET: SafetyNetSettings = {
  infoS: 45,
  alarmS: 30,
  runwayMarginM: 60,
  takeOffSpeedMps: 20,
  taxiwayTakeOffSpeedMps: 30,
};

/** A whole site from its essentials, for sites made in code. */
export function siteWithDefaults(given: Pick<Site, 'id' | 'origin' | 'receivers'> & Partial<Site>): Site {
  return {
    name: given.id,
    rangeM: DEFAULT_RANGE_M,
    layout: emptyLayout(),
    references: [],
    vehicles: {},
    method: DEFAULT_METHOD,
    closedRunways: [],
    restrictedAreas: [],
    safetyNet: DEFAULT_SAFETY_NET,
    outputs: {},
    retention: {},
    adsbTracks: true,
    runwaysInUse: [],
    ...given,
  };
}
