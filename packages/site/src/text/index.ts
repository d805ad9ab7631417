export { LAT_COLUMN, LON_COLUMN, says, type Columns } from './columns.ts';
export { readCoordinate, splitCoordinates } from './coordinates.ts';
export { csvLine, escapeMarkup, quoted, type Cell } from './escape.ts';
export { readText, startOf, streamBytes, streamText, type StreamOptions, type Warn } from './files.ts';
export { readNumber } from './numbers.ts';
export { formatOf } from './formats.ts';
export { readTable, type TableRow } from './table.ts';
export { childrenOf, descendantsOf, nameOf, readXml, textIn, type XmlFile } from './xml.ts';
export { isoTime } from './iso-time.ts';
