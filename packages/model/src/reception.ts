/** One frame as one receiver heard it. */
export interface Reception {
  readonly kind?: undefined;
  /** When it reached the server, Unix seconds. A recording may lack it where all clocks are GPS. */
  readonly at: number | undefined;
  /** A receiver of the site. */
  readonly rx: string;
  /** The start of the preamble by the receiver's own clock: whole seconds, and 0 ≤ ns < 1e9. */
  readonly sec: number;
  readonly ns: number;
  /** 14 or 28 lower-case hex digits. */
  readonly hex: string;
  readonly rssi?: number;
  /** This reception's own timing noise, 1 sigma, where its receiver can tell. */
  readonly sigmaNs?: number;
  /** How far an echo that shows in the pulses' shape may have moved the time, 1 sigma. It lasts while the sender stands. */
  readonly echoNs?: number;
}
