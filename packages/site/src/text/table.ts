import { Readable, pipeline } from 'node:stream';
import { parse, type Parser } from 'csv-parse';
import { InputError } from '../input-error.ts';
import { readArchive, type Sheet } from './archive.ts';
import { listed, namesAHemisphere, namesAnotherDatum, type Columns } from './columns.ts';
import { isSexagesimal, readCoordinate, readSexagesimal, saysSouthOrWest, type Axis } from './coordinates.ts';
import { quoted, sentence } from './escape.ts';
import { streamText, type StreamOptions, type Warn } from './files.ts';
import { readNumber, type DecimalMark, type Reading } from './numbers.ts';
import { CSV, findHeader, HEAD_CHARACTERS, type Header } from './table-header.ts';

/** One row of a table. A cell that cannot be read throws an InputError naming the file, the line and the column. */
export class TableRow<Key extends string> {
  readonly line: number;
  readonly #header: Header<Key>;
  readonly #cells: string[];

  constructor(header: Header<Key>, cells: string[], line: number) {
    this.#header = header;
    this.#cells = cells;
    this.line = line;
  }

  /** The column's header as written; undefined where the file lacks an optional column. */
  header(key: Key): string | undefined {
    return this.#header.names[this.#header.indexes[key] ?? -1];
  }

