// What the tables of timed positions that people bring have in common.
import { LAT_COLUMN, LON_COLUMN, quoted, readNumber, says, type Columns, type TableRow } from '@airport-mlat/site';

const isGpsTime = says('gpst|gps time(?! utc)');

export const POSITION_COLUMNS: Columns<'time' | 'lat' | 'lon'> = {
  time: {
    aliases: ['timestamp', 'utc', 'time utc', 'utc time', 'datetime', 'date time', 'unix time'],
    matches: says(
      '(time|timestamp|datetime) (utc|s|ms|unix|iso ?8601)|(utc|unix) (time|timestamp|datetime)|^gps time$|^gpst$',
    ),
    prefer: [
      { holds: says('utc|unix'), reason: 'cannot be local time' },
      { holds: (header) => !isGpsTime(header), reason: 'is not GPS time' },
    ],
  },
  lat: LAT_COLUMN,
  lon: LON_COLUMN,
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

/** The year, month and day, wherever their order is beyond doubt. */
function isoDateOf(text: string): string | undefined {
  const [, first, mark, second, third] = /^(\d+)([-/.])(\d\d?)\2(\d+)([T ]00:00:00(\.0+)?Z?)?$/.exec(text) ?? [];
  const join = (...figures: string[]): string => figures.map((figure) => figure.padStart(2, '0')).join('-');
  if (first?.length === 4) return join(first, second, third);
  if (third?.length !== 4) return undefined;
  if (mark === '.' || Number(first) > 12 || Number(first) === Number(second)) return join(third, second, first);
  return Number(second) > 12 ? join(third, first, second) : undefined;
}

/** As readTime, but a time of day takes its date from a column of its own. */
export function timeIn(row: TableRow<'time' | 'date'>): number {
  if (isGpsTime(row.header('time') ?? ''))
    throw row.error('time', 'GPS time runs ahead of UTC. Give UTC, in a column "time"');
  const isTimeOfDay = row.header('date') !== undefined && /^\d\d?:/.test(row.text('time'));
  if (!isTimeOfDay) return row.read('time', readTime);
  const date = isoDateOf(row.text('date'));
  if (!date) throw row.error('date', `${quoted(row.text('date'))} names no one day. Write it like 2026-01-15`);
  return row.read('time', (text) => readTime(`${date} ${text.replace(/^\d:/, '0$&')}`));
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
