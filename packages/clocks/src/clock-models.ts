import { METRES_PER_NS, type ClockKind } from '@airport-mlat/site';

export const METRES_PER_S = METRES_PER_NS * 1e9;

/**
 * How a kind of clock behaves, in metres of range:
 *   d offset = drift dt + √offsetNoise dW      d drift = −drift dt / driftMemory + √driftNoise dW
 */
export interface ClockModel {
  offsetNoiseM2PerS: number;
  driftMemoryS: number;
  /** Where the learning of a clock's drift noise starts, and its bounds. */
  driftNoiseM2PerS3: { start: number; least: number; most: number };
  /** The drift of a clock that nothing is known of. */
  driftSigmaMps: number;
}

export const CLOCK_MODELS: Record<ClockKind, ClockModel> = {
  // A disciplined clock wanders by a few nanoseconds over minutes, with the sky and the temperature of its cable.
  gps: {
    offsetNoiseM2PerS: 1e-3,
    driftMemoryS: 60,
    driftNoiseM2PerS3: { start: 4e-5, least: 1e-5, most: 1e-3 },
    driftSigmaMps: 0.04,
  },
  // From a temperature-compensated oscillator up to a bare crystal in a draught, which may be 100 ppm off.
  free: {
    offsetNoiseM2PerS: 1e-2,
    driftMemoryS: Infinity,
    driftNoiseM2PerS3: { start: 0.1, least: 1e-3, most: 1e4 },
    driftSigmaMps: 100e-6 * METRES_PER_S,
  },
};

/** The unknown delay of a GPS receiver: 30 m of cable, 1 sigma. */
export const CABLE_SIGMA_M = 150 * METRES_PER_NS;
