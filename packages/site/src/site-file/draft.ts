import { basename, dirname, relative, resolve } from 'node:path';
import { horizontalDistanceM, type LatLon } from '../geodesy.ts';
import { InputError } from '../input-error.ts';
import { middleOf } from '../layout/places.ts';
import { readAerodrome, type Aerodrome } from '../layout/read-layout.ts';
import { roundTo } from '../statistics.ts';
import { usualFor, stationsAtSources } from '../survey/sources.ts';
import { readStationList } from '../survey/station-list.ts';
import type { HeightDatum, ListedStation, SurveyOptions } from '../survey/station.ts';
import { quoted } from '../text/escape.ts';
import type { Warn } from '../text/files.ts';
import { DEFAULT_METHOD, DEFAULT_RANGE_M, DEFAULT_SAFETY_NET, DEFAULT_SIGMA_NS, PULSES_SIGMA_NS } from './defaults.ts';
import { AIRFIELD_RADIUS_M, type GeoidModel } from './doubts.ts';
import type { ClockKind, Receiver } from './site.ts';
import { id as idSchema } from './values.ts';

export const SCHEMA_FILE = 'site.schema.json';

export interface DraftOptions {
  /** Where the site file will be, which its layout is named relative to. */
  out: string;
  layout?: string;
  references?: string;
  id?: string;
  name?: string;
  /** The airport's ICAO code, which finds it in the layout. */
  airport?: string;
  /** More receivers: the sources that `mlat run` reads, and their places as LAT,LON or LAT,LON,HEIGHT. */
  receiver?: string[];
  at?: string[];
  /** These three are for receivers that the list gives none. */
  clock?: ClockKind;
  timing?: Receiver['timing'];
  survey?: number;
  heights?: HeightDatum;
  crs?: string;
  /** The airport's ground, in metres above sea level. */
  elevation?: number;
}

/** Tuning: without an elevation, the ground is guessed to be this far below the lowest antenna. */
const LOWEST_MAST_M = 5;

/** Quoted wherever some YAML parser would take it for anything but text. */
function scalar(text: string): string {
  const plain = /^\p{L}[\p{L}\p{N}_./ -]*$/u.test(text) && !/^(null|true|false|yes|no|on|off|y|n)$| $/i.test(text);
  return plain ? text : JSON.stringify(text);
}

function position({ lat, lon }: LatLon, heightM: number): string {
  return `lat: ${lat.toFixed(8)}, lon: ${lon.toFixed(8)}, heightM: ${roundTo(heightM, 3)}`;
}

/** The ground above sea level, and how it was guessed. */
function guessElevation(
  receivers: ListedStation[],
  middle: LatLon,
  geoidM: number,
): { elevationM: number; guess: string } {
  const levelled = receivers.filter(({ datum }) => datum !== 'ground');
  if (levelled.length === 0) {
    // A first map does not depend on it, but a surveyed site would be wasted.
    if (receivers.every(({ source }) => source)) return { elevationM: 0, guess: 'a guess, at sea level' };
    throw new InputError("Heights above the ground need the airport's elevation. Give --elevation, in metres.");
  }
  const near = levelled.filter((receiver) => horizontalDistanceM(receiver, middle) < AIRFIELD_RADIUS_M);
  const lowestM = (near.length > 0 ? near : levelled).reduce(
    (least, { heightM, datum }) => Math.min(least, heightM - (datum === 'ellipsoid' ? geoidM : 0)),
    Infinity,
  );
  return { elevationM: lowestM - LOWEST_MAST_M, guess: `a guess, ${LOWEST_MAST_M} m below the lowest antenna` };
}

/** What the list says comes first, then the options, then what the receiver's source suggests. */
function withDefaults(one: ListedStation, options: DraftOptions): ListedStation {
  const usual = one.source === undefined ? {} : usualFor(one.source);
  const isDongle = one.source?.startsWith('rtltcp');
  const timing = one.timing ?? (isDongle ? 'pulses' : one.source || one.clock === 'gps' ? undefined : options.timing);
  return {
    ...one,
    timing,
    clock: one.clock ?? (timing === 'pulses' ? 'free' : (options.clock ?? usual.clock)),
    surveyM: one.surveyM ?? options.survey ?? usual.surveyM,
  };
}

function receiverLine({ id, clock = 'gps', timing, sigmaNs, surveyM, source }: ListedStation, place: string): string {
  const keys = Object.entries({ clock, timing, sigmaNs, surveyM, source: source && JSON.stringify(source) });
  const written = keys.flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${value}`));
  return `  - { id: ${scalar(id)}, ${place}, ${written.join(', ')} }`;
}

function siteIdOf(given: string): string {
  const { data, error } = idSchema().safeParse(given);
  if (error) throw new InputError(`The site's id ${error.issues[0].message}, with --id.`);
  return data;
}

