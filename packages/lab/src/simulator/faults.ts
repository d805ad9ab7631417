import { distanceM, InputError, type Point, type Vector3 } from '@airport-mlat/site';
import type { ExpectedEvent } from './expected.ts';
import type { Beacon } from './radio/beacon.ts';
import type { Station } from './radio/station.ts';
import type { Transponder } from './radio/transponder.ts';

type ReceiverFault = { receiver: string } & (
  | { type: 'clock-step'; stepNs: number }
  | { type: 'clock-drift'; nsPerS: number }
  | { type: 'counter-reset' }
  | { type: 'dead-receiver' }
  /** The antenna stands this far east and north of where the site says. */
  | { type: 'wrong-position'; offsetM: Point }
  /** It holds what it hears until the fault ends, then sends it all, and then sends it all again. */
  | { type: 'stall'; untilS: number }
);

type ReferenceFault = { reference: string } & (
  { type: 'silent-reference' } | { type: 'displaced-reference'; offsetM: Point }
);

/** Without an address, a target that will stay for a while is chosen. */
type TargetFault = { address?: string } & (
  | { type: 'false-adsb'; offsetM?: Point; creepMps?: Point }
  /** Another target takes this one's address. */
  | { type: 'shared-address' }
  | { type: 'emergency'; squawk?: '7500' | '7600' | '7700' }
);

/** Times count from the simulation's start. A fault lasts for ever unless it has `untilS`. */
export type Fault = { atS: number; untilS?: number } & (ReceiverFault | ReferenceFault | TargetFault);

/** The parts of a simulation that faults can affect. */
export interface Scene {
  stations: Station[];
  beacons: Beacon[];
  transponders: Transponder[];
}

/** An event, and how soon after the fault it is due. One with no deadline may or may not be raised. */
type Due = Pick<ExpectedEvent, 'type' | 'receiver' | 'addresses'> & { withinS?: number };

interface Effect {
  due: Due[];
  undo?(): void;
}

/** Tuning: how soon each kind of fault must raise its event. */
const DEADLINE_S = { silence: 10, clockStep: 10, wrongPosition: 300, falseAdsb: 30, sharedAddress: 30 };
/** Tuning: a drifting clock must be detected before it is this far off. */
const DRIFT_LIMIT_NS = 800;
/** Tuning: the same for a false ADS-B position that drifts away slowly. */
const CREEP_LIMIT_M = 100;
/** Tuning: a fault is given to a target that will stay at least this long. */
const STAYING_S = 120;
/** Tuning: two targets with one address start at least this far apart, so that they can be told apart. */
const DUPLICATES_APART_M = 500;

/** Moves a position, and gives what moves it back. */
function displace(position: Vector3, [eastM, northM]: Point): () => void {
  const before = [...position];
  position[0] += eastM;
  position[1] += northM;
  return () => Object.assign(position, before);
}

function breakReceiver(fault: ReceiverFault, station: Station, nowS: number): Effect {
  const { clock, id: receiver } = station;
  const faulty = (withinS?: number): Due => ({ type: 'receiver-fault', receiver, withinS });
  const silent = (withinS?: number): Due => ({ type: 'receiver-silent', receiver, withinS });
  switch (fault.type) {
    case 'clock-step':
      clock.stepNs += fault.stepNs;
      return { due: [faulty(DEADLINE_S.clockStep)], undo: () => (clock.stepNs -= fault.stepNs) };
    case 'clock-drift':
      clock.driftNsPerS += fault.nsPerS;
      return {
        due: [faulty(DRIFT_LIMIT_NS / Math.abs(fault.nsPerS))],
        undo: () => (clock.driftNsPerS -= fault.nsPerS),
      };
    case 'counter-reset':
      clock.reset(nowS);
      return { due: [faulty()] };
    case 'dead-receiver':
      station.dead = true;
      return { due: [silent(DEADLINE_S.silence)], undo: () => (station.dead = false) };
    case 'wrong-position':
      return { due: [faulty(DEADLINE_S.wrongPosition)], undo: displace(station.position, fault.offsetM) };
    case 'stall':
      station.stalledUntilS = fault.untilS;
      return { due: [silent(), faulty()] };
  }
}

