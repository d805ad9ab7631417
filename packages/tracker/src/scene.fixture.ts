// Made-up targets and receivers, run through the real Clocks, Tracker and Reporter and scored against their truth.
// Times are seconds from the start, and places are metres east, north and above the ground.
import { Clocks } from '@airport-mlat/clocks';
import { encodeCpr } from '@airport-mlat/ingest';
import {
  readingAt,
  readingsOf,
  type Calibration,
  type Fix,
  type Message,
  type NoFix,
  type Report,
  type TrackerStatus,
  type Transmission,
} from '@airport-mlat/model';
import {
  horizontalDistanceM,
  LocalFrame,
  METRES_PER_FOOT,
  METRES_PER_NS,
  percentile,
  siteWithDefaults,
  type GeoPoint,
  type Layout,
  type Site,
} from '@airport-mlat/site';
import { Reporter, Tracker } from './index.ts';
import type { Path, Point } from './paths.fixture.ts';

export const START = 1_790_000_000;
export const ORIGIN = { lat: 60, lon: 10, heightM: 50 };
export const ADDRESS = 0xabc000;
/** Eight masts around a field of 3.6 by 2 km. Any first few of them are well spread. */
export const MASTS: Point[] = [
  [-1700, -700, 12],
  [1800, -600, 15],
  [100, 1100, 40],
  [-100, -1000, 25],
  [-1600, 800, 9],
  [1700, 750, 10],
  [900, -950, 8],
  [-800, 1050, 18],
];

export interface Target {
  path: Path;
  /** By default, ADDRESS plus its index. */
  address?: number;
  /** When it transmits. By default, four times a second throughout. */
  times?: number[];
  /** By default it gives its true ground state, and its altitude in flight. This is laid over that. */
  says?: (s: number) => Partial<Message>;
  /** It sends ADS-B positions, from this path. */
  adsb?: Path;
  containmentM?: number;
  isHeard?: (receiver: number, s: number) => boolean;
  /** On the way to the server. It must end within the second. */
  delayS?: (s: number) => number;
  excessM?: (receiver: number, s: number) => number;
  /** Receptions have a signal level only where this is given. */
  gainDb?: (receiver: number, s: number) => number;
}

export interface Scene {
  targets: Target[];
  durationS?: number;
  masts?: Point[];
  sigmaNs?: number;
  /** Each receiver's delay. Where this is given the clocks start cold, and otherwise calibrated. */
  cablesM?: number[];
  /** The surveyed places of the first targets, which are then references. */
  surveyed?: Point[];
  /** The day's weather: the pressure altitude at a height. */
  altitudeM?: (heightM: number) => number;
  site?: Partial<Site>;
  fixes?: boolean;
  adsb?: boolean;
  seed?: number;
}

/** Against the nearest target that has its address. */
export type Scored<T> = T & { s: number; offM: number; aboveM: number };

export interface Outcome {
  reports: Scored<Report>[];
  fixes: Scored<Fix>[];
  noFixes: Partial<Record<NoFix, number>>;
  /** By second. */
  statuses: TrackerStatus[];
  /** The positions that the clocks were calibrated from, with the sigma that each was given. */
  sources: Scored<GeoPoint & { address: string; sigmaM: number }>[];
  /** Whether each transmission that the clocks were told of had fitted. */
  fits: boolean[];
  clocks: Clocks;
}

export const RUNWAY: Layout['runways'][number] = {
  name: '09/27',
  widthM: 45,
  ends: [
    { designator: '09', point: [-1500, 0] },
    { designator: '27', point: [1500, 0] },
  ],
};

export const rangeM = (receiver: number, path: Path, s: number): number =>
  Math.hypot(...path(s).map((m, i) => m - MASTS[receiver][i]));

export const frame = new LocalFrame(ORIGIN);

export function geo([eastM, northM, upM]: Point): GeoPoint {
  return frame.toGeo(eastM, northM, frame.upAt(eastM, northM, ORIGIN.heightM + upM));
}

