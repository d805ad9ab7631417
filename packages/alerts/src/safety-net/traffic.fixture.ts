import type { InForce, Report } from '@airport-mlat/model';
import {
  bearingDeg,
  emptyLayout,
  LocalFrame,
  siteWithDefaults,
  type Point,
  type Runway,
  type Site,
} from '@airport-mlat/site';
import { AlarmBoard } from '../alarm-board.ts';
import { SafetyNet } from './safety-net.ts';

const runway = (name: string, from: Point, to: Point): Runway => {
  const [first, second] = name.split('/');
  return {
    name,
    widthM: 45,
    ends: [
      { designator: first, point: from },
      { designator: second, point: to },
    ],
  };
};

/** A high, southern airport: close parallel runways along the east axis, one across them, and a taxiway to the north. */
export const AIRPORT = siteWithDefaults({
  id: 'test',
  origin: { lat: -26.1, lon: -68.2, heightM: 1_700 },
  receivers: [],
  layout: {
    ...emptyLayout(),
    runways: [
      runway('09L/27R', [0, 0], [3_000, 0]),
      runway('09R/27L', [0, -215], [3_000, -215]),
      runway('18/36', [1_000, 1_000], [1_000, -1_500]),
    ],
    taxiways: [
      {
        name: 'A',
        kind: 'taxiway',
        widthM: 23,
        line: [
          [-100, 180],
          [3_000, 180],
        ],
      },
    ],
    stands: [{ point: [2_000, 500] }],
  },
});

export interface Leg {
  s: number;
  /** The speed at its end. */
  to?: number;
  /** Degrees to the right, over the whole leg. */
  turn?: number;
  climb?: number;
}

export interface Script {
  at: Point;
  heading: number;
  speed?: number;
  height?: number;
  startS?: number;
  legs: Leg[];
  /** Unheard from this second: its track coasts for 22 s and ends. From `untilS` it is heard again, as a new track. */
  silent?: { fromS: number; untilS?: number };
  report?: Partial<Report> | ((s: number) => Partial<Report>);
}

/** Crosses the end of 09L at 65 m/s this many seconds in, and touches down 4 s later. */
export const arrival = (thresholdS: number, after: Leg[] = [{ s: 32, to: 10 }, { s: 10 }]): Script => ({
  at: [-65 * thresholdS, 0],
  heading: 90,
  speed: 65,
  height: 3.4 * (thresholdS + 4),
  legs: [{ s: thresholdS + 4, climb: -3.4 }, ...after],
});

/** Stands lined up on 09L, and rolls from this second on. */
export const departure = (rollS: number): Script => ({
  at: [30, 0],
  heading: 90,
  legs: [{ s: rollS }, { s: 38, to: 76 }, { s: 40, climb: 10 }],
});

export const standing = (at: Point, s = 150): Script => ({ at, heading: 90, legs: [{ s }] });
export const VEHICLE = { kind: 'vehicle' } as const;

function* statesOf({ at, heading, speed = 0, height = 0, legs }: Script) {
  let [east, north] = at;
  for (const { s, to = speed, turn = 0, climb = 0 } of legs) {
    const gain = (to - speed) / s;
    for (let i = 0; i < s; i++) {
      yield { east, north, heading, speed, height, climb };
      const radians = ((heading + turn / s / 2) * Math.PI) / 180;
      east += (speed + gain / 2) * Math.sin(radians);
      north += (speed + gain / 2) * Math.cos(radians);
      [speed, heading, height] = [speed + gain, heading + turn / s, height + climb];
    }
  }
}

