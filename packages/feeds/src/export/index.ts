export { EXPORT_FORMATS, exportHistory, type ExportFormat } from './export-history.ts';
export { movementsCsv } from './movements-csv.ts';
