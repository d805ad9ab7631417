import type { Message } from './message.ts';
import type { Reception } from './reception.ts';

/** A time of arrival by one receiver's own clock. */
export type TimeOfArrival = Pick<Reception, 'sec' | 'ns'>;

/** One frame, sent once, with at most one reception from each receiver. */
export interface Transmission {
  readonly message: Message;
  /** Each reception's receiver, as an index into the site's list. */
  readonly receivers: readonly number[];
  /** A row for each of those, with the columns of READING. There may be unused rows after them. */
  readonly readings: readonly number[];
  /** The time of arrival of the first reception to reach the server, on the common clock. */
  readonly commonS: number;
  /** The `at` of the last reception to reach the server. */
  readonly lastAt: number;
}

/**
 * A transmission's times of arrival on the common clock, as pseudoranges: each is the range to its receiver plus one
 * offset that all share. The difference of two of them is a TDOA, in metres.
 */
export interface ArrivalTimes {
  /** How many receptions may be used to locate the sender. They come first in each list. */
  readonly count: number;
  /** All receptions: the rest are from receivers that are excluded or hardly calibrated. */
  readonly heard: number;
  /** When a pseudorange of zero would have arrived, Unix seconds. */
  readonly timeS: number;
  /** Indexes into the site's receivers. */
  readonly receivers: readonly number[];
  /** x, y and z of each receiver in turn, in the site's frame, with the learned correction of its place. */
  readonly stationsM: readonly number[];
  readonly pseudorangesM: readonly number[];
  /** The reception's noise and bias, and the uncertainty of its receiver's clock and place, together. */
  readonly sigmasM: readonly number[];
  /** NaN where the receiver gave none. */
  readonly rssiDb: readonly number[];
  /** The noise that each reception states for itself, or NaN. Absent where none does. */
  readonly statedM?: readonly number[];
  /** The part of each sigma that lasts for this sender: a stated echo, and its offset between two kinds of timing. */
  readonly biasSigmasM?: readonly number[];
}
