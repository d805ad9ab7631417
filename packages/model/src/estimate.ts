import type { Report } from './report.ts';
import type { ArrivalTimes } from './transmission.ts';

/** How one transmission fitted the track that it updated. */
export interface TrackUpdate {
  readonly arrivals: ArrivalTimes;
  /** For each usable reception, the probability that it came by line of sight. */
  readonly losProbabilities: readonly number[];
  /** How many probably did, and how many came earlier than multipath can explain. */
  readonly losCount: number;
  readonly earlyCount: number;
  /** The 95% radius of a fix from this transmission alone; Infinity where it gives none. */
  readonly fixErrorM: number;
}

/** The state of one confirmed track or ADS-B target at a whole second, in the site's frame. */
export interface StateEstimate extends Pick<
  Report,
  | 'track'
  | 'address'
  | 'callsign'
  | 'category'
  | 'squawk'
  | 'altitudeFt'
  | 'heightM'
  | 'onGround'
  | 'errorM'
  | 'nonIcao'
  | 'ident'
  | 'alert'
  | 'emergency'
  | 'source'
  | 'verified'
> {
  readonly eastM: number;
  readonly northM: number;
  readonly eastMps: number;
  readonly northMps: number;
  readonly climbMps: number;
  /** On each axis. */
  readonly speedSigmaMps: number;
  readonly isStanding: boolean;
  /** It has flown, or has sent an altitude or a squawk. Vehicles do none of these. */
  readonly actsAsAircraft: boolean;
  /** How many have been heard from its address. */
  readonly transmissions?: number;
  /** The time of its latest update. */
  readonly measuredS: number;
  /** It has been unheard for longer than its recent gaps. */
  readonly isOverdue: boolean;
  /** Missing where it has no track from times of arrival. */
  readonly latest?: TrackUpdate;
  /** Where the source is ADS-B: the estimate from times of arrival, if there is one. */
  readonly mlat?: StateEstimate;
  /** It is a reference transponder's, and not traffic. */
  readonly isReference?: boolean;
}
