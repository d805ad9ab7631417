import type { Acknowledgement, DecisionLine, Notice, Start } from './input.ts';
import type { Reception } from './reception.ts';

/** Tuning: a reception that takes longer than this to reach the server is too late for a picture that must be current. */
export const MAX_DELIVERY_S = 2;
/** Tuning: a time of arrival may be this far ahead of the server's time, whose clock is not exact. */
export const MAX_LEAD_S = 0.25;

/** A reception whose receiver is told apart. A value that was not given may be NaN. */
export type Heard = Omit<Reception, 'rx'>;

/** An array is one. Others give the same object each time, so what is to be kept must be copied. */
export interface Receptions {
  readonly length: number;
  at(index: number): Heard | undefined;
}

/** Everything that reached the server in one short, fixed slice of data time. */
export interface Step {
  /** The slice's end, Unix seconds. */
  readonly nowS: number;
  /** Set where the pipeline must start afresh. Its track numbers go on from before unless it says otherwise. */
  readonly start?: Partial<Start>;
  /** Set where GPS time has overruled the server's by so much that this step does not follow on from the last. */
  readonly correctedByS?: number;
  readonly receptions: Receptions;
  /** Each reception's receiver, as an index into the list of the site as it is at this step. */
  readonly receivers: ArrayLike<number>;
  readonly commands: readonly (DecisionLine | Acknowledgement | Notice)[];
  /** The whole second whose reports fall due at the end of this step. */
  readonly dueSecond?: number;
  /** The input ends, starts afresh or has its time corrected after this step. */
  readonly isLast?: boolean;
  /** How far the server's clock is ahead of the time that the GPS receivers agree on; 0 unless it had to be overruled. */
  readonly serverAheadS: number;
}

/** A time of arrival in seconds. It is exact only to a fraction of a microsecond. */
export function stampS({ sec, ns }: Pick<Reception, 'sec' | 'ns'>): number {
  return sec + ns * 1e-9;
}
