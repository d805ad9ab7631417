export type { Sensitivity } from './bias-covariance.ts';
export type { CalibrationSource } from './calibration-update.ts';
export { Clocks, type ClockUncertainty } from './clocks.ts';
export type { SenderState } from './silence-detector.ts';
export type { FindMatch } from './synchroniser.ts';
