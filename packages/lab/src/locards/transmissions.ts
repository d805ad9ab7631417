// A LocaRDS file as calibrated arrivals, a stretch at a time, so that its size does not matter.
import type { LatLon, Warn } from '@airport-mlat/site';
import type { Arrivals, HeightMeasurement } from '@airport-mlat/solver';
import { hear, type Hearing, type OnOmission } from './hearing.ts';
import { readRows, type ScoredRow } from './rows.ts';
import { calibrate } from './self-calibration.ts';
import { readSensors, type Sensors } from './sensors.ts';

/** Tuning: about a minute of the full data set, over which a GPS-timed sensor's offset stays put. */
const STRETCH_ROWS = 20_000;
/** Tuning: rows are in order of time to within this. A longer step back is where another file was joined on. */
const JOIN_S = 60;
/** Tuning: if time steps back more often than once in this many rows, the file is not in order of time. */
const LEAST_JOINED_ROWS = 30;
/** Tuning: a sensor with a microsecond of noise has no GPS clock, or a wrong position. */
const ERRATIC_NOISE_M = 300;

export interface LocardsFiles {
  measurements: string;
  receivers: string;
}

export interface Listeners {
  onWarning: Warn;
  onOmission: OnOmission;
  onBytesRead?: (bytes: number) => void;
}

export interface Transmission extends Hearing {
  arrivals: Arrivals;
  height: HeightMeasurement;
  /** Whether it rests on a sensor that is marked as not good, and that nothing in the file has confirmed. */
  isDoubted: boolean;
}

export interface ScoredTransmission {
  transmission: Transmission;
  truth?: LatLon;
}

/** One for each row, in the file's order. */
export async function* readTransmissions(
  files: LocardsFiles,
  listeners: Listeners,
): AsyncGenerator<ScoredTransmission[]> {
  const sensors = await readSensors(files.receivers, listeners.onWarning);
  const rows: ScoredRow[] = [];
  const take = (count: number): ScoredTransmission[] =>
    splitAtJoins(rows.splice(0, count)).flatMap((stretch) => prepare(stretch, sensors, listeners.onOmission));
  for await (const row of readRows(files.measurements, listeners)) {
    // Half a stretch is kept back, so that the last one is never too short to learn from.
    if (rows.push(row) === 1.5 * STRETCH_ROWS) yield take(STRETCH_ROWS);
  }
  yield take(rows.length);
}

function splitAtJoins(rows: ScoredRow[]): ScoredRow[][] {
  const starts = [...rows.keys()].filter(
    (i) => i === 0 || (rows[i].row.timeS ?? NaN) < (rows[i - 1].row.timeS ?? NaN) - JOIN_S,
  );
  if (starts.length * LEAST_JOINED_ROWS > rows.length) return [rows];
  return starts.map((start, i) => rows.slice(start, starts[i + 1]));
}

function prepare(rows: ScoredRow[], sensors: Sensors, omit: OnOmission): ScoredTransmission[] {
  const hearings = rows.map(({ row }) => hear(row, sensors, omit));
  const calibration = calibrate(hearings);
  return hearings.map(({ row, frame, heard: all }, i) => {
    const heard = all.filter(({ sensor }) => {
      const isSteady = calibration.clockOf(sensor).noiseM < ERRATIC_NOISE_M;
      if (!isSteady) omit(sensor.serial, 'erratic');
      return isSteady;
    });
    const hearing = { row, frame, heard };
    const arrivals = calibration.arrivalsOf(hearing);
    const height = calibration.heightOf(hearing);
    const isDoubted = heard.some(({ sensor }) => sensor.doubted && !calibration.clockOf(sensor).checked);
    return { transmission: { row, frame, heard, arrivals, height, isDoubted }, truth: rows[i].truth };
  });
}
