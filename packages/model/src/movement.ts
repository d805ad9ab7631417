/**
 * One landing, take-off or go-around, under the names of Airport Collaborative Decision Making (A-CDM). Times are whole
 * Unix seconds. What was not seen is left out. `time`, `track` and `movement` identify it, and never change.
 */
export interface Movement {
  /** Of touchdown, of lift-off, or of a go-around's lowest point. An estimate where `aldt` or `atot` is missing. */
  readonly time: number;
  readonly track: number;
  readonly address: string;
  readonly nonIcao?: true;
  readonly callsign?: string;
  readonly movement: 'arrival' | 'departure' | 'go-around';
  /** The designator in the direction of travel, such as 24R. Missing where it used none, as a helicopter may. */
  readonly runway?: string;
  /** A touch-and-go is an arrival and a departure that both have this. */
  readonly touchAndGo?: true;
  /** Actual landing time. */
  readonly aldt?: number;
  /** Actual in-block time. */
  readonly aibt?: number;
  /** Actual taxi-in time: AIBT - ALDT. */
  readonly axitS?: number;
  /** Actual off-block time. */
  readonly aobt?: number;
  /** Actual take-off time. */
  readonly atot?: number;
  /** Actual taxi-out time: ATOT - AOBT. */
  readonly axotS?: number;
  /** For an arrival, from over the runway's start until clear of it. For a departure, from entering until lift-off. */
  readonly runwayOccupancyS?: number;
  /** The taxiway by which an arrival left the runway. */
  readonly exit?: string;
  /** The taxiway by which a departure entered it. */
  readonly entry?: string;
  readonly stand?: string;
}
