import type { Report } from '@airport-mlat/model';
import { escapeMarkup, isoTime, roundTo, type Site } from '@airport-mlat/site';
import type { HistoryReader, Selection, TrackSummary } from '@airport-mlat/store';
import { piecesOf } from './pieces.ts';

/** KML writes colours as alpha, blue, green, red. */
const COLOURS: Record<Report['kind'], string> = { aircraft: 'ffe9b456', vehicle: 'ff009fe6', unknown: 'ffcccccc' };

/** KML 2.2. A placemark for each track, which Google Earth's time slider plays. */
export function* kml(history: HistoryReader, selection: Selection): Generator<string> {
  const site = history.site(selection.to);
  yield (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    '<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">\n' +
    `<Document>\n<name>${escapeMarkup(site.name)}</name>\n${Object.entries(COLOURS).map(style).join('')}`
  );
  for (const summary of history.tracks(selection)) {
    let opened = false;
    for (const piece of piecesOf(history, summary, selection)) {
      yield (
        (opened ? '' : placemarkHead(summary, site)) +
        legsOf(piece)
          .map((leg) => trackOf(leg, site))
          .join('')
      );
      opened = true;
    }
    if (opened) yield '</gx:MultiTrack>\n</Placemark>\n';
  }
  yield '</Document>\n</kml>\n';
}

function style([kind, colour]: [string, string]): string {
  return `<Style id="${kind}"><LineStyle><color>${colour}</color><width>2</width></LineStyle></Style>\n`;
}

function placemarkHead({ track, address, nonIcao, callsign, kind }: TrackSummary, site: Site): string {
  const data = Object.entries({ track, address, callsign: callsign ?? '', kind, ...(nonIcao && { nonIcao }) }).map(
    ([name, value]) => `<Data name="${name}"><value>${escapeMarkup(String(value))}</value></Data>`,
  );
  return (
    `<Placemark>\n<name>${escapeMarkup(site.vehicles[address] ?? callsign ?? address)}</name>\n` +
    `<styleUrl>#${kind}</styleUrl>\n<ExtendedData>${data.join('')}</ExtendedData>\n` +
    '<gx:MultiTrack>\n<gx:interpolate>1</gx:interpolate>\n'
  );
}

/** Split at take-off and landing: a viewer's terrain differs from our ground height, and could hide a taxiing track. */
function legsOf(reports: Report[]): Report[][] {
  const legs: Report[][] = [];
  reports.forEach((report, i) => {
    if (report.onGround !== reports[i - 1]?.onGround) legs.push([]);
    legs[legs.length - 1].push(report);
  });
  return legs;
}

/** KML's absolute height is above sea level. If the site gives no geoid height, heights are relative to the airport. */
function trackOf(leg: Report[], { geoidM, origin }: Site): string {
  const airborneMode = geoidM === undefined ? 'relativeToGround' : 'absolute';
  const zeroM = geoidM ?? origin.heightM;
  return [
    '<gx:Track>',
    `<altitudeMode>${leg[0].onGround ? 'clampToGround' : airborneMode}</altitudeMode>`,
    ...leg.map(({ time }) => `<when>${isoTime(time)}</when>`),
    ...leg.map(
      ({ lon, lat, heightM }) =>
        `<gx:coord>${lon.toFixed(7)} ${lat.toFixed(7)} ${roundTo(heightM - zeroM, 1)}</gx:coord>`,
    ),
    '</gx:Track>\n',
  ].join('\n');
}