export function every(intervalS: number, fromS: number, untilS: number): number[] {
  return Array.from({ length: Math.ceil((untilS - fromS) / intervalS) }, (_, i) => fromS + i * intervalS);
}

/** Park and Miller's generator. */
export function dice(seed: number): { next: () => number; normal: () => number } {
  let state = (seed * 1_234_567_891) % 2_147_483_647;
  const next = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return { next, normal: () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()) };
}

export function p95(values: number[]): number {
  return values.length > 0 ? percentile(values, 0.95) : NaN;
}

export const offP95M = (scored: { offM: number }[]): number => p95(scored.map(({ offM }) => offM));

export function shareWithinError(scored: { offM: number; errorM: number }[]): number {
  return scored.filter(({ offM, errorM }) => offM <= errorM).length / scored.length;
}

export function between<T extends { s: number }>(scored: T[], fromS: number, untilS = Infinity): T[] {
  return scored.filter(({ s }) => s >= fromS && s <= untilS);
}

export const trackNumbers = (reports: Report[]): number[] => [...new Set(reports.map(({ track }) => track))];

export function watch(scene: Scene): Outcome {
  const { targets, durationS = 30, fixes = false, adsb = true } = scene;
  const site = siteOf(scene);
  const clocks = new Clocks(site, START, scene.cablesM ? undefined : calibrationOf(site));
  const outcome: Outcome = { reports: [], fixes: [], noFixes: {}, statuses: [], sources: [], fits: [], clocks };
  const paths = new Map<string, Path[]>();
  targets.forEach(({ address, path }, i) => {
    const hex = hexOf(address ?? ADDRESS + i);
    paths.set(hex, [...(paths.get(hex) ?? []), path]);
  });
  const score = <T extends GeoPoint & { address: string }>(item: T, time: number): Scored<T> =>
    (paths.get(item.address) ?? [])
      .map((path) => geo(path(time - START)))
      .map((at) => ({
        ...item,
        s: time - START,
        offM: horizontalDistanceM(at, item),
        aboveM: item.heightM - at.heightM,
      }))
      .reduce((a, b) => (a.offM < b.offM ? a : b));

  const [observeSource, observeFit] = [clocks.observeSource.bind(clocks), clocks.observeFit.bind(clocks)];
  clocks.observeSource = (arrivals, source) => {
    const place = { ...frame.toGeo(...source.positionM), address: hexOf(source.address), sigmaM: source.errorsM[0][0] };
    outcome.sources.push(score(place, arrivals.timeS));
    return observeSource(arrivals, source);
  };
  clocks.observeFit = (sender, fitted) => {
    outcome.fits.push(fitted);
    observeFit(sender, fitted);
  };

  let lastNumber = 0;
  const countTransmission = (noFix: NoFix | undefined): void => {
    if (noFix) outcome.noFixes[noFix] = (outcome.noFixes[noFix] ?? 0) + 1;
  };
  const counter = { nextTrackNumber: () => ++lastNumber, countTransmission };
  const tracker = new Tracker(site, clocks, { fixes, adsb, counter });
  const reporter = new Reporter(site);
  const seconds = transmissionsOf(scene, site);
  outcome.statuses.push(tracker.status());
  for (let s = 1; s <= durationS; s++) {
    const time = START + s;
    for (const transmission of seconds[s - 1]) {
      transmission.receivers.forEach((receiver, i) =>
        clocks.observeReception(receiver, { ...readingAt(transmission.readings, i), hex: '' }, transmission.lastAt),
      );
      for (const fix of tracker.solve([transmission]).fixes) outcome.fixes.push(score(fix, fix.time));
    }
    clocks.advance(time, time);
    tracker.advance(time, time);
    clocks.review(time, (address) => tracker.findSender(address, time));
    outcome.statuses.push(tracker.status());
    for (const report of reporter.report(time, tracker.estimates(time)).reports)
      outcome.reports.push(score(report, time));
  }
  return outcome;
}

