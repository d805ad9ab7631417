// What each stage says of itself once a second. The alerts turn it into events.
import type { ReceiverStatus } from './output.ts';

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

export interface ClockStatus extends Omit<ReceiverStatus, 'state' | 'messagesPerS' | 'delayS'> {
  readonly state: ReceiverState;
  /** It is silent although there is traffic that it should hear. */
  readonly missesTraffic: boolean;
  /** Known a few seconds after it is excluded. */
  readonly fault: ReceiverFault | undefined;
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

/** A track whose ADS-B positions the times of arrival contradict. */
export interface AdsbMismatch {
  readonly track: number;
  readonly address: string;
  readonly callsign: string | undefined;
  readonly offM: number;
}

/** An address that more than one transponder sends. */
export interface SharedAddress {
  readonly address: string;
  readonly transponders: number;
  readonly tracks: readonly number[];
  readonly apartM: number;
}

/** What is known of one reference transponder. */
export interface ReferenceSighting {
  readonly address: string;
  /** Undefined where it has not been heard lately. */
  readonly heardS: number | undefined;
  /** The distance of its track from its surveyed place, and that track's 95% radius. */
  readonly located: { readonly offM: number; readonly errorM: number } | undefined;
}

export interface TrackerStatus {
  readonly adsbMismatches: readonly AdsbMismatch[];
  readonly sharedAddresses: readonly SharedAddress[];
  readonly references: readonly ReferenceSighting[];
  /** The limit on tracks, while it is reached. */
  readonly fullAt: number | undefined;
}

/** The lists are in the order of the site's receivers. */
export interface SystemHealth {
  readonly deliveries: readonly DeliveryStatus[];
  readonly clocks: readonly ClockStatus[];
  /** Since the second before. */
  readonly clockResets: readonly ClockReset[];
  readonly tracker: TrackerStatus;
}
