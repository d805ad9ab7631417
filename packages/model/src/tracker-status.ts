import type { UnplacedSender } from './report.ts';

/** A track whose ADS-B positions the times of arrival contradict. */
export interface AdsbMismatch {
  readonly track: number;
  readonly address: string;
  readonly callsign: string | undefined;
  readonly offM: number;
  /** `info` where the sender itself does not vouch for a position as good as that. Missing means `alarm`. */
  readonly level?: 'info' | 'alarm';
}

/** A track whose altitude the times of arrival contradict. */
export interface AltitudeMismatch extends Pick<AdsbMismatch, 'track' | 'address' | 'callsign'> {
  readonly altitudeFt: number;
  /** How far that is above where it is. */
  readonly aboveM: number;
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
  readonly altitudeMismatches?: readonly AltitudeMismatch[];
  readonly sharedAddresses: readonly SharedAddress[];
  readonly references: readonly ReferenceSighting[];
  /** The limit on tracks, while it is reached. */
  readonly fullAt: number | undefined;
  readonly unplaced?: readonly UnplacedSender[];
}
