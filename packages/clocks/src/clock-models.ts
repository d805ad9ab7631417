import { METRES_PER_NS, METRES_PER_S, type ClockKind } from '@airport-mlat/site';

/**
 * How a kind of clock behaves, in metres of range:
 *   d offset = drift dt + √offsetNoise dW      d drift = −drift dt / driftMemory + √driftNoise dW
 */
export interface ClockModel {
  readonly offsetNoiseM2PerS: number;
  readonly driftMemoryS: number;
  /** Each clock's drift noise is estimated. This gives the first value and the bounds. */
  readonly driftNoiseM2PerS3: { readonly start: number; readonly least: number; readonly most: number };
  /** The drift of a clock that nothing is known of. */
  readonly driftSigmaMps: number;
}

export const CLOCK_MODELS: Record<ClockKind, ClockModel> = {
  // Physics: a disciplined clock wanders by a few nanoseconds over minutes, with the satellites and the temperature.
  gps: {
    offsetNoiseM2PerS: 1e-3,
    driftMemoryS: 60,
    driftNoiseM2PerS3: { start: 4e-5, least: 1e-5, most: 1e-3 },
    driftSigmaMps: 0.04,
  },
  // Physics: from a temperature-compensated oscillator to a bare crystal in a draught, which may be 100 ppm off.
  free: {
    offsetNoiseM2PerS: 1e-2,
    driftMemoryS: Infinity,
    driftNoiseM2PerS3: { start: 0.1, least: 1e-3, most: 1e4 },
    driftSigmaMps: 100e-6 * METRES_PER_S,
  },
};

/** Physics: the unknown delay of a GPS receiver, 1 sigma, is that of about 30 m of cable. */
export const CABLE_SIGMA_M = 150 * METRES_PER_NS;
