import type { Report } from '@airport-mlat/model';
import { isoTime, type Site } from '@airport-mlat/site';
import type { HistoryReader, Selection, TrackSummary } from '@airport-mlat/store';
import { piecesOf } from './pieces.ts';

/** RFC 7946, whose third coordinate is also height above the ellipsoid. A feature for each piece of each track. */
export function* geojson(history: HistoryReader, selection: Selection): Generator<string> {
  const site = history.site(selection.to);
  let separator = '';
  yield '{"type":"FeatureCollection","features":[';
  for (const summary of history.tracks(selection)) {
    for (const piece of piecesOf(history, summary, selection)) {
      yield `${separator}\n${JSON.stringify(feature(summary, piece, site))}`;
      separator = ',';
    }
  }
  yield '\n]}\n';
}

function feature({ track, address, nonIcao, callsign, kind }: TrackSummary, reports: Report[], site: Site): object {
  const positions = reports.map(({ lon, lat, heightM }) => [lon, lat, heightM]);
  const times = reports.map(({ time }) => isoTime(time));
  return {
    type: 'Feature',
    properties: {
      name: site.vehicles[address] ?? callsign ?? address,
      track,
      address,
      callsign,
      kind,
      start: times[0],
      end: times.at(-1),
      nonIcao,
      coordinateProperties: {
        times,
        speedMps: reports.map(({ speedMps }) => speedMps),
        errorM: reports.map(({ errorM }) => errorM),
        coasting: reports.map(({ coasting }) => coasting),
        source: reports.map(({ source = 'mlat' }) => source),
        verified: reports.map(({ verified }) => verified),
      },
    },
    geometry:
      positions.length > 1
        ? { type: 'LineString', coordinates: positions }
        : { type: 'Point', coordinates: positions[0] },
  };
}
