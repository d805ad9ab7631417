export { Refusal, SKIP_REASONS, type SkipReason } from './items.ts';
export { timeOf } from './merge.ts';
export { OutputFile } from './output-file.ts';
export { findRecordings, readRecordings, recordedSites, type RecordingFile } from './reader.ts';
export { asRecorded } from './recorded-site.ts';
export { Recorder, type RecorderOptions } from './recorder.ts';
export { RecordingWriter } from './writer.ts';
export { DECISION } from './decision-schema.ts';
