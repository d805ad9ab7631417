import type { Reception } from '@airport-mlat/model';
import { horizontalDistanceM, type Point, type Site, type Warn } from '@airport-mlat/site';
import { Random } from '../random.ts';
import { surfaceZones } from '../zones.ts';
import type { ExpectedEvent } from './expected.ts';
import { FaultSchedule, type Fault, type Scene } from './faults.ts';
import { Trajectory, type Keyframe, type Pose } from './motion/trajectory.ts';
import { isOnGround } from './radio/avionics.ts';
import { Beacon, referenceSignal } from './radio/beacon.ts';
import { Network } from './radio/network.ts';
import type { Propagation } from './radio/paths.ts';
import { RandomPropagation } from './radio/random-propagation.ts';
import { USUAL_RADIO, type RadioSettings } from './radio/settings.ts';
import { Station, type Transmission } from './radio/station.ts';
import { Transponder } from './radio/transponder.ts';
import { drawAtmosphere, type World } from './radio/world.ts';
import { TracedPropagation } from './rays/traced-propagation.ts';
import { Registry, type Identity, type SimulatedTarget } from './target.ts';
import { Terrain } from './terrain.ts';
import { openTraffic } from './traffic/open-traffic.ts';
import type { TrafficOptions } from './traffic/traffic.ts';
import { truthOf, type Truth } from './truth.ts';

/** A target that follows given keyframes, and transmits from the first to the last. See driveAlong and sampleMotion. */
export interface ScriptedTarget extends Partial<Identity> {
  address: string;
  keyframes: readonly Keyframe[];
}

export interface SimulationOptions extends Partial<TrafficOptions> {
  seed?: number;
  /** Whole Unix seconds. */
  start?: number;
  /** Infinity runs for ever. */
  durationS?: number;
  /** Generated traffic takes no notice of these, so there is none by default where they are given. */
  scripted?: readonly ScriptedTarget[];
  faults?: readonly Fault[];
  /** The ground's rise per metre eastwards and northwards. */
  slope?: Point;
  radio?: Partial<RadioSettings>;
  /** Hears when traffic cannot keep to the site's own layout, and of a fault that never began. */
  onWarning?: Warn;
}

/** What happened in the quarter second up to `time`. */
export interface SimulationStep {
  /** Unix seconds. */
  time: number;
  /** In the order that they reached the server. */
  receptions: Reception[];
  /** Given at each whole second but the last, for which a report would need receptions from beyond the end. */
  truth: Truth[];
  /** Each is given once, at or before its `from`. */
  expected: ExpectedEvent[];
}

export const SIMULATION_DEFAULTS = { seed: 1, start: Date.UTC(2026, 0, 15, 10) / 1000, durationS: 300, targets: 50 };

export const STEP_S = 0.25;

function toTarget({ address, callsign = '', equipment = 'adsb', keyframes }: ScriptedTarget): SimulatedTarget {
  return { address, callsign, equipment, trajectory: new Trajectory(keyframes).close() };
}

function aircraftOnGround({ transponders }: Scene, nowS: number): Pose[] {
  return transponders
    .filter(({ target }) => target.equipment !== 'vehicle' && target.trajectory.startS <= nowS)
    .map(({ target }) => target.trajectory.poseAt(nowS))
    .filter(isOnGround);
}

/** One step of the radio simulation: every transmitter sends, and every receiver listens. */
function broadcast({ beacons, transponders, stations }: Scene, fromS: number, network: Network): void {
  const air: Transmission[] = [];
  for (const beacon of beacons) beacon.transmit(fromS + STEP_S, air);
  for (const transponder of transponders) transponder.transmit(fromS, fromS + STEP_S, air);
  air.sort((a, b) => a.timeS - b.timeS);
  for (const station of stations) station.clock.advance(fromS);
  for (const transmission of air) {
    for (let i = 0; i < stations.length; i++) stations[i].hear(transmission, i, network);
  }
}

