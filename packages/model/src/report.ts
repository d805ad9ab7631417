/** The emergency or priority state of ADS-B, under readsb's names. */
export type Emergency = 'general' | 'lifeguard' | 'minfuel' | 'nordo' | 'unlawful' | 'downed';

/** One per confirmed track per whole second, for that instant. */
export interface Report {
  readonly time: number;
  readonly track: number;
  readonly address: string;
  readonly callsign?: string;
  readonly lat: number;
  readonly lon: number;
  readonly heightM: number;
  readonly onGround: boolean;
  readonly speedMps: number;
  /** The direction of motion, also in a pushback. A standing target keeps its last, or 0 if it has not moved. */
  readonly trackDeg: number;
  /** The horizontal radius that holds the true position 95% of the time. */
  readonly errorM: number;
  /** Since the last measurement. */
  readonly ageS: number;
  /** Unheard for longer than such a target should be: the position is a prediction. */
  readonly coasting: boolean;
  readonly kind: 'aircraft' | 'vehicle' | 'unknown';
  readonly movement?: 'arrival' | 'departure';
  /** ADS-B emitter category, such as A3. */
  readonly category?: string;
  readonly squawk?: string;
  /** Pressure altitude as the transponder gives it. Airborne only, as is the rate of climb. */
  readonly altitudeFt?: number;
  readonly climbMps?: number;
  /** Where the position came from. Missing only in what an earlier release stored, where it means `mlat`. */
  readonly source?: 'mlat' | 'adsb';
  /** With `adsb` only: whether the times of arrival at two or more receivers bear the position out. */
  readonly verified?: boolean;
  /** The address is outside ICAO's space, so another target may have the same digits. */
  readonly nonIcao?: true;
  /** The pilot has pressed IDENT (SPI). */
  readonly ident?: true;
  /** The squawk has just changed, or is an emergency code. */
  readonly alert?: true;
  readonly emergency?: Emergency;
  /** With `adsb` only: the target's track from times of arrival, where it has one. */
  readonly mlat?: Pick<Report, 'lat' | 'lon' | 'heightM' | 'speedMps' | 'trackDeg' | 'errorM' | 'ageS'>;
}

/** One per located transmission. */
export interface Fix {
  /** Of emission. */
  readonly time: number;
  readonly address: string;
  readonly lat: number;
  readonly lon: number;
  readonly heightM: number;
  readonly errorM: number;
  readonly receivers: readonly string[];
}

/** The latest transmission that updated a track. */
export interface Evidence {
  /** Each receiver's range plus one shared offset. The difference of two of them gives a hyperbola. */
  readonly used: readonly { readonly receiver: string; readonly pseudorangeM: number }[];
  /** Receivers that heard it and were left out. */
  readonly leftOut: readonly string[];
  /** The 95% radius that this transmission alone would give; missing where too few heard it. */
  readonly fixErrorM?: number;
}

/** A sender that is heard and has no report. */
export interface UnplacedSender extends Pick<Report, 'address' | 'nonIcao' | 'callsign' | 'squawk' | 'altitudeFt'> {
  readonly onGround?: boolean;
  /** Since it was last heard. */
  readonly ageS: number;
  /** The receivers that heard its latest transmission. */
  readonly receivers: readonly string[];
  /** Why that gave no position: a key of REASONS. */
  readonly reason: string;
}
