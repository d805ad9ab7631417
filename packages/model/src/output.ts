// What the pipeline gives. A key whose value is unknown is left out.
import type { Calibration } from './input.ts';

/** One per confirmed track per whole second, for that instant. */
export interface Report {
  time: number;
  track: number;
  address: string;
  callsign?: string;
  lat: number;
  lon: number;
  heightM: number;
  onGround: boolean;
  speedMps: number;
  /** The direction of motion, also in a pushback. A standing target keeps its last, or 0 if it has not moved. */
  trackDeg: number;
  /** The horizontal radius that holds the true position 95% of the time. */
  errorM: number;
  /** Since the last measurement. */
  ageS: number;
  /** Unheard for longer than such a target should be: the position is a prediction. */
  coasting: boolean;
  kind: 'aircraft' | 'vehicle' | 'unknown';
  movement?: 'arrival' | 'departure';
  /** ADS-B emitter category, such as A3. */
  category?: string;
  squawk?: string;
  /** Pressure altitude as the transponder gives it. Airborne only, as is the rate of climb. */
  altitudeFt?: number;
  climbMps?: number;
}

/** One per located transmission. */
export interface Fix {
  /** Of emission. */
  time: number;
  address: string;
  lat: number;
  lon: number;
  heightM: number;
  errorM: number;
  receivers: string[];
}

/** Something that is wrong, or worth knowing, for as long as it lasts. */
export interface Condition {
  /** Names this condition from its raising to its clearing. */
  key: string;
  type: string;
  level: 'info' | 'alarm';
  text: string;
  receiver?: string;
  addresses?: string[];
  tracks?: number[];
  runway?: string;
}

/** An acknowledgement is an info event of type `acknowledged`, with the key of its alarm. */
export interface SurveillanceEvent extends Condition {
  time: number;
  state: 'raised' | 'cleared';
}

export interface ActiveAlarm extends Condition {
  since: number;
  acknowledged: boolean;
}

/** The latest transmission that updated a track. */
export interface Evidence {
  /** Each receiver's range plus one shared offset. The difference of two of them gives a hyperbola. */
  used: { receiver: string; pseudorangeM: number }[];
  /** Receivers that heard it and were left out. */
  leftOut: string[];
  /** The 95% radius that this transmission alone would give; missing where too few heard it. */
  fixErrorM?: number;
}

export interface ReceiverStatus {
  id: string;
  /** A `faulty` receiver is set aside. A `calibrating` one counts for as little as its clock is known. */
  state: 'ok' | 'calibrating' | 'silent' | 'faulty';
  messagesPerS: number;
  /** Against the other receivers. A free clock's counts from when it was first synchronised. */
  offsetNs?: number;
  offsetSigmaNs?: number;
  driftNsPerS?: number;
  /** The learned timing noise, 1 sigma. */
  noiseNs: number;
  /** The recent mean residual. */
  residualNs?: number;
  /** The recent share of its paths left out as reflections, 0 to 1. */
  rejectedShare: number;
  /** From the antenna to the server. */
  delayS?: number;
}

export interface ReferenceStatus {
  address: string;
  state: 'ok' | 'waiting' | 'silent' | 'displaced';
  /** How far from its surveyed place it is located. */
  offM?: number;
}

export interface RunwayStatus {
  name: string;
  closed: boolean;
  /** Tracks on it. */
  occupants: number[];
}

/** Totals since the input began. */
export interface Counts {
  receptions: number;
  /** Receptions that joined no transmission, by reason. */
  dropped: Record<string, number>;
  transmissions: number;
  fixes: number;
  /** Transmissions that gave no fix, by reason. See REASONS. */
  noFix: Record<string, number>;
  tracks: number;
  reports: number;
}

/** Everything known at one whole second. Seconds of a long silence may be missing. */
export interface Picture {
  time: number;
  reports: Report[];
  alarms: ActiveAlarm[];
  receivers: ReceiverStatus[];
  references: ReferenceStatus[];
  runways: RunwayStatus[];
  counts: Counts;
  calibration: Calibration;
  /** By track number. Worked out on request, and good only until the pipeline's next step. */
  evidence(track: number): Evidence | undefined;
}

/** What one short step of data time gave. */
export interface PipelineOutput {
  /** Empty unless fixes were asked for. */
  fixes: Fix[];
  events: SurveillanceEvent[];
  picture?: Picture;
  /** Given where the input ends or starts afresh, with what came after the last picture counted too. */
  closingCounts?: Counts;
  /** For each transmission that updated a track, the `at` of its last copy: for measuring latency. */
  lastCopyAt: number[];
}