/** Traffic at a site and what its receivers make of it, in constant memory. The same input gives the same steps. */
export function simulate(site: Site, options: SimulationOptions = {}): Generator<SimulationStep, void> {
  const { seed = SIMULATION_DEFAULTS.seed, start = SIMULATION_DEFAULTS.start, scripted = [] } = options;
  const { durationS = SIMULATION_DEFAULTS.durationS, incursionsAtS = [], emptySky = false } = options;
  const targets = options.targets ?? (options.scripted ? 0 : SIMULATION_DEFAULTS.targets);
  const random = new Random(seed);
  const [pathsRandom, weatherRandom, namesRandom, trafficRandom] = Array.from({ length: 4 }, () => random.fork());
  const taken = [...site.references, ...scripted].map(({ address }) => address);
  const registry = new Registry(namesRandom, site.vehicles, taken);
  const { traffic, layout } = openTraffic(
    site,
    { ...options, targets, incursionsAtS, emptySky },
    registry,
    trafficRandom,
  );
  const zoneAt = surfaceZones(layout);
  const terrain = new Terrain(site.origin, options.slope);
  const settings = { ...USUAL_RADIO, ...options.radio };
  const stations = site.receivers.map((receiver) => new Station(receiver, terrain, start, settings, random.fork()));
  const propagation: Propagation = settings.tracedRays
    ? new TracedPropagation(stations, layout.buildings, terrain, zoneAt, pathsRandom)
    : new RandomPropagation(stations.length, settings, zoneAt, pathsRandom);
  const altitudeFt = drawAtmosphere(site, settings, weatherRandom);
  const world: World = { terrain, settings, propagation, interference: {}, altitudeFt };
  const beacons = site.references.map(
    (place) => new Beacon(place, referenceSignal(place.address), world, random.fork()),
  );
  const scene: Scene = { stations, beacons, transponders: [], world, random: weatherRandom.fork() };
  const faults = new FaultSchedule(options.faults ?? [], scene, start);
  const network = new Network(start);
  const toCome = scripted.map(toTarget).sort((a, b) => b.trajectory.startS - a.trajectory.startS);

  /** Once a second, targets come and go. */
  function turnOver(nowS: number): ExpectedEvent[] {
    const { joined, incursions } = traffic.advance(nowS);
    const dueCount = toCome.length - 1 - toCome.findLastIndex(({ trajectory }) => trajectory.startS >= nowS + 1);
    joined.push(...toCome.splice(toCome.length - dueCount));
    scene.transponders.push(...joined.map((target) => new Transponder(target, world, random.fork())));
    scene.transponders = scene.transponders.filter(({ target }) => target.trajectory.endS > nowS);
    propagation.placeAircraft?.(aircraftOnGround(scene, nowS));
    return incursions.map(({ addresses, fromS, byS }) => {
      return { type: 'runway-conflict', addresses, from: start + fromS, by: start + byS };
    });
  }

  function truthAt(timeS: number): Truth[] {
    return scene.transponders
      .filter(({ target, firstHeardS }) => firstHeardS <= timeS && timeS <= target.trajectory.endS)
      .map((transponder) => truthOf(transponder, { start, timeS }, terrain, zoneAt))
      .filter((truth) => horizontalDistanceM(truth, site.origin) <= site.rangeM);
  }

  // What is wrong with the site is thrown above, before any step is asked for.
  return (function* () {
    for (let fromS = 0; fromS < durationS; fromS += STEP_S) {
      const untilS = fromS + STEP_S;
      const expected = [...(Number.isInteger(fromS) ? turnOver(fromS) : []), ...faults.advance(fromS)];
      broadcast(scene, fromS, network);
      const truth = Number.isInteger(untilS) && untilS < durationS ? truthAt(untilS) : [];
      yield { time: start + untilS, receptions: network.deliver(untilS), truth, expected };
    }
    for (const { type } of faults.waiting)
      options.onWarning?.(`the fault ${type} never began, as no target suited it.`);
  })();
}
