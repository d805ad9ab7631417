// Receivers given on the command line, each by its address and its place.
import { InputError } from '../input-error.ts';
import { HEIGHT_LIMITS_M } from '../site-file/schema.ts';
import { readCoordinate, splitCoordinates } from '../text/coordinates.ts';
import { quoted, sentence } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { readNumber, type Reading } from '../text/numbers.ts';
import { USUAL_MAST_M, type HeightDatum, type ListedStation } from './station.ts';

/** Standard (readsb, rtl_tcp): the default ports of Beast output and of raw samples. */
const USUAL_PORTS: Partial<Record<string, string>> = { 'tcp:': '30005', 'rtltcp:': '1234' };
/** Standard (Radarcape): its Beast output with GPS timestamps. */
const RADARCAPE_PORT = '10003';
/** Standard (readsb, dump1090): ports whose data has no timestamps, or that only take data in. */
const WRONG_PORTS = ['30001', '30003', '30004', '30104'];
/** Tuning: a place from a phone or a map, 1 sigma. Twice this also covers a guessed height. */
const UNSURVEYED_M = 5;

function sourceOf(written: string, onWarning: Warn): URL {
  const text = written.includes('://') ? written : `tcp://${written}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const usualPort = USUAL_PORTS[url?.protocol ?? ''];
  if (!url?.hostname || !usualPort || url.username) {
    throw new InputError(`--receiver ${quoted(written)} is no source. Write tcp://host:port or rtltcp://host:port.`);
  }
  url.port ||= usualPort;
  if (WRONG_PORTS.includes(url.port)) onWarning(`${url.href}: Beast output is usually on port 30005, not ${url.port}.`);
  return url;
}

function placeOf(written: string): { lat: number; lon: number; heightM?: number } {
  const parts = written.split(',');
  const [lat, lon, height] = parts.length > 1 ? parts : (splitCoordinates(written) ?? []);
  // Three whole numbers are more likely to be decimal commas than a place and a height.
  if (lon === undefined || parts.length > 3 || (parts.length === 3 && /^[-\s\d]+$/.test(lat))) {
    throw new InputError(`--at ${quoted(written)} is no place. Write LAT,LON or LAT,LON,HEIGHT: 60.3172,24.9633,12.`);
  }
  const valueOf = (text: string, reading: Reading): number => {
    if ('value' in reading) return reading.value;
    throw new InputError(sentence(`--at: ${quoted(text)} ${reading.problem}`));
  };
  const heightM = height === undefined ? undefined : valueOf(height, readNumber(height.replace(/m$/i, '')));
  if (heightM !== undefined && (heightM < HEIGHT_LIMITS_M[0] || heightM > HEIGHT_LIMITS_M[1])) {
    throw new InputError(`--at: ${heightM} is no height in metres.`);
  }
  return { lat: valueOf(lat, readCoordinate(lat, 'lat')), lon: valueOf(lon, readCoordinate(lon, 'lon')), heightM };
}

/** Pairs each source with the place in the same position, and names them R1, R2 and so on, past the ids taken. */
export function stationsAtSources(
  {
    receiver: sources = [],
    at = [],
    heights = 'ground',
  }: { receiver?: string[]; at?: string[]; heights?: HeightDatum },
  taken: readonly string[],
  onWarning: Warn,
): ListedStation[] {
  if (sources.length !== at.length) {
    throw new InputError(
      `Give one --at LAT,LON for each --receiver, in the same order. There are ${at.length} for ${sources.length}.`,
    );
  }
  const free = Array.from({ length: taken.length + at.length }, (_, i) => `R${i + 1}`).filter(
    (id) => !taken.includes(id),
  );
  return sources.map((written, i) => {
    const url = sourceOf(written, onWarning);
    const { lat, lon, heightM } = placeOf(at[i]);
    return {
      id: free[i],
      lat,
      lon,
      heightM: heightM ?? USUAL_MAST_M,
      datum: heightM === undefined ? 'ground' : heights,
      source: url.href.replace(/\/$/, ''),
    };
  });
}

/** What a source's address says of its receiver, where nothing else does. */
export function usualFor(source: string): Pick<ListedStation, 'clock' | 'surveyM'> {
  return { clock: source.endsWith(`:${RADARCAPE_PORT}`) ? 'gps' : 'free', surveyM: UNSURVEYED_M };
}
