import { setImmediate } from 'node:timers/promises';
import type { HistoryReader, Selection } from '@airport-mlat/store';
import { csv } from './csv.ts';
import { geojson } from './geojson.ts';
import { kml } from './kml.ts';

/** A format's name is also its file extension. */
export const EXPORT_FORMATS = {
  csv: { mediaType: 'text/csv; charset=utf-8', write: csv },
  geojson: { mediaType: 'application/geo+json', write: geojson },
  kml: { mediaType: 'application/vnd.google-earth.kml+xml', write: kml },
};

export type ExportFormat = keyof typeof EXPORT_FORMATS;

/** The file's text, in chunks. It yields to the event loop between them, so a long export never blocks the service. */
export async function* exportHistory(
  history: HistoryReader,
  format: ExportFormat,
  selection: Selection,
): AsyncGenerator<string> {
  for (const chunk of EXPORT_FORMATS[format].write(history, selection)) {
    if (chunk) yield chunk;
    await setImmediate();
  }
}
