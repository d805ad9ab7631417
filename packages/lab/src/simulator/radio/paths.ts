import type { Vector3 } from '@airport-mlat/site';
import type { Pose } from '../motion/trajectory.ts';

/** How one transmission reaches one receiver. */
export interface Arrival {
  /** How much longer than the straight line its path is. */
  excessPathM: number;
  /** Beyond that of free space. */
  lossDb: number;
  /** How far short echoes move the measured time, either way. */
  echoBiasNs: number;
}

/** The paths from about one place to every receiver. */
export interface Paths {
  /** By the receiver's index in the site. Undefined in a shadow. */
  arrivalAt(receiver: number, position: Vector3, timeS: number): Arrival | undefined;
}

/** The paths from one target's antenna, wherever it goes. */
export type PathFinder = (pose: Pose) => Paths;

export interface Propagation {
  follow(antennaM: number): PathFinder;
  fromFixed(address: string, position: Vector3): Paths;
  /** Tells, once a second, where the aircraft on the ground are. */
  placeAircraft?(poses: readonly Pose[]): void;
}
