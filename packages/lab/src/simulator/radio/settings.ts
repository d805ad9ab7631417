/** The errors and losses of the simulated radio paths. Each figure is a mean or one sigma unless it says otherwise. */
export interface RadioSettings {
  /** Times each receiver's `sigmaNs`. */
  noiseScale: number;
  /** The longest; each receiver's is drawn evenly up to it. */
  cableDelayNs: number;
  /** The slow wander of a GPS clock. */
  gpsWanderNs: number;
  /** The largest frequency error of a free-running counter. */
  freeDriftPpm: number;
  /** The random walk of that frequency, in ns/s after one second. */
  freeWanderNsPerS: number;
  lostShare: number;
  corruptedShare: number;
  /** Of the paths from a target on a runway or taxiway. Aprons have more, and the air has fewer. */
  shadowedShare: number;
  reflectedShare: number;
  /** How much longer a reflected path is. */
  reflectionM: number;
  /** From a receiver to the server. */
  networkDelayS: number;
  /** How old a position is when ADS-B sends it, and its slowly changing error along each axis. */
  adsbLagS: number;
  adsbErrorM: number;
  /** Pressure altitude less height above sea level. Drawn from the seed where missing. */
  pressureOffsetM?: number;
  /** How much air that is warmer or colder than standard stretches pressure altitude. */
  pressureStretchShare: number;
  /** Each aircraft's own bias. */
  altimeterErrorM: number;
  /** How much warmer than the standard atmosphere the air is, all the way up. */
  warmerK: number;
  /** Times each receiver's `surveyM`: how far its antenna really is from where the site says. */
  surveyScale: number;
  /** Rays follow the layout's buildings, in place of `shadowedShare` and `reflectedShare`. */
  tracedRays: boolean;
  /** Detection, timing noise and bias depend on the level, as FrontEnd has it. */
  levelEffects: boolean;
  /** Rates, lags, gaps and flags as in real recordings, in place of the standard's and of `adsbLagS`. */
  realTransponders: boolean;
}

/** Tuning: the default conditions. RadioSettings explains each figure. */
export const USUAL_RADIO: RadioSettings = {
  noiseScale: 1,
  cableDelayNs: 300,
  gpsWanderNs: 3,
  freeDriftPpm: 20,
  freeWanderNsPerS: 0.5,
  lostShare: 0.08,
  corruptedShare: 0.005,
  shadowedShare: 0.25,
  reflectedShare: 0.1,
  reflectionM: 35,
  networkDelayS: 0.025,
  adsbLagS: 0.3,
  adsbErrorM: 2.5,
  pressureStretchShare: 0.01,
  altimeterErrorM: 5,
  warmerK: 0,
  surveyScale: 0,
  tracedRays: false,
  levelEffects: false,
  realTransponders: false,
};

/** Timing noise and nothing else. */
export const CLEAN_RADIO: RadioSettings = {
  ...USUAL_RADIO,
  cableDelayNs: 0,
  gpsWanderNs: 0,
  freeWanderNsPerS: 0,
  lostShare: 0,
  corruptedShare: 0,
  shadowedShare: 0,
  reflectedShare: 0,
  adsbLagS: 0,
  adsbErrorM: 0,
  pressureOffsetM: 0,
  pressureStretchShare: 0,
  altimeterErrorM: 0,
};
