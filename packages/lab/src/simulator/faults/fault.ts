import type { Point } from '@airport-mlat/site';
import type { Random } from '../../random.ts';
import type { ExpectedEvent } from '../expected.ts';
import type { Beacon } from '../radio/beacon.ts';
import type { Station } from '../radio/station.ts';
import type { Transponder } from '../radio/transponder.ts';
import type { World } from '../radio/world.ts';

export type ReceiverFault = { receiver: string } & (
  | { type: 'clock-step'; stepNs: number }
  | { type: 'clock-drift'; nsPerS: number }
  | { type: 'counter-reset' }
  | { type: 'dead-receiver' }
  /** A dongle's clock steps back by whole samples, about this often. */
  | { type: 'lost-samples'; everyS?: number }
  /** The antenna stands this far east and north of where the site says. */
  | { type: 'wrong-position'; offsetM: Point }
  /** It holds what it hears until the fault ends, then sends it all, and then sends it all again. */
  | { type: 'stall'; untilS: number }
);

export type ReferenceFault = { reference: string } & (
  { type: 'silent-reference' } | { type: 'displaced-reference'; offsetM: Point }
);

/** Without an address, a target that will stay for a while is chosen. */
export type TargetFault = { address?: string } & (
  | { type: 'false-adsb'; offsetM?: Point; creepMps?: Point }
  /** Another target takes this one's address. */
  | { type: 'shared-address' }
  | { type: 'emergency'; squawk?: '7500' | '7600' | '7700' }
  | { type: 'stuck-on-ground' | 'stuck-airborne' | 'zero-padded-callsign' | 'hyphenated-callsign' }
  | { type: 'wrong-altitude'; altitudeFt?: number }
  /** A vehicle takes this aircraft's 24 bits as a non-ICAO address. */
  | { type: 'non-icao-twin' }
  | { type: 'no-integrity'; offsetM?: Point }
  | { type: 'wild-positions'; share?: number }
);

export type SiteFault =
  | { type: 'jamming' }
  /** All targets report the place at this offset from the origin. */
  | { type: 'spoofing'; offsetM?: Point }
  | { type: 'garbled-replies'; share?: number }
  | { type: 'fixed-transmitters' };

/** Times count from the simulation's start. A fault lasts for ever unless it has `untilS`. */
export type Fault = { atS: number; untilS?: number } & (ReceiverFault | ReferenceFault | TargetFault | SiteFault);

/** The parts of a simulation that faults can affect. */
export interface Scene {
  stations: Station[];
  beacons: Beacon[];
  transponders: Transponder[];
  world: World;
  /** For the faults' own draws. */
  random: Random;
}

/** An event, and how soon after the fault it is due. One with no deadline may or may not be raised. */
export type Due = Pick<ExpectedEvent, 'type' | 'receiver' | 'addresses'> & { withinS?: number };

export interface Effect {
  due: Due[];
  undo?(): void;
}
