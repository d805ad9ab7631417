// Workbooks and KMZ files, which are zip archives. Their libraries are loaded only when one is met.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../input-error.ts';
import { decodeText } from './decode.ts';
import { isZip, readBytes } from './files.ts';

/** Limit: these are unpacked and parsed whole. A day's log at 1 Hz is about 20 MB as a sheet. */
const MOST_UNPACKED_BYTES = 64 * 2 ** 20;

/** Tuning: a sheet keeps times as fractions of a day, so a whole second can come back as .999. */
const TIME_STEP_MS = 10;

export type Archive = { kml: string } | { readSheets: () => Promise<Sheet[]> };

export interface Sheet {
  name: string;
  csv: string;
}

/** A pipe is never taken for one, as looking would use up its bytes. Whoever reads the file reports its errors. */
function isZipFile(path: string): boolean {
  let file: number | undefined;
  try {
    if (!statSync(path).isFile()) return false;
    const head = Buffer.alloc(4);
    readSync((file = openSync(path, 'r')), head);
    return isZip(head);
  } catch {
    return false;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A sheet keeps a time of day as a moment on its day zero, in 1899 or 1904. */
function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '');
  const iso = new Date(Math.round(cell.getTime() / TIME_STEP_MS) * TIME_STEP_MS).toISOString();
  return cell.getUTCFullYear() <= 1904 ? iso.slice(11, -1) : iso;
}

function damaged(path: string): InputError {
  return new InputError(`${path}: the workbook or archive is damaged or cut off. Save or copy it again.`);
}

async function sheetsOf(bytes: Buffer): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer);
  const line = (cells: unknown[]): string =>
    `${cells.map((cell) => `"${cellText(cell).replace(/\s+/g, ' ').replaceAll('"', '""')}"`).join(',')}\n`;
  return sheets.map(({ sheet, data }) => ({ name: sheet, csv: data.map(line).join('') }));
}

function whatElse(names: string[]): string {
  if (names.includes('content.xml')) return 'an OpenDocument file. Save it as xlsx or CSV';
  if (names.includes('xl/workbook.bin')) return 'a binary Excel workbook. Save it as xlsx or CSV';
  if (names.includes('word/document.xml')) return 'a Word document. Copy its table into a spreadsheet';
  if (names.some((name) => /\.shp$/i.test(name))) return 'a zipped shapefile. Export it as CSV, as QGIS can';
  return 'a zip archive, and neither a workbook nor KMZ. Unpack it';
}

async function unpack(bytes: Buffer, path: string): Promise<Archive> {
  const { unzipSync } = await import('fflate');
  const sizes = new Map<string, number>();
  unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) });
  const names = [...sizes.keys()];
  const unpackedBytes = [...sizes].reduce((sum, [name, size]) => sum + (/\.([kx]ml|rels)$/i.test(name) ? size : 0), 0);
  if (unpackedBytes > MOST_UNPACKED_BYTES) {
    throw new InputError(`${path}: it unpacks to over ${MOST_UNPACKED_BYTES / 2 ** 20} MB. Save it as CSV.`);
  }
  if (names.includes('xl/workbook.xml'))
    return { readSheets: () => sheetsOf(bytes).catch(() => Promise.reject(damaged(path))) };
  // By the KMZ specification, the first KML file is the document.
  const document = names.find((name) => /\.kml$/i.test(name));
  if (!document) throw new InputError(`${path}: this is ${whatElse(names)}.`);
  return { kml: decodeText(unzipSync(bytes, { filter: ({ name }) => name === document })[document], path) };
}

/** Undefined for a file that is no zip archive. */
export async function readArchive(path: string): Promise<Archive | undefined> {
  if (!isZipFile(path)) return undefined;
  try {
    return await unpack(readBytes(path), path);
  } catch (error) {
    throw error instanceof InputError ? error : damaged(path);
  }
}
