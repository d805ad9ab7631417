// A survey's heights. It may have several: the antenna's above different datums, the ground's, and the mast's.
import { InputError } from '../input-error.ts';
import { HEIGHT_LIMITS_M } from '../site-file/schema.ts';
import { median } from '../statistics.ts';
import {
  choiceInWords,
  doubtInWords,
  isSurveyed,
  listed,
  measures,
  narrowed,
  PREFER_SURVEYED,
  says,
  type Column,
  type Preference,
} from '../text/columns.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { bareName } from '../text/nearest-word.ts';
import { readNumber } from '../text/numbers.ts';
import type { TableRow } from '../text/table.ts';
import { METRES_PER_FOOT } from '../units.ts';
import type { Height, HeightDatum } from './station.ts';

type Row = TableRow<'heightM'>;

const namesAHeight = measures('height|hgt|ht|altitude|alt|elevation|elev|ele|h|z|hae|a?msl|agl|mast|ground level');
const namesItAbroad = measures('hohe|masthohe|antennenhohe|altura|altitud|cota|hauteur|quota');
const RUN_TOGETHER =
  /^(antenna|mast|ellipsoid(al)?)?(height|altitude|elevation|alt|elev|h)(m|ft|feet|agl|a?msl|asl|hae|wgs84)*$/;
const isOfTheGeoid = says('(?<!above )geoid|undulation|separation');

const SEA_LEVELS =
  'sea level|ortho(metric)?|egm ?\\d*|navd ?\\d*|ngvd ?\\d*|cgvd ?\\d*|evrf ?\\d*|dhhn ?\\d*|nap|odn|m?aod|ngf|nhn|ahd|n2000|rl';
/** Surveyors also head a height with its datum alone, as `Ellipsoidal (m)` or `Level (mAOD)`. */
const namesOnlyADatum = says(
  `^(level )?(m )?(${SEA_LEVELS}|ellipsoid(al)?|ellht|ground|terrain)( (m|us|ft|feet|metres|meters))*$`,
);
/** The foot of a mast, or else a GNSS base station. */
const isOfABase = says('base');

export const HEIGHT_COLUMN: Column = {
  aliases: ['height', 'altitude', 'elevation'],
  matches: (header) =>
    (namesAHeight(header.replace(/\bbase\b/i, '')) ||
      namesItAbroad(header) ||
      namesOnlyADatum(header) ||
      RUN_TOGETHER.test(bareName(header))) &&
    !isOfTheGeoid(header),
  several: true,
};

const isOfAMast = says('(mast|masthohe|tower|pole)(?! (base|top) (elev|elevation|level))');
const isOfTheGround = says('(?<!(above|over) )(ground|terrain|floor|roof|base)');
const saysAntenna = says('antenna|top');
const saysSeaLevel = says(`geoid|${SEA_LEVELS}`);
const isEllipsoidal = says('ell|ellip|ellips|ellht');

/** What a header says its heights are measured from. */
function statedDatum(header: string): HeightDatum | undefined {
  const name = bareName(header);
  if (/msl|asl/.test(name) || saysSeaLevel(header)) return 'sea-level';
  if (/wgs84|hae|ellipsoid/.test(name) || isEllipsoidal(header)) return 'ellipsoid';
  return /agl|(above|over)(ground|roof)|^mast(?!base|topelev)/.test(name) || isOfAMast(header) ? 'ground' : undefined;
}

function usualDatum(header: string): HeightDatum {
  return statedDatum(header) ?? (/ele|ground|terrain/.test(bareName(header)) ? 'sea-level' : 'ellipsoid');
}

/** Beside another height, "Antenna height" is that of a mast or of a surveyor's pole. */
const isRelative = (header: string): boolean =>
  statedDatum(header) === 'ground' ||
  (saysAntenna(header) && !statedDatum(header) && usualDatum(header) === 'ellipsoid');
const isDocumented = (header: string): boolean => bareName(header) === 'heightm';
const isCertainlyTheAntenna = (header: string): boolean =>
  saysAntenna(header) || isSurveyed(header) || isDocumented(header);

function datumOf(header: string, path: string, given: HeightDatum | undefined, onWarning: Warn): HeightDatum {
  const stated = statedDatum(header);
  if (given && stated && given !== stated) {
    throw new InputError(`${path}: column ${header} says ${stated}, but --heights says ${given}. Change one of them.`);
  }
  if (!given && !stated && !isDocumented(header)) {
    const from = usualDatum(header) === 'ellipsoid' ? 'the ellipsoid' : 'sea level';
    onWarning(
      `${path}: column ${header} is taken as height above ${from}. If it is not, say what it is with --heights.`,
    );
  }
  return given ?? usualDatum(header);
}

