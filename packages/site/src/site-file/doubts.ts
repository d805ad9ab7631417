import { horizontalDistanceM, type GeoPoint, type LatLon } from '../geodesy.ts';
import { distanceInWords, middleOf, slipIn } from '../layout/places.ts';
import { median, roundTo } from '../statistics.ts';
import { METRES_PER_FOOT } from '../units.ts';
import type { Site } from './site.ts';
import type { Problem } from './validate.ts';
import type { KeyPath } from './yaml-source.ts';

/** A value that is allowed but is probably not what was meant. A serious one cannot work as it stands. */
export interface Doubt extends Problem {
  serious?: boolean;
}

/** Mean sea level above the ellipsoid, by a model of the geoid. */
export type GeoidModel = (place: LatLon) => number;

/** Tuning: within this of the origin, the ground is taken to be about as high as there. */
export const AIRFIELD_RADIUS_M = 3_500;
/** Tuning: one antenna above the origin's ground: from low on a sloping field to the top of a tower. */
const ONE_MAST_M = { least: -10, most: 100 };
/** Tuning: an airfield's antennas together: most stand on masts and roofs, and at least one is low. */
const MASTS_M = { leastMedian: -3, mostMedian: 45, mostLowest: 28 };
/** Tuning: an aerodrome's elevation is that of its highest runway, which may be this far above its reference point. */
const ELEVATION_TOLERANCE_M = 20;
/** Tuning: hardly any airport lies deeper below the sea. */
const LEAST_ELEVATION_M = -10;
/** Tuning: EGM96 and national geoids differ by less than this. */
const GEOID_TOLERANCE_M = 5;
/** Physics: an airliner at cruising height is below the horizon of any antenna this far away. */
const RADIO_HORIZON_M = 500_000;
/** Tuning: two receivers closer than this have the same position. */
const SAME_PLACE_M = 0.3;

const ELLIPSOID_ADVICE = 'Write metres above the ellipsoid: not feet, and not above sea level or the ground';

interface Station extends GeoPoint {
  path: KeyPath;
}

function metres(value: number): string {
  return `${roundTo(value, 1)} m`;
}

function above(byM: number): string {
  return `${Math.round(Math.abs(byM))} m ${byM < 0 ? 'below' : 'above'}`;
}

function placeDoubts({ origin, rangeM }: Site, stations: Station[]): Doubt[] {
  const middle = middleOf(stations);
  const common = horizontalDistanceM(middle, origin) > rangeM ? slipIn(origin, middle) : undefined;
  if (common) {
    const text = `is ${distanceInWords(origin, middle)} from the receivers. It looks as if ${common.cause}, here or in all of them`;
    return [{ path: ['origin'], text, serious: true }];
  }
  return stations.flatMap((station): Doubt[] => {
    const awayM = horizontalDistanceM(station, origin);
    if (awayM <= rangeM) return [];
    const { path } = station;
    const slip = slipIn(station, origin);
    const far = `is ${distanceInWords(station, origin)} from the origin`;
    if (slip) {
      const text = `${far}. It looks as if ${slip.cause}: write lat: ${slip.meant.lat}, lon: ${slip.meant.lon}`;
      return [{ path, text, serious: true }];
    }
    const text = `${far}, well beyond rangeM. Check its lat and lon`;
    return awayM > 2 * rangeM ? [{ path, text, serious: awayM > rangeM + RADIO_HORIZON_M }] : [];
  });
}

function samePositionDoubts({ receivers }: Site): Doubt[] {
  return receivers.flatMap((one, i) => {
    const colocated = receivers
      .slice(0, i)
      .find((other) => Math.hypot(horizontalDistanceM(one, other), one.heightM - other.heightM) < SAME_PLACE_M);
    const text = `has the position of ${colocated?.id}. Unless they share an antenna, a line was copied and not changed`;
    return colocated ? [{ path: ['receivers', i], text }] : [];
  });
}

interface MixUp {
  cause: string;
  repair: (heightM: number) => number;
}

/** Tries the ways in which a height comes to be wrong. Two at once are tried only where neither alone explains it. */
function explanations(geoidM: number | undefined, explain: (mixUp: MixUp) => string | false): string[] {
  const tried = (mixUps: MixUp[]): string[] => mixUps.map(explain).filter((text) => text !== false);
  const feet: MixUp = { cause: 'in feet', repair: (heightM) => heightM * METRES_PER_FOOT };
  if (geoidM === undefined) return tried([feet]);
  const seaLevel: MixUp = { cause: 'above sea level, not the ellipsoid', repair: (heightM) => heightM + geoidM };
  const both: MixUp = { cause: 'in feet above sea level', repair: (heightM) => seaLevel.repair(feet.repair(heightM)) };
  const single = tried([seaLevel, feet]);
  return single.length > 0 ? single : tried([both]);
}

