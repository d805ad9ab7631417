// What the pipeline is fed. A recording holds these one a line, under the same keys.
import type { Calibration } from './calibration.ts';
import type { Decision } from './decision.ts';
import type { Reception } from './reception.ts';
import type { LostTarget } from './situation.ts';

/** Moves time on while nothing is heard. */
export interface Tick {
  readonly kind: 'tick';
  readonly at: number;
}

/** The state that a run began from. It starts the pipeline afresh. */
export interface Start {
  readonly kind: 'start';
  readonly at: number;
  /** Counts a folder's files in the order in which they were written. Only the recorder reads it. */
  readonly file?: number;
  /** Heads each later file of a rotating recording, and but for its site counts only where a replay begins with it. */
  readonly continued?: boolean;
  /** So that track numbers stay unique in a database across restarts. */
  readonly firstTrack: number;
  readonly calibration?: Calibration;
  /** What operators had closed (true) or reopened (false), by runway name. Read only where `decisions` is absent. */
  readonly runwayClosures?: Readonly<Record<string, boolean>>;
  readonly decisions?: readonly Decision[];
  /** Targets that were being held, and still are. */
  readonly lost?: readonly LostTarget[];
  /** The site from here on. This package does not know its type: ingest's `siteIn` gives it. */
  readonly site?: { readonly id: string };
}

/** Leaves keys out of each member of a union. */
type Without<Union, Key extends PropertyKey> = Union extends unknown ? Omit<Union, Key> : never;

/** An operator decided something, on this server or another. */
export type UntimedDecisionLine = Without<Decision, 'version'> & {
  /** Without it, the change replaces whatever was decided before. */
  readonly version?: number;
  /** It was made before this server started, and is no news. */
  readonly restored?: boolean;
};

export type DecisionLine = UntimedDecisionLine & { readonly at: number };

/** An operator acknowledged the alarm with this key. */
export interface Acknowledgement {
  readonly kind: 'acknowledge';
  readonly at: number;
  readonly key: string;
  readonly user?: string;
}

/** Trouble that only the live service can see, such as a full disk. It becomes an event. */
export interface Notice {
  readonly kind: 'notice';
  readonly at: number;
  readonly type: string;
  readonly state: 'raised' | 'cleared';
  readonly level: 'info' | 'alarm';
  readonly text: string;
}

/**
 * What an operator asks for. It becomes a decision. For example:
 *
 *   { kind: 'runway', runway: '07L/25R', closed: true }
 *   { kind: 'runways-in-use', ends: ['07L', '07R'] }
 *   { kind: 'taxiway', taxiway: 'B', closed: true }
 *   { kind: 'work-area', name: 'Trench', closed: true, corners: [{ lat, lon }, …] }
 *   { kind: 'inhibit', alert: 'runway-conflict', inhibited: true, runways: ['02/20', '07L/25R'] }
 *   { kind: 'inhibit', alert: 'wrong-surface', inhibited: true, area: { name: 'Helipad', corners: […] } }
 *   { kind: 'drop', address: '4b5001', since: 1790071208 }
 *   { kind: 'maintenance', receiver: 'R03', out: true }
 */
export type DecisionRequest = Without<
  Decision,
  'version' | 'pavement' | 'pavements' | 'followsSiteFile' | 'acknowledged'
>;

export type OperatorAction = DecisionRequest | Omit<Acknowledgement, 'at'>;

export type InputItem = Reception | Tick | Start | DecisionLine | Acknowledgement | Notice;
