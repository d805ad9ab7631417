export { Demodulator, type SampledReception } from './demodulator.ts';
export type { RadioStatus } from './diagnosis.ts';
export { USUAL_SAMPLE_RATE } from './format.ts';
export { openIqCapture } from './iq-capture.ts';
export { measurePairTiming, type PairTiming, type TimingError } from './pair-timing.ts';