function guessesAt(heightM: number, geoidM: number | undefined, fits: (heightM: number) => boolean): string {
  const guesses = explanations(
    geoidM,
    ({ cause, repair }) => fits(repair(heightM)) && `If it is ${cause}, write ${roundTo(repair(heightM), 1)}`,
  );
  return guesses.join('. ') || ELLIPSOID_ADVICE;
}

function originDoubts({ origin: { heightM }, layout: { elevationM } }: Site, geoidM?: number): Doubt[] {
  if (geoidM === undefined) return [];
  const fits = (triedM: number): boolean =>
    elevationM === undefined
      ? triedM - geoidM >= LEAST_ELEVATION_M
      : Math.abs(triedM - geoidM - elevationM) <= ELEVATION_TOLERANCE_M;
  if (fits(heightM)) return [];
  const known = elevationM === undefined ? '' : `, but the layout gives an elevation of ${metres(elevationM)}`;
  const text = `${heightM} puts the airport ${above(heightM - geoidM)} sea level${known}. ${guessesAt(heightM, geoidM, fits)}`;
  return [{ path: ['origin', 'heightM'], text }];
}

function mastsFit(heightsM: number[], groundM: number): boolean {
  const typicalM = median(heightsM) - groundM;
  const lowestM = heightsM.reduce((a, b) => Math.min(a, b)) - groundM;
  return typicalM >= MASTS_M.leastMedian && typicalM <= MASTS_M.mostMedian && lowestM <= MASTS_M.mostLowest;
}

/** The whole list is wrong in one way, or the origin is, or both are. */
function listDoubt(heightsM: number[], groundM: number, geoidM?: number): Doubt {
  const guesses = explanations(geoidM, ({ cause, repair }) => {
    const repaired = heightsM.map(repair);
    if (mastsFit(repaired, groundM)) return `their heights are ${cause}`;
    if (mastsFit(heightsM, repair(groundM))) return `origin.heightM is ${cause}`;
    return mastsFit(repaired, repair(groundM)) && `all heights are ${cause}`;
  });
  if (mastsFit(heightsM, 0)) guesses.push('their heights are above the ground');
  const advice = guesses.length > 0 ? `That would fit if ${guesses.join('; or if ')}` : ELLIPSOID_ADVICE;
  const text = `antennas on the airfield are typically ${above(median(heightsM) - groundM)} the origin's ground. ${advice}`;
  return { path: ['receivers'], text };
}

function heightDoubts({ origin }: Site, stations: Station[], geoidM?: number): Doubt[] {
  const near = stations.filter((station) => horizontalDistanceM(station, origin) < AIRFIELD_RADIUS_M);
  const heightsM = near.map(({ heightM }) => heightM);
  if (near.length >= 3 && !mastsFit(heightsM, origin.heightM)) return [listDoubt(heightsM, origin.heightM, geoidM)];
  const fits = (heightM: number): boolean =>
    heightM - origin.heightM >= ONE_MAST_M.least && heightM - origin.heightM <= ONE_MAST_M.most;
  return near
    .filter(({ heightM }) => !fits(heightM))
    .map(({ heightM, path }) => ({
      path: [...path, 'heightM'],
      text: `${heightM} is ${above(heightM - origin.heightM)} the origin's ground. ${guessesAt(heightM, geoidM, fits)}`,
    }));
}

function geoidDoubts({ origin, geoidM }: Site, model?: GeoidModel): Doubt[] {
  if (!model || geoidM === undefined) return [];
  const agrees = (modelM: number): boolean => Math.abs(modelM - geoidM) <= GEOID_TOLERANCE_M;
  const modelM = model(origin);
  if (agrees(modelM)) return [];
  const swapped = Math.abs(origin.lon) <= 90 && agrees(model({ lat: origin.lon, lon: origin.lat }));
  const advice = swapped ? 'It would fit if latitude and longitude are swapped throughout' : 'Check its sign and unit';
  return [
    { path: ['geoidM'], text: `is ${geoidM}, but the EGM96 geoid at the origin is ${metres(modelM)}. ${advice}` },
  ];
}

/** Checks a valid site file for common mistakes. */
export function doubtsAbout(site: Site, geoidModel?: GeoidModel): Doubt[] {
  const stations = (['receivers', 'references'] as const).flatMap((list) =>
    site[list].map(({ lat, lon, heightM }, i): Station => ({ lat, lon, heightM, path: [list, i] })),
  );
  const geoidM = site.geoidM ?? geoidModel?.(site.origin);
  return [
    ...placeDoubts(site, stations),
    ...samePositionDoubts(site),
    ...geoidDoubts(site, geoidModel),
    ...originDoubts(site, geoidM),
    ...heightDoubts(site, stations, geoidM),
  ];
}
