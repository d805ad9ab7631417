export { HistoryReader } from './history-reader.ts';
export type { Period, ReceiverSample, Selection, StoredPicture } from './history-reader.ts';
export { HistoryWriter, type HistoryNotice } from './history-writer.ts';
export type { TrackSummary } from './rows.ts';
