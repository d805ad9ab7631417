// What the pipeline gives. A key whose value is unknown is left out.
import type { Calibration } from './input.ts';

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

/** Something that is wrong, or worth knowing, for as long as it lasts. */
export interface Condition {
  /** Names this condition from its raising to its clearing. */
  readonly key: string;
  readonly type: string;
  readonly level: 'info' | 'alarm';
  readonly text: string;
  readonly receiver?: string;
  readonly addresses?: readonly string[];
  readonly tracks?: readonly number[];
  readonly runway?: string;
}

/** An acknowledgement is an info event of type `acknowledged`, with the key of its alarm. */
export interface SurveillanceEvent extends Condition {
  readonly time: number;
  readonly state: 'raised' | 'cleared';
}

export interface ActiveAlarm extends Condition {
  readonly since: number;
  readonly acknowledged: boolean;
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

export interface ReceiverStatus {
  readonly id: string;
  /** A `faulty` receiver is excluded. A `calibrating` one is weighted by how well its clock is known. */
  readonly state: 'ok' | 'calibrating' | 'silent' | 'faulty';
  readonly messagesPerS: number;
  /** Against the other receivers. A free clock's counts from when it was first synchronised. */
  readonly offsetNs?: number;
  readonly offsetSigmaNs?: number;
  readonly driftNsPerS?: number;
  /** The learned timing noise, 1 sigma. */
  readonly noiseNs: number;
  /** The recent mean residual. */
  readonly residualNs?: number;
  /** The recent share of its paths left out as multipath, 0 to 1. */
  readonly rejectedShare: number;
  /** From the antenna to the server. */
  readonly delayS?: number;
}

export interface ReferenceStatus {
  readonly address: string;
  readonly state: 'ok' | 'waiting' | 'silent' | 'displaced';
  /** How far from its surveyed place it is located. */
  readonly offM?: number;
}

export interface RunwayStatus {
  readonly name: string;
  readonly closed: boolean;
  /** Tracks on it. */
  readonly occupants: readonly number[];
}

/** Totals since the input began. */
export interface Counts {
  readonly receptions: number;
  /** Receptions that joined no transmission, by reason. */
  readonly dropped: Readonly<Record<string, number>>;
  readonly transmissions: number;
  /** Transmissions that gave a position: nearly all by updating a track's filter, without being solved alone. */
  readonly fixes: number;
  /** Transmissions that gave no fix, by reason. See REASONS. */
  readonly noFix: Readonly<Record<string, number>>;
  readonly tracks: number;
  readonly reports: number;
  /** Transmissions that the site's `method` solved alone: to start or check a track, or for `--fixes`. */
  readonly solved: number;
  /** How often the calibration of all clocks started over. */
  readonly clockResets: number;
}

/** Everything known at one whole second. Seconds of a long silence may be missing. */
export interface Picture {
  readonly time: number;
  readonly reports: readonly Report[];
  readonly alarms: readonly ActiveAlarm[];
  readonly receivers: readonly ReceiverStatus[];
  readonly references: readonly ReferenceStatus[];
  readonly runways: readonly RunwayStatus[];
  readonly counts: Counts;
  readonly calibration: Calibration;
  /** By track number. It is worked out only on request. */
  evidence(track: number): Evidence | undefined;
}

/** What one short step of data time gave. */
export interface PipelineOutput {
  /** Empty unless fixes were asked for. */
  readonly fixes: readonly Fix[];
  readonly events: readonly SurveillanceEvent[];
  readonly picture?: Picture;
  /** Given where the input ends or starts afresh, with what came after the last picture counted too. */
  readonly closingCounts?: Counts;
  /** For each transmission that updated a track, the `at` of its last reception: for measuring latency. */
  readonly lastReceptionAt: readonly number[];
}
