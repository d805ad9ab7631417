export { Dongle } from './dongle.ts';
export { IQ_RADIO, iqFileOf, IqSink, isSampled, withExactTimes } from './iq-sink.ts';
export { captureOf, madeUpFrames, scoreCaptures, type SentFrame } from './made-up-capture.ts';
