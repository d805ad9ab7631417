// Which header of a table means which column. Where several could, one is chosen for a stated reason, or none.
import { quoted } from './escape.ts';
import { bareName } from './nearest-word.ts';

export interface Preference {
  holds: (header: string) => boolean;
  /** Follows "as it". */
  reason: string;
}

export interface Column {
  /** Other headers that mean this column. Case, spaces and punctuation never matter. */
  aliases?: readonly string[];
  /** Recognises headers that say more, such as `Latitude (Global)`. */
  matches?: (header: string) => boolean;
  /** Tried in order where several headers match. */
  prefer?: readonly Preference[];
  /** The caller weighs all that match, with TableRow.each. */
  several?: boolean;
  optional?: boolean;
  /** Required columns that this one replaces where they are missing. It is not read otherwise. */
  standsFor?: readonly string[];
}

export type Columns<Key extends string> = Record<Key, Column>;

/** In lower case, without accents, with one space between: `heightM` and `Height (m)` are `height m`. */
export function wordsOf(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** A test for any of these words or phrases, which are patterns separated by bars. */
export function says(words: string): (header: string) => boolean {
  const pattern = new RegExp(`(^| )(${words})( |$)`);
  return (header) => pattern.test(wordsOf(header));
}

/** Limit: a cell with more words is a title. */
const MOST_WORDS = 8;

/** What a survey lists beside a measurement: its uncertainty, its unit, and the same for the base station. */
const isAboutAMeasurement = says(
  'rms|sd|std|stdev|stddev|sigma|error|err|accuracy|acc|precision|prec|uncertainty|quality|residual|delta|diff|' +
    'base|units?|type|name|mask|source',
);

/** A test for headers of the quantity itself. */
export function measures(words: string): (header: string) => boolean {
  const names = says(words);
  return (header) => names(header) && !isAboutAMeasurement(header) && wordsOf(header).split(' ').length <= MOST_WORDS;
}

const isRough = says('rough|approx|approximate|planned|proposed|estimated|nominal|old');
export const isSurveyed = says('surveyed|survey|measured|rtk|as built|final');

export const PREFER_SURVEYED: readonly Preference[] = [
  { holds: isSurveyed, reason: 'is the surveyed one' },
  { holds: (header) => !isRough(header), reason: 'is not marked as rough' },
];

export function isNamed(header: string, names: readonly string[]): boolean {
  const bare = bareName(header);
  return names.some((name) => bareName(name) === bare);
}

export function listed(headers: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(headers.map(quoted));
}

/** Those that the preferences leave, and the reason that last narrowed them. */
export function narrowed(headers: string[], preferences: readonly Preference[]): { left: string[]; reason?: string } {
  let result: { left: string[]; reason?: string } = { left: headers };
  for (const { holds, reason } of preferences) {
    const left = result.left.filter(holds);
    if (left.length > 0 && left.length < result.left.length) result = { left, reason };
  }
  return result;
}

export function preferencesOf(key: string, { prefer = [], aliases = [] }: Column): Preference[] {
  return [
    ...prefer,
    { holds: (header) => isNamed(header, [key]), reason: 'has the documented name' },
    { holds: (header) => isNamed(header, aliases), reason: 'has the plainer name' },
  ];
}

export function choiceInWords(chosen: string, among: readonly string[], reason = ''): string {
  return `column ${quoted(chosen)} is read, and not ${listed(among.filter((one) => one !== chosen))}, as it ${reason}`;
}

export function doubtInWords(headers: readonly string[], meaning: string): string {
  return `columns ${listed(headers)} could each be ${meaning}. Keep one, and rename or remove the rest`;
}

const LATITUDE = 'latitude|lat|latitud|latitudine|breite|breitengrad';
const LONGITUDE = 'longitude|lon|long|lng|longitud|longitudine|lange|langengrad';
const ANGLES = ['', 'deg', 'degrees', 'dd', 'dms', 'wgs84'];

function angleColumn(words: string, otherAxis: string): Column {
  const [isThis, isOther] = [measures(words), says(otherAxis)];
  return {
    aliases: ANGLES.flatMap((unit) => words.split('|').map((word) => `${word} ${unit}`.trim())),
    matches: (header) => isThis(header) && !isOther(header),
    prefer: [...PREFER_SURVEYED, { holds: says('wgs ?84|global'), reason: 'is in WGS-84' }],
  };
}

export const namesAnotherDatum = says(
  'local|nad ?27|ed ?50|osgb ?(36)?|dhdn|ntf|tokyo|pulkovo|bessel|agd ?\\d*|gcj ?\\d*',
);
export const namesAHemisphere = says('n ?s|e ?w|hemisphere|hemi?');

export const LAT_COLUMN = angleColumn(LATITUDE, LONGITUDE);
export const LON_COLUMN = angleColumn(LONGITUDE, LATITUDE);