const OPTIONAL_KEYS = `
# The keys below are optional. Remove the # to use one.

# rangeM: ${DEFAULT_RANGE_M} # how far from the origin targets are followed
# method: ${DEFAULT_METHOD} # the estimator that starts each fix; see mlat compare

# vehicles: # names on the map, by address
#   "3c4b26": Follow-me 1

# adsbTracks: true # false shows only positions from times of arrival

# closedRunways: ["02/20"]
# runwaysInUse: ["06L", "06R"]

# restrictedAreas:
#   - name: Works
#     polygon: [{ lat: 41.291, lon: 2.071 }, { lat: 41.291, lon: 2.073 }, { lat: 41.292, lon: 2.072 }]
#     allowed: ["3c4b26"]

# safetyNet: # how many seconds ahead a runway conflict is shown, and is an alarm
#   infoS: ${DEFAULT_SAFETY_NET.infoS}
#   alarmS: ${DEFAULT_SAFETY_NET.alarmS}

# outputs:
#   asterix: { sac: 0, sic: 1, to: [{ host: 127.0.0.1, port: 8600, category: 20 }] }
#   sbs: { port: 30003 }
#   readsb: true
#   mqtt: true

# retention: # nothing is deleted unless set here
#   historyDays: 30
#   recordingDays: 7
`;

/** Checks the receivers of the command line, so that a slip is refused before any download. */
export function checkSources(options: DraftOptions): void {
  stationsAtSources(options, [], () => {});
}

/** The text of a commented site file, from a list of receivers, if there is one, and what else is known. */
export async function draftSiteFile(
  receiversPath: string | undefined,
  options: DraftOptions,
  geoidModel: GeoidModel,
  onWarning: Warn,
): Promise<string> {
  const { out, layout, heights, crs } = options;
  let found: Aerodrome | undefined;
  const aerodromeNear = (places: LatLon[]): Aerodrome | undefined =>
    layout === undefined ? undefined : (found ??= readAerodrome(layout, middleOf(places), options.airport));
  const survey: SurveyOptions = {
    heights,
    crs,
    groundM(places, datum) {
      const knownM = options.elevation ?? aerodromeNear(places)?.elevationM;
      return knownM === undefined || datum !== 'ellipsoid' ? knownM : knownM + geoidModel(middleOf(places));
    },
  };
  const listed = receiversPath ? await readStationList(receiversPath, 'receivers', survey, onWarning) : [];
  const taken = listed.map(({ id }) => id);
  const receivers = [...listed, ...stationsAtSources(options, taken, onWarning)].map((one) =>
    withDefaults(one, options),
  );
  const references = options.references
    ? await readStationList(options.references, 'references', survey, onWarning)
    : [];
  const aerodrome = aerodromeNear(receivers);
  const middle = aerodrome?.middle ?? middleOf(receivers);
  const geoidM = roundTo(geoidModel(middle), 1);
  const knownM = options.elevation ?? aerodrome?.elevationM;
  const { elevationM, guess } =
    knownM === undefined ? guessElevation(receivers, middle, geoidM) : { elevationM: knownM, guess: undefined };
  const groundM = elevationM + geoidM;
  if (guess) onWarning(`origin.heightM is ${guess}. Give --elevation, or correct it in the file.`);
  const unclocked = receivers.filter(({ clock }) => !clock);
  if (unclocked.length > 0) {
    const who =
      unclocked.length === receivers.length ? 'any receiver' : unclocked.map(({ id }) => quoted(id)).join(', ');
    onWarning(`${receiversPath}: no clock is given for ${who}, so gps is written. Give --clock free for plain SDRs.`);
  }

  const placed = (one: ListedStation): string =>
    position(one, one.heightM + { ellipsoid: 0, 'sea-level': geoidModel(one), ground: groundM }[one.datum]);
  const receiverLines = receivers.map((one) => receiverLine(one, placed(one)));
  const referenceLines = references.map((one) => `  - { address: "${one.id}", ${placed(one)} }`);
  const id = siteIdOf(
    options.id ??
      (
        options.airport ??
        aerodrome?.code ??
        /^[A-Z]{4}\b/.exec(basename(layout ?? ''))?.[0] ??
        'airport'
      ).toLowerCase(),
  );
  const layoutPath = layout && relative(dirname(resolve(out)), layout).replaceAll('\\', '/');
  return `# yaml-language-server: $schema=${SCHEMA_FILE}
# Positions are WGS-84 degrees. Every heightM is metres above the ellipsoid: height above sea level plus geoidM.
# After any change, run mlat check.

id: ${scalar(id)} # receivers publish to mlat/<this id>/rx/<their id>
name: ${scalar(options.name ?? aerodrome?.name ?? id.toUpperCase())}

# The ground at the airport's reference point.${guess ? ` Its heightM is ${guess}: correct it.` : ''}
origin: { ${position(middle, groundM)} }
geoidM: ${geoidM} # mean sea level above the ellipsoid, by EGM96; the AIP's geoid undulation is better

${layoutPath ? `layout: ${scalar(layoutPath)}` : '# layout: airport.json'} # relative to this file

# The surveyed position of each antenna.
# clock: gps for stamps in UTC, free for a free-running counter.
# sigmaNs, optional: timing noise, by default ${DEFAULT_SIGMA_NS.gps} for gps, ${DEFAULT_SIGMA_NS.free} for free and ${PULSES_SIGMA_NS} with timing: pulses.
# surveyM, optional: how well its position is known, in metres at 1 sigma.
# source, optional: where mlat run reads it. The others publish to the broker.
receivers:
${receiverLines.join('\n')}

# Transponders at surveyed places, from which cable delays and clocks are learned.
${references.length > 0 ? `references:\n${referenceLines.join('\n')}` : `# references:\n#   - { address: "f00001", ${position(middle, groundM + 10)} }`}
${OPTIONAL_KEYS}`;
}