const hexOf = (address: number): string => address.toString(16).padStart(6, '0');

function siteOf({ masts = MASTS, sigmaNs = 8, surveyed = [], site }: Scene): Site {
  return siteWithDefaults({
    id: 'test',
    origin: ORIGIN,
    geoidM: 0,
    receivers: masts.map((mast, i) => ({ id: `R${i}`, ...geo(mast), clock: 'gps', sigmaNs })),
    references: surveyed.map((place, i) => ({ address: hexOf(ADDRESS + i), ...geo(place) })),
    ...site,
  });
}

function calibrationOf({ receivers }: Site): Calibration {
  const entries = receivers.map(({ id, lat, lon, heightM, sigmaNs }) => [
    id,
    { lat, lon, heightM, offsetNs: 0, offsetSigmaNs: 0, noiseNs: sigmaNs },
  ]);
  return { time: START, receivers: Object.fromEntries(entries) as Calibration['receivers'] };
}

/** For each second, in the order sent. */
function transmissionsOf(scene: Scene, site: Site): Transmission[][] {
  const { targets, durationS = 30, sigmaNs = 8, cablesM = [], seed = 1 } = scene;
  const { normal } = dice(seed);
  const stations = site.receivers.map((receiver) => frame.toLocal(receiver));
  const seconds = Array.from({ length: durationS }, (): Transmission[] => []);
  targets.forEach((target, index) => {
    (target.times ?? every(0.25, 0.1 + index / 1000, durationS)).forEach((s, n) => {
      const [x, y, upM] = target.path(s);
      const z = frame.upAt(x, y, ORIGIN.heightM + upM);
      const receivers = stations.flatMap((_, receiver) => (target.isHeard?.(receiver, s) === false ? [] : receiver));
      if (receivers.length === 0 || s >= durationS) return;
      const lastAt = START + s + 0.01 + (target.delayS?.(s) ?? 0);
      const receptions = receivers.map((receiver) => {
        const lengthM = Math.hypot(x - stations[receiver][0], y - stations[receiver][1], z - stations[receiver][2]);
        const pathM = lengthM + (target.excessM?.(receiver, s) ?? 0) + (cablesM[receiver] ?? 0);
        const ns = (s % 1) * 1e9 + pathM / METRES_PER_NS + sigmaNs * normal();
        const rssi = target.gainDb && 40 - 20 * Math.log10(lengthM) + target.gainDb(receiver, s) + normal();
        const sec = START + Math.floor(s) + Math.floor(ns / 1e9);
        return { sec, ns: ns % 1e9, rssi };
      });
      const message = messageOf(scene, target, target.address ?? ADDRESS + index, s, n % 2 === 1);
      const commonS = receptions[0].sec + receptions[0].ns / 1e9;
      seconds[Math.floor(s)].push({ message, readings: readingsOf(receptions), receivers, commonS, lastAt });
    });
  });
  return seconds.map((transmissions) => transmissions.sort((a, b) => a.lastAt - b.lastAt));
}

function messageOf({ altitudeM }: Scene, target: Target, address: number, s: number, odd: boolean): Message {
  const upM = target.path(s)[2];
  const heightM = ORIGIN.heightM + upM;
  const surface = upM < 10;
  const { adsb, containmentM = 185 } = target;
  return {
    downlinkFormat: 17,
    address,
    parity: 'checked',
    relayed: false,
    onGround: surface,
    altitudeFt: surface ? undefined : feet(altitudeM?.(heightM) ?? heightM),
    altitudeStepFt: 25,
    squawk: undefined,
    callsign: undefined,
    category: undefined,
    position: adsb && { ...encodeCpr(geo(adsb(s)), surface, odd), containmentM },
    ...target.says?.(s),
  };
}

/** As a transponder gives it, in steps of 25. */
export const feet = (altitudeM: number): number => 25 * Math.round(altitudeM / METRES_PER_FOOT / 25);
