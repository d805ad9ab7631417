import { parse as parseWhole } from 'csv-parse/sync';
import { InputError } from '../input-error.ts';
import { quoted } from './escape.ts';
import { bareName } from './nearest-word.ts';
import { decimalMarkIn, type DecimalMark } from './numbers.ts';

export interface Column {
  /** Other headers that mean this column, the better first. Case, spaces and punctuation never matter. */
  aliases?: readonly string[];
  optional?: boolean;
}

export type Columns<Key extends string> = Record<Key, Column>;

const DELIMITERS = [',', ';', '\t', '|'];
/** Limit: the header is looked for, and the decimal mark learned, in this much of the file's start. */
export const HEAD_CHARACTERS = 32 * 1024;
/** Limit: lines that may come before the header. */
const MOST_TITLE_LINES = 50;
/** Limit: the longest row, so that an unclosed quote cannot take in the whole file. */
const MOST_ROW_CHARACTERS = 1 << 20;
export const CSV = { relax_column_count: true, relax_quotes: true, trim: true, max_record_size: MOST_ROW_CHARACTERS };

export interface Header<Key extends string> {
  file: string;
  line: number;
  delimiter: string;
  mark: DecimalMark;
  /** As written. */
  names: string[];
  indexes: Partial<Record<Key, number>>;
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parseWhole(line, { ...CSV, delimiter })[0]?.map((cell) => cell.trim()) ?? [];
  } catch {
    // A title may hold a stray quote.
    return [];
  }
}

function indexesIn<Key extends string>(names: string[], columns: Columns<Key>): Partial<Record<Key, number>> {
  const bare = names.map(bareName);
  const indexes: Partial<Record<Key, number>> = {};
  for (const key of Object.keys(columns) as Key[]) {
    const found = [key, ...(columns[key].aliases ?? [])].map((name) => bare.indexOf(bareName(name)));
    const index = found.find((at) => at >= 0);
    if (index !== undefined) indexes[key] = index;
  }
  return indexes;
}

/** The mark that most of the cells in use prove; failing that, the one that goes with the delimiter. */
function decimalMarkOf(lines: string[], delimiter: string, used: number[]): DecimalMark {
  const marks = lines.flatMap((line) => cellsOf(line, delimiter).filter((_, i) => used.includes(i))).map(decimalMarkIn);
  const lead = marks.filter((mark) => mark === ',').length - marks.filter((mark) => mark === '.').length;
  return lead > 0 || (lead === 0 && delimiter === ';') ? ',' : '.';
}

/** The first line that, split by some delimiter, names every required column. */
export function findHeader<Key extends string>(head: string, file: string, columns: Columns<Key>): Header<Key> {
  const lines = head.split('\n');
  const required = (Object.keys(columns) as Key[]).filter((key) => !columns[key].optional);
  const [best] = lines
    .slice(0, MOST_TITLE_LINES)
    .flatMap((text, i) =>
      DELIMITERS.map((delimiter) => {
        const names = cellsOf(text, delimiter);
        const indexes = indexesIn(names, columns);
        const missing = required.filter((key) => indexes[key] === undefined);
        return { line: i + 1, delimiter, names, indexes, missing, used: Object.values<number | undefined>(indexes) };
      }),
    )
    .sort((a, b) => a.missing.length - b.missing.length || b.used.length - a.used.length);
  const { line, delimiter, names, indexes, missing } = best;
  const used = best.used.filter((index) => index !== undefined);
  if (used.length === 0) {
    const cause = head.trim() === '' ? 'the file is empty' : 'no header row was found';
    throw new InputError(`${file}: ${cause}. Start it with a row that names the columns ${required.join(', ')}.`);
  }
  if (missing.length > 0) {
    const accepted = [missing[0], ...(columns[missing[0]].aliases ?? []).slice(0, 4)].join(', ');
    const found = names.slice(0, 20).map(quoted).join(', ');
    throw new InputError(`${file}:${line}: no column for ${missing[0]} among ${found}. Name one of them: ${accepted}.`);
  }
  const twice = used.find((index) => names.findLastIndex((name) => bareName(name) === bareName(names[index])) > index);
  if (twice !== undefined) {
    throw new InputError(`${file}:${line}: two columns are named ${quoted(names[twice])}. Rename or remove one.`);
  }
  return { file, line, delimiter, names, indexes, mark: decimalMarkOf(lines.slice(line, line + 200), delimiter, used) };
}