/** A unit after the figure outranks one in the header. */
function metresIn(row: Row, needsUnit: boolean): number {
  const header = row.header('heightM') ?? '';
  const unit = /(m|ft|feet|')$/i.exec(row.text('heightM'))?.[1];
  const figure = row.read('heightM', (text, mark) =>
    readNumber(text.slice(0, text.length - (unit ?? '').length), mark),
  );
  const feet = unit ? unit.toLowerCase() !== 'm' : /ft|feet|foot/.test(bareName(header));
  if (needsUnit && !unit && !feet && !says('m|metres|meters')(header)) {
    throw row.error('heightM', 'the coordinates are in feet, so this may be too. Add (ft) or (m) to the header');
  }
  const heightM = feet ? figure * METRES_PER_FOOT : figure;
  const [least, most] = HEIGHT_LIMITS_M;
  if (heightM >= least && heightM <= most) return heightM;
  throw row.error('heightM', `${quoted(row.text('heightM'))} is outside ${least} to ${most}. Check its unit`);
}

export interface HeightOptions {
  path: string;
  given?: HeightDatum;
  /** A figure without a unit cannot be taken for metres. */
  needsUnit: boolean;
  groundM(datum: HeightDatum): number | undefined;
  onWarning: Warn;
}

function only(headers: string[], { path, given }: HeightOptions): { header: string; reason?: string } {
  const preferences: Preference[] = [
    { holds: (header) => !isOfTheGround(header), reason: 'is not the ground’s' },
    { holds: (header) => usualDatum(header) === given, reason: 'is what --heights says' },
    ...PREFER_SURVEYED,
    { holds: (header) => statedDatum(header) === 'ellipsoid', reason: 'is above the ellipsoid, and needs no geoid' },
    { holds: (header) => statedDatum(header) !== undefined && saysAntenna(header), reason: 'is the antenna’s' },
    { holds: (header) => statedDatum(header) !== undefined && !headers.some(isDocumented), reason: 'names its datum' },
  ];
  const { left, reason } = narrowed(headers, preferences);
  if (left.length > 1) {
    throw new InputError(`${path}: ${doubtInWords(left, 'the antenna’s height')}, or say its datum with --heights.`);
  }
  return { header: left[0], reason };
}

/**
 * Whether a column of levels is the ground under the masts, and not their tops. The headers suggest an answer, and the
 * airport's elevation must bear it out: the levels lie nearer to it than halfway up the masts.
 */
function isUnderTheMasts([level, mast]: string[], read: (header: string) => number[], options: HeightOptions): boolean {
  if (isCertainlyTheAntenna(level) && !isOfTheGround(level)) return false;
  const isStated = statedDatum(mast) === 'ground';
  if (isOfTheGround(level) && isStated) return true;
  const byHeaders = isStated && isOfAMast(mast) && statedDatum(level) !== 'ellipsoid';
  const groundM = options.groundM(statedDatum(level) ?? options.given ?? usualDatum(level));
  const byFigures = groundM === undefined ? byHeaders : median(read(level)) - groundM < median(read(mast)) / 2;
  if (byHeaders === byFigures && !isOfTheGround(level)) return byHeaders;
  throw new InputError(
    `${options.path}: of columns ${listed([level, mast])}, the first may be the antenna’s height, or the ground’s, to ` +
      'which the second must be added. Name it "Antenna elevation", or name them "Ground elevation" and "Mast height".',
  );
}

/** Each row's antenna. Says which columns were read wherever there was a choice. */
export function heightsIn(rows: Row[], options: HeightOptions): Height[] {
  const { path, given, onWarning } = options;
  const cells = rows.map((row) => row.each('heightM'));
  const all = cells[0].map((cell) => cell.header('heightM') ?? '');
  const textsOf = (header: string): string[] => cells.map((row) => row[all.indexOf(header)].text('heightM'));
  // A column "Ellipsoid" may hold the name of one.
  const figures = all.filter(
    (header) => !namesOnlyADatum(header) || textsOf(header).some((text) => /^\W?\d/.test(text)),
  );
  const hasOwnLevel = figures.some((header) => !isOfABase(header) && !isRelative(header));
  const meant = figures.filter((header) => !(hasOwnLevel && isOfABase(header)));
  const filled = meant.filter((header) => cells.some((row) => !row[all.indexOf(header)].isEmpty('heightM')));
  const headers = filled.length > 0 ? filled : all.slice(0, 1);
  const empty = meant.filter((header) => !headers.includes(header));
  if (empty.length > 0)
    onWarning(`${path}: heights are read from ${listed(headers)}, as nothing is under ${listed(empty)}.`);
  const read = (header: string): number[] => cells.map((row) => metresIn(row[all.indexOf(header)], options.needsUnit));

  const [masts, levels] = [headers.filter(isRelative), headers.filter((header) => !isRelative(header))];
  const onlyMasts = levels.length === 0 || (given === 'ground' && masts.length > 0);
  const chosen = only(onlyMasts ? masts : levels, options);
  if (says('building')(chosen.header)) {
    throw new InputError(
      `${path}: column ${quoted(chosen.header)} is not the antenna’s. Give "Antenna elevation", or "Ground elevation" and a "Mast height" that includes the building.`,
    );
  }
  const datum = datumOf(chosen.header, path, given, onWarning);
  const heightsM = read(chosen.header);
  let { reason = 'is what --heights says' } = chosen;
  if (!onlyMasts && masts.length > 0) {
    const { header: mast } = only(masts, options);
    if (isUnderTheMasts([chosen.header, mast], read, options)) {
      onWarning(
        `${path}: each height is the sum of columns ${listed([chosen.header, mast])}: the ground’s and the mast’s.`,
      );
      return read(mast).map((mastM, i) => ({ heightM: heightsM[i] + mastM, datum }));
    }
    reason =
      chosen.reason ?? 'looks surveyed, and needs no level ground. If it is the ground’s, name it "Ground elevation"';
  }
  if (isOfTheGround(chosen.header)) {
    throw new InputError(`${path}: column ${quoted(chosen.header)} is not the antenna’s. Add a column "Mast height".`);
  }
  if (headers.length > 1) onWarning(`${path}: ${choiceInWords(chosen.header, headers, reason)}.`);
  return heightsM.map((heightM) => ({ heightM, datum }));
}
