export { readCoordinate } from './coordinates.ts';
export { csvLine, escapeMarkup, quoted, type Cell } from './escape.ts';
export { readText, streamBytes, streamText, type StreamOptions, type Warn } from './files.ts';
export { readNumber } from './numbers.ts';
export type { Columns } from './table-header.ts';
export { readTable, type TableRow } from './table.ts';
export { isoTime } from './iso-time.ts';
