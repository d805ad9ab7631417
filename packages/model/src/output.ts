// What the pipeline gives. A key whose value is unknown is left out.
import type { Calibration } from './calibration.ts';
import type { ActiveAlarm, SurveillanceEvent } from './event.ts';
import type { ReceiverStatus } from './health.ts';
import type { Movement } from './movement.ts';
import type { Evidence, Fix, Report, UnplacedSender } from './report.ts';
import type { Situation } from './situation.ts';

export interface ReferenceStatus {
  readonly address: string;
  readonly state: 'ok' | 'waiting' | 'silent' | 'displaced';
  /** How far from its surveyed place it is located. */
  readonly offM?: number;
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
export interface Picture extends Situation {
  readonly time: number;
  readonly reports: readonly Report[];
  readonly alarms: readonly ActiveAlarm[];
  readonly receivers: readonly ReceiverStatus[];
  readonly references: readonly ReferenceStatus[];
  readonly counts: Counts;
  readonly calibration: Calibration;
  /** Missing in playback, as is the next. */
  readonly unplaced?: readonly UnplacedSender[];
  /** The reference transponders' own tracks, with negative numbers. They are no traffic. */
  readonly referenceReports?: readonly Report[];
  /** By track number: the transmissions heard from its address. Missing in playback. */
  readonly messages?: ReadonlyMap<number, number>;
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
  /** Those that are new, or of which more is now known. */
  readonly movements?: readonly Movement[];
}
