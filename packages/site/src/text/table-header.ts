import { parse as parseWhole } from 'csv-parse/sync';
import { InputError } from '../input-error.ts';
import {
  choiceInWords,
  doubtInWords,
  isNamed,
  narrowed,
  PREFER_SURVEYED,
  preferencesOf,
  says,
  type Columns,
} from './columns.ts';
import { quoted } from './escape.ts';
import { formatOf } from './formats.ts';
import { bareName } from './nearest-word.ts';
import { decimalMarkIn, type DecimalMark } from './numbers.ts';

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
  /** Every column that could be the key's. */
  candidates: Record<Key, number[]>;
  /** A sentence for each choice between columns. */
  choices: string[];
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return parseWhole(line, { ...CSV, delimiter })[0]?.map((cell) => cell.trim()) ?? [];
  } catch {
    // A title may hold a stray quote.
    return [];
  }
}

function candidatesIn<Key extends string>(names: string[], columns: Columns<Key>): Record<Key, number[]> {
  const keys = Object.keys(columns) as Key[];
  const entries = keys.map((key) => {
    const { aliases = [], matches } = columns[key];
    // A header that is one key's own name is no other's.
    const fits = (name: string): boolean =>
      isNamed(name, keys) ? isNamed(name, [key]) : isNamed(name, aliases) || Boolean(matches?.(name));
    return [key, names.flatMap((name, i) => (fits(name) ? i : []))];
  });
  return Object.fromEntries(entries) as Record<Key, number[]>;
}

function missingAmong<Key extends string>(candidates: Record<Key, number[]>, columns: Columns<Key>): Key[] {
  const keys = Object.keys(columns) as Key[];
  const found = keys.filter((key) => candidates[key].length > 0);
  const supplied = found.flatMap((key) => [key, ...(columns[key].standsFor ?? [])]);
  return keys.filter((key) => !columns[key].optional && !supplied.includes(key));
}

/** One column for each key. Throws where there is no reason to prefer one. */
function choose<Key extends string>(
  names: string[],
  candidates: Record<Key, number[]>,
  columns: Columns<Key>,
  place: string,
): Pick<Header<Key>, 'indexes' | 'choices'> {
  const indexes: Partial<Record<Key, number>> = {};
  const choices: string[] = [];
  const headersOf = (key: Key): string[] => candidates[key].map((i) => names[i]);
  for (const key of (Object.keys(columns) as Key[]).filter((one) => candidates[one].length > 0)) {
    const column = columns[key];
    const headers = headersOf(key);
    const replaced = (column.standsFor ?? []) as Key[];
    if (replaced.length > 0 && replaced.every((other) => candidates[other].length > 0)) {
      const read = names[indexes[replaced[0]] ?? -1];
      if (!narrowed([read, ...headers], PREFER_SURVEYED).left.includes(read))
        throw new InputError(`${place}: ${doubtInWords([read, ...headers], replaced[0])}.`);
      choices.push(`${place}: ${choiceInWords(read, headers, 'needs no conversion')}.`);
      continue;
    }
    const twice = headers.find((name, i) => headers.findIndex((other) => bareName(other) === bareName(name)) < i);
    if (twice !== undefined) {
      const first = headers.find((name) => bareName(name) === bareName(twice)) ?? twice;
      throw new InputError(`${place}: two columns are named ${quoted(first)}. Rename or remove one.`);
    }
    const { left, reason } = narrowed(headers, preferencesOf(key, column));
    indexes[key] = names.indexOf(left[0]);
    if (column.several || headers.length === 1) continue;
    if (left.length > 1) throw new InputError(`${place}: ${doubtInWords(left, key)}.`);
    choices.push(`${place}: ${choiceInWords(left[0], headers, reason)}.`);
  }
  return { indexes, choices };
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
        const candidates = candidatesIn(names, columns);
        const found = Object.values<number[]>(candidates).filter(({ length }) => length > 0).length;
        return { line: i + 1, delimiter, names, candidates, found, missing: missingAmong(candidates, columns) };
      }),
    )
    .sort((a, b) => a.missing.length - b.missing.length || b.found - a.found);
  const { line, delimiter, names, candidates, missing } = best;
  const format = missing.length > 0 && formatOf(head);
  if (format) {
    throw new InputError(
      `${file}: this is ${format}, which is not read here. Export it as CSV with the columns ${required.join(', ')}.`,
    );
  }
  if (best.found === 0) {
    const cause = head.trim() === '' ? 'the file is empty' : 'no header row was found';
    throw new InputError(`${file}: ${cause}. Start it with a row that names the columns ${required.join(', ')}.`);
  }
  if (missing.length > 0 && !('easting' in columns) && /^(lat|lon)/.test(missing[0]) && names.some(says('easting'))) {
    throw new InputError(
      `${file}:${line}: projected coordinates are not read here. Convert them to WGS-84 lat and lon.`,
    );
  }
  if (missing.length > 0) {
    const accepted = [...new Set([missing[0], ...(columns[missing[0]].aliases ?? [])])].slice(0, 5).join(', ');
    const found = names.slice(0, 20).map(quoted).join(', ');
    throw new InputError(`${file}:${line}: no column for ${missing[0]} among ${found}. Name one of them: ${accepted}.`);
  }
  const mark = decimalMarkOf(lines.slice(line, line + 200), delimiter, Object.values<number[]>(candidates).flat());
  return { file, line, delimiter, names, candidates, mark, ...choose(names, candidates, columns, `${file}:${line}`) };
}