/** Nothing is listed as due, as scorers judge no event of a reference. */
function breakReference(fault: ReferenceFault, beacon: Beacon): Effect {
  if (fault.type === 'displaced-reference') return { due: [], undo: displace(beacon.position, fault.offsetM) };
  beacon.silent = true;
  return { due: [], undo: () => (beacon.silent = false) };
}

function readdress(transponder: Transponder, address: string): void {
  transponder.address = address;
  transponder.firstHeardS = Infinity;
}

/** Undefined while no target suits the fault. */
function breakTarget(fault: TargetFault, transponders: Transponder[], nowS: number): Effect | undefined {
  const live = transponders.filter(({ target }) => target.trajectory.startS <= nowS);
  const sound = live.filter(
    ({ target, address, falsify }) =>
      target.trajectory.endS > nowS + STAYING_S &&
      target.equipment !== 'vehicle' &&
      !falsify &&
      live.filter((other) => other.address === address).length === 1,
  );
  const victim = fault.address
    ? live.find(({ address }) => address === fault.address)
    : sound.find(({ target }) => fault.type !== 'false-adsb' || target.equipment === 'adsb');
  if (!victim) return undefined;
  const addresses = [victim.address];
  if (fault.type === 'emergency') {
    const { squawk } = victim;
    victim.squawk = fault.squawk ?? '7700';
    return { due: [], undo: () => (victim.squawk = squawk) };
  }
  if (fault.type === 'false-adsb') {
    const { offsetM = [0, 0], creepMps = [0, 0] } = fault;
    victim.falsify = (timeS) => [offsetM[0] + creepMps[0] * (timeS - nowS), offsetM[1] + creepMps[1] * (timeS - nowS)];
    const withinS = fault.creepMps ? CREEP_LIMIT_M / Math.hypot(...creepMps) : DEADLINE_S.falseAdsb;
    return { due: [{ type: 'adsb-mismatch', addresses, withinS }], undo: () => (victim.falsify = undefined) };
  }
  const placeOf = ({ target }: Transponder): Point => {
    const { eastM, northM } = target.trajectory.poseAt(nowS);
    return [eastM, northM];
  };
  const duplicate = sound.find((other) => distanceM(placeOf(other), placeOf(victim)) > DUPLICATES_APART_M);
  if (!duplicate) return undefined;
  readdress(duplicate, victim.address);
  const due = [{ type: 'duplicate-address', addresses, withinS: DEADLINE_S.sharedAddress }];
  return { due, undo: () => readdress(duplicate, duplicate.target.address) };
}

/** Starts and ends faults on time. */
export class FaultSchedule {
  readonly #scene: Scene;
  readonly #start: number;
  #waiting: readonly Fault[];
  #active: (Effect & { untilS: number })[] = [];

  constructor(faults: readonly Fault[], scene: Scene, start: number) {
    this.#waiting = faults;
    this.#scene = scene;
    this.#start = start;
  }

  /** Gives the events that the faults which have just begun should cause. */
  advance(nowS: number): ExpectedEvent[] {
    for (const { untilS, undo } of this.#active) if (untilS <= nowS) undo?.();
    this.#active = this.#active.filter(({ untilS }) => untilS > nowS);
    const due: Due[] = [];
    this.#waiting = this.#waiting.filter((fault) => {
      const effect = fault.atS <= nowS ? this.#begin(fault, nowS) : undefined;
      if (!effect) return true;
      this.#active.push({ ...effect, untilS: fault.untilS ?? Infinity });
      due.push(...effect.due);
      return false;
    });
    const from = this.#start + nowS;
    return due.map(({ withinS, ...event }) =>
      withinS === undefined ? { ...event, optional: true } : { ...event, from, by: Math.ceil(from + withinS) },
    );
  }

  #begin(fault: Fault, nowS: number): Effect | undefined {
    const { stations, beacons, transponders } = this.#scene;
    if ('receiver' in fault) {
      const station = stations.find(({ id }) => id === fault.receiver);
      if (!station) throw new InputError(`A fault names the receiver ${fault.receiver}, which the site lacks.`);
      return breakReceiver(fault, station, nowS);
    }
    if ('reference' in fault) {
      const beacon = beacons.find(({ address }) => address === fault.reference);
      if (!beacon) throw new InputError(`A fault names the reference ${fault.reference}, which the site lacks.`);
      return breakReference(fault, beacon);
    }
    return breakTarget(fault, transponders, nowS);
  }
}
