import {
  HEIGHT_COLUMN,
  InputError,
  LAT_COLUMN,
  LocalFrame,
  LON_COLUMN,
  readTable,
  says,
  toEarthCentred,
  type GeoPoint,
  type Vector3,
  type Warn,
} from '@airport-mlat/site';

export interface Sensor extends GeoPoint {
  serial: string;
  /** The file marks it as not good: its clock or its place has not been verified. */
  doubted: boolean;
  centredM: Vector3;
  /** A file may span a continent, so each transmission is solved about one of its own sensors. */
  frame: LocalFrame;
}

/** By serial. A sensor that is listed without a place is undefined. */
export type Sensors = Map<string, Sensor | undefined>;

const isSurveyedHeight = says('^(surveyed|ellipsoid|ellipsoidal) height( m)?$|^height wgs ?84( m)?$');
const isPlainHeight = says('^(height( ?m)?|altitude|alt)$');

const COLUMNS = {
  serial: { aliases: ['id', 'sensor', 'receiver'] },
  latitude: LAT_COLUMN,
  longitude: LON_COLUMN,
  height: {
    aliases: ['heightM', 'altitude', 'alt'],
    matches: HEIGHT_COLUMN.matches,
    prefer: [{ holds: isSurveyedHeight, reason: 'says that it is surveyed or ellipsoidal' }],
  },
  good: { optional: true },
};

/** False, as programs and spreadsheets in the commoner languages write it. */
const FALSE = /^(false|f|no|n|0|falsch|faux|falso|onwaar)$/i;

/** A serial that went through a program as a number may have gained zeros. */
export function serialOf(text: string): string {
  return /^\d+$/.test(text) && text[0] !== '0' ? text : text.replace(/^0*(\d+?)(?:[.,]0*)?$/, '$1');
}

export async function readSensors(path: string, onWarning: Warn): Promise<Sensors> {
  const sensors: Sensors = new Map();
  const lines = new Map<string, number>();
  for await (const row of readTable(path, COLUMNS, { onWarning })) {
    const height = row.header('height') ?? '';
    if (!isPlainHeight(height) && !isSurveyedHeight(height))
      throw new InputError(`${path}: no column for height in metres above the ellipsoid. Name one "height".`);
    const serial = serialOf(row.text('serial'));
    if (serial === '') throw row.error('serial', 'the cell is empty. Give the number that the measurements use');
    let sensor: Sensor | undefined;
    if (!row.isEmpty('latitude') || !row.isEmpty('longitude')) {
      const lat = row.coordinate('latitude', 'lat');
      const lon = row.coordinate('longitude', 'lon');
      const heightM = row.optionalNumber('height');
      // LocaRDS puts a sensor whose place is not known at 0, 0.
      if (heightM !== undefined && (lat !== 0 || lon !== 0)) {
        const place = { lat, lon, heightM };
        sensor = {
          ...place,
          serial,
          doubted: FALSE.test(row.text('good')),
          centredM: toEarthCentred(place),
          frame: new LocalFrame(place),
        };
      }
    }
    if (lines.has(serial) && JSON.stringify(sensors.get(serial)) !== JSON.stringify(sensor)) {
      throw row.error('serial', `line ${lines.get(serial)} gives this sensor differently. Remove one of the two`);
    }
    sensors.set(serial, sensor);
    lines.set(serial, row.line);
  }
  if (![...sensors.values()].some(Boolean)) {
    throw new InputError(`${path}: no sensor has a latitude, a longitude and a height. Add a row for each sensor.`);
  }
  return sensors;
}