  /** This row as seen through each of the columns that could be the key's. */
  each(key: Key): TableRow<Key>[] {
    const header = this.#header;
    return header.candidates[key].map(
      (index) => new TableRow({ ...header, indexes: { ...header.indexes, [key]: index } }, this.#cells, this.line),
    );
  }

  /** Trimmed; empty where the cell or its column is missing. */
  text(key: Key): string {
    return this.#cells[this.#header.indexes[key] ?? -1]?.trim() ?? '';
  }

  /** Empty, or one of the ways in which programs write "no value". */
  isEmpty(key: Key): boolean {
    return /^(|-|nan|na|#?n\/a|null|none)$/i.test(this.text(key));
  }

  number(key: Key): number {
    return this.read(key, (text) => readNumber(text, this.#header.mark));
  }

  optionalNumber(key: Key): number | undefined {
    return this.isEmpty(key) ? undefined : this.number(key);
  }

  /** Degrees in WGS-84. */
  coordinate(key: Key, axis: Axis): number {
    if (namesAnotherDatum(this.header(key) ?? '')) throw this.error(key, 'it is not in WGS-84. Convert it first');
    return this.degrees(key, axis);
  }

  /** In any datum and any form that readCoordinate takes. A figure with no side takes its header's, or that in a column beside it. */
  degrees(key: Key, axis: Axis): number {
    const header = this.header(key) ?? '';
    const reader = isSexagesimal(header) ? readSexagesimal : readCoordinate;
    const degrees = this.read(key, (text) => reader(text, axis));
    const next = (this.#header.indexes[key] ?? NaN) + 1;
    const beside = namesAHemisphere(this.#header.names[next] ?? '') ? (this.#cells[next] ?? '') : '';
    const hasSide = /^[NSEW]|[NSEW]$/i.test(this.text(key));
    return !hasSide && saysSouthOrWest(header, beside, axis) ? -Math.abs(degrees) : degrees;
  }

  read(key: Key, reader: (text: string, mark: DecimalMark) => Reading): number {
    const text = this.text(key);
    if (text === '') throw this.error(key, 'the cell is empty. Fill it in');
    const reading = reader(text, this.#header.mark);
    if ('problem' in reading) throw this.error(key, `${quoted(text)} ${reading.problem}`);
    return reading.value;
  }

  /** For the caller's own objections to a cell. */
  error(key: Key, problem: string): InputError {
    return new InputError(`${this.#header.file}:${this.line}: column ${this.header(key) ?? key}: ${sentence(problem)}`);
  }
}

function unclosedQuote(file: string, line: number): InputError {
  return new InputError(
    `${file}:${line}: a quote in this row is not closed at the end of its cell. Close it, or complete the row if the file is cut off.`,
  );
}

/** A cell may hold several lines, but not one that has a whole row's delimiters. */
function swallowsRow(cell: string, { names, delimiter }: Header<string>): boolean {
  return cell
    .split('\n')
    .slice(1)
    .some((text) => text.split(delimiter).length >= Math.max(3, names.length));
}

/** Whether a record holds data. Throws where its cells cannot be matched to the header's. */
function isData(header: Header<string>, cells: string[], line: number, onWarning?: Warn): boolean {
  const { file, names, delimiter } = header;
  const filled = cells.findLastIndex((cell) => cell.trim() !== '') + 1;
  if (filled === 0) return false;
  // Files that were joined end to end repeat the header.
  if (names.every((name, i) => name === (cells[i] ?? '').trim())) return false;
  if (filled === 1 && names.length > 1 && cells[0].startsWith('#')) {
    onWarning?.(`${file}:${line}: skipped as a comment.`);
    return false;
  }
  if (cells.some((cell) => cell.includes('\n') && swallowsRow(cell, header))) throw unclosedQuote(file, line);
  if (filled > names.length) {
    const advice = delimiter === ',' ? 'Decimal commas need semicolons between cells, or quotes' : 'Check the quotes';
    throw new InputError(`${file}:${line}: ${filled} cells under a header of ${names.length}. ${advice}.`);
  }
  return true;
}

/** The next pieces, up to the size in which a header must lie. */
async function headOf(pieces: AsyncIterator<string>): Promise<string> {
  let head = '';
  while (head.length < HEAD_CHARACTERS) {
    const next = await pieces.next();
    if (next.done) break;
    head += next.value;
  }
  return head;
}

/** Each record with the number of its last line. One that cannot be parsed has no cells. */
function recordsOf(text: AsyncIterable<string>, delimiter: string): AsyncIterable<{ cells?: string[]; lines: number }> {
  const parser: Parser = parse({
    ...CSV,
    delimiter,
    record_delimiter: '\n',
    // A stream that fails drops the good records that it still holds, so a failure takes its place in the queue.
    skip_records_with_error: true,
    on_skip: () => void parser.push({ lines: parser.info.lines }),
    on_record: (cells: string[], { lines }) => void parser.push({ cells, lines }),
  });
  // A failure to read reaches the caller through the parser.
  return pipeline(Readable.from(text), parser, () => {});
}

/** As readTable, from text that is already decoded. */
export async function* tableRows<Key extends string>(
  pieces: AsyncGenerator<string>,
  file: string,
  columns: Columns<Key>,
  onWarning?: Warn,
): AsyncGenerator<TableRow<Key>> {
  try {
    const head = await headOf(pieces);
    const header = findHeader(head, file, columns);
    for (const choice of header.choices) {
      // A choice that cannot be said is not made.
      if (!onWarning) throw new InputError(`${choice} Remove the other, to leave no doubt.`);
      onWarning(choice);
    }
    const body = async function* (): AsyncGenerator<string> {
      yield head.split('\n').slice(header.line).join('\n');
      yield* pieces;
    };
    let line = header.line + 1;
    for await (const { cells, lines } of recordsOf(body(), header.delimiter)) {
      if (!cells) throw unclosedQuote(file, line);
      if (isData(header, cells, line, onWarning)) yield new TableRow(header, cells, line);
      line = header.line + lines + 1;
    }
  } finally {
    await pieces.return(undefined);
  }
}

/** The only sheet that has the columns. */
function sheetWith(sheets: Sheet[], path: string, columns: Columns<string>): Sheet {
  const refusals: unknown[] = [];
  const fitting = sheets.filter(({ name, csv }) => {
    try {
      return findHeader(csv.slice(0, HEAD_CHARACTERS), `${path}, sheet ${quoted(name)}`, columns);
    } catch (error) {
      refusals.push(error);
      return false;
    }
  });
  if (fitting.length === 1) return fitting[0];
  if (fitting.length === 0) throw new InputError(refusals.map((error) => (error as Error).message).join('\n'));
  const names = listed(fitting.map(({ name }) => name));
  throw new InputError(`${path}: sheets ${names} could each be meant. Save the right one as a file of its own.`);
}

async function* tableText(path: string, columns: Columns<string>, options: StreamOptions): AsyncGenerator<string> {
  const archive = await readArchive(path);
  if (!archive) yield* streamText(path, options);
  else yield 'kml' in archive ? archive.kml : sheetWith(await archive.readSheets(), path, columns).csv;
}

/**
 * The rows of an xlsx workbook, or of a CSV file as people save it, of any size: any encoding, gzipped or not, with
 * commas, semicolons or tabs, either decimal mark, titles above the header, empty rows, and columns in any order. Other
 * columns are left alone.
 */
export function readTable<Key extends string>(
  path: string,
  columns: Columns<Key>,
  options: StreamOptions = {},
): AsyncGenerator<TableRow<Key>> {
  return tableRows(tableText(path, columns, options), path, columns, options.onWarning);
}
