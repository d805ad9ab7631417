export { IQ_RADIO, iqFileOf, IqSink, isSampled, withExactTimes } from './iq-sink.ts';
export { captureOf, madeUpFrames, scoreCaptures } from './made-up-capture.ts';