/** Normal noise from a seed. */
function noiseSource(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const uniform = () => ((state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0) + 1) / 2 ** 32;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

interface PlayOptions {
  site?: Partial<Site>;
  seed?: number;
  /** The 95% radius of the noise, which the reports state honestly. */
  errorM?: number;
  inForceAt?: (s: number) => Partial<InForce>;
  /** The site file is reloaded before this second. */
  change?: { s: number; site: Partial<Site> };
}

const COASTING_S = 22;
const NEW_TRACK = 100;

/** What the tracker gives in place of a script's report, once it has fallen silent. */
function withSilence(report: Report, last: Report | undefined, { silent }: Script, frame: LocalFrame): Report[] {
  if (!silent || !last || report.time < silent.fromS) return [report];
  if (report.time >= (silent.untilS ?? Infinity)) return [{ ...report, track: report.track + NEW_TRACK }];
  const ageS = report.time - last.time;
  const speedMps = last.speedMps < 1.5 ? 0 : last.speedMps;
  const [[east, north], radians] = [frame.toPlane(last), (last.trackDeg * Math.PI) / 180];
  const place = frame.fromPlane(
    east + speedMps * ageS * Math.sin(radians),
    north + speedMps * ageS * Math.cos(radians),
  );
  const heightM = last.heightM + (last.climbMps ?? 0) * ageS;
  return ageS > COASTING_S
    ? []
    : [{ ...last, ...place, time: report.time, heightM, speedMps, ageS, coasting: ageS > 3 }];
}

/**
 * Times count from 0. Script n is track n + 1, with callsign T1, T2 and so on. A script that just ends is dropped at
 * once, and one that falls `silent` is not.
 */
export function play(scripts: Script[], { site: more, seed = 0, errorM = 7.5, inForceAt, change }: PlayOptions = {}) {
  const site = { ...AIRPORT, ...more };
  const frame = new LocalFrame(site.origin);
  const noise = noiseSource(seed);
  const seconds: Report[][] = [];
  const dropped: { address: string; since: number }[] = [];
  scripts.forEach((script, index) => {
    let time = script.startS ?? 0;
    let last: Report | undefined;
    for (const { east, north, heading, speed, height, climb } of statesOf(script)) {
      const radians = (heading * Math.PI) / 180;
      const velocity = [Math.sin(radians), Math.cos(radians)].map((share) => speed * share + 0.4 * noise());
      const onGround = height < 0.5;
      const report: Report = {
        time,
        track: index + 1,
        address: `e0000${index + 1}`,
        callsign: `T${index + 1}`,
        ...frame.fromPlane(east + (noise() * errorM) / 2.45, north + (noise() * errorM) / 2.45),
        heightM: site.origin.heightM + 4 + (onGround ? 0 : height + 3 * noise()),
        onGround,
        speedMps: Math.hypot(...velocity),
        trackDeg: bearingDeg(velocity[0], velocity[1]),
        climbMps: onGround ? undefined : climb + 0.5 * noise(),
        errorM,
        ageS: 0.3,
        coasting: false,
        kind: 'aircraft',
        ...(typeof script.report === 'function' ? script.report(time) : script.report),
      };
      (seconds[time] ??= []).push(...withSilence(report, last, script, frame));
      if (time < (script.silent?.fromS ?? Infinity)) last = report;
      time++;
    }
    dropped.push(
      ...seconds[time - 1]
        .filter(({ track }) => track % NEW_TRACK === index + 1)
        .map(({ address }) => ({ address, since: time - 1 })),
    );
  });
  const board = new AlarmBoard();
  const net = new SafetyNet(site, board);
  const inForce = { ...site, dropped };
  const pictures = Array.from({ length: seconds.length + 5 }, (_, s) => {
    if (s === change?.s) net.changeSite({ ...site, ...change.site });
    const situation = net.assess(s, seconds[s] ?? [], inForceAt ? { ...inForce, ...inForceAt(s) } : inForce);
    return { ...situation, alarms: board.active() };
  });
  const runways = pictures.map((picture) => picture.runways);
  const events = board.drain();
  const raised = events.filter(({ state }) => state === 'raised');
  return {
    seconds: pictures.slice(0, seconds.length).map(({ reports }) => reports),
    pictures,
    runways,
    events,
    raised,
    alarms: raised.filter(({ level }) => level === 'alarm'),
    board,
    net,
  };
}
