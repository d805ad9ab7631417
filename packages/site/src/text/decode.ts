import { isUtf8 } from 'node:buffer';
import { InputError } from '../input-error.ts';

/** Enough to tell every mark below. */
const SNIFF_BYTES = 4;

/** Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 controls. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** First bytes of files that are not text, and what to do about each. */
const NOT_TEXT: [hex: string, advice: string][] = [
  ['504b0304', 'a zip archive, a workbook or KMZ, which is not read here. Unpack it, or save the sheet as CSV'],
  ['d0cf11e0', 'an old Excel or Word document, or one with a password. Save it as xlsx, CSV or plain text'],
  ['25504446', 'a PDF document. Copy its contents into a text file'],
  ['53514c69', 'an SQLite database or a GeoPackage. Give a text file here, such as an export from it'],
  ['0000270a', 'a shapefile. Export it in EPSG:4326 as QGIS can: points as CSV, a layout as GeoJSON'],
  ['41433130', 'an AutoCAD drawing (DWG). Export points as CSV, and a layout as GeoJSON in EPSG:4326'],
  ['0000000d', 'an OpenStreetMap PBF file. Cut the airport out as OSM XML, as osmium extract can'],
  ['0000000e', 'an OpenStreetMap PBF file. Cut the airport out as OSM XML, as osmium extract can'],
  ['b562', 'a u-blox UBX log. Convert it to NMEA or GPX, as GPSBabel or RTKLIB can'],
  ['28b52ffd', 'compressed with zstd. Unpack it, or use gzip'],
  ['fd377a58', 'compressed with xz. Unpack it, or use gzip'],
  ['fffe0000', 'in UTF-32. Save it as UTF-8'],
  ['0000feff', 'in UTF-32. Save it as UTF-8'],
];

type Encoding = 'utf-16le' | 'utf-16be' | 'bytes';

/** Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character. */
function encodingOf(head: Buffer, file: string): Encoding {
  const hex = head.toString('hex', 0, SNIFF_BYTES);
  const advice = NOT_TEXT.find(([mark]) => hex.startsWith(mark))?.[1];
  if (advice) throw new InputError(`${file}: this is ${advice}.`);
  if (/^(fffe|((?!00)..00){2})/.test(hex)) return 'utf-16le';
  if (/^(feff|(00(?!00)..){2})/.test(hex)) return 'utf-16be';
  return 'bytes';
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** One well-formed UTF-8 character of two to four bytes, or else one high byte, in bytes read as Latin-1. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** Windows-1252, unless the line is mostly UTF-8 with a stray byte. */
function fromDoubtfulLine(line: string): string {
  const found = line.match(HIGH_BYTES) ?? [];
  const isMostlyUtf8 = 2 * found.filter(({ length }) => length > 1).length >= found.length;
  return line.replace(HIGH_BYTES, (bytes) =>
    (isMostlyUtf8 && bytes.length > 1) || bytes === '\xef\xbb\xbf'
      ? Buffer.from(bytes, 'latin1').toString()
      : fromWindows1252(bytes),
  );
}

/** Each line is judged alone, so the result does not depend on where a stream is cut into pieces. */
function fromBytes(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : bytes.toString('latin1').replace(/[^\r\n]+/g, fromDoubtfulLine);
}

/** Limit: a line longer than this is given in parts. */
const MOST_HELD = 1 << 20;

/** Where to stop for now: after the last whole line, or in an endless line before a character that may be cut. */
function safeEnd(bytes: Buffer): number {
  const afterLine = bytes.lastIndexOf('\n') + 1 || bytes.lastIndexOf('\r') + 1;
  if (bytes.length - afterLine < MOST_HELD) return afterLine;
  let end = bytes.length - 1;
  while (end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  return end;
}

/** Bytes to whole lines of text: UTF-8, UTF-16 or Windows-1252, with no byte-order mark and each line ending in \n. */
export class Decoder {
  readonly #file: string;
  #encoding?: Encoding;
  #utf16?: TextDecoder;
  #heldBytes: Buffer = Buffer.alloc(0);
  #heldText = '';
  #afterReturn = false;

  constructor(file: string) {
    this.#file = file;
  }

  push(chunk: Uint8Array, last = false): string {
    const bytes = Buffer.concat([this.#heldBytes, chunk]);
    this.#heldBytes = bytes;
    if (!this.#encoding && bytes.length < SNIFF_BYTES && !last) return '';
    this.#encoding ??= encodingOf(bytes, this.#file);
    const end = last || this.#encoding !== 'bytes' ? bytes.length : safeEnd(bytes);
    this.#heldBytes = bytes.subarray(end);
    if (this.#encoding === 'bytes') return this.#tidy(fromBytes(bytes.subarray(0, end)));
    this.#utf16 ??= new TextDecoder(this.#encoding);
    const text = this.#heldText + this.#tidy(this.#utf16.decode(bytes, { stream: !last }));
    const afterLine = text.lastIndexOf('\n') + 1;
    this.#heldText = last || text.length - afterLine >= MOST_HELD ? '' : text.slice(afterLine);
    return text.slice(0, text.length - this.#heldText.length);
  }

  /** Files that were joined end to end have byte-order marks inside them too. */
  #tidy(decoded: string): string {
    if (decoded === '') return '';
    const text = this.#afterReturn && decoded[0] === '\n' ? decoded.slice(1) : decoded;
    this.#afterReturn = text.endsWith('\r');
    return text.replaceAll('\uFEFF', '').replace(/\r\n?/g, '\n');
  }
}

export function decodeText(bytes: Uint8Array, file: string): string {
  return new Decoder(file).push(bytes, true);
}
