// What the tables of timed positions that people bring have in common.
import { readNumber, type Columns, type TableRow } from '@airport-mlat/site';

export const POSITION_COLUMNS: Columns<'time' | 'lat' | 'lon'> = {
  time: { aliases: ['timestamp', 'utc', 'time utc', 'datetime', 'date time', 'unix time'] },
  lat: { aliases: ['latitude', 'lat deg', 'latitude deg'] },
  lon: { aliases: ['longitude', 'lng', 'long', 'lon deg', 'longitude deg'] },
};

const ISO_TIME = /^(\d{4})[-/](\d\d)[-/](\d\d)[T ](\d\d:\d\d:\d\d)([.,]\d+)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const ROUNDED_BY_SPREADSHEET = /^\d[.,]\d{1,8}e\+?\d+$/i;
/** Limit: 1973 to 5138. A thousand times as much is milliseconds, and less is a time of day or a count. */
const UNIX_S = { least: 1e8, most: 1e11 };

/** Unix seconds, from Unix seconds or milliseconds, or from ISO 8601. A time without a zone is UTC. */
export function readTime(text: string, mark?: '.' | ','): ReturnType<typeof readNumber> {
  const refusal = { problem: 'is not a date and time. Write Unix seconds, or UTC like 2026-01-15T10:00:00.5' };
  const iso = ISO_TIME.exec(text);
  if (iso) {
    const [, year, month, day, clock, fraction = '', zone = 'Z'] = iso;
    const offset = /^[+-]/.test(zone) ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : 'Z';
    const ms = Date.parse(`${year}-${month}-${day}T${clock}${offset}`);
    // Date.parse takes 30 February for 2 March.
    const isDate = new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day);
    return Number.isNaN(ms) || !isDate ? refusal : { value: ms / 1000 + Number(`0${fraction.replace(',', '.')}`) };
  }
  if (ROUNDED_BY_SPREADSHEET.test(text))
    return { problem: 'has lost its last digits. Save the column with all of them' };
  const reading = readNumber(text, mark);
  if ('problem' in reading) return refusal;
  const value = reading.value < UNIX_S.most ? reading.value : reading.value / 1000;
  return value >= UNIX_S.least && value < UNIX_S.most ? { value } : refusal;
}

/** Six lower-case hex digits. A spreadsheet drops the leading zeros of an address that has no letters. */
export function addressIn<Key extends string>(row: TableRow<Key>, key: Key): string {
  const value = row.read(key, (text) =>
    /^((0x)?[0-9a-f]{6}|\d{1,5})$/i.test(text)
      ? { value: parseInt(text, 16) }
      : { problem: 'is not an address. Write six hex digits, such as 3c4b26' },
  );
  return value.toString(16).padStart(6, '0');
}

/** Undefined where the cell is empty. */
export function flagIn<Key extends string>(row: TableRow<Key>, key: Key): boolean | undefined {
  if (row.isEmpty(key)) return undefined;
  const value = row.read(key, (text) => {
    if (/^(-?1([.,]0)?|true|yes)$/i.test(text)) return { value: 1 };
    return /^(0([.,]0)?|false|no)$/i.test(text) ? { value: 0 } : { problem: 'is neither true nor false. Write 1 or 0' };
  });
  return value === 1;
}
