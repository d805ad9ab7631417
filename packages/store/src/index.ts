export { HistoryReader } from './history-reader.ts';
export type { ReceiverSample, Selection, StoredPicture } from './history-reader.ts';
export { HistoryWriter, type HistoryNotice } from './history-writer.ts';
export type { Period } from './period.ts';
export type { TrackSummary } from './rows.ts';
