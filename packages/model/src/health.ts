// What each stage says of itself once a second. The alerts turn it into events.
import type { SurveyCorrection } from './calibration.ts';
import type { TrackerStatus } from './tracker-status.ts';

export interface ReceiverStatus {
  readonly id: string;
  /** A `faulty` receiver is excluded. A `calibrating` one is weighted by how well its clock is known. */
  readonly state: 'ok' | 'calibrating' | 'silent' | 'faulty' | 'maintenance';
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
  /** Where its `surveyM` lets its place be learned. */
  readonly survey?: SurveyCorrection;
  /** When it was taken out, and by whom. */
  readonly maintenance?: { readonly since: number; readonly user?: string };
}

/**
 * - `unsynchronised`: its times of arrival have no known relation to the common clock.
 * - `calibrating`: its offset is roughly known, and its receptions are weighted accordingly.
 * - `usable`: its offset is known about as well as its noise.
 * - `excluded`: its residuals show a fault. It is still watched, but locates nothing.
 * - `silent`: nothing comes from it.
 */
export type ReceiverState = 'unsynchronised' | 'calibrating' | 'usable' | 'excluded' | 'silent';

export type ReceiverFault =
  /** Too far for its receptions to be grouped with the others'. */
  | { readonly kind: 'jump'; readonly byNs: number }
  | { readonly kind: 'step'; readonly byNs: number }
  | { readonly kind: 'drift'; readonly nsPerS: number }
  /** From where the site file has the receiver to where it is. */
  | { readonly kind: 'survey'; readonly eastM: number; readonly northM: number };

/** A free clock's recent steps, as from lost samples. Each has been corrected. */
export interface ClockSteps {
  /** The latest. */
  readonly byNs: number;
  readonly count: number;
  readonly withinS: number;
  /** Too many to be routine. */
  readonly isFrequent: boolean;
}

export interface ClockStatus extends Omit<ReceiverStatus, 'state' | 'messagesPerS' | 'delayS' | 'maintenance'> {
  readonly state: ReceiverState;
  /** It is silent although there is traffic that it should hear. */
  readonly missesTraffic: boolean;
  /** Known a few seconds after it is excluded. */
  readonly fault: ReceiverFault | undefined;
  /** For some seconds after each, and for as long as they are frequent. */
  readonly steps?: ClockSteps;
}

/**
 * Why the calibration of all clocks started over: most transmissions no longer fitted, the references contradicted the
 * stored calibration, or the free clocks had to be synchronised to another common clock.
 */
export type ClockReset = 'diverged' | 'stored-calibration' | 'new-epoch';

/** How one receiver's receptions reach the server. */
export interface DeliveryStatus {
  readonly messagesPerS: number;
  /** The recent peak, from the antenna to the server. */
  readonly delayS: number;
  /** Most of them come too late to be used. */
  readonly isLate: boolean;
}

/** The lists are in the order of the site's receivers. */
export interface SystemHealth {
  readonly deliveries: readonly DeliveryStatus[];
  readonly clocks: readonly ClockStatus[];
  /** Since the second before. */
  readonly clockResets: readonly ClockReset[];
  readonly tracker: TrackerStatus;
}
