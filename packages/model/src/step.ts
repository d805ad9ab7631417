import type { Acknowledgement, Notice, Reception, RunwayChange, Start } from './input.ts';

/** Everything that reached the server in one short, fixed slice of data time. */
export interface Step {
  /** The slice's end, Unix seconds. */
  nowS: number;
  /** Set where the pipeline must start afresh. Its track numbers go on from before unless it says otherwise. */
  start?: Partial<Start>;
  receptions: Reception[];
  /** Each reception's receiver, as an index into the site's list. */
  receivers: number[];
  commands: (RunwayChange | Acknowledgement | Notice)[];
  /** The whole second whose reports fall due at the end of this step. */
  dueSecond?: number;
  /** The input ends, or starts afresh, after this step. */
  isLast?: boolean;
  /** How far the server's clock is ahead of the time that the GPS receivers agree on; 0 unless it had to be overruled. */
  serverAheadS: number;
}

export function stampS({ sec, ns }: Pick<Reception, 'sec' | 'ns'>): number {
  return sec + ns * 1e-9;
}
