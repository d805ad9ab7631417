// A dongle's samples are unsigned bytes I, Q, I, Q… with no stamps: the sample count is the clock.
//
// A Mode S frame is on-off pulses on a grid of 0.5 µs chips. Sixteen chips of preamble, then two for each bit:
//
//   ▇_▇____▇_▇______   ▇_ is a 1   _▇ is a 0
//
// The pulses of a 0 and of a 1 that follows it join into one.

/** Standard (RTL2832U): 28.8 MHz / 12. Pulses fall on five phases of the samples, so their errors average out. */
export const USUAL_SAMPLE_RATE = 2_400_000;
/** Physics: a sample for each chip at least. Standard (RTL2832U): its highest rate. */
export const SAMPLE_RATES = { least: 2_000_000, most: 3_200_000 };

/** Standard (RTL2832U): the count that stands for no signal, and the amplitude of 0 dBFS. */
export const ZERO_COUNTS = 127.4;
export const FULL_SCALE_COUNTS = 127.5;

/** Standard (ICAO Annex 10, volume IV). */
export const CHIPS_PER_S = 2_000_000;
export const CHIP_NS = 500;
export const PREAMBLE_CHIPS = 16;
export const PREAMBLE_PULSES = [0, 2, 7, 9];
export const SHORT_BITS = 56;
export const LONG_BITS = 112;
export const MOST_CHIPS = PREAMBLE_CHIPS + 2 * LONG_BITS;
