import { InputError } from '../input-error.ts';
import { SIGMA_LIMITS_NS, SURVEY_LIMITS_M } from '../site-file/schema.ts';
import { address, id } from '../site-file/values.ts';
import { says, type Column } from '../text/columns.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { bareName } from '../text/nearest-word.ts';
import { readTable, type TableRow } from '../text/table.ts';
import { readXml } from '../text/xml.ts';
import { crsOf } from './crs.ts';
import { HEIGHT_COLUMN, heightsIn } from './heights.ts';
import { stationsInXml } from './placemarks.ts';
import { placeColumns, placesIn, type PlaceKey } from './places.ts';
import type { ListedStation, ListKind, SurveyOptions } from './station.ts';

const OPTIONAL = { optional: true };
const RECEIVER_COLUMNS = {
  clock: { aliases: ['clock type'], optional: true },
  timing: OPTIONAL,
  sigmaNs: { aliases: ['sigma', 'jitter ns', 'noise ns'], optional: true },
  surveyM: OPTIONAL,
  source: OPTIONAL,
};

const THINGS = ['receiver', 'rx', 'sensor', 'station', 'site', 'point', 'pt'];

const ID_COLUMNS: Record<ListKind, Column> = {
  receivers: {
    aliases: [...THINGS.flatMap((thing) => [thing, `${thing} id`, `${thing} name`]), 'name', 'serial'],
    prefer: [
      { holds: says('id'), reason: 'is an id' },
      { holds: says('receiver|rx|sensor'), reason: 'names the receiver' },
      { holds: (header) => !says('serial|site')(header), reason: 'names the point itself' },
    ],
  },
  references: { aliases: ['address', 'icao', 'icao24', 'icao address', 'hex'] },
};

type Row = TableRow<keyof typeof RECEIVER_COLUMNS | PlaceKey | 'heightM' | 'id'>;

function optionalWithin(row: Row, key: 'sigmaNs' | 'surveyM', [least, most]: readonly number[]): number | undefined {
  const value = row.optionalNumber(key);
  if (value === undefined || (value >= least && value <= most)) return value;
  throw row.error(key, `${quoted(row.text(key))} is outside ${least} to ${most}. Check its unit`);
}

/** A column named timing may give the clock too. */
function clockIn(row: Row, key: 'clock' | 'timing'): Pick<ListedStation, 'clock' | 'timing'> {
  if (row.isEmpty(key)) return {};
  const word = bareName(row.text(key));
  if (['gps', 'gnss'].includes(word)) return { clock: 'gps' };
  if (['free', 'freerunning', '12mhz'].includes(word)) return { clock: 'free' };
  if (key === 'timing' && (word === 'edge' || word === 'pulses')) return { timing: word };
  throw row.error(key, `${quoted(row.text(key))} should be ${key === 'clock' ? 'gps or free' : 'edge or pulses'}`);
}

function receiverIn(row: Row): Partial<ListedStation> {
  return {
    ...clockIn(row, 'timing'),
    ...clockIn(row, 'clock'),
    sigmaNs: optionalWithin(row, 'sigmaNs', SIGMA_LIMITS_NS),
    surveyM: optionalWithin(row, 'surveyM', SURVEY_LIMITS_M),
    // A surveyor's column of this name says where the coordinates came from.
    source: /^\w+:\/\//.test(row.text('source')) ? row.text('source') : undefined,
  };
}

/** Checks each id as it comes. `place` says where it stands. */
function idChecker(list: ListKind): (text: string, refuse: (problem: string) => Error, place?: string) => string {
  const places = new Map<string, string>();
  return (text, refuse, place = 'that of an earlier point') => {
    if (text === '') throw refuse('is empty. Fill it in, or remove the station');
    const { data, error } = (list === 'receivers' ? id() : address()).safeParse(text);
    if (error) throw refuse(error.issues[0].message);
    if (places.has(data)) throw refuse(`${quoted(data)} is also ${places.get(data)}. Give each its own`);
    places.set(data, place);
    return data;
  };
}

/** A list of receivers or of reference transponders: CSV, xlsx, KML, KMZ or GPX. */
export async function readStationList(
  path: string,
  list: ListKind,
  options: SurveyOptions,
  onWarning: Warn,
): Promise<ListedStation[]> {
  const idOf = idChecker(list);
  const xml = await readXml(path);
  if (xml) return stationsInXml(xml, options.heights, idOf, onWarning);

  const given = options.crs === undefined ? undefined : await crsOf(options.crs, onWarning);
  const columns = { id: ID_COLUMNS[list], ...placeColumns(given), heightM: HEIGHT_COLUMN, ...RECEIVER_COLUMNS };
  const rows: Row[] = [];
  for await (const row of readTable(path, columns, { onWarning })) rows.push(row);
  if (rows.length === 0) throw new InputError(`${path}: there are no rows under the header. Add one for each.`);
  const ids = rows.map((row) => idOf(row.text('id'), (problem) => row.error('id', problem), `on line ${row.line}`));
  const { places, crs } = await placesIn(rows, path, given, onWarning);
  const heights = heightsIn(rows, {
    path,
    given: options.heights,
    needsUnit: crs?.isInFeet ?? false,
    groundM: (datum) => options.groundM?.(places, datum),
    onWarning,
  });
  return rows.map((row, i) => ({ ...receiverIn(row), id: ids[i], ...places[i], ...heights[i] }));
}
